import { statSync } from 'node:fs';
import * as z from 'zod';
import { withEvidenceRule } from '../claims/require-evidence.ts';
import { advance } from '../run/advance.ts';
import { handOut } from '../run/drivers/delegate.ts';
import { chooseDriver, DriverFlags } from '../run/drivers/flags.ts';
import { Handout } from '../run/drivers/handout-schema.ts';
import { drive } from '../run/drivers/headless.ts';
import { startRun } from '../run/start.ts';
import type { Workflow } from '../run/workflow.ts';
import { UserError } from '../schema/errors.ts';
import { Report } from '../schema/report.ts';
import { oneLine } from '../schema/text.ts';
import { namedPath } from '../sources/named-path.ts';
import { findProjectRoot } from '../system/paths.ts';
import type { Operation } from './operation.ts';
import { renderResult, resultExitCode } from './present.ts';
import { ReadingFlags, readingOptions } from './reading.ts';

const RunFlags = z.object({
  root: z.string().optional().describe("the project's folder; by default the repository that you are in"),
  ...ReadingFlags.shape,
  delegate: z.boolean().default(false).describe("list tasks for the coding agent's subagents"),
  ...DriverFlags.shape,
  maxTasks: z.number().int().min(0).optional().describe('the most model tasks that the run may use'),
});
type RunFlags = z.infer<typeof RunFlags> & { run?: boolean };

const ExperimentFlags = {
  run: z.boolean().default(false).describe('let verifiers run scripts in a sandboxed copy of the project'),
};

export function rootOf(given: string | undefined, cwd: string): string {
  if (given === undefined) return findProjectRoot(cwd);
  const root = namedPath(cwd, given);
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError(`--root ${given} is not a folder. Check the path.`);
  return root;
}

/** The command that starts a workflow, and carries it as far as the chosen driver can. */
export function workflowOperation<Input>(
  workflow: Workflow<Input>,
  positionals: (keyof Input & string)[],
  { experiments = false } = {},
): Operation<Input & RunFlags, Report | Handout> {
  return {
    input: z.object({
      ...workflow.input.shape,
      ...RunFlags.shape,
      ...(experiments && ExperimentFlags),
    }) as unknown as z.ZodObject & z.ZodType<Input & RunFlags>,
    positionals,
    output: z.union([Report, Handout]),
    async run(input, environment): Promise<Report | Handout> {
      const { cwd, progress } = environment;
      const driver = await chooseDriver(input, cwd);
      const request = {
        root: rootOf(input.root, cwd),
        subject: oneLine(positionals.flatMap((key) => input[key] ?? []).join(' '), 200),
        options: { ...readingOptions(input, cwd), maxTasks: input.maxTasks },
        judge: driver?.identity ?? (input.delegate ? 'host' : null),
        wantsExperiments: experiments && input.run,
      };
      const session = await startRun(withEvidenceRule(workflow), input, request, environment);
      try {
        if (driver) return await drive(session, driver, input.concurrency, progress);
        return input.delegate
          ? await handOut(session, { idle: true, afresh: true })
          : (await advance(session)).report();
      } finally {
        await session.sources.close();
      }
    },
    render: renderResult,
    exitCode: resultExitCode,
  };
}
