import type { Board } from '../../run/board.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';
import { checkAgainstGiven } from './against-given.ts';
import { checkAgainstWeb } from './against-web.ts';
import { byPriority, type Candidate, extract } from './extract.ts';
import type { CheckState, TextSentence } from './state.ts';

export interface Pass {
  candidates: Candidate[];
  claims: Claim[];
  findings: Finding[];
  sources: ReportSource[];
  pending: boolean;
}

/** Splits sentences into claims, and checks as many of them as the limit allows. */
export function checkSentences(board: Board, state: CheckState, sentences: TextSentence[]): Pass {
  const { candidates, pending } = extract(board, state, sentences);
  const checkable = candidates.filter(({ question }) => state.given || question);
  const ranked = pending || !board.judged ? [] : byPriority(checkable);
  const chosen = ranked.slice(0, state.maxClaims);
  const verdicts = state.given ? checkAgainstGiven(board, state.given, chosen) : checkAgainstWeb(board, state, chosen);

  const left = new Set(ranked.slice(state.maxClaims));
  const reason = `Only the ${state.maxClaims} most important claims were checked; --max-claims raises that.`;
  const claims = candidates.map(
    (candidate) =>
      verdicts.checked.get(candidate.claim.id)?.claim ??
      (left.has(candidate) ? { ...candidate.claim, reason } : candidate.claim),
  );
  const findings = [...verdicts.checked.values()].flatMap((checked) => checked.findings);
  return { candidates, claims, findings, sources: verdicts.sources, pending: pending || verdicts.pending };
}
