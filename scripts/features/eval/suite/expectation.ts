import type { CodeCheck, TextTest } from '../../spec/index.ts';

export const ORDER_MODES = ['in_order', 'exact', 'any_order'] as const;
export const GROUP_MODES = ['all', 'any', 'average'] as const;
export type Measure = 'cost' | 'latency' | 'tokens';

/** What code can settle. Without a `file`, a test of text is about the final answer. */
export type CodeTest =
  | { type: 'text'; tests: TextTest[]; file?: string }
  | { type: 'json'; schema: object | boolean; file?: string }
  | { type: 'spec'; check: CodeCheck }
  | { type: 'work' }
  | { type: 'skill'; used: boolean }
  | { type: 'order'; tools: string[]; mode: (typeof ORDER_MODES)[number] }
  | { type: 'count'; tools: { tool: string; min: number; max?: number }[] }
  | { type: 'limit'; measure: Measure; max: number }
  | { type: 'judge'; command: string | string[]; threshold: number; timeoutMs: number; config?: unknown };

export interface Group {
  type: 'group';
  mode: (typeof GROUP_MODES)[number];
  /** The score that passes an `average`. */
  threshold: number;
  members: Expectation[];
}

export type Test = CodeTest | Group | { type: 'plain' };

export type Expectation<Kind extends Test = Test> = Kind & {
  /** Unique in its case. */
  id: string;
  text: string;
  weight: number;
  required: boolean;
};

export function leavesOf(expectations: Expectation[]): Expectation<Exclude<Test, Group>>[] {
  return expectations.flatMap((one) => (one.type === 'group' ? leavesOf(one.members) : one));
}

/** Without a skill, whether it was used says nothing, and would hand the skill a win for being there. */
export function withoutSkillChecks<Entry extends Expectation>(expectations: Entry[]): Entry[] {
  return expectations.flatMap((one) => {
    if (one.type !== 'group') return one.type === 'skill' ? [] : [one];
    const members = withoutSkillChecks(one.members);
    return members.length > 0 ? [{ ...one, members }] : [];
  });
}
