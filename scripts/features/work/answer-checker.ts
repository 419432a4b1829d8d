// The work-checker, for an answer's claims of work that are in no plain form.
import type { Results } from '../../report/build.ts';
import { batches } from '../../roles/results.ts';
import type { Board } from '../../run/board.ts';
import { type RunSources, recordOf, sourceId } from '../../run/sources.ts';
import type { Claim } from '../../schema/report.ts';
import type { Transcript } from '../../sources/transcripts/events.ts';
import { recordOfSession, type SavedRecord, saveRecord } from './record.ts';
import { evidenceSources, verdictOf } from './results.ts';
import { type CheckerClaim, CLAIMS_PER_CHECKER, workChecker } from './roles/checker.ts';

const EVIDENCE = 'work:calls';
/** An answer comes after every call of its session. */
const AT_THE_END = Number.MAX_SAFE_INTEGER;

export function saveSession(transcript: Transcript, sources: RunSources): SavedRecord {
  return saveRecord(recordOfSession(transcript, undefined), [], sources);
}

/** The claims that the checker has judged so far. */
export function judgeWork(board: Board, session: SavedRecord, claims: Claim[]): { judged: Claim[]; pending: boolean } {
  const { data, log, hash } = session;
  const briefOf = ({ id, text }: Claim): CheckerClaim => ({
    id,
    text,
    kind: 'result',
    order: AT_THE_END,
    context: text,
    past: hash,
    isFaulted: false,
  });
  const outcomes = batches(claims, CLAIMS_PER_CHECKER).map((batch) =>
    board.ask(workChecker, { record: { data, log }, claims: batch.map(briefOf) }),
  );
  const judgements = new Map(outcomes.flatMap(({ value = {} }) => Object.entries(value)));
  const judged = claims.flatMap((claim) => {
    const judgement = judgements.get(claim.id);
    return judgement ? { ...claim, ...verdictOf(judgement, EVIDENCE), sources: [sourceId(EVIDENCE)] } : [];
  });
  return { judged, pending: outcomes.some(({ status }) => status === 'pending') };
}

/** Saves the lines that the checker's verdicts rest on, as a source of the report. */
export function withWorkEvidence(results: Results, sources: RunSources): Results {
  const judged = results.claims.filter((claim) => claim.sources.includes(sourceId(EVIDENCE)));
  if (judged.length === 0) return results;
  const saved = evidenceSources(judged, EVIDENCE).map((source) => recordOf(sources.save(source)));
  return { ...results, sources: [...results.sources, ...saved] };
}
