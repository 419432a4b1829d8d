import { byCode, byModel, byNobody, type Decided, makeClaim } from '../../claims/claim.ts';
import { type Account, accountFor, withLedger } from '../../claims/ledger.ts';
import type { Results } from '../../report/build.ts';
import { finding, verdictFindings } from '../../report/findings.ts';
import { groupBy } from '../../report/group.ts';
import { type RunSource, recordOf, sourceId } from '../../run/sources.ts';
import type { Claim, Finding, Panel } from '../../schema/report.ts';
import { oneLine, plural } from '../../schema/text.ts';
import { sha256 } from '../../system/hash.ts';
import type { Exhibit, WorkJudgement } from './judge/judgement.ts';
import { withRetest } from './retest.ts';
import type { WorkClaim } from './review.ts';
import type { Settled, WorkState } from './state.ts';

const TITLES: Record<Exhibit['from'], string> = {
  transcript: 'Tool calls and their results',
  repository: 'The project as it is now',
  retest: 'The tests, run again',
};

const pathOf = (from: string, file: string): string => (from === 'transcript' ? file : `work:${from}`);

/** What the verdicts rest on, and no more of the transcript, which may hold secrets. */
export function evidenceSources(claims: Claim[], file: string): RunSource[] {
  const evidence = groupBy(
    claims.flatMap((claim) => claim.evidence),
    ({ source }) => source,
  );
  return Object.entries(TITLES).flatMap(([from, title]) => {
    const path = pathOf(from, file);
    const id = sourceId(path);
    const text = [...new Set(evidence.get(id)?.map(({ quote }) => quote))].join('\n\n');
    return text || from === 'transcript' ? { id, path, title, status: 'ok', text, hash: sha256(text) } : [];
  });
}

function decided({ verdict, isModels }: WorkJudgement): Decided {
  if (verdict === 'unverifiable' || verdict === 'unchecked') return byNobody(verdict);
  return isModels ? byModel(verdict) : byCode(verdict);
}

/** `file` is the transcript's. */
export function verdictOf(
  judgement: WorkJudgement,
  file: string,
): Decided & Pick<Claim, 'reason' | 'evidence' | 'calculations'> {
  const { reason, exhibits, calculations } = judgement;
  const evidence = exhibits.map(({ from, text: quote }) => ({ source: sourceId(pathOf(from, file)), quote }));
  return { ...decided(judgement), reason, evidence, calculations };
}

export function claimOf(claim: WorkClaim, id: string, file: string): Claim {
  const { line, text, kind } = claim;
  return makeClaim({ id, file, line, text, category: kind, ...verdictOf(claim, file) });
}

function weakeningFindings(stated: WorkClaim[], claims: Claim[]): Finding[] {
  const green = stated.findLastIndex(({ weakened }) => weakened);
  const claim = claims[green];
  if (!claim) return [];
  return (stated[green]?.weakened ?? []).map((message) =>
    finding('test-weakened', claim, message, { claim: claim.id }),
  );
}

function claimsPanel(claims: WorkClaim[]): Panel {
  const rows = claims.map(({ line, kind, subject, verdict, text }) => [
    String(line),
    subject ? `${kind} ${oneLine(subject, 60)}` : kind,
    verdict,
    oneLine(text, 100),
  ]);
  return { title: 'Claims', table: { columns: ['Line', 'Claim', 'Verdict', 'Said'], rows } };
}

function accountOf({ sentence: said, unread }: Settled, [first, ...others]: Claim[], file: string): Account[] {
  const sentence = { file, line: said.line, text: said.text };
  if (!first && said.form === 'heading') return [];
  if (unread && !(first && said.isWhole)) return [{ sentence, standing: 'open', reason: unread }];
  if (first) return [accountFor(sentence, [first, ...others])];
  return [{ sentence, standing: 'setAside', reason: 'It claims no work and no result.' }];
}

/** The tests as they are now bear on the last claims about them. */
function retested(claims: WorkClaim[], { retest }: WorkState): WorkClaim[] {
  const isOfTests = ({ kind, verdict }: WorkClaim): boolean => kind === 'tests' && verdict !== 'skipped';
  const last = claims.findLast(isOfTests)?.order;
  return claims.map((claim) =>
    retest && isOfTests(claim) && claim.order === last ? withRetest(claim, retest) : claim,
  );
}

function unreadNotes(accounts: Account[], isJudged: boolean): string[] {
  const unread = accounts.filter(({ standing, hasClaim }) => standing === 'open' && !hasClaim).length;
  if (unread === 0) return [];
  const found = `Only plain claims, such as "all tests pass", were looked for in ${plural(unread, 'sentence')}.`;
  return [`${found} A model would find more${isJudged ? ', as the work-reader' : ': use /verify-work, or --agent'}.`];
}

export function resultsOf(settled: Settled[], state: WorkState, isJudged: boolean): Results {
  const { file } = state;
  const stated = retested(
    settled.flatMap(({ claims }) => claims),
    state,
  );
  const claims = stated.map((claim, index) => claimOf(claim, `c${index + 1}`, file));
  let next = 0;
  const accounts = settled.flatMap((one) => {
    next += one.claims.length;
    return accountOf(one, claims.slice(next - one.claims.length, next), file);
  });

  const judged = claims.filter(({ decidedBy, verdict }) => decidedBy && verdict !== 'skipped').length;
  const supported = claims.filter(({ verdict }) => verdict === 'supported').length;
  const share = judged ? `${Math.floor((100 * supported) / judged)}% (${supported} of ${judged})` : 'n/a';
  const score = `Truth score: ${share}`;
  const results: Results = {
    claims,
    sources: evidenceSources(claims, file).map(recordOf),
    findings: [...claims.flatMap((claim) => verdictFindings(claim)), ...weakeningFindings(stated, claims)],
    notes: [...state.notes, ...unreadNotes(accounts, isJudged)],
    panels: state.showClaims ? [claimsPanel(stated)] : [],
    details: { truthScore: judged ? supported / judged : 'n/a' },
    incomplete: state.incomplete,
    headline: {
      clean: `The agent did what it says. ${score}`,
      'needs-fixes': `The agent's claims need a second look. ${score}`,
      'not-fully-checked': `Not fully checked. ${score}`,
      'nothing-checked': `${claims.length > 0 ? 'No claim could be checked' : 'No claim of work was found'}. ${score}`,
    },
  };
  return withLedger(results, accounts, isJudged);
}
