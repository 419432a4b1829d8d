import { wordSet } from '../characters.ts';
import { stemOf } from '../words.ts';
import type { Amount, DateParts, Figure, NumberFigure, Unit } from './figure.ts';
import { scaled } from './numerals.ts';
import { convert, isCount, isMoney, PERCENT } from './units.ts';

/** However coarsely a figure is written, a rounding further than this share of it is another figure. */
const MAX_ROUNDING = 0.1;
const ABOUT = 0.05;
/** "4,800" may round 4,812 without saying so. */
const SILENT_ROUNDING = 0.01;
/** Both sides of "120 m (390 ft)" were rounded. */
const CONVERSION = 0.02;
/** How far beyond "more than 100" a figure may lie, when it plainly counts the same thing and when it may not. */
const BEYOND_BOUND = { sameThing: 0.5, other: 0.1 };
/** A source has few figures this large, so one of the same size is the one meant. */
const SELDOM_BY_CHANCE = 1e6;
const LARGE_SUM = 1e4;

/** Plurals that may stand for a unit, in English or another language, where any other names what is counted. */
const LOOSE_UNITS = wordSet(`
  points degrees units bucks francs pesos seasons nights summers winters terms klicks clicks
  ans jours mois heures semaines secondes meses dias horas semanas anos minutos segundos metros toneladas litros`);
/** A unit that the table lacks, such as "kilojoules", still shows by its prefix. */
const PREFIXED_UNIT =
  /^(?:peta|tera|giga|mega|kilo|centi|milli|micro|nano)(?:met|lit|gram|joule|pascal|amp|calor|byte|bit|mole|newton|sievert)/;
const LARGEST_WARMING = 20;
const SIGNIFICANCE_LEVELS = [0.05, 0.01, 0.001];

function isEqual(a: number, b: number): boolean {
  return Object.is(a, b) || Math.abs(a / b - 1) <= 1e-12;
}

/** The worth of the last digit that is not a trailing zero. */
function roundness({ value, step }: Amount): number {
  let round = step;
  while (round >= 1 && round * 10 <= Math.abs(value) && Math.round(value / step) % ((round * 10) / step) === 0)
    round *= 10;
  return round;
}

export function countsSameThing(a: NumberFigure, b: NumberFigure): boolean {
  return a.noun !== undefined && b.noun !== undefined && stemOf(a.noun) === stemOf(b.noun);
}

/** A bare number takes its unit from a table's heading or an earlier word, but "25 people" is never 25%, nor 25 kg. */
function mayTakeUnit({ noun, readings, role, label }: NumberFigure, unit: Unit): boolean {
  // Nor does the number of "page 45" measure anything.
  if (role === 'name' && !label && unit.dimension !== 'time') return false;
  if (unit.dimension === 'percent') return !noun || noun.startsWith('point');
  // The 0.5 of "half of them" measures nothing.
  if (unit.dimension === 'clock' || unit.dimension === 'ratio' || readings[0].unit === PERCENT) return false;
  if (!noun || LOOSE_UNITS.has(noun) || PREFIXED_UNIT.test(noun)) return true;
  return !/^(?:[a-z]{2,}[^isu]s|people|children|men|women|staff)$/.test(noun);
}

/** Whether a bare number is the one that has a unit. A table of dollars gives "45 cents" as 0.45, and 25 basis points are "0.25 points". */
function isSameButForUnit({ value, unit }: Amount, bare: Amount, figure: NumberFigure): boolean {
  const [size, found] = [Math.abs(value), Math.abs(bare.value)];
  if (!unit || bare.unit) return false;
  const mayBeInBaseUnit = isMoney(unit) || unit.dimension === 'percent';
  return (isEqual(size, found) || (mayBeInBaseUnit && isEqual(size * unit.factor, found))) && mayTakeUnit(figure, unit);
}

/** A rise of 1.5 °C is one of 2.7 °F. */
function isSameWarming(stated: Amount, held: Amount): boolean {
  const [ours, theirs] = [stated.unit, held.unit];
  if (ours?.dimension !== 'temperature' || !theirs || ours === theirs || Math.abs(stated.value) > LARGEST_WARMING)
    return false;
  return Math.abs((held.value * theirs.factor) / ours.factor - stated.value) <= stated.step / 2;
}

