import { pickPassages } from '../../evidence/passages.ts';
import type { SourceText } from '../../evidence/source-text.ts';
import { contentWords } from '../../evidence/words.ts';
import type { Claim } from '../../schema/report.ts';

/** Each further document costs a fact-checker's reading of the claim. */
export const MAX_SOURCES = 5;

/** The best passages for a claim, from the given documents that share the most words with it. */
export function closestPassages(claim: string, sources: { id: string; text: SourceText }[]): Claim['passages'] {
  const words = new Set(contentWords(claim));
  return sources
    .map(({ id, text }) => {
      const passages = pickPassages(claim, text).map((passage) => ({ source: id, text: passage.text }));
      const shared = new Set(
        passages.flatMap((passage) => contentWords(passage.text)).filter((word) => words.has(word)),
      );
      return {
        passages: passages.length > 0 ? passages : [{ source: id, text: text.text.slice(0, 500) }],
        shared: shared.size,
      };
    })
    .sort((a, b) => b.shared - a.shared)
    .slice(0, MAX_SOURCES)
    .flatMap(({ passages }) => passages);
}
