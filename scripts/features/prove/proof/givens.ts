import { addMonths, dateFrom } from '../../../evidence/calc/dates.ts';
import { Calculator } from '../../../evidence/calc/evaluate.ts';
import { parse } from '../../../evidence/calc/parse.ts';
import { absolute, fromDecimal } from '../../../evidence/calc/real.ts';
import { type Expression, walk } from '../../../evidence/calc/syntax.ts';
import { findUnit, isPlain, unitText } from '../../../evidence/calc/units.ts';
import { plainOf, quantity, Undecided, type Value } from '../../../evidence/calc/value.ts';
import type { Figure } from '../../../evidence/numbers/figure.ts';
import { scanFigures } from '../../../evidence/numbers/scan.ts';
import { UserError } from '../../../schema/errors.ts';
import { exactValueOf } from './figures.ts';

/** The claim as an expression, when the calculator reads all of it as something true or false. */
export function asCalculation(claim: string, today: string): Expression | undefined {
  let tree: Expression | undefined;
  try {
    tree = parse(claim);
    return new Calculator(today).evaluate(tree).kind === 'truth' ? tree : undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error instanceof Undecided ? tree : undefined;
  }
}

/** The value of a number or date as it is typed, with its unit and without its sign. */
export function typedValue(node: Expression): Value | undefined {
  if (node.kind === 'literal') return node.value;
  if (node.kind === 'negate') return typedValue(node.operand);
  const inner = node.kind === 'measure' ? typedValue(node.operand) : undefined;
  return node.kind === 'measure' && inner?.kind === 'number' ? quantity(inner.amount, node.unit) : undefined;
}

/** Whether `typed` is `stated`, apart from its sign. It may leave the unit out, and never change it. */
export function repeats(typed: Value, stated: Value): boolean {
  if (typed.kind === 'date' && stated.kind === 'date') return typed.date === stated.date;
  if (typed.kind !== 'number' || stated.kind !== 'number') return false;
  const isAsFraction =
    stated.unit['%'] && isPlain(typed.unit) && absolute(plainOf(stated)).low.equals(typed.amount.low);
  if (isAsFraction) return true;
  const [a, b] = [absolute(typed.amount), absolute(stated.amount)];
  const fits = isPlain(typed.unit) || unitText(typed.unit) === unitText(stated.unit);
  return fits && a.low.gte(b.low) && a.high.lte(b.high);
}

/** "April 2023" also gives 2023, 4, and the first and last day of that month. */
function partsOfPeriod(figure: Figure): Value[] {
  const { year, month } = figure.kind === 'date' ? figure.readings[0] : {};
  if (!year) return [];
  const days = [dateFrom(year, month ?? 1, 1), addMonths(dateFrom(year, 1, 31), (month ?? 12) - 1)];
  return [quantity(year), ...(month ? [quantity(month)] : []), ...days.map((date): Value => ({ kind: 'date', date }))];
}

/** The numbers and dates that the claim itself states. No others may be typed into its proof. */
export class Givens {
  readonly calculation: Expression | undefined;
  readonly figures: { figure: Figure; value: Value }[];
  readonly #values: Value[];

  constructor(claim: string, today: string) {
    this.calculation = asCalculation(claim, today);
    const figures = scanFigures(claim);
    this.figures = figures.flatMap((figure) => {
      const value = exactValueOf(figure);
      return value ? { figure, value } : [];
    });
    this.#values = [
      ...this.figures.map(({ value }) => value),
      ...figures.flatMap(partsOfPeriod),
      ...[...claim.matchAll(/\ban? (\p{L}{2,})/giu)].flatMap(([, word = '']) => {
        const unit = findUnit(word);
        return unit ? quantity(1, { [unit]: 1 }) : [];
      }),
      ...(this.calculation ? walk(this.calculation).flatMap((node) => typedValue(node) ?? []) : []),
      // The scanner reads "10^6" and "1/3" as one figure each.
      ...(claim.match(/(?<=[\^/])\d{1,30}|(?<![\d.,])\d{1,30}(?=[\^/!])/g) ?? []).map((digits) =>
        quantity(fromDecimal(digits)),
      ),
    ];
  }

  timesStated(typed: Value): number {
    return this.figures.filter(({ value }) => repeats(typed, value)).length;
  }

  has(typed: Value): boolean {
    return this.#values.some((stated) => repeats(typed, stated));
  }
}
