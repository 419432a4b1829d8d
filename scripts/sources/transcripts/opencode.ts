// What `opencode export` prints: messages of `{info, parts}`, in which a tool's part holds its call and its result.
import type { ToolCall } from './events.ts';
import { asNumber, asObject, asObjects, asString, type Json, textOf } from './json.ts';
import { type CallResult, exited, type Recorder } from './recorder.ts';

const REFUSED = /^(?:Error: )?The user (?:rejected|dismissed|has specified a rule)/;
const CUT_SHORT = /<(?:bash|shell)_metadata>[^<]*(?:aborted|terminated)/;

export function isOpenCodeRow(row: Json): boolean {
  return Array.isArray(row.parts) && typeof asObject(row.info).role === 'string';
}

function outcomeOf(call: ToolCall, state: Json): CallResult | undefined {
  const text = textOf(state.output ?? state.error);
  if (state.status === 'error') return { text, status: REFUSED.test(text) ? 'rejected' : 'failed' };
  if (state.status !== 'completed') return undefined;
  if (call.command === undefined) return { text, status: 'ok' };
  const { exit, outputPath } = asObject(state.metadata);
  const code = asNumber(exit);
  if (code !== undefined) return { text, outputFile: asString(outputPath), ...exited(code) };
  return { text, status: exit === null || CUT_SHORT.test(text) ? 'running' : 'ok' };
}

function recordTool(recorder: Recorder, part: Json): void {
  const state = asObject(part.state);
  const [input, metadata] = [asObject(state.input), asObject(state.metadata)];
  // A part's id is the host's own. A call's id is the model's, which may repeat.
  const call = recorder.call(part.id ?? part.callID, asString(part.tool) ?? '', input, asString(input.workdir));
  const outcome = outcomeOf(call, state);
  if (outcome) recorder.finish(call, outcome);
  if (call.name === 'task') call.launched = asString(metadata.sessionId);
  const [edit] = call.edits;
  if (edit?.action === 'write' && typeof metadata.exists === 'boolean')
    edit.action = metadata.exists ? 'change' : 'create';
}

function recordUsage(recorder: Recorder, { id, tokens }: Json): void {
  if (!tokens) return;
  const { input, output, reasoning, cache } = asObject(tokens);
  const sum = (...counts: unknown[]): number => counts.reduce<number>((all, count) => all + (asNumber(count) ?? 0), 0);
  recorder.usage.set(id ?? recorder.place.line, {
    inputTokens: sum(input, asObject(cache).read, asObject(cache).write),
    outputTokens: sum(output, reasoning),
  });
}

/** The messages of another session than the first are a subagent's. */
export class OpenCodeReader {
  readonly #recorder: Recorder;
  #session: string | undefined;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  record(row: Json): void {
    const recorder = this.#recorder;
    const info = asObject(row.info);
    const session = asString(info.sessionID);
    this.#session ??= session;
    recorder.layout = 'opencode';
    recorder.place.time = asNumber(asObject(info.time).created);
    recorder.place.subagent = session === this.#session ? undefined : session;
    recorder.enter(asString(asObject(info.path).cwd));
    recordUsage(recorder, info);
    // A summary that stands in for earlier messages is addressed to the model.
    if (info.summary === true) {
      if (recorder.isAtStart) recorder.markGap();
      return;
    }
    for (const part of asObjects(row.parts)) {
      if (part.type === 'tool') recordTool(recorder, part);
      else if (part.type === 'text' && !part.synthetic && !part.ignored)
        recorder.say(info.role === 'user' ? 'user' : 'assistant', textOf(part.text));
    }
  }
}
