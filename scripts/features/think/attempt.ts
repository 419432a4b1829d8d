import { atomConfidence, confidenceOf } from '../../claims/confidence.ts';
import { tierOfSource } from '../../evidence/tiers.ts';
import { type BlindResult, conclude, type Inquiry, inquire, voicesOf, witnessesOf } from '../../roles/blind.ts';
import { draftMaintainer } from '../../roles/maintainer.ts';
import type { Board } from '../../run/board.ts';
import type { TaskOutcome } from '../../run/tasks.ts';
import type { Confidence } from '../../schema/report.ts';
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

  const inquiries = draft.claims.map((entry, index): Inquiry => {
    const claim = { ...entry, id: `c${index + 1}` };
    return claim.question
      ? inquire(board, claim, state.today)
      : {
          claim,
          pending: false,
          proofs: [],
          direct: 0,
          reason: 'No question was found that keeps the verifier blind.',
        };
  });
  if (inquiries.some((inquiry) => inquiry.pending)) return { status: 'pending' };

  // The maintainer is told of unverified claims too, so that it can qualify them.
  const shown = inquiries.map(
    ({ claim: { id, text, expected, question }, verified }) =>
      verified ?? { id, text, expected, verification: { question, answer: 'Not verified.', evidence: [] } },
  );
  const isVerified = inquiries.some((inquiry) => inquiry.verified);
  const maintained = isVerified
    ? board.ask(draftMaintainer, {
        question: request.question,
        draft: draft.answer,
        solved: request.solved?.map(({ answer }) => answer),
        claims: shown,
      })
    : undefined;
  if (maintained?.status === 'pending') return { status: 'pending' };

  const reason = maintained?.status === 'failed' ? maintained.reason : undefined;
  const claims = inquiries.map((inquiry) => ({
    ...conclude(inquiry, maintained?.value?.comparisons[inquiry.claim.id], reason),
    id: inquiry.claim.id,
    text: inquiry.claim.text,
    expected: inquiry.claim.expected,
  }));
  const backings = claims.map(({ judgement, backing }) => ({
    verdict: judgement.verdict,
    tiers: witnessesOf(backing).map(({ source }) => tierOfSource(source, state.tiers)),
    voices: voicesOf(backing).length,
  }));
  const confidence = claims.length > 0 ? atomConfidence(backings) : confidenceOf(inherited);
  const answer = maintained?.value?.answer;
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
