import type { JudgedClaim } from '../../claims/claim.ts';
import { tierOfSource } from '../../evidence/tiers.ts';
import { verifyBlind } from '../../roles/blind.ts';
import type { Board } from '../../run/board.ts';
import type { ReportSource } from '../../schema/report.ts';
import type { Candidate } from './extract.ts';
import type { CheckState } from './state.ts';
import { weigh } from './weigh.ts';

const CHALLENGED = 3;
const CHARACTERS_AROUND = 4000;

export interface Verdicts {
  checked: Map<string, JudgedClaim>;
  sources: ReportSource[];
  pending: boolean;
}

/** The user's own words, whose numbers a calculation may use: the request that a draft answers, or the text around the claim. */
function givenFor({ claim: { span } }: Candidate, { sentences, routes, draft }: CheckState): string | undefined {
  if (!routes || !span) return undefined;
  const near = [...sentences, ...routes.pieces].filter(
    (unit) => Math.abs(unit.span.start - span.start) <= CHARACTERS_AROUND,
  );
  return draft?.request ?? near.map(({ context = '', text }) => `${context} ${text}`).join('\n');
}

/** Verifies claims blind, and searches for counter-evidence against those that most shape the conclusion. */
export function checkAgainstWeb(board: Board, state: CheckState, chosen: Candidate[]): Verdicts {
  const { file, policy } = state;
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
      given: givenFor(candidate, state),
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
