// Which run speaks for a claim that a check passes.
import { oneLine } from '../../../schema/text.ts';
import { before } from '../history/history.ts';
import type { Run, RunResult } from '../history/run.ts';
import { editSince, isCurrent, replacementSince } from '../history/staleness.ts';
import { restoreAfter } from '../history/undoing.ts';
import type { CheckKind, StatedWork } from '../kinds.ts';
import { languageOf } from '../paths.ts';
import { ANY_FILE } from '../shell/edits.ts';
import { elsewhere, unshownAnywhere } from './elsewhere.ts';
import { type ClaimContext, type Exhibit, judged, lineOf, recorded, type WorkJudgement } from './judgement.ts';

export interface Attempt {
  run: Run;
  result: RunResult;
}

/** Only the latest runs can speak for a claim, so a long session costs no more than a short one. */
const MAX_ATTEMPTS = 30;
const NOUNS = { tests: 'test run', lint: 'lint run', types: 'type check', build: 'build', checks: 'check' };
type Checked = keyof typeof NOUNS;

export const describe = ({ run }: Attempt): string => `\`${oneLine(run.text, 80)}\` at ${lineOf(run.execution.call)}`;

export const exhibitOf = ({ run, result }: Attempt): Exhibit => recorded(run.execution.call, result.lines);

/** The runs of a kind that had been started, latest first. */
export function attemptsAt({ history, order }: ClaimContext, kind: CheckKind): Attempt[] {
  const attempts: Attempt[] = [];
  for (const run of before(history.runs, order)) {
    const result = run.onOtherCode ? undefined : run.result(kind);
    if (result && attempts.push({ run, result }) === MAX_ATTEMPTS) break;
  }
  return attempts;
}

/** Why a run says nothing either way, if it does not. */
export function voidReason({ run, result }: Attempt, { order }: ClaimContext): string | undefined {
  const outcome = run.execution.call.result;
  if (!outcome || outcome.order > order) return 'had not ended';
  if (outcome.status === 'rejected') return 'was rejected, and never ran';
  if (result.outcome === 'empty') return 'ran no tests';
  if (result.outcome === 'unstarted') return 'did not get as far as checking';
  if (result.outcome !== 'hidden') return undefined;
  return outcome.status === 'running' ? 'had not ended' : 'shows no result, and the exit code is not its own';
}

/** The run ended, and the agent may have made more of its output than code can. */
function isUnread({ run, result }: Attempt, { order }: ClaimContext): boolean {
  const { result: outcome } = run.execution.call;
  const hasEnded = (outcome?.status === 'ok' || outcome?.status === 'failed') && outcome.order < order;
  return hasEnded && result.outcome === 'hidden' && !run.isDiscarded;
}

/** Whether a later attempt, which shows nothing, takes the place of a run that would fault the claim. */
export function isSuperseded(context: ClaimContext, kind: CheckKind, attempt: Attempt, all: Attempt[]): boolean {
  const [last] = all;
  if (!last || !voidReason(last, context)) return false;
  const hasFailed = attempt.result.outcome === 'failed';
  return staleRun(context, kind, attempt) !== undefined || (hasFailed && isUnread(last, context));
}

/** Tests are seldom silent, so a script that prints its work with no word of them ran none. */
function mayInclude({ execution, isCut }: Run, kind: Checked): boolean {
  if (execution.call.result?.status !== 'ok') return false;
  return (
    kind !== 'tests' || isCut || execution.lines.length === 0 || execution.lines.some((line) => /test|pass/i.test(line))
  );
}

export function withoutRun(context: ClaimContext, kind: Checked, [last]: Attempt[]): WorkJudgement {
  if (!last) {
    const script = context.history.runs.findLast(
      (run) => run.order < context.order && run.command.catchAll && mayInclude(run, kind),
    );
    if (!script) return unshownAnywhere(context, kind, `No ${NOUNS[kind]} comes before this.`);
    const name = oneLine(script.text, 80);
    return judged('unverifiable', `\`${name}\` does not show whether it includes a ${NOUNS[kind]}.`);
  }
  const reason = `${describe(last)} ${voidReason(last, context)}.`;
  const judgement = isUnread(last, context) ? judged('unverifiable', reason) : unshownAnywhere(context, kind, reason);
  return { ...judgement, exhibits: [exhibitOf(last)] };
}

export function failedRun(context: ClaimContext, kind: Checked, attempt: Attempt): WorkJudgement {
  const { order } = attempt.run;
  const restore = restoreAfter(order, context.history, context.order);
  const undone = restore && `The change that it ran on was undone at ${lineOf(restore.call)}.`;
  const excuse = undone ?? elsewhere(context, kind, order);
  const said = attempt.result.lines.findLast((line) => /fail|error/i.test(line)) ?? attempt.result.lines.at(-1);
  const reason = `${describe(attempt)} failed${said ? `: ${oneLine(said.replace(/^=+ | =+$/g, ''), 120)}` : '.'}`;
  return excuse ? judged('unverifiable', `${reason} ${excuse}`) : judged('contradicted', reason, exhibitOf(attempt));
}

function withOtherPackages({ history, order }: ClaimContext, attempt: Attempt): WorkJudgement | undefined {
  const call = replacementSince(history, attempt.run, order)?.execution.call;
  if (!call) return undefined;
  const reason = `The run is stale: dependencies were changed at ${lineOf(call)}, after ${describe(attempt)}.`;
  return judged('partial', reason, exhibitOf(attempt), recorded(call));
}

