import { styleText } from 'node:util';
import type { Panel, Report } from '../schema/report.ts';
import { oneLine, printable } from '../schema/text.ts';
import { digestOf, type Entry, type RenderContext } from './digest.ts';
import { experimentText, rerunHint, shownExperiments } from './experiments.ts';
import { mermaidOf } from './mermaid.ts';

type Style = 'bold' | 'dim' | 'red' | 'yellow' | 'green' | 'cyan';
export type Paint = (style: Style, text: string) => string;

const LABEL_STYLES: Record<string, Style> = { error: 'red', warning: 'yellow', supported: 'green' };

export function painter(color: boolean): Paint {
  return (style, text) => (color ? styleText(style, text, { validateStream: false }) : text);
}

function entryLines(entry: Entry, paint: Paint, limit: number): string {
  const label = paint(LABEL_STYLES[entry.label] ?? 'cyan', entry.label);
  return [
    [oneLine(entry.place), label, oneLine(entry.message), entry.rule && paint('dim', oneLine(entry.rule))]
      .filter(Boolean)
      .join('  '),
    ...entry.facts.map(([name, text]) => `    ${name}: ${oneLine(text, limit)}`),
    ...entry.excerpts.flatMap(({ quote, where }) => [
      `    > ${oneLine(quote, limit)}`,
      `      ${paint('dim', oneLine(where))}`,
    ]),
  ].join('\n');
}

export function tableLines({ columns, rows }: NonNullable<Panel['table']>): string[] {
  const cells = [columns, ...rows].map((row) => row.map((cell) => oneLine(cell, 100)));
  const widths = columns.map((_, index) => cells.reduce((widest, row) => Math.max(widest, row[index]?.length ?? 0), 0));
  return cells.map((row) =>
    row
      .map((cell, index) => cell.padEnd(widths[index] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

function panelLines({ title, text, items = [], table }: Panel, paint: Paint): string {
  const body = [
    ...(text ? printable(text).split('\n') : []),
    ...items.map((item) => `- ${oneLine(item)}`),
    ...(table ? tableLines(table) : []),
  ];
  return [paint('bold', oneLine(title)), ...body.map((line) => `  ${line}`)].join('\n');
}

export function renderText(report: Report, context: RenderContext): string {
  const paint = painter(context.color);
  const { counts, corrections, findings, undecided, more, settled, hints, footer } = digestOf(report, context);
  const entries = (list: Entry[]): string[] => list.map((entry) => entryLines(entry, paint, context.full ? 2000 : 300));
  const group = (title: string, list: Entry[]): string[] =>
    list.length > 0 ? [paint('bold', title), ...entries(list)] : [];
  const experiments = shownExperiments(report, context.full).map(experimentText);
  return [
    report.answer && printable(report.answer),
    `${paint('bold', oneLine(report.headline))}. ${counts}`,
    ...group('What verification changed', corrections),
    ...(corrections.length > 0 ? group('Findings', findings) : entries(findings)),
    ...group('Still open', undecided),
    more > 0 && `And ${more} more; \`corroborate report ${report.run} --full\` lists them.`,
    ...report.panels.filter((panel) => context.full || !panel.detail).map((panel) => panelLines(panel, paint)),
    ...(experiments.length > 0 ? [paint('bold', 'Experiments'), ...experiments, rerunHint(report)] : []),
    context.full && report.atoms && mermaidOf(report.atoms),
    ...group('Other claims', settled),
    [...report.notes, ...hints]
      .map((note) => oneLine(note))
      .concat(paint('dim', oneLine(footer)))
      .join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}
