import { diffArrays } from 'diff';
import type { Prose } from '../../../documents/prose.ts';
import type { Span } from '../../../schema/position.ts';
import type { Edit } from './edits.ts';

/** A word, a number, a sign or a run of white space. */
export interface Token extends Span {
  text: string;
}

const TOKEN =
  /\s+|[$€£¥]?\d+(?:[.,]\d+)*%?|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{M}])+|./gsu;
const MARKER = / ?[[【](?:\d[\d,;–— -]{0,60}|[\^@][^[\]]{1,100})[\]】]/g;
const MAX_DIFFERENCES = 400;

export function tokenize(text: string, offset = 0): Token[] {
  return [...text.matchAll(TOKEN)].map(({ 0: token, index }) => ({
    text: /^\s/.test(token) ? ' ' : token,
    start: offset + index,
    end: offset + index + token.length,
  }));
}

export function withoutMarkers(text: string): string {
  return text.replace(MARKER, '');
}

/** The tokens of a stretch of prose, without its citation markers, which no rewording may touch. */
export function wordsOf({ text }: Prose, { start, end }: Span): Token[] {
  const words = text.slice(start, end);
  const masked = words.replace(MARKER, ({ length }) => '\0'.repeat(length));
  return tokenize(masked, start).filter((token) => token.text !== '\0');
}

/** The tokens that two lists share, in pairs and in order; undefined when they differ too much to compare. */
export function align(ours: Token[], theirs: Token[]): [Token, Token][] | undefined {
  const texts = (tokens: Token[]): string[] => tokens.map(({ text }) => text);
  let [a, b] = [0, 0];
  return diffArrays(texts(ours), texts(theirs), { maxEditLength: MAX_DIFFERENCES })?.flatMap(
    ({ added, removed, count }) => {
      const pairs =
        added || removed ? [] : ours.slice(a, a + count).map((token, at) => [token, theirs[b + at]] as [Token, Token]);
      if (!added) a += count;
      if (!removed) b += count;
      return pairs;
    },
  );
}

/** As many words as before replace them one for one, so that each keeps its emphasis or link. */
function wordByWord(from: string, edit: Edit): Edit[] {
  const ours = tokenize(from.slice(edit.span.start, edit.span.end), edit.span.start);
  const theirs = tokenize(edit.replacement);
  const isParallel =
    ours.length === theirs.length && ours.every(({ text }, at) => (text === ' ') === (theirs[at]?.text === ' '));
  if (!isParallel) return [edit];
  return ours.flatMap(({ text, ...span }, at) => (text === ' ' ? [] : { span, replacement: theirs[at]?.text ?? '' }));
}

/**
 * The fewest edits of whole words that turn `from` into `to`. A dropped word takes one of its two spaces with it,
 * and `keep` says which stays.
 */
export function differences(from: string, to: string, keep: 'before' | 'after'): Edit[] | undefined {
  const words = (text: string): Token[] => [
    ...tokenize(text).filter((token) => token.text !== ' '),
    { text: '', start: text.length, end: text.length },
  ];
  let [ourEnd, theirEnd] = [0, 0];
  return align(words(from), words(to))?.flatMap(([ours, theirs]) => {
    const span = { start: ourEnd, end: ours.start };
    let replacement = to.slice(theirEnd, theirs.start);
    [ourEnd, theirEnd] = [ours.end, theirs.end];
    if (from.slice(span.start, span.end) === replacement) return [];
    for (const side of keep === 'before' ? ['before', 'after'] : ['after', 'before']) {
      if (span.start === span.end) break;
      if (side === 'before' && from[span.start] === ' ' && replacement.startsWith(' ')) {
        span.start++;
        replacement = replacement.slice(1);
      } else if (side === 'after' && from[span.end - 1] === ' ' && replacement.endsWith(' ')) {
        span.end--;
        replacement = replacement.slice(0, -1);
      }
    }
    return wordByWord(from, { span, replacement });
  });
}
