import type { Span } from '../schema/position.ts';
import { rankByCoverage } from './ranking/coverage.ts';
import { describeCandidates, type Features } from './ranking/features.ts';
import { layoutOf } from './ranking/layout.ts';
import { rankByLikelihood, WEIGHTS } from './ranking/likelihood.ts';
import { withRounded } from './ranking/rounded.ts';
import { Selection } from './ranking/selection.ts';
import type { SourceText } from './source-text.ts';
import { overlapOf, type Term, termsOf } from './terms.ts';

export interface Passage {
  text: string;
  span: Span;
}

const USUAL_BUDGET = 2000;
/** Beyond the usual budget, a claim gets this part of its source, up to a limit. */
const PART_OF_SOURCE = 1 / 20;
const MAX_FOR_LENGTH = 5000;
const LONG_SOURCE = 50_000;
const FIGURES_IN_USUAL_BUDGET = 6;
const BUDGET_A_FIGURE = 250;
const MAX_BUDGET = 6000;
/** How many of the likeliest sentences go ahead of those that cover the claim. */
const LIKELIEST = 3;
const MAX_BRIDGED_GAP = 20;

/** More for a long source, for a claim with many figures, and for a table whose one row would not fit otherwise. */
function budgetFor(terms: Term[], best: number, source: SourceText): number {
  const { units, rows } = layoutOf(source);
  const figures = terms.filter(({ word }) => /^\d/.test(word)).length;
  const forLength = Math.max(USUAL_BUDGET, Math.min(MAX_FOR_LENGTH, source.text.length * PART_OF_SOURCE));
  const forFigures = BUDGET_A_FIGURE * Math.max(0, figures - FIGURES_IN_USUAL_BUDGET);
  const lines = [...(rows.get(best)?.headings ?? []), best].map((index) => units[index] as Span);
  const forRow = lines.reduce((sum, { start, end }) => sum + end - start + 2, 0);
  return Math.min(MAX_BUDGET, Math.max(forLength + forFigures, forRow));
}

function isFigureOrName({ word }: Term): boolean {
  return /^[\p{Lu}\d]/u.test(word);
}

/** For each term, the best-ranked unit that has it, or else the one with the most of the claim's words. */
function bestHolders(wanted: Term[], ranked: number[], overlap: Float32Array): number[] {
  return wanted.map(({ holders }) => {
    const held = new Set(holders);
    const best = ranked.find((index) => held.has(index));
    return best ?? holders.reduce((a, b) => ((overlap[b] as number) > (overlap[a] as number) ? b : a));
  });
}

/** The likelihood was fitted on web pages of prose. It misleads in a long source, and among the rows of a table. */
function rank(claim: string, terms: Term[], likeliest: number[], source: SourceText): number[] {
  const { rows, headed } = layoutOf(source);
  const isLong = source.text.length >= LONG_SOURCE;
  const first = likeliest.slice(0, LIKELIEST);
  const isInTable = rows.has(first[0] as number) || headed.has(first[0] as number);
  if (terms.length === 0 || !(isLong || isInTable)) return likeliest;
  const covering = rankByCoverage(claim, terms, source);
  return [...covering.slice(0, 1), ...first, ...covering, ...(isLong ? [] : likeliest)];
}

/** The spans of `pickPassages`, in groups that must be shown together: a table's caption, headings and rows. */
export function pickGroups(claim: string, source: SourceText, budget?: number, weights: Features = WEIGHTS): Span[][] {
  const { units } = layoutOf(source);
  if (units.length === 0) return [];
  const exact = termsOf(claim, source, units);
  const terms = withRounded(exact, claim, source);
  const candidates = describeCandidates(claim, source, exact);
  const ranked = rank(claim, terms, rankByLikelihood(candidates, weights), source);
  const room = budget ?? budgetFor(exact, ranked[0] as number, source);
  const datelines = new Set(candidates.filter(({ features }) => features.dateline).map(({ index }) => index));
  const select = (order: number[]): Selection => {
    const selection = new Selection(source, terms, room);
    for (const index of order) selection.offer(index, datelines.has(index));
    return selection;
  };
  let selection = select(ranked);
  const keys = terms.filter(isFigureOrName);
  if (keys.some(({ holders }) => !holders.some((index) => selection.chosen.has(index)))) {
    const holders = bestHolders(keys, ranked, overlapOf(terms, units.length));
    selection = select([...ranked.slice(0, 1), ...holders, ...ranked]);
  }
  // A source of nothing but scraps still gives the one that matches best.
  if (selection.chosen.size === 0 && terms.length > 0) selection.offer(ranked[0] as number, true);
  return selection.groups();
}

/**
 * The source's best passages for a claim or a query, the best first, with at most `budget` characters in all.
 * They are whole sentences and rows, since a clipped one could lose a "not". A row follows its caption and headings.
 * With no `budget` it is 2,000, or up to 6,000 where the source is long or the claim has many figures.
 * A source that shares no word with the claim gives its opening.
 */
export function pickPassages(claim: string, source: SourceText, budget?: number, weights = WEIGHTS): Passage[] {
  return pickGroups(claim, source, budget, weights)
    .flat()
    .map((span) => ({ text: source.text.slice(span.start, span.end), span }));
}

/** The spans of many claims in one text as passages in its order, each stretch once. Those that nearly touch are joined. */
export function mergePassages(text: string, spans: readonly Span[]): Passage[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start - last.end <= MAX_BRIDGED_GAP) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged.map((span) => ({ text: text.slice(span.start, span.end), span }));
}
