import { atomConfidence, confidenceOf } from '../../claims/confidence.ts';
import { tierOfSource } from '../../evidence/tiers.ts';
import { type BlindClaim, type BlindResult, verifyGroup, voicesOf, witnessesOf } from '../../roles/blind.ts';
import type { VerifiedClaim } from '../../roles/maintainer.ts';
import type { Board } from '../../run/board.ts';
import type { TaskOutcome } from '../../run/tasks.ts';
import type { Confidence } from '../../schema/report.ts';
import { draftMaintainer } from './maintainer.ts';
import { claimGenerator, type DraftRequest } from './roles.ts';

export interface ThinkState {
  question: string;
  rigor: 'standard' | 'thorough' | 'high-stakes';
  maxAtoms: number;
  today: string;
  tiers: Record<string, number>;
}

/** One pass over an atom: draft, verify blind, compare and rewrite. */
export interface Attempt {
  answer: string;
  /** The maintainer gave no acceptable answer, so `answer` is the draft as it was. */
  unrevised: boolean;
  claims: (BlindResult & { id: string; text: string; expected: string })[];
  confidence: Confidence;
}

/** The maintainer is told of unverified claims too, so that it can qualify them. */
function withUnverified(claims: { claim: BlindClaim; verified?: VerifiedClaim }[]): VerifiedClaim[] {
  if (!claims.some(({ verified }) => verified)) return [];
  return claims.map(
    ({ claim: { id, text, expected, question }, verified }) =>
      verified ?? { id, text, expected, verification: { question, answer: 'Not verified.', evidence: [] } },
  );
}

/** `inherited` is the confidence of an answer that makes no claim of its own. */
export function attempt(
  board: Board,
  state: ThinkState,
  request: DraftRequest,
  round: number,
  inherited: number,
): TaskOutcome<Attempt> {
  const drafted = board.ask(claimGenerator, request, round);
  if (!drafted.value)
    return drafted.status === 'failed' ? { status: 'failed', reason: drafted.reason } : { status: 'pending' };
  const draft = drafted.value;

  const numbered = draft.claims.map((entry, index) => ({ ...entry, id: `c${index + 1}` }));
  const solved = request.solved?.map(({ answer }) => answer);
  const verified = verifyGroup(board, numbered, state.today, {
    select: withUnverified,
    ask: (claims) => board.ask(draftMaintainer, { question: request.question, draft: draft.answer, solved, claims }),
    comparisonsOf: ({ comparisons }) => comparisons,
  });
  if (!verified) return { status: 'pending' };

  const claims = verified.results.map(({ claim: { id, text, expected }, ...result }) => ({
    ...result,
    id,
    text,
    expected,
  }));
  const backings = claims.map(({ judgement, backing }) => ({
    verdict: judgement.verdict,
    tiers: witnessesOf(backing).map(({ source }) => tierOfSource(source, state.tiers)),
    voices: voicesOf(backing).length,
  }));
  const confidence = claims.length > 0 ? atomConfidence(backings) : confidenceOf(inherited);
  const answer = verified.value?.answer;
  const unrevised =
    answer === undefined &&
    claims.some(({ backing, judgement }) => backing.length > 0 && judgement.verdict !== 'supported');
  return {
    status: 'done',
    value: {
      answer: answer ?? draft.answer,
      unrevised,
      claims,
      confidence: unrevised ? confidenceOf(0) : confidence,
    },
  };
}
