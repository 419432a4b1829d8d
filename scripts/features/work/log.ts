// A session's tool calls as a text that a model can read and search.
import { stripVTControlCharacters } from 'node:util';
import { oneLine } from '../../schema/text.ts';
import type { ToolCall, Transcript, TranscriptEvent } from '../../sources/transcripts/events.ts';
import { arrivalOf, endingOf } from './judge/judgement.ts';

export interface LogEntry {
  number: number;
  event: TranscriptEvent;
  /** When all of it was known: for a call, when its result came. */
  order: number;
  /** One line that says what it is. */
  title: string;
  /** What the agent wrote: the command, the edit or the arguments. For a message, the user's words. */
  input: string;
  /** How the call ended, and what it printed. */
  output: string;
  /** Where it starts in the log. */
  offset: number;
}

/** Keeps the start and, at more length, the end, where a tool says how it went. */
export function clip(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const head = Math.floor(limit / 3);
  return `${text.slice(0, head)}\n… truncated …\n${text.slice(head - limit)}`;
}

function inputOf({ command, edits, name, input }: ToolCall): string {
  if (command !== undefined) return `$ ${command}`;
  if (edits.length === 0) return `${name} ${JSON.stringify(input)}`;
  const parts = edits.flatMap(({ action, path, removed, added }) => [
    `${action} ${path}`,
    removed && `[removed]\n${removed}`,
    added && `[added]\n${added}`,
  ]);
  return parts.filter(Boolean).join('\n');
}

function partsOf(event: TranscriptEvent, number: number): Pick<LogEntry, 'title' | 'input' | 'output'> {
  if (event.kind === 'message') return { title: `${number}: a message to the agent`, input: event.text, output: '' };
  const by = event.subagent ? ', by a subagent' : '';
  const folder = event.command !== undefined && event.cwd ? `, in ${oneLine(event.cwd, 200)}` : '';
  return {
    title: `call ${number}${by}${folder}`,
    input: inputOf(event),
    output: `[call ${number} ended: ${endingOf(event)}]\n${stripVTControlCharacters(event.result?.text ?? '')}`,
  };
}

export function textOf({ title, input, output }: Pick<LogEntry, 'title' | 'input' | 'output'>): string {
  return `=== ${title} ===\n${input}\n${output}\n\n`;
}

/** In the order in which the agent learnt of them, so that all before a claim is one stretch of the log. */
export function entriesOf({ events }: Transcript): LogEntry[] {
  let end = 0;
  return events
    .toSorted((a, b) => arrivalOf(a) - arrivalOf(b))
    .map((event, index) => {
      const entry = { number: index + 1, event, order: arrivalOf(event), ...partsOf(event, index + 1), offset: end };
      end += textOf(entry).length;
      return entry;
    });
}

export const entriesBefore = (entries: LogEntry[], order: number): LogEntry[] =>
  entries.filter((entry) => entry.order < order);
