import type { Step, ToolStep } from '../../../run/drivers/hosts/host.ts';
import { oneLine, plural } from '../../../schema/text.ts';
import { isCall } from '../messages.ts';
import type { CodeTest } from '../suite/expectation.ts';
import { decided, type FinishedSession, type Mark, ungraded } from './mark.ts';

const inputText = ({ input }: ToolStep): string =>
  Object.values(input)
    .map((value) => (typeof value === 'string' ? value : JSON.stringify(value)))
    .join('\n');

/** A pattern is a tool's name, `*` for any, or `Bash(npm test)` for a call whose input holds those words. */
function fits(pattern: string, call: ToolStep): boolean {
  const [, name = pattern, words = ''] = /^([^(]+)\((.*)\)$/s.exec(pattern) ?? [];
  return (name === '*' || name.toLowerCase() === call.tool.toLowerCase()) && inputText(call).includes(words);
}

/** Some hosts have a tool for skills, and others have the agent read the file. */
export function callsSkill(step: Step, name: string): boolean {
  if (!isCall(step) || step.failed || ['Write', 'Edit'].includes(step.tool)) return false;
  const text = inputText(step).replaceAll('\\', '/');
  if (step.tool.toLowerCase() !== 'skill') return `/${text}`.includes(`/${name}/SKILL.md`);
  return text.split('\n').some((value) => value.split(/[:/]/).at(-1) === name);
}

/** The prompt without the `/name` or `$name` by which it calls for the skill. */
export function withoutInvocation(prompt: string, name: string): string {
  const [first = ''] = prompt.split(/\s/, 1);
  return first === `/${name}` || first === `$${name}` ? prompt.slice(first.length).trimStart() : prompt;
}

/** Whether each pattern can have a call of its own. Taking the first that fits could use up another's only one. */
function matchAll(patterns: string[], calls: ToolStep[]): boolean {
  const holders = new Map<ToolStep, string>();
  const place = (pattern: string, tried: Set<ToolStep>): boolean =>
    calls.some((call) => {
      if (tried.has(call) || !fits(pattern, call)) return false;
      tried.add(call);
      const holder = holders.get(call);
      if (holder !== undefined && !place(holder, tried)) return false;
      holders.set(call, pattern);
      return true;
    });
  return patterns.every((pattern) => place(pattern, new Set()));
}

function inOrder(patterns: string[], calls: ToolStep[]): boolean {
  let next = 0;
  for (const call of calls) if (next < patterns.length && fits(patterns[next] as string, call)) next++;
  return next === patterns.length;
}

export function checkTools(
  test: Extract<CodeTest, { type: 'skill' | 'order' | 'count' }>,
  { performance, skillName, case: { prompt } }: FinishedSession,
): Mark {
  if (!performance.traced) return ungraded('The session has no record of its tool calls.');
  const calls = performance.steps.filter(isCall);
  const made =
    calls.length > 0
      ? `The calls were ${oneLine(calls.map(({ tool }) => tool).join(', '), 300)}.`
      : 'No tool was called.';
  if (test.type === 'skill') {
    const use = calls.find((call) => callsSkill(call, skillName));
    const isCalledFor = performance.loaded?.includes(skillName) ?? withoutInvocation(prompt, skillName) !== prompt;
    if (!use && isCalledFor) return decided(test.used, `The prompt calls for ${skillName}.`);
    return decided(
      Boolean(use) === test.used,
      use ? `${use.tool} loaded ${skillName}.` : `Nothing loaded ${skillName}. ${made}`,
    );
  }
  if (test.type === 'count') {
    const counted = test.tools.map((bounds) => ({
      ...bounds,
      count: calls.filter((call) => fits(bounds.tool, call)).length,
    }));
    return decided(
      counted.every(({ count, min, max = count }) => min <= count && count <= max),
      `${counted.map(({ tool, count }) => `${plural(count, 'call')} of ${tool === '*' ? 'any tool' : tool}`).join(', ')}.`,
    );
  }
  if (test.mode === 'any_order') return decided(matchAll(test.tools, calls), made);
  // Loading the skill is no step of the work, and a baseline could never match it.
  const work = calls.filter(
    (call) => !callsSkill(call, skillName) || test.tools.some((pattern) => pattern === 'Skill' && fits(pattern, call)),
  );
  if (test.mode === 'exact') return decided(work.length === test.tools.length && inOrder(test.tools, work), made);
  return decided(inOrder(test.tools, calls), made);
}
