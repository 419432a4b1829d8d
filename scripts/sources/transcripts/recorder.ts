import type { Layout, Message, ToolCall, ToolResult, Transcript, TranscriptEvent, Usage } from './events.ts';
import { asString, type Json } from './json.ts';
import { interpretCall } from './tools.ts';

/** Of a longer result the start and the end are kept, which is where runners say how it went. */
const MAX_RESULT_CHARACTERS = 400_000;

export type CallResult = Omit<ToolResult, 'line' | 'order'>;

export function clip(text: string): string {
  const half = MAX_RESULT_CHARACTERS / 2;
  return text.length > MAX_RESULT_CHARACTERS ? `${text.slice(0, half)}\n… truncated …\n${text.slice(-half)}` : text;
}

/** A folder on the agent's machine, which may run another system than this one. */
export function resolveFolder(base: string | undefined, folder: string | undefined): string | undefined {
  if (!folder || folder === '.') return base;
  return !base || /^(?:[\\/~]|[a-z]:)/i.test(folder) ? folder : `${base}/${folder}`;
}

/** Collects what the layouts' readers find, and pairs each result with its call. */
export class Recorder {
  readonly events: TranscriptEvent[] = [];
  readonly gaps: number[] = [];
  readonly skills = new Set<string>();
  /** By message, since a host repeats a message's usage on each of its lines. */
  readonly usage = new Map<unknown, Usage>();
  /** Calls that go on in the background, by the id that the host gave the job or the subagent. */
  readonly jobs = new Map<string, ToolCall>();
  /** The ids of calls that were read as a subagent's closing message. Their results say nothing. */
  readonly handBacks = new Set<unknown>();
  readonly #calls = new Map<unknown, ToolCall>();
  #order = 0;
  #firstCwd: string | undefined;
  #cwd: string | undefined;
  #hasResults = false;
  layout: Layout = 'flat';
  /** Where the reader is. */
  place: Pick<TranscriptEvent, 'line' | 'time' | 'subagent'> = { line: 0 };

  enter(cwd: string | undefined): void {
    this.#cwd = cwd ?? this.#cwd;
    this.#firstCwd ??= cwd;
  }

  say(role: Message['role'], text: string): Message | undefined {
    if (!text.trim()) return undefined;
    const message: Message = { kind: 'message', role, text, ...this.place, order: ++this.#order };
    this.events.push(message);
    return message;
  }

  /** `folder` is where the call asks to run. */
  call(id: unknown, name: string, input: Json, folder?: string): ToolCall {
    const cwd = resolveFolder(this.#cwd, folder);
    const action = { id: asString(id), name, input, cwd, ...interpretCall(name, input) };
    const call: ToolCall = { kind: 'call', ...action, ...this.place, order: ++this.#order };
    this.events.push(call);
    this.#calls.set(id, call);
    return call;
  }

  find(id: unknown): ToolCall | undefined {
    return this.#calls.get(id);
  }

  finish(call: ToolCall, outcome: CallResult): void {
    this.#hasResults = true;
    call.result = { ...outcome, text: clip(outcome.text), line: this.place.line, order: ++this.#order };
  }

  /** More of a background job's output, and its end if `exitCode` is given. */
  progress(job: ToolCall | undefined, output: string, exitCode?: number): void {
    if (!job?.result) return;
    const text = job.result.text.includes(output) ? job.result.text : `${job.result.text}\n${output}`;
    if (job.result.status !== 'running') job.result.text = clip(text);
    else this.finish(job, { ...job.result, text, ...(exitCode !== undefined && exited(exitCode)) });
  }

  /** Whether nothing was done yet, so that a summary here stands for a past that the file lacks. */
  get isAtStart(): boolean {
    return !this.events.some((event) => event.kind === 'call' || event.role === 'assistant');
  }

  markGap(): void {
    this.gaps.push(++this.#order);
  }

  transcript(unreadLines: number[]): Transcript {
    const usages = [...this.usage.values()];
    const sum = (key: keyof Usage): number => usages.reduce((total, usage) => total + usage[key], 0);
    return {
      layout: this.layout,
      events: this.events,
      cwd: this.#firstCwd,
      recordsResults: this.#hasResults || (this.layout !== 'flat' && this.layout !== 'markdown'),
      gaps: this.gaps,
      skills: [...this.skills],
      usage: usages.length > 0 ? { inputTokens: sum('inputTokens'), outputTokens: sum('outputTokens') } : undefined,
      unreadLines,
    };
  }
}

export function exited(exitCode: number): Pick<CallResult, 'status' | 'exitCode'> {
  return { status: exitCode === 0 ? 'ok' : 'failed', exitCode };
}
