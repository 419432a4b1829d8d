import type { Report } from '../schema/report.ts';
import { oneLine, printable } from '../schema/text.ts';
import { countsOf, describeFinding, isInFile } from './digest.ts';
import { experimentText, rerunHint, shownExperiments } from './experiments.ts';

const COMMANDS = { error: 'error', warning: 'warning', info: 'notice' } as const;

/** A workflow command. Each is one line, so no text in it can start another. */
function command(name: string, properties: Record<string, string | number | undefined>, message: string): string {
  const escaped = (text: string, signs: RegExp): string => printable(text).replace(signs, encodeURIComponent);
  const list = Object.entries(properties)
    .filter(([, value]) => value)
    .map(([key, value]) => `${key}=${escaped(String(value), /[%\n:,]/g)}`);
  return `::${name} ${list.join(',')}::${escaped(message, /[%\n]/g)}`;
}

/** Annotations for GitHub Actions. The last one says how much was checked, so that silence never reads as a pass. */
export function renderGithub(report: Report): string {
  const claims = new Map(report.claims.map((claim) => [claim.id, claim]));
  const annotations = report.findings.map((finding) => {
    const { file, line, column: col, rule: title, severity } = finding;
    return command(
      COMMANDS[severity],
      isInFile(finding) ? { file, line, col, title } : { title },
      describeFinding(finding, claims.get(finding.claim ?? '')),
    );
  });
  const experiments = shownExperiments(report, false).map((experiment) =>
    command('notice', { title: 'Experiment' }, `${experimentText(experiment)}\n${rerunHint(report)}`),
  );
  const summary = [`${report.headline}. ${countsOf(report)}`, ...report.notes].map((line) => oneLine(line)).join('\n');
  const level = report.outcome === 'nothing-checked' ? 'warning' : 'notice';
  return [...annotations, ...experiments, command(level, { title: 'Corroborate' }, summary)].join('\n');
}
