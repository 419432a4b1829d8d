import { findFigures, missingFigures } from '../../../evidence/figures.ts';
import type { Panel } from '../../../schema/report.ts';
import type { CheckedClaim, CheckedDocument } from '../check-document.ts';
import { placeOf, table, tally } from './table.ts';

const MAX_FIGURES = 100;

function figureRows({ claim, cited }: CheckedClaim): string[][] {
  const sources = cited.map(({ located }) => located.evidence);
  const texts = sources.flatMap((open) => (open?.source.status === 'ok' ? open.text : []));
  const isAllRead = texts.length === sources.length && !sources.some((open) => open?.source.coverage === 'abstract');
  const missing = new Map(missingFigures(claim.text, texts).map((entry) => [entry.figure.text, entry]));
  // A small count is often the writer's own, and is listed only where a source counts otherwise.
  const stated = findFigures(claim.text)
    .slice(0, MAX_FIGURES)
    .filter(({ role, text }) => role === 'figure' || missing.has(text));
  return [...new Set(stated.map(({ text }) => text))].map((figure) => {
    const miss = missing.get(figure);
    const result = !miss ? 'in the source' : isAllRead ? 'not in the source' : 'not checked';
    const note = isAllRead
      ? miss?.nearest && `The nearest is ${miss.nearest.figure.text}`
      : miss && 'A source was not read in full';
    return [placeOf(claim), figure, result, note ?? ''];
  });
}

export function figureTable(documents: CheckedDocument[]): Panel {
  const rows = documents.flatMap(({ claims }) => claims.flatMap(figureRows));
  const text =
    rows.length > 0
      ? `${tally(rows.map(([, , result = '']) => result))}. A figure that is in the source may still be about something else: see "Content match".`
      : 'No cited claim states a figure or a date.';
  return table('Numeric accuracy', text, ['Where', 'Figure', 'Result', 'Note'], rows);
}
