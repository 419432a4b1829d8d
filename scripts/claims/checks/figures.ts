import { missingFigures } from '../../evidence/figures.ts';
import { finding } from '../../report/findings.ts';
import { evidenceAt } from '../../run/evidence.ts';
import type { Claim, Finding } from '../../schema/report.ts';
import type { IndexedSource } from './quotations.ts';

/** A `figure-not-in-source` for each figure or date of the claim that none of the sources holds. */
export function checkFigures(
  claim: Pick<Claim, 'id' | 'file' | 'line' | 'column' | 'span' | 'text'> & { language?: string },
  sources: IndexedSource[],
): Finding[] {
  const texts = sources.map(({ text }) => text);
  return missingFigures(claim.text, texts, claim.language).map(({ figure, nearest }) => {
    const message = `"${figure.text}" is not in ${sources.length > 1 ? 'any of the sources' : 'the source'}`;
    const source = nearest && sources[nearest.source]?.source;
    if (!nearest || !source) return finding('figure-not-in-source', claim, message, { claim: claim.id });
    return finding('figure-not-in-source', claim, `${message}; the nearest figure is "${nearest.figure.text}"`, {
      claim: claim.id,
      source: source.id,
      evidence: [evidenceAt(source, nearest.sentence)],
      change: { found: figure.text, expected: nearest.figure.text },
    });
  });
}
