// "All checks pass", which does not say which.
import { before } from '../history/history.ts';
import { CHECK_KINDS, type StatedWork } from '../kinds.ts';
import { type ClaimContext, judged, type WorkJudgement } from './judgement.ts';
import { type Attempt, describe, exhibitOf, failedRun, staleRun, voidReason, withoutRun } from './runs.ts';

const MAX_RUNS = 200;

/** The checks of the latest call that ran any. */
function latestChecks(context: ClaimContext): Attempt[] {
  const attempts: Attempt[] = [];
  let seen = 0;
  for (const run of before(context.history.runs, context.order)) {
    if (++seen > MAX_RUNS || (attempts[0] && attempts[0].run.execution !== run.execution)) break;
    if (run.onOtherCode) continue;
    const kinds = CHECK_KINDS.filter((kind) => run.command.kinds.includes(kind));
    const results = kinds.length > 0 ? kinds.map((kind) => run.result(kind)) : [run.command.catchAll && run.asWhole()];
    for (const result of results) if (result) attempts.push({ run, result });
  }
  return attempts;
}

export function judgeChecks({ loose, scope }: StatedWork, context: ClaimContext): WorkJudgement {
  const attempts = latestChecks(context);
  const ended = attempts.filter((attempt) => !voidReason(attempt, context));
  const failed = ended.find(({ result }) => result.outcome === 'failed');
  const attempt = failed ?? ended[0];
  const unsure = judged('unverifiable', 'It does not say which checks, and the latest commands do not show.');
  if (!attempt)
    return (loose || scope) && context.history.runs.length > 0 ? unsure : withoutRun(context, 'checks', attempts);
  // An old run is unlikely to be the one that is meant.
  if (staleRun(context, 'tests', attempt)) return unsure;
  if (failed) return failedRun(context, 'checks', failed);
  return judged('supported', `${describe(attempt)} succeeded.`, exhibitOf(attempt));
}
