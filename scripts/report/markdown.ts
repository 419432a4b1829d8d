import type { Panel, Report } from '../schema/report.ts';
import { isWebAddress } from '../schema/source.ts';
import { oneLine, printable } from '../schema/text.ts';
import { digestOf, type Entry, type Excerpt, type RenderContext } from './digest.ts';
import { rerunHint, type ShownExperiment, shownExperiments } from './experiments.ts';
import { mermaidOf } from './mermaid.ts';

/** Outside text on one line, with nothing left in it that Markdown would take for a link, an image, HTML or a block. */
export function escapeMarkdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]<>|~&]/g, '\\$&')
    .replace(/^[#=+-]/, '\\$&');
}

const paragraphs = (text: string): string => printable(text).split('\n').map(escapeMarkdown).join('  \n');

function excerptLine({ quote, where, link }: Excerpt): string {
  const address =
    link && isWebAddress(link) && oneLine(link).replace(/[\s<>()\\]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  const name = escapeMarkdown(where.replace(/#:~:\S*/, ''));
  return `  > ${escapeMarkdown(quote)} (${address ? `[${name}](${address})` : name})\n`;
}

function entryLines({ place, label, message, rule, facts, excerpts }: Entry): string {
  return [
    `- **${label}** ${escapeMarkdown(place)}: ${escapeMarkdown(message)}${rule ? ` (${escapeMarkdown(rule)})` : ''}`,
    ...facts.map(([name, text]) => `  - ${name}: ${escapeMarkdown(text)}`),
    ...excerpts.map(excerptLine),
  ]
    .join('\n')
    .trimEnd();
}

export function markdownTable({ columns, rows }: NonNullable<Panel['table']>): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  return [
    line(columns.map(escapeMarkdown)),
    line(columns.map(() => '---')),
    ...rows.map((row) => line(row.map(escapeMarkdown))),
  ].join('\n');
}

function panelBlocks({ title, text, items, table }: Panel): (string | undefined)[] {
  const list = items?.map((item) => `- ${escapeMarkdown(item)}`).join('\n');
  return [`## ${escapeMarkdown(title)}`, text && paragraphs(text), list, table && markdownTable(table)];
}

/** An indented block has no closing fence that its text could forge. */
function experimentBlocks({ title, parts }: ShownExperiment): string[] {
  const blocks = parts.flatMap(({ label, text }) => [`${escapeMarkdown(label)}:`, text.replace(/^/gm, '    ')]);
  return [`### ${escapeMarkdown(title)}`, ...blocks];
}

export function renderMarkdown(report: Report, context: RenderContext): string {
  const { counts, corrections, findings, undecided, more, settled, hints, footer } = digestOf(report, context);
  const group = (title: string, list: Entry[]): string[] =>
    list.length > 0 ? [`## ${title}`, list.map(entryLines).join('\n')] : [];
  const experiments = shownExperiments(report, context.full).flatMap(experimentBlocks);
  const headline = escapeMarkdown(report.headline);
  return [
    ...(report.answer ? [paragraphs(report.answer), `**${headline}.** ${counts}`] : [`# ${headline}`, counts]),
    ...group('What verification changed', corrections),
    ...group('Findings', findings),
    ...group('Still open', undecided),
    more > 0 && `And ${more} more; \`--full\` lists them.`,
    ...report.panels.filter((panel) => context.full || !panel.detail).flatMap(panelBlocks),
    ...(experiments.length > 0 ? ['## Experiments', ...experiments, rerunHint(report)] : []),
    context.full && report.atoms && `## Graph\n\n\`\`\`mermaid\n${mermaidOf(report.atoms)}\n\`\`\``,
    ...group('Other claims', settled),
    ...report.notes.map(escapeMarkdown),
    ...hints,
    escapeMarkdown(footer),
  ]
    .filter(Boolean)
    .join('\n\n');
}
