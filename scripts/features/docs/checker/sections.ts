import { countLeading } from '../../../documents/positions.ts';
import type { Block, ParsedDocument } from '../../../schema/document.ts';
import type { Span } from '../../../schema/position.ts';
import { spanOf } from '../page.ts';
import { placer } from '../places.ts';
import { literalBlocks } from '../reading/examples.ts';
import type { Subject } from '../scope.ts';
import { partId } from '../state.ts';
import type { DocSection, Part } from './task.ts';

const SECTION_CHARACTERS = 3000;
const SECTION_PARTS = 40;
const EXAMPLE_LINES = 30;
/** More than this between two parts is markup or code, and is not shown. */
const MAX_GAP = 1200;
const CODE_AFTER_COMMENT = 700;
/** A heading that names something of the code, such as a signature or a flag, makes a claim. */
const NAMES_CODE = /`|\w\(|[a-z][A-Z_]|--\w/;

/** A part before it has a place in a section. */
interface Stretch extends Span {
  kind: Part['kind'];
  text: string;
  block?: Block;
}

/** A long example is answered for in pieces, so that one verdict never covers much. */
function piecesOf({ start, end }: Span, text: string): Stretch[] {
  const lines = text.slice(start, end).trimEnd().split('\n');
  const size = Math.ceil(lines.length / Math.ceil(lines.length / EXAMPLE_LINES));
  const pieces: Stretch[] = [];
  for (let line = 0, at = start; line < lines.length; line += size) {
    const piece = lines.slice(line, line + size).join('\n');
    if (piece.trim()) pieces.push({ kind: 'example', start: at, end: at + piece.length, text: piece });
    at += piece.length + 1;
  }
  return pieces;
}

function stretchesOf({ document, comments }: Subject): Stretch[] {
  const { file, text, blocks, sentences } = document;
  const prose = sentences.map(({ span, text: words, block: index }): Stretch => {
    const block = blocks[index];
    return { ...span, text: words, block, kind: block?.kind === 'row' ? 'row' : 'sentence' };
  });
  const withSentences = new Set(prose.map(({ block }) => block));
  const others = blocks.flatMap((block): Stretch[] => {
    const { kind, span } = block;
    if (withSentences.has(block)) return [];
    if (kind === 'code') return piecesOf(span, text);
    if (kind === 'reference') return [{ ...span, text: block.text, block, kind: 'sentence' }];
    const isClaim = kind === 'heading' && !comments && NAMES_CODE.test(text.slice(span.start, span.end));
    return isClaim ? [{ ...span, text: block.text, block, kind }] : [];
  });
  const literal = file.endsWith('.rst') ? literalBlocks(document).flatMap((own) => piecesOf(spanOf(own), text)) : [];
  const ordered = [...prose, ...others, ...literal].sort((a, b) => a.start - b.start);
  // A footnote written inside a sentence is read with that sentence.
  let reached = 0;
  return ordered.filter(({ start, end }) => {
    const isApart = start >= reached;
    reached = Math.max(reached, end);
    return isApart;
  });
}

/** For each heading, itself after those above it. */
function headingPaths({ blocks }: ParsedDocument): { start: number; path: string[] }[] {
  const open: Block[] = [];
  return blocks
    .filter(({ kind }) => kind === 'heading')
    .map((heading) => {
      while ((open.at(-1)?.level ?? 0) >= (heading.level ?? 1)) open.pop();
      open.push(heading);
      return { start: heading.span.start, path: open.map(({ text }) => text) };
    });
}

/** Cuts at each of `starts`, and between blocks where a section grows long. */
function groupsOf(stretches: Stretch[], starts: number[]): Stretch[][] {
  const groups: Stretch[][] = [];
  const indexOf = ({ start }: Stretch): number => countLeading(starts, (own) => own <= start);
  for (const stretch of stretches) {
    const group = groups.at(-1) ?? [];
    const [first, last] = [group[0], group.at(-1)];
    if (!first || !last || indexOf(first) !== indexOf(stretch)) {
      groups.push([stretch]);
      continue;
    }
    const room = stretch.block && stretch.block === last.block ? 2 : 1;
    const isFull = last.end - first.start > room * SECTION_CHARACTERS || group.length >= room * SECTION_PARTS;
    if (isFull) groups.push([stretch]);
    else group.push(stretch);
  }
  return groups;
}

/** The column headings of the table in which a group starts. */
function tableHead({ kind, block }: Stretch, { blocks }: ParsedDocument): string {
  if (kind !== 'row' || !block) return '';
  const before = blocks.slice(0, blocks.indexOf(block));
  const head = before[before.findLastIndex((other) => other.kind !== 'row') + 1];
  return head ? `| ${head.cells?.join(' | ') ?? head.text} |\n` : '';
}

/** The code that follows a comment, as far as the next one. */
function codeAfter(end: number, { document, comments = [] }: Subject): string {
  const index = countLeading(comments, (comment) => comment.end < end);
  const limit = (comments[index]?.end ?? end) + CODE_AFTER_COMMENT;
  return document.text.slice(end, Math.min(limit, comments[index + 1]?.start ?? limit)).trimEnd();
}

function writeGroup(group: Stretch[], subject: Subject): { text: string; places: Span[] } {
  const { document, comments } = subject;
  const isAsWritten = document.format === 'markdown' || document.format === 'text';
  const first = group[0] as Stretch;
  const indent = document.text.slice(document.text.lastIndexOf('\n', first.start) + 1, first.start);
  let text = tableHead(first, document) + (isAsWritten ? indent.slice(-40) : '');
  let reached = first.start;
  const places = group.map(({ start, end }) => {
    const gap = document.text.slice(reached, start);
    text += isAsWritten && gap.length <= MAX_GAP ? gap : '\n\n';
    const at = text.length;
    text += document.text.slice(start, end);
    reached = end;
    return { start: at, end: text.length };
  });
  return { text: text + (comments ? codeAfter(reached, subject) : ''), places };
}

/** A document as its checkers read it. Every sentence, row and example is a part of exactly one section. */
export function sectionsOf(subject: Subject): DocSection[] {
  const { document, comments, isEdited } = subject;
  const { file } = document;
  const place = placer(document.text);
  const lastLineOf = ({ end }: Span): number => place({ start: end - 1, end }).line;
  const headings = comments ? [] : headingPaths(document);
  const starts = (comments ?? headings).map(({ start }) => start);
  return groupsOf(stretchesOf(subject), starts).map((group) => {
    const { text, places } = writeGroup(group, subject);
    const parts = group.map(({ kind, start, end, text: plain }, index): Part => {
      const where = place({ start, end });
      const isDue = isEdited?.({ from: where.line, to: lastLineOf(where.span) }) ?? true;
      return { id: partId(file, start), kind, ...where, text: plain, within: places[index] as Span, isDue };
    });
    const [first, last] = [parts[0], parts.at(-1)] as [Part, Part];
    const heading = headings[countLeading(headings, ({ start }) => start <= first.span.start) - 1];
    return { file, line: first.line, lastLine: lastLineOf(last.span), headings: heading?.path ?? [], text, parts };
  });
}
