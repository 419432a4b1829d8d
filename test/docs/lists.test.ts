import { expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { commit, createRepository, docs, flagged } from './support.ts';

test.each([
  ['a.go', 'package shop\n\nvar Modes = []string{"meta", "skips"}\n'],
  ['a.ts', "export type Mode = 'meta' | 'skips';\n"],
  ['a.py', 'MODE = Literal["meta", "skips"]\n'],
  ['b.py', 'class Mode(str, Enum):\n    META = "meta"\n    SKIPS = "skips"\n'],
  ['a.rs', 'pub enum Mode { Meta, Skips }\n'],
  ['A.java', 'enum Mode { META, SKIPS }\n'],
])('a listed value that %s lacks is a warning with no fix', async (file, code) => {
  const readme = '# Shop\n\nPossible values are `meta,skip`.\n\nUse `meta` or `skips`.\n';
  const project = createProject({ [file]: code, 'README.md': readme });
  const report = await docs(project);
  expect(flagged(project, report)).toEqual(['skip (warning)']);
  expect(report.findings[0].fix).toBeUndefined();
  expect(report.claims.filter(({ line, verdict }) => line === 3 && verdict === 'supported')).toEqual([]);
});

test('a list that lacks a member is shown only once a model has confirmed it', async () => {
  const project = createProject({
    'a.js': "export const LINKS = ['symlink', 'hardlink', 'copy', 'pth'];\n",
    'README.md': '# Links\n\nThe ways are:\n\n- `symlink`, the usual\n- `hardlink`\n- `copy`\n',
  });
  expect((await docs(project)).findings).toEqual([]);
  const evidence = [{ source: 'a.js:1', quote: "'copy', 'pth'" }];
  const agent = await scriptAgent({
    'docs-checker': ({ answerFor }) => ({ results: [{ parts: answerFor, verdict: 'no-claim', reason: 'None.' }] }),
    'docs-confirmer': ({ candidates }) => ({
      results: candidates.map(({ id }) => ({ id, verdict: 'confirmed', reason: 'It is the whole list.', evidence })),
    }),
  });
  expect((await docs(project, ...agent.flags)).findings).toMatchObject([
    { rule: 'incomplete-list', severity: 'warning', line: 7, message: expect.stringContaining('`pth`') },
  ]);
});

test('the stale members and types of an API list are faulted', async () => {
  const code = 'class Reply:\n    def stream_raw(self):\n        pass\nclass ReplyClosed(Exception):\n    pass\n';
  const readme = '# API\n\n## `Reply`\n\n* `def .stream_raw()` - **bytes**\n\n## Errors\n\n* ReplyClosed\n* GitHub\n';
  const project = createRepository({ 'shop/a.py': code, 'README.md': readme });
  expect((await docs(project)).claims.map(({ text }) => text)).toContain('`Reply` has `stream_raw`.');
  project.write({ 'shop/a.py': code.replace('stream_raw', 'iter_raw').replace('ReplyClosed', 'StreamClosed') });
  commit(project);
  const report = await docs(project);
  expect(flagged(project, report).map((words) => words.split(' ')[0])).toEqual(['stream_raw', 'ReplyClosed']);
  expect(report.claims.filter(({ line, verdict }) => line > 3 && verdict === 'supported')).toEqual([]);
});
