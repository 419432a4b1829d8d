import type { Claim, Evidence, Finding, Verdict } from '../schema/report.ts';

/** A verdict and who gave it. Only this file makes one: spread it into a claim, with its reason and evidence. */
export type Decided = Pick<Claim, 'verdict' | 'decidedBy'>;

/** A verdict with all that it rests on, ready to be laid over a claim. */
export type Judgement = Decided &
  Pick<Claim, 'evidence' | 'calculations' | 'caution' | 'reason' | 'correction' | 'checkedAt' | 'expiresAt'>;

export interface JudgedClaim {
  claim: Claim;
  findings: Finding[];
}

type ClaimFields = Pick<Claim, 'id' | 'file' | 'line' | 'text'> & Partial<Claim>;

/** A claim that is `unchecked` unless `fields` holds a verdict. By default its sources are those of its evidence. */
export function makeClaim<Fields extends ClaimFields>(fields: Fields): Fields & Claim {
  const { verdict = 'unchecked', decidedBy = null, evidence = [], passages = [] } = fields;
  return { ...fields, sources: fields.sources ?? sourcesOf(evidence), verdict, decidedBy, evidence, passages };
}

export function byCode(verdict: Verdict): Decided {
  return { verdict, decidedBy: 'code' };
}

export function byModel(verdict: Verdict): Decided {
  return { verdict, decidedBy: 'model' };
}

/** Nobody decided: the claim awaits a check, or no check could be made. */
export function byNobody(verdict: Verdict = 'unchecked'): Decided {
  return { verdict, decidedBy: null };
}

/** It needs no check. `by` is null when nobody judged that, as when a flag leaves the claim out. */
export function setAside(reason: string, by: Claim['decidedBy']): Decided & { reason: string } {
  return { verdict: 'skipped', decidedBy: by, reason };
}

export function sourcesOf(evidence: Evidence[]): string[] {
  return [...new Set(evidence.map(({ source }) => source))];
}
