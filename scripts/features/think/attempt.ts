import { atomConfidence, confidenceOf } from '../../claims/confidence.ts';
import { type BlindClaim, type Comparer, inquireAll, verifyGroup } from '../../roles/blind.ts';
import type { VerifiedClaim } from '../../roles/maintainer.ts';
import type { Board } from '../../run/board.ts';
import type { TaskOutcome } from '../../run/tasks.ts';
import type { Confidence } from '../../schema/report.ts';
import { type BlockRun, runBlocks } from './answer/code.ts';
import { type AnswerLedger, ledgerOf } from './answer/ledger.ts';
import { type AtomClaim, atomClaim, derivedClaim, factOf, runClaims } from './atom-claim.ts';
import { derive, obstacleOf } from './deriver.ts';
import { draftMaintainer, type Revision } from './maintainer.ts';
import { claimGenerator, type Draft, type DraftRequest } from './roles.ts';
import type { ThinkState } from './state.ts';

/** One pass over an atom: draft, verify blind, compare and rewrite. */
export interface Attempt {
  answer: string;
  /** The maintainer gave no acceptable answer, so `answer` is the draft as it was. */
  unrevised: boolean;
  /** The atom's question assumes something false. */
  reframes?: boolean;
  claims: AtomClaim[];
  confidence: Confidence;
  /** Only the final atom has one. */
  ledger?: AnswerLedger;
}

/** What an atom takes from those before it. */
export interface Inheritance {
  /** The confidence of an answer that makes no claim of its own. */
  score: number;
  /** The claims of the other atoms, on which the final answer may rest. */
  claims: AtomClaim[];
}

/** The maintainer is told of unverified claims too, so that it can qualify them. */
function withUnverified(claims: { claim: BlindClaim; verified?: VerifiedClaim }[]): VerifiedClaim[] {
  return claims.map(
    ({ claim: { id, text, expected, question }, verified }) =>
      verified ?? { id, text, expected, verification: { question, answer: 'Not verified.', evidence: [] } },
  );
}

/** A draft's claims, numbered, and parted into those for verifiers and those for derivers. */
function claimsOf({ claims }: Draft, state: ThinkState): { sourced: BlindClaim[]; reasoned: BlindClaim[] } {
  const given = state.hasLedger && state.question;
  const numbered = claims.map((claim, index) => ({ ...claim, id: `c${index + 1}` }));
  return {
    sourced: numbered.flatMap(({ scope, ...claim }) => (scope === 'reasoning' ? [] : { ...claim, scope, given })),
    reasoned: numbered.flatMap(({ scope, ...claim }) => (scope === 'reasoning' ? claim : [])),
  };
}

/** What the verifiers of a draft found, once they all have ended. It asks no maintainer. */
export function verificationsOf(board: Board, state: ThinkState, draft: Draft): VerifiedClaim[] | undefined {
  const { sourced, reasoned } = claimsOf(draft, state);
  const inquiries = inquireAll(board, sourced, state.today);
  const derived = derive(board, state.question, reasoned, 0)?.map(({ derivations, question, ...claim }) => ({
    ...claim,
    verification: { question, answer: derivations.map(({ answer }) => answer).join(' | '), evidence: [] },
  }));
  return inquiries && derived && [...withUnverified(inquiries), ...derived];
}

/** Has a draft's claims verified or derived and its code run, all at once, and then one maintainer reads it all. */
function verifyDraft(
  board: Board,
  state: ThinkState,
  request: DraftRequest,
  draft: Draft,
  round: number,
  inherited: Inheritance,
): { claims: AtomClaim[]; revision?: Revision; runs: BlockRun[] } | undefined {
  const { sourced, reasoned } = claimsOf(draft, state);
  const isFinal = request.userQuestion !== undefined;
  const derivations = derive(board, state.question, reasoned, round);
  const runs = isFinal && state.canRun ? runBlocks(board, state.question, draft.answer, round) : [];
  const derived = derivations?.filter((claim) => !obstacleOf(claim)) ?? [];
  const ran = runs?.flatMap(runClaims) ?? [];
  const final = isFinal ? { question: state.question, facts: [...inherited.claims, ...ran].map(factOf) } : undefined;
  const hasMoreToRead = derived.length > 0 || Boolean(final?.facts.length);

  let outcome: TaskOutcome<Revision> | undefined;
  function ask(claims: VerifiedClaim[]): TaskOutcome<Revision> {
    if (!derivations || !runs) return { status: 'pending' };
    outcome = board.ask(draftMaintainer, {
      question: request.question,
      draft: draft.answer,
      solved: request.solved?.flatMap(({ answer, verifications }) => (verifications ? [] : answer)),
      claims,
      derived: derived.length > 0 ? derived : undefined,
      final,
    });
    return outcome;
  }
  const comparer: Comparer<Revision> = {
    select: (claims) => (hasMoreToRead || claims.some(({ verified }) => verified) ? withUnverified(claims) : []),
    ask,
    comparisonsOf: ({ comparisons }) => comparisons,
  };
  const verified = verifyGroup(board, sourced, state.today, comparer, state.hasLedger ? round : 0);
  if (!verified || !derivations || !runs) return undefined;
  if (!outcome && hasMoreToRead && ask([]).status === 'pending') return undefined;

  const revision = outcome?.value;
  const claims = [
    ...verified.results.map(({ claim, ...result }) => atomClaim(claim, result, state.tiers)),
    ...derivations.map((claim) => derivedClaim(claim, revision?.agreements?.[claim.id])),
    ...ran,
  ];
  return { claims, revision, runs };
}

export function attempt(
  board: Board,
  state: ThinkState,
  request: DraftRequest,
  round: number,
  inherited: Inheritance,
): TaskOutcome<Attempt> {
  const drafted = board.ask(claimGenerator, request, round);
  if (!drafted.value)
    return drafted.status === 'failed' ? { status: 'failed', reason: drafted.reason } : { status: 'pending' };
  const draft = drafted.value;
  const checked = verifyDraft(board, state, request, draft, round, inherited);
  if (!checked) return { status: 'pending' };

  const { claims, revision, runs } = checked;
  const answer = revision?.answer ?? draft.answer;
  const unrevised = revision?.answer === undefined && claims.some(({ standing }) => standing === 'corrected');
  const ledger = request.userQuestion ? ledgerOf(answer, revision, runs, [...inherited.claims, ...claims]) : undefined;
  const own = claims.length > 0 ? atomConfidence(claims.map(({ worth }) => worth)) : confidenceOf(inherited.score);
  const confidence = unrevised ? confidenceOf(0) : (ledger?.confidence ?? own);
  return { status: 'done', value: { answer, unrevised, reframes: revision?.reframes, claims, confidence, ledger } };
}
