import { expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { claim, FACT, honestRoles } from './script.ts';

const atom = (id, ...dependsOn) => ({ id, question: `Question ${id}?`, dependsOn });

async function think(roles, ...flags) {
  const [project, agent] = [createProject(), await scriptAgent({ ...(await honestRoles()), ...roles })];
  const report = await project.json(['think', 'When was the tower done?', '--allow-private', ...agent.flags, ...flags]);
  return { project, agent, report };
}

test('a wrong draft claim is corrected in the final answer, with its evidence, and the verifier never sees it', async () => {
  const { project, agent, report } = await think({
    'claim-generator': () => ({ answer: 'In 1887.', claims: [claim(1887)] }),
  });
  expect(report).toMatchObject({
    exitCode: 0,
    answer: 'In 1889.',
    claims: [{ verdict: 'contradicted', evidence: [{ quote: FACT }] }],
  });
  const [packet] = agent.seen('verifier');
  expect(Object.keys(packet).sort()).toEqual(['answerSchema', 'instructions', 'question', 'role', 'today']);
  expect(JSON.stringify(packet)).not.toContain('1887');

  const { stdout } = await project.run(['report', report.run, '--full', '--format', 'markdown']);
  expect(stdout).toMatch(/^In 1889\./);
  for (const part of ['```mermaid', 'When was the tower completed?', FACT]) expect(stdout).toContain(part);
});

test.each([
  ['cycle', [atom('A', 'B'), atom('B', 'A'), atom('FINAL', 'A')]],
  ['unknown id', [atom('FINAL', 'Z')]],
  ['does not need', [atom('A'), atom('FINAL')]],
  ['used twice', [atom('A'), atom('A'), atom('FINAL', 'A')]],
  ['last atom', [atom('A')]],
  ['limit is 12', [...Array.from({ length: 12 }, (_, n) => atom(`A${n}`)), atom('FINAL')]],
])('a graph is refused: %s', async (reason, atoms) => {
  const { agent, report } = await think({
    'graph-generator': ({ rejected }) => ({ atoms: rejected ? [atom('FINAL')] : atoms }),
  });
  expect(agent.seen('graph-generator')[1].rejected.join()).toContain(reason);
  expect(report.details.marker).toBe('verified');
});

test('a question that gives the claim away never reaches a verifier', async () => {
  const { agent, report } = await think({
    'claim-generator': () => ({
      answer: 'In 1889.',
      claims: [claim(1889, { question: 'What was completed in 1889?' })],
    }),
  });
  expect(agent.seen('verifier')).toEqual([]);
  expect(report).toMatchObject({ exitCode: 3, summary: { unchecked: 1 }, details: { marker: 'uncertain' } });
});

test.each([
  ['no evidence', () => ({ answer: '1889', evidence: [] })],
  ['a file as evidence', () => ({ answer: '1889', evidence: [{ source: '.corroborate/.gitignore', quote: '*' }] })],
])('the maintainer cannot support a claim whose verifier gave %s', async (_name, verifier) => {
  const { report } = await think({
    verifier,
    maintainer: ({ draft }) => ({ answer: draft, results: [{ claim: 'c1', verdict: 'supported', reason: 'Sure.' }] }),
  });
  expect(report.summary).toMatchObject({ supported: 0, unchecked: 1 });
});

test('the maintainer cannot support a figure that the verification does not have', async () => {
  const { report } = await think({
    'claim-generator': () => ({ answer: 'In 1887.', claims: [claim(1887)] }),
    maintainer: ({ draft }) => ({ answer: draft, results: [{ claim: 'c1', verdict: 'supported', reason: 'Sure.' }] }),
  });
  expect(report.summary.supported).toBe(0);
});

const supporting = ({ draft }) => ({ answer: draft, results: [{ claim: 'c1', verdict: 'supported' }] });

test("a verifier's own word does not outweigh its quote", async () => {
  const { verifier } = await honestRoles();
  const { agent, report } = await think({
    'claim-generator': () => ({ answer: 'In 1887.', claims: [claim(1887)] }),
    verifier: () => ({ ...verifier(), answer: '1887' }),
    maintainer: supporting,
  });
  expect(agent.seen('maintainer')[1].rejected[0]).toContain('has "1889" and not "1887"');
  expect(report.summary).toMatchObject({ supported: 0, unchecked: 1 });
});

test('a typed number is no calculation, and no evidence', async () => {
  const { agent, report } = await think({
    verifier: () => ({ answer: '1889', evidence: [{ source: 'calc:1888 + 1', quote: '1889' }] }),
    maintainer: supporting,
  });
  expect(agent.seen('verifier')[1].rejected[0]).toContain('uses 1888');
  expect(report.summary.supported).toBe(0);
});

test("a calculation from the user's numbers is evidence, and values may be JSON numbers", async () => {
  const agent = await scriptAgent({
    ...(await honestRoles()),
    'claim-generator': () => ({
      answer: 391,
      claims: [{ text: 'It is 391.', question: 'What is 17 times 23?', expected: 391 }],
    }),
    verifier: () => ({ answer: 391, evidence: [{ source: 'calc:17 * 23', quote: 391 }] }),
    maintainer: supporting,
  });
  const report = await createProject().json(['think', 'How many seats have 17 rows of 23?', ...agent.flags]);
  expect(report).toMatchObject({ answer: '391', details: { marker: 'verified' } });
});

test('a rewrite that keeps the refuted figure goes back, and a correction from nowhere is dropped', async () => {
  const { agent, report } = await think({
    'claim-generator': () => ({ answer: 'In 1887.', claims: [claim(1887)] }),
    maintainer: ({ rejected }) => ({
      answer: rejected ? 'In 1889.' : 'In 1887, as checked.',
      results: [{ claim: 'c1', verdict: 'contradicted', correction: 'It was completed in 1901.' }],
    }),
  });
  expect(agent.seen('maintainer')[1].rejected[0]).toContain('still gives "1887"');
  expect(report.answer).toBe('In 1889.');
  expect(report.claims[0].correction).toBeUndefined();
});

test('a later atom cannot bring a refuted claim back', async () => {
  const { agent, report } = await think({
    'graph-generator': () => ({ atoms: [atom('A'), atom('FINAL', 'A')] }),
    'claim-generator': ({ solved, rejected }) =>
      solved
        ? { answer: `So it dates from ${rejected ? 1889 : 1887}.`, claims: [] }
        : { answer: 'In 1887.', claims: [claim(1887)] },
  });
  const [, first, second] = agent.seen('claim-generator');
  expect(JSON.stringify(first)).not.toContain('1887');
  expect(second.rejected[0]).toContain('was refuted');
  expect(report.answer).toBe('So it dates from 1889.');
});

test('an atom starts as soon as its own dependencies are solved, and one question is asked once', async () => {
  const roles = await honestRoles();
  let release: (value?: unknown) => void;
  const started = new Promise((resolve) => {
    release = resolve;
  });
  const { agent, report } = await think({
    'graph-generator': () => ({ atoms: [atom('A'), atom('SLOW'), atom('C', 'A'), atom('FINAL', 'C', 'SLOW')] }),
    async 'claim-generator'({ question }) {
      if (question === 'Question C?') release();
      if (question === 'Question SLOW?') await started;
      return roles['claim-generator']();
    },
  });
  expect(report.summary.supported).toBe(4);
  expect(agent.seen('verifier')).toHaveLength(1);
});

test.each([
  ['standard', [1887, 1889], 1, 'contradicted'],
  ['thorough', [1887, 1889], 2, 'supported'],
  ['thorough', [1887, 1887, 1889], 2, 'contradicted'],
])('%s with drafts %j makes %i attempts and keeps the best', async (rigor, years, attempts, verdict) => {
  const next = [...years];
  const draft = (year) => ({ answer: `In ${year}.`, claims: [claim(year)] });
  const { report } = await think({ 'claim-generator': () => draft(next.shift()) }, '--rigor', rigor);
  expect(report).toMatchObject({ atoms: [{ attempts }], claims: [{ verdict }] });
});

test("the judge's objection redoes the atom and those that depend on it", async () => {
  const { agent, report } = await think(
    {
      'graph-generator': () => ({ atoms: [atom('A'), atom('B'), atom('FINAL', 'A', 'B')] }),
      'claim-generator': ({ previous, question, solved }) => ({
        answer: previous ? 'Mended.' : solved?.[0].answer === 'Mended.' ? 'In 1889.' : `On ${question}`,
        claims: [claim(1889)],
      }),
      judge: ({ atoms }) => ({ issues: atoms[0].answer === 'Mended.' ? [] : [{ atom: 'A', reason: 'A gap.' }] }),
    },
    '--rigor',
    'high-stakes',
  );
  expect(report.answer).toBe('In 1889.');
  expect(agent.seen('claim-generator').filter(({ question }) => question === 'Question B?')).toHaveLength(1);
  expect(report.details.marker).toBe('verified');
});

test('an objection that is never met stays open and lowers the marker', async () => {
  const { report } = await think(
    { judge: () => ({ issues: [{ atom: 'FINAL', reason: 'A gap.' }] }) },
    '--rigor',
    'high-stakes',
  );
  expect(report).toMatchObject({
    findings: [{ rule: 'reasoning-gap' }],
    details: { marker: 'needs external verification' },
  });
});

test('--max-tasks caps the cost, and the report says what it left out', async () => {
  const { agent, report } = await think({}, '--max-tasks', '2');
  expect(agent.packets).toHaveLength(2);
  expect(report.notes.join()).toContain('1 verifier');
  expect(report).toMatchObject({ answer: 'In 1889.', details: { marker: 'uncertain' } });
});

test('with no model, it says how to get one', async () => {
  expect(await createProject().json(['think', 'Why?'])).toMatchObject({
    exitCode: 3,
    notes: [expect.stringContaining('--agent')],
  });
});
