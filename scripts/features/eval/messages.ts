import * as z from 'zod';
import type { Step, ToolStep } from '../../run/drivers/hosts/host.ts';

const Call = z.looseObject({
  tool: z.string(),
  input: z.unknown().optional(),
  output: z.unknown().optional(),
  failed: z.boolean().nullish(),
});

/** A conversation as code judges get it, and as a scripted candidate may give it. */
export const Messages = z.array(
  z.looseObject({
    role: z.string().default('assistant'),
    content: z.unknown().optional(),
    tool_calls: z.array(Call).nullish(),
  }),
);
export type Messages = z.infer<typeof Messages>;

export const isCall = (step: Step): step is ToolStep => 'tool' in step;

/** The text of a message's content: a string, blocks, or other data. */
export function contentText(content: unknown): string {
  if (Array.isArray(content)) return content.map((block) => contentText(block?.text ?? block)).join('\n');
  return typeof content === 'string'
    ? content
    : content === undefined || content === null
      ? ''
      : JSON.stringify(content);
}

function stepOf({ tool, input, output, failed, is_error: isError, status }: z.infer<typeof Call>): ToolStep {
  const text = contentText(output);
  return {
    tool,
    input: typeof input === 'string' ? { command: input } : { ...(input as object) },
    output: text,
    failed: failed ?? (isError === true || status === 'error' || /^Exit code [1-9]/.test(text)),
  };
}

/** A message that has both is taken to report on its calls, so they come first. */
export function stepsOf(messages: Messages): Step[] {
  return messages
    .filter(({ role }) => role === 'assistant')
    .flatMap(({ content, tool_calls: calls }) => {
      const said = contentText(content);
      return [...(calls ?? []).map(stepOf), ...(said.trim() ? [{ said }] : [])];
    });
}

export function messagesOf(steps: Step[]): Messages {
  return steps.map((step) =>
    isCall(step)
      ? { role: 'assistant', content: '', tool_calls: [{ ...step }] }
      : { role: 'assistant', content: step.said },
  );
}

/** The steps, with the answer as the last thing said. */
export function endingIn(steps: Step[], answer: string): Step[] {
  const last = steps.at(-1);
  return !answer.trim() || (last && !isCall(last) && last.said.trim() === answer.trim())
    ? steps
    : [...steps, { said: answer }];
}

export function lastSaid(steps: Step[]): string {
  return steps.flatMap((step) => (isCall(step) ? [] : step.said)).at(-1) ?? '';
}

export function countCalls(steps: Step[]): Record<string, number> {
  const counts = new Map<string, number>();
  for (const { tool } of steps.filter(isCall)) counts.set(tool, (counts.get(tool) ?? 0) + 1);
  return Object.fromEntries(counts);
}

/** Any session in Claude Code's layout, which `work` and `eval --transcript` read. */
export function transcriptOf(prompt: string, steps: Step[], cwd: string | undefined): string {
  const line = (role: string, content: unknown): string =>
    `${JSON.stringify({ type: role, cwd, message: { role, content } })}\n`;
  const lines = steps.map((step, index) => {
    if (!isCall(step)) return line('assistant', [{ type: 'text', text: step.said }]);
    const id = `call_${index}`;
    return (
      line('assistant', [{ type: 'tool_use', id, name: step.tool, input: step.input }]) +
      line('user', [{ type: 'tool_result', tool_use_id: id, content: step.output, is_error: step.failed }])
    );
  });
  return line('user', prompt) + lines.join('');
}
