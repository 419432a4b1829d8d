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
