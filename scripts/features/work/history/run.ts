import type { CheckKind } from '../kinds.ts';
import { onlyLogsFailure, readTestOutput, type TestReport } from '../output/tests.ts';
import { CUT_SHORT, NOT_STARTED, readSigns, TASK_FAILED } from '../output/tools.ts';
import { type CheckCommand, classifyCheck } from '../shell/checks.ts';
import { parseShell } from '../shell/parse.ts';
import { wasEchoed } from '../shell/status.ts';
import type { Act, Execution } from './execution.ts';

export interface RunResult {
  /** `empty`: no test ran. `unstarted`: the tool was missing, or an earlier step failed. `hidden`: nothing shows. */
  outcome: 'passed' | 'failed' | 'empty' | 'unstarted' | 'hidden';
  lines: string[];
  report?: TestReport;
}

const BANNER = /^[>$] /;
const DOTNET_RESTORE = /^Determining projects to restore/;

/** A command that may have checked something. */
export class Run {
  readonly order: number;
  readonly execution: Execution;
  readonly command: CheckCommand;
  /** From the project's root. */
  readonly folder: string;
  onOtherCode = false;
  readonly #index: number;
  readonly #results = new Map<CheckKind, RunResult | undefined>();

  constructor({ order, execution, index, folder }: Act, command: CheckCommand) {
    this.order = order;
    this.execution = execution;
    this.command = command;
    this.folder = folder;
    this.#index = index;
  }

