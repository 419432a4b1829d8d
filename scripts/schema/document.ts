import type { Place, Span } from './position.ts';
import type { Finding } from './report.ts';

export type DocumentFormat = 'markdown' | 'text' | 'html' | 'latex' | 'pdf' | 'docx' | 'bibtex';

/** A scholarly work, as a reference list describes it. */
export interface Work {
  doi?: string;
  arxiv?: string;
  pmid?: string;
  pmcid?: string;
  title?: string;
  /** Each as written: "Müller, Anna" or "A. Müller". */
  authors?: string[];
  year?: number;
  venue?: string;
  /** The whole reference as plain text, for a bibliographic search. */
  raw: string;
}

/** Something that can be cited: a link's target, a footnote, an entry of a source list or of a bibliography. */
export interface Reference extends Place {
  id: string;
  /** The number or key by which the text cites it. */
  label?: string;
  /** An http(s) address, with its fragment. */
  url?: string;
  /** A local file from the project's root, with `/`. It may lead outside the project: the reader of sources refuses that. */
  path?: string;
  /** What followed `#` in a link to a local file. */
  fragment?: string;
  /** Where the address is written, for a fix that replaces it. */
  addressSpan?: Span;
  title?: string;
  work?: Work;
  /** It is an entry of a source list, and not a link in the running text. */
  listed: boolean;
  /** The bibliography file that holds it, when that is not the document. */
  file?: string;
}

/** One use of a reference. `[2, 5-7]` is four citations at one place. */
export interface Citation extends Place {
  reference: string;
  marker: string;
  /** A pointer ("see the docs") is checked as a link, and makes no claim of its sentence. */
  purpose: 'support' | 'pointer';
}

/**
 * A sentence of prose or of a footnote, a list item or a table row. It is a claim when a citation supports it.
 * Sentences do not overlap, except that a footnote written inside one lies within its span.
 */
export interface Sentence extends Place {
  /** Plain text, without markup or citation markers. */
  text: string;
  /** Index into the document's blocks. */
  block: number;
  citations: Citation[];
  /** The whole sentence is a block quotation's words. */
  quoted?: boolean;
  /** It cites no support itself, and has the citations of its paragraph, lead-in or caption, nearest first. */
  inherited?: boolean;
  /** It introduces a list, a table or a quotation, as a sentence that ends in a colon does. */
  leadIn?: boolean;
  /** What a reader needs to understand it alone: the headings over a row's cells, a list's lead-in. */
  context?: string;
}

export interface Block extends Place {
  kind: 'heading' | 'paragraph' | 'item' | 'row' | 'quote' | 'code' | 'reference';
  /** Plain text, without markup. */
  text: string;
  /** A heading's level, or a list item's depth. */
  level?: number;
  /** A row's cells. */
  cells?: string[];
  /** A fenced block's language. */
  language?: string;
  /** Index into the document's sections. */
  section: number;
  page?: number;
}

export interface Section {
  title: string;
  span: Span;
  line: number;
}

/** Lines on which a comment in the document turned rules off; every rule when `rules` is empty. */
export interface Suppression {
  file: string;
  fromLine: number;
  toLine: number;
  rules: string[];
}

export interface ParsedDocument {
  /** From the project's root, with `/`. */
  file: string;
  format: DocumentFormat;
  /** What every span points into: the decoded file without its byte-order mark, or the text extracted from a PDF or DOCX. */
  text: string;
  /** SHA-256 of the file's bytes. */
  hash: string;
  /** Such as "German", when its prose shows it. It decides how to read the numbers of a sentence that does not. */
  language?: string;
  sections: Section[];
  blocks: Block[];
  sentences: Sentence[];
  references: Reference[];
  /** Every citation in the document, also those outside sentences. */
  citations: Citation[];
  /** What reading alone shows, such as `undefined-citation` and `unused-source`. */
  findings: Finding[];
  suppressions: Suppression[];
}

/** The title of the section that a sentence stands in, if that has one. */
export function sectionOf({ block }: Sentence, { sections, blocks }: ParsedDocument): string | undefined {
  return sections[blocks[block]?.section ?? -1]?.title || undefined;
}
