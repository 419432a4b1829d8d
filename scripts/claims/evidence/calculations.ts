import { Calculator } from '../../evidence/calc/evaluate.ts';
import { parse } from '../../evidence/calc/parse.ts';
import { fromDecimal } from '../../evidence/calc/real.ts';
import { type Expression, walk } from '../../evidence/calc/syntax.ts';
import { unitText, withUnit } from '../../evidence/calc/units.ts';
import { type Quantity, quantity, show, type Value } from '../../evidence/calc/value.ts';
import { findFigures } from '../../evidence/figures.ts';
import type { Amount, Figure, NumberFigure } from '../../evidence/numbers/figure.ts';
import { scanFigures } from '../../evidence/numbers/scan.ts';
import { isMoney, PERCENT, unitNamed } from '../../evidence/numbers/units.ts';
import { UserError } from '../../schema/errors.ts';
import type { Calculation } from '../../schema/report.ts';
import { dateOf, oneLine } from '../../schema/text.ts';
import { asFigure, bearsOut, declaredScales, isClose } from './amounts.ts';
import { type Input, inputFor, isConstant, isPowerOfTen, type Known, type Literal, numberOf } from './inputs.ts';

/** A calculation that code ran on known figures. */
export interface Worked extends Calculation {
  tree: Expression;
  value: Value;
  inputs: Input[];
  /** The other numbers in it. */
  constants: number[];
}

export interface Calculated {
  worked: Worked[];
  problems: string[];
  /** Expressions that only restate a number. They prove nothing, and do no harm. */
  restated: string[];
}

const MAX_CALCULATIONS = 12;
const MAX_LENGTH = 500;
const SHOWN_DIGITS = 6;
/** A later calculation may take an earlier result in rounded form, if it keeps this many digits. */
const LEAST_DIGITS_CARRIED = 3;

const sizeOf = ({ amount }: Quantity): number => amount.low.add(amount.high).div(2).valueOf();

function evaluate(tree: Expression): Value {
  return new Calculator(dateOf(new Date())).evaluate(tree);
}

function resultText(value: Value): string {
  if (value.kind !== 'number') return show(value);
  const size = sizeOf(value);
  const rounded = Number(Math.abs(size) >= 1e4 ? size.toFixed(2) : size.toPrecision(SHOWN_DIGITS));
  return `${rounded === size ? '' : '≈ '}${withUnit(String(rounded), value.unit)}`;
}

function carriedInput(literal: Literal, earlier: Worked[]): Input | undefined {
  const typed = numberOf(literal);
  const digits = literal.text.replace('.', '').replace(/^0+/, '').length;
  const isResult = ({ value }: Worked): boolean => {
    if (value.kind !== 'number') return show(value) === literal.text;
    const size = Math.abs(sizeOf(value));
    return (
      isClose(size, typed) ||
      (digits >= LEAST_DIGITS_CARRIED && Number(size.toPrecision(Math.min(digits, 20))) === typed)
    );
  };
  const from = earlier.find(isResult);
  return from && { literal, scales: from.inputs.flatMap(({ scales }) => scales) };
}

