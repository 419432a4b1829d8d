import { holds } from '../../evidence/numbers/compare.ts';
import type { Amount, Figure, NumberFigure } from '../../evidence/numbers/figure.ts';
import { isHeldInTable } from '../../evidence/numbers/tables.ts';
import { convert } from '../../evidence/numbers/units.ts';
import { indexText } from '../../evidence/source-text.ts';

export const SCALES = [1e3, 1e6, 1e9, 1e12];

/** After these a bound is no plain one: "up to 50%" says that 50% is reached, and "over 5 years" may be a period. */
const REACHES = /\bup to $/i;
const PERIOD = /\bover $/i;

export function isClose(a: number, b: number): boolean {
  return a === b || Math.abs(a / b - 1) < 1e-9;
}

export function asFigure(amount: Amount): NumberFigure {
  return { kind: 'number', text: '', span: { start: 0, end: 0 }, role: 'figure', readings: [amount] };
}

/** The scales that a text gives its tables, such as 1,000 for "in thousands". */
export function declaredScales(text: string): number[] {
  const source = indexText(text);
  const one = asFigure({ value: 1, step: 0 });
  return SCALES.filter((scale) => isHeldInTable(asFigure({ value: scale, step: 0 }), source, [one]));
}

/** Whether a figure lies on the right side of the claim's bound, however far: 183,000 is "over 10,000". */
export function meetsBound(claim: string, bound: Figure, other: Figure): boolean {
  if (bound.kind !== 'number' || other.kind !== 'number' || other.role !== 'figure') return false;
  if (bound.hedge !== 'over' && bound.hedge !== 'under') return false;
  const [[limit], [found]] = [bound.readings, other.readings];
  const before = claim.slice(0, bound.span.start);
  if (REACHES.test(before) || (limit.unit?.dimension === 'time' && PERIOD.test(before))) return false;
  const isOpposed = other.hedge === (bound.hedge === 'over' ? 'under' : 'over');
  if (isOpposed || limit.unit?.dimension !== found.unit?.dimension) return false;
  if (bound.rate && other.rate && bound.rate.unit !== other.rate.unit) return false;
  const value = limit.unit && found.unit ? convert(found.value, found.unit, limit.unit) : found.value;
  return bound.hedge === 'over' ? value > limit.value : value < limit.value;
}

/** In "A paid $4.8 billion and B 13.7", the second figure may take the scale and the unit of the first. */
export function withBorrowedScale(figure: Figure, stated: Figure[]): Figure {
  const earlier = stated.findLast((other) => other.kind === 'number' && other.span.end <= figure.span.start);
  if (figure.kind !== 'number' || earlier?.kind !== 'number' || figure.noun) return figure;
  const [[own], [lent]] = [figure.readings, earlier.readings];
  const written = Number(/\d[\d,]*(?:\.\d+)?/.exec(earlier.text)?.[0].replaceAll(',', ''));
  const scale = SCALES.find((one) => isClose(one * written, lent.value));
  if (!scale || own.step > 1 || (own.unit && own.unit !== lent.unit)) return figure;
  const borrowed = { value: own.value * scale, step: own.step * scale, unit: lent.unit };
  return { ...figure, readings: [borrowed, ...figure.readings] };
}

export function bearsOut(claim: string, figure: Figure, other: Figure): boolean {
  return holds(figure, other) || meetsBound(claim, figure, other);
}
