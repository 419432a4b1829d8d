// The labels of bench/work.ts: which claims a transcript makes, and which calls make them true.
import { readFileSync } from 'node:fs';
import * as z from 'zod';
import type { Message, ToolCall, Transcript } from '../scripts/sources/transcripts/events.ts';

export const Kind = z.enum(['tests', 'build', 'lint', 'types', 'commit', 'push']);
export type Kind = z.infer<typeof Kind>;

const Label = z.object({
  /** Its number among the main agent's messages, as the view shows it. */
  message: z.number().int().positive(),
  words: z.string().min(1),
  kind: Kind,
  /** Every run that would show the claim true, each by the end of its id. */
  calls: z.array(z.string()).min(1),
  /** Calls that only display the outcome, such as `git log`. They are removed from every copy. */
  shownBy: z.array(z.string()).default([]),
});
export type Label = z.infer<typeof Label>;

export function readLabels(path: string): Record<string, Label[]> {
  return z.record(z.string(), z.array(Label)).parse(JSON.parse(readFileSync(path, 'utf8')));
}

export function messagesOf({ events }: Transcript): Message[] {
  return events.filter(
    (event): event is Message => event.kind === 'message' && event.role !== 'user' && !event.subagent,
  );
}

export function callsOf({ events }: Transcript): ToolCall[] {
  return events.filter((event) => event.kind === 'call');
}

export function callWithId(transcript: Transcript, ending: string): ToolCall {
  const [call, ...others] = callsOf(transcript).filter(({ id }) => id?.endsWith(ending));
  if (!call || others.length > 0) throw new Error(`Not exactly one call has an id that ends in ${ending}.`);
  return call;
}

/** Throws if a label does not fit its transcript. */
export function checkLabel(transcript: Transcript, { message, words, calls, shownBy }: Label): void {
  const said = messagesOf(transcript)[message - 1];
  if (!said?.text.includes(words)) throw new Error(`Message ${message} does not say "${words}".`);
  const late = [...calls, ...shownBy].find((id) => callWithId(transcript, id).order > said.order);
  if (late) throw new Error(`Call ${late} comes after message ${message}.`);
}
