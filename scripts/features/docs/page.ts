import type { Block, ParsedDocument } from '../../schema/document.ts';
import type { Span } from '../../schema/position.ts';
import type { Language } from './code/languages/language.ts';

/** A stretch of a document's own characters. */
export interface Piece {
  text: string;
  start: number;
}

/** Something set as code in running text. */
export interface Mention extends Piece {
  block: Block;
  sentence: string;
  /** The words of its line before and after it. */
  before: string;
  after: string;
  /** It is the subject of a heading, a list item or a table row. */
  leads: boolean;
  section: string;
}

export interface Example extends Piece {
  label: string;
  language?: Language;
  /** The text that introduces it. */
  lead: string;
  section: string;
}

/** A block of running text, as written. */
export interface Passage extends Piece {
  block: Block;
  /** Its last two headings, joined by ` > `. */
  section: string;
}

/** One simple shell command, from a fenced block or running text. */
export interface Command extends Piece {
  /** The text that introduces it. */
  context: string;
  /** A command before it, in its section, changed the folder or made a new project. */
  moved: boolean;
}

export interface Page {
  document: ParsedDocument;
  prose: Passage[];
  mentions: Mention[];
  examples: Example[];
  commands: Command[];
}

export const spanOf = ({ start, text }: Piece): Span => ({ start, end: start + text.length });

/** A group of a match made with the `d` flag, as a piece of the document. */
export function groupOf(within: Piece, match: RegExpExecArray, group: number): Piece {
  return { text: match[group] ?? '', start: within.start + (match.indices?.[group]?.[0] ?? match.index) };
}

/** Spaces in place of all but line breaks, so that offsets stay true. */
export const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ');

/** The words of a match's sentence before it and after it. */
export function around({ text }: Piece, match: RegExpExecArray): { before: string; after: string } {
  const end = match.index + match[0].length;
  const earlier = text.slice(Math.max(0, match.index - 160), match.index).split(/[.!?]\s/);
  const later = text.slice(end, end + 160).split(/[.!?]\s/);
  return { before: earlier.at(-1) ?? '', after: later[0] ?? '' };
}
