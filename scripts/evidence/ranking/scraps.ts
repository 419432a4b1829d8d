import type { Span } from '../../schema/position.ts';
import type { SourceText } from '../source-text.ts';
import type { Term } from '../terms.ts';
import { endsAsProse, gapAfter, hasWord, layoutOf, textOf } from './layout.ts';

const MAX_LENGTH = 30;
const MAX_WORDS = 3;
const LONGEST_LABEL = 40;
const UNSPACED_WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]{2}/gu;

/** A few words that make no sentence, such as a menu's item, or no word at all, such as a page number. */
export function isScrap(index: number, source: SourceText): boolean {
  const { units, rows } = layoutOf(source);
  const { start, end } = units[index] as Span;
  if (end - start > MAX_LENGTH || rows.get(index)?.headings.length) return false;
  const text = textOf(index, source);
  if (!hasWord(text)) return true;
  const words = text.split(/\s+/).length + (text.match(UNSPACED_WORD)?.length ?? 0);
  return words <= (endsAsProse(text) ? MAX_WORDS - 1 : MAX_WORDS);
}

function isShortLine(index: number, source: SourceText): boolean {
  return !layoutOf(source).rows.has(index) && textOf(index, source).length <= LONGEST_LABEL;
}

/** A short line that may name what the next line gives. */
function isLabel(index: number, source: SourceText): boolean {
  if (gapAfter(index, layoutOf(source).units) === undefined || !isShortLine(index, source)) return false;
  const text = textOf(index, source);
  return hasWord(text) && !endsAsProse(text);
}

/** A title whose words the chosen text repeats, such as a person's name over their post. */
function isTitleOfChosen(index: number, source: SourceText, chosen: ReadonlySet<number>): boolean {
  if (!chosen.has(index + 1) || !isLabel(index, source)) return false;
  const title = textOf(index, source).replace(/^\P{L}+/u, '');
  return [...chosen].some((other) => textOf(other, source).includes(title));
}

/** A scrap and the neighbour with which it says something about the claim, or nothing when it is to be dropped. */
export function withPartner(index: number, source: SourceText, terms: Term[], chosen: ReadonlySet<number>): number[] {
  const wordsIn = (unit: number): string[] =>
    terms.filter(({ holders }) => holders.includes(unit)).map(({ word }) => word);
  /** "Capacity" over "41", or "Born" over "Leeds". A name over a few words is more likely a site's menu. */
  const isLabelAndValue = (label: number): boolean => {
    if (!isLabel(label, source) || !isShortLine(label + 1, source)) return false;
    const isFigure = /^\P{L}*\d/u.test(textOf(label + 1, source));
    if (isFigure) return wordsIn(label).length + wordsIn(label + 1).length > 0;
    return wordsIn(label).some((word) => /^\p{Ll}/u.test(word));
  };
  if (isLabelAndValue(index - 1)) return [index - 1, index];
  if (isLabelAndValue(index)) return [index, index + 1];
  const text = textOf(index, source);
  // A closing mark or a footnote's number belongs to the sentence on its line.
  if (chosen.has(index - 1) && source.text[(layoutOf(source).units[index] as Span).start - 1] !== '\n') return [index];
  if (!hasWord(text)) return [];
  const words = wordsIn(index).filter(hasWord);
  // A short sentence may turn the one before it: "It failed."
  if (endsAsProse(text)) return words.length > 0 || chosen.has(index - 1) ? [index] : [];
  if (words.length === 0) return isTitleOfChosen(index, source, chosen) ? [index] : [];
  const hasNewName = terms.some(
    ({ word, holders }) =>
      /^\p{Lu}/u.test(word) && holders.includes(index) && !holders.some((unit) => chosen.has(unit)),
  );
  return hasNewName || chosen.has(index + 1) ? [index] : [];
}
