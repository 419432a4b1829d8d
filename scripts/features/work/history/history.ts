// All that a transcript's tool calls did, in order.
import type { ToolCall, Transcript } from '../../../sources/transcripts/events.ts';
import { isOwnCheck } from '../own-calls.ts';
import { isAbsolutePath, joinPath, localPath } from '../paths.ts';
import { type CheckCommand, classifyCheck } from '../shell/checks.ts';
import { ANY_FILE, type ShellEdit, shellEdits } from '../shell/edits.ts';
import { meansEverything } from '../shell/filters.ts';
import { changesFolder, foldersOf } from '../shell/folders.ts';
import { classifyPackages, type PackageCommand } from '../shell/packages.ts';
import { gitCommand, isPlainProgram, parseShell, type Step } from '../shell/parse.ts';
import { type Act, Execution } from './execution.ts';
import { Run } from './run.ts';

export interface Edit extends ShellEdit {
  order: number;
  call: ToolCall;
  /** `failed` covers a call that was rejected. */
  outcome: 'done' | 'failed' | 'unknown';
  /** Outside the project. */
  foreign: boolean;
}

export interface History {
  transcript: Transcript;
  edits: Edit[];
  runs: Run[];
  installs: (Act & PackageCommand)[];
  commits: Act[];
  /** Each `git reset` to an earlier commit. */
  resets: Act[];
  pushes: Act[];
  /** Calls that may have done anything: scripts, generators, and tools that are not known here. */
  opaque: ToolCall[];
  /** Codex's `exec` scripts that ran commands, in a session that has no record of each command. */
  scripts: ToolCall[];
}

/** Tools that change no file and run no command, by how their names start. */
const HARMLESS_TOOLS = `
  read view grep glob ls list search codebase web fetch todo task agent skill tool ask bashoutput kill update_plan
  write_stdin wait send schedule enterplanmode exitplanmode enter_plan exit_plan report_intent think rg stop_
  google_web activate_skill question`
  .trim()
  .split(/\s+/);
const isHarmless = (tool: string): boolean =>
  tool === 'exec' || HARMLESS_TOOLS.some((start) => tool.toLowerCase().startsWith(start));
/** Keeps the steps of one line in order, between the line and whatever comes next. */
const STEP = 1e-9;

const UNKNOWN_CHECK: CheckCommand = { kinds: [], implies: [], filters: [] };

class Builder {
  readonly history: History;
  /** Executions by the file that holds their output. */
  readonly #logs = new Map<string, Execution>();
  readonly #recordsCommands: boolean;
  #stash: { edit: Edit; runs: number } | undefined;

  constructor(transcript: Transcript) {
    this.history = {
      transcript,
      edits: [],
      runs: [],
      installs: [],
      commits: [],
      resets: [],
      pushes: [],
      opaque: [],
      scripts: [],
    };
    this.#recordsCommands = transcript.events.some((event) => event.kind === 'call' && event.name === 'shell');
  }

