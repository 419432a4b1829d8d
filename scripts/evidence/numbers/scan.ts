import { readAmount } from './amounts.ts';
import { joinParts } from './compounds.ts';
import { MONTH_NAMES, readDate, readLoneMonth } from './dates.ts';
import { type Figure, type NumberFigure, readAt } from './figure.ts';
import { IMPLYING_WORDS, readImplied } from './implied-amounts.ts';
import type { Notation } from './notation.ts';
import { NUMBER_WORDS, scaled } from './numerals.ts';
import { startFinder } from './starts.ts';
import { PERCENT } from './units.ts';

const findStart = startFinder([...NUMBER_WORDS, ...MONTH_NAMES, ...IMPLYING_WORDS]);
const REST_OF_DIGITS = /\d*(?:[.,]\d+){0,8}/y;
const OTHER_DIGITS = /[０-９٠-٩۰-۹०-९·．，٫٬]/g;
const OTHER_POINT = /(?<=\p{Nd})[．٫](?=\p{Nd})/uy;
/** A full-width comma also parts clauses, so it groups only full-width digits in threes. */
const OTHER_COMMA = /(?<=(?<![０-９])[０-９]{1,3})，(?=[０-９]{3}(?![０-９]))|٬/y;
/** Some journals raise the decimal point, as in "2·5%". In "3·10⁶" it multiplies. */
const RAISED_POINT = /(?<=\d)·(?=\d)(?!10[\^⁻⁰¹²³⁴-⁹])/y;
const LONGEST_LINK = 12;

/** One character for one, so that spans stay true. */
function withAsciiDigits(text: string): string {
  return text.replace(OTHER_DIGITS, (digit, at: number) => {
    if (digit === '．' || digit === '٫') return readAt(OTHER_POINT, text, at) ? '.' : digit;
    if (digit === '，' || digit === '٬') return readAt(OTHER_COMMA, text, at) ? ',' : digit;
    if (digit === '·') return readAt(RAISED_POINT, text, at) ? '.' : digit;
    const code = digit.charCodeAt(0);
    return String((code >= 0x966 && code <= 0x96f ? code - 6 : code) & 0xf);
  });
}

/** Lets neighbours share what only one spells out: "5 to 10 million", "$5-10", "one in four". */
function link(first: NumberFigure, second: NumberFigure, between: string): void {
  const [[a], [b]] = [first.readings, second.readings];
  if (/^[ -](?:in|out of|of|per)(?: every)?[ -]$/.test(between) && !a.unit && !b.unit && a.value < b.value) {
    const share = { value: (100 * a.value) / b.value, step: b.value <= 10 ? 2 : 0.1, unit: PERCENT };
    first.readings.push(share);
    second.readings.push(share);
    if (first.hedge === 'about') second.hedge = first.hedge;
    if (!between.startsWith(' of') && second.role === 'minor') second.role = 'figure';
    return;
  }
  if (!/^(?: ?[-–—~至到] ?| to | and | or )$/.test(between) || (a.unit && b.unit && a.unit !== b.unit)) return;
  const scale = 10 ** (3 * Math.floor(Math.log10(Math.abs(b.value) || 1) / 3));
  const sharesScale = b.step >= 100 && a.step <= 1 && a.value * scale <= b.value;
  if (sharesScale || (b.unit && !a.unit)) {
    const shared = { ...scaled(a, sharesScale ? scale : 1), unit: a.unit ?? b.unit };
    first.readings = between === ' and ' ? [a, shared] : [shared, a];
  }
  if (a.unit && !b.unit && between !== ' and ') second.readings.unshift({ ...b, unit: a.unit });
}

const BRACKETED_LOSS = /([$€£])\((\d[\d,.]{0,20})\)(?= (?:thousand|[mb]illion))/g;

/** Accounts write a loss as "$(1.6) million". The text keeps its length. */
function withoutLossBrackets(text: string): string {
  return text.replace(BRACKETED_LOSS, '  $1$2');
}

/** Every number and date of a text in order, with those that are only part of a name. */
export function scanFigures(written: string, notation: Notation = {}, limit = Number.POSITIVE_INFINITY): Figure[] {
  const text = withoutLossBrackets(withAsciiDigits(written));
  const figures: Figure[] = [];
  let next = findStart(text, 0);
  while (next && figures.length < limit) {
    const { index, word } = next;
    let figure: Figure | undefined =
      readDate(text, index) ??
      readAmount(text, index, notation) ??
      readLoneMonth(text, index, word) ??
      readImplied(text, index, word.toLowerCase());
    if (!figure) {
      next = findStart(text, index + 1 + (readAt(REST_OF_DIGITS, text, index + 1)?.[0].length ?? 0));
      continue;
    }
    const previous = figures.at(-1);
    if (
      previous?.kind === 'number' &&
      figure.kind === 'number' &&
      figure.span.start - previous.span.end <= LONGEST_LINK
    ) {
      const whole = joinParts(text, previous, figure);
      if (whole) figures.pop();
      else link(previous, figure, text.slice(previous.span.end, figure.span.start));
      figure = whole ?? figure;
    }
    if (text !== written) figure.text = written.slice(figure.span.start, figure.span.end);
    figures.push(figure);
    next = findStart(text, Math.max(figure.span.end, index + 1));
  }
  return figures;
}
