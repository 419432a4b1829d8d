import type { Span } from '../../schema/position.ts';

/** A line of a table, without the space around it. */
export interface Row extends Span {
  /** The lines above it that say what its cells mean, in order: column headings, then the name of its section. */
  headings: Row[];
}

export type Table = Row[];

interface Line extends Span {
  /** The cells that are not empty. A line outside any table has none. */
  cells: string[] | undefined;
}

const MAX_HEADING_LINES = 5;
const MAX_LABEL_LENGTH = 100;
const MAX_LABEL_LINES = 2;
const CSV_OPENING = 20_000;
const CSV_LINES_SAMPLED = 12;

const BAR = /^\||\s\|\s|\s\|$/;
/** Spaces after a full stop only part two sentences. */
const WIDE_GAP = /\t|(?<=[^\s.!?]) {3,}/;
const QUOTED_FIELD = /"[^"]{0,2000}"/g;
const FILLED = /[\p{L}\p{N}]/u;
const AMOUNT = /^[\s\p{Sc}(+−–<>~-]{0,6}\d[\d,. ]{0,24}[\s)%\p{Sc}]{0,4}\p{L}{0,3}$/u;
const GROUPED_DIGITS = /^[^,]*\d,\d{3}\b/;
const PROSE_OR_CODE = /[.{]\s*$|\|\|/;
const LIST_MARKER = /^\(?\w{1,3}[.)]$/;
const DATE_OR_UNIT = /\d|^\(/;
const YEAR = /\b(?:19|20)\d\d\b(?![,.]\d)/;

/** In prose, a space or the line's end follows a comma. */
function separatesValues(line: string, delimiter: string): boolean {
  const at = line.indexOf(delimiter);
  return at >= 0 && line.charAt(at + 1).trim() !== '';
}

/** The delimiter of a file of separated values: a heading near its top has as many fields as the next two lines. */
function findDelimiter(text: string): string | undefined {
  const lines = text
    .slice(0, CSV_OPENING)
    .trimEnd()
    .split('\n', CSV_LINES_SAMPLED)
    .map((line) => line.replace(QUOTED_FIELD, 'x'));
  return [',', ';', '|'].find((delimiter) =>
    lines.some((line, at) => {
      if (!separatesValues(line, delimiter) || GROUPED_DIGITS.test(line) || PROSE_OR_CODE.test(line)) return false;
      const below = lines.slice(at + 1, at + 3);
      const width = line.split(delimiter).length;
      return (
        below.length > 0 &&
        below.every((other) => separatesValues(other, delimiter) && other.split(delimiter).length === width)
      );
    }),
  );
}

function cellsOf(line: string, delimiter: string | undefined): string[] | undefined {
  if (delimiter && line.includes(delimiter)) return line.replace(QUOTED_FIELD, withoutMarks).split(delimiter);
  if (line.includes('|') && BAR.test(line)) return line.split('|');
  const mayHaveGap = line.includes('\t') || line.includes('   ');
  return mayHaveGap && WIDE_GAP.test(line) ? line.split(WIDE_GAP) : undefined;
}

function withoutMarks(field: string): string {
  return field.replace(/[",;|]/g, '');
}

function readLines(text: string, delimiter: string | undefined): Line[] {
  let next = 0;
  return text.split('\n').map((whole) => {
    const line = whole.trim();
    const start = next + whole.indexOf(line);
    next += whole.length + 1;
    const cells = cellsOf(line, delimiter)?.map((cell) => cell.trim());
    return { start, end: start + line.length, cells: cells?.filter((cell) => FILLED.test(cell)) };
  });
}

/** A year is more likely to head a column than to be an amount. */
function hasAmount({ cells = [] }: Line): boolean {
  return cells.some((cell) => AMOUNT.test(cell) && !YEAR.test(cell));
}

/** How many lines from `at` on are rows of one cell, which the readers give without a bar: "Operating expenses:". */
function countLabels(lines: Line[], at: number, text: string): number {
  for (let count = 0; count <= MAX_LABEL_LINES; count++) {
    const line = lines[at + count];
    if (!line) break;
    if (line.cells) return hasAmount(line) ? count : 0;
    const length = line.end - line.start;
    if (length === 0 || length > MAX_LABEL_LENGTH || text[line.end - 1] === '.') break;
  }
  return 0;
}

/** The lines above the first amount. A table of words, or one that opens with an amount, has one line of headings. */
function countHeadings(lines: Line[], isOfAmounts: boolean): number {
  const [first] = lines as [Line];
  if (hasAmount(first)) return 1;
  const body = isOfAmounts ? lines.slice(0, MAX_HEADING_LINES + 1).findIndex(hasAmount) : -1;
  if (body > 0) return body;
  // A title in a cell of its own stands above the headings.
  return first.cells?.length === 1 ? 2 : 1;
}

/** A bullet or a number before each line makes a list, however it is laid out. */
function isListItem({ cells = [] }: Line): boolean {
  return cells.length <= (LIST_MARKER.test(cells[0] ?? '') ? 2 : 1);
}

function toTable(lines: Line[]): Table {
  if (lines.length < 2 || lines.every(isListItem)) return [];
  const amounts = lines.filter(hasAmount).length;
  const isOfAmounts = amounts >= lines.filter((line) => !isListItem(line)).length / 4 && amounts > 0;
  const headingCount = countHeadings(lines, isOfAmounts);
  const table: Table = [];
  let columns: Row[] = [];
  /** Headings further down, where the table goes on with another period. */
  let period: Row[] = [];
  let headings: Row[] = [];
  for (const [at, line] of lines.entries()) {
    const { start, end, cells } = line;
    const row = { start, end, headings };
    const previous = table.at(-1);
    table.push(row);
    const isLabel = !cells || cells.length === 1;
    if (at < headingCount) {
      // The last line above the amounts may name only their first section.
      const namesSection = isLabel && at === headingCount - 1 && columns.length > 0 && !cells?.[0]?.match(DATE_OR_UNIT);
      headings = [...columns, row];
      if (!namesSection) columns = headings;
    } else if (isOfAmounts && !hasAmount(line)) {
      const namesPeriod = cells?.slice(isLabel ? 0 : 1).some((cell) => YEAR.test(cell));
      if (!namesPeriod && !isLabel) continue;
      if (namesPeriod) period = [...period.slice(-1).filter((other) => other === previous), row];
      row.headings = [...columns, ...period].filter((other) => other !== row);
      headings = [...row.headings, row];
    }
  }
  return table;
}

/** Runs of lines whose cells are set apart by bars, tabs or wide gaps, or by commas or semicolons in a file of those. */
export function findTables(text: string): Table[] {
  const delimiter = findDelimiter(text);
  if (!delimiter && !text.includes('|') && !text.includes('\t') && !text.includes('   ')) return [];
  const lines = readLines(text, delimiter);
  const tables: Table[] = [];
  for (let from = 0, to = 0; from < lines.length; from = Math.max(from + 1, to)) {
    to = from;
    if (!lines[from]?.cells) continue;
    while (lines[to]?.cells) to += 1 + countLabels(lines, to + 1, text);
    const table = toTable(lines.slice(from, to).filter(({ cells }) => cells?.length !== 0));
    if (table.length > 0) tables.push(table);
  }
  return tables;
}
