import type { Span } from '../../schema/position.ts';
import { spanIndexAt } from '../sentences.ts';
import { perSource, type SourceText } from '../source-text.ts';
import type { Term } from '../terms.ts';
import { layoutOf } from './layout.ts';

const NUMBER = /\d+(?:,\d{3})*(?:\.\d+)?/g;
const SCALE_WORD = /^ ?(?:thousand|million|billion|trillion|bn|mn|[kmb])\b/i;
const SCALES = [1e-9, 1e-6, 1e-3, 1, 1e3, 1e6, 1e9];
const MAX_FIGURES = 20;

function toNumber(digits: string): number {
  return Number(digits.replaceAll(',', ''));
}

const numbersOf = perSource((text: string): { value: number; offset: number }[] =>
  Array.from(text.matchAll(NUMBER), (match) => ({ value: toNumber(match[0]), offset: match.index })),
);

/** What its last meaningful digit counts: 0.1 in "33.9", and 1,000 in "8,877,000". */
function stepOf(digits: string): number {
  const [whole = '', decimals] = digits.replaceAll(',', '').split('.');
  return decimals ? 10 ** -decimals.length : 10 ** (whole.length - (whole.match(/^\d*[1-9]/)?.[0].length ?? 0));
}

/**
 * For each rounded figure of a claim, the units that may give it in full or on another scale.
 * "$33.9 million" is sought as 33,912 in a table of thousands.
 */
function findRounded(claim: string, source: SourceText, units: readonly Span[]): Map<string, number[]> {
  const found = new Map<string, number[]>();
  for (const { 0: digits, index } of claim.matchAll(NUMBER)) {
    const [value, step] = [toNumber(digits), stepOf(digits)];
    const after = claim.slice(index + digits.length, index + digits.length + 12);
    const isRounded = SCALE_WORD.test(after) || (digits.includes(',') && step >= 100);
    // One digit alone would match a tenth of all numbers.
    if (!isRounded || value < 10 * step || found.size === MAX_FIGURES) continue;
    const holders = numbersOf(source)
      .filter((other) => SCALES.some((scale) => isWithinStep(other.value * scale, value, step)))
      .map(({ offset }) => spanIndexAt(units, offset));
    if (holders.length > 0) found.set(digits, [...new Set(holders)]);
  }
  return found;
}

/** The claim's terms, and one more for each rounded figure that the source may give in another form. */
export function withRounded(terms: Term[], claim: string, source: SourceText): Term[] {
  const rounded = findRounded(claim, source, layoutOf(source).units);
  const weight = Math.max(0, ...terms.map((term) => term.weight)) || 1;
  return [...terms, ...Array.from(rounded, ([word, holders]) => ({ word, holders, weight }))];
}

/** Writers cut figures short as well as round them. */
function isWithinStep(full: number, rounded: number, step: number): boolean {
  return full >= rounded - step / 2 && full < rounded + step * 0.999;
}
