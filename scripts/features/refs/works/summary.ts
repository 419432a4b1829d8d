import type { Panel } from '../../../schema/report.ts';
import { plural } from '../../../schema/text.ts';
import type { WorkCheck, WorkOutcome } from './findings.ts';

export interface WorksSummary {
  references: Omit<WorkCheck, 'findings' | 'skipped'>[];
  notes: string[];
  panel: Panel;
}

const LABELS: Record<WorkOutcome, string> = {
  confirmed: 'confirmed',
  linked: 'read at its own address',
  'id-missing': 'with an id that does not exist',
  'id-mismatch': "with another work's id",
  'details-differ': 'with other details',
  'not-found': 'not found',
  retracted: 'retracted',
  concern: 'under a notice of concern',
  unchecked: 'not checked',
};

/** arXiv asks the products that use its API to say this. */
const ARXIV_THANKS = 'Thank you to arXiv for use of its open access interoperability.';

export function summarizeWorks(checks: WorkCheck[]): WorksSummary {
  const counts = Object.entries(LABELS).flatMap(([outcome, label]) => {
    const count = checks.filter((check) => check.outcome === outcome).length;
    return count > 0 ? `${count} ${label}` : [];
  });
  const skipped = checks.find((check) => check.skipped)?.skipped;
  const rows = checks.map(({ file, line, name, outcome, index = '', url = '' }) => [
    `${file}:${line}`,
    name,
    outcome,
    index,
    url,
  ]);
  return {
    references: checks.map(({ findings, skipped, ...reference }) => reference),
    notes: [`${plural(checks.length, 'scholarly reference')}: ${counts.join(', ')}${skipped ? ` (${skipped})` : ''}.`],
    panel: {
      title: 'Scholarly references',
      text: checks.some(({ index }) => index === 'arXiv') ? ARXIV_THANKS : undefined,
      table: { columns: ['Where', 'Reference', 'Outcome', 'Index', 'Address'], rows },
      detail: true,
    },
  };
}
