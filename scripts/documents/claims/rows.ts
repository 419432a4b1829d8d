import type { Span } from '../../schema/position.ts';
import type { Marker } from '../citations/marker.ts';
import { CELL_SEPARATOR, type DraftBlock } from '../draft.ts';
import { overlaps, within } from '../positions.ts';
import type { Cut } from './asides.ts';
import { type MarkedSentence, sentenceRanges, textWithout, toStatements } from './statements.ts';

/** A cell shorter than this says nothing without the first cell of its row. */
const SHORT_CELL = 40;
const MOST_SHARED = 50;

interface Cell extends Span {
  words: string;
  markers: Marker[];
}

/** A citation speaks for its whole row when it has a cell to itself, or is alone and in the first or the last. */
function citesWholeRow(filled: Cell[], masked: string, cuts: Cut[]): boolean {
  const cited = filled.filter(({ markers }) => markers.some((marker) => overlaps(cuts, marker)));
  const [only, another] = cited;
  if (!only) return true;
  return !another && (only === filled[0] || only === filled.at(-1)) && sentenceRanges(masked, only).length === 1;
}

/** A row is one statement, unless its cells cite sources of their own. */
export function rowStatements(block: DraftBlock, masked: string, markers: Marker[], cuts: Cut[]): MarkedSentence[] {
  const { text } = block.prose;
  const cells = (block.cells ?? [])
    .filter(({ start, end }) => start < end)
    .map((cell): Cell => ({ ...cell, words: textWithout(text, cell, cuts), markers: within(markers, cell) }));
  const filled = cells.filter(({ words }) => words !== '');
  const [subject] = filled;
  if (!subject) return [];
  if (citesWholeRow(filled, masked, cuts)) {
    const words = filled.map((cell) => cell.words).join(CELL_SEPARATOR);
    return [{ start: cells[0]?.start ?? 0, end: cells.at(-1)?.end ?? 0, text: words, markers }];
  }

  const shared = cells.flatMap((cell) => (cell.words === '' ? cell.markers : [])).slice(0, MOST_SHARED);
  const heading = subject.words.slice(0, 200) + CELL_SEPARATOR;
  return filled.flatMap((cell) =>
    toStatements(text, sentenceRanges(masked, cell), cell, markers, cuts).map((statement) => {
      if (cell === subject) return statement;
      const words = statement.text.length < SHORT_CELL ? heading + statement.text : statement.text;
      return { ...statement, text: words, markers: [...statement.markers, ...shared] };
    }),
  );
}
