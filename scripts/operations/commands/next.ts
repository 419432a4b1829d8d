import * as z from 'zod';
import { handOut } from '../../run/drivers/delegate.ts';
import { chooseDriver, DriverFlags } from '../../run/drivers/flags.ts';
import { Handout } from '../../run/drivers/handout-schema.ts';
import { drive } from '../../run/drivers/headless.ts';
import { openRun } from '../../run/store.ts';
import { Report } from '../../schema/report.ts';
import { digest } from '../../system/hash.ts';
import { defineOperation } from '../operation.ts';
import { renderResult, resultExitCode } from '../present.ts';
import { withSession } from '../session.ts';

export const operation = defineOperation({
  input: z.object({
    run: z.string().describe("a run's id, or latest"),
    idle: z.boolean().default(false).describe('none of your agents is running: hand out their tasks again'),
    ...DriverFlags.shape,
  }),
  positionals: ['run'],
  output: z.union([Handout, Report]),
  async run(input, { cwd, progress }): Promise<Handout | Report> {
    const driver = await chooseDriver(input, cwd);
    const run = openRun(cwd, input.run);
    if (!driver) return withSession(run, (session) => handOut(session, input));
    // What this driver answers is cached under its own name, whoever began the run.
    return withSession({ ...run, judge: digest(driver.identity) }, (session) =>
      drive(session, driver, input.concurrency, progress),
    );
  },
  render: renderResult,
  exitCode: resultExitCode,
});
