import { sameFigure } from './figures.ts';
import type { Figure, NumberFigure } from './numbers/figure.ts';
import { CARDINAL_VALUES, readWords } from './numbers/numerals.ts';
import { scanFigures } from './numbers/scan.ts';
import { contentWords, isContentWord, splitWords } from './words.ts';

const cardinals = (least: number, most: number): string =>
  [...CARDINAL_VALUES].flatMap(([word, value]) => (value >= least && value <= most ? word : [])).join('|');
const DIGIT = `(?:${cardinals(0, 9)}|oh)`;
const BELOW_HUNDRED = `(?:(?:${cardinals(20, 90)})(?:[ -]${DIGIT})?|${cardinals(10, 19)})`;
const ROMAN_VALUES: Record<string, number> = { I: 1, V: 5, X: 10, L: 50, C: 100, D: 500, M: 1000 };

const numberIn = (words: string): number => readWords(words.replace(/^oh /i, ''), 0, false)?.readings[0].value ?? 0;

function fromRoman(numeral: string): number {
  const values = [...numeral].map((letter) => ROMAN_VALUES[letter] ?? 0);
  return values.reduce((sum, value, at) => sum + (value < (values[at + 1] ?? 0) ? -value : value), 0);
}

/** Spellings that the scanner of figures leaves alone, since a source seldom means a figure by them. */
const SPELLINGS: [RegExp, (whole: string, first: string, second: string) => string][] = [
  [/\p{Cf}/gu, () => ''],
  [
    new RegExp(`\\b(${cardinals(11, 20)}) (${BELOW_HUNDRED}|oh ${DIGIT})\\b`, 'gi'),
    (_, century, year) => String(100 * numberIn(century) + numberIn(year)),
  ],
  [
    new RegExp(`\\b(${BELOW_HUNDRED}|${DIGIT}) point((?: ${DIGIT})+)\\b`, 'gi'),
    (_, whole, places) => `${numberIn(whole)}.${splitWords(places).map(numberIn).join('')}`,
  ],
  [/\bzero\b/gi, () => '0'],
  [
    /(?<=\b(?:is|it|was|only|just|exactly|has|have|with) )one\b(?! (?:of|and|hundred|thousand|\w+illion)\b|-)/gi,
    () => '1',
  ],
  [/\b0x[\da-f]{1,12}\b/gi, (hexadecimal) => String(Number(hexadecimal))],
  // A shorter Roman numeral is as often part of a name: "World War II".
  [/\b[MDCLXVI]{4,15}\b/g, (numeral) => String(fromRoman(numeral))],
];

function respelled(text: string): string {
  return SPELLINGS.reduce((result, [pattern, write]) => result.replace(pattern, write), text);
}

const figuresIn = (text: string): Figure[] => scanFigures(text).filter(({ role }) => role !== 'name');

const plain = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/\bv(?=\d)/g, '');

/** The words with a space on each side. The 12 of "3.12" is no word of its own, and the 20 of "node20" is. */
function spaced(text: string): string {
  const parted = plain(text)
    .replace(/(?<=\d)[.,](?=\d)/g, ' _')
    .replace(/(?<=[a-z]{3})(?=\d)|(?<!\d )_/g, ' ');
  return ` ${parted.replace(/[^\p{L}\p{N}+#_]+/gu, ' ').trim()} `;
}

function isSameShare(percent: NumberFigure, fraction: NumberFigure): boolean {
  const [[a], [b]] = [percent.readings, fraction.readings];
  return a.unit?.dimension === 'percent' && !b.unit && b.value < 1 && Math.abs(a.value - 100 * b.value) < 1e-9;
}

function isSame(expected: Figure, written: Figure): boolean {
  if (expected.kind === 'date') return sameFigure(expected, written);
  // "In 2020" is no rounding of "about 2,000".
  if (written.kind === 'date') return expected.readings.some(({ value }) => String(value) === written.text);
  return sameFigure(expected, written) || isSameShare(expected, written) || isSameShare(written, expected);
}

/** "How many metres are in 1 km?" must name the amount, and asks for it in the unit of the answer. */
function asksToConvert(question: string, expected: NumberFigure, written: Figure): boolean {
  const [{ unit, value }] = expected.readings;
  if (!unit || written.kind !== 'number' || written.readings[0].value === value) return false;
  return [...question.matchAll(/\b(?:many|in|to|into) (?:degrees )?([\p{L}°]+)/giu)]
    .flatMap(([, word]) => scanFigures(`2 ${word}, 2 degrees ${word}`))
    .some((named) => named.kind === 'number' && named.readings[0].unit === unit);
}

/** The value's first number stands for it, as in "2.1 million in 2019"; with none, all of its dates do. */
function statesFigures(text: string, figures: Figure[]): boolean {
  const written = figuresIn(text);
  const number = figures.find((figure) => figure.kind === 'number');
  if (number) return written.some((other) => isSame(number, other) && !asksToConvert(text, number, other));
  return figures.every((date) => written.some((other) => isSame(date, other)));
}

/** The 2 of "2.0.2" is part of another number, though "20.11" is in "20.11.1". */
function holdsWords(text: string, expected: string): boolean {
  const words = spaced(expected);
  const pieces = spaced(text).split(words).slice(1);
  return pieces.some((after) => !/^ \d+ $/.test(words) || !/^_\d/.test(after));
}

/** Whether a text states a claim's short expected value, in any spelling of its words, numbers or dates. */
export function statesValue(written: string, expectedValue: string): boolean {
  const [text, expected] = [respelled(written), respelled(expectedValue).replace(/^one$/i, '1')];
  const figures = figuresIn(expected);
  if (figures.length > 0) return statesFigures(text, figures) || holdsWords(text, expected);

  const words = splitWords(expected);
  // Only its capitals tell "US" from "us", and vitamin A from "a".
  if (!words.some(isContentWord)) return words.length > 0 && words.every((word) => splitWords(text).includes(word));
  if (spaced(text).includes(spaced(expected))) return true;
  // "Gustave Eiffel" is not stated by "the Eiffel Tower": all of the value must be there.
  const inText = new Set(contentWords(plain(text)));
  return contentWords(plain(expected)).every((word) => inText.has(word));
}
