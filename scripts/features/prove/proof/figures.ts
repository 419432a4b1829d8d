import { dateFrom } from '../../../evidence/calc/dates.ts';
import { parse } from '../../../evidence/calc/parse.ts';
import * as real from '../../../evidence/calc/real.ts';
import type { Unit } from '../../../evidence/calc/units.ts';
import { quantity, type Value } from '../../../evidence/calc/value.ts';
import type { Figure, NumberFigure } from '../../../evidence/numbers/figure.ts';
import { UserError } from '../../../schema/errors.ts';

/** As many digits as a scanned figure is sure to keep. */
const SOUND_DIGITS = 15;

const decimalOf = (number: number): real.Real => real.fromDecimal(number.toPrecision(SOUND_DIGITS));

function amountOf({ text, readings: [{ value, step, unit }] }: NumberFigure): real.Real {
  const digits = /\d[\d,]*(?:\.\d+)?/.exec(text)?.[0].replaceAll(',', '') ?? '';
  if (digits.length > SOUND_DIGITS && Number(digits) === Math.abs(value))
    return real.fromDecimal(value < 0 ? `-${digits}` : digits);
  if (unit?.dimension !== 'percent') return decimalOf(value);
  // "A third" has no last digit, so it is as wide as the scanner says.
  return Number.isInteger(Number((value * 1e9).toPrecision(SOUND_DIGITS)))
    ? decimalOf(value * unit.factor)
    : real.spanning(decimalOf(value - step / 2).low, decimalOf(value + step / 2).low);
}

/** The calculator's unit for the words that end a figure. Money, and what the calculator lacks, is a plain number. */
function unitOf({ text, readings: [{ unit }] }: NumberFigure): Unit {
  if (unit?.dimension === 'percent') return { '%': 1 };
  if (!unit || unit.dimension === 'sterling') return {};
  const words = text.replace(/^\D*[\d.,]+/, '').split(/[\s-]+/);
  for (let first = 0; first < words.length; first++) {
    try {
      const tree = parse(`1 ${words.slice(first).join(' ')}`);
      if (tree.kind === 'measure') return tree.unit;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }
  return {};
}

const CURRENCIES = ['dollar', 'euro', 'sterling', 'yen or yuan', 'rupee'];

export function currencyOf(figure: Figure): string | undefined {
  const dimension = figure.kind === 'number' ? figure.readings[0].unit?.dimension : undefined;
  return CURRENCIES.find((currency) => currency === dimension);
}

/** A figure as an exact value. A year is a number, and a date that lacks its day has no value. */
export function exactValueOf(figure: Figure): Value | undefined {
  if (figure.kind === 'number') {
    const { value } = figure.readings[0];
    return Number.isFinite(value) ? quantity(amountOf(figure), unitOf(figure)) : undefined;
  }
  const [{ year, month, day, quarter, lastYear }, ...others] = figure.readings;
  if (year === undefined || others.length > 0) return undefined;
  if (month && day) return { kind: 'date', date: dateFrom(year, month, day) };
  return (month ?? quarter ?? lastYear) === undefined ? quantity(year) : undefined;
}
