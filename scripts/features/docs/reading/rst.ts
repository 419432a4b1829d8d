import { parseDocument } from '../../../documents/read.ts';
import type { ParsedDocument } from '../../../schema/document.ts';
import { blank } from '../page.ts';

/** Groups: the indentation, a directive's language, the text before `::`, and the block. */
export const LITERAL_BLOCK =
  /^([ \t]{0,12})(?:\.\. (?:code|code-block|sourcecode|testcode|doctest)::(.*)|(?!\s|\.\.)(.*)::)\r?\n((?:(?:\1[ \t].*)?\r?\n)+)/dgm;
const UNDERLINE = /^([~^"'`*+#])\1{2,}(?=\s*$)/gm;

/** Reads it again without its literal blocks, and with underlines that Markdown's reader takes for headings. */
export function readRst(document: ParsedDocument): ParsedDocument {
  const prose = document.text
    .replace(LITERAL_BLOCK, (whole) => whole.replace(/\n[\s\S]*/, blank))
    .replace(UNDERLINE, (line) => '-'.repeat(line.length));
  const { sections, blocks, sentences } = parseDocument(prose, document.file, 'text');
  return { ...document, sections, blocks, sentences };
}
