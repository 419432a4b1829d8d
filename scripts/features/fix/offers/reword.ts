import type { DraftBlock } from '../../../documents/draft.ts';
import { innerSpan, type Mark, marksWithin } from '../../../documents/prose.ts';
import { blockAt, type Markup, rangeIn, readDraft } from '../../../report/layout.ts';
import type { Span } from '../../../schema/position.ts';
import { type Edit, editedSlice } from './edits.ts';
import { escapeFor, linesAround } from './markup.ts';
import { align, differences, type Token, tokenize, wordsOf } from './words.ts';

/** A document that a run kept, as the fixes see it. */
export interface FixableText {
  file: string;
  text: string;
  markup: Markup | undefined;
  /** In order. */
  blocks: DraftBlock[];
}

const MAX_SENTENCE_LENGTH = 5000;
/** A bare address is a link in most Markdown, so none may be brought in. */
const ADDRESS = /(?::\/\/|\bwww\.)\S*[\w/]/gi;
const OPENS_BLOCK = /^(?:[#=+-]|\d{1,9}[.)](?: |$))/;

const holds = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

function locate({ blocks }: FixableText, span: Span): { block: DraftBlock; range: Span } | undefined {
  const block = span.end - span.start > MAX_SENTENCE_LENGTH ? undefined : blockAt(blocks, span);
  return block && { block, range: rangeIn(block.prose, span) };
}

/** The words within a span, without markup or citation markers. */
export function plainText(doc: FixableText, span: Span): string {
  const { block, range } = locate(doc, span) ?? {};
  const tokens = block && range ? wordsOf(block.prose, range) : [];
  return tokens.map(({ text }) => text).join('');
}

/** Writes `words` over some tokens of a block. Markup between the tokens stays, and emphasis goes when its words do. */
function overwrite({ prose }: DraftBlock, marks: Mark[], tokens: Token[], words: string): Edit[] | undefined {
  const reach = { start: tokens[0]?.start ?? 0, end: tokens.at(-1)?.end ?? 0 };
  const emptied = marks.filter((mark) => mark.start < mark.end && holds(reach, mark));
  const links = emptied.filter(({ kind }) => kind === 'link');
  // A link is a citation, so it must keep some words.
  if (links.length > Number(/[\p{L}\d]/u.test(words))) return undefined;
  const host = tokens.find((token) => (links[0] ? holds(links[0], token) : token.text !== ' ')) ?? tokens[0];
  const dropped = emptied.filter((mark) => !(words.trim() && host && holds(mark, host)));
  return [
    ...dropped.map(({ outer }) => ({ span: outer, replacement: '' })),
    ...tokens.map((token) => ({ span: innerSpan(prose, token), replacement: token === host ? words : '' })),
  ];
}

/** One difference in the plain words, as edits of the document. `twins` leads from a plain token to the block's. */
function place(
  { text, markup }: FixableText,
  { block, range }: { block: DraftBlock; range: Span },
  plain: Token[],
  twins: Map<Token, Token>,
  { span, replacement }: Edit,
): Edit[] | undefined {
  const replaced = plain.filter((token) => holds(span, token));
  const previous = plain.find((token) => token.end === span.start);
  const tokens = (replaced.length > 0 ? replaced : [previous ?? plain[0]]).map((token) => token && twins.get(token));
  const [first] = tokens;
  if (!first || !tokens.every((token) => token !== undefined)) return undefined;

  const marks = marksWithin(block.prose, {
    start: Math.max(range.start - MAX_SENTENCE_LENGTH, 0),
    end: range.end + MAX_SENTENCE_LENGTH,
  });
  const isCode =
    markup !== 'html' && (block.kind === 'code' || marks.some((mark) => mark.kind === 'code' && holds(mark, first)));
  if (isCode && /[`<]|~~~/.test(replacement)) return undefined;
  const words = isCode ? replacement : escapeFor(markup, replacement);
  const { start, end } = innerSpan(block.prose, first);
  const at = replaced.length === 0 && previous ? end : start;
  const startsLine = /^[\s>*+-]*$/.test(text.slice(linesAround(text, { start: at, end: at }, 20).start, at));
  if (startsLine && !isCode && markup !== 'html' && OPENS_BLOCK.test(words.trimStart())) return undefined;
  return replaced.length > 0
    ? overwrite(block, marks, tokens, words)
    : [{ span: { start: at, end: at }, replacement: words }];
}

/** Reads the span before and after: it must have the same links, and no sign of markup may have come loose. */
function keepsMarkup({ text, file, markup }: FixableText, span: Span, edits: Edit[], added: string): boolean {
  if (!markup) return true;
  const signs = (words: string): number => words.replace(/[^*_`[\]<>~\\]+/g, '').length;
  const read = (source: string): { links: string; signs: number } => {
    const prose = readDraft(`x ${source}`, file, markup).blocks.map((block) => block.prose);
    const links = prose.flatMap(({ marks }) => marks.filter(({ kind }) => kind === 'link').map(({ target }) => target));
    return { links: JSON.stringify(links), signs: signs(prose.map((part) => part.text).join('')) };
  };
  const [before, after] = [read(text.slice(span.start, span.end)), read(editedSlice(text, span, edits))];
  return before.links === after.links && after.signs <= before.signs + signs(added);
}

/**
 * The edits that change the words `from`, which stand within `span`, into `to`, and leave markup and citation markers alone.
 * Undefined when that cannot be done safely.
 */
export function reword(doc: FixableText, span: Span, from: string, to: string): Edit[] | undefined {
  const where = locate(doc, span);
  const plain = tokenize(from);
  const pairs = where && to.length <= MAX_SENTENCE_LENGTH && align(plain, wordsOf(where.block.prose, where.range));
  const addressesIn = (words: string): string => String(words.match(ADDRESS));
  if (!where || !pairs || (to.search(ADDRESS) >= 0 && addressesIn(to) !== addressesIn(from))) return undefined;
  const twins = new Map(pairs);
  for (const keep of ['before', 'after'] as const) {
    const changes = differences(from, to, keep) ?? [];
    const placed = changes.map((change) => place(doc, where, plain, twins, change));
    if (placed.length === 0 || !placed.every((edits) => edits !== undefined)) continue;
    const edits = placed.flat();
    const added = changes.map(({ replacement }) => replacement).join('');
    const isWithin = edits.every((edit) => holds(span, edit.span));
    if (isWithin && (where.block.kind === 'code' || keepsMarkup(doc, span, edits, added))) return edits;
  }
  return undefined;
}
