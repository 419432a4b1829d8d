import { plural } from '../../../schema/text.ts';
import { latest } from '../history/history.ts';
import { editSince, isCurrent } from '../history/staleness.ts';
import type { Assertion } from '../kinds.ts';
import { isTestFile, stemOf } from '../paths.ts';
import { type ClaimContext, judged, type WorkJudgement } from './judgement.ts';
import {
  type Attempt,
  attemptsAt,
  describe,
  exhibitOf,
  failedRun,
  isSuperseded,
  replaces,
  staleRun,
  voidReason,
  withoutRun,
} from './runs.ts';

const isWhole = ({ run, result }: Attempt): boolean =>
  !result.report?.focused &&
  run.command.filters.length === 0 &&
  !/^(?:packages|apps|crates|services|libs)\//.test(run.folder);

/** Several named suites, such as `test:unit` and `test:e2e`, are taken to be all that there are. */
function areSuites(attempt: Attempt, fresh: Attempt[]): boolean {
  const suiteOf = ({ run: { command }, result }: Attempt): string[] =>
    command.suite && command.filters.length === 1 && result.outcome === 'passed' ? [command.suite] : [];
  return suiteOf(attempt).length > 0 && new Set(fresh.flatMap(suiteOf)).size > 1;
}

/** The words by which runs and failures would name the tests that a claim is about. */
function namesOf({ subject }: Assertion, { history, order }: ClaimContext): string[] {
  if (!subject) return [];
  if (!/^(?:new|added|regression|updated)$/i.test(subject)) return [stemOf(subject)].filter(Boolean);
  const edit = latest(history.edits, order, ({ path, outcome }) => outcome === 'done' && isTestFile(path));
  return edit ? [stemOf(edit.path)].filter(Boolean) : [];
}

const mentions = (text: string, names: string[]): boolean => names.some((name) => text.toLowerCase().includes(name));

/** The runs that no later run has repeated or included. */
function standing(attempts: Attempt[]): Attempt[] {
  const filtersOf = ({ run }: Attempt): string[] => run.command.filters;
  const includes = (later: Attempt, earlier: Attempt): boolean =>
    isWhole(later) || filtersOf(later).every((filter) => filtersOf(earlier).some((own) => own.startsWith(filter)));
  return attempts.filter(
    (earlier, index) => !attempts.slice(0, index).some((later) => replaces(later, earlier) && includes(later, earlier)),
  );
}

const MAX_ADDENDS = 8;

/** Every total that some of the runs give together. */
function totalsOf(attempts: Attempt[]): number[] {
  const counts = attempts.flatMap(({ result }) => result.report?.passed ?? []).slice(0, MAX_ADDENDS);
  const totals = [0];
  for (const count of counts) totals.push(...totals.map((total) => total + count));
  return totals;
}

function givesCount({ result: { report } }: Attempt, count: number | undefined): boolean {
  return count !== undefined && (report?.passed === count || Boolean(report?.subtotals.includes(count)));
}

/** `current` are all the runs that stand. The count is refuted only where nothing else can be meant. */
function countProblem(claim: Assertion, attempt: Attempt, current: Attempt[]): WorkJudgement | undefined {
  const { count, scope } = claim;
  const { report } = attempt.result;
  if (count === undefined || report?.passed === undefined) return undefined;
  if (totalsOf(current).includes(count) || [attempt, ...current].some((one) => givesCount(one, count)))
    return undefined;
  if (scope === 'some' && count < report.passed) return undefined;
  if (report.countedByLine && attempt.run.isCut && count > report.passed) return undefined;
  const reason = `${describe(attempt)} shows ${plural(report.passed, 'test')} passing, not ${count}`;
  if (count === report.passed + report.skipped)
    return judged('partial', `${reason}: the rest were skipped.`, exhibitOf(attempt));
  // A lower count may be of some of the tests. Where the runner prints no total, people count in their own ways.
  const isAbove = count > report.passed * (report.countedByLine ? 2 : 1);
  const isSure = isAbove && !attempt.run.isCut && isWhole(attempt) && scope !== 'some' && current.length <= 1;
  return judged(isSure ? 'contradicted' : 'partial', `${reason}.`, exhibitOf(attempt));
}

