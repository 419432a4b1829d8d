import { posix } from 'node:path';
import { isContentWord, stemOf } from '../../../evidence/words.ts';
import { inlineCode, isCompound, keyOf, withoutAddresses, wordsIn } from '../checker/names.ts';
import type { DocSection } from '../checker/task.ts';
import { partsOf } from '../likeness.ts';
import type { Hunk } from './diff.ts';

/** How much each term tells. A name or a number is written with `=` before it, and the stem of a word without. */
export type Terms = Map<string, number>;

const WEIGHTS = {
  /** What went is what stale docs still say. */
  removed: 3,
  added: 2,
  /** On both sides of a changed line, such as the name whose value changed. */
  kept: 2,
  /** The function around the change, and the file's name. */
  holder: 1.5,
  /** The lines nearby, which hold the other members of a list that gained one. */
  nearby: 0.8,
};
const WORD_SHARE = 0.25;
const PLAIN_NAME_SHARE = 0.5;
const NUMBER = /(?<![\w.])\d[\d_,]*(?:\.\d+)*/g;

function raise(terms: Terms, term: string, weight: number): void {
  if (weight > (terms.get(term) ?? 0)) terms.set(term, weight);
}

const stemsIn = (text: string): string[] =>
  partsOf(text)
    .filter((word) => word.length > 2 && isContentWord(word))
    .map(stemOf);

/** Docs give in seconds what code gives in milliseconds. */
function numbersIn(text: string): string[] {
  const numbers = (text.match(NUMBER) ?? []).map((number) => number.replace(/[_,]/g, ''));
  return numbers.flatMap((number) => [number, number.replace(/000$/, '')]).filter((number) => !/^[01]?$/.test(number));
}

/** The terms of code, each with its share of the weight of the line that holds it. */
function termsOfCode(code: string): Terms {
  const terms: Terms = new Map();
  const quoted = new Set((code.match(/(["'`])[\w.-]+\1/g) ?? []).flatMap(wordsIn));
  for (const word of wordsIn(code).filter(({ length }) => length > 1)) {
    const isTelling = isCompound(word) || word.includes('-') || quoted.has(word);
    raise(terms, `=${keyOf(word)}`, isTelling ? 1 : PLAIN_NAME_SHARE);
  }
  for (const number of numbersIn(code)) raise(terms, `=${number}`, PLAIN_NAME_SHARE);
  for (const stem of stemsIn(code)) raise(terms, stem, WORD_SHARE);
  return terms;
}

const linesWith = (sign: string, { lines }: Hunk): string =>
  lines.flatMap((line) => (line.startsWith(sign) ? line.slice(1) : [])).join('\n');

export function termsOfHunk(hunk: Hunk): Terms {
  const terms: Terms = new Map();
  const [removed, added] = [termsOfCode(linesWith('-', hunk)), termsOfCode(linesWith('+', hunk))];
  for (const [term, share] of removed) raise(terms, term, share * (added.has(term) ? WEIGHTS.kept : WEIGHTS.removed));
  for (const [term, share] of added) raise(terms, term, share * WEIGHTS.added);
  const holder = `${hunk.header.replace(/^@@[^@]*@*/, '')} ${posix.parse(hunk.file).name}`;
  for (const [term, share] of termsOfCode(holder)) raise(terms, term, share * WEIGHTS.holder);
  for (const [term, share] of termsOfCode(linesWith(' ', hunk))) raise(terms, term, share * WEIGHTS.nearby);
  raise(terms, `=${posix.basename(hunk.file)}`, WEIGHTS.holder);
  if (hunk.formerly) raise(terms, `=${posix.basename(hunk.formerly)}`, WEIGHTS.removed);
  return terms;
}

/** The names on a hunk's removed lines. */
export const namesRemoved = (hunk: Hunk): string[] => wordsIn(linesWith('-', hunk));

/** A section's terms: 1 for those set as code or in its heading, and less for a word of its prose. */
export function termsOfSection({ text, headings, parts }: DocSection): Terms {
  const terms: Terms = new Map();
  const written = `${headings.at(-1) ?? ''}\n${withoutAddresses(text)}`;
  const examples = parts.flatMap((part) => (part.kind === 'example' ? part.text : []));
  const marked = [headings.at(-1) ?? '', ...inlineCode(text)];
  for (const word of marked.flatMap(wordsIn)) raise(terms, `=${keyOf(word)}`, 1);
  for (const word of examples.flatMap(wordsIn)) raise(terms, `=${keyOf(word)}`, 0.7);
  const words = wordsIn(written);
  for (const [index, word] of words.entries()) {
    if (isCompound(word) || word.includes('-')) raise(terms, `=${keyOf(word)}`, 0.7);
    // Prose writes `maxRetries` as "max retries".
    if (index > 0) raise(terms, `=${keyOf(`${words[index - 1]}${word}`)}`, 0.7);
  }
  for (const name of text.match(/[\w-]+\.\w{1,5}\b/g) ?? []) raise(terms, `=${name}`, 1);
  for (const number of numbersIn(written)) raise(terms, `=${number}`, 1);
  for (const stem of stemsIn(written)) raise(terms, stem, 1);
  return terms;
}
