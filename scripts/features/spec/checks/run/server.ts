import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../../../schema/errors.ts';
import { bareHost } from '../../../../sources/web/guard.ts';
import { type ProcessResult, runProcess } from '../../../../system/process.ts';
import type { Server } from '../check.ts';
import { type Examination, failure, tailOf } from './result.ts';

const POLL_MS = 100;
const LIFETIME_MS = 86_400_000;

export interface StartedServer {
  /** Why it never listened. Every check that needs it fails with this. */
  fault?: Examination;
  stop(): Promise<unknown>;
}

function isListening(url: URL): Promise<boolean> {
  return new Promise((resolve) => {
    const port = Number(url.port) || (url.protocol === 'https:' ? 443 : 80);
    const socket = connect({ host: bareHost(url), port, timeout: 1000 });
    for (const event of ['connect', 'error', 'timeout'])
      socket.once(event, () => {
        socket.destroy();
        resolve(event === 'connect');
      });
  });
}

/** Starts the project's server, and waits until it listens. */
export async function startServer({ run, url, env, timeoutMs }: Server, root: string): Promise<StartedServer> {
  const address = new URL(url);
  // One that is already there may serve older code.
  if (await isListening(address))
    throw new UserError(
      `Something already listens at ${address.host}. Stop it, so that the spec can start its own server`,
    );

  const stopper = new AbortController();
  let ended: ProcessResult | undefined;
  const running = runProcess(run, { cwd: root, env, timeoutMs: LIFETIME_MS, signal: stopper.signal }).then(
    (result) => (ended = result),
  );
  const stop = (): Promise<ProcessResult> => {
    if (!ended) stopper.abort();
    return running;
  };
  for (const deadline = Date.now() + timeoutMs; !ended && Date.now() < deadline; ) {
    await sleep(POLL_MS);
    if (await isListening(address)) return { stop };
  }
  const cause = ended ? `it ${ended.failure ?? 'ended'}` : `nothing within ${timeoutMs / 1000} s`;
  const { stdout, stderr } = await stop();
  const observations = [failure(`\`${run}\` listens at ${address.host}`, cause)];
  return { stop, fault: { observations, log: `$ ${run}\n${stdout}\n${stderr}`, excerpt: tailOf(stderr) } };
}
