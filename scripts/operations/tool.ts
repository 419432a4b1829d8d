import * as z from 'zod';
import { type Reach, type RunSources, withSources } from '../run/sources.ts';
import { outcomeOf } from '../run/tasks.ts';
import { UserError } from '../schema/errors.ts';
import { printable } from '../schema/text.ts';
import type { Operation } from './operation.ts';
import { openAssignment } from './session.ts';

export interface ToolContext {
  root: string;
  /** The task's key. */
  task: string;
  reach: Reach;
  sources: RunSources;
}

type ToolInput<Shape extends z.ZodRawShape> = z.infer<z.ZodObject<Shape>> & { token: string };

/** An agent's tool. Its token decides what it may read, and stops working when the task ends. */
export function defineTool<Shape extends z.ZodRawShape>(
  shape: Shape,
  positionals: (keyof Shape & string)[],
  use: (input: ToolInput<Shape>, context: ToolContext) => Promise<string>,
): Operation<ToolInput<Shape>, { text: string }> {
  return {
    input: z.object({ token: z.string().describe("the task's token"), ...shape }) as unknown as z.ZodObject &
      z.ZodType<ToolInput<Shape>>,
    positionals: ['token', ...positionals],
    output: z.object({ text: z.string() }),
    async run(input, { cwd }): Promise<{ text: string }> {
      const { run, task, role } = await openAssignment(cwd, input.token);
      if (outcomeOf(task).status !== 'pending')
        throw new UserError('This task has ended. There is nothing more to do for it.');
      const reach = role.reach?.(task.input) ?? {};
      return {
        text: await withSources(run, (sources) => use(input, { root: run.root, task: task.key, reach, sources })),
      };
    },
    render: ({ text }) => printable(text),
  };
}
