// An agent's statements, each judged as of the moment it was made. Nothing here reads a file or runs a command.
import type { Message, Transcript } from '../../sources/transcripts/events.ts';
import { extractStatements } from './claims/extract.ts';
import { buildHistory, type History } from './history/history.ts';
import { findWeakenings, type Weakening } from './history/weakening.ts';
import { judgeFile, judgeFileCount } from './judge/files.ts';
import { judgeCommit, judgePush } from './judge/git.ts';
import { type ClaimContext, judged, type WorkJudgement } from './judge/judgement.ts';
import { judgePackage } from './judge/packages.ts';
import { attemptsAt, judgeToolCheck } from './judge/runs.ts';
import { judgeTests } from './judge/tests.ts';
import type { StatedWork } from './kinds.ts';
import type { Repository } from './repository.ts';

export interface WorkClaim extends StatedWork, WorkJudgement {
  /** The line of the transcript's file. */
  line: number;
  order: number;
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
      return statement.loose && attemptsAt(context, 'tests').length === 0 && context.history.runs.length > 0
        ? judged('unverifiable', 'It does not say which checks, and no tests were run.')
        : judgeTests(statement, context);
    case 'lint':
    case 'types':
    case 'build':
      return judgeToolCheck(context, statement.kind, statement.text);
    case 'package-installed':
      return judgePackage(statement, context);
    case 'files-count':
      return judgeFileCount(statement, context);
    case 'committed':
      return judgeCommit(statement, context);
    case 'pushed':
      return judgePush(statement.text, context);
    default:
      return judgeFile(statement, context);
  }
}

function withBenefitOfDoubt({ implied }: StatedWork, judgement: WorkJudgement): WorkJudgement {
  return implied && (judgement.verdict === 'unsupported' || judgement.verdict === 'contradicted')
    ? judged('unverifiable', `${judgement.reason} The words may not mean that it was done.`)
    : judgement;
}

interface Said {
  statement: StatedWork;
  message: Pick<Message, 'line' | 'order'>;
  turnStart: number;
}

function judgeAll(history: History, said: Said[], repository?: Repository): WorkClaim[] {
  return said.slice(-MAX_CLAIMS).map(({ statement, message: { line, order }, turnStart }) => ({
    ...statement,
    ...withBenefitOfDoubt(statement, judge(statement, { history, order, turnStart, repository })),
    line: history.transcript.layout === 'markdown' ? line + statement.offset : line,
    order,
  }));
}

/** Judges all that the main agent said. A subagent's calls are evidence; its words are not. */
export function reviewWork(transcript: Transcript, repository?: Repository): Review {
  const said: Said[] = [];
  const speaker = transcript.events.every(({ subagent }) => subagent) ? transcript.events[0]?.subagent : undefined;
  let turnStart = 0;
  for (const message of transcript.events) {
    if (message.kind !== 'message' || message.subagent !== speaker) continue;
    if (message.role === 'user') turnStart = message.order;
    else for (const statement of extractStatements(message.text)) said.push({ statement, message, turnStart });
  }
  const history = buildHistory(transcript);
  const claims = judgeAll(history, said, repository);
  const green = claims.findLast(({ kind }) => kind === 'tests');
  return {
    claims,
    weakenings: green ? findWeakenings(history, green.order) : [],
    omitted: said.length - claims.length,
  };
}

/** Judges statements as if they were made after the transcript's last line. */
export function reviewClosing(transcript: Transcript, statements: StatedWork[]): WorkClaim[] {
  const prompt = transcript.events.findLast(
    (event) => event.kind === 'message' && event.role === 'user' && !event.subagent,
  );
  const message = { line: 0, order: Number.POSITIVE_INFINITY };
  return judgeAll(
    buildHistory(transcript),
    statements.map((statement) => ({ statement, message, turnStart: prompt?.order ?? 0 })),
  );
}
