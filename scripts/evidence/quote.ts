import type { Span } from '../schema/position.ts';
import { withoutAttributions } from './quoting/attributions.ts';
import { type Closest, findClosest, type WordChange } from './quoting/closest.ts';
import { withoutInterruptions } from './quoting/interruptions.ts';
import { MAX_ELIDED } from './quoting/omissions.ts';
import { type Piece, splitPieces, wholePiece } from './quoting/pieces.ts';
import { type Placement, placePieces, type SearchContext } from './quoting/search.ts';
import { tokenize } from './quoting/tokens.ts';
import { likelyWindows } from './quoting/windows.ts';
import type { SourceText } from './source-text.ts';

export type { WordChange };

export type QuoteMatch =
  | { kind: 'exact' | 'normalized' | 'elided'; span: Span }
  | { kind: 'altered'; closest: Span; changes: WordChange[] }
  | { kind: 'absent' };

const MAX_QUOTE_LENGTH = 50_000;
const MAX_PIECES = 50;
const MAX_COMPARISONS = 2_000_000;
/** Room for the link targets and footnote markers that a source has among the quoted words. */
const MARKUP_ALLOWANCE = 300;
const WINDOWS_SEARCHED_FOR_CLOSEST = 4;
const MAX_CHANGES_SHOWN = 4;
const MAX_SHOWN_LENGTH = 80;

function hasWords({ tokens }: Piece): boolean {
  return tokens.some((token) => !token.optional && token.kind !== 'symbol');
}

function sameMark(a: string, b: string): boolean {
  return a === b || [/["“”]/, /['‘’]/].some((marks) => marks.test(a) && marks.test(b));
}

/** Widens a match of the quotation's tokens over the punctuation that it opens and closes with. */
function withPunctuation(span: Span, { text: quote, tokens }: Piece, text: string): Span {
  let { start, end } = span;
  for (let at = (tokens[0]?.start ?? 0) - 1; at >= 0 && sameMark(quote.charAt(at), text.charAt(start - 1)); at--)
    start--;
  for (let at = tokens.at(-1)?.end ?? 0; at < quote.length && sameMark(quote.charAt(at), text.charAt(end)); at++) end++;
  return { start, end };
}

/** In `"It is not," she said, "safe"`, the "not" stands just before the word that the speech resumes with. */
function placeLiterally(whole: Piece, context: SearchContext): Placement | undefined {
  const found = placePieces([whole], context);
  if (!found || found.changes.length > 0) return found;
  const { start } = found.span;
  if (!/, ["“'‘]$/.test(context.text.slice(Math.max(0, start - 3), start))) return found;
  return placePieces([whole], { ...context, source: withoutAttributions(context.source) }) ?? found;
}

/**
 * Matches whole words only, so "safe" is never found inside "unsafe", nor just after "not".
 * `sentence` is the writer's sentence around the quotation, which may supply such a "not" itself.
 */
export function matchQuote(quote: string, source: SourceText, sentence = ''): QuoteMatch {
  const { text } = source;
  const trimmed = quote.trim();
  if (trimmed.length > MAX_QUOTE_LENGTH) return { kind: 'absent' };
  const whole = wholePiece(trimmed);
  if (!hasWords(whole)) return { kind: 'absent' };
  const split = splitPieces(trimmed);
  const isEdited =
    /[[…⋯]|\. ?\. ?\.|\((?:sic|emph)/.test(trimmed) && split.some(hasWords) && split.length <= MAX_PIECES;
  const pieces = isEdited ? split : [whole];
  const reach = Math.ceil(1.5 * trimmed.length) + MARKUP_ALLOWANCE + (pieces.length - 1) * MAX_ELIDED;
  const around = tokenize(sentence.replace(trimmed, ' ').slice(0, 1000));
  const effort = { left: MAX_COMPARISONS };

  let unfaithful: Placement | undefined;
  const likeliest = [];
  for (const window of likelyWindows(trimmed, source, reach)) {
    // A token at a window's edge may be part of a longer one.
    const tokens = tokenize(text, window).slice(window.start > 0 ? 1 : 0, window.end < text.length ? -1 : undefined);
    const context = { text, source: tokens, around, effort };
    const literal = placeLiterally(whole, context);
    if (literal?.changes.length === 0) {
      const span = withPunctuation(literal.span, whole, text);
      return { kind: text.slice(span.start, span.end) === trimmed ? 'exact' : 'normalized', span };
    }
    const edited = isEdited ? placePieces(pieces, context) : undefined;
    if (edited?.changes.length === 0) return { kind: 'elided', span: edited.span };
    const speech = withoutAttributions(withoutInterruptions(tokens));
    const joined = speech.length < tokens.length ? placePieces(pieces, { ...context, source: speech }) : undefined;
    if (joined?.changes.length === 0) return { kind: 'elided', span: joined.span };
    unfaithful ??= literal ?? edited ?? joined;
    if (likeliest.length < WINDOWS_SEARCHED_FOR_CLOSEST)
      likeliest.push(tokens, ...(speech.length < tokens.length ? [speech] : []));
    if (effort.left <= 0) break;
  }
  if (unfaithful) return { kind: 'altered', closest: unfaithful.span, changes: unfaithful.changes };

  const [closest] = likeliest
    .flatMap((tokens): Closest | [] => findClosest(pieces, tokens, around) ?? [])
    .sort((a, b) => b.likeness - a.likeness || a.changes.length - b.changes.length);
  if (!closest) return { kind: 'absent' };
  const inPunctuation = [{ source: text.slice(closest.span.start, closest.span.end), quote: trimmed }];
  return {
    kind: 'altered',
    closest: closest.span,
    changes: closest.changes.length > 0 ? closest.changes : inPunctuation,
  };
}

function show(words: string): string {
  const line = words.replace(/\s+/g, ' ');
  const half = MAX_SHOWN_LENGTH / 2;
  return `"${line.length > MAX_SHOWN_LENGTH ? `${line.slice(0, half)}…${line.slice(-half)}` : line}"`;
}

function describeChange({ source, quote }: WordChange): string {
  if (!source) return `the quotation adds ${show(quote)}`;
  if (!quote || quote === '...') return `the quotation leaves out ${show(source)}`;
  return `the source says ${show(source)}, the quotation says ${show(quote)}`;
}

/** One sentence without its full stop, such as: The source says "30 seconds", the quotation says "90 seconds" */
export function describeChanges(changes: WordChange[]): string {
  const parts = changes.slice(0, MAX_CHANGES_SHOWN).map(describeChange);
  if (changes.length > MAX_CHANGES_SHOWN) parts.push(`and ${changes.length - MAX_CHANGES_SHOWN} more`);
  return parts.join('; ').replace(/^t/, 'T');
}
