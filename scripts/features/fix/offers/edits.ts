import { countLeading } from '../../../documents/positions.ts';
import type { Span } from '../../../schema/position.ts';

/** `replacement` takes the place of `span`. */
export interface Edit {
  span: Span;
  replacement: string;
}

const inOrder = (edits: Edit[]): Edit[] =>
  edits.toSorted((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);

/** Whether two edits cannot both be made. Deletions may overlap, as two sentences may share the space between them. */
export function clash(a: Edit, b: Edit): boolean {
  return a.span.start < b.span.end && b.span.start < a.span.end && (a.replacement !== '' || b.replacement !== '');
}

/** Every character outside the edits' spans stays as it is. */
export function applyEdits(text: string, edits: Edit[]): string {
  const parts: string[] = [];
  let at = 0;
  for (const { span, replacement } of trace(edits)) {
    parts.push(text.slice(at, span.start), replacement);
    at = span.end;
  }
  return parts.join('') + text.slice(at);
}

/** An edit with the span that its replacement has afterwards. */
type Move = Edit & { result: Span };

const traces = new WeakMap<Edit[], Move[]>();

/** The edits in order and apart. It is worked out once for a list, since every claim is followed through it. */
export function trace(edits: Edit[]): Move[] {
  let moves = traces.get(edits);
  if (moves) return moves;
  let [at, shift] = [0, 0];
  moves = inOrder(edits).map(({ span, replacement }) => {
    const start = Math.max(at, span.start);
    const result = { start: start + shift, end: start + shift + replacement.length };
    at = Math.max(at, span.end);
    shift = result.end - at;
    return { span: { start, end: at }, replacement, result };
  });
  traces.set(edits, moves);
  return moves;
}

/** The edits that change something within a span, and do not merely touch it. */
export function editsWithin({ start, end }: Span, edits: Edit[]): Move[] {
  const moves = trace(edits);
  return moves.slice(
    countLeading(moves, ({ span }) => span.end <= start),
    countLeading(moves, ({ span }) => span.start < end),
  );
}

/** Where a span's text stands once the edits are made. It takes in an edit that it overlaps. */
export function followSpan({ start, end }: Span, edits: Edit[]): Span {
  const moves = trace(edits);
  const before = moves[countLeading(moves, ({ span }) => span.end <= start) - 1];
  const shift = before ? before.result.end - before.span.end : 0;
  const within = editsWithin({ start, end }, edits);
  const [first, last] = [within[0], within.at(-1)];
  if (!first || !last) return { start: start + shift, end: end + shift };
  return {
    start: Math.min(start + shift, first.result.start),
    end: last.result.end + Math.max(end - last.span.end, 0),
  };
}

/** The smallest span that holds all of the edits. */
export function extentOf(edits: Edit[]): Span {
  return edits.reduce(
    (extent, { span }) => ({ start: Math.min(extent.start, span.start), end: Math.max(extent.end, span.end) }),
    { start: Number.POSITIVE_INFINITY, end: 0 },
  );
}

/** What a span of the text becomes under edits that lie within it. */
export function editedSlice(text: string, { start, end }: Span, edits: Edit[]): string {
  const shifted = edits.map(({ span, replacement }) => ({
    span: { start: span.start - start, end: span.end - start },
    replacement,
  }));
  return applyEdits(text.slice(start, end), shifted);
}
