import type { JudgedClaim } from '../../claims/claim.ts';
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

function faultOf(verdict: Verdict, readings: Reading[]): (typeof FAULTS)[number] | undefined {
  if (verdict === 'contradicted' || verdict === 'outdated') return 'contradicted';
  if (verdict !== 'partial' && verdict !== 'unsupported') return undefined;
  if (readings.some(({ fault }) => fault === 'merged')) return 'wrongly merged';
  if (verdict === 'unsupported') return 'fabricated';
  return 'exaggerated';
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
    const category = faultOf(judgement.verdict, readings);
    const claim = { ...base, ...judgement, category, passages: isUndecided(judgement) ? base.passages : [] };
    const message =
      category && `${category[0]?.toUpperCase()}${category.slice(1)}${claim.reason ? `: ${claim.reason}` : ''}`;
    return [base.id, { claim, findings: verdictFindings(claim, message ? { message } : {}) }];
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
