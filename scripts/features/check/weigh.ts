import { byCode, type JudgedClaim } from '../../claims/claim.ts';
import { claimConfidence } from '../../claims/confidence.ts';
import { isPrimary, isUserGenerated, type Tier, tierOfSource } from '../../evidence/tiers.ts';
import { finding, verdictFindings } from '../../report/findings.ts';
import { type BlindResult, voicesOf, witnessesOf } from '../../roles/blind.ts';
import type { Proof } from '../../roles/verifier.ts';
import type { Claim } from '../../schema/report.ts';
import { latestDateOf } from '../../schema/source.ts';
import { DAY } from '../../system/cache.ts';
import type { Candidate } from './extract.ts';
import type { Policy } from './state.ts';

/** The date of the newest evidence. A file of the project, or a calculation, is of today. */
function newestOf(proofs: Proof[], today: string): string | undefined {
  const dates = proofs.flatMap(({ source }) => (source.url ? (latestDateOf(source) ?? []) : today));
  return dates
    .filter((date) => date <= today)
    .sort()
    .at(-1);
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
): JudgedClaim {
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
  const confidence = claimConfidence({ tiers, voices }, recency, voicesOf(opposing).length);

  const reason =
    claim.verdict === 'conflicting'
      ? oneSidedness([tiers, opposing.map(tierOfProof)])
      : weakness(claim.verdict, tiers, voices, policy.strict);
  if (reason) {
    const weak: Claim = {
      ...claim,
      confidence,
      ...byCode('unverifiable'),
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
