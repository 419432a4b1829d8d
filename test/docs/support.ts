import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseDocument } from '../../scripts/documents/read.ts';
import { checkAgainstCode } from '../../scripts/features/docs/index.ts';
import { RunSources } from '../../scripts/run/sources.ts';
import { createProject } from '../support/project.ts';

export const fence = (label, code) => `\`\`\`${label}\n${code}\n\`\`\``;
export const docs = (project, ...more) => project.json(['docs', '--offline', ...more]);
export const faults = (report) => report.findings.map(({ rule, line }) => `${line} ${rule}`);

export function commit(project, message = 'Change') {
  project.git('add', '--all');
  project.git('commit', '-m', message);
  const hash = () => project.git('rev-parse', '--short', 'HEAD');
  // A hash that is all letters reads as a word.
  for (let day = 1; !/\d/.test(hash()); day++)
    project.git('commit', '--amend', '--no-edit', '--date', `2020-01-0${day}T00:00:00Z`);
  return hash();
}

export function createRepository(files) {
  const project = createProject(files);
  project.git('init', '--initial-branch=main');
  commit(project, 'Start');
  return project;
}

/** The words that each finding points at, with its severity unless that is `error`. */
export function flagged(project, report) {
  return report.findings.map(({ file, span, severity }) => {
    const words = project.read(file).slice(span.start, span.end);
    return severity === 'error' ? words : `${words} (${severity})`;
  });
}

/** What code records of a text. Unlike a report, it has the candidates that only a model is shown. */
export function recorded(project, text, file = 'README.md') {
  const folder = join(project.base, 'run');
  mkdirSync(join(folder, 'sources'), { recursive: true });
  const sources = new RunSources({ root: project.root, folder, options: {} });
  return checkAgainstCode(parseDocument(text, file, 'markdown'), { root: project.root, sources });
}

/** The words of a text that code faults, each with how it is shown unless that is as an error. */
export async function faulted(project, text, file?) {
  const { findings, candidates } = await recorded(project, text, file);
  const quiet = candidates.flatMap(({ isShown, finding }) => (isShown ? [] : { ...finding, severity: 'quiet' }));
  const all = [...findings, ...quiet].sort((a, b) => a.span.start - b.span.start);
  return flagged({ read: () => text }, { findings: all });
}
