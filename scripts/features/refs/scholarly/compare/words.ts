import { fold } from '../../../../evidence/characters.ts';
import { plainText } from '../markup.ts';

/** Far above any real title, name or reference; it bounds the comparisons. */
const MAX_LENGTH = 2000;
const GREEK = 'αβγδεζηθικλμνξοπρστυφχψω';
const GREEK_NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi psi omega'.split(
    ' ',
  );
const TEX_ACCENT = /\\(?:["'`^~=.]|[cuvHkrdb](?=[{ ])) ?/g;
const TEX_STYLE =
  /\\(?:text[a-z]{0,12}|math[a-z]{0,4}|emph|em|it|bf|rm|sc|mbox|boldsymbol|ensuremath|operatorname)\b|\\var(?=[a-z])/g;

/** Without TeX, tags or entities, and with case kept. */
export function unmarked(text: string): string {
  return plainText(text.slice(0, MAX_LENGTH))
    .replace(TEX_ACCENT, '')
    .replace(TEX_STYLE, '')
    .replace(/[{}$\\]/g, '');
}

/** The words of a title, name or venue, whatever its case, accents, markup and punctuation. */
export function wordsOf(text: string): string[] {
  const folded = fold(unmarked(text))
    .replace(/['’ʼ`´]/g, '')
    .replaceAll('&', ' and ')
    .replace(/(?<![α-ω])[α-ω](?![α-ω])/g, (letter) => ` ${GREEK_NAMES[GREEK.indexOf(letter)] ?? letter} `);
  return folded.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** Whether one text is in the Latin script and the other is not, so that a difference says nothing. */
export function differInScript(a: string, b: string): boolean {
  const isLatin = (text: string): boolean =>
    (text.match(/\p{sc=Latin}/gu)?.length ?? 0) * 2 > (text.match(/\p{L}/gu)?.length ?? 0);
  return isLatin(a) !== isLatin(b);
}
