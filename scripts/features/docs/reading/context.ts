import { countLeading } from '../../../documents/positions.ts';
import type { ParsedDocument } from '../../../schema/document.ts';
import type { Piece } from '../page.ts';

/** What a reader needs in order to tell what a piece of a document means. All of it is as written. */
export interface Context {
  /** Its sentence; in an example, a heading or a table, its line. */
  sentence: string;
  /** The lines around it. */
  passage: string;
  section?: string;
}

const SENTENCE_REACH = 300;
const BEFORE = 700;
const AFTER = 300;

export function contextAt({ start, text: words }: Piece, { text, sentences, sections }: ParsedDocument): Context {
  const end = start + words.length;
  const lineStart = (at: number): number => text.lastIndexOf('\n', at) + 1;
  const lineEnd = (at: number): number => (text.includes('\n', at) ? text.indexOf('\n', at) : text.length);
  const near = (from: number, to: number, reach: number): string =>
    text.slice(Math.max(from, start - reach), Math.min(to, end + reach)).trim();
  const own = sentences[countLeading(sentences, ({ span }) => span.end <= start)]?.span;
  const span = own && own.start <= start ? own : { start: lineStart(start), end: lineEnd(end) };
  return {
    sentence: near(span.start, span.end, SENTENCE_REACH),
    passage: near(lineStart(start - BEFORE), lineEnd(end + AFTER), 2 * BEFORE),
    section: sections.findLast((section) => section.span.start <= start)?.title || undefined,
  };
}
