import { expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { docs, flagged } from './support.ts';

const files = {
  'a.go': 'package shop\n\n// The modes.\nvar Modes = []string{"meta", "skips"}\n',
  'README.md': '# Shop\n\nPossible values are `meta,skip`.\n',
};
const evidence = [{ source: 'a.go:4', quote: '[]string{"meta", "skips"}' }];

async function ruling(...tries) {
  const project = createProject(files);
  const agent = await scriptAgent({
    'docs-checker': () => ({ results: [{ parts: '1', verdict: 'supported', evidence, unquoted: ['skip'] }] }),
    'docs-confirmer': ({ candidates }) => {
      const result = tries.length > 1 ? tries.shift() : tries[0];
      return result ? { results: candidates.map(({ id }) => ({ id, reason: 'So it reads.', ...result })) } : {};
    },
  });
  return { project, agent, report: await docs(project, ...agent.flags) };
}

test('a confirmed candidate is an error with its fix, and its sentence is not supported', async () => {
  const { project, agent, report } = await ruling(
    { verdict: 'confirmed' },
    { verdict: 'confirmed', evidence: [{ source: 'a.go:3', quote: 'The modes.' }] },
    { verdict: 'confirmed', evidence },
  );
  const packets = agent.seen('docs-confirmer');
  expect(packets[0].candidates).toMatchObject([{ words: 'skip', fix: 'skips', code: [{ path: 'a.go' }] }]);
  expect(packets.map(({ rejected }) => rejected?.length)).toEqual([undefined, 1, 1]);
  expect(flagged(project, report)).toEqual(['skip']);
  expect(report.claims).toMatchObject([{ verdict: 'contradicted', decidedBy: 'model' }]);
  expect(report.findings[0].fix.replacement).toBe('skips');
  expect(await docs(project, ...agent.flags)).toMatchObject({ exitCode: 1, usage: { tasks: 0 } });
});

test('the confirmer can withdraw the fix', async () => {
  const { report } = await ruling({ verdict: 'confirmed', evidence, correction: '' });
  expect(report.findings.map(({ severity, fix }) => [severity, fix])).toEqual([['error', undefined]]);
});

test('a dismissed candidate leaves no warning', async () => {
  expect((await ruling({ verdict: 'dismissed' })).report).toMatchObject({ outcome: 'clean', findings: [] });
});

test.each([
  ['is unsure', { verdict: 'unsure' }],
  ['does not know the role', undefined],
])('when the agent %s, the candidate stays a warning', async (_title, result) => {
  const { project, report } = await ruling(result);
  expect(flagged(project, report)).toEqual(['skip (warning)']);
  expect(report.summary.supported).toBe(0);
});
