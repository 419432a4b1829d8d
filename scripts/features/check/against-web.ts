import type { JudgedClaim } from '../../claims/claim.ts';
import { tierOfSource } from '../../evidence/tiers.ts';
import { verifyBlind } from '../../roles/blind.ts';
import type { Board } from '../../run/board.ts';
import type { ReportSource } from '../../schema/report.ts';
import type { Candidate } from './extract.ts';
import type { CheckState } from './state.ts';
import { weigh } from './weigh.ts';

const CHALLENGED = 3;

export interface Verdicts {
  checked: Map<string, JudgedClaim>;
  sources: ReportSource[];
  pending: boolean;
}

/** Verifies claims blind, and searches for counter-evidence against those that most shape the conclusion. */
export function checkAgainstWeb(board: Board, { file, policy }: CheckState, chosen: Candidate[]): Verdicts {
  const askable = chosen.filter(({ question }) => question);
  const challenged = askable.toSorted((a, b) => b.impact - a.impact).slice(0, CHALLENGED);
  const claims = askable.map((candidate) => {
    const { claim, text, question, expected, scope } = candidate;
    return {
      id: claim.id,
      text,
      question,
      expected,
      scope,
      hidden: [{ file }],
      challenge: challenged.includes(candidate),
    };
  });
  const results = verifyBlind(board, claims, policy.today);
  const ended = askable.flatMap((candidate) => {
    const result = results.get(candidate.claim.id);
    return result ? [{ candidate, result }] : [];
  });
  return {
    checked: new Map(ended.map(({ candidate, result }) => [candidate.claim.id, weigh(candidate, result, policy)])),
    sources: ended
      .flatMap(({ result }) => result.sources)
      .map((source) => ({ ...source, tier: tierOfSource(source, policy.tiers) })),
    pending: ended.length < askable.length,
  };
}
