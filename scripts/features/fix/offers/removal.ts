import type { DraftBlock } from '../../../documents/draft.ts';
import { countLeading } from '../../../documents/positions.ts';
import { blockAt, rangeIn } from '../../../report/layout.ts';
import type { Span } from '../../../schema/position.ts';
import type { Edit } from './edits.ts';
import { elementAround, linesAround, wholeLines, withLineEnding } from './markup.ts';
import type { FixableText } from './reword.ts';

const SPACE_REACH = 200;

/** A block's only sentence takes the block with it: its bullet, its tags, its line. */
function wholeBlock({ text, markup, blocks }: FixableText, block: DraftBlock, span: Span): Span | undefined {
  const next = blocks[countLeading(blocks, (other) => other.span.start <= block.span.start)];
  const isParent =
    block.kind === 'item' && next?.kind === 'item' && (next.continues || (next.level ?? 0) > (block.level ?? 0));
  if (isParent) return undefined;
  const element = elementAround(text, span, 'p|li|dd|blockquote');
  const outer = element ?? span;
  const lines = markup === 'html' && !element ? undefined : wholeLines(text, outer);
  if (lines) return withLineEnding(text, lines);
  return block.kind === 'row' ? undefined : outer;
}

/** The sentence goes with the space after it, or as the last of its block with the space before it. */
function withSpace(text: string, { start, end }: Span, isLast: boolean): Span {
  const lines = linesAround(text, { start, end }, 1);
  if (!isLast && lines.start === start && lines.end === end) return withLineEnding(text, lines);
  if (!isLast)
    return {
      start,
      end: end + (/^[ \t]*(?:[\r\n]+[ \t>]*)?/.exec(text.slice(end, end + SPACE_REACH))?.[0].length ?? 0),
    };
  const before = text.slice(Math.max(start - SPACE_REACH, 0), start);
  return { start: start - (/[ \t]*(?:[\r\n]+[ \t>]*)?$/.exec(before)?.[0].length ?? 0), end };
}

/** Takes a sentence out. Undefined when that would cut through markup or a table's row. */
export function removeSentence(doc: FixableText, span: Span): Edit[] | undefined {
  const block = blockAt(doc.blocks, span);
  if (!block || block.kind === 'code' || span.end > block.span.end) return undefined;
  const { prose } = block;
  const isCut = prose.marks.some(({ outer }) => {
    const opensInside = outer.start >= span.start && outer.start < span.end;
    const closesInside = outer.end > span.start && outer.end <= span.end;
    return (
      opensInside !== closesInside || (outer.start < span.start && outer.end > span.end && outer.end - span.end < 3)
    );
  });
  const { start, end } = rangeIn(prose, span);
  const isLast = end >= prose.text.length;
  const isWhole = start === 0 && isLast;
  if (isCut || (block.kind === 'row' && !isWhole)) return undefined;
  const removed = isWhole ? wholeBlock(doc, block, span) : withSpace(doc.text, span, isLast);
  return removed && [{ span: removed, replacement: '' }];
}

/** A sentence that a fix takes out. */
export interface Removal {
  doc: FixableText;
  span: Span;
}

/** Neighbours that all go are taken out as one, or they would leave a space at the line's end or an empty bullet. */
export function removeNeighbours(removals: Removal[]): Edit[] {
  const runs: (Removal & { isJoined?: boolean })[] = [];
  for (const { doc, span } of removals.toSorted((a, b) => a.span.start - b.span.start)) {
    const last = runs.at(-1);
    const follows =
      last &&
      blockAt(doc.blocks, last.span) === blockAt(doc.blocks, span) &&
      /^[\s>]*$/.test(doc.text.slice(last.span.end, span.start));
    if (follows) Object.assign(last, { span: { start: last.span.start, end: span.end }, isJoined: true });
    else runs.push({ doc, span });
  }
  return runs.flatMap(({ doc, span, isJoined }) => (isJoined && removeSentence(doc, span)) || []);
}
