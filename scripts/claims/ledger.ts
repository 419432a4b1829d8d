import { isUndecided, type Results } from '../report/build.ts';
import type { Claim, Panel } from '../schema/report.ts';
import { oneLine } from '../schema/text.ts';
import { lacksEvidence } from './require-evidence.ts';

export type Standing = 'checked' | 'setAside' | 'open';

/** What became of one sentence of a document. */
export interface Account {
  sentence: Pick<Claim, 'file' | 'line' | 'text'>;
  standing: Standing;
  /** Why it was set aside, or is open. */
  reason?: string;
  /** The report has a claim that says all this. */
  hasClaim?: boolean;
}

const LISTED_WITHOUT_FULL = 10;

function isOpen(claim: Claim): boolean {
  return isUndecided(claim) || lacksEvidence(claim);
}

/** A sentence is open while any of its claims is, and set aside only when all of them are. */
export function accountFor(sentence: Account['sentence'], claims: [Claim, ...Claim[]]): Account {
  const open = claims.find(isOpen);
  if (open) return { sentence, standing: 'open', reason: open.reason, hasClaim: true };
  if (claims.some(({ verdict }) => verdict !== 'skipped')) return { sentence, standing: 'checked', hasClaim: true };
  return { sentence, standing: 'setAside', reason: claims[0].reason, hasClaim: true };
}

function panelOf(title: string, accounts: Account[], detail: boolean): Panel[] {
  const rows = accounts.map(({ sentence: { file, line, text }, reason = '' }) => [
    `${file}:${line}`,
    oneLine(text, 200),
    reason,
  ]);
  return rows.length > 0 ? [{ title, detail, table: { columns: ['Where', 'Sentence', 'Why'], rows } }] : [];
}

/**
 * Adds the ledger to a workflow's results: the counts, and the sentences that were set aside or are open.
 * `isJudged` says whether a model was asked; with none, open sentences are expected and not worth listing first.
 */
export function withLedger(results: Results, accounts: Account[], isJudged: boolean): Results {
  const having = (standing: Standing): Account[] => accounts.filter((account) => account.standing === standing);
  const [checked, setAside, open] = [having('checked'), having('setAside'), having('open')];
  const unlisted = open.filter(({ hasClaim }) => !hasClaim);
  return {
    ...results,
    coverage: { sentences: accounts.length, checked: checked.length, setAside: setAside.length, open: open.length },
    panels: [
      ...(results.panels ?? []),
      ...panelOf('Open sentences', unlisted, !isJudged || unlisted.length > LISTED_WITHOUT_FULL),
      ...panelOf('Sentences set aside', setAside, true),
    ],
  };
}