  #place(folder: string | undefined, path: string): string {
    return path === ANY_FILE ? path : localPath(this.history.transcript.cwd, joinPath(folder, path));
  }

  #edit(call: ToolCall, order: number, folder: string | undefined, edit: ShellEdit, outcome: Edit['outcome']): Edit {
    const path = this.#place(folder, edit.path);
    const outside = this.history.transcript.cwd
      ? isAbsolutePath(path) || path.startsWith('../')
      : /^(?:\/tmp\/|~)/.test(path);
    // In a subfolder, `git checkout .` leaves the rest of the project alone.
    const discards = edit.discards && this.#place(folder, '.') === '.';
    const recorded = { ...edit, discards, path, order, call, outcome, foreign: outside };
    this.history.edits.push(recorded);
    return recorded;
  }

  #readLog(call: ToolCall, folder: string | undefined, paths: string[]): void {
    if (this.#logs.size > 0) for (const path of paths) this.#logs.get(this.#place(folder, path))?.addOutput(call);
  }

  /** Runs between `git stash` and its `pop` tried other code, and the pair leaves the files as they were. */
  #stashed(call: ToolCall, order: number, verb = 'push'): void {
    if (/^(?:list|show|drop|clear)$/.test(verb)) return;
    const restores = verb === 'pop' || verb === 'apply';
    if (restores && this.#stash) {
      this.#stash.edit.outcome = 'failed';
      for (const run of this.history.runs.slice(this.#stash.runs)) run.onOtherCode = true;
      this.#stash = undefined;
      return;
    }
    const edit = this.#edit(call, order, undefined, { path: ANY_FILE, action: 'change', unsure: true }, 'done');
    if (!restores) this.#stash = { edit, runs: this.history.runs.length };
  }

  /** What narrows a run depends on where it stands: a whole path may be the project, and Go's `.` is one package. */
  #narrowed(check: CheckCommand, { words }: Step, folder: string | undefined): CheckCommand {
    const filters = check.filters.filter((path) => !isAbsolutePath(path) || !meansEverything(localPath(folder, path)));
    const here = this.#place(folder, '.');
    const isOnePackage = words[0] === 'go' && here !== '.' && !words.some((word) => word.endsWith('...'));
    return { ...check, filters: isOnePackage ? [...filters, here] : filters };
  }

  #step(act: Act, step: Step, folder: string | undefined): void {
    const { history } = this;
    const { execution, order } = act;
    const { call } = execution;
    const [verb, ...options] = gitCommand(step.words);
    const check = classifyCheck(step.words);
    const packages = classifyPackages(step.words);
    const afterProgram = execution.steps.slice(0, act.index + 1).some(({ words }) => !isPlainProgram(words));
    const isLog = afterProgram && (Boolean(check?.kinds.length) || step.words[0] === 'tee');

    for (const edit of shellEdits(step)) {
      const logged = isLog && edit.action === 'write';
      if (logged) this.#logs.set(this.#place(folder, edit.path), execution);
      else this.#edit(call, order - STEP / 2, folder, edit, execution.editOutcome(act.index));
    }
    if (isPlainProgram(step.words)) this.#readLog(call, folder, step.words.slice(1));
    if (packages) history.installs.push({ ...act, ...packages });
    else if (check) history.runs.push(new Run(act, this.#narrowed(check, step, folder)));
    if (check && !packages && check.kinds.length === 0) history.opaque.push(call);

    if (options.includes('--dry-run') || (call.result?.status === 'rejected' && verb === 'stash')) return;
    if (verb === 'stash') this.#stashed(call, order, options[0]);
    if (/^(?:commit|cherry-pick|revert|merge)$/.test(verb ?? '')) history.commits.push(act);
    if (verb === 'reset' && /^(?:HEAD|@)[~^]\d*$/.test(options.at(-1) ?? '')) history.resets.push(act);
    if (verb === 'push') history.pushes.push(act);
    // A hook may run the tests, and then their summary is in the output.
    if (verb === 'commit' || verb === 'push') history.runs.push(new Run(act, UNKNOWN_CHECK));
  }

  add(call: ToolCall): void {
    const { command, edits, result, order } = call;
    const outcome = !result ? 'unknown' : result.status === 'ok' ? 'done' : 'failed';
    for (const edit of edits) this.#edit(call, order, call.cwd, edit, outcome);
    if (command === undefined) {
      const path = call.input.file_path;
      if (edits.length === 0 && typeof path === 'string') this.#readLog(call, call.cwd, [path]);
      if (call.name === '') this.#bareResult(call);
      const isScript = call.name === 'exec' && !this.#recordsCommands;
      if (isScript) this.history.scripts.push(call);
      if (isScript || (edits.length === 0 && !isHarmless(call.name) && outcome !== 'failed'))
        this.history.opaque.push(call);
      return;
    }
    const execution = new Execution(call, parseShell(command));
    if (result?.outputFile) this.#logs.set(this.#place(call.cwd, result.outputFile), execution);
    const folders = foldersOf(execution.steps, call.cwd);
    for (const [index, step] of execution.steps.entries()) {
      if (changesFolder(step) || /^apply_?patch$/.test(step.words[0] ?? '')) continue;
      const [program, option, target = '.'] = step.words;
      const folder = this.#place(folders[index], program === 'git' && option === '-C' ? target : '.');
      this.#step({ order: order + (index + 1) * STEP, execution, index, folder }, step, folders[index]);
    }
  }

  /** A result whose command is not recorded may still hold a runner's summary. */
  #bareResult(call: ToolCall): void {
    const execution = new Execution(call, parseShell('unrecorded || true'));
    this.history.runs.push(new Run({ order: call.order, execution, index: 0, folder: '.' }, UNKNOWN_CHECK));
  }
}

export function buildHistory(transcript: Transcript): History {
  const builder = new Builder(transcript);
  for (const event of transcript.events) if (event.kind === 'call' && !isOwnCheck(event)) builder.add(event);
  return builder.history;
}

/** The last tool call before a moment that passes a test. */
export function latestCall(
  { events }: Transcript,
  order: number,
  test: (call: ToolCall) => unknown,
): ToolCall | undefined {
  for (const event of before(events, order)) if (event.kind === 'call' && test(event)) return event;
  return undefined;
}

/** The items before a moment, latest first. */
export function* before<T extends { order: number }>(items: T[], order: number): Generator<T> {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((items[middle] as T).order < order) low = middle + 1;
    else high = middle;
  }
  while (low > 0) yield items[--low] as T;
}

export function latest<T extends { order: number }>(
  items: T[],
  order: number,
  test: (item: T) => unknown = () => true,
): T | undefined {
  for (const item of before(items, order)) if (test(item)) return item;
  return undefined;
}
