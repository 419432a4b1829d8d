import type { Figure } from '../../evidence/figures.ts';
import { countsSameThing, holds } from '../../evidence/numbers/compare.ts';
import { scanFigures } from '../../evidence/numbers/scan.ts';
import { isMoney } from '../../evidence/numbers/units.ts';
import { oneLine } from '../../schema/text.ts';
import { asidesAt } from './asides.ts';
import { languageAt, sharedWords } from './bearing.ts';
import { unusedResults, type Worked } from './calculations.ts';
import { findRatio } from './comparisons.ts';
import { isMultiple, lackingFigures, statedFigures } from './figures.ts';
import { findRivals, type Rival } from './rivals.ts';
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

function holdersIn(place: Stretch, figure: Figure): Figure[] {
  return scanFigures(textOf(place)).filter((other) => holds(figure, other));
}

/** Whether a place is plainly about the claim's figure, where the rival is about something else. */
function outweighs(claim: string, figure: Figure, place: Stretch, rival: Rival): boolean {
  const holders = holdersIn(place, figure);
  if (rival.likeness === 'count')
    return figure.kind === 'number' && holders.some((one) => one.kind === 'number' && countsSameThing(figure, one));
  if (figure.kind !== 'date' || holders.length === 0) return false;
  // Sentences give dates in passing, so one yields to a sentence that has all of its words of the claim.
  const words = claim.replace(/\d+/g, ' ');
  const own = sharedWords(words, textOf(place));
  const rivals = sharedWords(words, textOf(widened(rival.quoted)));
  return own.length > 1 && rivals.every((word) => own.includes(word));
}

/** Headings and captions say how to read the quoted cells. One that has the figure itself yields to a rival. */
function headingsFor(figure: Figure, quotes: Quoted[], rivals: Rival[]): Stretch[] {
  const lacksIt = (line: Stretch): boolean => holdersIn(line, figure).length === 0;
  // Cells hold amounts of money and shares without their signs, but a heading's "10 mg" is no cell's rival.
  const unit = figure.kind === 'number' ? figure.readings[0].unit : undefined;
  const isTabled = isMoney(unit) || unit?.dimension === 'percent';
  const isRivalled = rivals.some(({ likeness }) => likeness === 'same' || isTabled);
  const heads = quotes.flatMap(tableHead).filter((line) => !isRivalled || lacksIt(line));
  return [...heads, ...quotes.flatMap(scaleNote).filter(lacksIt)];
}

/** The places where a figure bears on the claim although it was not quoted, the nearest first. */
function placesFor(claim: string, figure: Figure, quotes: Quoted[]): Stretch[] {
  const isDate = figure.kind === 'date';
  const sources = [...new Set(quotes.map(({ source }) => source))];
  return [
    ...quotes.map(widened),
    ...quotes.flatMap(neighbours),
    ...sources.flatMap((source) => relatedSentences(claim, source, isDate ? 1 : 2)),
    ...(isDate ? quotes.flatMap(datelines) : []),
  ];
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

function measuresSameThing(a: Figure, b: Figure): boolean {
  if (a.kind !== 'number' || b.kind !== 'number') return false;
  return b.readings[0].unit !== undefined || countsSameThing(a, b);
}

/** A quote that shares only a figure with the claim does not outweigh a rival in the quotes that share its words. */
function strayProblems(claim: string, quotes: Quoted[], given: string[], worked: Worked[]): string[] {
  const isAbout = (quoted: Quoted): boolean =>
    sharedWords(claim, textOf(widened(quoted))).some((word) => !/\d/.test(word) || /^\d{4}$/.test(word));
  const about = quotes.filter((quoted) => isAbout(quoted) || tableHead(quoted).length > 0);
  if (about.length === quotes.length) return [];
  const lackingAnyway = lackingFigures(claim, quotes.map(textOf)).map(({ text }) => text);
  return lackingFigures(claim, [...about.map(textOf), ...given], worked).flatMap((figure) => {
    const rival = findRivals(claim, figure, about).find((one) => measuresSameThing(figure, one.figure));
    if (!rival || lackingAnyway.includes(figure.text)) return [];
    return `The quote with "${figure.text}" shares no word with the claim, and the one that does says "${rival.figure.text}". If the first is about the claim, quote it in one piece with the sentence that shows so. If not, answer "contradicted".`;
  });
}

/** Holds each figure of a supported claim against its quotes, and looks around them for one that they lack. */
export function supportFigures(claim: string, quotes: Quoted[], given: string[], calculated: Worked[]): Support {
  const support: Support = {
    added: [],
    worked: [...calculated],
    problems: strayProblems(claim, quotes, given, calculated),
  };
  const texts = [...quotes.map(textOf), ...given];
  const lacks = ({ span }: Figure, ...more: string[]): boolean =>
    lackingFigures(claim, [...texts, ...more], support.worked).some((other) => other.span.start === span.start);
  const addFrom = (figure: Figure, places: Stretch[]): boolean => {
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
    const rivals = findRivals(claim, figure, quotes);
    if (addFrom(figure, headingsFor(figure, quotes, rivals))) continue;
    const ratio = figure.kind === 'number' && isMultiple(figure, claim) && findRatio(claim, figure, texts);
    if (ratio) {
      support.worked.push(ratio);
      continue;
    }
    const isUnrivalled = (place: Stretch): boolean => rivals.every((rival) => outweighs(claim, figure, place, rival));
    // A result that the claim does not have is a rival too.
    const isMiscalculated =
      figure.kind === 'number' && unusedResults(calculated, statedFigures(claim), claim).length > 0;
    if (!isMiscalculated && addFrom(figure, placesFor(claim, figure, quotes).filter(isUnrivalled))) continue;
    const dates = quotes.flatMap(({ source }) => [source.title ?? '', source.publishedAt ?? '']);
    const isPageDate = figure.kind === 'date' && !lacks(figure, ...dates);
    if (rivals.length === 0 && !isMiscalculated && (isPageDate || mayBeSpelled(figure, quotes))) continue;
    support.problems.push(problemWith(figure, rivals[0]?.figure, calculated));
  }
  return support;
}
