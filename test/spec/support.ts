import { loadSpec, readSpecText } from '../../scripts/features/spec/spec-file.ts';
import { createProject } from '../support/project.ts';

export const node = (script: string) => `node -e "${script}"`;

/** JSON is YAML too. */
export const specOf = (verify, more = {}) => JSON.stringify({ name: 'Demo', verify, ...more }, null, 1);

export function load(text: string, files = {}) {
  const project = createProject({ ...files, 'spec.yaml': text });
  return loadSpec(readSpecText(project.root, project.path('spec.yaml')), project.root);
}

export const verdictsOf = (report) => report.claims.map((claim) => claim.verdict);
