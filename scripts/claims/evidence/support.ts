import type { Figure } from '../../evidence/figures.ts';
import { countsSameThing, holds } from '../../evidence/numbers/compare.ts';
import { scanFigures } from '../../evidence/numbers/scan.ts';
import { isMoney } from '../../evidence/numbers/units.ts';
import { oneLine } from '../../schema/text.ts';
import { asidesAt } from './asides.ts';
import { languageAt } from './bearing.ts';
import type { Worked } from './calculations.ts';
import { findRatio } from './comparisons.ts';
import { isMultiple, lackingFigures, statedFigures } from './figures.ts';
import { type Quoted, type Stretch, textOf, widened } from './stretch.ts';
import { datelines, neighbours, relatedSentences, scaleNote, tableHead } from './surroundings.ts';

/** What code added to bear out the claim's figures, and why it could not for the others. */
export interface Support {
  added: Stretch[];
  worked: Worked[];
  problems: string[];
}

/** Other languages spell numbers up to this one in words, which code cannot read. */
const LARGEST_SPELLED = 100;

/** The quoted words, with the whole of a figure that the quote cuts into. */
function quotedFigures(quoted: Quoted): Figure[] {
  const [start, end] = [quoted.span.start - quoted.whole.start, quoted.span.end - quoted.whole.start];
  return scanFigures(textOf(widened(quoted))).filter(({ span }) => span.start < end && span.end > start);
}

/** Whether a reader would take `other` for the source's version of the claim's figure. */
function standsInPlaceOf(figure: Figure, other: Figure): boolean {
  if (figure.kind === 'date' && other.kind === 'date') {
    const [[a], [b]] = [figure.readings, other.readings];
    return (['year', 'month', 'day'] as const).some((part) => a[part] && b[part] && a[part] !== b[part]);
  }
  if (figure.kind !== 'number' || other.kind !== 'number' || other.role === 'name') return false;
  const [[a], [b]] = [figure.readings, other.readings];
  if (a.unit || b.unit) return a.unit?.dimension === b.unit?.dimension || (isMoney(a.unit) && isMoney(b.unit));
  return countsSameThing(figure, other) || other.role === 'figure';
}

function rivalOf(claim: string, figure: Figure, quotes: Quoted[]): Figure | undefined {
  const stated = statedFigures(claim);
  const isSpokenFor = (other: Figure): boolean => stated.some((own) => holds(own, other));
  return quotes.flatMap(quotedFigures).find((other) => standsInPlaceOf(figure, other) && !isSpokenFor(other));
}

/** The places where a figure bears on the claim although it was not quoted, the nearest first. */
function* placesFor(claim: string, figure: Figure, quotes: Quoted[]): Generator<Stretch> {
  yield* quotes.map(widened);
  yield* quotes.flatMap(neighbours);
  if (figure.kind === 'date') yield* quotes.flatMap(datelines);
  for (const source of new Set(quotes.map((quoted) => quoted.source)))
    yield* relatedSentences(claim, source, figure.kind === 'date' ? 1 : 2);
}

/** A quote in another language may spell a month or a small number in words. */
function mayBeSpelled(figure: Figure, quotes: Quoted[]): boolean {
  const foreign = quotes.filter((quoted) => languageAt(quoted) !== 'en').map(textOf);
  if (foreign.length === 0) return false;
  if (figure.kind === 'number') return figure.readings[0].value <= LARGEST_SPELLED;
  const digits: string[] = foreign.join(' ').match(/\d+/g) ?? [];
  return (figure.text.match(/\d+/g) ?? []).every((part) => digits.includes(part));
}

function problemWith(figure: Figure, rival: Figure | undefined, worked: Worked[]): string {
  const results = worked.map(({ expression, result }) => `${oneLine(expression, 60)} gives ${result}`);
  return [
    `The claim's "${figure.text}" is not in the quotes${rival ? `, which say "${rival.text}"` : ''}.`,
    results.length > 0 && `Nor is it calculated: ${results.join('; ')}.`,
    'Quote the words that give it, or work it out from quoted figures in "calculations", such as "(750 - 500) / 500".',
    'If the source or the arithmetic says otherwise, answer "contradicted".',
    `If it may be true but neither shows it, answer "partial" with "${figure.text}" as what is missing.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Holds each figure of a supported claim against its quotes, and looks around them for one that they lack. */
export function supportFigures(claim: string, quotes: Quoted[], given: string[], calculated: Worked[]): Support {
  const support: Support = { added: [], worked: [...calculated], problems: [] };
  const texts = [...quotes.map(textOf), ...given];
  const lacks = ({ span }: Figure, ...more: string[]): boolean =>
    lackingFigures(claim, [...texts, ...more], support.worked).some((other) => other.span.start === span.start);
  const addFrom = (figure: Figure, places: Iterable<Stretch>): boolean => {
    for (const place of places) {
      if (asidesAt(place).length > 0 || lacks(figure, textOf(place))) continue;
      support.added.push(place);
      texts.push(textOf(place));
      return true;
    }
    return false;
  };

  for (const figure of lackingFigures(claim, texts, calculated)) {
    if (!lacks(figure)) continue;
    // A heading says how to read the quoted figures, so it counts whatever else they hold.
    const notes = quotes
      .flatMap(scaleNote)
      .filter((note) => !scanFigures(textOf(note)).some((one) => holds(figure, one)));
    if (addFrom(figure, [...quotes.flatMap(tableHead), ...notes])) continue;
    const ratio = figure.kind === 'number' && isMultiple(figure, claim) && findRatio(claim, figure, texts);
    if (ratio) {
      support.worked.push(ratio);
      continue;
    }
    const rival = rivalOf(claim, figure, quotes);
    if (!rival) {
      if (addFrom(figure, placesFor(claim, figure, quotes)) || mayBeSpelled(figure, quotes)) continue;
      const dated = quotes.flatMap(({ source }) => [source.title ?? '', source.publishedAt ?? '']);
      if (figure.kind === 'date' && !lacks(figure, ...dated)) continue;
    }
    support.problems.push(problemWith(figure, rival, calculated));
  }
  return support;
}
