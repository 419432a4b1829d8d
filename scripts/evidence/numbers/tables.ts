import { perSource, type SourceText } from '../source-text.ts';
import { holds } from './compare.ts';
import type { Amount, Figure, NumberFigure } from './figure.ts';
import { scaled } from './numerals.ts';
import { isMoney } from './units.ts';

const CURRENCY = String.raw`(?:[$€£¥₹]|\b(?:USD|EUR|GBP|JPY|CNY|RMB|INR|CHF|CAD|AUD))`;

/** The ways to head a table with a scale: "in millions", "Millions of dollars", "EUR mn", "sales_millions". */
function declaration(word: string, abbreviations: string, others: string): RegExp {
  const forms = [
    String.raw`(?:\bin |[(_]|${CURRENCY} ?)${word}s?(?![a-z])`,
    `${word}s of (?:U\\.?S\\.? )?(?:dollars|euros|pounds|yen|yuan|${CURRENCY})`,
    String.raw`${CURRENCY} ?(?:${abbreviations})\b`,
    others,
  ];
  return new RegExp(forms.join('|'), 'i');
}

const DECLARATIONS: [scale: number, RegExp][] = [
  [1e3, declaration('thousand', "k|['’]?000s?", String.raw`\(['’]?000s?\)|(?<!\d)千[元円]`)],
  [1e6, declaration('million', 'm|mm|mn|mln|mio', String.raw`\((?:mn|mln)\)|\bin mio\b|(?<!\d)百万[元円]`)],
  [1e9, declaration('billion', 'b|bn|bln|mrd', String.raw`\(bn\)|\bin mrd\b`)],
];
const SCALES = DECLARATIONS.map(([scale]) => scale);
const CSV_LINES_SAMPLED = 12;
const QUOTED_FIELD = /"[^"]{0,2000}"/g;
const FIELD_OR_COMMA = /"(?:\\.|[^"\\]){0,2000}"|,/g;
const JSON_OPENING = /^\s*(?:\[\s*)*(?:\{\s*"|\[\s*-?[\d.]+,[\d.-])/;

const declaredScalesOf = perSource((text: string): number[] =>
  DECLARATIONS.flatMap(([scale, pattern]) => (pattern.test(text) ? scale : [])),
);

/** A heading of names, with a row of as many fields under it. A title or a note may come first. */
function isCsv(opening: string): boolean {
  const lines = opening.replace(QUOTED_FIELD, '""').split(/[\r\n]+\s*/, CSV_LINES_SAMPLED);
  const widths = lines.map((line) => line.split(',').length);
  return lines.some((line, at) => {
    const isHeading = /,[\p{L}"]|\p{L},\d/u.test(line) && !line.includes(', ');
    return isHeading && widths[at + 1] === widths[at] && !lines[at + 1]?.includes(', ');
  });
}

/** CSV or JSON with a bar for each comma between values, so that "512,140" is two of them. Other text is left as it is. */
export function withCellsApart(text: string): string {
  const opening = text.slice(0, 4000);
  if (!JSON_OPENING.test(opening) && !isCsv(opening)) return text;
  return text.replace(FIELD_OR_COMMA, (found) => (found === ',' ? '|' : found));
}

/** Whether the figure fills a cell of a row, and so takes its unit from a heading. */
export function isCell({ span }: Figure, text: string): boolean {
  const [before, after] = [text.slice(Math.max(0, span.start - 3), span.start), text.slice(span.end, span.end + 3)];
  return /(?:\| ?|\t)\(?$/.test(before) && /^\)?(?: ?\||\t|\n|$)/.test(after);
}

function withReadings(figure: NumberFigure, first: Amount, ...others: Amount[]): NumberFigure {
  return { ...figure, readings: [first, ...others] };
}

/** "$1.2bn" against 1,200 in a source's table that is headed "in millions". */
export function isHeldInTable(figure: NumberFigure, source: SourceText, held: readonly Figure[]): boolean {
  return declaredScalesOf(source).some((scale) => {
    const amount = scaled(figure.readings[0], 1 / scale);
    const cell = withReadings(figure, amount, { ...amount, unit: undefined });
    // A row's name stands before its first cell just as a product's does before its version.
    return held.some((other) => holds(cell, other.role === 'name' ? { ...other, role: 'figure' } : other));
  });
}

/** A cell of the writer's own table, whose heading gives the unit and the scale: 1,200 against "$1.2 billion". */
export function isHeldAsCell(figure: NumberFigure, held: readonly Figure[]): boolean {
  const [amount] = figure.readings;
  // With three digits, 45.1 is seldom a bare 45,059 by chance.
  const isPrecise = amount.step < 1 && Math.abs(amount.value) >= 100 * amount.step;
  return held.some((other) => {
    if (other.kind !== 'number') return false;
    const { unit, step } = other.readings[0];
    const cell = { ...amount, unit: amount.unit ?? unit };
    // Otherwise only money, or a figure that the source writes with a scale, is likely to be tabled in one.
    const scales = step > 1 || isMoney(unit) || (!unit && !other.noun && isPrecise) ? SCALES : [];
    return holds(withReadings(figure, cell, ...scales.map((scale) => scaled(cell, scale))), other);
  });
}
