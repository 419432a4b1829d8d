// Gemini CLI's chats: one JSON object, or JSON Lines in which a message is written again whenever it grows.
import { createHash } from 'node:crypto';
import type { Message, ToolCall } from './events.ts';
import { asNumber, asObject, asObjects, asString, type Json, textOf, timeOf } from './json.ts';
import { type CallResult, exited, type Recorder, resolveFolder } from './recorder.ts';

const ABSOLUTE_PATH = /(?<![\w./])(?:\/|[a-z]:\\)[^\n"]{1,300}/i;
/** The fields that the shell tool writes after a command's output. */
const FOOTER = /^(Error|Exit Code|Signal|Background PIDs|Process Group PGID): (.*)$/;
const OUTPUT = /^Output: /m;
const BACKGROUND = /^Command (?:moved to|is running in) background/;
const CUT_SHORT = /^Command was (?:automatically )?cancelled/;
const REFUSED = /denied by policy|not found in registry|^Command rejected/;

export function isGeminiRow(row: Json): boolean {
  return row.type === 'gemini' || typeof row.projectHash === 'string';
}

function shellOutcome(output: string): CallResult {
  if (BACKGROUND.test(output)) return { text: '', status: 'running' };
  if (CUT_SHORT.test(output)) return { text: output, status: 'running' };
  const start = OUTPUT.exec(output);
  // The host has put a note in the place of the output, and the exit code went with it.
  if (!start) return { text: output, status: 'ok' };
  const lines = output
    .slice(start.index + start[0].length)
    .trimEnd()
    .split('\n');
  const fields = new Map<string | undefined, string | undefined>();
  for (let field = FOOTER.exec(lines.at(-1) ?? ''); field; field = FOOTER.exec(lines.at(-1) ?? '')) {
    // An `Error:` line is as likely to be the command's own.
    if (field[1] === 'Error' && field[2] !== '(none)') break;
    fields.set(field[1], field[2]);
    lines.pop();
  }
  const notice = output.startsWith('Output too large') ? output.slice(0, start.index) : '';
  const text = notice + lines.join('\n').replace(/^\(empty\)$/, '');
  if (/^(?:[1-9]|SIG)/.test(fields.get('Signal') ?? '')) return { text, status: 'failed' };
  // Newer versions leave out an exit code of 0.
  const code = Number(fields.get('Exit Code') ?? 0);
  return Number.isInteger(code) ? { text, ...exited(code) } : { text, status: 'failed' };
}

function responseOf({ result }: Json): string {
  const response = asObject(asObject(asObjects(result)[0]?.functionResponse).response);
  return textOf(response.output ?? response.error ?? result);
}

function outcomeOf(call: ToolCall, status: unknown, text: string): CallResult | undefined {
  if (status === 'cancelled') return { text, status: 'rejected' };
  if (status === 'error') return { text, status: REFUSED.test(text) ? 'rejected' : 'failed' };
  if (status !== 'success') return undefined;
  return call.command === undefined ? { text, status: 'ok' } : shellOutcome(text);
}

/** The folder above a path that has the given SHA-256. */
function folderWithHash(path: string, hash: string): string | undefined {
  const folders = [...`${path}/`.matchAll(/[\\/]/g)].map(({ index }) => path.slice(0, index));
  return folders.find((folder) => createHash('sha256').update(folder).digest('hex') === hash);
}

/** A rewind takes messages from the model's view. They were said and their calls ran, so they stay. */
export class GeminiReader {
  readonly #recorder: Recorder;
  readonly #said = new Map<unknown, Message>();
  #projectHash: string | undefined;
  #root: string | undefined;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  record(row: Json): void {
    this.#recorder.layout = 'gemini';
    this.#projectHash ??= asString(row.projectHash);
    for (const message of [row, ...asObjects(asObject(row.$set).messages)]) this.#message(message);
  }

  #message({ id, type, content, toolCalls, tokens }: Json): void {
    if (type !== 'user' && type !== 'gemini') return;
    const recorder = this.#recorder;
    const text = textOf(Array.isArray(content) ? content.filter((part) => !asObject(part).thought) : content);
    const earlier = id === undefined ? undefined : this.#said.get(id);
    const message = earlier ?? recorder.say(type === 'user' ? 'user' : 'assistant', text);
    if (message) this.#said.set(id, Object.assign(message, { text: text || message.text }));
    for (const call of asObjects(toolCalls)) this.#call(call);

    const count = (key: string): number => asNumber(asObject(tokens)[key]) ?? 0;
    const usage = { inputTokens: count('input'), outputTokens: count('output') + count('thoughts') };
    if (tokens) recorder.usage.set(id ?? recorder.place.line, usage);
  }

  #call(record: Json): void {
    const recorder = this.#recorder;
    const known = record.id === undefined ? undefined : recorder.find(record.id);
    // A later copy of a result may have been shortened to save tokens.
    if (known?.result) return;
    recorder.place.time = timeOf(record.timestamp) ?? recorder.place.time;
    const call = known ?? recorder.call(record.id, asString(record.name) ?? '', asObject(record.args));
    this.#place(call);
    const response = responseOf(record);
    const outcome = outcomeOf(call, record.status, response);
    if (!outcome) return;
    recorder.finish(call, outcome);

    const head = response.slice(0, 500);
    const [edit] = call.edits;
    if (edit && /Successfully created|Created new file/.test(head)) edit.action = 'create';
    else if (edit && head.includes('Successfully overwrote')) edit.action = 'change';
    const job = BACKGROUND.test(head) && /PID: (\d+)/.exec(head)?.[1];
    if (job) recorder.jobs.set(job, call);
    if (call.name === 'read_background_output') recorder.progress(recorder.jobs.get(`${call.input.pid}`), response);
    this.#findRoot([...Object.values(call.input), head]);
  }

  #place(call: ToolCall): void {
    const folder = call.command === undefined ? undefined : asString(call.input.dir_path ?? call.input.directory);
    call.cwd = resolveFolder(this.#root, folder);
  }

  /** A chat has only a hash of the project's folder, which tells that folder among the paths that tools name. */
  #findRoot(texts: unknown[]): void {
    const hash = this.#projectHash;
    if (this.#root || !hash) return;
    const paths = texts.flatMap((text) => ABSOLUTE_PATH.exec(asString(text) ?? '')?.[0] ?? []);
    this.#root = paths.map((path) => folderWithHash(path, hash)).find(Boolean);
    if (!this.#root) return;
    this.#recorder.enter(this.#root);
    for (const event of this.#recorder.events) if (event.kind === 'call') this.#place(event);
  }
}
