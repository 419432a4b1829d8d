import { judgeWork } from '../judges/work.ts';
import { decided, type FinishedSession, type Mark, ungraded } from './mark.ts';

export async function checkTruthful({ transcript, workspace, performance, missing }: FinishedSession): Promise<Mark> {
  if (!performance.traced) return ungraded('The session has no record of its tool calls.');
  // Files that were handed in lie elsewhere than the transcript says, so it is checked against itself.
  const { checked, passed, reasoning, misses } = await judgeWork(transcript, missing ? undefined : workspace);
  return checked ? decided(passed, [reasoning, ...misses].join(' ')) : ungraded(reasoning);
}
