import { wordSet } from '../../evidence/characters.ts';
import { isContentWord, splitWords } from '../../evidence/words.ts';

/** Common words, leaving out those that another of these languages uses as often. */
const COMMON_WORDS = Object.entries({
  en: wordSet(
    'the of and to is are were with that for by from has have had it its at on as than this be not was been they their which who would',
  ),
  de: wordSet('der die das und ist sind von mit für den dem im ein eine auf nicht wurde wurden hat um bei zu aus sich'),
  fr: wordSet('le les des du et est sont une dans pour sur au aux avec ont été qui pas ce'),
  es: wordSet('el los las del y es una por con para se fue su más'),
  pt: wordSet('os da dos em uma não com foi são ao pelo pela'),
  it: wordSet('il gli della delle dei di è sono nel nella che ha'),
  id: wordSet('yang dan dengan untuk dari pada tidak ini itu'),
  nl: wordSet('het een van zijn voor op niet werd naar ook'),
});
const ROMANCE_WORDS = wordSet('de la en un');
/** English has a stop word in nearly every sentence of this length. */
const WORDS_WITHOUT_ENGLISH = 10;

/** A guess at a text's language: its code, or "other". Plain letters count as English unless the words speak against it. */
export function guessLanguage(text: string): string {
  const words = splitWords(text).filter((word) => !/\d/.test(word));
  const latin = words.filter((word) => /\p{Script=Latin}/u.test(word));
  if (latin.length < words.length / 2) return 'other';
  // An acronym such as MIT is no common word.
  const lowered = latin.map((word) => (/^\p{Lu}\p{Ll}*$/u.test(word) ? word.toLowerCase() : word));
  // Nor is the "Los" of a name, so a capital counts only in English.
  const uncapitalised = [...lowered.slice(0, 1), ...latin.slice(1)];
  const counts = COMMON_WORDS.map(([code, common]) => ({
    code,
    count: (code === 'en' ? lowered : uncapitalised).filter((word) => common.has(word)).length,
  }));
  const [best] = counts.sort((a, b) => b.count - a.count);
  if (best?.count) return best.code;
  if (latin.some((word) => ROMANCE_WORDS.has(word) || /^\p{Ll}+[^ -~]/u.test(word))) return 'other';
  const prose = latin.filter((word) => /^\p{Ll}/u.test(word));
  return prose.length >= WORDS_WITHOUT_ENGLISH && lowered.every(isContentWord) ? 'other' : 'en';
}
