import type { Check, CommandCheck, FileCheck, HttpCheck, Scenario } from '../checks/check.ts';

export const FRAMEWORKS = ['vitest', 'jest', 'pytest'] as const;
export type Framework = (typeof FRAMEWORKS)[number];

/** Set for what a rendered test starts. A spec often runs the test suite, which would run the rendered test again. */
export const NESTED = 'CORROBORATE_RENDERED';

export type Renderable = Check<CommandCheck | FileCheck | HttpCheck | Scenario>;

/** A check's test: its statements, or why it has none. */
export type Case = { number: number; title: string } & ({ check: Renderable; lines: string[] } | { skipped: string });

export interface Layout {
  framework: Framework;
  name: string;
  /** From the root. */
  specFile: string;
  /** From the test file's folder to the root. */
  toRoot: string;
  /** Whether Jest takes the project's `.js` files as ES modules. */
  isModule: boolean;
}

/** How one language writes tests. Text from the spec enters the code only as a literal. */
export interface Dialect {
  linesOf(check: Renderable, layout: Layout): string[];
  fileOf(cases: Case[], layout: Layout): string;
  fileName(words: string): string;
}

/** A string literal that JavaScript and Python read alike, on one line and with nothing invisible in it. */
export function quoted(text: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\u007f-\u00a0\u200b-\u200f\u2028-\u202e\u2060-\u2069\ufeff]/g, escaped);
}

export const indent = (lines: string[], pad: string): string[] => lines.map((line) => line && `${pad}${line}`);

/** The helpers that some case calls for, each once, in a fixed order. */
export function helpersFor(cases: Case[], helpers: [types: RegExp, source: string][]): string[] {
  const types = cases.flatMap((one) => ('lines' in one ? one.check.type : []));
  return helpers.filter(([pattern]) => types.some((type) => pattern.test(type))).map(([, source]) => source);
}
