import { countsSameThing, holds } from './numbers/compare.ts';
import type { Figure, NumberFigure } from './numbers/figure.ts';
import { scanFigures } from './numbers/scan.ts';
import { convert } from './numbers/units.ts';

/** What a text allows a value to be, in the unit of the last of its `ends`. */
interface Bound {
  ends: NumberFigure[];
  low: number;
  high: number;
}

const THROUGH = /^(?: ?[-–—] ?| to )$/;
/** The scanner reads "no more than" as one hedge, and misses the "no" before any other. */
const DENIED = /\b(?:no|not|never) (?!more than)(?:\w+ ){1,2}$/i;
const OR_LESS = /^(?: \w+)? or (?:less|fewer)\b/;

const numbersIn = (text: string): NumberFigure[] =>
  scanFigures(text).flatMap((figure) => (figure.kind === 'number' && figure.role !== 'name' ? figure : []));

function amountOf({ readings: [own] }: NumberFigure, { readings: [{ unit }] }: NumberFigure): number {
  const isConvertible = own.unit && unit && own.unit.dimension === unit.dimension;
  return isConvertible && own.unit ? convert(own.value, own.unit, unit) : own.value;
}

function rangeOf(first: NumberFigure, last: NumberFigure, text: string): Bound[] {
  const [before, between] = [text.slice(0, first.span.start), text.slice(first.span.end, last.span.start)];
  // "From 100 to 200" states both ends.
  const isRange = between === ' and ' ? /\bbetween $/i.test(before) : THROUGH.test(between) && !/from $/i.test(before);
  // In "between 5 and 10 million", the reading that shares the scale is the second.
  const shared = between === ' and ' ? first.readings.at(-1) : undefined;
  const [low, high] = [amountOf(shared ? { ...first, readings: [shared] } : first, last), amountOf(last, last)];
  return isRange && low < high ? [{ ends: [first, last], low, high }] : [];
}

function limitOf(figure: NumberFigure, text: string): Bound[] {
  const hedge = OR_LESS.test(text.slice(figure.span.end)) ? 'under' : figure.hedge;
  if (hedge !== 'over' && hedge !== 'under') return [];
  const isFloor = (hedge === 'over') !== DENIED.test(text.slice(0, figure.span.start));
  const { value } = figure.readings[0];
  return [{ ends: [figure], low: isFloor ? value : -Infinity, high: isFloor ? Infinity : value }];
}

/** The figures that may be what a bound is about. One that plainly counts the same thing puts the others out. */
function candidatesFor(figure: NumberFigure, held: NumberFigure[]): NumberFigure[] {
  const dimensionOf = ({ readings }: NumberFigure): string | undefined => readings[0].unit?.dimension;
  const alike = held.filter((other) => dimensionOf(other) === dimensionOf(figure));
  const same = alike.filter((other) => countsSameThing(figure, other));
  if (same.length > 0) return same;
  return alike.length > 0 ? alike : held.filter((other) => !dimensionOf(other) && !other.noun);
}

function isMet({ ends, low, high }: Bound, held: NumberFigure[]): boolean {
  const last = ends.at(-1) as NumberFigure;
  return candidatesFor(last, held).some((other) => {
    const value = amountOf(other, last);
    // "Under 183,000" may be 5.
    const isOpen = (other.hedge === 'under' && low > -Infinity) || (other.hedge === 'over' && high < Infinity);
    return !isOpen && low <= value && value <= high;
  });
}

/** The figures that a text gives as a bound, a range or an estimate, and that a figure of `known` satisfies. */
export function satisfiedFigures(text: string, known: string[]): Figure[] {
  const [stated, held] = [numbersIn(text), known.flatMap(numbersIn)];
  const bounds = stated.flatMap((figure, at) => {
    const next = stated[at + 1];
    return [...limitOf(figure, text), ...(next ? rangeOf(figure, next, text) : [])];
  });
  const estimates = stated.filter(({ hedge }) => hedge === 'about' || hedge === 'nearly');
  return [
    ...bounds.filter((bound) => isMet(bound, held)).flatMap(({ ends }) => ends),
    ...estimates.filter((figure) => held.some((other) => holds(figure, other))),
  ];
}
