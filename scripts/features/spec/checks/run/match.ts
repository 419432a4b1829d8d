import { isDeepStrictEqual } from 'node:util';
import { createContext, Script } from 'node:vm';
import { UserError } from '../../../../schema/errors.ts';
import { oneLine } from '../../../../schema/text.ts';
import type { Expression, TextTest } from '../check.ts';
import { describeTest, show } from '../describe.ts';
import { isMapping } from '../read/fields.ts';
import type { Observation } from './result.ts';

const EXPRESSION_TIMEOUT_MS = 3000;
const SEARCH = new Script('text.search(new RegExp(source, flags))');
const realm = createContext();

/** Where the expression first matches, or -1. Only a script's time limit can interrupt one that backtracks without end. */
export function search({ source, flags }: Expression, text: string): number {
  try {
    return SEARCH.runInContext(Object.assign(realm, { source, flags, text }), { timeout: EXPRESSION_TIMEOUT_MS });
  } catch {
    throw new UserError(`/${oneLine(source, 80)}/ gave no answer in ${EXPRESSION_TIMEOUT_MS / 1000} s. Simplify it`);
  }
}

/** Where the text has what the test is about, whether or not the test wants it there; else -1. */
export function locate({ kind, value, expression }: TextTest, text: string): number {
  if (expression) return search(expression, text);
  return kind === 'equals' ? Number(text.trim() === value) - 1 : text.indexOf(value);
}

/** The line around an offset, cut so that the offset stays in view. */
export function lineAround(text: string, at: number): string {
  const before = text
    .slice(Math.max(0, at - 60), at)
    .split('\n')
    .at(-1);
  return `${before}${text.slice(at, at + 120).split('\n')[0]}`.trim();
}

/** Line endings and the way accents are composed differ between systems, and mean nothing to a test. */
export function comparable(text: string): string {
  return text.replaceAll('\r\n', '\n').normalize();
}

export function observeText(test: TextTest, given: string): Observation {
  const text = comparable(given);
  const at = locate(test, text);
  const found = at === -1 || test.kind === 'equals' ? text.trim() : lineAround(text, at);
  return { holds: (at !== -1) !== test.negated, expected: describeTest(test), found: show(found) };
}

/** Whether the data has all that is wanted: a mapping may have more keys, at any depth. */
export function includes(actual: unknown, wanted: unknown): boolean {
  if (!isMapping(wanted)) return isDeepStrictEqual(actual, wanted);
  return (
    isMapping(actual) &&
    Object.entries(wanted).every(([key, value]) => Object.hasOwn(actual, key) && includes(actual[key], value))
  );
}
