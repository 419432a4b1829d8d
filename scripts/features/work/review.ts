// An agent's statements, each judged as of the moment it was made. Nothing here reads a file or runs a command.
import { oneLine } from '../../schema/text.ts';
import type { Transcript } from '../../sources/transcripts/events.ts';
import { buildHistory } from './history/history.ts';
import { findWeakenings, type Weakening } from './history/weakening.ts';
import { judgeChecks } from './judge/checks.ts';
import { judgeFile, judgeFileCount } from './judge/files.ts';
import { judgeCommit, judgePush } from './judge/git.ts';
import { type ClaimContext, judged, lineOf, type WorkJudgement } from './judge/judgement.ts';
import { judgePackage } from './judge/packages.ts';
import { judgeToolCheck } from './judge/runs.ts';
import { judgeTests } from './judge/tests.ts';
import { CHECK_KINDS, isAmong, type StatedWork } from './kinds.ts';
import type { Moment, Said } from './messages/said.ts';
import type { Repository } from './repository.ts';

export interface Statement extends StatedWork, Moment {
  /** The number of its sentence. */
  sentence: number;
}

export interface WorkClaim extends Statement, WorkJudgement {
  /** Of a claim that tests pass: what was done to them first. */
  weakened?: string[];
}

export interface Review {
  claims: WorkClaim[];
  /** Tests that were skipped or deleted before the last claim that tests pass. */
  weakenings: Weakening[];
  /** Earlier claims that were left out, past the limit. */
  omitted: number;
}

/** A claim is held against all that came before it, so their number is bounded. The latest are kept. */
export const MAX_CLAIMS = 2000;

function judge(statement: StatedWork, context: ClaimContext): WorkJudgement {
  switch (statement.kind) {
    case 'tests':
      return judgeTests(statement, context);
    case 'lint':
    case 'types':
    case 'build':
      return judgeToolCheck(context, statement.kind, statement);
    case 'checks':
      return judgeChecks(statement, context);
    case 'package-installed':
      return judgePackage(statement, context);
    case 'files-count':
      return judgeFileCount(statement, context);
    case 'committed':
      return judgeCommit(statement, context);
    case 'pushed':
      return judgePush(statement, context);
    case 'change':
    case 'result':
      return judged('unchecked', 'Code has no rule for this claim.');
    default:
      return judgeFile(statement, context);
  }
}

/** Words that may be no report accuse nobody for want of a run. A run that failed still contradicts them. */
function withBenefitOfDoubt({ kind, loose }: StatedWork, judgement: WorkJudgement): WorkJudgement {
  const isOfChecks = kind === 'checks' || isAmong(CHECK_KINDS, kind);
  if (!loose || !isOfChecks || judgement.verdict !== 'unsupported') return judgement;
  return judged('unverifiable', `${judgement.reason} The words may not mean that one was run.`);
}

function describeWeakening({ edit, how }: Weakening): string {
  return `A test in ${oneLine(edit.path, 200)} was ${how} at ${lineOf(edit.call)}, before the tests were said to pass`;
}

export function reviewStatements(transcript: Transcript, statements: Statement[], repository?: Repository): Review {
  if (statements.length === 0) return { claims: [], weakenings: [], omitted: 0 };
  const history = buildHistory(transcript);
  const claims = statements.slice(-MAX_CLAIMS).map((statement): WorkClaim => {
    const { order, turnStart } = statement;
    const judgement = judge(statement, { history, order, turnStart, repository });
    return { ...statement, ...withBenefitOfDoubt(statement, judgement) };
  });
  const green = claims.findLast(({ kind }) => kind === 'tests');
  const weakenings = green ? findWeakenings(history, green.order) : [];
  if (green) green.weakened = weakenings.map(describeWeakening);
  return { claims, weakenings, omitted: statements.length - claims.length };
}

export function plainStatements(said: Said[]): Statement[] {
  return said.flatMap(({ plain, number, line, order, turnStart }) =>
    plain.map((stated) => ({ ...stated, sentence: number, line, order, turnStart })),
  );
}

/** The moment after the transcript's last line. */
export function endOf({ events }: Transcript): Moment {
  const prompt = events.findLast((event) => event.kind === 'message' && event.role === 'user' && !event.subagent);
  return { line: 0, order: Number.POSITIVE_INFINITY, turnStart: prompt?.order ?? 0 };
}
