import type { Span } from '../schema/position.ts';
import { pickGroups } from './passages.ts';
import { layoutOf } from './ranking/layout.ts';
import { withRounded } from './ranking/rounded.ts';
import { spanIndexAt } from './sentences.ts';
import type { SourceText } from './source-text.ts';
import { overlapOf, type Term, termsOf } from './terms.ts';

/** What a word counts for a source that has it, wherever that is. */
const ANYWHERE = 0.5;
/** A source that scores under this part of the best one's score is left out. */
const WEAKEST = 0.5;

function termsOfQuery(query: string, source: SourceText): Term[] {
  return withRounded(termsOf(query, source, layoutOf(source).units), query, source);
}

/** The passages that hold a word of the query, the best first. A table's row follows its caption and headings. */
export function searchText(query: string, source: SourceText, budget: number): Span[] {
  const { units } = layoutOf(source);
  const overlap = overlapOf(termsOfQuery(query, source), units.length);
  const holdsWord = ({ start, end }: Span): boolean =>
    overlap.subarray(spanIndexAt(units, start), spanIndexAt(units, end - 1) + 1).some(Boolean);
  const search = (room?: number): Span[] =>
    pickGroups(query, source, room)
      .filter((group) => group.some(holdsWord))
      .flat();
  const hits = search(budget);
  // One row of a wide table, with its headings, may need more than the budget.
  return hits.length > 0 ? hits : search();
}

/** The sources that match a query well, the best first. A word counts by how rare it is in all of them together. */
export function rankSources<Source extends { indexed: SourceText }>(query: string, sources: Source[]): Source[] {
  const searched = sources.map((source) => ({
    source,
    terms: termsOfQuery(query, source.indexed),
    units: layoutOf(source.indexed).units.length,
  }));
  const allUnits = searched.reduce((sum, { units }) => sum + units, 0);
  const counts = new Map<string, number>();
  for (const { word, holders } of searched.flatMap(({ terms }) => terms))
    counts.set(word, (counts.get(word) ?? 0) + holders.length);
  const scored = searched.map(({ source, terms, units }) => {
    const weighted = terms.map((term) => ({ ...term, weight: Math.log(1 + allUnits / (counts.get(term.word) ?? 1)) }));
    const inOnePlace = overlapOf(weighted, units).reduce((best, overlap) => Math.max(best, overlap), 0);
    const anywhere = weighted.reduce((sum, { weight }) => sum + weight, 0);
    return { source, score: inOnePlace + ANYWHERE * anywhere };
  });
  scored.sort((a, b) => b.score - a.score);
  const floor = WEAKEST * (scored[0]?.score ?? 0);
  return scored.filter(({ score }) => score > floor).map(({ source }) => source);
}
