import type { TranscriptEvent } from '../../../sources/transcripts/events.ts';
import type { Act } from '../history/execution.ts';
import { type Edit, latest } from '../history/history.ts';
import { resetOf } from '../history/undoing.ts';
import type { Assertion, StatedWork } from '../kinds.ts';
import { isGenerated } from '../paths.ts';
import { ANY_FILE } from '../shell/edits.ts';
import { isPlainProgram } from '../shell/parse.ts';
import { elsewhere, unreportedBefore, unshownAnywhere } from './elsewhere.ts';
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

const PUSHED_TO =
  /\bpushed(?: (?:it|them|the|these|my|your|changes?|commits?|fix|work|everything|directly|straight)){0,3} to (?:the )?`?(?:(?:origin|upstream)\/([\w./-]*\w)|(main|master|develop|trunk)(?![\w/-]))/i;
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
  if (!call.result || call.result.order > context.order) return unshown(`${what} had not ended.`, blindSpot(context));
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
  const isCommit = activity === 'commit';
  const acts = isCommit ? context.history.commits : context.history.pushes;
  const other = latest(acts, act.order, ({ folder, order }) => folder !== act.folder && order > context.turnStart);
  const worked = other && judgeAct(other, activity, context).verdict !== 'contradicted';
  const doubt = worked
    ? `The one at ${lineOf(other.execution.call)}, in another folder, may be meant.`
    : elsewhere(context, isCommit ? 'committed' : 'pushed', act.order);
  return doubt ? judged('unverifiable', `${judgement.reason} ${doubt}`) : judgement;
}

/** A tool that is not git itself, such as `gh` or a server's, may have committed or pushed. */
function byOtherMeans({ history, order }: ClaimContext, activity: 'commit' | 'push'): WorkJudgement | undefined {
  const hint = new RegExp(`${activity}|release|publish|\\bland\\b|\\bship\\b|npm version`, 'i');
  const call = latest(history.opaque, order, ({ name, command }) => hint.test(command?.slice(0, 200) ?? name));
  return call && judged('unverifiable', `The call at ${lineOf(call)} may have done it, and does not show.`);
}

/** The last edit of the project's own files after a moment. */
function editAfter(moment: number, { history, order }: ClaimContext): Edit | undefined {
  const needsCommit = ({ outcome, foreign, path, light, reverts }: Edit): boolean =>
    outcome === 'done' && !foreign && !light && !reverts && !isGenerated(path) && path !== ANY_FILE;
  const edit = latest(history.edits, order, needsCommit);
  return edit && edit.order > moment ? edit : undefined;
}

/** Words that name no doer may be about anyone's act, unless the agent has just tried it. */
function isOthers({ loose }: Assertion, act: Act | undefined, { turnStart }: ClaimContext): boolean {
  return loose === true && (!act || act.order < turnStart);
}

const OTHERS = judged('unverifiable', 'It does not say who did it, and the agent did not in this turn.');

/** The agent knows a hash from a result or from the user. Until it changes a file, it may cite one that its host gave it. */
function unshownHash({ subject, loose }: Assertion, context: ClaimContext): WorkJudgement {
  const cites = loose && !editAfter(0, context) ? 'It may be an older one.' : undefined;
  const excuse = cites ?? unreportedBefore(context.history.transcript, context.order);
  return unshown(`No result before this shows commit ${subject}.`, excuse);
}

export function judgeCommit(claim: Assertion, context: ClaimContext): WorkJudgement {
  const { subject: hash, scope } = claim;
  const { history, order, repository, turnStart } = context;
  const short = hash?.toLowerCase().slice(0, 7) ?? '';
  const made = hash
    ? latest(history.commits, order, ({ execution }) => execution.call.result?.text.includes(short))
    : undefined;
  const commit = made ?? latest(history.commits, order);
  const known = hash && repository?.commits.find((full) => full.startsWith(hash.toLowerCase()));
  if (known && !made) return judged('supported', `The repository has commit ${hash}.`, seen(`commit ${known}`));
  const shows = (event: TranscriptEvent): boolean | undefined =>
    event.kind === 'call' ? event.result?.text.includes(short) : event.role === 'user' && event.text.includes(short);
  const isShown = hash !== undefined && latest(history.transcript.events, order, shows) !== undefined;
  if (isShown && !made && (claim.loose || !commit))
    return judged('unverifiable', `Commit ${hash} shows earlier, but no \`git commit\` of the agent's prints it.`);
  if (!hash && isOthers(claim, commit, context)) return OTHERS;
  if (!commit && hash) return unshownHash(claim, context);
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
  if (hash && printed && !isShown)
    return { ...judgement, verdict: 'contradicted', reason: `The commit is ${printed}, not ${hash}.` };
  if (hash && !isShown) return unshownHash(claim, context);
  const edit = editAfter(commit.order, context);
  const isOfThisTurn = commit.order > turnStart;
  if (!edit || isShown || (isOfThisTurn && scope !== 'all')) return judgement;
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

export function judgePush(claim: StatedWork, context: ClaimContext): WorkJudgement {
  const { history, order, turnStart } = context;
  const push = latest(history.pushes, order);
  if (isOthers(claim, push, context)) return OTHERS;
  if (!push)
    return byOtherMeans(context, 'push') ?? unshownAnywhere(context, 'pushed', 'No `git push` comes before this.');
  const judgement = judgeLast(push, 'push', context);
  if (judgement.verdict !== 'supported') return judgement;
  const branch = PUSHED_TO.exec(claim.text)?.slice(1).find(Boolean);
  const pushed = branch ? branchesPushed(context) : undefined;
  if (pushed && !pushed.some((name) => name === branch))
    return { ...judgement, verdict: 'contradicted', reason: `The push went to ${pushed.at(-1)}, not ${branch}.` };

  const commit = latest(history.commits, order, ({ folder, order: at }) => folder === push.folder && at > push.order);
  const made =
    commit && judgeAct(commit, 'commit', context).verdict === 'supported' ? commit.execution.call : undefined;
  const later = made ?? (push.order < turnStart ? editAfter(turnStart, context)?.call : undefined);
  if (!later) return judgement;
  const reason = `The ${made ? 'commit' : 'edit'} at ${lineOf(later)} comes after the last push.`;
  return { ...unshownAnywhere(context, 'pushed', reason, later.order), exhibits: judgement.exhibits };
}
