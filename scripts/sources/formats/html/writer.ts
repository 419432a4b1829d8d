import type { Aside } from '../../../schema/source.ts';
import { toSuperscript } from '../superscript.ts';

const MAX_MARKED_PARTS = 200;
const MAX_MOVED = 1000;
const OPENING_PARTS = 8;
const OPENING_OF_PART = 20;
const SEPARATOR = /^[\n |]*$/;
// biome-ignore lint/complexity/noAdjacentSpacesInRegex: a literal pair is found twice as fast as a counted one
const DOUBLE_SPACE = /  /;
const SPACE_RUNS = /[\t\n\f\r ]{2,}|[\t\n\f\r]/g;

export interface Cell {
  mark: number;
  /** Whether the page wrote it with no line break. */
  isOneLine: boolean;
}

/** Lays text out as one block a line, and a table as one row a line. */
export class TextWriter {
  /** The characters written so far, apart from the separators between them. */
  length = 0;
  private readonly parts: string[] = [];
  private gap: '' | ' ' | '\n' = '';
  /** The mark of the first words, before which there are only reserved places. */
  private firstText = 0;
  private cellsOwed = 0;
  private rowHasCell = false;
  /** The innermost open cell, with the parts that are line breaks inside it. */
  private cell: { start: number; mark: number; breaks: number[] } | undefined;
  /** Asides, whose `start` and `end` are marks. */
  private readonly labels: Aside[] = [];
  /** The marks at which struck text starts. */
  private readonly struck = new Set<number>();

  write(text: string): void {
    const words = text.trim();
    if (words === '' || words.charCodeAt(0) !== text.charCodeAt(0)) this.space();
    if (words === '') return;
    this.push(isUntidy(words) ? words.replace(SPACE_RUNS, ' ') : words);
    if (words.charCodeAt(words.length - 1) !== text.charCodeAt(text.length - 1)) this.space();
  }

  writePreformatted(text: string): void {
    text.split(/\r\n?|\n/).forEach((line, index) => {
      if (index > 0) this.breakLine();
      if (line !== '') this.push(line);
    });
  }

  space(): void {
    this.gap ||= ' ';
  }

  breakLine(): void {
    if (this.cell?.start !== this.length) this.gap = '\n';
  }

  breakRow(): void {
    this.cell = undefined;
    this.rowHasCell = false;
    this.cellsOwed = 0;
    this.gap = '\n';
  }

  openCell(): void {
    if (this.rowHasCell) this.cellsOwed++;
    this.cell = { start: this.length, mark: this.mark(), breaks: [] };
  }

  /** Gives nothing for a cell that is longer than `limit` or holds a table, and so keeps its lines. */
  closeCell(limit: number): Cell | undefined {
    const { cell } = this;
    this.cell = undefined;
    this.rowHasCell = cell !== undefined && this.length - cell.start <= limit;
    if (!cell || !this.rowHasCell) {
      this.gap = '\n';
      return undefined;
    }
    for (const index of cell.breaks) this.parts[index] = ' ';
    if (this.length > cell.start) this.gap = ' ';
    return { mark: cell.mark, isOneLine: cell.breaks.length === 0 };
  }

  /** A place in the text, which stays true when the text is moved about or raised. */
  mark(): number {
    return this.parts.length;
  }

  /** The start of what was written after the mark. */
  since(mark: number): string {
    return this.parts.slice(mark, mark + MAX_MARKED_PARTS).join('');
  }

  /** Turns the digits written after the mark into superscripts. */
  raise(mark: number): void {
    const parts = this.parts.slice(mark, mark + MAX_MARKED_PARTS);
    if (parts.length === MAX_MARKED_PARTS || parts.some((part) => part.length > 40)) return;
    const raised = toSuperscript(parts.join(''));
    let at = 0;
    parts.forEach((part, index) => {
      this.parts[mark + index] = raised.slice(at, at + part.length);
      at += part.length;
    });
  }

  /** The first few words written after the mark. */
  opening(mark: number): string {
    const parts = this.parts.slice(mark, mark + OPENING_PARTS);
    return parts.map((part) => part.slice(0, OPENING_OF_PART)).join('');
  }

  /** Keeps a place for a line that is written later. */
  reserve(): number {
    return this.parts.push('') - 1;
  }

  /** The words between two marks, unless they are over `limit`, or some are struck and would lose their label. */
  copy(from: number, to: number, limit: number): string | undefined {
    if (to - from > MAX_MARKED_PARTS) return undefined;
    const parts = this.parts.slice(from, to);
    if (parts.some((part, index) => part.length > limit || this.struck.has(from + index))) return undefined;
    const first = parts.findIndex((part) => !SEPARATOR.test(part));
    const text = parts.slice(first).join('');
    return first === -1 || text.length > limit ? undefined : text;
  }

  /** Moves a short line to a place that `reserve` kept. */
  move(from: number, to: number, slot: number): void {
    const line = this.copy(from, to, MAX_MOVED);
    if (line === undefined || this.parts[slot] !== '') return;
    this.parts.fill('', from, to);
    const isFirstLine = slot < this.firstText;
    this.parts[slot] = isFirstLine ? `${line}\n` : `\n${line}`;
  }

  label(kind: Aside['kind'], start: number, end: number): void {
    if (start === end) return;
    this.labels.push({ kind, start, end });
    if (kind === 'deleted') this.struck.add(start);
  }

  /** The labelled stretches, for a text in which this writer's starts at `offset`. Those of one kind never overlap. */
  asides(offset: number): Aside[] {
    if (this.labels.length === 0) return [];
    const { parts } = this;
    const offsets = [offset];
    for (const part of parts) offsets.push((offsets.at(-1) as number) + part.length);
    const asides: Aside[] = [];
    const reached = { deleted: 0, comment: 0 };
    for (const { kind, start, end } of this.labels.sort((a, b) => a.start - b.start || b.end - a.end)) {
      if (end <= reached[kind]) continue;
      reached[kind] = end;
      let first = start;
      while (first < end && SEPARATOR.test(parts[first] as string)) first++;
      if (first < end) asides.push({ kind, start: offsets[first] as number, end: offsets[end] as number });
    }
    return asides;
  }

  toString(): string {
    return this.parts.join('');
  }

  private push(text: string): void {
    if (this.cellsOwed > 0) this.gap ||= ' ';
    if (this.length === 0) this.firstText = this.mark();
    else if (this.gap !== '') {
      if (this.gap === '\n' && this.cell && this.length > this.cell.start) this.cell.breaks.push(this.parts.length);
      this.parts.push(this.gap);
    }
    if (this.cellsOwed > 0) this.parts.push('| '.repeat(this.cellsOwed));
    this.parts.push(text);
    this.length += text.length;
    this.cellsOwed = 0;
    this.gap = '';
  }
}

/** Most text needs no tidying, and these searches cost half as much as one pattern for all of them. */
function isUntidy(text: string): boolean {
  return text.includes('\n') || text.includes('\t') || text.includes('\r') || DOUBLE_SPACE.test(text);
}
