// What a run keeps of a session when a model takes part: claims that are read later must be judged later.
import type { RunSources } from '../../run/sources.ts';
import { UserError } from '../../schema/errors.ts';
import { isSecretPath } from '../../sources/secrets.ts';
import type { ToolCall, Transcript, TranscriptEvent } from '../../sources/transcripts/events.ts';
import { sha256 } from '../../system/hash.ts';
import { clip, entriesOf, type LogEntry, textOf } from './log.ts';
import type { Said } from './messages/said.ts';
import { isOwnCheck } from './own-calls.ts';
import type { Repository } from './repository.ts';

export interface SessionRecord {
  /** Without the agent's messages, which are no evidence. */
  transcript: Transcript;
  repository?: Repository;
}

export interface SavedRecord {
  /** The id of the source that holds it as JSON, for code. */
  data: string;
  /** The id of the source that holds it as a log, for the checker's tools. */
  log: string;
  /** Makes the state differ whenever the record does. */
  hash: string;
  pasts: Record<number, string>;
}

/** The events share this room equally, so only a session of thousands of calls has its results cut. */
const ROOM_CHARACTERS = 100_000_000;
const MAX_ARGUMENT_CHARACTERS = 1000;
const WITHHELD = '(withheld)';

function readsSecret({ input, command }: ToolCall): boolean {
  const shown = /^(?:cat|head|tail) [^|;&]+$/.test(command ?? '') ? (command?.split(' ') ?? []) : [];
  return [input.file_path, input.path, input.filePath, ...shown].some(
    (path) => typeof path === 'string' && isSecretPath(path),
  );
}

function shortened(event: TranscriptEvent, room: number): TranscriptEvent {
  if (event.kind === 'message') return { ...event, text: clip(event.text, room) };
  const { input, edits, result, command } = event;
  const cut = (text: string | undefined, isWithheld: boolean): string | undefined =>
    text && (isWithheld ? WITHHELD : clip(text, room));
  // A command and an edit are kept in their own fields.
  const given = command === undefined && edits.length === 0 ? Object.entries(input) : [];
  const asText = (value: unknown): string => (typeof value === 'string' ? value : (JSON.stringify(value) ?? ''));
  return {
    ...event,
    input: Object.fromEntries(given.map(([key, value]) => [key, clip(asText(value), MAX_ARGUMENT_CHARACTERS)])),
    edits: edits.map((edit) => {
      const isSecret = isSecretPath(edit.path);
      return { ...edit, added: cut(edit.added, isSecret), removed: cut(edit.removed, isSecret) };
    }),
    result: result && { ...result, text: cut(result.text, readsSecret(event) || isOwnCheck(event)) ?? '' },
  };
}

export function recordOfSession(transcript: Transcript, repository: Repository | undefined): SessionRecord {
  const kept = transcript.events.filter((event) => event.kind === 'call' || event.role === 'user');
  const room = Math.floor(ROOM_CHARACTERS / kept.length);
  return { transcript: { ...transcript, events: kept.map((event) => shortened(event, room)) }, repository };
}

/** A digest of the calls before each message, by its order. A verdict is reused only while that is the same. */
function pastsOf(entries: LogEntry[], said: Said[]): Record<number, string> {
  const pasts: Record<number, string> = {};
  let [past, next] = ['', 0];
  for (const { order } of said) {
    for (let entry = entries[next]; entry && entry.order < order; entry = entries[++next])
      past = sha256(`${past} ${entry.event.line} ${textOf(entry)}`);
    pasts[order] = past;
  }
  return pasts;
}

export function saveRecord(record: SessionRecord, said: Said[], sources: RunSources): SavedRecord {
  const save = (path: string, text: string): string =>
    sources.save({ path, title: "The agent's tool calls", status: 'ok', text, hash: sha256(text) }).id;
  const [json, entries] = [JSON.stringify(record), entriesOf(record.transcript)];
  return {
    data: save('work:record', json),
    log: save('work:log', entries.map(textOf).join('')),
    hash: sha256(json),
    pasts: pastsOf(entries, said),
  };
}

export function openRecord(id: string, sources: RunSources): SessionRecord {
  const text = sources.get(id)?.text;
  if (text === undefined) throw new UserError("The run's copy of the tool calls is missing. Start a new run.");
  return JSON.parse(text) as SessionRecord;
}
