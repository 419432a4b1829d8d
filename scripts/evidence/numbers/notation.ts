import { languageOf } from '../language.ts';

/** How a text writes its numbers. What it does not show is left out. */
export interface Notation {
  /** Decides whether "1.250" and "1,250" are 1250 or 1.25. It is `either` in a text that mixes the two ways. */
  decimalMark?: '.' | ',' | 'either';
  /** "Billion" is a million millions. */
  longScale?: boolean;
}

/** Spanish is absent, since its countries differ. */
const BY_LANGUAGE: Record<string, Notation> = {
  English: { decimalMark: '.' },
  German: { decimalMark: ',', longScale: true },
  French: { decimalMark: ',', longScale: true },
  Italian: { decimalMark: ',' },
  Portuguese: { decimalMark: ',' },
  Dutch: { decimalMark: ',' },
};

/** Amounts that can be read in one way only. A bare "3.5" may be a section or a version, and "3,5" a list. */
const SHOWS_MARK = {
  '.': /\d,\d{3}(?:,\d{3}|\.\d)|\d\.\d\d? ?(?:%|Prozent|[Mm]i[lo]|Mrd)/,
  ',': /\d\.\d{3},\d|(?<![\d.])\d{1,3}\.\d{3}\.\d{3}(?!\.?\d)|\d,\d\d? ?(?:%|[mb]illion)/,
};
/** One word may be a name or a loan: "Van Gogh", "per day". */
const LEAST_WORDS = 2;

/** The language in which a text's numbers are read, when the text shows it plainly. */
export function languageOfNumbers(text: string): string | undefined {
  return languageOf(text, LEAST_WORDS);
}

/** A text's notation, by its own language or else by `fallback`. Its numbers can cast doubt on either. */
export function notationOf(text: string, fallback?: string): Notation {
  const notation = BY_LANGUAGE[languageOfNumbers(text) ?? fallback ?? ''] ?? {};
  const showsComma = notation.decimalMark !== ',' && SHOWS_MARK[','].test(text);
  const showsPoint = notation.decimalMark === ',' && SHOWS_MARK['.'].test(text);
  return showsComma || showsPoint ? { ...notation, decimalMark: 'either' } : notation;
}
