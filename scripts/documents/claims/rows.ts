import type { Span } from '../../schema/position.ts';
import type { Marker } from '../citations/marker.ts';
import { CELL_SEPARATOR, type DraftBlock } from '../draft.ts';
import { overlaps, within } from '../positions.ts';
import type { Cut } from './asides.ts';
import { type MarkedSentence, sentenceRanges, textWithout, toStatements } from './statements.ts';

/** A cell shorter than this says nothing without the first cell of its row. */
const SHORT_CELL = 40;
const MOST_SHARED = 50;
const MOST_HEADINGS = 50;

interface Cell extends Span {
  words: string;
  heading: string;
  markers: Marker[];
}

/** A citation speaks for its whole row when it has a cell to itself, or is alone and in the first or the last. */
function citesWholeRow(filled: Cell[], masked: string, cuts: Cut[]): boolean {
  const cited = filled.filter(({ markers }) => markers.some((marker) => overlaps(cuts, marker)));
  const [only, another] = cited;
  if (!only) return true;
  return !another && (only === filled[0] || only === filled.at(-1)) && sentenceRanges(masked, only).length === 1;
}

/** Headings in the order of the cells that they stand over. Nothing in a table that has none. */
function headingsOf(cells: Cell[]): string | undefined {
  const headings = cells.slice(0, MOST_HEADINGS).map(({ heading }) => heading);
  return headings.some(Boolean) ? headings.join(CELL_SEPARATOR) : undefined;
}

/** A sentence of one cell, with what says which row and column it is in. */
function inCell(statement: MarkedSentence, cell: Cell, subject: Cell): MarkedSentence {
  const name = subject.words.slice(0, 200);
  if (statement.text.length < SHORT_CELL) {
    return { ...statement, text: name + CELL_SEPARATOR + statement.text, context: headingsOf([subject, cell]) };
  }
  const row = subject.heading ? `${subject.heading}: ${name}` : name;
  return { ...statement, context: cell.heading ? `${cell.heading} (${row})` : row };
}

/** A row is one statement, unless its cells cite sources of their own. */
export function rowStatements(
  block: DraftBlock,
  masked: string,
  markers: Marker[],
  cuts: Cut[],
  headers: string[],
): MarkedSentence[] {
  const { text } = block.prose;
  const cells = (block.cells ?? []).map(
    (cell, column): Cell => ({
      ...cell,
      words: textWithout(text, cell, cuts),
      heading: headers[column] ?? '',
      markers: within(markers, cell),
    }),
  );
  const filled = cells.filter(({ words }) => words !== '');
  const [subject] = filled;
  if (!subject) return [];
  if (citesWholeRow(filled, masked, cuts)) {
    const written = cells.filter(({ start, end }) => start < end);
    const range = { start: written[0]?.start ?? 0, end: written.at(-1)?.end ?? 0 };
    // An empty cell is left out with its heading, so that the later cells stay under theirs.
    const lastFilled = cells.findLastIndex(({ words }) => words !== '');
    const context = headingsOf(cells.filter(({ words }, column) => words !== '' || column > lastFilled));
    return [{ ...range, text: filled.map(({ words }) => words).join(CELL_SEPARATOR), markers, context }];
  }

  const shared = cells.flatMap((cell) => (cell.words === '' ? cell.markers : [])).slice(0, MOST_SHARED);
  return filled.flatMap((cell) => {
    const ranges = sentenceRanges(masked, cell);
    // A tick or a dash is no sentence, but in a cell it says something.
    const statements = toStatements(text, ranges.length > 0 ? ranges : [cell], cell, markers, cuts);
    return statements.map((statement) =>
      cell === subject
        ? { ...statement, context: headingsOf([cell]), isName: cell.words.length < SHORT_CELL }
        : { ...inCell(statement, cell, subject), markers: [...statement.markers, ...shared] },
    );
  });
}
