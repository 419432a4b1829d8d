import type { Claim, Finding } from '../../schema/report.ts';
import { checkFigures } from './figures.ts';
import { type CitingText, checkQuotations, type IndexedSource } from './quotations.ts';

export function findMisquote(findings: Finding[]): Finding | undefined {
  return findings.find(({ rule, severity }) => rule === 'quote-mismatch' && severity === 'error');
}

/** What code finds of a statement's quotations and figures in its sources. */
export function checkStatement(
  claim: CitingText & Pick<Claim, 'id' | 'file' | 'line' | 'column' | 'span'>,
  sources: IndexedSource[],
): Finding[] {
  // An unread source may hold the very words, or the figure.
  if (!claim.allRead) return [];
  const quotations = checkQuotations(claim, sources);
  // The figures of an altered quotation are reported with it.
  const altered = findMisquote(quotations) ? quotations : [];
  const text = altered.reduce((rest, { change }) => (change ? rest.replace(change.found, ' ') : rest), claim.text);
  return [...quotations, ...checkFigures({ ...claim, text }, sources)];
}
