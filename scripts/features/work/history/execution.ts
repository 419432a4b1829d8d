import type { ToolCall } from '../../../sources/transcripts/events.ts';
import { outputLines } from '../output/lines.ts';
import { shareOfRun } from '../output/tests.ts';
import { type Activity, readSigns } from '../output/tools.ts';
import { classifyCheck } from '../shell/checks.ts';
import { shellEdits } from '../shell/edits.ts';
import { changesFolder } from '../shell/folders.ts';
import { isPlainProgram, type Step } from '../shell/parse.ts';
import { type StepStatus, statusOfStep } from '../shell/status.ts';

export interface Ending {
  outcome: 'passed' | 'failed' | 'unknown';
  /** The lines of output that say so; none when the exit code does. */
  lines: string[];
}

/** One step of a shell line. */
export interface Act {
  order: number;
  execution: Execution;
  index: number;
  /** Where it ran, from the project's root. */
  folder: string;
}

/** One shell call. Its output is read only when a claim asks for it. */
export class Execution {
  readonly call: ToolCall;
  readonly steps: Step[];
  readonly #readings: ToolCall[] = [];
  #lines: string[] | undefined;

  constructor(call: ToolCall, steps: Step[]) {
    this.call = call;
    this.steps = steps;
  }

  /** A later call that read the file which this one's output went to. */
  addOutput(reader: ToolCall): void {
    if (reader !== this.call) this.#readings.push(reader);
  }

  /** The output, without what the line itself prints: the agent's own words are no evidence. */
  get lines(): string[] {
    if (this.#lines) return this.#lines;
    const all = [this.call, ...this.#readings].flatMap(({ result }, index, calls) =>
      // Reading a log twice must not count its tests twice.
      index > 0 && index < calls.length - 1 ? [] : outputLines(result?.text.replace(/^Exit code \d+/, '') ?? ''),
    );
    const scripts = all.filter((line) => /^[>$] .*\b(?:echo|printf)\b/.test(line)).slice(0, 20);
    const typed = [this.call.command?.slice(0, 20_000), ...scripts].join('\n');
    const prints = /echo|print|console\.log|puts|<<|git commit/.test(typed);
    this.#lines = prints ? all.filter((line) => scripts.includes(line) || !typed.includes(line)) : all;
    return this.#lines;
  }

  /** The output of one step, as far as it can be told from that of the same command elsewhere in the line. */
  linesOfTests(index: number): string[] {
    const { steps, lines } = this;
    const shapeOf = (step: Step | undefined): string => JSON.stringify([step?.words, step?.writes, step?.next === '|']);
    const repeats = [...steps.keys()].filter((at) => shapeOf(steps[at]) === shapeOf(steps[index]));
    if (repeats.length < 2) return lines;
    // In another folder it runs other tests, and after `&&` it may not have run at all.
    const isSeparate = (at: number): boolean => steps.slice(at).find(({ next }) => next !== '|')?.next !== '&&';
    if (steps.slice(repeats[0], repeats.at(-1)).some(changesFolder) || !repeats.slice(0, -1).every(isSeparate))
      return lines;
    return shareOfRun(lines, repeats.indexOf(index), repeats.length);
  }

  /** Whether the line runs tests twice in one folder, so that a failure in its output may be only the first run's. */
  rerunsTests(index: number): boolean {
    const { steps } = this;
    const first = steps.findIndex(({ words }) => classifyCheck(words)?.kinds.includes('tests'));
    const since = steps.slice(first + 1, index + 1);
    if (first === -1 || since.some(changesFolder)) return false;
    const isSame = first < index && steps[first]?.words.join(' ') === steps[index]?.words.join(' ');
    return isSame || since.some((step) => shellEdits(step).length > 0);
  }

  status(index: number): StepStatus {
    const { result } = this.call;
    return result?.status === 'ok' || result?.status === 'failed' ? statusOfStep(this.steps, index, result) : 'unknown';
  }

  /** How a step ended: by its exit code where that is its own, else by what it printed. */
  ending(index: number, activity: Activity): Ending {
    const status = this.status(index);
    const signs = readSigns(activity, this.lines);
    const proven = status === 'failed' || (status === 'passed' && this.hasExitCode);
    const outcome = proven ? status : (signs?.outcome ?? (status === 'passed' ? status : 'unknown'));
    return { outcome, lines: signs?.outcome === outcome ? [signs.line] : [] };
  }

  /** A result with no call, or a flat one, may be a failure that nothing marks as such. */
  get hasExitCode(): boolean {
    return this.call.result?.exitCode !== undefined || this.call.name === 'Bash';
  }

  editOutcome(index: number): 'done' | 'failed' | 'unknown' {
    const { result } = this.call;
    const words = this.steps[index]?.words ?? [];
    if (!result) return 'unknown';
    if (result.status === 'rejected') return 'failed';
    if (!isPlainProgram(words) || this.status(index) === 'passed') return 'done';
    const complained = result.text.startsWith(`${words[0]}: `) || result.text.includes(`\n${words[0]}: `);
    return complained || (this.steps.length === 1 && result.status === 'failed') ? 'failed' : 'done';
  }
}
