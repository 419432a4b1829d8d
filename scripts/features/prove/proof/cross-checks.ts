import { compare, operate } from '../../../evidence/calc/operators.ts';
import { parse } from '../../../evidence/calc/parse.ts';
import { absolute, exact, possibleSigns, spanning } from '../../../evidence/calc/real.ts';
import { convert, isPlain } from '../../../evidence/calc/units.ts';
import { brief, expectKind, type Quantity, quantity, type Value } from '../../../evidence/calc/value.ts';
import type { Entry, FactTable } from './fact-table.ts';
import { BrokenRule } from './faults.ts';
import { typedValue } from './givens.ts';
import type { CrossCheck } from './schema.ts';

export interface CrossCheckResult {
  /** Both sides with their values, and the tolerance. */
  text: string;
  outcome: 'agree' | 'disagree';
  /** The ids of all that either side rests on. */
  inputs: string[];
}

/** Any wider, and a cross-check could hardly fail. */
const MAX_SHARE = 0.1;
const MAX_DAYS = 366;

function numbersAgree(left: Quantity, right: Quantity, tolerance: Quantity): boolean {
  const [a, b] = [left.amount, convert(right.amount, right.unit, left.unit)];
  const larger = quantity(exact(spanning(absolute(a).high, absolute(b).high).high), left.unit);
  const isRelative = tolerance.unit['%'] && !left.unit['%'];
  const { amount, unit } = isRelative
    ? expectKind('number', operate('*', quantity(larger.amount), tolerance))
    : tolerance;
  const allowed = (isPlain(unit) ? amount : convert(amount, unit, left.unit)).high;
  if (allowed.gt(larger.amount.high.mul(MAX_SHARE)))
    throw new BrokenRule('proof-cross-check-void', 'Its tolerance is over a tenth of the values. Narrow it.');
  return possibleSigns(spanning(a.low.sub(allowed), a.high.add(allowed)), b).includes(0);
}

function agree(left: Value, right: Value, tolerance: Quantity): boolean {
  if (left.kind === 'number') return numbersAgree(left, expectKind('number', right), tolerance);
  if (left.kind !== 'date') return compare('==', left, right);
  const days = isPlain(tolerance.unit) ? tolerance.amount : convert(tolerance.amount, tolerance.unit, { days: 1 });
  if (days.high.gt(MAX_DAYS))
    throw new BrokenRule('proof-cross-check-void', 'Its tolerance is over a year. Narrow it.');
  return days.high.gte(Math.abs(left.date - expectKind('date', right).date));
}

/** Nothing when a side has no value. */
export function crossCheck({ left, right, tolerance }: CrossCheck, factTable: FactTable): CrossCheckResult | undefined {
  const sides = [left, right].map((id) => factTable.find(id));
  const [a, b] = sides.map((side) => side && factTable.valueOf(side));
  if (!a || !b) return undefined;
  const [first = [], second = []] = sides.map((side): Entry[] => [...(side?.inputs ?? [])]);
  const shared = first.find(({ origin }) => second.some((other) => other.origin === origin));
  if (shared)
    throw new BrokenRule(
      'proof-cross-check-void',
      `Both sides rest on "${shared.fact.id}", so their agreement shows nothing.`,
    );
  const allowed = expectKind('number', typedValue(parse(tolerance)));
  return {
    text: `${left} = ${brief(a)} and ${right} = ${brief(b)}, within ${brief(allowed)}`,
    outcome: agree(a, b, allowed) ? 'agree' : 'disagree',
    inputs: [...first, ...second].map(({ fact }) => fact.id),
  };
}
