import * as z from 'zod';
import { satisfiedFigures } from '../evidence/bounds.ts';
import { statesValue } from '../evidence/expected-value.ts';
import type { Figure } from '../evidence/figures.ts';
import { findLineReferences, isSameFile, type Lines, numbersOf, pointsAt } from '../evidence/line-references.ts';
import { figuresBeyond, isMeasure, rivalledFigure } from '../evidence/revision.ts';
import { lifetimeMs } from '../evidence/volatility.ts';
import type { Role } from '../run/role.ts';
import { NEEDS_EVIDENCE, Verdict } from '../schema/report.ts';
import { isWebAddress, latestDateOf, locationOf } from '../schema/source.ts';
import { isSearchLocation, matchesOfRecord } from '../sources/code/recorded-search.ts';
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
    evidence: {
      n: number;
      source: string;
      dependency?: string;
      lines?: string;
      date?: string;
      quote: string;
      experiment?: Proof['experiment'];
    }[];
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
    dependency: proof.source.dependency,
    lines: proof.lines,
    date: latestDateOf(proof.source),
    quote: proof.evidence.quote,
    experiment: proof.experiment,
  }));
  return { question, answer, counter, evidence };
}

const quotesOf = ({ verification }: VerifiedClaim): string[] => verification.evidence.map(({ quote }) => quote);
export const foundFor = (claim: VerifiedClaim): string[] => [claim.verification.answer, ...quotesOf(claim)];

/** The lines that the evidence stands on, and those that its searches found. */
function linesOf({ verification }: VerifiedClaim): Lines[] {
  return verification.evidence.flatMap(({ source, lines, quote }) => {
    if (isSearchLocation(source))
      return matchesOfRecord(quote).flatMap((match) => findLineReferences(match).slice(0, 1));
    const [first, last = first] = lines?.split('-').map(Number) ?? [];
    return first && last ? { file: source, first, last } : [];
  });
}

/** A line number is checked against where the evidence stands, and is no figure for its words to hold. */
function withoutRightLines(text: string, claim: VerifiedClaim): string {
  const quoted = linesOf(claim);
  return findLineReferences(text)
    .filter((reference) => quoted.some((lines) => pointsAt(reference, lines)))
    .reduce((rest, reference) => rest.replace(reference.text, ' '), text);
}

function lineProblems(claim: VerifiedClaim): string[] {
  const quoted = linesOf(claim);
  const problems = findLineReferences(`${claim.text}\n${claim.expected}`).flatMap((reference) => {
    const inFile = quoted.filter((lines) => isSameFile(reference, lines));
    if (inFile.length === 0 || inFile.some((lines) => pointsAt(reference, lines))) return [];
    const places = inFile.map((lines) => `${reference.file}:${numbersOf(lines)}`);
    return `The claim names ${reference.file}:${numbersOf(reference)}, and the evidence is at ${places.join(', ')}`;
  });
  return [...new Set(problems)];
}

function figureProblem(claim: VerifiedClaim, reason: string): string | undefined {
  const { verification } = claim;
  const text = withoutRightLines(claim.text, claim);
  const isLineNumber =
    /^\d+$/.test(claim.expected) && statesValue(claim.text, claim.expected) && !statesValue(text, claim.expected);
  const expected = isLineNumber ? '' : withoutRightLines(claim.expected, claim);
  // "Over 10,000" needs no 10,000 in the evidence, even where `expected` leaves out the "over".
  const isOpenIn = (known: string[]): ((figure: Figure) => boolean) => {
    const satisfied = [text, expected].flatMap((each) => satisfiedFigures(each, known));
    return (figure) => !satisfied.some((other) => other.text === figure.text);
  };
  const [found, quotes] = [foundFor(claim), quotesOf(claim)];
  const isOpen = isOpenIn(found);
  const missing = figuresBeyond(expected, found).find(({ figure }) => isOpen(figure));
  if (missing) return `Neither the verifier's answer nor its evidence has "${missing.figure.text}"`;
  // Code often spells a value in parts ("60 * 1000"), so there the verifier's reading of it counts.
  if (!verification.evidence.every(({ source }) => isWebAddress(source) || source.startsWith('calc:')))
    return undefined;
  const premises = statesValue(text, expected) ? [verification.question] : [];
  const clash =
    rivalledFigure(expected, quotes, isOpenIn(quotes)) ??
    rivalledFigure(text, [...found, ...premises], (figure) => isMeasure(figure) && isOpen(figure));
  // $240 a year follows from $20 a month, which takes a reader who has seen both.
  if (!clash || [clash.stated, clash.rival].every((figure) => statesValue(reason, figure))) return undefined;
  return `The evidence has "${clash.rival}" and not "${clash.stated}", and "reason" does not name both and reconcile them`;
}

/** Every reason why the verification cannot bear out the claim, whatever the maintainer makes of it. */
function supportProblems(claim: VerifiedClaim, { against = [], reason }: Omit<Comparison, 'checkedAt'>): string[] {
  const isAllAgainst = claim.verification.evidence.every(({ n }) => against.includes(n));
  return [
    ...(isAllAgainst ? ['"against" lists all of its evidence'] : []),
    ...lineProblems(claim),
    ...[figureProblem(claim, reason)].filter((problem) => problem !== undefined),
  ];
}

/** A correction is offered as the evidence's word, so one with a figure from nowhere is dropped. */
function groundedCorrection(correction: string | undefined, claim: VerifiedClaim, today: string): string | undefined {
  const { counter = '', evidence } = claim.verification;
  const known = [
    claim.text,
    ...foundFor(claim),
    counter,
    today,
    ...evidence.flatMap(({ date, dependency }) => date ?? dependency ?? []),
  ];
  return correction && figuresBeyond(withoutRightLines(correction, claim), known).length === 0 ? correction : undefined;
}

export function judge({ claim: _id, ...result }: Answer['results'][number], claim: VerifiedClaim): Vetted<Comparison> {
  const { evidence } = claim.verification;
  const checkedAt = new Date().toISOString();
  if (evidence.length === 0) {
    if (NEEDS_EVIDENCE.includes(result.verdict))
      return { problems: ['Its verification has no checked evidence, so it can only be "unverifiable".'] };
    return { value: { verdict: 'unverifiable', reason: result.reason, checkedAt } };
  }
  const problems = result.verdict === 'supported' ? supportProblems(claim, result) : [];
  if (problems.length > 0) return { problems: problems.map((problem) => `${problem}, so it is not "supported".`) };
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
