import { isPrimary, isUserGenerated, type Tier, tierOfSource } from '../../evidence/tiers.ts';
import { finding, verdictFindings } from '../../report/findings.ts';
import { type BlindResult, confidenceOf, voicesOf, witnessesOf } from '../../roles/blind.ts';
import type { Proof } from '../../roles/verifier.ts';
import type { Claim, Confidence, Finding } from '../../schema/report.ts';
import { DAY } from '../../system/cache.ts';
import type { Candidate } from './extract.ts';
import type { Policy } from './state.ts';

const AUTHORITY: Record<Tier, number> = { 1: 1, 2: 0.9, 3: 0.75, 4: 0.55, 5: 0.3, 6: 0.1 };

export interface Checked {
  claim: Claim;
  findings: Finding[];
}

/** The date of the newest evidence. A file of the project, or a calculation, is of today. */
function newestOf(proofs: Proof[], today: string): string | undefined {
  const dates = proofs.flatMap(({ source }) => (source.url ? (source.publishedAt ?? []) : today));
  return dates
    .filter((date) => date <= today)
    .sort()
    .at(-1);
}

/** docs/check.md gives the formula. */
function confidenceIn(tiers: Tier[], recency: number, voices: number, opposed: number): Confidence {
  const authority = Math.max(...tiers.map((tier) => AUTHORITY[tier]));
  const agreement = voices >= 3 ? 1 : voices === 2 ? 0.85 : 0.5;
  const contradiction = opposed / (voices + opposed);
  return confidenceOf((0.45 * authority + 0.2 * recency + 0.35 * agreement) * (1 - contradiction), {
    authority,
    recency,
    agreement,
    contradiction,
  });
}

function weakness(verdict: Claim['verdict'], tiers: Tier[], voices: number, strict: boolean): string | undefined {
  if (tiers.every(isUserGenerated))
    return `Only user-generated content ${verdict === 'supported' || verdict === 'partial' ? 'supports' : 'disputes'} it.`;
  if (!strict || verdict !== 'supported') return undefined;
  if (voices < 2) return '--strict needs two independent sources, and it has one.';
  return tiers.some(isPrimary) ? undefined : '--strict needs a primary source, and it has none.';
}

/** Only sound sources can conflict. */
function oneSidedness(sides: Tier[][]): string | undefined {
  return sides.some((tiers) => tiers.length > 0 && tiers.every(isUserGenerated))
    ? 'The sources disagree, and a side has only user-generated content.'
    : undefined;
}

/** Holds a verdict to the standard of its sources: their tier, independence and age. */
export function weigh(
  { claim: base, volatile }: Candidate,
  { judgement, ...sides }: BlindResult,
  policy: Policy,
): Checked {
  const claim: Claim = { ...base, ...judgement };
  const [backing, opposing] = [witnessesOf(sides.backing), witnessesOf(sides.opposing)];
  if (backing.length === 0) return { claim, findings: verdictFindings(claim, { severity: 'warning' }) };

  const tierOfProof = ({ source }: Proof): Tier => tierOfSource(source, policy.tiers);
  const tiers = backing.map(tierOfProof);
  const sound = backing.filter((proof) => !isUserGenerated(tierOfProof(proof)));
  const voices = Math.max(1, voicesOf(sound).length);
  const newest = newestOf(sound, policy.today);
  const isRecent = newest !== undefined && Date.parse(policy.today) - Date.parse(newest) <= policy.recencyDays * DAY;
  const recency = !volatile || isRecent ? 1 : newest ? 0.2 : 0.5;
  const confidence = confidenceIn(tiers, recency, voices, voicesOf(opposing).length);

  const reason =
    claim.verdict === 'conflicting'
      ? oneSidedness([tiers, opposing.map(tierOfProof)])
      : weakness(claim.verdict, tiers, voices, policy.strict);
  if (reason) {
    const weak: Claim = {
      ...claim,
      confidence,
      verdict: 'unverifiable',
      decidedBy: 'code',
      reason,
      correction: undefined,
      expiresAt: undefined,
    };
    return { claim: weak, findings: [finding('weak-evidence', weak, reason, { claim: weak.id })] };
  }
  if (claim.verdict !== 'supported' || recency === 1)
    return { claim: { ...claim, confidence }, findings: verdictFindings(claim) };

  const asOf = newest ?? policy.today;
  const age = newest ? `its newest evidence is from ${newest}` : 'its evidence has no date';
  const correction = claim.text.replace(/[.。]?$/, (stop) => ` (as of ${asOf})${stop}`);
  return {
    claim: { ...claim, confidence, correction },
    findings: [
      finding('claim-undated', claim, `It may have changed, and ${age}. Say "as of ${asOf}"`, { claim: claim.id }),
    ],
  };
}
