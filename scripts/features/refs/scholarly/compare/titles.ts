import { contentWords } from '../../../../evidence/words.ts';
import { unmarked, wordsOf } from './words.ts';

const STATUS_PREFIX = /^\[?(?:retracted|withdrawn)(?: article| chapter)?[:\]] ?/i;
const SUBTITLE = /[:?!.：] | [-–—]{1,3} |[—：]| [([]/;
/** Shorter than this, a title can stand inside a longer text by chance. */
const DISTINCT_LETTERS = 20;

/** British and American spellings, brought to one form that need not be either. */
function respelled(word: string): string {
  if (word.length < 5) return word;
  return word
    .replace(/([iy])s(?=e|ing|ation)/g, '$1z')
    .replace(/our/g, 'or')
    .replace(/[ao]e/g, 'e')
    .replace(/ll/g, 'l')
    .replace(/([tb])re(?=s?$)/, '$1er');
}

function titleWords(title: string): string[] {
  return wordsOf(title.replace(STATUS_PREFIX, '')).map(respelled);
}

/** Spaces go too, since "pre-training", "pre training" and "pretraining" are one word. */
function keyOf(title: string): string {
  return titleWords(title)
    .filter((word, at) => at > 0 || !/^(?:the|an?)$/.test(word))
    .join('')
    .replace(/[ao]e/g, 'e')
    .replace(/ll/g, 'l');
}

/** The title, and what is left of it without its subtitle or without a short name before a colon. */
function partsOf(title: string): string[] {
  const [main = '', ...rest] = unmarked(title).replace(STATUS_PREFIX, '').split(SUBTITLE);
  const subtitle = keyOf(rest.join(' '));
  return [keyOf(title), keyOf(main), ...(subtitle.length >= DISTINCT_LETTERS ? [subtitle] : [])];
}

export function isSameTitle(cited: string, listed: string): boolean {
  const [a, b] = [keyOf(cited), keyOf(listed)];
  if (!a || !b) return false;
  const cut = /\.\.\.|…/.exec(cited);
  const start = cut ? keyOf(cited.slice(0, cut.index)) : '';
  return (
    partsOf(listed).includes(a) ||
    partsOf(cited).includes(b) ||
    (start.length >= DISTINCT_LETTERS && b.startsWith(start))
  );
}

/** Whether a whole reference holds the title, for when its parts were told apart wrongly or not at all. */
export function holdsTitle(reference: string, title: string): boolean {
  const key = keyOf(title);
  return key.length >= DISTINCT_LETTERS && keyOf(reference).includes(key);
}

export function termsOf(text: string): Set<string> {
  return new Set(contentWords(titleWords(text).join(' ')));
}

/** From 0 to 1: the share of their words that two titles have in common. */
export function titleLikeness(a: string, b: string): number {
  const [first, second] = [termsOf(a), termsOf(b)];
  return (2 * [...first].filter((term) => second.has(term)).length) / (first.size + second.size || 1);
}

/** The share of a title's words that a text of any length holds. */
export function shareIn(title: string, text: string): number {
  const held = new Set(contentWords(text));
  const terms = contentWords(unmarked(title));
  return terms.filter((term) => held.has(term)).length / (terms.length || 1);
}