function amountHolds(claim: NumberFigure, stated: Amount, source: NumberFigure, held: Amount): boolean {
  const [ours, theirs] = [stated.unit, held.unit];
  // A table writes its currency once, and "$2.48 million" rounds its 2,483,577.
  if (ours && isMoney(ours) && !theirs && Math.abs(held.value) >= LARGE_SUM && mayTakeUnit(source, ours))
    return amountHolds(claim, stated, source, { ...held, unit: ours });
  if (ours?.dimension !== theirs?.dimension)
    return ours ? isSameButForUnit(stated, held, source) : isSameButForUnit(held, stated, claim);
  const converted = ours && theirs && ours !== theirs ? convert(held.value, theirs, ours) : held.value;
  if (isSameWarming(stated, held)) return true;
  // "Fell 3%" and "-3%" agree, so a sign counts only in a temperature.
  if (ours?.dimension === 'temperature' && stated.value * converted < 0) return false;
  const [size, found] = [Math.abs(stated.value), Math.abs(converted)];
  const gap = Math.abs(found - size);
  if (isEqual(size, found)) return true;
  if (claim.hedge === 'under' && !ours && found < size && SIGNIFICANCE_LEVELS.includes(size)) return true;
  if (gap > BEYOND_BOUND.sameThing * size || source.role === 'name') return false;

  const rounds = (step: number): boolean => gap <= (step / 2) * (1 + 1e-9) && gap < MAX_ROUNDING * size;
  const isConverted =
    ours && theirs && !Number.isInteger(Math.log10(ours.factor / theirs.factor)) && ours.dimension !== 'time';
  if (isConverted && gap <= CONVERSION * size) return true;
  if (!claim.hedge)
    return rounds(stated.step) || (size >= 1000 && gap <= SILENT_ROUNDING * size && rounds(roundness(stated)));
  if (claim.hedge === 'about') return gap <= ABOUT * size || rounds(roundness(stated));
  if (found > size !== (claim.hedge === 'over')) return false;
  if (claim.hedge === 'nearly') return gap <= MAX_ROUNDING * size;
  return (
    ours !== undefined || size >= SELDOM_BY_CHANCE || countsSameThing(claim, source) || gap <= BEYOND_BOUND.other * size
  );
}

/** The source's amounts over the claim's own period: $10 a month is $120 a year, and is not $10 a year. */
function amountsFor({ rate, parts: ownParts }: NumberFigure, source: NumberFigure): Amount[] {
  const amounts = source.parts && !ownParts ? [...source.readings, ...source.parts] : source.readings;
  if (!rate || !source.rate || rate.unit === source.rate.unit) return amounts;
  const [ours, theirs] = [rate.unit, source.rate.unit];
  // "12 per 100,000" may be a year's as well, so a count speaks only against another count.
  if (isCount(ours) !== isCount(theirs)) return amounts;
  return ours.dimension === theirs.dimension ? amounts.map((one) => scaled(one, ours.factor / theirs.factor)) : [];
}

/** Whether the claim's figure has a unit and the source's has none, so that they can agree in their digits alone. */
export function lacksUnit(claim: Figure, source: Figure): boolean {
  const hasUnit = (figure: Figure): boolean => figure.kind === 'number' && figure.readings.some(({ unit }) => unit);
  return hasUnit(claim) && !hasUnit(source);
}

/** Whether the source has the claim's number in another unit of its kind: "5 mg" for "5 g", or "€20" for "$20". */
export function isInOtherUnit(claim: NumberFigure, source: Figure): boolean {
  if (source.kind !== 'number') return false;
  const [[stated], [held]] = [claim.readings, source.readings];
  if (!stated.unit || !held.unit || !isEqual(stated.value, held.value)) return false;
  return stated.unit.dimension === held.unit.dimension || (isMoney(stated.unit) && isMoney(held.unit));
}

/** Whether `held` says at least as much as `stated`, and nothing else. */
export function dateHolds(stated: DateParts, held: DateParts): boolean {
  const { year, lastYear = year } = stated;
  if (year !== undefined && lastYear !== undefined) {
    if (held.year === undefined || held.year < year || (held.lastYear ?? held.year) > lastYear) return false;
  }
  const agrees = (part: 'quarter' | 'month' | 'day'): boolean =>
    stated[part] === undefined || stated[part] === held[part];
  return agrees('quarter') && agrees('month') && agrees('day');
}

/** Python 3.1 is not Python 3.10, though the numbers are equal. */
function isOtherRelease(a: NumberFigure, b: NumberFigure): boolean {
  const [ours, theirs] = [a, b].map(({ text }) => Number(text.split('.')[1] ?? 0));
  return a.label !== undefined && a.label === b.label && a.readings[0].value === b.readings[0].value && ours !== theirs;
}

/** Whether a source's figure bears out a claim's, which may be rounder than it but not more exact. */
export function holds(claim: Figure, source: Figure): boolean {
  if (claim.kind === 'number' && source.kind === 'number') {
    // "Version 12" does not bear out "12 members".
    if (source.label && !source.noun && claim.role === 'figure' && claim.noun?.endsWith('s')) return false;
    if (isOtherRelease(claim, source)) return false;
    const amounts = amountsFor(claim, source);
    return claim.readings.some((stated) => amounts.some((held) => amountHolds(claim, stated, source, held)));
  }
  if (claim.kind === 'date' && source.kind === 'date') {
    return claim.readings.some((stated) => source.readings.some((held) => dateHolds(stated, held)));
  }
  // Four digits may be a year or a count.
  const [date, number] = claim.kind === 'date' ? [claim, source] : [source, claim];
  if (date === source && source.kind === 'date' && source.readings.some(({ year }) => String(year) === claim.text))
    return true;
  if (date.text.length !== 4 || number.kind !== 'number') return false;
  const count: NumberFigure = { ...date, kind: 'number', readings: [{ value: Number(date.text), step: 1 }] };
  return date === claim
    ? number.readings.some(({ value, unit }) => value === Number(date.text) && !isMoney(unit))
    : holds(number, count);
}
