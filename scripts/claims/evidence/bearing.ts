import { findFigures, sameFigure } from '../../evidence/figures.ts';
import { findWord } from '../../evidence/word-index.ts';
import { contentWords, isContentWord, splitWords } from '../../evidence/words.ts';
import { guessLanguage } from './language.ts';
import { indexOf, linesAround, type Quoted, type Stretch, textOf, widened } from './stretch.ts';

export interface ClaimText {
  text: string;
  /** The sentences around it, which say what it is about. */
  context?: string;
}

const LONGEST_LABEL = 3;
/** Words that begin with this many of the same letters count as one, since the stemmer knows only English. */
const SHARED_LETTERS = 5;
const LANGUAGE_SAMPLE = 500;
const REFERS_BACK = /^(?:it|its|they|their|he|his|she|her|this|that|these|those)\b/i;

/** The claim's content words that a text has too. */
export function sharedWords(claim: string, text: string): string[] {
  const theirs = [...new Set(contentWords(text))];
  const isAlike = (a: string, b: string): boolean =>
    a.length >= SHARED_LETTERS && !/\d/.test(a) && b.includes(a.slice(0, SHARED_LETTERS));
  return [...new Set(contentWords(claim))].filter((word) =>
    theirs.some((other) => other === word || isAlike(word, other) || isAlike(other, word)),
  );
}

/** The language of the text around a quote, which may be too short to tell by. */
export function languageAt({ source, span }: Stretch): string {
  const around = { start: Math.max(0, span.start - LANGUAGE_SAMPLE), end: span.end + LANGUAGE_SAMPLE };
  return guessLanguage(textOf({ source, span: around }));
}

function isInSameLanguage(claim: string, quoted: Quoted): boolean {
  const language = guessLanguage(claim);
  if (language !== languageAt(quoted) && language !== 'other') return false;
  if (language !== 'other') return true;
  const words = splitWords(claim).filter((word) => isContentWord(word) && !/^[\d\p{Lu}]/u.test(word));
  const known = words.filter((word) => findWord(word, indexOf(quoted.source)).length > 0);
  return known.length > words.length / 2;
}

/** Two different words of substance, or a whole line such as `appendonly no`. */
function isMoreThanAWord(quoted: Quoted): boolean {
  const words = textOf(quoted);
  if (new Set(contentWords(words)).size > 1) return true;
  const line = textOf({ ...quoted, span: linesAround(indexOf(quoted.source).text, quoted.span) });
  return line.trim() === words.trim() && new Set(splitWords(words.toLowerCase())).size > 1;
}

/** A menu item or a heading such as "Home page" states nothing, unless the claim is about those very words. */
function isLabel(claim: string, quoted: Quoted): boolean {
  const sentence = textOf(widened(quoted));
  if (splitWords(sentence).length > LONGEST_LABEL || !/^\p{Lu}[\p{L} ]+$/u.test(sentence)) return false;
  const isSetting = /^\p{Lu}\p{Ll}+\p{Lu}/u.test(sentence) || / (?:yes|no|on|off|true|false)$/i.test(sentence);
  return !isSetting && sharedWords(sentence, claim).length < contentWords(sentence).length;
}

function sharesAnything({ text, context }: ClaimText, quoted: Quoted): boolean {
  const sentence = textOf(widened(quoted));
  const subject = context && REFERS_BACK.test(text) ? `${context} ${text}` : text;
  if (sharedWords(subject, sentence).length > 0) return true;
  const stated = findFigures(text);
  return findFigures(sentence).some((figure) => stated.some((own) => sameFigure(own, figure)));
}

/** Why the quotes cannot be about the claim. One that can is enough, since others may give a heading or a date. */
export function bearingProblem(claim: ClaimText, quotes: Quoted[], isCalculated: boolean): string | undefined {
  const statements = quotes.filter((quoted) => isMoreThanAWord(quoted) && !isLabel(claim.text, quoted));
  if (statements.length === 0)
    return 'needs a quote from the source that shows it, and more than a word or a label. Quote the whole sentence or row.';
  const bears = (quoted: Quoted): boolean => sharesAnything(claim, quoted) || !isInSameLanguage(claim.text, quoted);
  if (isCalculated || statements.some(bears)) return undefined;
  return 'needs a quote about the claim, and these share no word with it. Add the sentence that names its subject, or answer "unsupported".';
}
