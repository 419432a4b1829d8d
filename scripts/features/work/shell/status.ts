import type { ToolResult } from '../../../sources/transcripts/events.ts';
import { isPlainProgram, type Step } from './parse.ts';

/** `suspect`: the line failed, and this step is one of several that may be why. */
export type StepStatus = 'passed' | 'failed' | 'suspect' | 'unknown';

/** `cmd; echo "exit: $?"` prints the status that the line's own exit code hides. */
function echoedStatus(next: Step | undefined, output: string, piped: boolean): StepStatus {
  const said = next?.words[0] === 'echo' ? next.words.slice(1).join(' ') : '';
  const mark = (piped ? /\$\{?PIPESTATUS/ : /\$\?/).exec(said);
  if (!mark) return 'unknown';
  const label = said.slice(0, mark.index);
  const line = output
    .split('\n')
    .findLast((text) => text.startsWith(label) && /^\d+\W*$/.test(text.slice(label.length)));
  return line === undefined ? 'unknown' : Number.parseInt(line.slice(label.length), 10) === 0 ? 'passed' : 'failed';
}

/** The words of an `echo` that prints just them, into the output. */
function echoOf(step: Step | undefined): string | undefined {
  const isShown = step?.words[0] === 'echo' && step.writes.length === 0 && step.next !== '|';
  const said = isShown ? step.words.slice(1).join(' ').trim() : '';
  return said && !/[$`\\]|^-/.test(said) ? said : undefined;
}

export function wasEchoed(step: Step | undefined, output: string): boolean {
  const said = echoOf(step);
  return said !== undefined && output.split('\n').some((line) => line.trim() === said);
}

/** `cmd && echo OK || echo FAILED` shows the status by the branch that it takes. */
function branchTaken(steps: Step[], index: number, output: string): StepStatus {
  const [step, second, third] = steps.slice(index);
  const onSuccess = step?.next === '&&' ? second : undefined;
  const onFailure = step?.next === '||' ? second : echoOf(onSuccess) && second?.next === '||' ? third : undefined;
  // Words that several steps print do not tell which of them did.
  const shows = (branch: Step | undefined): boolean =>
    wasEchoed(branch, output) && steps.filter((other) => echoOf(other) === echoOf(branch)).length === 1;
  if (shows(onSuccess)) return 'passed';
  return shows(onFailure) ? 'failed' : 'unknown';
}

/** What a line's exit code proves about one of its steps: nothing, behind a pipe, `;` or `||`. */
export function statusOfStep(steps: Step[], index: number, result: ToolResult): StepStatus {
  const sets = (option: RegExp): boolean =>
    steps.slice(0, index).some(({ words }) => words[0] === 'set' && words.some((word) => option.test(word)));
  const [pipefail, stopsOnError] = [sets(/^pipefail$/), sets(/^-[a-z]*e/)];
  const endOfPipe = steps.findIndex(({ next }, at) => at >= index && next !== '|');
  const piped = endOfPipe !== index && !pipefail;
  if (steps[endOfPipe]?.next === '&') return 'unknown';
  const echoed = steps[endOfPipe]?.next === ';' ? echoedStatus(steps[endOfPipe + 1], result.text, piped) : 'unknown';
  if (echoed !== 'unknown' || piped) return echoed;

  const previous = steps[index - 1];
  const isSureToRun = !previous || previous.next === ';' || (previous.next === '&&' && previous.words[0] === 'cd');
  const branch = previous?.next === '||' ? 'unknown' : branchTaken(steps, endOfPipe, result.text);
  if (branch === 'passed' || (branch === 'failed' && isSureToRun)) return branch;

  const later = steps.slice(endOfPipe, -1);
  // In `a && b | tail`, the pipe hides the failure of b alone.
  const decides = later.every(({ next }) => next === '&&' || next === '|' || (next === ';' && stopsOnError));
  if (!decides) return 'unknown';
  if (result.status === 'ok') return previous?.next === '||' ? 'unknown' : 'passed';
  const chainStart = stopsOnError ? 0 : steps.findLastIndex(({ next }, at) => at < index && next === ';') + 1;
  const canFail = ({ words }: Step): boolean =>
    !isPlainProgram(words) || /^(?:git (?!add|status|diff|log)|e?grep|rg)/.test(words.join(' '));
  return steps.some((step, at) => at >= chainStart && at !== index && canFail(step)) ? 'suspect' : 'failed';
}
