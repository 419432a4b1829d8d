import type { Span } from '../../../schema/position.ts';

/** Spacing and Markdown's emphasis, which a model seldom copies exactly. */
const IGNORED = /[\s`*]/;
const WORD_CHARACTER = /[a-z\d]/i;

const bare = (text: string): string => text.replace(/[\s`*]+/g, '').replaceAll('’', "'");

/** Where the character stands that is the nth of the bare text. */
function placeOf(text: string, nth: number): number {
  let seen = 0;
  for (let at = 0; at < text.length; at++) if (!IGNORED.test(text.charAt(at)) && seen++ === nth) return at;
  return text.length;
}

const splitsWord = (text: string, at: number): boolean =>
  WORD_CHARACTER.test(text.charAt(at - 1)) && WORD_CHARACTER.test(text.charAt(at));

/** Takes in the other backtick of a piece of code that the span opens or closes. */
function withBackticks(text: string, { start, end }: Span): Span {
  return { start: text[start - 1] === '`' ? start - 1 : start, end: text[end] === '`' ? end + 1 : end };
}

const MAX_PLACES = 50;

/** Where a text has the quoted words. They must be whole, so "0 failed" is not found in "10 failed". */
export function findWords(text: string, quote: string): Span | undefined {
  const [whole, wanted] = [bare(text), bare(quote)];
  if (wanted === '') return undefined;
  let from = whole.indexOf(wanted);
  for (let tried = 0; from !== -1 && tried < MAX_PLACES; tried++) {
    const [start, end] = [placeOf(text, from), placeOf(text, from + wanted.length - 1) + 1];
    if (!splitsWord(text, start) && !splitsWord(text, end)) return withBackticks(text, { start, end });
    from = whole.indexOf(wanted, from + 1);
  }
  return undefined;
}
