import { TIER_NAMES, type Tier } from '../../../evidence/tiers.ts';
import { isUndecided, type Results } from '../../../report/build.ts';
import type { Board } from '../../../run/board.ts';
import type { Finding, Panel } from '../../../schema/report.ts';
import { locationOf } from '../../../schema/source.ts';
import { plural } from '../../../schema/text.ts';
import { placeKey } from '../state.ts';
import { auditContradictions } from './contradictions.ts';
import { auditSpeculation } from './speculation.ts';
import type { AuditState } from './state.ts';
import { groupBy, placeOf, table, tally } from './table.ts';

/** From this tier on, anyone may have written the source. */
const USER_GENERATED = 5;

function contentTable({ claims }: Results, judged: boolean): Panel {
  const open = claims.filter(isUndecided).length;
  const counts = claims.length > 0 ? `${tally(claims.map(({ verdict }) => verdict))}.` : 'No claim has a citation.';
  const text =
    !judged && open > 0 ? `${counts} No model was asked, so code checked only quotations and figures.` : counts;
  const rows = claims.map((claim) => [
    placeOf(claim),
    claim.text,
    claim.verdict,
    claim.evidence[0]?.quote ?? claim.reason ?? '',
  ]);
  return table('Content match', text, ['Where', 'Claim', 'Verdict', 'Basis'], rows);
}

function tierTable({ claims, sources }: Results): Panel {
  const tiers = new Map(sources.map(({ id, tier }) => [id, tier]));
  const uses = groupBy(
    claims.flatMap((claim) => claim.sources),
    (id) => id,
  );
  const cited = sources.filter(({ id }) => uses.has(id)).sort((a, b) => (a.tier ?? 0) - (b.tier ?? 0));
  const weak = claims.filter(
    ({ sources: ids }) => ids.length > 0 && ids.every((id) => (tiers.get(id) ?? 0) >= USER_GENERATED),
  );
  const counts = tally(cited.map(({ tier }) => (tier ? `in tier ${tier}` : 'local')));
  const text =
    cited.length > 0
      ? `${counts}. ${plural(weak.length, 'claim rests', 'claims rest')} only on user-generated content. A tier rates the site, not the page.`
      : 'No claim has a source.';
  const rows = cited.map((source) => [
    locationOf(source),
    String(source.tier ?? ''),
    source.tier ? TIER_NAMES[source.tier as Tier] : 'a local file',
    String(uses.get(source.id)?.length),
  ]);
  return table('Source tiers', text, ['Source', 'Tier', 'Kind', 'Claims'], rows);
}

/** Adds the seven tables of `--audit`, and their findings. */
export function withAudit(results: Results, audit: AuditState, board: Board): Results {
  const { links, precision, figures } = audit.tables;
  const speculation = auditSpeculation(board, audit.assertions, new Set(results.claims.map(({ id }) => id)));
  const contradictions = auditContradictions(board, audit);
  const tables = [
    links,
    contentTable(results, board.judged),
    precision,
    figures,
    speculation.panel,
    tierTable(results),
    contradictions.panel,
  ];
  const told = new Set(contradictions.findings.map(placeKey));
  const isToldAgain = (finding: Finding): boolean =>
    finding.rule === 'self-contradiction' && told.has(placeKey(finding));
  return {
    ...results,
    panels: [...tables, ...(results.panels ?? [])],
    findings: [
      ...results.findings.filter((finding) => !isToldAgain(finding)),
      ...audit.findings,
      ...speculation.findings,
      ...contradictions.findings,
    ],
    incomplete: results.incomplete || (audit.hasProse && !(speculation.isComplete && contradictions.isComplete)),
  };
}