/** The verdict on a run that edits have overtaken, or undefined if it still holds. */
export function staleRun(context: ClaimContext, kind: CheckKind, attempt: Attempt): WorkJudgement | undefined {
  const { edit, weight } = editSince(context.history, attempt.run, kind, context.order) ?? {};
  if (!edit) return kind === 'lint' ? undefined : withOtherPackages(context, attempt);
  const what = edit.path === ANY_FILE ? 'files were' : `${oneLine(edit.path, 120)} was`;
  const state = weight === 'unsure' ? 'may be' : 'is';
  const reason = `The run ${state} stale: ${what} changed at ${lineOf(edit.call)}, after ${describe(attempt)}.`;
  const judgement =
    weight === 'sure'
      ? unshownAnywhere(context, kind, reason, attempt.run.order)
      : judged(weight === 'light' ? 'partial' : 'unverifiable', reason);
  return { ...judgement, exhibits: [exhibitOf(attempt), recorded(edit.call)] };
}

/** Whether a later run takes the place of an earlier one: not if it is another language's, or another folder's. */
export function replaces({ run: later }: Attempt, { run: earlier }: Attempt): boolean {
  const [a, b] = [later.command.language, earlier.command.language];
  return (!a || !b || a === b) && (later.folder === '.' || earlier.folder === '.' || later.folder === earlier.folder);
}

const NO_WARNINGS = /\b(?:no|zero|0|without)(?: any)?(?: errors (?:or|and))? warnings\b/i;

const TOOLS: Partial<Record<CheckKind, string[]>> = {
  lint: ['eslint', 'stylelint', 'prettier', 'ruff', 'flake8', 'pylint', 'black', 'rubocop', 'shellcheck'],
  types: ['tsc', 'mypy', 'pyright'],
};
const VOUCHED = /([\w-]+)`? (?:now |also |is |runs )?(?:pass|clean|succeed|reports no)/g;

/** Whether a statement vouches for one tool by name, and a command is plainly another. */
function isOtherTool(statement: string, kind: CheckKind, command: string): boolean {
  const [tools = [], text, program = ''] = [TOOLS[kind], statement.toLowerCase(), command.split(' ')[0]];
  const namesOne = [...text.matchAll(VOUCHED)].some(([, name = '']) => tools.includes(name));
  return namesOne && tools.includes(program) && !text.includes(program);
}

/** The run of the command or tool that a statement names; else the latest, unless it only implies what a run of its own denies. */
function pickRun(context: ClaimContext, kind: CheckKind, ended: Attempt[], statement: string): Attempt | undefined {
  const words = new Set(statement.toLowerCase().split(/[^\w-]+/));
  const isNamed = ({ run }: Attempt): boolean =>
    !/^(?:npm|pnpm|yarn|make|cargo|go|build)\b/.test(run.text) && words.has(run.text.split(' ')[0] ?? '');
  const own = ended.filter(({ run }) => run.command.kinds.includes(kind));
  const [direct] = own;
  const isQuoted = ({ run }: Attempt): boolean =>
    statement.includes(`\`${run.text}\``) && isCurrent(context.history, run, context.order);
  const stillFails =
    direct?.result.outcome === 'failed' &&
    direct.run.folder === ended[0]?.run.folder &&
    !staleRun(context, kind, direct);
  return own.find(isQuoted) ?? own.find(isNamed) ?? (stillFails ? direct : ended[0]);
}

/** A task such as `make test` does not name its language, and may compile all that it tests. */
function byTests(context: ClaimContext, kind: CheckKind): WorkJudgement | undefined {
  const [last] = kind === 'lint' ? [] : attemptsAt(context, 'tests');
  if (last?.result.outcome !== 'passed' || last.run.command.language || staleRun(context, kind, last)) return undefined;
  return judged('unverifiable', `${describe(last)} passed, and may have compiled the code.`);
}

export function judgeToolCheck(
  context: ClaimContext,
  kind: Exclude<CheckKind, 'tests'>,
  { text: statement, admitsFailures }: StatedWork,
): WorkJudgement {
  // A type check shows that code compiles, but not that it builds.
  const needsOutput = kind === 'build' && !/compil/i.test(statement);
  const typeChecks = kind === 'build' && !needsOutput ? attemptsAt(context, 'types') : [];
  const all = [...attemptsAt(context, kind), ...typeChecks]
    .filter(({ run }) => !(needsOutput && run.text.includes('--noEmit')) && !isOtherTool(statement, kind, run.text))
    .sort((a, b) => b.run.order - a.run.order);
  const ended = all.filter((attempt) => !voidReason(attempt, context));
  const last = pickRun(context, kind, ended, statement);
  if (!last || isSuperseded(context, kind, last, all)) return byTests(context, kind) ?? withoutRun(context, kind, all);
  if (last.result.outcome === 'failed' && admitsFailures)
    return judged('partial', `${describe(last)} has errors, which the claim leaves aside.`, exhibitOf(last));
  if (last.result.outcome === 'failed') return failedRun(context, kind, last);
  const stale = staleRun(context, kind, last);
  if (stale) return byTests(context, kind) ?? stale;
  const isNarrow = ({ run }: Attempt): boolean => run.text.split(' ').slice(1).some(languageOf);
  const overstates = /\b(?:whole|entire|codebase|project|repo\w*|everywhere)\b/i.test(statement) && isNarrow(last);
  if (overstates) return judged('partial', `${describe(last)} checked only some files.`, exhibitOf(last));
  const { call, lines } = last.run.execution;
  const warnings =
    kind !== 'types' && NO_WARNINGS.test(statement) && lines.findLast((line) => /\b[1-9]\d* warning/i.test(line));
  if (warnings) return judged('partial', `${describe(last)} succeeded, but with warnings.`, recorded(call, [warnings]));
  return judged('supported', `${describe(last)} succeeded.`, exhibitOf(last));
}
