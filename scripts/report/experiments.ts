// The experiments that a report's verdicts rest on, laid out once for every format.
import { type Experiment, endingOf } from '../schema/experiment.ts';
import type { Report } from '../schema/report.ts';
import { oneLine, printable } from '../schema/text.ts';

const MAX_LINES = 30;
const MAX_LINE_LENGTH = 300;

export interface ShownExperiment {
  title: string;
  /** Each part's text keeps its lines. */
  parts: { label: string; text: string }[];
}

function shortened(text: string): string {
  const lines = text
    .split('\n')
    .map((line) => (line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line));
  if (lines.length <= MAX_LINES) return lines.join('\n');
  const gap = `[${lines.length - MAX_LINES} more lines; --full shows them]`;
  return [...lines.slice(0, MAX_LINES / 2), gap, ...lines.slice(-MAX_LINES / 2)].join('\n');
}

const signed = (sign: string, text: string): string => text.trimEnd().replace(/^/gm, `${sign} `);

function show(experiment: Experiment, full: boolean): ShownExperiment {
  const files = experiment.files.map(({ path, content, replaces }) =>
    replaces === undefined
      ? { label: `File ${path}`, text: content }
      : { label: `Change to ${path}`, text: `${signed('-', replaces)}\n${signed('+', content)}` },
  );
  const parts = [
    ...files,
    { label: 'Command', text: experiment.command },
    { label: 'Output', text: experiment.output },
  ];
  return {
    title: oneLine(`run:${experiment.id}, ${endingOf(experiment)}`),
    parts: parts.map(({ label, text }) => {
      const lines = printable(text).replace(/^\n+/, '').trimEnd();
      return { label: oneLine(label), text: full ? lines : shortened(lines) };
    }),
  };
}

export function shownExperiments({ experiments = [] }: Report, full: boolean): ShownExperiment[] {
  return experiments.map((experiment) => show(experiment, full));
}

export const rerunHint = ({ run }: Report): string =>
  `\`corroborate rerun ${oneLine(run)}\` runs them again in the sandbox.`;

export function experimentText({ title, parts }: ShownExperiment): string {
  const body = parts.flatMap(({ label, text }) => [
    `  ${label}:`,
    ...text.split('\n').map((line) => `    ${line}`.trimEnd()),
  ]);
  return [title, ...body].join('\n');
}
