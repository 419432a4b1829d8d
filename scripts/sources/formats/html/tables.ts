import type { Attributes } from './scan.ts';
import type { Cell, TextWriter } from './writer.ts';

interface Table {
  /** The place above its rows that is kept for a caption. */
  slot: number;
  /** The writer's length when it opened. */
  start: number;
  holdsData: boolean;
  column: number;
  row: number;
  /** For each column, the cell that reaches down into later rows. */
  spanning: ({ text: string; lastRow: number } | undefined)[];
}

/** A table, or a paragraph that is worded as a table's caption. */
interface Neighbour {
  slot?: number;
  marks?: [from: number, to: number];
}

/** A longer cell is page layout, and keeps its lines. */
const MAX_CELL = 500;
const MAX_DATA_CELL = 5000;
const MAX_SPAN = 100;
const MAX_REPEATED_CELL = 100;
/** A few tags can span thousands of cells, so a page has an allowance of them. */
const MAX_SPANNED_CELLS = 20_000;
const CAPTION = /^\s*(?:Table ?[A-Z]?[\d.]*[:.] |Table [A-Z]?[\d.]+ [–—-] |: )/;

const ROLES = new Map([
  ['table', 'table'],
  ['grid', 'table'],
  ['row', 'tr'],
  ['cell', 'td'],
  ['gridcell', 'td'],
  ['columnheader', 'th'],
  ['rowheader', 'th'],
]);

/** The table element that a `<div>` or `<span>` stands for, or else its own name. */
export function nameByRole(name: string, attributes: Attributes): string {
  if (name !== 'div' && name !== 'span') return name;
  return ROLES.get(attributes.get('role') ?? '') ?? name;
}

function spanOf(attributes: Attributes, name: string): number {
  const span = Number.parseInt(attributes.get(name) ?? '', 10);
  return span > 1 ? Math.min(span, MAX_SPAN) : 1;
}

/** Keeps each cell of a writer's tables under its heading, and each caption above its rows. */
export class Tables {
  private readonly writer: TextWriter;
  private readonly allHoldData: boolean;
  private readonly open: Table[] = [];
  private spannedCells = 0;
  /** Tables and captions with no other text between them, and the writer's length after the last. */
  private neighbours: Neighbour[] = [];
  private neighboursEnd = -1;

  constructor(writer: TextWriter, allHoldData: boolean) {
    this.writer = writer;
    this.allHoldData = allHoldData;
  }

  enter(name: string): void {
    const { writer } = this;
    const table = this.open.at(-1);
    if (name === 'table') {
      writer.breakRow();
      const slot = writer.reserve();
      this.open.push({ slot, start: writer.length, holdsData: this.allHoldData, column: 0, row: 0, spanning: [] });
    } else if (name === 'tr') {
      writer.breakRow();
      if (table) Object.assign(table, { column: 0, row: table.row + 1 });
    } else {
      if (table) this.repeatSpanning(table);
      if (table && name === 'th') table.holdsData = true;
      writer.openCell();
    }
  }

  leave(name: string, attributes: Attributes): void {
    const table = this.open.at(-1);
    if (name === 'td' || name === 'th') {
      const cell = this.writer.closeCell(table?.holdsData ? MAX_DATA_CELL : MAX_CELL);
      if (table) this.spread(table, attributes, cell);
      return;
    }
    if (name === 'tr' && table && table.column > 0) this.repeatSpanning(table);
    this.writer.breakRow();
    if (name !== 'table' || !table) return;
    this.open.pop();
    if (this.writer.length > table.start) this.addNeighbour({ slot: table.slot }, table.start);
  }

  /** Takes a block that has just ended. `start` is the writer's length as it opened, and `parentMark` its parent's mark. */
  leaveBlock(name: string, mark: number, start: number, parentMark: number): void {
    const { writer } = this;
    const table = this.open.at(-1);
    const before = this.neighboursEnd === start ? this.neighbours.at(-1) : undefined;
    if (name === 'caption') {
      if (table && start > table.start) writer.move(mark, writer.mark(), table.slot);
    } else if (name === 'figcaption') {
      if (before?.slot !== undefined && before.slot >= parentMark) writer.move(mark, writer.mark(), before.slot);
    } else if (name === 'p' && !table && CAPTION.test(writer.opening(mark))) {
      this.addNeighbour({ marks: [mark, writer.mark()] }, start);
    }
  }

  finish(): void {
    this.raiseCaptions();
  }

  private addNeighbour(neighbour: Neighbour, start: number): void {
    if (start !== this.neighboursEnd) this.raiseCaptions();
    this.neighbours.push(neighbour);
    this.neighboursEnd = this.writer.length;
  }

  /** A caption between two tables could belong to either. Captions stand below if a table is first and a caption last. */
  private raiseCaptions(): void {
    const { neighbours } = this;
    this.neighbours = [];
    if (neighbours[0]?.slot === undefined || !neighbours.at(-1)?.marks) return;
    neighbours.forEach(({ marks }, index) => {
      const slot = neighbours[index - 1]?.slot;
      if (marks && slot !== undefined) this.writer.move(...marks, slot);
    });
  }

  /** Fills the columns and rows that a cell spans. A short label is repeated in each row, and a panel of lines is not. */
  private spread(table: Table, attributes: Attributes, cell: Cell | undefined): void {
    const first = table.column++;
    if (attributes.size === 0 || cell === undefined) return;
    const columns = spanOf(attributes, 'colspan');
    const rows = spanOf(attributes, 'rowspan');
    if (columns * rows === 1 || this.spannedCells + columns * rows > MAX_SPANNED_CELLS) return;
    this.spannedCells += columns * rows;
    const text =
      (rows > 1 && cell.isOneLine && this.writer.copy(cell.mark, this.writer.mark(), MAX_REPEATED_CELL)) || '';
    for (let offset = 0; offset < columns; offset++) {
      if (offset > 0) this.writeCell(table, '');
      if (rows > 1) table.spanning[first + offset] = { text: offset === 0 ? text : '', lastRow: table.row + rows - 1 };
    }
  }

  private repeatSpanning(table: Table): void {
    let cell = table.spanning[table.column];
    while (cell && cell.lastRow >= table.row) {
      this.writeCell(table, cell.text);
      cell = table.spanning[table.column];
    }
  }

  private writeCell(table: Table, text: string): void {
    this.writer.openCell();
    this.writer.write(text);
    this.writer.closeCell(MAX_CELL);
    table.column++;
  }
}
