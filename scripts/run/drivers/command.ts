import { runProcess } from '../../system/process.ts';
import type { Reply } from '../submit.ts';
import type { Driver } from './driver.ts';

/** `--agent-command`: the user's own shell line gets a packet on stdin and prints an answer. */
export function commandDriver(command: string, cwd: string, timeoutMs: number): Driver {
  return {
    identity: `command ${command}`,
    isProgram: true,
    async answer({ packet, token }): Promise<Reply> {
      const env = { CORROBORATE_TASK_TOKEN: token };
      const result = await runProcess(command, { cwd, env, input: JSON.stringify(packet), timeoutMs });
      return result.failure ? { failure: `The agent command ${result.failure}` } : { answer: result.stdout };
    },
  };
}
