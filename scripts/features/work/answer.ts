// Claims of work in a text that another workflow is checking, such as an agent's answer.
import type { Results } from '../../report/build.ts';
import { verdictFindings } from '../../report/findings.ts';
import { type RunSources, recordOf } from '../../run/sources.ts';
import { UserError } from '../../schema/errors.ts';
import type { Claim } from '../../schema/report.ts';
import type { Transcript } from '../../sources/transcripts/events.ts';
import { readTranscript } from '../../sources/transcripts/read.ts';
import { judged } from './judge/judgement.ts';
import { findLatestTranscript } from './latest-transcript.ts';
import { readPlainly } from './messages/plain.ts';
import { claimOf, evidenceSources } from './results.ts';
import { endOf, reviewStatements } from './review.ts';

export type AnswerSentence = Pick<Claim, 'id' | 'file' | 'line' | 'text' | 'column' | 'span'>;

export interface WorkInAnswer extends Pick<Results, 'claims' | 'findings' | 'sources'> {
  /** By a sentence's id: the ids of its claims, and whether they are all that it says. */
  sentences: Record<string, { claims: string[]; isWhole: boolean }>;
}

const EVIDENCE = 'work:transcript';
const NO_TRANSCRIPT = judged('unverifiable', 'No transcript of this project was found to hold it against.');

/** The project's latest transcript, if it has one that can be read. */
export function latestTranscriptOf(root: string): Transcript | undefined {
  try {
    return readTranscript(findLatestTranscript(root));
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** Code's verdicts on the sentences that are plain claims of work. It saves their evidence, so call it once a run. */
export function checkWorkInAnswer(
  transcript: Transcript | undefined,
  sentences: AnswerSentence[],
  sources: RunSources,
): WorkInAnswer {
  const readings = sentences.map(({ text }) => readPlainly(text));
  const moment = transcript ? endOf(transcript) : { line: 0, order: 0, turnStart: 0 };
  const statements = readings.flatMap((parts, sentence) =>
    parts.flatMap(({ plain }) => plain).map((stated) => ({ ...stated, ...moment, sentence })),
  );
  const reviewed = transcript
    ? reviewStatements(transcript, statements).claims
    : statements.map((statement) => ({ ...statement, ...NO_TRANSCRIPT }));

  const claims: Claim[] = [];
  const bySentence: WorkInAnswer['sentences'] = {};
  for (const [index, { id, file, line, text, column, span }] of sentences.entries()) {
    const own = reviewed
      .filter(({ sentence }) => sentence === index)
      .map((claim, nth) => ({ ...claimOf(claim, `${id}w${nth + 1}`, EVIDENCE), file, line, text, column, span }));
    if (own.length === 0) continue;
    claims.push(...own);
    const isWhole = readings[index]?.every((part) => part.isWhole) ?? false;
    bySentence[id] = { claims: own.map((claim) => claim.id), isWhole };
  }
  const saved = claims.length > 0 ? evidenceSources(claims, EVIDENCE).map((source) => sources.save(source)) : [];
  return {
    claims,
    findings: claims.flatMap((claim) => verdictFindings(claim)),
    sources: saved.map(recordOf),
    sentences: bySentence,
  };
}
