import { wordSet } from '../../evidence/characters.ts';
import { splitWords } from '../../evidence/words.ts';

/** Common words, leaving out those that another of these languages uses as often. */
const COMMON_WORDS = Object.entries({
  en: wordSet('the of and to is are were with that for by from has have had it its at on as than this be not'),
  de: wordSet('der die das und ist sind von mit für den dem im ein eine auf nicht wurde wurden hat um bei zu aus'),
  fr: wordSet('le les des du et est sont une dans pour sur au aux avec ont été qui pas ce'),
  es: wordSet('el los las del y es una por con para se fue su más'),
  pt: wordSet('os da dos em uma não com foi são ao pelo pela'),
  it: wordSet('il gli della delle dei di è sono nel nella che ha'),
  nl: wordSet('het een van zijn voor op niet werd naar ook'),
});
const ROMANCE_WORDS = wordSet('de la en un');
/** English has one of its common words in nearly every sentence of this length. */
const WORDS_WITHOUT_ENGLISH = 8;

/** A guess at a text's language: its code, or "other". A short text in plain letters counts as English. */
export function languageOf(text: string): string {
  const words = splitWords(text).filter((word) => !/\d/.test(word));
  const latin = words.filter((word) => /\p{Script=Latin}/u.test(word));
  if (latin.length < words.length / 2) return 'other';
  const lowered = latin.map((word, at) => (at === 0 ? word.toLowerCase() : word));
  const counts = COMMON_WORDS.map(([code, common]) => ({
    code,
    count: lowered.filter((word) => common.has(word)).length,
  }));
  const [best] = counts.sort((a, b) => b.count - a.count);
  if (best?.count) return best.code;
  const isForeign = lowered.some((word) => ROMANCE_WORDS.has(word) || /^\p{Ll}*[^ -~]/u.test(word));
  return isForeign || latin.length >= WORDS_WITHOUT_ENGLISH ? 'other' : 'en';
}
