import type { NumberFigure } from '../../evidence/numbers/figure.ts';
import { scanFigures } from '../../evidence/numbers/scan.ts';
import type { Span } from '../../schema/position.ts';
import { withBorrowedScale } from './amounts.ts';
import { runCalculations, type Worked, yields } from './calculations.ts';
import { isMultiple, statedFigures } from './figures.ts';

/** Words of a claim that compare two of its other figures, with the calculation that bears them out. */
export interface Comparison {
  span: Span;
  worked: Worked;
}

const HEDGE = '(?:(?:about|around|roughly|nearly|almost|over|under|more than|less than|at least) )?';
const BEFORE = new RegExp(`(?:(a total of|together|totall?ing) )?${HEDGE}$`, 'i');
const MULTIPLE = /^(?: times)?(?: as (?:much|many|high|large)| more| higher| larger| greater)?/;
const MORE = /^ (?:more|higher|larger|greater|above)\b/;
const LESS = /^ (?:less|fewer|lower|smaller|below)\b/;
const TOTAL = /^ (?:in (?:all|total)|combined|together|between them)\b/;
const MAX_PAIRED = 8;

const sizeOf = ({ readings }: NumberFigure): number => Math.abs(readings[0].value);

/** The calculation that the words around a figure call for. `a` is what is compared, and `b` what it is compared with. */
function calledFor(claim: string, figure: NumberFigure, a: number, b: number): [string, words: string] | undefined {
  const after = claim.slice(figure.span.end);
  const isPercent = figure.readings[0].unit?.dimension === 'percent';
  if (isMultiple(figure, claim) || figure.role === 'name') return [`${a} / ${b}`, MULTIPLE.exec(after)?.[0] ?? ''];
  const direction = (a > b ? MORE : LESS).exec(after)?.[0];
  const gap = `${Math.max(a, b)} - ${Math.min(a, b)}`;
  if (direction) return [isPercent && !/point/.test(figure.text) ? `(${gap}) / ${b}` : gap, direction];
  const total = TOTAL.exec(after)?.[0];
  return total || BEFORE.exec(claim.slice(0, figure.span.start))?.[1] ? [`${a} + ${b}`, total ?? ''] : undefined;
}

/** The comparisons that a claim makes between its two other amounts, where `texts` give both and the sum is right. */
export function findComparisons(claim: string, texts: string[]): Comparison[] {
  const twice = scanFigures(claim).filter(({ text }) => /^(?:twice|double|triple)$/.test(text));
  const stated = statedFigures(claim);
  // The 13.7 of "and Bolt 13.7" looks like part of a name, but is an amount if it borrows a scale.
  const amounts = scanFigures(claim)
    .map((one, _, all) => withBorrowedScale(one, all))
    .filter((one) => one.kind === 'number')
    .filter(({ role, label, readings }) => role === 'figure' || (label && readings[0].step > 1));
  return [...stated, ...twice].flatMap((figure) => {
    const [first, second, ...more] = amounts.filter((other) => other.span.start !== figure.span.start);
    if (figure.kind !== 'number' || !first || !second || more.length > 0) return [];
    if (first.readings[0].unit !== second.readings[0].unit) return [];
    // What is compared is the last amount before the comparison.
    const [a, b] = second.span.end <= figure.span.start ? [second, first] : [first, second];
    const [expression, words = ''] = calledFor(claim, figure, sizeOf(a), sizeOf(b)) ?? [];
    const [worked] = runCalculations(expression ? [expression] : [], texts).worked;
    const lead = BEFORE.exec(claim.slice(0, figure.span.start))?.[0] ?? '';
    const span = { start: figure.span.start - lead.length, end: figure.span.end + words.length };
    return worked && yields(worked, figure, claim) ? { span, worked } : [];
  });
}

/** The division of two quoted amounts that gives a multiple such as "nearly three times as much". */
export function findRatio(claim: string, multiple: NumberFigure, texts: string[]): Worked | undefined {
  const amounts = texts.flatMap((text) => scanFigures(text)).filter((one) => one.kind === 'number');
  const paired = amounts.filter(({ role }) => role === 'figure').slice(0, MAX_PAIRED);
  const isAlike = (a: NumberFigure, b: NumberFigure): boolean => a !== b && a.readings[0].unit === b.readings[0].unit;
  return paired
    .flatMap((a) => paired.filter((b) => isAlike(a, b)).map((b) => `${sizeOf(a)} / ${sizeOf(b)}`))
    .flatMap((expression) => runCalculations([expression], texts).worked)
    .find((worked) => yields(worked, multiple, claim));
}
