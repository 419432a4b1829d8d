// Claims of work in a text that another workflow is checking, such as an agent's answer.
import type { Results } from '../../report/build.ts';
import type { RunSources } from '../../run/sources.ts';
import { UserError } from '../../schema/errors.ts';
import type { Claim } from '../../schema/report.ts';
import type { Transcript } from '../../sources/transcripts/events.ts';
import { readTranscript } from '../../sources/transcripts/read.ts';
import { extractStatements } from './claims/extract.ts';
import { judged } from './judge/judgement.ts';
import { findLatestTranscript } from './latest-transcript.ts';
import { resultsOf } from './results.ts';
import { reviewClosing } from './review.ts';

export type AnswerSentence = Pick<Claim, 'id' | 'file' | 'line' | 'text' | 'column' | 'span'>;

export interface WorkInAnswer extends Pick<Results, 'claims' | 'findings' | 'sources'> {
  /** By a sentence's id: the ids of its claims, and whether they are all that it says. */
  sentences: Record<string, { claims: string[]; isWhole: boolean }>;
}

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
  const found = sentences.flatMap((sentence) =>
    extractStatements(sentence.text).map((statement, index) => ({
      sentence,
      statement,
      id: `${sentence.id}w${index + 1}`,
    })),
  );
  if (found.length === 0) return { claims: [], findings: [], sources: [], sentences: {} };
  const statements = found.map(({ statement }) => statement);
  const judgedClaims = transcript
    ? reviewClosing(transcript, statements)
    : statements.map((statement) => ({ ...statement, ...NO_TRANSCRIPT, line: 0, order: 0 }));
  const results = resultsOf({ claims: judgedClaims, weakenings: [], omitted: 0 }, 'work:transcript', sources, false);
  const placeOf = (id: string | undefined): Partial<Claim> => {
    const entry = found[results.claims.findIndex((claim) => claim.id === id)];
    return { ...entry?.sentence, id: entry?.id };
  };
  const bySentence: WorkInAnswer['sentences'] = {};
  for (const { sentence, id } of found) {
    bySentence[sentence.id] = { claims: [...(bySentence[sentence.id]?.claims ?? []), id], isWhole: true };
  }
  return {
    claims: results.claims.map((claim) => ({ ...claim, ...placeOf(claim.id) })),
    findings: results.findings.map((one) => {
      const { id, file = one.file, line = one.line, column, span } = placeOf(one.claim);
      return { ...one, file, line, column, span, claim: id };
    }),
    sources: results.sources,
    sentences: bySentence,
  };
}
