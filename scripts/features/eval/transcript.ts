import type { Step } from '../../run/drivers/hosts/host.ts';
import type { TranscriptEvent } from '../../sources/transcripts/events.ts';
import { readTranscript } from '../../sources/transcripts/read.ts';
import type { Performance } from './attempt/candidate.ts';
import { lastSaid } from './messages.ts';

function stepsOf(event: TranscriptEvent): Step[] {
  if (event.kind === 'message') return event.role === 'assistant' && !event.subagent ? [{ said: event.text }] : [];
  const { name, input, command, edits, result } = event;
  const ending = { output: result?.text ?? '', failed: result?.status === 'failed' || result?.status === 'rejected' };
  if (command !== undefined && edits.length === 0) return [{ tool: 'Bash', input: { command }, ...ending }];
  if (edits.length === 0 || name === 'Write' || name === 'Edit') return [{ tool: name, input, ...ending }];
  return edits.map(({ path, action, added }) =>
    action === 'delete'
      ? { tool: 'Bash', input: { command: `rm ${JSON.stringify(path)}` }, ...ending }
      : { tool: action === 'change' ? 'Edit' : 'Write', input: { file_path: path, content: added }, ...ending },
  );
}

/** A transcript in any layout that `work` reads, with its tools named as in a session that we ran. */
export function readSession(path: string): Performance {
  const { events, usage, recordsResults, skills } = readTranscript(path);
  const steps = events.flatMap(stepsOf);
  const times = events.flatMap(({ time }) => time ?? []);
  const [first, last] = [times[0], times.at(-1)];
  return {
    steps,
    answer: lastSaid(steps),
    traced: recordsResults || events.some(({ kind }) => kind === 'call'),
    loaded: skills,
    tokens: usage && usage.inputTokens + usage.outputTokens,
    seconds: first && last && times.length > 1 ? (last - first) / 1000 : undefined,
  };
}
