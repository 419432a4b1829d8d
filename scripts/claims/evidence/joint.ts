import { contentWords } from '../../evidence/words.ts';
import type { Calculation, Claim } from '../../schema/report.ts';
import { runCalculations, yields } from './calculations.ts';
import { findComparisons } from './comparisons.ts';
import { lackingFigures, statedFigures } from './figures.ts';

/** What the evidence of several sources shows when it is taken together. */
export interface JointGrounds {
  calculations: Calculation[];
  /** The claim's words that the calculations bear out, such as "nearly three times as much". */
  calculatedWords: string[];
  /** Whether every source gives some figure of the claim, and none gives them all. */
  eachAddsAFigure: boolean;
}

/** Nothing when a figure of the claim is in no part's quotes, and cannot be calculated from them. */
export function joinGrounds(
  claim: string,
  parts: Pick<Claim, 'evidence' | 'calculations'>[],
): JointGrounds | undefined {
  const quotes = parts.map(({ evidence }) => evidence.map(({ quote }) => quote));
  const texts = quotes.flat();
  // A part's calculation may have used the claim's own figures, so it is run again on the quotes alone.
  const expressions = parts.flatMap(({ calculations = [] }) => calculations.map(({ expression }) => expression));
  const offered = runCalculations([...new Set(expressions)], texts).worked;
  const comparisons = findComparisons(claim, texts);
  const stated = statedFigures(claim);
  const calculated = stated.filter((figure) => offered.some((one) => yields(one, figure, claim)));
  const isNew = ({ span }: (typeof comparisons)[number]): boolean =>
    !calculated.some((figure) => figure.span.start >= span.start && figure.span.end <= span.end);
  const worked = [...offered, ...comparisons.filter(isNew).map((comparison) => comparison.worked)];
  if (lackingFigures(claim, texts, worked).length > 0) return undefined;

  const lacking = quotes.map((own) => lackingFigures(claim, own, worked).length);
  const all = lackingFigures(claim, [], worked).length;
  const spans = [...comparisons, ...calculated].map(({ span }) => span);
  return {
    calculations: worked.map(({ expression, result }) => ({ expression, result })),
    calculatedWords: spans.flatMap(({ start, end }) => contentWords(claim.slice(start, end))),
    eachAddsAFigure: lacking.every((count) => count > 0 && count < all),
  };
}
