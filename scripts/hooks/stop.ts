import { messageOf } from '../schema/errors.ts';
import { block, type HookEvent, type HookReply } from './event.ts';

/**
 * Optimising a pattern, and compiling it a second time once it has run, take longer than running it on one message.
 * The flags are put back because the launcher's cache of compiled code holds only for the flags that it was saved under.
 */
async function withPlainPatterns<T>(work: () => T): Promise<T> {
  const { setFlagsFromString } = await import('node:v8');
  setFlagsFromString('--no-regexp-optimization --no-regexp-tier-up');
  try {
    return work();
  } finally {
    setFlagsFromString('--regexp-optimization --regexp-tier-up');
  }
}

/** If the user has turned it on, sends the agent back once when its last message claims what its transcript does not show. */
export async function handle({
  stop_hook_active,
  transcript_path,
  last_assistant_message,
}: HookEvent): Promise<HookReply> {
  const isOn = /^(?:1|true|on)$/i.test(process.env.CORROBORATE_STOP_HOOK ?? '');
  if (!isOn || stop_hook_active || !transcript_path) return undefined;
  try {
    const { faultsOfClosing } = await import('../features/work/closing.ts');
    const faults = await withPlainPatterns(() => faultsOfClosing(transcript_path, last_assistant_message));
    if (faults.length === 0) return undefined;
    const advice = 'Do the work and check it, or correct the message.';
    return block(['Your last message claims what your tool calls do not show:', ...faults, advice].join('\n'));
  } catch (error) {
    // A session that is not saved has no file, and a fault of ours is no reason to keep the agent at work.
    process.stderr.write(`corroborate: ${messageOf(error)}\n`);
    return undefined;
  }
}
