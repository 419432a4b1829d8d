import type { Results } from '../../report/build.ts';
import type { RefsState } from './state.ts';

/** Adds what became of the references themselves. Without claims, they are all that the bottom line is about. */
export function withReferences(results: Results, state: RefsState): Results {
  const { works, isBibliography, claims, sources, changed } = state;
  if (!works && !isBibliography) return results;
  const references = works?.references ?? [];
  const added: Results = {
    ...results,
    notes: [...(works?.notes ?? []), ...(results.notes ?? [])],
    panels: [...(results.panels ?? []), ...(works ? [works.panel] : [])],
    details: { ...results.details, references },
    incomplete: results.incomplete || references.some(({ outcome }) => outcome === 'unchecked'),
  };
  // A text that only points to a paper is no bibliography, and none of what it says was checked.
  if (claims.length > 0 || !isBibliography || changed) return added;
  const isAnyChecked =
    references.some(({ outcome, index }) => outcome !== 'unchecked' || index) ||
    sources.some(({ status }) => status === 'ok');
  return {
    ...added,
    notes: [...(works?.notes ?? []), ...state.notes],
    headline: { clean: 'No fault found in the references' },
    incomplete: added.incomplete || sources.some(({ status }) => status === 'skipped'),
    nothingChecked: !isAnyChecked,
  };
}
