import { findFunction } from '../../../evidence/calc/functions.ts';
import { isComparison } from '../../../evidence/calc/operators.ts';
import { integerOf } from '../../../evidence/calc/real.ts';
import { childrenOf, type Expression, print, walk } from '../../../evidence/calc/syntax.ts';
import { isPlain } from '../../../evidence/calc/units.ts';
import type { Value } from '../../../evidence/calc/value.ts';
import { BrokenRule } from './faults.ts';
import { type Givens, typedValue } from './givens.ts';

/** Where a number stands: as one side of a comparison, as a setting such as an exponent, or as data. */
type Place = 'side' | 'setting' | 'data';

const SETTINGS = new Set(['places?', 'periods', 'base?']);
const MAX_SETTING = 12n;
/** As in `1 + rate` and `(a + b) / 2`. */
const MAX_IN_FORMULA = 2n;
const MAX_UNSTATED_NUMBERS = 3;

function placeOf(parent: Expression, at: number, own: Place): Place {
  if (parent.kind === 'binary' && isComparison(parent.operator)) return 'side';
  if (parent.kind === 'binary' && parent.operator === '^' && at === 1) return 'setting';
  if (parent.kind === 'call' && SETTINGS.has(findFunction(parent.name)?.parameters[at] ?? '')) return 'setting';
  return own === 'setting' ? own : 'data';
}

function isWholeUpTo(value: Value, most: bigint): boolean {
  return value.kind === 'number' && isPlain(value.unit) && (integerOf(value.amount) ?? most + 1n) <= most;
}

const isAllTyped = (node: Expression): boolean => walk(node).every(({ kind }) => kind !== 'name');

/**
 * Refuses a number that stands where a cited value should. Beside cited facts, the claim's own figures may only be
 * compared with; in a proof by arithmetic alone they are the data.
 */
export function refuseTypedValues(root: Expression, givens: Givens, basis: 'cited' | 'arithmetic'): void {
  let unstated = 0;
  const refuse = (node: Expression, why: string): never => {
    throw new BrokenRule('proof-typed-value', `${print(node)} is typed in. ${why}`);
  };
  const visit = (node: Expression, place: Place): void => {
    const value = typedValue(node);
    if (node.kind === 'name' && node.name === 'threshold' && place !== 'side')
      refuse(node, 'A threshold stands alone on one side of a comparison.');
    if (!value) {
      const isAssembled = basis === 'cited' && place !== 'setting' && isAllTyped(node);
      if (isAssembled) refuse(node, 'Calculate from cited facts.');
      for (const [at, child] of childrenOf(node).entries()) visit(child, placeOf(node, at, place));
      return;
    }
    const isStated = givens.has(value);
    if (basis === 'arithmetic') {
      const isUsable = isStated || isWholeUpTo(value, MAX_SETTING) || print(node) === '100';
      if (!isUsable) refuse(node, 'The claim does not state it: cite it, or calculate it.');
      return;
    }
    if (isStated && (place !== 'data' || value.kind === 'date')) return;
    const most = { side: 0n, setting: MAX_SETTING, data: MAX_IN_FORMULA }[place];
    const isRatioOfOne = place === 'side' && print(node) === '1';
    if ((isWholeUpTo(value, most) || isRatioOfOne) && ++unstated <= MAX_UNSTATED_NUMBERS) return;
    refuse(
      node,
      isStated
        ? "The claim's figure is what is tested: put it alone on one side of a comparison, and cite the values."
        : 'Cite a fact that holds it, and use its id. For a percentage write "to %".',
    );
  };
  if (typedValue(root)) refuse(root, 'Cite a source that holds it.');
  visit(root, 'data');
}
