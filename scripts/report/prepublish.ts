import type { Claim, Finding, Outcome, Report, ReportSource, Verdict } from '../schema/report.ts';
import { locationOf } from '../schema/source.ts';
import { toJson } from '../schema/text.ts';
import { packageVersion } from '../system/package.ts';
import { groupBy } from './group.ts';

type Status = 'verified' | 'weak' | 'conflicting' | 'not_found';

/** Four statuses cannot tell "not there" from "not looked at", so the failure code does. */
const STATUSES: Record<Verdict, [Status, string | null]> = {
  supported: ['verified', null],
  partial: ['weak', 'partial'],
  contradicted: ['conflicting', 'contradicted'],
  outdated: ['conflicting', 'outdated'],
  conflicting: ['conflicting', 'sources_disagree'],
  unsupported: ['not_found', 'not_in_sources'],
  unverifiable: ['not_found', 'evidence_unavailable'],
  unchecked: ['not_found', 'not_checked'],
  skipped: ['not_found', 'not_checked'],
};

const RUN_FAILURES: Partial<Record<Outcome, string>> = {
  'not-fully-checked': 'not_fully_checked',
  'nothing-checked': 'nothing_checked',
};

function statusOf(claim: Claim, findings: Finding[]): [Status, string | null] {
  if (claim.verdict !== 'supported') return STATUSES[claim.verdict];
  const doubt = findings.find(({ severity }) => severity !== 'info');
  if (doubt) return ['weak', doubt.rule.replaceAll('-', '_')];
  return claim.confidence?.level === 'low' ? ['weak', 'low_confidence'] : STATUSES.supported;
}

function itemOf(claim: Claim, findings: Finding[], sources: Map<string, ReportSource>) {
  const [status, code] = statusOf(claim, findings);
  const locations = claim.evidence.map(({ source }) => locationOf(sources.get(source) ?? {}));
  const notes = findings.length > 0 ? findings.map(({ message }) => message).join('; ') : claim.reason;
  return {
    claim: claim.text,
    status,
    confidence: claim.confidence?.score ?? null,
    evidence_urls: [...new Set(locations)].filter(Boolean),
    failure_code: code,
    notes: notes ?? '',
  };
}

/** The compact export for a publishing gate. Opinions are left out. */
export function renderPrepublish(report: Report): string {
  const sources = new Map(report.sources.map((source) => [source.id, source]));
  const findings = groupBy(report.findings, ({ claim }) => claim);
  const items = report.claims
    .filter(({ verdict }) => verdict !== 'skipped')
    .map((claim) => itemOf(claim, findings.get(claim.id) ?? [], sources));
  const count = (status: Status): number => items.filter((item) => item.status === status).length;
  return toJson({
    timestamp_utc: report.createdAt,
    skill_version: packageVersion(),
    summary: {
      outcome: report.outcome,
      total: items.length,
      verified: count('verified'),
      weak: count('weak'),
      conflicting: count('conflicting'),
      not_found: count('not_found'),
    },
    run_failure_code: RUN_FAILURES[report.outcome] ?? null,
    items,
    experiments: report.experiments,
  });
}
