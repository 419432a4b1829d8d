import { dateText } from '../../evidence/calc/dates.ts';
import { childrenOf, type Expression, walk } from '../../evidence/calc/syntax.ts';
import { findFigures } from '../../evidence/figures.ts';
import { holds } from '../../evidence/numbers/compare.ts';
import type { Amount, Figure, Unit } from '../../evidence/numbers/figure.ts';
import { isClose, SCALES } from './amounts.ts';

export type Literal = Extract<Expression, { kind: 'literal' }>;

/** The figures that a calculation may start from, and the scales that their tables declare. */
export interface Known {
  figures: Figure[];
  scales: number[];
}

/** A number of a calculation that is a known figure. `scales` are what it may be counted in: 1e9 for the 4.8 of "4.8 billion". */
export interface Input {
  literal: Literal;
  scales: number[];
  /** Whether the source writes the scale beside the number. */
  isScaled?: boolean;
  unit?: Unit;
}

/** Halves, quarters, the calendar and the clock, and factors between units. */
const FACTORS = [2, 4, 7, 8, 12, 24, 30, 52, 60, 360, 365, 365.25, 366, 1024, 3600];
const UNIT_FACTORS = [1.609344, 2.54, 0.3048, 3.28084, 2.20462, 0.453592, 3.78541, 2.47105, 0.404686, 1.852, 3.6];
const UNIT_FACTOR_ROUNDING = 0.006;
/** Functions whose last argument counts places or periods. */
const TAKES_COUNT = /^(?:round|floor|ceil|cagr|compound|root|pow)$/;

export function numberOf({ value }: Literal): number {
  return value.kind === 'number' ? value.amount.low.valueOf() : Number.NaN;
}

export function isPowerOfTen(value: number): boolean {
  return isClose(10 ** Math.round(Math.log10(value)), value);
}

function amountsOf(figure: Figure): Amount[] {
  if (figure.kind === 'number') return [...figure.readings, ...(figure.parts ?? [])];
  return figure.readings.flatMap(({ year, day }) => [year, day].flatMap((value) => (value ? { value, step: 1 } : [])));
}

/** The known figure that a literal is, as it is written or in another scale. */
export function inputFor(literal: Literal, known: Known): Input | undefined {
  if (literal.value.kind === 'date') {
    const [date] = findFigures(dateText(literal.value.date));
    const dates = known.figures.filter(({ kind }) => kind === 'date');
    // A page gives the year once, and then only days and months.
    const isDay = (other: Figure): boolean => other.kind === 'date' && other.readings[0].day !== undefined;
    const isKnown = date && dates.some((other) => isDay(other) && holds(other, date));
    return isKnown ? { literal, scales: [] } : undefined;
  }
  const typed = numberOf(literal);
  const matches = known.figures.flatMap(amountsOf).flatMap(({ value, step, unit }): Omit<Input, 'literal'> | [] => {
    const size = Math.abs(value);
    const isPercent = unit?.dimension === 'percent';
    if (isPercent && isClose(size / 100, typed)) return { scales: [], unit: undefined };
    const tabled = isPercent || step > 1 ? [] : known.scales;
    if (isClose(size, typed)) return { scales: tabled, unit };
    if (tabled.some((scale) => isClose(size * scale, typed))) return { scales: [], unit };
    // Only a figure that is written with a scale may lose it: 1 is not "1,000".
    const scale = step > 1 ? SCALES.find((one) => isClose(typed * one, size)) : undefined;
    return scale ? { scales: [scale], isScaled: true, unit } : [];
  });
  const [first] = matches;
  return first && { ...first, literal, scales: matches.flatMap(({ scales }) => scales) };
}

function termsIn(node: Expression): number {
  if (node.kind === 'binary' && node.operator === '+') return termsIn(node.left) + termsIn(node.right);
  return 1;
}

/**
 * Whether a literal is a plain constant where it stands. A constant may scale a figure, but is added only
 * as the whole of a share (`1 - 0.3`, `100 - 31`), since any figure can be reached by adding small numbers.
 */
export function isConstant(literal: Literal, root: Expression): boolean {
  const value = numberOf(literal);
  const parentOf = (child: Expression): Expression | undefined =>
    walk(root).find((node) => childrenOf(node).includes(child));
  const holder = parentOf(literal);
  const node = holder?.kind === 'measure' || holder?.kind === 'negate' ? holder : literal;
  const parent = parentOf(node);
  if (value === 0) return true;
  if (parent?.kind === 'call') return TAKES_COUNT.test(parent.name) && parent.args.at(-1) === node && value <= 12;
  if (parent?.kind !== 'binary') return false;
  const other = parent.left === node ? parent.right : parent.left;
  if (parent.operator === '+' || parent.operator === '-')
    return (value === 1 || value === 100) && (other.kind !== 'literal' || numberOf(other) <= value);
  const isExponent = (part: Expression): boolean => {
    const above = parentOf(part);
    return above?.kind === 'binary' && above.operator === '^' && above.right === part;
  };
  if (isExponent(node) || isExponent(parent)) return value <= 12;
  if (parent.operator === '/' && parent.right === node && termsIn(other) === value) return true;
  const isUnitFactor = UNIT_FACTORS.some((factor) => Math.abs(value / factor - 1) < UNIT_FACTOR_ROUNDING);
  return isPowerOfTen(value) || FACTORS.includes(value) || isUnitFactor;
}