/** The result when each input is a little larger, each by another share. */
function shiftedResult({ expression, inputs }: Worked): Value | undefined {
  const texts = [...new Set(inputs.map(({ literal }) => literal.text))];
  const tree = parse(expression);
  for (const node of walk(tree)) {
    if (node.kind !== 'literal' || node.value.kind !== 'number' || !texts.includes(node.text)) continue;
    const share = 1.01 + Math.sqrt(texts.indexOf(node.text)) / 7;
    node.value = quantity(fromDecimal((numberOf(node) * share).toFixed(12)));
  }
  try {
    return evaluate(tree);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** Whether it only spells out a number: "26", "26 * 1", "1.2 * 1000", or "31 / 31 * 12", where the input cancels. */
function restates(worked: Worked): boolean {
  const { value, inputs, tree } = worked;
  const [first] = inputs;
  if (!first) return true;
  if (inputs.some(({ literal }) => literal.value.kind === 'date')) return tree.kind === 'literal';
  if (value.kind !== 'number') return false;
  const size = Math.abs(sizeOf(value));
  const isOneInput = inputs.every(({ literal }) => literal.text === first.literal.text);
  const isConverted = walk(tree).some(({ kind }) => kind === 'convert');
  if (isOneInput && !isConverted && isPowerOfTen(size / numberOf(first.literal))) return true;
  // A table writes nothing as a dash, and a fall to nothing is 100% whatever it falls from.
  if (/(?<![\d.])0 ?-|- ?0(?![\d.])|[(,] ?0 ?[,)]/.test(worked.expression)) return false;
  const shifted = shiftedResult(worked);
  const isRounded = /round|floor|ceil/i.test(worked.expression);
  return !isRounded && size !== 0 && shifted?.kind === 'number' && isClose(Math.abs(sizeOf(shifted)), size);
}

function workOut(expression: string, known: Known, earlier: Worked[]): Worked | string {
  if (expression.length > MAX_LENGTH) return `is over ${MAX_LENGTH} characters long. Split it.`;
  const tree = parse(expression);
  const [inputs, constants, unknown]: [Input[], number[], string[]] = [[], [], []];
  for (const literal of walk(tree).filter((node) => node.kind === 'literal')) {
    const input = inputFor(literal, known) ?? carriedInput(literal, earlier);
    if (input) inputs.push(input);
    else if (isConstant(literal, tree)) constants.push(numberOf(literal));
    else unknown.push(literal.text);
  }
  if (unknown.length > 0) {
    const numbers = [...new Set(unknown)].join(' and ');
    return `uses ${numbers}, which no quote gives. Quote the sentence or row with each input, and write the input as it stands there.`;
  }
  const value = evaluate(tree);
  if (value.kind !== 'number' && value.kind !== 'date')
    return 'gives no number or date. Write only the side to work out, such as "1200 / 80".';
  return { expression, result: resultText(value), tree, value, inputs, constants };
}

/** Runs calculations in order on the figures of `texts`. `notes` are headings and captions, which may declare a scale. */
export function runCalculations(expressions: string[], texts: string[], notes: string[] = []): Calculated {
  const calculated: Calculated = { worked: [], problems: [], restated: [] };
  const { worked, problems, restated } = calculated;
  if (expressions.length === 0) return calculated;
  if (expressions.length > MAX_CALCULATIONS)
    return { ...calculated, problems: [`Give at most ${MAX_CALCULATIONS} calculations.`] };
  const figures = texts.flatMap((text) => scanFigures(text));
  const known = { figures, scales: declaredScales([...texts, ...notes].join('\n')) };
  for (const expression of new Set(expressions.map((one) => one.trim()))) {
    let outcome: Worked | string;
    try {
      outcome = workOut(expression, known, worked);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      outcome = `cannot be run: ${error.message}`;
    }
    if (typeof outcome === 'string') problems.push(`The calculation "${oneLine(expression, 100)}" ${outcome}`);
    else if (restates(outcome)) restated.push(expression);
    else worked.push(outcome);
  }
  return calculated;
}

/** What a result may stand for, in the terms of the claim's figure: a ratio as a percentage, or in its inputs' scale. */
function readingsFor(figure: NumberFigure, { tree, inputs, constants }: Worked, result: Quantity): Amount[] {
  const [value, written, wanted] = [sizeOf(result), unitText(result.unit), figure.readings[0].unit];
  const nodes = walk(tree);
  const operators = nodes.flatMap((node) => (node.kind === 'binary' ? node.operator : []));
  const percent = (size: number): Amount => ({ value: size, step: 0, unit: PERCENT });
  // A difference of percentages is in points.
  if (!wanted && figure.noun?.startsWith('point')) return [{ value, step: 0 }];
  if (written === '%') return [percent(value)];
  if (wanted?.dimension === 'percent') {
    const isTimes100 = nodes.some((node) => node.kind === 'literal' && node.text === '100');
    const isRatio = operators.includes('/') || Math.abs(value) < 1;
    const isOfPercentages = inputs.some(({ unit }) => unit?.dimension === 'percent');
    const isOfCells = !isRatio && inputs.every((input) => !input.unit && numberOf(input.literal) <= 100);
    const asWritten = isTimes100 || isOfPercentages || isOfCells ? [percent(value)] : [];
    return isRatio && !isTimes100 ? [...asWritten, percent(100 * value)] : asWritten;
  }
  const isSum = operators.length > 0 && operators.every((operator) => operator === '+' || operator === '-');
  const [first] = inputs;
  const isOneUnit = isSum && inputs.every(({ unit }) => unit === first?.unit);
  const currency = isMoney(wanted) ? inputs.find(({ unit }) => isMoney(unit))?.unit : undefined;
  const unit = unitNamed(written) ?? (isOneUnit ? first?.unit : undefined) ?? (isSum ? currency : undefined) ?? wanted;
  const isInScale = isSum && inputs.every((input) => input.isScaled) && isMoney(wanted);
  const scales = [...(isInScale ? [] : [1]), ...inputs.flatMap((input) => input.scales)];
  const divisors = [1, ...constants.filter((constant) => constant >= 1000 && isPowerOfTen(constant))];
  return scales.flatMap((scale) => divisors.map((divisor) => ({ value: value * scale * divisor, step: 0, unit })));
}

/** Whether a calculation's result is a figure of the claim, as far as that is rounded or bounded. */
export function yields(worked: Worked, figure: Figure, claim: string): boolean {
  const { value } = worked;
  if (value.kind !== 'number') return findFigures(show(value)).some((date) => bearsOut(claim, figure, date));
  if (figure.kind === 'date') return figure.text === String(sizeOf(value));
  // "About 37.85%" is no rounding of 39%, though "about 40%" is.
  const isPrecise = figure.hedge === 'about' && /\.\d/.test(figure.text);
  const [own, ...others] = figure.readings;
  const readings: NumberFigure['readings'] = [{ ...own, step: 2 * own.step }, ...others];
  const stated = isPrecise ? { ...figure, hedge: undefined, readings } : figure;
  return readingsFor(figure, worked, value).some((amount) =>
    bearsOut(claim, stated, asFigure({ ...amount, value: Math.abs(amount.value) })),
  );
}

/** The calculations whose result is neither a figure of the claim nor a step to a later one. */
export function unusedResults(worked: Worked[], stated: Figure[], claim: string): Worked[] {
  const isStep = (one: Worked, at: number): boolean =>
    worked.slice(at + 1).some(({ inputs }) => inputs.some(({ literal }) => carriedInput(literal, [one])));
  return worked.filter((one, at) => !stated.some((figure) => yields(one, figure, claim)) && !isStep(one, at));
}
