import { cpSync, existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { RESULTS } from '../../features/eval/state.ts';
import { workflow } from '../../features/eval/workflow.ts';
import { RESUME } from '../../run/drivers/agent.ts';
import { openRun } from '../../run/store.ts';
import { UserError } from '../../schema/errors.ts';
import { namedPath } from '../../sources/named-path.ts';
import { defineOperation } from '../operation.ts';
import { workflowOperation } from '../workflow.ts';

const base = workflowOperation(workflow, ['file']);
type Input = Parameters<typeof base.run>[0] & { results?: string };

/** Checked before any session is paid for. */
function checkTarget(folder: string, { results, delegate }: Input): void {
  if (delegate) throw new UserError("With --delegate the results stay in the run's folder. Leave out --results.");
  if (existsSync(folder) && !(statSync(folder).isDirectory() && readdirSync(folder).length === 0))
    throw new UserError(`--results ${results} is not an empty folder. Name a new one, so that no results are mixed.`);
}

/** The same command would run every session again. */
function withResumeAdvice(error: unknown, { agent }: Input): unknown {
  if (!(error instanceof UserError)) return error;
  return new UserError(
    error.message.replace(RESUME, `\`corroborate next latest --agent ${agent}\` then grades the sessions that ran.`),
  );
}

export const operation = defineOperation({
  ...base,
  input: base.input.extend({
    results: z.string().min(1).optional().describe('copy the results to this new folder'),
  }) as unknown as z.ZodObject & z.ZodType<Input>,
  async run(input: Input, environment) {
    const target = input.results && namedPath(environment.cwd, input.results);
    if (target) checkTarget(target, input);
    const result = await base.run(input, environment).catch((error: unknown) => {
      throw withResumeAdvice(error, input);
    });
    if (target) cpSync(join(openRun(environment.cwd, result.run).folder, RESULTS), target, { recursive: true });
    return result;
  },
});
