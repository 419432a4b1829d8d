// "All checks pass", which does not say which, and a catch-all command such as `make check`.
import { before } from '../history/history.ts';
import type { Run } from '../history/run.ts';
import { isCurrent } from '../history/staleness.ts';
import type { StatedWork } from '../kinds.ts';
import { type ClaimContext, judged, type WorkJudgement } from './judgement.ts';
import { type Attempt, describe, exhibitOf, failedRun, staleRun, voidReason, withoutRun } from './runs.ts';

const MAX_RUNS = 200;
const UNSURE = judged('unverifiable', 'It does not say which checks, and the latest commands do not show.');

/** The latest run of each kind of check, latest first. */
function latestChecks(runs: Run[]): Attempt[] {
  const attempts = new Map<string, Attempt>();
  for (const run of runs) {
    for (const kind of [...run.command.kinds, ...run.command.implies]) {
      const result = attempts.has(kind) ? undefined : run.result(kind);
      if (result) attempts.set(kind, { run, result });
    }
    // It may have repeated any of the earlier ones.
    if (run.command.catchAll) return [...attempts.values(), { run, result: run.asWhole() }];
  }
  return [...attempts.values()];
}

export function judgeChecks({ loose, scope, subject }: StatedWork, context: ClaimContext): WorkJudgement {
  const { history, order } = context;
  const runs = [...before(history.runs, order)].slice(0, MAX_RUNS).filter((run) => !run.onOtherCode);
  const isNamed = subject?.includes(' ') === true;
  const task = subject?.split(' ').at(-1) ?? '';
  const attempts = latestChecks(isNamed ? runs.filter(({ text }) => text.split(' ').includes(task)) : runs);
  const ended = attempts.filter((attempt) => !voidReason(attempt, context));
  const [last] = ended;
  if (!last) return (loose || scope) && runs.length > 0 ? UNSURE : withoutRun(context, 'checks', attempts);

  // Unless it is named, a run from before an edit is unlikely to be one that is meant.
  const current = ended.filter(({ run }) => isNamed || isCurrent(history, run, order));
  const meant = current.filter(({ run }) => !loose || run.execution === last.run.execution);
  const failed = meant.find(({ result }) => result.outcome === 'failed');
  if (failed) return failedRun(context, 'checks', failed);
  const stale = staleRun(context, 'lint', last);
  if (stale || last.run !== attempts[0]?.run) return (isNamed && stale) || UNSURE;
  return judged('supported', `${describe(last)} succeeded.`, exhibitOf(last));
}
