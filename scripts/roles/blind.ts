import { byCode, byModel, byNobody } from '../claims/claim.ts';
import { independentGroups } from '../evidence/independence.ts';
import { authorAddressOf } from '../evidence/tiers.ts';
import { datesOf } from '../evidence/volatility.ts';
import { isUndecided } from '../report/build.ts';
import type { Board } from '../run/board.ts';
import type { TaskOutcome } from '../run/tasks.ts';
import type { Claim, ReportSource } from '../schema/report.ts';
import type { Hidden } from '../sources/code/hidden.ts';
import { type Comparison, claimsMaintainer, shownTo, type VerifiedClaim } from './maintainer.ts';
import { batches } from './results.ts';
import { askBlind, isCalculation, type Proof, type Scope, type Verification } from './verifier.ts';

const CLAIMS_PER_TASK = 8;
const NO_QUESTION = 'No question was found that keeps the verifier blind.';

export interface BlindClaim {
  id: string;
  text: string;
  question: string;
  expected: string;
  scope?: Scope;
  /** Where the claim is written, to keep that from a code-verifier. */
  hidden?: Hidden[];
  /** The user's own words. With them, a calculation may take numbers from these and from quotes, and none from `question`. */
  given?: string;
  /** Also search for counter-evidence. */
  challenge?: boolean;
}

/** What the verifiers brought for a claim. With no `verified`, `reason` says why they brought nothing. */
interface Inquiry {
  claim: BlindClaim;
  pending: boolean;
  verified?: VerifiedClaim;
  reason?: string;
  proofs: Proof[];
  /** How many of the proofs answer the question itself; the rest are counter-evidence. */
  direct: number;
}

export interface BlindResult {
  judgement: Omit<Claim, 'id' | 'file' | 'line' | 'text'>;
  /** The evidence that the verdict rests on, and that on the other side. */
  backing: Proof[];
  opposing: Proof[];
  /** Every source that the verifiers quoted. */
  sources: ReportSource[];
}

const counterQuestion = (question: string): string =>
  `Look for counter-evidence. Find how sources usually answer the question below, then search for a reputable one that disputes, limits or supersedes that answer. If there is none, say so and give no evidence. ${question}`;

function inquire(board: Board, claim: BlindClaim, today: string, round: number): Inquiry {
  const { id, text, question, expected, scope, hidden, given, challenge } = claim;
  if (!question) return { claim, pending: false, proofs: [], direct: 0, reason: NO_QUESTION };
  const main = askBlind(board, { question, today, scope, hidden, given }, round);
  const counter: TaskOutcome<Verification> | undefined = challenge
    ? askBlind(board, { question: counterQuestion(question), today, scope, hidden, given }, round)
    : undefined;
  const pending = main.status === 'pending' || counter?.status === 'pending';
  if (pending || main.status !== 'done') {
    return {
      claim,
      pending,
      proofs: [],
      direct: 0,
      reason: main.status === 'failed' ? main.reason : 'It has not been verified yet.',
    };
  }
  const direct = main.value.proofs;
  const isNew = ({ evidence }: Proof): boolean =>
    !direct.some((proof) => proof.evidence.source === evidence.source && proof.evidence.quote === evidence.quote);
  const proofs = [...direct, ...(counter?.value?.proofs.filter(isNew) ?? [])];
  const verification = shownTo(question, main.value, proofs, counter?.value?.answer);
  return { claim, pending, proofs, direct: direct.length, verified: { id, text, expected, verification } };
}

function sidesOf(
  { proofs, direct }: Inquiry,
  { verdict, against }: Comparison,
): Pick<BlindResult, 'backing' | 'opposing'> {
  if (verdict === 'unverifiable' || verdict === 'unsupported') return { backing: [], opposing: [] };
  const contrary = proofs.filter((_, index) => against?.includes(index + 1));
  const others = proofs.filter((proof, index) => !contrary.includes(proof) && (index < direct || direct === 0));
  if (verdict === 'contradicted' || verdict === 'outdated')
    return { backing: contrary.length > 0 ? contrary : proofs, opposing: [] };
  if (verdict === 'supported')
    return {
      backing: others.length > 0 ? others : proofs.filter((proof) => !contrary.includes(proof)),
      opposing: contrary,
    };
  return others.length > 0 && contrary.length > 0
    ? { backing: others, opposing: contrary }
    : { backing: proofs, opposing: [] };
}

