import { expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { commit, createRepository, docs, flagged } from './support.ts';

const CODE = 'export const FORMATS = {\n  json: toJson,\n  yaml: toYaml,\n};\nexport const maxRetries = 3;\n';
const files = {
  'src/shop.js': CODE,
  'README.md': '# Shop\n\n## Output\n\nIt writes `json` and `yaml`.\n\n## Thanks\n\nWe thank our sponsors.\n',
  'docs/network.md': '# Network\n\nThe max retries are three.\n',
  'docs/story.md': '# Story\n\nIt knocks thrice, and then leaves.\n',
};
const code = (quote) => [{ source: 'src/shop.js', quote }];
const unaffected = ({ answerFor }) => ({ parts: answerFor, verdict: 'unaffected' });
const shown = (agent) => agent.seen('docs-checker').flatMap(({ sections }) => sections.map(({ at }) => at));

test('a list that lacks a new member is found by its other members, and is a warning', async () => {
  const project = createRepository(files);
  project.write({ 'src/shop.js': CODE.replace('};', '  toml: toToml,\n};') });
  const agent = await scriptAgent({
    'docs-checker': (packet) => ({
      results: [
        unaffected(packet),
        { parts: '1', verdict: 'incomplete', reason: 'It also writes TOML.', evidence: code('toml: toToml,') },
      ],
      elsewhere: [],
    }),
  });
  const report = await docs(project, '--uncommitted', ...agent.flags);
  expect(agent.seen('docs-checker')[0].diff).toContain('+  toml: toToml,');
  expect(shown(agent)).toContain('README.md:5');
  expect(shown(agent)).not.toContain('README.md:9');
  expect(report).toMatchObject({ exitCode: 0, outcome: 'needs-fixes', coverage: { open: 0 } });
  expect(report.findings).toMatchObject([
    { line: 5, severity: 'warning', message: 'Incomplete: It also writes TOML.' },
  ]);
});

test('a name is found in plain words, and the checker may search the other docs', async () => {
  const project = createRepository(files);
  project.git('switch', '-c', 'work');
  project.write({ 'src/shop.js': CODE.replace('= 3', '= 5') });
  commit(project, 'Retry more');
  const fault = { verdict: 'outdated', reason: 'It is five.', evidence: code('maxRetries = 5') };
  const finds = [
    [{ ...fault, at: 'docs/story.md:3', words: 'three times' }],
    [{ ...fault, at: 'docs/story.md:3', words: 'thrice', correction: 'five times' }],
  ];
  const agent = await scriptAgent({
    async 'docs-checker'({ answerFor }, token) {
      expect((await project.run(['search-code', token, 'thrice'])).stdout).toContain('docs/story.md:3');
      expect((await project.run(['read-code', token, '<diff>'])).stdout).toContain('-export const maxRetries = 3;');
      const results = answerFor ? [{ parts: answerFor, verdict: 'no-claim', reason: 'None.' }] : [];
      return { results, elsewhere: finds.shift() };
    },
  });
  const report = await docs(project, '--changed', 'main', ...agent.flags);
  expect(shown(agent)).toEqual(expect.arrayContaining(['docs/network.md:3', '<commit messages>:1']));
  expect(shown(agent)).not.toContain('docs/story.md:3');
  expect(agent.seen('docs-checker')[1].rejected).toEqual([expect.stringContaining('is not in that file')]);
  expect(flagged(project, report)).toEqual(['thrice']);
  expect(report.findings[0].fix.replacement).toBe('five times');
});

test('an edited sentence cannot be called unaffected, and a search that is not made gives no all-clear', async () => {
  const project = createRepository(files);
  project.write({ 'src/shop.js': CODE.replace('= 3', '= 5'), 'docs/story.md': '# Story\n\nIt knocks once.\n' });
  const agent = await scriptAgent({
    'docs-checker': (packet) => ({ results: [unaffected(packet)] }),
    'docs-extractor': () => ({ claims: [] }),
  });
  const report = await docs(project, '--uncommitted', ...agent.flags);
  expect(agent.seen('docs-checker')[1].rejected).toEqual([
    expect.stringContaining('not in `mayBeUnaffected`'),
    expect.stringContaining('Search the docs'),
  ]);
  expect(report).toMatchObject({ outcome: 'not-fully-checked', coverage: { open: 1 } });
  expect(report.notes.join()).toContain('did not end');
});

test('a change that concerns no docs is clean, and its secrets are shown to nobody', async () => {
  const project = createRepository({ ...files, '.env': 'TOKEN=old-secret\n' });
  project.write({ 'src/zebra.js': 'export const stripes = 40;\n', '.env': 'TOKEN=new-secret\n' });
  const agent = await scriptAgent({
    'docs-checker': (packet) => ({ results: packet.answerFor ? [unaffected(packet)] : [], elsewhere: [] }),
  });
  expect(await docs(project, '--uncommitted', ...agent.flags)).toMatchObject({ outcome: 'clean', exitCode: 0 });
  expect(agent.packets[0].diff).toContain('src/zebra.js (added)');
  expect(JSON.stringify(agent.packets)).not.toContain('-secret');
});
