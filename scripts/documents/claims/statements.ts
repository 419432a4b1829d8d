import { splitSentences } from '../../evidence/sentences.ts';
import type { Span } from '../../schema/position.ts';
import { type Marker, textAfter, textBefore } from '../citations/marker.ts';
import { mergeSpans, spanOfMatch, within } from '../positions.ts';
import { HARD_BREAK, oneLine, type Prose } from '../prose.ts';
import type { Cut } from './asides.ts';

/** A sentence as a range of its block's prose, its markers included. */
export interface MarkedSentence extends Span {
  text: string;
  markers: Marker[];
  /** In a table, the headings of its columns. */
  context?: string;
  /** It is the first cell of a row, and only says what the others are about. */
  isName?: boolean;
}

const QUOTATION = /“[^“”]{1,1500}”|(?<![\w"])"(?=\S)[^"]{1,1500}(?<=\S)"(?!\w)|「[^「」]{1,1500}」/g;

/** The words of a range once the cuts are made. */
export function textWithout(text: string, range: Span, cuts: Cut[]): string {
  const parts: string[] = [];
  let at = range.start;
  const own = within(cuts, range);
  for (const [index, { start, end, replacement }] of own.entries()) {
    const words = text.slice(at, start);
    const joinsWords = own[index + 1]?.start !== end && /[\p{Script=Latin}\d]/u.test(text.charAt(end));
    parts.push(replacement === '' ? words.trimEnd() + (joinsWords ? ' ' : '') : words + replacement);
    at = end;
  }
  const [kept, rest] = [parts.join(''), text.slice(at, range.end)];
  // "Acme Inc. (2024)." keeps one full stop.
  return oneLine(rest === '.' && kept.endsWith('.') ? kept : kept + rest);
}

function overwrite<T extends Span>(text: string, spans: T[], fill: (words: string, span: T) => string): string {
  let result = '';
  let at = 0;
  for (const span of spans) {
    result += text.slice(at, span.start) + fill(text.slice(span.start, span.end), span);
    at = span.end;
  }
  return result + text.slice(at);
}

/**
 * The prose at the same length, as the sentence splitter should see it: without markers, and with no stop inside
 * code, a link or a quotation, none of which may be torn apart.
 */
export function maskForSplitting({ text, marks }: Prose, cuts: Cut[]): string {
  const kept = marks.filter(({ kind, start, end }) => start < end && (kind === 'code' || kind === 'link'));
  const whole = mergeSpans([...kept, ...[...text.matchAll(QUOTATION)].map(spanOfMatch)]);
  const codeStarts = new Set(kept.map(({ start }) => start));
  const unbroken = overwrite(text, whole, (words, { start }) => {
    const masked = words.replace(/[.!?。！？](?!["”」]?$)/g, '_');
    return codeStarts.has(start) ? `X${masked.slice(1)}` : masked;
  });
  // A marker before a capital ends its sentence if it ends a line, or follows what might be only an abbreviation.
  const endsSentence = (start: number, end: number): boolean =>
    /^\s\p{Lu}/u.test(textAfter(text, end, 3)) &&
    (text[end] === '\n' || /(?<!\bal)\. ?$/.test(textBefore(text, start, 6)));
  return overwrite(unbroken, cuts, ({ length }, { replacement, start, end }) => {
    return replacement === ''
      ? (endsSentence(start, end) ? HARD_BREAK.repeat(Math.min(length, 2)) : ' ').padStart(length)
      : 'X'.padEnd(length, 'x');
  })
    .replaceAll('\n', ' ')
    .replaceAll(HARD_BREAK, '\n');
}

/** Gives each marker to the sentence that it stands in or follows. */
export function toStatements(
  text: string,
  ranges: Span[],
  whole: Span,
  markers: Marker[],
  cuts: Cut[],
): MarkedSentence[] {
  return ranges.map((range, index) => {
    const reach = { start: index === 0 ? whole.start : range.start, end: ranges[index + 1]?.start ?? whole.end };
    const own = within(cuts, reach);
    const start = Math.min(range.start, own[0]?.start ?? range.start);
    const end = Math.max(range.end, own.at(-1)?.end ?? range.end);
    return { start, end, text: textWithout(text, { start, end }, own), markers: within(markers, reach) };
  });
}

/** The sentences in one stretch of the masked prose. */
export function sentenceRanges(masked: string, { start, end }: Span): Span[] {
  const ranges: Span[] = [];
  for (const found of splitSentences(masked.slice(start, end))) {
    const range = { start: start + found.start, end: start + found.end };
    const last = ranges.at(-1);
    if (/[\p{L}\d]/u.test(masked.slice(range.start, range.end))) ranges.push(range);
    else if (last) last.end = range.end;
  }
  return ranges;
}
