import { UserError } from '../../schema/errors.ts';
import type { Report } from '../../schema/report.ts';
import { runProcess } from '../../system/process.ts';
import { type Loop, MAX_ROUNDS, readLoop, saveLoop } from './loop.ts';

const BUILD_TIMEOUT_MS = 3_600_000;

interface BuildOptions {
  root: string;
  /** The spec's path from the root. */
  spec: string;
  command: string;
  restart: boolean;
  /** One `spec --loop`. */
  step(restart: boolean): Promise<Report>;
  progress(message: string): void;
}

/** Carries a loop to its end with the user's build command, which reads what to do on stdin. */
export async function buildUntilDone({ root, spec, command, restart, step, progress }: BuildOptions): Promise<Report> {
  // Even a loop that was interrupted takes a step first, so that the builder's brief is never one from the disk.
  let report = await step(restart);
  for (;;) {
    const loop = readLoop(root, spec) as Loop;
    if (loop.status !== 'building') return report;
    const round = loop.rounds.length + 1;
    progress(`Round ${round} of ${MAX_ROUNDS}: building`);
    const env = { CORROBORATE_ROUND: String(round), CORROBORATE_SPEC: spec };
    const { failure } = await runProcess(command, {
      cwd: root,
      timeoutMs: BUILD_TIMEOUT_MS,
      env,
      input: `${loop.next}\n`,
    });
    // Whatever the builder did to the status, the count of rounds and the spec's hash stand.
    saveLoop(root, loop);
    if (failure)
      throw new UserError(`The build command ${failure}. Mend it; the same command then goes on with the loop.`);
    report = await step(false);
  }
}
