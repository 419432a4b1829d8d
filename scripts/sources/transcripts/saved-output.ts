// Claude Code saves output that is too long for the model in `ID/tool-results`, beside the transcript.
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, win32 } from 'node:path';
import { confine, realPath } from '../../system/paths.ts';
import type { Transcript } from './events.ts';
import { clip } from './recorder.ts';

const MAX_FILE_BYTES = 64_000_000;

/** Puts a command's whole output in the place of its preview. Of the recorded path only the last name is trusted. */
export function addSavedOutput({ events, layout }: Transcript, path: string): void {
  if (layout !== 'claude' || !path.endsWith('.jsonl')) return;
  // A subagent's file lies inside the session's folder.
  const session = /^(.*)[\\/]subagents[\\/]/.exec(path)?.[1] ?? path.slice(0, -'.jsonl'.length);
  for (const event of events) {
    const result = event.kind === 'call' && event.command !== undefined ? event.result : undefined;
    if (!result?.outputFile?.includes('tool-results') || result.outputFile.includes('\0')) continue;
    const named = join(realPath(session), 'tool-results', win32.basename(result.outputFile));
    const file = confine(realPath(dirname(session)), named);
    const stats = file ? statSync(file, { throwIfNoEntry: false }) : undefined;
    if (!file || !stats?.isFile() || stats.size > MAX_FILE_BYTES) continue;
    result.text = clip(readFileSync(file, 'utf8'));
    // A later look at the file must not count its tests again.
    result.outputFile = undefined;
  }
}
