import { findFigures } from '../../evidence/figures.ts';
import { sentencesOf, spanIndexAt } from '../../evidence/sentences.ts';
import { perSource } from '../../evidence/source-text.ts';
import { overlapOf, termsOf } from '../../evidence/terms.ts';
import type { RunSource } from '../../run/sources.ts';
import type { Span } from '../../schema/position.ts';
import { sharedWords } from './bearing.ts';
import { indexOf, linesAround, type Quoted, type Stretch, textOf } from './stretch.ts';

const MAX_ROWS = 500;
const HEADING_ROWS = 4;
const CAPTION_LINES = 3;
const LONGEST_CAPTION = 400;
const NEIGHBOURS = [-1, 1];
const RELATED_SENTENCES = 40;
const OPENING_SENTENCES = 5;
/** A dateline has little but its date: "Posted by A. Writer on 3 May 2021". */
const LONGEST_DATELINE = 100;
const MAX_DATELINES = 10;
const SCALE_NOTE = /\bin (?:thousands|millions|billions)\b/gi;

const isRow = (line: string): boolean => /[|\t]/.test(line);

/** The heading rows and the caption of the table that a quote is in, the nearest to its top first. */
export function tableHead({ source, span }: Stretch): Stretch[] {
  const { text } = indexOf(source);
  const lineOf = (at: number): Span => linesAround(text, { start: at, end: at });
  const words = (line: Span): string => text.slice(line.start, line.end);
  const rows = [lineOf(span.start)];
  if (!rows.every((row) => isRow(words(row))))
    return /\.[ct]sv$/i.test(source.path ?? '') ? [{ source, span: lineOf(0) }] : [];
  const caption: Span[] = [];
  for (let at = rows[0]?.start ?? 0; at > 0 && caption.length < CAPTION_LINES && rows.length < MAX_ROWS; ) {
    const line = lineOf(at - 1);
    at = line.start;
    if (words(line).trim() === '') continue;
    if (!isRow(words(line))) caption.push(line);
    else if (caption.length === 0) rows.unshift(line);
    else break;
  }
  // A row of amounts is data, however near the top it stands.
  const isHeading = (row: Span, at: number): boolean =>
    at === 0 || findFigures(words(row)).every(({ kind }) => kind === 'date');
  const headings = rows.slice(0, -1).slice(0, HEADING_ROWS).filter(isHeading);
  const brief = caption.filter(({ start, end }) => end - start <= LONGEST_CAPTION);
  return [...headings, ...brief].map((line) => ({ source, span: line }));
}

const scaleNotesOf = perSource((text: string): Span[] =>
  [...text.matchAll(SCALE_NOTE)].map(({ index, 0: note }) => ({ start: index, end: index + note.length })),
);

function sentenceAt(source: RunSource, offset: number, step = 0): Stretch[] {
  const sentences = sentencesOf(indexOf(source));
  const span = sentences[spanIndexAt(sentences, offset) + step];
  return span ? [{ source, span }] : [];
}

/** The last note such as "in thousands" before a quote. A filing gives it once for many tables. */
export function scaleNote({ source, span }: Stretch): Stretch[] {
  const note = scaleNotesOf(indexOf(source)).findLast(({ start }) => start < span.end);
  return note ? sentenceAt(source, note.start) : [];
}

export function neighbours({ source, whole }: Quoted): Stretch[] {
  return NEIGHBOURS.flatMap((step) => sentenceAt(source, step < 0 ? whole.start : whole.end - 1, step));
}

/** The sentences that have at least `least` of the claim's words, apart from its numbers. The closest come first. */
export function relatedSentences(claim: string, source: RunSource, least: number): Stretch[] {
  const index = indexOf(source);
  const sentences = sentencesOf(index);
  const overlap = overlapOf(termsOf(claim, index), sentences.length);
  const words = claim.replace(/\d+/g, ' ');
  return sentences
    .map((span, at) => ({ source, span, score: overlap[at] ?? 0 }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .slice(0, RELATED_SENTENCES)
    .filter((sentence) => sharedWords(words, textOf(sentence)).length >= least);
}

/** Where a page says when it was written: its opening, and the short dated lines nearest above the quote. */
export function datelines({ source, span }: Stretch): Stretch[] {
  const sentences = sentencesOf(indexOf(source)).map((sentence) => ({ source, span: sentence }));
  const isDateline = (line: Stretch): boolean =>
    line.span.end - line.span.start <= LONGEST_DATELINE && /\b(?:19|20)\d\d\b(?!.*\.$)/.test(textOf(line));
  const above = sentences.filter((line) => line.span.start < span.start && isDateline(line));
  return [...above.slice(-MAX_DATELINES).reverse(), ...sentences.slice(0, OPENING_SENTENCES)];
}
