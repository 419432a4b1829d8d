import { overlaps } from '../../../documents/positions.ts';
import { operate } from '../../../evidence/calc/operators.ts';
import * as real from '../../../evidence/calc/real.ts';
import { convert, isPlain } from '../../../evidence/calc/units.ts';
import { expectKind, type Quantity, quantity, type Value } from '../../../evidence/calc/value.ts';
import type { Figure, NumberFigure } from '../../../evidence/numbers/figure.ts';
import { scanFigures } from '../../../evidence/numbers/scan.ts';
import type { Span } from '../../../schema/position.ts';
import { oneLine } from '../../../schema/text.ts';
import { BrokenRule } from './faults.ts';
import { currencyOf, exactValueOf } from './figures.ts';
import type { Cell, Fact } from './schema.ts';

/** The source is read this far around a quote, so that a quote cannot cut off a "million" or a "± 3". */
const CONTEXT = 80;
const SCALES = { thousand: '1e3', million: '1e6', billion: '1e9' };
/** Stands for "no upper bound" after "more than". */
const FAR = real.fromDecimal('1e9');
const HAIR = real.fromDecimal('1e-18');

const PLUS_MINUS = /^[ ,(]{0,3}(?:±|\+\/?[-−]|plus or minus) ?$/i;
const INTERVAL = /^[^.\d]{0,30}(?:\d\d ?% ?)?(?:\bCI|\bUI|interval|\brange)\b[^.\d]{0,12}$/i;
const THROUGH = /^(?: ?[-–—] ?| to )$/;

/** "Rate (%)" and "% of votes", but not "Top 10%". */
const SHARE_HEADING = /(?<!\d ?)(?:%|\bper ?cent(?:age)?\b)/i;

/** After these, "5 to 7" is a change and not a range. */
const MOVEMENT = /\b(?:from|by|up|down|rose|fell|grew|(?:in|de)creased|climbed|dropped|jumped|gained) $/i;

/** `margin` on either side of `centre`, in the centre's unit when the margin has none. */
export function widen(centre: Value, margin: Value): Quantity {
  const [a, b] = [expectKind('number', centre), expectKind('number', margin)];
  const isRelative = b.unit['%'] && !a.unit['%'];
  const { amount, unit } = isRelative ? expectKind('number', operate('*', a, b)) : b;
  const radius = real.absolute(isPlain(unit) || isPlain(a.unit) ? amount : convert(amount, unit, a.unit)).high;
  return quantity(real.spanning(a.amount.low.sub(radius), a.amount.high.add(radius)), isPlain(a.unit) ? unit : a.unit);
}

function pickFigure(figures: Figure[], pick: string | undefined): Figure {
  const written = figures.map(({ text }) => `"${oneLine(text)}"`).join(', ');
  const bare = (text: string): string => text.replace(/[^\d.]/g, '') || text.toLowerCase();
  const stated = figures.filter(({ role }) => role !== 'name');
  const [figure, ...others] = pick
    ? figures.filter(({ text }) => bare(text) === bare(pick))
    : stated.length > 0
      ? stated
      : figures;
  const exact = pick && figures.find(({ text }) => text === pick);
  if (exact) return exact;
  if (figure && others.every(({ text }) => text === figure.text)) return figure;
  if (figures.length === 0)
    throw new BrokenRule('proof-value-unclear', 'Its words hold no figure. Quote the words that do.');
  if (figure)
    throw new BrokenRule('proof-value-unclear', `Its words hold several figures: ${written}. Name one as "pick".`);
  throw new BrokenRule('proof-typed-value', `"${pick}" is not among the figures of its words: ${written}.`);
}

/** What "about", "more than" and the like leave open. "About 1,200" is taken to be rounded, and within 5%. */
function hedged(value: Quantity, { hedge, readings }: NumberFigure, before: string): Quantity {
  const { amount, unit } = value;
  const size = real.absolute(amount);
  if (hedge === 'about' || hedge === 'nearly') {
    const [{ value: number, step }] = readings;
    const zeros = /0*$/.exec(Math.round(number / step).toFixed())?.[0].length ?? 0;
    const radius = Math.min((step * 10 ** zeros) / 2, Math.abs(number) / 20) || 0;
    return widen(value, quantity(real.fromDecimal(radius.toPrecision(3))));
  }
  if (!hedge) return value;
  const gap = /at least|at most|up to|not? more than|[≤≥]/i.test(before) ? real.ZERO : real.multiply(size, HAIR);
  const far = real.multiply(real.add(size, real.ONE), FAR);
  const bounds =
    hedge === 'over'
      ? [real.add(amount, gap), far]
      : [real.subtract(amount, gap), amount.low.gt(0) ? real.ZERO : real.negate(far)];
  return quantity(real.spanning(...bounds.map(({ low }) => low)), unit);
}

/** The value as a range, where the source states its uncertainty next to it. */
function withUncertainty(value: Quantity, figure: NumberFigure, figures: Figure[], text: string): Quantity {
  const between = (a: Figure, b: Figure): string => text.slice(a.span.end, b.span.start);
  const numbers = figures.filter((other) => other.kind === 'number');
  const at = numbers.indexOf(figure);
  const [previous, next] = [numbers[at - 1], numbers[at + 1]];
  const amountIn = (other: Figure): Quantity => expectKind('number', exactValueOf(other));
  const lead = (other: Figure): string => text.slice(Math.max(0, other.span.start - 20), other.span.start);
  const rangeOf = (...ends: Figure[]): Quantity =>
    quantity(real.spanning(value.amount.low, ...ends.map((end) => amountIn(end).amount.low)), value.unit);
  const isRange = (a: NumberFigure, b: NumberFigure): boolean => {
    const [[low], [high]] = [a.readings, b.readings];
    if (low.value >= high.value || low.unit?.dimension !== high.unit?.dimension) return false;
    return between(a, b) === ' and '
      ? /\bbetween $/i.test(lead(a))
      : THROUGH.test(between(a, b)) && !MOVEMENT.test(lead(a));
  };

  if (next && PLUS_MINUS.test(between(figure, next))) return widen(value, amountIn(next));
  for (const first of [at + 1, at + 2]) {
    const [low, high] = [numbers[first], numbers[first + 1]];
    const isInterval =
      low && high && INTERVAL.test(between(figure, low)) && /^(?: ?[-–—,] ?| to )$/.test(between(low, high));
    if (isInterval) return rangeOf(low, high);
  }
  if (next && isRange(figure, next)) return rangeOf(next);
  if (previous && isRange(previous, figure)) return rangeOf(previous);
  return hedged(value, figure, lead(figure));
}

/** A table gives a loss in brackets, and its "%" once, in a heading. */
function asInTable({ amount, unit }: Quantity, text: string, { row, column }: Cell): Quantity {
  const [, bracketed] = /^[\s"$€£¥]*\(([\s$€£¥]*\d[\d,.]*\s*%?)\)[\s"%]*$/.exec(text) ?? [];
  if (bracketed && /^\d+\.\d+$/.test(bracketed) && !/[$€£¥%]/.test(text))
    throw new BrokenRule(
      'proof-value-unclear',
      `"(${bracketed})" may be a negative amount or a standard error. Quote a sentence that gives the value.`,
    );
  const isShare = isPlain(unit) && [row, column].some((heading) => SHARE_HEADING.test(heading));
  return quantity(bracketed ? real.negate(amount) : amount, isShare ? { '%': 1 } : unit);
}

/** The scanner lends a unit across "to", which in "rose 12% to 4,200" is not the second figure's. */
function scanOwnFigures(text: string): Figure[] {
  return scanFigures(text).map((figure) => {
    if (
      figure.kind !== 'number' ||
      !/(?:%|cent) to $/.test(text.slice(Math.max(0, figure.span.start - 8), figure.span.start))
    )
      return figure;
    const own = figure.readings.find(({ unit }) => !unit);
    return own ? { ...figure, readings: [own] } : figure;
  });
}

/** Reads a fact's value out of `span` of its source, with the place at which it stands. */
export function readCitedValue(
  source: string,
  span: Span,
  fact: Fact,
): { value: Value; at: number; currency?: string } {
  const start = fact.cell ? span.start : Math.max(0, span.start - CONTEXT);
  const text = source.slice(start, fact.cell ? span.end : span.end + CONTEXT);
  const figures = scanOwnFigures(text);
  const quoted = [{ start: span.start - start, end: span.end - start }];
  const figure = pickFigure(
    figures.filter((other) => overlaps(quoted, other.span)),
    fact.pick,
  );
  const stated = exactValueOf(figure);
  if (!stated)
    throw new BrokenRule('proof-value-unclear', `"${figure.text}" is not one number or one day. Quote another figure.`);
  const ranged =
    stated.kind === 'number' && figure.kind === 'number' ? withUncertainty(stated, figure, figures, text) : stated;
  const value = fact.cell && ranged.kind === 'number' ? asInTable(ranged, text, fact.cell) : ranged;
  const found = { at: start + figure.span.start, currency: currencyOf(figure) };
  if (!fact.scale) return { value, ...found };
  if (!new RegExp(`(?:\\bin |[$€£(] ?)${fact.scale}s?\\b`, 'i').test(source) || /illion|thousand/i.test(figure.text))
    throw new BrokenRule(
      'proof-typed-value',
      `The source does not say that "${figure.text}" is in ${fact.scale}s. Remove "scale".`,
    );
  return { value: operate('*', value, quantity(real.fromDecimal(SCALES[fact.scale]))), ...found };
}
