import { isComparison } from '../../../evidence/calc/operators.ts';
import { type Expression, print, walk } from '../../../evidence/calc/syntax.ts';
import type { Figure } from '../../../evidence/numbers/figure.ts';
import { scanFigures } from '../../../evidence/numbers/scan.ts';
import type { Entry, FactTable } from './fact-table.ts';
import { BrokenRule } from './faults.ts';
import { currencyOf, exactValueOf } from './figures.ts';
import { repeats, typedValue } from './givens.ts';
import { isNegated } from './wording.ts';

/** "Ranked above 10" is a rank below 10. */
const RANKED = /\b(?:rank\w*|place[ds]?|position|seed\w*)\b/i;

/** A conclusion with what it needs to be held against the wording of its claim. */
export interface Conclusion {
  claim: string;
  tree: Expression;
  threshold?: Expression;
}

/** The claim's figures that a side of a comparison repeats. */
function statedAs(side: Expression, { claim, threshold }: Conclusion): Figure[] {
  const node = print(side) === 'threshold' ? threshold : side;
  // "Fell by over 10%" is rightly tested as `change < -10%`.
  const typed = node && !print(node).startsWith('-') ? typedValue(node) : undefined;
  return scanFigures(claim).filter((figure) => {
    const value = typed && exactValueOf(figure);
    return typed && value && repeats(typed, value);
  });
}

const conjunctsOf = (node: Expression): Expression[] =>
  node.kind === 'binary' && node.operator === 'and' ? [node.left, node.right].flatMap(conjunctsOf) : [node];

/** Refuses `count < 70000` as the test of "over 70,000". */
export function refuseReversed(conclusion: Conclusion): void {
  if (isNegated(conclusion.claim) || RANKED.test(conclusion.claim)) return;
  for (const test of conjunctsOf(conclusion.tree)) {
    if (test.kind !== 'binary' || !/^[<>]/.test(test.operator)) continue;
    const [larger, smaller] = test.operator.startsWith('>') ? [test.left, test.right] : [test.right, test.left];
    for (const [side, opposite] of [
      [larger, 'over'],
      [smaller, 'under'],
    ] as const) {
      const figures = statedAs(side, conclusion);
      const isReversed = (figure: Figure): boolean =>
        figure.kind === 'number' && figure.hedge === opposite && figure.readings[0].value > 0;
      if (figures.length > 0 && figures.every(isReversed))
        throw new BrokenRule(
          'proof-ungrounded',
          `The claim says ${opposite} ${figures[0]?.text}, and "${print(test)}" tests the opposite. Test what it says.`,
        );
    }
  }
}

const isAdditive = (node: Expression): boolean => node.kind === 'binary' && ['+', '-'].includes(node.operator);

/** Money is a plain number to the calculator. A product may be a conversion, and so has no known currency. */
export function refuseMixedCurrencies(conclusion: Conclusion, inputs: Entry[], factTable: FactTable): void {
  const known = new Map<Expression, string | undefined>();
  const infer = (node: Expression): string | undefined => {
    const entry = node.kind === 'name' ? factTable.entries.get(node.name) : undefined;
    if (entry) return entry.tree ? currencyAt(entry.tree) : entry.currency;
    if (node.kind === 'binary' && isAdditive(node)) return currencyAt(node.left) ?? currencyAt(node.right);
    const [stated, ...others] = new Set(statedAs(node, conclusion).map(currencyOf));
    return others.length === 0 ? stated : undefined;
  };
  const currencyAt = (node: Expression): string | undefined => {
    if (!known.has(node)) known.set(node, infer(node));
    return known.get(node);
  };
  for (const node of [conclusion.tree, ...inputs.flatMap(({ tree }) => tree ?? [])].flatMap(walk)) {
    if (node.kind !== 'binary' || !(isAdditive(node) || isComparison(node.operator))) continue;
    const [left, right] = [currencyAt(node.left), currencyAt(node.right)];
    if (left && right && left !== right)
      throw new BrokenRule(
        'proof-malformed',
        `"${print(node)}" mixes two currencies, ${left} and ${right}. Cite a rate, and multiply by it.`,
      );
  }
}