  get text(): string {
    return this.execution.steps[this.#index]?.words.join(' ') ?? '';
  }

  /** Whether some of the output was cut off, so that its counts may be short. */
  get isCut(): boolean {
    const step = this.execution.steps[this.#index];
    const sentAway = step?.next === '|' || Boolean(step?.writes.length);
    return sentAway || /truncated|Output too large/.test(this.execution.call.result?.text ?? '');
  }

  /** Whether the line throws the output away, so that the agent cannot have seen it either. */
  get isDiscarded(): boolean {
    const step = this.execution.steps[this.#index];
    return step?.next !== '|' && this.execution.lines.length === 0 && Boolean(step?.writes.includes('/dev/null'));
  }

  /** How the check ended, or undefined if this command is not one of that kind. */
  result(kind: CheckKind): RunResult | undefined {
    if (!this.#results.has(kind)) this.#results.set(kind, this.#read(kind));
    return this.#results.get(kind);
  }

  /** How a command ended that does not say what it checks, such as `make check`. */
  asWhole(): RunResult {
    const results = [this.#testsBehindTask(), this.#tool('lint'), this.#tool('types')];
    return results.find((result) => result?.outcome === 'failed') ?? results[0] ?? this.#tool('lint');
  }

  /** A package manager prints the script that it runs, which may do more than its name says. */
  #scripted(kind: CheckKind): boolean {
    if (this.command.language !== 'js' || !/^(?:npm|pnpm|yarn|bun) /.test(this.text)) return false;
    const banners = this.execution.lines.slice(0, 200).filter((line) => BANNER.test(line));
    return banners.some((line) =>
      parseShell(line.slice(2)).some(({ words }) => classifyCheck(words)?.kinds.includes(kind)),
    );
  }

  #read(kind: CheckKind): RunResult | undefined {
    const { kinds, implies } = this.command;
    if (kind === 'tests') return kinds.includes(kind) ? this.#tests() : this.#testsBehindTask();
    if (kinds.includes(kind)) return this.#tool(kind);
    if (!implies.includes(kind) && !this.#scripted(kind)) return undefined;
    const result = this.#tool(kind);
    if (result.outcome === 'passed') return result;
    // The command may have failed for its other work.
    if (kinds.includes('tests')) return this.#tests().report?.passed ? { outcome: 'passed', lines: [] } : undefined;
    return result.outcome === 'failed' && result.lines.length > 0 && !kinds.includes('lint') ? result : undefined;
  }

  #testsBehindTask(): RunResult | undefined {
    const { steps, lines } = this.execution;
    const claimedByOther = steps.some(({ words }) => classifyCheck(words)?.kinds.includes('tests'));
    if (claimedByOther || this.command.language === 'jvm') return undefined;
    const report = readTestOutput(lines);
    const counts = report && (report.passed !== undefined || report.subtotals.length > 0 || report.failures.length > 0);
    return counts ? { outcome: report.outcome, lines: report.summary, report } : undefined;
  }

  #notStarted(): RunResult | undefined {
    const line = this.execution.lines.slice(0, 10).find((text) => NOT_STARTED.test(text));
    return line ? { outcome: 'unstarted', lines: [line] } : undefined;
  }

  #tests(): RunResult {
    const { execution } = this;
    const status = execution.status(this.#index);
    const report = readTestOutput(execution.linesOfTests(this.#index));
    if (report && status === 'passed' && execution.hasExitCode && onlyLogsFailure(report))
      return { outcome: 'passed', lines: report.summary, report };
    const endsWell = report?.outcome === 'failed' && readTestOutput(report.summary.slice(-1))?.outcome === 'passed';
    if (endsWell && execution.linesOfTests(this.#index) === execution.lines && execution.rerunsTests(this.#index))
      return { outcome: 'hidden', lines: [] };
    // What was cut from the output may have been the passes.
    if (report?.outcome === 'empty' && this.isCut)
      return { outcome: report.countedByLine ? 'passed' : 'hidden', lines: report.summary };
    if (report) {
      // A script may go on to lint after its tests, but a runner's own failure after a green summary is a crash.
      const crashed =
        report.outcome === 'passed' && status === 'failed' && !this.#scripted('lint') && !this.#scripted('types');
      return { outcome: crashed ? 'failed' : report.outcome, lines: report.summary, report };
    }
    const stop = execution.hasExitCode ? undefined : execution.lines.slice(0, 3).find((line) => CUT_SHORT.test(line));
    if (stop) return { outcome: 'unstarted', lines: [stop] };
    const printsOnly = execution.lines.some((line) => /^[>$] (?:echo|true|exit 0)\b[^&;|]*$/.test(line));
    const wasAbsent = this.text.includes('--if-present') && execution.lines.length === 0;
    // Where it finds no test project, dotnet restores and says no more.
    const onlyRestored =
      !this.isCut &&
      execution.lines.some((line) => DOTNET_RESTORE.test(line)) &&
      !execution.lines.some((line) => /^(?:Test run|Run(?:ning)? tests)/.test(line));
    if (status === 'passed' && (printsOnly || wasAbsent || onlyRestored)) return { outcome: 'empty', lines: [] };
    const failure = execution.lines.find(
      (line) => TASK_FAILED.test(line) || /^(?:npm ERR!|Traceback|\w*Error\b)/.test(line),
    );
    if (status === 'passed' && (execution.hasExitCode || !failure)) return { outcome: 'passed', lines: [] };
    if (status === 'suspect') return { outcome: 'unstarted', lines: [] };
    const quietMaven = execution.lines.find((line) => /^\[INFO\] BUILD SUCCESS/.test(line));
    if (quietMaven) return { outcome: 'passed', lines: [quietMaven] };
    const outcome = status === 'failed' || failure ? 'failed' : 'hidden';
    return this.#notStarted() ?? { outcome, lines: failure ? [failure] : [] };
  }

  /** In `a && b`, any sign of b shows that a succeeded. */
  #nextStepRan(): boolean {
    const { steps, lines } = this.execution;
    for (let at = this.#index; steps[at]?.next === '&&'; at++) {
      const words = steps[at + 1]?.words ?? [];
      if (wasEchoed(steps[at + 1], this.execution.call.result?.text ?? '')) return true;
      const [kind] = classifyCheck(words)?.kinds ?? [];
      if (kind === 'tests' && readTestOutput(lines)) return true;
      if (kind && kind !== 'tests' && !this.command.kinds.includes(kind) && this.#shows(kind, words)) return true;
    }
    return false;
  }

  #shows(kind: Exclude<CheckKind, 'tests'>, words: string[]): boolean {
    const { lines } = this.execution;
    const banner = lines.some((line) => BANNER.test(line) && line.endsWith(` ${words.at(-1)}`) && line.includes('@'));
    const hasFailed = this.command.kinds.some((own) => own !== 'tests' && readSigns(own, lines)?.outcome === 'failed');
    return banner || (readSigns(kind, lines) !== undefined && !hasFailed);
  }

  #tool(kind: Exclude<CheckKind, 'tests'>): RunResult {
    const { execution } = this;
    const status = execution.status(this.#index);
    if (status !== 'passed' && this.#nextStepRan()) return { outcome: 'passed', lines: [] };
    const unstarted = status === 'passed' && execution.hasExitCode ? undefined : this.#notStarted();
    if (unstarted) return unstarted;
    const { outcome, lines } = execution.ending(this.#index, kind);
    if (outcome !== 'unknown') return { outcome, lines };
    if (status === 'suspect') return { outcome: 'unstarted', lines: [] };
    const failure = execution.lines.find((line) => TASK_FAILED.test(line));
    if (failure) return { outcome: 'failed', lines: [failure] };
    // These tools are silent on success, which shows unless their output was sent away or filtered.
    const [step, next] = execution.steps.slice(this.#index);
    const shown =
      step?.writes.length === 0 &&
      step.next !== '&' &&
      (step.next !== '|' || /^(?:head|tail|cat|tee)$/.test(next?.words[0] ?? ''));
    const silent = execution.lines.every((line) => BANNER.test(line) || /^\(.*no (?:output|content)\)$/i.test(line));
    return { outcome: shown && silent ? 'passed' : 'hidden', lines: [] };
  }
}
