import type { JudgedClaim } from '../../claims/claim.ts';
import { cautionFindings } from '../../claims/evidence-rules.ts';
import { isUndecided } from '../../report/build.ts';
import { verdictFindings } from '../../report/findings.ts';
import { combineReadings } from '../../roles/combine.ts';
import { type Reading, readAgainst } from '../../roles/fact-checker.ts';
import type { Board } from '../../run/board.ts';
import type { Claim, Panel, Verdict } from '../../schema/report.ts';
import type { Verdicts } from './against-web.ts';
import type { Candidate } from './extract.ts';
import type { Given } from './state.ts';

const FAULTS = ['fabricated', 'contradicted', 'exaggerated', 'wrongly merged'] as const;

function faultOf(verdict: Verdict, isMerged: boolean): (typeof FAULTS)[number] | undefined {
  if (verdict === 'contradicted' || verdict === 'outdated') return 'contradicted';
  if (verdict !== 'partial' && verdict !== 'unsupported') return undefined;
  if (isMerged) return 'wrongly merged';
  if (verdict === 'unsupported') return 'fabricated';
  return 'exaggerated';
}

/** Names the kind of fault, in the claim's category and in its verdict's finding. */
export function withFault({ claim, findings }: JudgedClaim, isMerged: boolean): JudgedClaim {
  const category = faultOf(claim.verdict, isMerged);
  if (!category) return { claim, findings };
  const label = category.charAt(0).toUpperCase() + category.slice(1);
  const message = claim.reason ? `${label}: ${claim.reason}` : label;
  return {
    claim: { ...claim, category },
    findings: findings.map((each) => (each.rule === `claim-${claim.verdict}` ? { ...each, message } : each)),
  };
}

/** Checks claims against the given documents alone. No role here has the network. */
export function checkAgainstGiven(board: Board, { sources, briefs }: Given, chosen: Candidate[]): Verdicts {
  const waiting = board.waiting;
  const bySource = briefs.map((brief) => {
    const claims = chosen.flatMap(({ claim: { id, text, passages } }) => {
      const own = passages.filter(({ source }) => source === brief.id).map((passage) => passage.text);
      return own.length > 0 ? { id, text, passages: own } : [];
    });
    return readAgainst(board, brief, claims);
  });
  const unread = sources
    .filter(({ status }) => status !== 'ok')
    .map(({ path, status }): Reading => ({ verdict: 'unverifiable', reason: `${path} is ${status}.`, evidence: [] }));

  const checked = chosen.map(({ claim: base }): [string, JudgedClaim] => {
    const readings = [...bySource.flatMap((read) => read.get(base.id) ?? []), ...unread];
    const judgement = combineReadings(base.text, readings);
    const claim = { ...base, ...judgement, passages: judgement.evidence.length === 0 ? base.passages : [] };
    const findings = [...verdictFindings(claim), ...cautionFindings(claim)];
    return [
      base.id,
      withFault(
        { claim, findings },
        readings.some(({ fault }) => fault === 'merged'),
      ),
    ];
  });
  return { checked: new Map(checked), sources, pending: board.waiting > waiting };
}

/** The sections with faults, the largest share of faulty claims first. */
export function worstSections(claims: Claim[]): Panel[] {
  const judged = claims.filter((claim) => !isUndecided(claim) && claim.verdict !== 'skipped');
  const rows = [...new Set(judged.map(({ section }) => section))]
    .map((section) => {
      const own = judged.filter((claim) => claim.section === section);
      const counts = FAULTS.map((fault) => own.filter(({ category }) => category === fault).length);
      return { section, total: own.length, counts, faulty: counts.reduce((sum, count) => sum + count) };
    })
    .filter(({ faulty }) => faulty > 0)
    .sort((a, b) => b.faulty / b.total - a.faulty / a.total || b.faulty - a.faulty)
    .map(({ section, total, counts, faulty }) => [
      section ?? '(no heading)',
      `${faulty} of ${total}`,
      ...counts.map(String),
    ]);
  return rows.length > 0
    ? [{ title: 'Worst sections', table: { columns: ['Section', 'faulty', ...FAULTS], rows } }]
    : [];
}
