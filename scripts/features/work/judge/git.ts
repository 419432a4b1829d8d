import type { Act } from '../history/execution.ts';
import { latest } from '../history/history.ts';
import { resetOf } from '../history/undoing.ts';
import type { Assertion } from '../kinds.ts';
import { isGenerated } from '../paths.ts';
import { isPlainProgram } from '../shell/parse.ts';
import { elsewhere, unshownAnywhere } from './elsewhere.ts';
import {
  blindSpot,
  type ClaimContext,
  judged,
  lineOf,
  recorded,
  seen,
  unshown,
  type WorkJudgement,
} from './judgement.ts';
import { branchIn } from './wording.ts';

const LOGGED_COMMIT = /^[\da-f]{7,40} (?:\(HEAD.*?\) )?(.{8,})/;

/** A quiet commit shows in a `git log` of the same line, by its message. */
function loggedBy({ execution }: Act): string | undefined {
  return execution.lines.find((line) => execution.call.command?.includes(LOGGED_COMMIT.exec(line)?.[1] ?? '\0'));
}

function judgeAct(act: Act, activity: 'commit' | 'push', context: ClaimContext): WorkJudgement {
  const { execution, index } = act;
  const { call } = execution;
  const { outcome, lines } = execution.ending(index, activity);
  const [what, exhibit] = [`The ${activity} at ${lineOf(call)}`, recorded(call, lines)];
  if (!call.result || call.result.order > context.order) return unshown(context, `${what} had not ended.`);
  if (call.result.status === 'rejected') return judged('contradicted', `${what} was rejected by the user.`, exhibit);
  if (outcome === 'passed') return judged('supported', `${what} succeeded.`, exhibit);
  // A line that failed may have done so at a later step.
  const isLast = !execution.steps.slice(index + 1).some(({ words }) => words[0] === 'git' || !isPlainProgram(words));
  if (outcome === 'failed' || (execution.status(index) === 'suspect' && isLast))
    return judged('contradicted', `${what} failed.`, exhibit);
  const logged = activity === 'commit' && loggedBy(act);
  if (logged) return judged('supported', `${what} succeeded.`, recorded(call, [logged]));
  return judged('unverifiable', `${what} does not show how it ended.`);
}

/** The last of the acts decides, unless it failed and the claim may be about one in another folder, or made otherwise. */
function judgeLast(act: Act, activity: 'commit' | 'push', context: ClaimContext): WorkJudgement {
  const judgement = judgeAct(act, activity, context);
  if (judgement.verdict !== 'contradicted') return judgement;
  const [acts, kind] =
    activity === 'commit'
      ? [context.history.commits, 'committed' as const]
      : [context.history.pushes, 'pushed' as const];
  const other = latest(acts, act.order, ({ folder, order }) => folder !== act.folder && order > context.turnStart);
  const worked = other && judgeAct(other, activity, context).verdict !== 'contradicted';
  const doubt = worked
    ? `The one at ${lineOf(other.execution.call)}, in another folder, may be meant.`
    : (blindSpot(context, act.order) ?? elsewhere(context, kind, act.order));
  return doubt ? judged('unverifiable', `${judgement.reason} ${doubt}`) : judgement;
}

/** A tool that is not git itself, such as `gh` or a server's, may have committed or pushed. */
function byOtherMeans({ history, order }: ClaimContext, activity: 'commit' | 'push'): WorkJudgement | undefined {
  const hint = new RegExp(`${activity}|release|publish|\\bland\\b|\\bship\\b|gh pr create|npm version`, 'i');
  const call = latest(history.opaque, order, ({ name, command }) => hint.test(command?.slice(0, 200) ?? name));
  return call && judged('unverifiable', `The call at ${lineOf(call)} may have done it, and does not show.`);
}

export function judgeCommit({ subject: hash, scope }: Assertion, context: ClaimContext): WorkJudgement {
  const { history, order, repository, turnStart } = context;
  const short = hash?.toLowerCase().slice(0, 7) ?? '';
  const made = hash
    ? latest(history.commits, order, ({ execution }) => execution.call.result?.text.includes(short))
    : undefined;
  const commit = made ?? latest(history.commits, order);
  const known = hash && repository?.commits.find((full) => full.startsWith(hash.toLowerCase()));
  if (known && !made) return judged('supported', `The repository has commit ${hash}.`, seen(`commit ${known}`));
  if (!commit)
    return (
      byOtherMeans(context, 'commit') ?? unshownAnywhere(context, 'committed', 'No `git commit` comes before this.')
    );

  const judgement = judgeLast(commit, 'commit', context);
  const reset = judgement.verdict === 'supported' ? resetOf(commit, history, order)?.execution.call : undefined;
  // A reset may have taken back only a later commit, and left the one that is meant.
  if (reset && history.commits.filter((act) => act.order < order).length === 1)
    return judged('contradicted', `The commit was taken back at ${lineOf(reset)}.`, recorded(reset));
  if (judgement.verdict !== 'supported' || made) return judgement;
  const printed = /\[.{1,200} ([\da-f]{7,40})\] /.exec(judgement.exhibits[0]?.text ?? '')?.[1];
  const isShown = latest(
    history.transcript.events,
    order,
    (event) => event.kind === 'call' && event.result?.text.includes(short),
  );
  if (hash && printed && !isShown)
    return { ...judgement, verdict: 'contradicted', reason: `The commit is ${printed}, not ${hash}.` };
  const edit = latest(
    history.edits,
    order,
    ({ outcome, foreign, path, light }) =>
      outcome === 'done' && !foreign && !light && !isGenerated(path) && path !== '*',
  );
  const isOfThisTurn = commit.order > turnStart;
  if (!edit || edit.order < commit.order || (hash && isShown) || (isOfThisTurn && scope !== 'all')) return judgement;
  const reason = `The last commit, at ${lineOf(commit.execution.call)}, comes before the edit at ${lineOf(edit.call)}.`;
  if (isOfThisTurn) return { ...judgement, verdict: 'partial', reason };
  return { ...unshownAnywhere(context, 'committed', reason, commit.order), exhibits: judgement.exhibits };
}

/** The branches that git says it pushed to; undefined if some push does not say. */
function branchesPushed({ history, order }: ClaimContext): string[] | undefined {
  const named = history.pushes
    .filter((push) => push.order < order)
    .map(({ execution }) => execution.lines.flatMap((line) => /^[^!].* \S+ -> (\S+)/.exec(line)?.[1] ?? []));
  return named.some(({ length }) => length === 0) ? undefined : named.flat();
}

export function judgePush(statement: string, context: ClaimContext): WorkJudgement {
  const { history, order } = context;
  const push = latest(history.pushes, order);
  if (!push)
    return byOtherMeans(context, 'push') ?? unshownAnywhere(context, 'pushed', 'No `git push` comes before this.');
  const judgement = judgeLast(push, 'push', context);
  const branch = branchIn(statement);
  const pushed = branch && judgement.verdict === 'supported' ? branchesPushed(context) : undefined;
  if (pushed && !pushed.some((name) => name === branch))
    return { ...judgement, verdict: 'contradicted', reason: `The push went to ${pushed.at(-1)}, not ${branch}.` };
  const commit = latest(history.commits, order, ({ folder }) => folder === push.folder);
  if (judgement.verdict !== 'supported' || !commit || commit.order < push.order) return judgement;
  const reason = `The commit at ${lineOf(commit.execution.call)} comes after the last push.`;
  return judgeAct(commit, 'commit', context).verdict === 'supported'
    ? { ...unshownAnywhere(context, 'pushed', reason, commit.order), exhibits: judgement.exhibits }
    : judgement;
}
