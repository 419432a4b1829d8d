import * as z from 'zod';
import { statesValue } from '../evidence/expected-value.ts';
import { figuresBeyond, isMeasure, rivalledFigure } from '../evidence/revision.ts';
import { lifetimeMs } from '../evidence/volatility.ts';
import type { Role } from '../run/role.ts';
import { NEEDS_EVIDENCE, Verdict } from '../schema/report.ts';
import { isWebAddress, latestDateOf, locationOf } from '../schema/source.ts';
import { checkResults, textual, unsettled, type Vetted } from './results.ts';
import type { Proof, Verification } from './verifier.ts';

export const Answer = z.object({
  answer: textual(z.string()).default(''),
  results: z.array(
    z.object({
      claim: z.string(),
      verdict: Verdict.exclude(['unchecked', 'skipped']),
      reason: z.string().default(''),
      correction: z.string().optional(),
      against: z.array(z.number()).optional(),
    }),
  ),
});
export type Answer = z.infer<typeof Answer>;

export interface VerifiedClaim {
  id: string;
  text: string;
  expected: string;
  verification: {
    question: string;
    answer: string;
    /** What a search for counter-evidence found. Its quotes are the last of `evidence`. */
    counter?: string;
    evidence: { n: number; source: string; date?: string; quote: string; experiment?: Proof['experiment'] }[];
  };
}

/** The maintainer's verdict on one claim. `against` numbers the evidence that speaks against it. */
export type Comparison = Omit<Answer['results'][number], 'claim'> & { checkedAt: string };

export function shownTo(
  question: string,
  { answer }: Verification,
  proofs: Proof[],
  counter?: string,
): VerifiedClaim['verification'] {
  const evidence = proofs.map((proof, index) => ({
    n: index + 1,
    source: locationOf(proof.source),
    date: latestDateOf(proof.source),
    quote: proof.evidence.quote,
    experiment: proof.experiment,
  }));
  return { question, answer, counter, evidence };
}

const quotesOf = ({ verification }: VerifiedClaim): string[] => verification.evidence.map(({ quote }) => quote);
export const foundFor = (claim: VerifiedClaim): string[] => [claim.verification.answer, ...quotesOf(claim)];

/** Why the verification cannot bear out the claim, whatever the maintainer makes of it. */
function supportProblem(
  claim: VerifiedClaim,
  { against = [], reason }: Omit<Comparison, 'checkedAt'>,
): string | undefined {
  const { text, expected, verification } = claim;
  if (verification.evidence.every(({ n }) => against.includes(n))) return '"against" lists all of its evidence';
  const [missing] = figuresBeyond(expected, foundFor(claim));
  if (missing) return `Neither the verifier's answer nor its evidence has "${missing.figure.text}"`;
  // Code often spells a value in parts ("60 * 1000"), so there the verifier's reading of it counts.
  if (!verification.evidence.every(({ source }) => isWebAddress(source) || source.startsWith('calc:')))
    return undefined;
  const premises = statesValue(text, expected) ? [verification.question] : [];
  const clash =
    rivalledFigure(expected, quotesOf(claim)) ?? rivalledFigure(text, [...foundFor(claim), ...premises], isMeasure);
  // $240 a year follows from $20 a month, which takes a reader who has seen both.
  if (!clash || [clash.stated, clash.rival].every((figure) => statesValue(reason, figure))) return undefined;
  return `The evidence has "${clash.rival}" and not "${clash.stated}", and "reason" does not name both and reconcile them`;
}

/** A correction is offered as the evidence's word, so one with a figure from nowhere is dropped. */
function groundedCorrection(correction: string | undefined, claim: VerifiedClaim, today: string): string | undefined {
  const { counter = '', evidence } = claim.verification;
  const known = [claim.text, ...foundFor(claim), counter, today, ...evidence.flatMap(({ date }) => date ?? [])];
  return correction && figuresBeyond(correction, known).length === 0 ? correction : undefined;
}

export function judge({ claim: _id, ...result }: Answer['results'][number], claim: VerifiedClaim): Vetted<Comparison> {
  const { evidence } = claim.verification;
  const checkedAt = new Date().toISOString();
  if (evidence.length === 0) {
    if (NEEDS_EVIDENCE.includes(result.verdict))
      return { problems: ['Its verification has no checked evidence, so it can only be "unverifiable".'] };
    return { value: { verdict: 'unverifiable', reason: result.reason, checkedAt } };
  }
  const problem = result.verdict === 'supported' && supportProblem(claim, result);
  if (problem) return { problems: [`${problem}, so it is not "supported".`] };
  if (result.verdict === 'conflicting' && evidence.length < 2)
    return { problems: ['"conflicting" needs evidence on both sides.'] };
  const correction = groundedCorrection(result.correction, claim, checkedAt.slice(0, 10));
  return { value: { ...result, correction, checkedAt } };
}

export const shown = ({ expected, ...claim }: VerifiedClaim): Omit<VerifiedClaim, 'expected'> => claim;

/** The maintainer where nothing is to be rewritten, so that each claim's verdict is kept and cached on its own. */
export const claimsMaintainer: Role<{ claims: VerifiedClaim[] }, Answer, Record<string, Comparison>> = {
  name: 'maintainer',
  answer: Answer,
  items: ({ claims }) => claims.map(({ id, ...key }) => ({ id, key, lifetimeMs: lifetimeMs(key.text) })),
  packet: ({ claims }, kept) => ({ draft: '', claims: unsettled(claims, kept).map(shown) }),
  check: ({ results }, { claims }, { kept }) => checkResults(claims, results, kept, judge),
};
