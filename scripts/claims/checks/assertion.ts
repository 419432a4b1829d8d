import { findFigures } from '../../evidence/figures.ts';
import { findQuotations } from '../../evidence/quotations.ts';
import type { Claim, Finding } from '../../schema/report.ts';
import { checkFigures } from './figures.ts';
import { type CitingText, checkQuotations, type IndexedSource } from './quotations.ts';

export function findMisquote(findings: Finding[]): Finding | undefined {
  return findings.find(({ rule, severity }) => rule === 'quote-mismatch' && severity === 'error');
}

/** Whether a text has a figure or a quotation, which code can set against a source. */
export function isCheckableInCode(text: string): boolean {
  return findFigures(text).length > 0 || findQuotations(text).some(({ kind }) => kind === 'quotation');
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
  const text = quotations.reduce((rest, { change }) => (change ? rest.replace(change.found, ' ') : rest), claim.text);
  return [...quotations, ...checkFigures({ ...claim, text }, sources)];
}
