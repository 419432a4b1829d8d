import { isConstant, type Scope } from '../../../evidence/calc/evaluate.ts';
import { isComparison, operate } from '../../../evidence/calc/operators.ts';
import { add, exact, fromDecimal, multiply } from '../../../evidence/calc/real.ts';
import { childrenOf, type Expression, print, walk } from '../../../evidence/calc/syntax.ts';
import { quantity, show, type Value } from '../../../evidence/calc/value.ts';
import { UserError } from '../../../schema/errors.ts';
import type { Entry, FactTable, ProofContext } from './fact-table.ts';
import { BrokenRule } from './faults.ts';
import { repeats, typedValue } from './givens.ts';

/** Each cited value is tried at these multiples of itself. */
const FACTORS = ['1001', '0.001', '-3'].map(fromDecimal);
const DAY_SHIFTS = [4000, -4000];

function jointOf(node: Expression): 'and' | 'or' | 'not' | undefined {
  if (node.kind === 'binary') return node.operator === 'and' || node.operator === 'or' ? node.operator : undefined;
  if (node.kind === 'call') return node.name === 'any' ? 'or' : undefined;
  return node.kind === 'not' ? node.kind : undefined;
}

/** The single tests of a conclusion, through `and`, `or`, `not` and the computations that it names. */
function testsIn(root: Expression, factTable: FactTable): Expression[] {
  const tests: Expression[] = [];
  const nodes = new Set([root]);
  for (const node of nodes) {
    const named = node.kind === 'name' ? factTable.entries.get(node.name)?.tree : undefined;
    const joint = jointOf(node);
    if (named || joint) for (const inner of named ? [named] : childrenOf(node)) nodes.add(inner);
    if (!named && (!joint || joint === 'or')) tests.push(node);
  }
  return tests;
}

function variations(value: Value): Value[] {
  if (value.kind === 'date') return DAY_SHIFTS.map((days) => ({ kind: 'date', date: value.date + days }));
  if (value.kind !== 'number') return [];
  return FACTORS.map((factor) => quantity(add(multiply(exact(value.amount.low), factor), exact(1)), value.unit));
}

/** What a test weighs, as text: the gap between its sides, or else its arguments. */
function weighed(
  test: Expression,
  inputs: Set<Entry>,
  factTable: FactTable,
  base: Scope,
  changed: [string, Value][],
): string | undefined {
  const scope = new Map([...base, ...changed]);
  try {
    // Values are in the order of their calculation, so each one's inputs come before it.
    for (const id of factTable.values.keys()) {
      const entry = factTable.entries.get(id);
      if (entry?.tree && inputs.has(entry)) scope.set(id, factTable.calculator.evaluate(entry.tree, scope));
    }
    const values = childrenOf(test).map((child) => factTable.calculator.evaluate(child, scope));
    const [left, right] = values;
    const isGap = test.kind === 'binary' && left && right && (left.kind === 'number' || left.kind === 'date');
    return (isGap ? [operate('-', left, right)] : values).map((value) => show(value)).join();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function refuseIdleFacts(test: Expression, inputs: Set<Entry>, factTable: FactTable, scope: Scope): void {
  const cited = [...inputs].filter(({ kind }) => kind === 'cited');
  if (cited.length === 0)
    throw new BrokenRule('proof-ungrounded', `"${print(test)}" uses no cited fact. Test a value that a source gives.`);
  // Ranges are narrowed to a point, since `a - a` over a range is not zero.
  const base = new Map(
    [...scope].map(([id, value]) => [
      id,
      value.kind === 'number' ? quantity(exact(value.amount.low), value.unit) : value,
    ]),
  );
  const before = weighed(test, inputs, factTable, base, []);
  for (const { fact, origin } of cited) {
    const twins = cited.filter((other) => other.origin === origin).map((other) => other.fact.id);
    const outcomes = variations(base.get(fact.id) as Value)
      .map((value) =>
        weighed(
          test,
          inputs,
          factTable,
          base,
          twins.map((id) => [id, value]),
        ),
      )
      .filter((outcome) => outcome !== undefined);
    if (outcomes.length > 0 && outcomes.every((outcome) => outcome === before))
      throw new BrokenRule(
        'proof-ungrounded',
        `"${print(test)}" comes out the same whatever "${fact.id}" is. Test the value itself.`,
      );
  }
}

/** Refuses arithmetic that only spells out the figure that it is compared with. */
function refuseTruism(test: Expression, { factTable, givens }: ProofContext, scope: Scope): void {
  const figureAt = (node: Expression): Value | undefined =>
    print(node) === 'threshold' ? scope.get('threshold') : typedValue(node);
  const nodesOf = (side: Expression): Expression[] =>
    [side, ...[...(factTable.inputsOf(side, ['threshold']) ?? [])].flatMap(({ tree }) => tree ?? [])].flatMap(walk);
  const calculates = (side: Expression, other: Expression): boolean => {
    const [nodes, tested] = [nodesOf(side), figureAt(other)];
    const stated = nodes.flatMap((node) => (node.kind === 'literal' && givens.has(node.value) ? node.value : []));
    const isEcho =
      tested && givens.timesStated(tested) < 2 && stated.length > 0 && stated.every((value) => repeats(value, tested));
    const hasInput =
      stated.length > 0 ||
      nodes.some((node) => node.kind === 'call' || (node.kind === 'name' && isConstant(node.name)));
    return !figureAt(side) && hasInput && !isEcho && print(side) !== print(other);
  };
  const isCompared = test.kind === 'binary' && isComparison(test.operator);
  if (isCompared ? calculates(test.left, test.right) || calculates(test.right, test.left) : test.kind === 'call')
    return;
  throw new BrokenRule(
    'proof-ungrounded',
    `"${print(test)}" uses no fact and calculates nothing new. Cite or calculate what the claim is about.`,
  );
}

/** Refuses a conclusion that would come out the same whatever the facts were. */
export function refuseUngrounded(conclusion: Expression, context: ProofContext, scope: Scope): void {
  const { proof, factTable } = context;
  for (const test of testsIn(conclusion, factTable)) {
    if (jointOf(test) === 'or') {
      if (/\bor\b/i.test(proof.claim)) continue;
      throw new BrokenRule(
        'proof-ungrounded',
        'The conclusion has an "or" that the claim has not. Test what the claim says.',
      );
    }
    if (factTable.basis === 'arithmetic') refuseTruism(test, context, scope);
    else refuseIdleFacts(test, factTable.inputsOf(test, ['threshold']) ?? new Set(), factTable, scope);
  }
}
