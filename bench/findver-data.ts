import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Span } from '../scripts/schema/position.ts';
import { squeeze } from './wice-data.ts';

/** A row of FinDVer (Zhao et al. 2024). Each of `sentences` is a paragraph, or a table with the lines above it. */
interface FindverRow {
  claim: string;
  label: 'supported' | 'refuted';
  sentences: string[];
  evidence: number[][];
  meta: { page: string };
}

export interface Example {
  claim: string;
  isTrue: boolean;
  half: 'tuning' | 'held-out';
  text: string;
  gold: Span[];
}

const STRETCH = 40;
const FIGURE = /\d+(?:[,.]\d+)*/g;
const YEAR = /\b(?:19|20)\d\d\b/;
const DAY = /\b[A-Z][a-z]{2,8} \d\d?,/g;
const AMOUNT_CELL = /\| [$( ]*(?!(?:19|20)\d\d\b)\d[\d,.]*[ )%]*\|/;

function spansOf(parts: string[], separator: string): Span[] {
  let start = 0;
  return parts.map((part) => {
    const span = { start, end: start + part.length };
    start = span.end + separator.length;
    return span;
  });
}

/** Filings go to the two halves in turn, in the order of their names, so that no filing is in both. */
export function readFindver(folder: string): Example[] {
  const rows = gunzipSync(readFileSync(join(folder, 'findver', 'dev.jsonl.gz')))
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as FindverRow);
  const filings = [...new Set(rows.map(({ meta }) => meta.page))].sort();
  return rows.map(({ claim, label, sentences, evidence, meta }) => ({
    claim,
    isTrue: label === 'supported',
    half: filings.indexOf(meta.page) % 2 === 0 ? 'tuning' : 'held-out',
    text: sentences.join('\n\n'),
    gold: spansOf(sentences, '\n\n').filter((_, index) => evidence[0]?.includes(index)),
  }));
}

function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** The passages hold 40 characters in a row of each gold paragraph and table, from there or from a repeat of them. */
export function sharesWordsWithGold({ text, gold }: Example, passages: Span[]): boolean {
  const wordsAt = ({ start, end }: Span): string => squeeze(text.slice(start, end));
  const shown = passages.map(wordsAt).join(' ');
  return gold.map(wordsAt).every((part) => {
    for (let at = 0; at + STRETCH <= part.length; at++) if (shown.includes(part.slice(at, at + STRETCH))) return true;
    return shown.includes(part);
  });
}

/** Some of each gold paragraph and table is in a passage. */
export function reachesGold({ gold }: Example, passages: Span[]): boolean {
  return gold.every((part) => passages.some((passage) => overlaps(part, passage)));
}

interface Row {
  span: Span;
  /** Of the lines above the table's first amount: the first, and those with a year. */
  headings: Span[];
}

/** The filing's table rows that have an amount. This shares no code with the product's reading of tables. */
export function rowsOf(text: string): Row[] {
  const rows: Row[] = [];
  for (const { 0: table, index } of text.matchAll(/(?:^\|.*\n?)+/gm)) {
    const lines = table.trimEnd().split('\n');
    const spans = spansOf(lines, '\n').map(({ start, end }) => ({ start: index + start, end: index + end }));
    const first = lines.findIndex((line) => /\w/.test(line));
    const body = lines.findIndex((line) => AMOUNT_CELL.test(line));
    const headings = spans.filter((_, at) => at < body && (at === first || YEAR.test(lines[at] ?? '')));
    for (const [at, span] of spans.entries()) if (AMOUNT_CELL.test(lines[at] ?? '')) rows.push({ span, headings });
  }
  return rows;
}

function isShown({ start, end }: Span, passages: Span[]): boolean {
  return passages.some((passage) => passage.start <= start && end <= passage.end);
}

export function isShownWithHeadings({ span, headings }: Row, passages: Span[]): boolean {
  return [span, ...headings].every((line) => isShown(line, passages));
}

export function rowsTouched(text: string, passages: Span[]): Row[] {
  return rowsOf(text).filter(({ span }) => passages.some((passage) => overlaps(span, passage)));
}

/** Each figure of the claim that the gold has, dates aside, is shown there: if in a row, whole and with its headings. */
export function showsFigures({ claim, text, gold }: Example, passages: Span[]): boolean {
  const rows = rowsOf(text);
  const inGold = gold.flatMap(({ start, end }) =>
    [...text.slice(start, end).matchAll(FIGURE)].map(({ 0: figure, index }) => ({
      figure,
      span: { start: start + index, end: start + index + figure.length },
    })),
  );
  const isSeen = ({ span }: { span: Span }): boolean => {
    const row = rows.find((other) => overlaps(other.span, span));
    return row ? isShownWithHeadings(row, passages) : isShown(span, passages);
  };
  const wanted = (claim.replace(DAY, '').match(FIGURE) ?? []).filter((figure) => !YEAR.test(figure));
  return wanted.every((figure) => {
    const places = inGold.filter((other) => other.figure === figure);
    return places.length === 0 || places.some(isSeen);
  });
}
