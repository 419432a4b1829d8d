import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../schema/errors.ts';
import { oneLine } from '../../schema/text.ts';
import { findProgram } from '../../system/program.ts';
import type { Reply } from '../submit.ts';
import { MAX_TRIES } from '../tasks.ts';
import type { Assignment, Driver } from './driver.ts';
import type { Host, HostSession } from './hosts/host.ts';
import { type HostName, loadHost } from './hosts/index.ts';
import { withScratch } from './hosts/scratch.ts';
import { runHost } from './hosts/session.ts';
import { jobOf } from './job.ts';

const SIGNED_OUT = /\b401\b|not logged in|\/login\b|unauthori[sz]ed|authenticat|invalid (x-)?api.key|sign in again/i;
const OUT_OF_CREDIT =
  /credit balance|usage limit|hit your \w* ?limit|(exceeded|insufficient|no)[\w ]{0,20}quota|quota exceeded/i;

/** More failures in a row than a few hard tasks would cause: the host or its service is down. */
const MAX_FAILURES_IN_A_ROW = 12;

export const RESUME = 'The same command then goes on where it stopped.';

export function causeOf({ error, process: { failure, timedOut } }: HostSession): string {
  if (timedOut) return `${failure}${error ? ` (${oneLine(error, 300)})` : ''}`;
  return error ? `failed: ${oneLine(error, 300)}` : (failure ?? 'gave no answer');
}

/** The next step, when the cause of a failure is one that no session would get past. */
export function accountCure(cause: string, host: Host): string | undefined {
  if (SIGNED_OUT.test(cause)) return `It is not signed in. ${host.signIn}`;
  return OUT_OF_CREDIT.test(cause) ? 'Add credit, or wait for the limit to lift.' : undefined;
}

export async function findHost(name: HostName, flag: string): Promise<{ host: Host; program: string }> {
  const host = await loadHost(name);
  const program = findProgram(name);
  if (program) return { host, program };
  throw new UserError(
    `${flag} ${name} needs ${host.title}, and \`${name}\` is not on PATH. Install it: npm install -g ${host.npmPackage}`,
  );
}

/** `--agent`: each task is one session of the host, in an empty folder, with only its role's prompt and tools. */
export async function agentDriver(name: HostName, model: string | undefined, timeoutMs: number): Promise<Driver> {
  const { host, program } = await findHost(name, '--agent');

  const run = (assignment: Assignment): Promise<HostSession> =>
    withScratch(async (scratch) => {
      const [cwd, folder] = [join(scratch, 'empty'), join(scratch, 'settings')];
      for (const path of [cwd, folder]) mkdirSync(path);
      const launch = await host.confine(await jobOf(assignment), { program, folder });
      return runHost(host, launch, { program, cwd, model, timeoutMs: timeoutMs * (assignment.timeFactor ?? 1) });
    });

  let hasWorked = false;
  let failures = 0;

  /** The next step, when the failure is the host's and every other task would meet it too. */
  function cureFor(cause: string, { process: { timedOut }, costUsd }: HostSession): string | undefined {
    const cure = accountCure(cause, host);
    if (cure) return cure;
    // A session that cost something reached its model.
    const limit = hasWorked || timedOut || costUsd ? MAX_FAILURES_IN_A_ROW : MAX_TRIES;
    if (failures < limit) return undefined;
    if (timedOut) return 'Check its connection, or raise --agent-timeout.';
    return `Check that \`${name}\` is up to date and works by itself${model ? ` with the model ${model}` : ''}.`;
  }

  return {
    identity: `agent ${name} ${model ?? ''}`,
    async answer(assignment): Promise<Reply> {
      const session = await run(assignment);
      const { answer, costUsd } = session;
      if (answer !== undefined) {
        hasWorked = true;
        failures = 0;
        return { answer, costUsd };
      }
      failures += 1;
      const failure = `${host.title} ${causeOf(session)}`;
      const cure = cureFor(failure, session);
      if (cure) throw new UserError(`${failure}\n${cure} ${RESUME}`);
      return { failure, costUsd };
    },
  };
}
