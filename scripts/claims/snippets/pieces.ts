import type { DraftBlock } from '../../documents/draft.ts';
import { readMarkdown } from '../../documents/formats/markdown.ts';
import { Lines } from '../../documents/positions.ts';
import type { Span } from '../../schema/position.ts';
import { type CodeLine, programLines } from './code-lines.ts';
import { isScript, languageOf } from './language.ts';

/** A code block or a piece of inline code, ready for a parser. */
export interface Piece {
  kind: 'block' | 'inline';
  span: Span;
  language: string;
  code: string;
  lines: CodeLine[];
  /** The words around it, and a block as written with its output. They may say how it is meant. */
  context: { heading: string; before: string; after: string; written: string };
}

export interface Pieces {
  pieces: Piece[];
  /** The text without its code blocks. */
  prose: string;
}

/** How many characters on each side of inline code are its context. */
const NEARBY = 60;

const joinLines = (lines: CodeLine[]): string => lines.map(({ text }) => text).join('\n');

/** Where a span of a piece's code stands in the document. */
export function inDocument({ lines }: Piece, { start, end }: Span): Span {
  let offset = 0;
  for (const line of lines) {
    if (start <= offset + line.text.length)
      return { start: line.start + start - offset, end: line.start + end - offset };
    offset += line.text.length + 1;
  }
  return { start, end };
}

/** Undefined when the code is not written out in the document, as in HTML with tags or entities among it. */
function linesOf(block: DraftBlock, text: string, document: Lines): CodeLine[] | undefined {
  const contents = block.prose.text.replace(/\n$/, '').split('\n');
  const opening = document.place(block.span).line - 1;
  const from = (first: number): CodeLine[] =>
    contents.map((content, index) => ({ text: content, start: document.at(first + index).end - content.length }));
  const isWritten = (line: CodeLine): boolean => text.endsWith(line.text.trimStart(), line.start + line.text.length);
  return [from(opening + 1), from(opening)].find((lines) => lines.every(isWritten));
}

function inlinePieces({ prose }: DraftBlock, text: string): Piece[] {
  return prose.marks.flatMap(({ kind, outer }): Piece[] => {
    const written = text.slice(outer.start, outer.end);
    const fence = kind === 'code' && /^`+/.exec(written)?.[0].length;
    if (!fence) return [];
    const inner = written.slice(fence, -fence);
    const code = inner.trim().replace(/[\r\n]/g, ' ');
    const lines = [{ text: code, start: outer.start + fence + inner.search(/\S|$/) }];
    const [before = '', after = ''] = [
      text.slice(Math.max(outer.start - NEARBY, 0), outer.start),
      text.slice(outer.end, outer.end + NEARBY),
    ].map((words) => words.replaceAll('*', '').replace(/\s+/g, ' '));
    const context = { heading: '', before, after, written };
    return [{ kind: 'inline', span: outer, language: '', code, lines, context }];
  });
}

/** The one language, of those that we read, in which the text's blocks are written. */
function usualLanguage(blocks: DraftBlock[]): string | undefined {
  const languages = blocks.map(({ language = '', prose }) => languageOf(language.toLowerCase(), prose.text));
  const script = languages.find(isScript);
  if (!languages.includes('python')) return script;
  return script ? undefined : 'python';
}

export function findPieces(text: string, file: string): Pieces {
  const { blocks } = readMarkdown(text, file, /\.mdx$/i.test(file) ? 'mdx' : 'markdown');
  const document = new Lines(text);
  const usual = usualLanguage(blocks.filter(({ kind }) => kind === 'code'));
  let heading = '';
  const pieces = blocks.flatMap((block, index): Piece[] => {
    if (block.kind === 'heading') heading = block.prose.text;
    if (block.kind !== 'code') return inlinePieces(block, text);
    const label = block.language?.toLowerCase() ?? '';
    const written = linesOf(block, text, document);
    const language = written ? languageOf(label, block.prose.text, usual) : 'html';
    const lines = programLines(written ?? [], label, language);
    const [previous, next] = [blocks[index - 1], blocks[index + 1]];
    const before = previous && previous.kind !== 'code' ? previous.prose.text : '';
    const after = next && next.kind !== 'heading' ? next.prose.text : '';
    const code = written ? joinLines(lines) : block.prose.text;
    const context = { heading, before, after, written: block.prose.text };
    return [{ kind: 'block', span: block.span, language, code, lines, context }];
  });
  const prose = blocks.flatMap((block) => (block.kind === 'code' ? [] : block.prose.text)).join('\n');
  return { pieces, prose };
}
