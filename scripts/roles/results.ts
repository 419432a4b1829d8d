import * as z from 'zod';
import type { Checked } from '../run/role.ts';

/** What code keeps of one result in a model's answer, or why it refuses it. */
export type Vetted<Value> = { value: Value } | { problems: string[] };

/** A text that a model may well give as a JSON number, such as a year. */
export function textual(text: z.ZodString): z.ZodType<string> {
  return z.preprocess((value) => (typeof value === 'number' ? String(value) : value), text);
}

/**
 * Checks an answer that holds one result a claim. `judge` gives what to keep of a result, or the reasons to refuse it.
 * A bad result costs only its own claim, and a claim settled in an earlier try stays as it is.
 */
export function checkResults<Item extends { id: string }, Result extends { claim: string }, Value>(
  claims: Item[],
  results: Result[],
  kept: Record<string, unknown> | undefined,
  judge: (result: Result, claim: Item) => Vetted<Value>,
): Required<Checked<Record<string, Value>>> {
  const value: Record<string, Value> = {};
  const problems = results
    .filter((result) => !claims.some(({ id }) => id === result.claim))
    .map((result) => `There is no claim "${result.claim}" in this task.`);
  for (const claim of unsettled(claims, kept)) {
    const [result, ...others] = results.filter((candidate) => candidate.claim === claim.id);
    const count = `Give exactly one result for it; there ${result ? 'are several' : 'is none'}.`;
    const outcome = result && others.length === 0 ? judge(result, claim) : { problems: [count] };
    if ('value' in outcome) value[claim.id] = outcome.value;
    else problems.push(...outcome.problems.map((problem) => `${claim.id}: ${problem}`));
  }
  return { problems, value };
}

export function unsettled<Item extends { id: string }>(
  items: Item[],
  kept: Record<string, unknown> | undefined,
): Item[] {
  return items.filter(({ id }) => !kept || !(id in kept));
}

/** Splits a list into the fewest batches of at most `size`, as even as they can be. */
export function batches<T>(items: T[], size: number): T[][] {
  const count = Math.ceil(items.length / size);
  const cut = (index: number): number => Math.ceil((index * items.length) / count);
  return Array.from({ length: count }, (_, index) => items.slice(cut(index), cut(index + 1)));
}
