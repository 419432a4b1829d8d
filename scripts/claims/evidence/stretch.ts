import { sentencesOf, spanIndexAt } from '../../evidence/sentences.ts';
import { indexText, type SourceText } from '../../evidence/source-text.ts';
import type { RunSource } from '../../run/sources.ts';
import type { Span } from '../../schema/position.ts';

/** A part of a saved source. */
export interface Stretch {
  source: RunSource;
  span: Span;
}

/** A quote that code found again. `span` has the quoted words, and `whole` the sentences that they stand in. */
export interface Quoted extends Stretch {
  whole: Span;
}

const SOURCES_KEPT = 16;
const ENDS_AS_PROSE = /[.!?。！？]\S{0,8}$/;
const indexes = new Map<string, SourceText>();

/** A source's indexed text. The most recent are kept, since the claims of one answer quote the same few. */
export function indexOf({ id, text }: RunSource): SourceText {
  const known = indexes.get(id);
  const index = known?.text === text ? known : indexText(text);
  indexes.delete(id);
  indexes.set(id, index);
  const [oldest = id] = indexes.keys();
  if (indexes.size > SOURCES_KEPT) indexes.delete(oldest);
  return index;
}

export function textOf({ source, span }: Stretch): string {
  return indexOf(source).text.slice(span.start, span.end);
}

export function widened({ source, whole }: Quoted): Stretch {
  return { source, span: whole };
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/** The lines that a span touches. */
export function linesAround(text: string, { start, end }: Span): Span {
  const lineEnd = text.indexOf('\n', end);
  return { start: start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1, end: lineEnd < 0 ? text.length : lineEnd };
}

/** The sentences that a span touches. In a table, a list or a config file, a line takes a sentence's place. */
export function wholeSentences(source: RunSource, span: Span): Span {
  const index = indexOf(source);
  const sentences = sentencesOf(index);
  const start = Math.min(span.start, sentences[spanIndexAt(sentences, span.start)]?.start ?? span.start);
  const end = Math.max(span.end, sentences[spanIndexAt(sentences, span.end - 1)]?.end ?? span.end);
  if (ENDS_AS_PROSE.test(index.text.slice(Math.max(start, end - 10), end))) return { start, end };
  const lines = linesAround(index.text, span);
  return { start: Math.max(start, lines.start), end: Math.min(end, lines.end) };
}

/** Without those that lie inside another. */
export function distinct(stretches: Stretch[]): Stretch[] {
  const covers = (outer: Stretch, inner: Stretch): boolean =>
    outer.source.id === inner.source.id && outer.span.start <= inner.span.start && outer.span.end >= inner.span.end;
  return stretches.filter(
    (one, at) => !stretches.some((other, index) => covers(other, one) && (index < at || !covers(one, other))),
  );
}
