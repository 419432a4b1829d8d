// The verdicts that several routes give on one sentence or block, joined.
import { type Account, accountFor, type Standing } from '../../../claims/ledger.ts';
import type { Claim, Finding, ReportSource } from '../../../schema/report.ts';
import type { Examination } from '../state.ts';

/** What one route made of a sentence or a block. */
export interface Part {
  claims: Claim[];
  findings: Finding[];
  account: Omit<Account, 'sentence'>;
  sources?: ReportSource[];
}

const FIRST_TO_COUNT: Standing[] = ['open', 'checked', 'setAside'];

export function partOf(claims: [Claim, ...Claim[]], findings: Finding[] = []): Part {
  return { claims, findings, account: accountFor(claims[0], claims) };
}

export function withoutClaim(standing: Standing, reason: string): Part {
  return { claims: [], findings: [], account: { standing, reason } };
}

/** It is open while any part is, and set aside only when all are. */
export function joinParts(parts: Part[]): Part {
  const rank = ({ account }: Part): number => FIRST_TO_COUNT.indexOf(account.standing);
  const [first] = parts.toSorted((a, b) => rank(a) - rank(b));
  return {
    claims: parts.flatMap(({ claims }) => claims),
    findings: parts.flatMap(({ findings }) => findings),
    sources: parts.flatMap(({ sources = [] }) => sources),
    account: first?.account ?? { standing: 'open' },
  };
}

export function codePart({ claims: [first, ...others], findings }: Examination): Part[] {
  return first ? [partOf([first, ...others], findings)] : [];
}
