import { contentWords } from '../../../evidence/words.ts';
import { partsOf } from '../likeness.ts';
import type { Quoted } from '../quotes.ts';
import { inlineCode, keyOf, withoutAddresses, wordsIn } from './names.ts';
import type { NumberedPart } from './task.ts';

/** A number that stands by itself, and is no piece of a name, a version or a path. */
const STATED_NUMBER = /(?<![\w.,/#:-])\d+(?:,\d{3})*(?:\.\d+)?(?![\d/-]|\.\w)/g;
const CODED_NUMBER = /0[xo][\da-f]+|\d[\d_]*(?:\.\d+)?(?:e\d+)?/gi;
const PRODUCT = /\d[\d_]*(?: ?(?:\*|<<) ?\d[\d_]*)+/g;
/** How many of the code's units make one of the text's: milliseconds, seconds, bytes or a share. */
const SCALES = [1, 60, 100, 1e3, 1024, 3600, 6e4, 86_400, 1e6, 2 ** 20, 36e5, 864e5, 1e9, 2 ** 30];

const numberOf = (written: string): number => Number(written.replace(/[_,]/g, ''));

function productOf(written: string): number {
  const [base = '', shift = '0'] = written.split('<<');
  return base.split('*').reduce((total, factor) => total * numberOf(factor), 2 ** numberOf(shift));
}

function numbersIn(code: string): number[] {
  const digits = code.match(/\d+/g) ?? [];
  return [
    ...[...(code.match(CODED_NUMBER) ?? []), ...digits].map(numberOf),
    ...(code.match(PRODUCT) ?? []).map(productOf),
  ];
}

/** The figures that a sentence or a row states. Those in a command or a call are its example's. */
function figuresOf({ written, kind }: NumberedPart): string[] {
  if (kind === 'example' || kind === 'heading') return [];
  const snippets = inlineCode(written).filter((code) => /[\s(=]/.test(code));
  const prose = snippets.reduce((text, code) => text.replace(code, ''), withoutAddresses(written));
  // Code seldom spells a zero or a one: they are what it starts from.
  return (prose.replace(/<[^<>]*>/g, ' ').match(STATED_NUMBER) ?? []).filter((figure) => !/^[01]$/.test(figure));
}

function isAmong(stated: number, coded: number[]): boolean {
  const isSame = (a: number, b: number): boolean => Math.abs(a - b) < 1e-9;
  return coded.some((own) => SCALES.some((scale) => isSame(stated * scale, own) || isSame(stated, own * scale)));
}

function termsOf(text: string): Set<string> {
  return new Set([...wordsIn(text).map(keyOf), ...contentWords(partsOf(text).join(' '))]);
}

/** Whether the lines have a word of the part or of its heading. */
export function bearsOn({ written, section }: NumberedPart, quoted: Quoted[]): boolean {
  const coded = termsOf(quoted.map(({ code }) => code).join('\n'));
  const stated = contentWords(partsOf(`${withoutAddresses(written)} ${section.headings.at(-1) ?? ''}`).join(' '));
  return stated.some((term) => term.length > 1 && coded.has(term));
}

/** The part's figures that the lines lack, and its names that all the code lacks. */
export function unshownIn(part: NumberedPart, quoted: Quoted[], calculated: string[]): string[] {
  const lines = quoted.flatMap(({ standing, code }) => (standing === 'prose' ? [] : code));
  const coded = numbersIn([...lines, ...calculated].join('\n'));
  const terms = termsOf(lines.join('\n'));
  const names = part.kind === 'example' ? [] : (part.unknown ?? []);
  return [
    ...figuresOf(part).filter((figure) => !isAmong(numberOf(figure), coded)),
    ...names.filter((name) => !terms.has(keyOf(name))),
  ];
}
