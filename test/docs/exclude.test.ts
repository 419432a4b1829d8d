import { expect, test } from 'vitest';
import { createProject } from '../support/project.ts';

test('an excluded document is left out, unless it is named', async () => {
  const project = createProject({
    'corroborate.yaml': 'exclude:\n  - drafts/**\n',
    'README.md': 'See [the entry point](src/main.js).\n',
    'drafts/plan.md': 'See [the parser](../src/parser.js).\n',
    'src/main.js': '',
  });
  const all = await project.json(['docs', '--offline']);
  expect(all).toMatchObject({ exitCode: 0, documents: [{ file: 'README.md' }] });
  const named = await project.json(['docs', 'drafts/plan.md', '--offline']);
  expect(named.findings).toMatchObject([{ rule: 'missing-path' }]);
});
