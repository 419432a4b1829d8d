import { Lines } from '../../../documents/positions.ts';
import type { Span } from '../../../schema/position.ts';
import { BrokenRule } from './faults.ts';
import type { Cell } from './schema.ts';

const DELIMITERS = ['|', '\t', ',', ';'];

const fold = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .replace(/^ ?"?|"? ?$/g, '')
    .toLowerCase();

/** The cells of a line. In CSV a delimiter between quotation marks is text. */
function splitCells(text: string, line: Span, delimiter: string): Span[] {
  const cells: Span[] = [];
  let [start, isQuoted] = [line.start, false];
  for (let at = line.start; at < line.end; at++) {
    if (text[at] === '"' && delimiter !== '|') isQuoted = !isQuoted;
    if (text[at] !== delimiter || isQuoted) continue;
    cells.push({ start, end: at });
    start = at + 1;
  }
  return [...cells, { start, end: line.end }];
}

interface FoundCell {
  row: Span;
  cell: Span;
}

/** The matching cells of each table. A row with another number of cells than its heading has spans, and is not trusted. */
function scan(text: string, lines: Span[], { row, column }: Cell, delimiter: string): FoundCell[][] {
  const tables: FoundCell[][] = [];
  let heading: { width: number; at: number[] } | undefined;
  for (const line of lines) {
    const cells = splitCells(text, line, delimiter);
    const names = cells.length > 1 ? cells.map(({ start, end }) => fold(text.slice(start, end))) : [];
    const at = names.flatMap((name, index) => (name === fold(column) ? index : []));
    if (names.length === 0) heading = undefined;
    else if (at.length > 0 && !names.includes(fold(row))) {
      heading = { width: cells.length, at };
      tables.push([]);
    } else if (heading?.width === cells.length && names.includes(fold(row)))
      for (const index of heading.at) tables.at(-1)?.push({ row: line, cell: cells[index] as Span });
  }
  return tables.filter((table) => table.length > 0);
}

/** Finds the one cell with these headings, in a page's table or in delimited text. */
export function findCell(text: string, wanted: Cell): FoundCell {
  const from = wanted.after ? text.indexOf(wanted.after) : 0;
  const index = new Lines(text);
  const lines = Array.from({ length: index.count }, (_, at) => index.at(at)).filter(
    ({ end }) => from >= 0 && end >= from,
  );
  const name = `row "${wanted.row}" and column "${wanted.column}"`;
  for (const delimiter of DELIMITERS) {
    const tables = scan(text, lines, wanted, delimiter);
    const [first, second] = (wanted.after ? tables.slice(0, 1) : tables).flat();
    if (second)
      throw new BrokenRule(
        'proof-value-unclear',
        `Several cells have ${name}. Give words before the table as "after", or quote the row.`,
      );
    if (first) return first;
  }
  throw new BrokenRule('proof-quote-missing', `No table of the source has ${name}. Copy both headings exactly.`);
}
