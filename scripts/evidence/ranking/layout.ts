import type { Span } from '../../schema/position.ts';
import { sentencesOf, spanIndexAt } from '../sentences.ts';
import { perSource, type SourceText } from '../source-text.ts';
import { findTables, type Row, type Table } from './tables.ts';

/** What a table's row cannot be read without. All are indexes of units. */
export interface RowContext {
  /** The table's first unit. */
  table: number;
  caption: number[];
  headings: number[];
}

export interface Layout {
  /** What passages are made of: sentences, and the rows of tables, in order. */
  units: readonly Span[];
  rows: Map<number, RowContext>;
  /** For each heading and caption, the runs of rows that it stands over. */
  headed: Map<number, number[][]>;
}

/** A longer row is cut into its sentences. */
const LONGEST_ROW = 900;
/** A longer line would leave no room for a row. */
const LONGEST_HEADING = 4000;
const LONGEST_CAPTION = 400;
const LONGEST_TITLE = 100;
const MAX_JOINED_GAP = 2;
const MAX_CAPTION_LINES = 3;
/** The rule under a heading, or an empty row. */
const RULE = /^\|[^\p{L}\p{N}]*$/u;
const WORD = /\p{L}{2}/u;

export function hasWord(text: string): boolean {
  return WORD.test(text);
}

export function endsAsProse(text: string): boolean {
  return text.endsWith('.') || /[.!?。！？]["”']?$/.test(text.slice(-2));
}

export function textOf(index: number, source: SourceText): string {
  const { start, end } = layoutOf(source).units[index] as Span;
  return source.text.slice(start, end);
}

/** The space that joins a unit to the next, when the two can stand in one passage. */
export function gapAfter(index: number, units: readonly Span[]): number | undefined {
  if (index < 0 || index + 1 >= units.length) return undefined;
  const gap = (units[index + 1] as Span).start - (units[index] as Span).end;
  return gap <= MAX_JOINED_GAP ? gap : undefined;
}

/** The parts of the sentences that lie between two offsets. */
function sentencesBetween(from: number, to: number, source: SourceText): Span[] {
  const sentences = sentencesOf(source);
  const parts = sentences.slice(spanIndexAt(sentences, from), spanIndexAt(sentences, to) + 1);
  const clip = (sentence: Span): Span => {
    if (sentence.start >= from && sentence.end <= to) return sentence;
    const first = Math.max(from, sentence.start);
    const part = source.text.slice(first, Math.min(to, sentence.end));
    return { start: first + part.length - part.trimStart().length, end: first + part.trimEnd().length };
  };
  return parts.map(clip).filter(({ start, end }) => start < end);
}

/** The titles just above a table, or the sentence that leads into it. */
function findCaption(table: number, { units, rows }: Layout, text: string): number[] {
  const caption: number[] = [];
  for (let at = table - 1; at >= Math.max(0, table - MAX_CAPTION_LINES) && !rows.has(at); at--) {
    const { start, end } = units[at] as Span;
    const line = text.slice(start, end);
    const isTitle = line.length <= LONGEST_TITLE && !endsAsProse(line);
    if (!hasWord(line) || line.length > LONGEST_CAPTION) break;
    // Above a title, a sentence belongs to what came before. A note of the unit is no title.
    const isBelowTitle = caption.some((other) => !'(['.includes(text.charAt((units[other] as Span).start)));
    if (isTitle || !isBelowTitle || line.endsWith(':')) caption.unshift(at);
    if (!isTitle) break;
  }
  return caption;
}

function addTable(table: Table, layout: Layout & { units: Span[] }, source: SourceText): void {
  const { units, rows } = layout;
  const first = units.length;
  const caption = findCaption(first, layout, source.text);
  const unitsOfRow = new Map<Row, number[]>();
  const contexts = new Map<Row[], RowContext>();
  for (const row of table) {
    const { start, end } = row;
    const context = contexts.get(row.headings) ?? {
      table: first,
      caption,
      headings: row.headings.flatMap((heading) => unitsOfRow.get(heading) ?? []),
    };
    contexts.set(row.headings, context);
    const parts = end - start > LONGEST_ROW ? sentencesBetween(start, end, source) : [{ start, end }];
    const own = parts.map((part) => units.push(part) - 1);
    for (const index of own) rows.set(index, context);
    // A long line of prose in a page's layout table heads nothing.
    const isProse = parts.slice(0, -1).some((part) => source.text[part.end - 1] === '.');
    unitsOfRow.set(row, isProse || end - start > LONGEST_HEADING ? [] : own);
  }
}

function listHeaded({ rows, headed }: Layout): void {
  const runs = new Map<RowContext, number[]>();
  for (const [index, context] of rows) append(runs, context, index);
  for (const [{ caption, headings }, run] of runs)
    for (const line of [...caption, ...headings]) append(headed, line, run);
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export const layoutOf = perSource((text: string, source: SourceText): Layout => {
  const tables = findTables(text);
  if (tables.length === 0) return { units: sentencesOf(source), rows: new Map(), headed: new Map() };
  const layout: Layout & { units: Span[] } = { units: [], rows: new Map(), headed: new Map() };
  let from = 0;
  const addProse = (to: number): void => {
    for (const sentence of sentencesBetween(from, to, source)) {
      const isRule = text[sentence.start] === '|' && RULE.test(text.slice(sentence.start, sentence.end));
      if (!isRule) layout.units.push(sentence);
    }
  };
  for (const table of tables) {
    addProse((table[0] as Row).start);
    addTable(table, layout, source);
    from = (table.at(-1) as Row).end;
  }
  addProse(text.length);
  listHeaded(layout);
  return layout;
});