/** A claim's verdict from its inquiry and the maintainer's comparison; `unchecked`, for `reason`, when either is missing. */
function conclude(inquiry: Inquiry, comparison: Comparison | undefined, reason?: string): BlindResult {
  const { claim, verified, proofs } = inquiry;
  const asked = { question: claim.question, independentAnswer: verified?.verification.answer };
  const records = proofs.map(({ source }) => source);
  const sources = [...new Set(records.map(({ id }) => id))];
  const passages = proofs.map(({ evidence }) => ({ source: evidence.source, text: evidence.quote.slice(0, 2000) }));
  if (!verified || !comparison) {
    const judgement = {
      ...asked,
      sources,
      passages,
      ...byNobody(),
      evidence: [],
      reason: inquiry.reason ?? reason,
    };
    return { judgement, backing: [], opposing: [], sources: records };
  }
  const { backing, opposing } = sidesOf(inquiry, comparison);
  const { verdict, correction, checkedAt } = comparison;
  const judgement: BlindResult['judgement'] = {
    ...{ ...asked, sources, verdict, correction },
    ...byModel(verdict),
    reason: comparison.reason || undefined,
    evidence: [...backing, ...opposing].map(({ evidence }) => evidence),
    ...(isUndecided(comparison) ? { passages } : { passages: [], ...datesOf(claim.text, checkedAt) }),
  };
  return { judgement, backing, opposing, sources: records };
}

/** How a group of claims is compared with what their verifiers found. */
export interface Comparer<Value> {
  /** What the maintainer is shown. With nothing to show, it is not asked. */
  select(claims: { claim: BlindClaim; verified?: VerifiedClaim }[]): VerifiedClaim[];
  ask(claims: VerifiedClaim[]): TaskOutcome<Value>;
  comparisonsOf(value: Value): Record<string, Comparison>;
}

/** What the verifiers bring for each claim, with no comparison. Undefined until they all have ended. */
export function inquireAll(board: Board, claims: BlindClaim[], today: string, round = 0): Inquiry[] | undefined {
  const inquiries = claims.map((claim) => inquire(board, claim, today, round));
  return inquiries.some(({ pending }) => pending) ? undefined : inquiries;
}

/** Verifies claims blind, and has one maintainer compare them all. Undefined until every task has ended. */
export function verifyGroup<Value>(
  board: Board,
  claims: BlindClaim[],
  today: string,
  comparer: Comparer<Value>,
  round = 0,
): { results: (BlindResult & { claim: BlindClaim })[]; value?: Value } | undefined {
  const inquiries = inquireAll(board, claims, today, round);
  if (!inquiries) return undefined;
  const shown = comparer.select(inquiries);
  const outcome = shown.length > 0 ? comparer.ask(shown) : undefined;
  if (outcome?.status === 'pending') return undefined;

  const comparisons = outcome?.value ? comparer.comparisonsOf(outcome.value) : {};
  const failure = outcome?.status === 'failed' ? outcome.reason : undefined;
  const results = inquiries.map((inquiry) => {
    const { claim, verified } = inquiry;
    const isLeftToCode = verified && verified.verification.evidence.length === 0 && !shown.includes(verified);
    return { claim, ...(isLeftToCode ? withoutEvidence(inquiry) : conclude(inquiry, comparisons[claim.id], failure)) };
  });
  return { results, value: outcome?.value };
}

/** Verifies claims that stand alone, in batches. Undefined for a claim whose tasks have not ended. */
export function verifyBlind(
  board: Board,
  claims: BlindClaim[],
  today: string,
  round = 0,
): Map<string, BlindResult | undefined> {
  const comparer: Comparer<Record<string, Comparison>> = {
    // With no evidence there is nothing to compare, and code knows the verdict.
    select: (all) => all.flatMap(({ verified }) => (verified?.verification.evidence.length ? verified : [])),
    ask: (shown) => board.ask(claimsMaintainer, { claims: shown }, round),
    comparisonsOf: (value) => value,
  };
  return new Map(
    batches(claims, CLAIMS_PER_TASK).flatMap((batch) => {
      const results = verifyGroup(board, batch, today, comparer, round)?.results;
      return batch.map(({ id }, index) => [id, results?.[index]] as const);
    }),
  );
}

function withoutEvidence(inquiry: Inquiry): BlindResult {
  const result = conclude(inquiry, undefined, 'The verifier found no evidence that code could find again.');
  return { ...result, judgement: { ...result.judgement, ...byCode('unverifiable') } };
}

/** A calculation beside quotes is only as good as they are, and so is no source of its own. */
export function witnessesOf(proofs: Proof[]): Proof[] {
  const quoted = proofs.filter((proof) => !isCalculation(proof));
  return quoted.length > 0 ? quoted : proofs;
}

/** The proofs in groups that each count as one voice. */
export function voicesOf(all: Proof[]): Proof[][] {
  const proofs = witnessesOf(all);
  const items = proofs.map(({ source, surrounding }) => ({ location: authorAddressOf(source), text: surrounding }));
  return independentGroups(items).map((group) => group.flatMap((index) => proofs[index] ?? []));
}