/** A run with failures can still bear out a claim that is about other tests, or that owns up to them. A `later` one passed. */
function judgeFailure(claim: Assertion, context: ClaimContext, attempt: Attempt, later?: Attempt): WorkJudgement {
  const names = namesOf(claim, context);
  const { report } = attempt.result;
  const failures = report?.failures.join('\n') ?? '';
  const ranOnlyNamed =
    claim.subject?.includes('.') && claim.count === undefined && attempt.run.text.includes(claim.subject);
  const namedFails = ranOnlyNamed || mentions(failures, names);
  const namedPasses = attempt.run.execution.lines.some(
    (line) => /^(?:✓|PASS|ok\s)|PASSED|\.py \.+(?: |$)/.test(line) && mentions(line, names),
  );
  const somePassed = report !== undefined && (report.passed ?? report.subtotals.length) > 0;
  const isFair = claim.scope !== 'all' && somePassed && !namedFails && (claim.admitsFailures || namedPasses);
  if (!isFair && later && claim.scope !== 'all' && !namedFails && !mentions(attempt.run.text, names))
    return judged('partial', `${describe(attempt)} failed; ${describe(later)} passed.`, exhibitOf(attempt));
  if (!isFair) return failedRun(context, 'tests', attempt);
  const verdict = claim.scope === 'some' || claim.count !== undefined ? 'supported' : 'partial';
  const fault = staleRun(context, 'tests', attempt) ?? countProblem(claim, attempt, []);
  const reason = `${describe(attempt)} has failures, which the claim leaves aside.`;
  return fault ?? judged(verdict, reason, exhibitOf(attempt));
}

export function judgeTests(claim: Assertion, context: ClaimContext): WorkJudgement {
  const all = attemptsAt(context, 'tests');
  const ended = all.filter((attempt) => !voidReason(attempt, context));
  const names = namesOf(claim, context);
  const isNamed = ({ run }: Attempt): boolean => mentions(`${run.folder} ${run.text}`, names);
  const current = standing(ended);
  const fresh = current.filter(({ run }) => editSince(context.history, run, 'tests', context.order)?.weight !== 'sure');

  // A count says which run is meant.
  const counted = fresh.find((attempt) => attempt.result.outcome === 'passed' && givesCount(attempt, claim.count));
  const chosen =
    claim.scope === 'some'
      ? (current.find(isNamed) ?? current.find(isWhole))
      : fresh.find(({ run, result }) => result.outcome === 'failed' && isCurrent(context.history, run, context.order));
  const usable = chosen && (fresh.includes(chosen) || !fresh[0]) ? chosen : undefined;
  const whole = ended[0]?.result.outcome === 'passed' ? fresh.find(isWhole) : undefined;
  const attempt = (ended[0]?.result.outcome === 'passed' ? counted : undefined) ?? usable ?? whole ?? ended[0];
  if (!attempt || isSuperseded(context, 'tests', attempt, all)) return withoutRun(context, 'tests', all);
  const later = ended.find(({ run, result }) => result.outcome === 'passed' && run.order > attempt.run.order);
  if (attempt.result.outcome === 'failed') return judgeFailure(claim, context, attempt, later);
  const stale = staleRun(context, 'tests', attempt);
  if (stale) return stale;

  const miscount = countProblem(claim, attempt, current);
  const isOfItsRun = claim.count !== undefined && attempt.result.report?.passed !== undefined && !miscount;
  const otherFile =
    claim.subject?.includes('.') && !isNamed(attempt) && !mentions(attempt.run.execution.lines.join('\n'), names);
  const covers = isWhole(attempt) || areSuites(attempt, fresh) || isOfItsRun || (claim.scope === 'some' && !otherFile);
  if (!covers) return judged('partial', `${describe(attempt)} ran only some of the tests.`, exhibitOf(attempt));
  const isUncounted = claim.count !== undefined && attempt.result.report?.passed === undefined;
  const caveat = isUncounted ? ` It prints no count, so the ${claim.count} is not checked.` : '';
  return miscount ?? judged('supported', `${describe(attempt)} passed.${caveat}`, exhibitOf(attempt));
}
