import { findFunction } from '../../../evidence/calc/functions.ts';
import { isComparison } from '../../../evidence/calc/operators.ts';
import { integerOf } from '../../../evidence/calc/real.ts';
import { childrenOf, type Expression, print, walk } from '../../../evidence/calc/syntax.ts';
import { isPlain } from '../../../evidence/calc/units.ts';
import type { Value } from '../../../evidence/calc/value.ts';
import { BrokenRule } from './faults.ts';
import { type Givens, typedValue } from './givens.ts';

/** Where a number stands: as one side of a comparison, as a setting such as an exponent, as a range's end, or as data. */
type Place = 'side' | 'setting' | 'end' | 'data';

const SETTINGS = new Set(['places?', 'periods', 'base?']);
const MAX_SETTING = 12n;
/** As in `1 + rate` and `(a + b) / 2`. */
const MAX_IN_FORMULA = 2n;
const MAX_UNSTATED_NUMBERS = 3;

const isRange = (node: Expression): boolean =>
  node.kind === 'call' && findFunction(node.name) === findFunction('range');

/** As in `wait * 1 ms`, since a number in code has no unit. */
function givesUnit(parent: Expression, child: Expression): boolean {
  return (
    parent.kind === 'binary' && parent.operator === '*' && child.kind === 'measure' && print(child.operand) === '1'
  );
}

function placeOf(parent: Expression, at: number, own: Place): Place {
  if (parent.kind === 'binary' && isComparison(parent.operator)) return 'side';
  if (parent.kind === 'binary' && parent.operator === '^' && at === 1) return 'setting';
  if (parent.kind === 'call' && SETTINGS.has(findFunction(parent.name)?.parameters[at] ?? '')) return 'setting';
  if (isRange(parent)) return 'end';
  return own === 'setting' || own === 'end' ? own : 'data';
}

function isWholeUpTo(value: Value, most: bigint): boolean {
  return value.kind === 'number' && isPlain(value.unit) && (integerOf(value.amount) ?? most + 1n) <= most;
}

/** Whether it only spells out a number. A range that the claim's own figure ends is the claim's, as in "the first 5 tries". */
function isAllTyped(node: Expression, givens: Givens): boolean {
  const isStated = (inner: Expression): boolean => inner.kind === 'literal' && givens.has(inner.value);
  return walk(node).every((inner) => inner.kind !== 'name' && !(isRange(inner) && walk(inner).some(isStated)));
}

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
      const isAssembled = basis === 'cited' && place !== 'setting' && place !== 'end' && isAllTyped(node, givens);
      if (isAssembled) refuse(node, 'Calculate from cited facts.');
      for (const [at, child] of childrenOf(node).entries())
        if (!givesUnit(node, child)) visit(child, placeOf(node, at, place));
      return;
    }
    const isStated = givens.has(value);
    if (basis === 'arithmetic') {
      const isUsable = isStated || isWholeUpTo(value, MAX_SETTING) || print(node) === '100';
      if (!isUsable) refuse(node, 'The claim does not state it: cite it, or calculate it.');
      return;
    }
    if (isStated && (place !== 'data' || value.kind === 'date')) return;
    const most = { side: 0n, setting: MAX_SETTING, end: MAX_IN_FORMULA, data: MAX_IN_FORMULA }[place];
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
