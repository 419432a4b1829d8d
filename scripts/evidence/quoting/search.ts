import type { Span } from '../../schema/position.ts';
import { alignAt, type Effort, type Run } from './align.ts';
import type { WordChange } from './closest.ts';
import { differsAsCode } from './code.ts';
import { findCut } from './edges.ts';
import { isFairAtEdge, isFairOmission, MAX_ELIDED } from './omissions.ts';
import type { Omission, Piece } from './pieces.ts';
import { spanOf, spell, type Token } from './tokens.ts';

/** A place that has every piece of a quotation in order. It is faithful when there are no changes. */
export interface Placement {
  span: Span;
  changes: WordChange[];
}

/** A stretch of a source, and what the writer says around the quotation. */
export interface SearchContext {
  text: string;
  source: readonly Token[];
  around: readonly Token[];
  effort: Effort;
}

const BESIDE_AN_EDGE = 3;

function spellOmission({ ellipsis, inserted }: Omission): string {
  if (inserted.length > 0) return `[${spell(inserted)}]`;
  return ellipsis ? '...' : '';
}

function cutOf({ before, after }: Piece, run: Run, { source, around }: SearchContext): Run | undefined {
  return findCut(source, run, [...around, ...before.inserted, ...after.inserted]);
}

/** What is wrong with taking `run` for the piece, when the previous piece ended at `previousEnd`. */
function faultsOf(
  piece: Piece,
  run: Run,
  previousEnd: number | undefined,
  isLast: boolean,
  context: SearchContext,
): WordChange[] {
  const { text, source } = context;
  const span = spanOf(source.slice(run.from, run.to));
  if (previousEnd !== undefined && !isFairOmission(piece.before, { from: previousEnd, to: run.from }, source, text)) {
    return [{ source: spell(source.slice(previousEnd, run.from)), quote: spellOmission(piece.before) }];
  }
  const cut = cutOf(piece, run, context);
  if (cut) {
    const ends: [Token[], Token[]][] = [
      [source.slice(cut.from, run.from + 1), source.slice(run.from, run.from + 1)],
      [source.slice(run.to - 1, cut.to), source.slice(run.to - 1, run.to)],
    ];
    return ends
      .filter(([whole]) => whole.length > 1)
      .map(([whole, kept]) => ({ source: spell(whole), quote: spell(kept) }));
  }
  const reach = (omission: Omission): number => omission.inserted.length + BESIDE_AN_EDGE;
  const edges: [Omission, Token[]][] = [];
  if (previousEnd === undefined)
    edges.push([piece.before, source.slice(Math.max(0, run.from - reach(piece.before)), run.from)]);
  if (isLast) edges.push([piece.after, source.slice(run.to, run.to + reach(piece.after))]);
  const unfair = edges.find(([omission, beside]) => !isFairAtEdge(omission, beside, source));
  if (unfair) return [{ source: '', quote: spellOmission(unfair[0]) }];
  const answersQuestion = isLast && /[\p{L}\d][.!。]$/u.test(piece.text) && /^[?？]/.test(text.charAt(span.end));
  if (answersQuestion || differsAsCode(piece.text, text, span)) {
    return [{ source: text.slice(span.start, span.end + Number(answersQuestion)), quote: piece.text.trim() }];
  }
  return [];
}

/** The best way to lay the pieces from `index` on after token `previousEnd`: a faithful one if there is one. */
function placeFrom(
  pieces: readonly Piece[],
  index: number,
  previousEnd: number | undefined,
  context: SearchContext,
): Placement | undefined {
  const { source, effort } = context;
  const piece = pieces[index] as Piece;
  const isLast = index === pieces.length - 1;
  const limit =
    previousEnd === undefined ? Number.POSITIVE_INFINITY : (source[previousEnd - 1]?.end ?? 0) + 2 * MAX_ELIDED;
  let best: Placement | undefined;
  for (let from = previousEnd ?? 0; from < source.length && effort.left > 0; from++) {
    if ((source[from] as Token).start > limit) break;
    const run = alignAt(piece.tokens, source, from, effort);
    if (!run) continue;
    effort.left -= 50 + 5 * (from - (previousEnd ?? from));
    const faults = faultsOf(piece, run, previousEnd, isLast, context);
    if (faults.length > 0 && best && previousEnd !== undefined) continue;
    // The reader must see the "not" that the quotation clipped.
    const shown = (faults.length > 0 && cutOf(piece, run, context)) || run;
    const span = spanOf(source.slice(shown.from, shown.to));
    const rest = isLast ? { span, changes: [] } : placeFrom(pieces, index + 1, run.to, context);
    if (!rest) continue;
    const placement = {
      span: { start: span.start, end: rest.span.end },
      changes: rest.changes.length > 0 ? rest.changes : faults,
    };
    if (placement.changes.length === 0) return placement;
    if (!best || placement.span.end <= best.span.end) best = placement;
  }
  return best;
}

export function placePieces(pieces: readonly Piece[], context: SearchContext): Placement | undefined {
  return placeFrom(pieces, 0, undefined, context);
}
