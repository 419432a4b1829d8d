import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { agreeable } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { page, serve } from '../support/server.ts';

const FILES = {
  'a.md':
    'Cats sleep a lot [1].\n\nDogs bark at night [2].\n\nOwls hunt mice [3].\n\n[1]: cat.txt\n[2]: dog.txt\n[3]: owl.txt\n',
  'cat.txt': 'Cats sleep a lot.',
  'dog.txt': 'Dogs bark at night.',
  'owl.txt': 'Owls hunt mice.',
};

async function answer(project, { token }) {
  const packet = await project.json(['task', token]);
  return project.json(['submit', token], { input: JSON.stringify(agreeable[packet.role](packet)) });
}

async function toFactCheckers(project) {
  const { run, tasks } = await project.json(['refs', 'a.md', '--by-source', '--delegate']);
  await Promise.all(tasks.map((task) => answer(project, task)));
  return project.json(['next', run]);
}

test('of three agents two return: the third task is handed out again, then left unchecked', async () => {
  const project = createProject(FILES);
  const { run, tasks } = await toFactCheckers(project);
  await Promise.all(tasks.slice(0, 2).map((task) => answer(project, task)));
  const rounds = [];
  for (let next = await project.json(['next', run]); !next.done; next = await project.json(['next', run]))
    rounds.push(next.tasks);
  expect(rounds).toEqual([[tasks[2]], [tasks[2]], [tasks[2]]]);
  expect((await project.json(['report', run])).summary).toMatchObject({ supported: 2, unchecked: 1 });
});

test('of many submits at once, exactly one a task is accepted', async () => {
  const project = createProject(FILES);
  const { run, tasks } = await toFactCheckers(project);
  const answers = await Promise.all(
    tasks.map(async ({ token }) => [token, agreeable['fact-checker'](await project.json(['task', token]))]),
  );
  const receipts = await Promise.all(
    [...answers, ...answers, ...answers].map(([token, reply]) =>
      project.json(['submit', token], { input: JSON.stringify(reply) }),
    ),
  );
  expect(receipts.map(({ status }) => status).sort()).toEqual([
    ...Array(3).fill('accepted'),
    ...Array(6).fill('closed'),
  ]);
  expect((await project.json(['report', run])).summary.supported).toBe(3);
});

test("a token opens its own task's source and nothing else", async () => {
  const project = createProject(FILES);
  const { run, tasks } = await toFactCheckers(project);
  const { token } = tasks[0];
  const own = (await project.json(['task', token])).source.path;
  expect((await project.run(['read-source', token])).stdout).toContain(project.read(own));
  for (const args of [
    ['read-source', token, own === 'cat.txt' ? 'dog.txt' : 'cat.txt'],
    ['read-source', token, 'https://example.invalid/'],
    ['search-code', token, 'Cats'],
    ['read-code', token, 'a.md'],
    ['task', `${run}-0123456789abcdef`],
    ['task', '../../etc'],
  ]) {
    expect(await project.run(args)).toMatchObject({ exitCode: 2, stdout: '' });
  }
});

test('a run that came with a copy of the project lifts no guard', async () => {
  const { url, requests } = await serve({ '/': page('A private page.') });
  const [origin, clone] = [createProject(), createProject()];
  const submit = (project, token, reply) => project.json(['submit', token], { input: JSON.stringify(reply) });
  const { run, tasks } = await origin.json(['think', 'Why?', '--delegate', '--allow-private']);
  await submit(origin, tasks[0].token, { atoms: [{ id: 'FINAL', question: 'Why?', dependsOn: [] }] });
  const [drafter] = (await origin.json(['next', run])).tasks;
  await submit(origin, drafter.token, {
    answer: 'Rain.',
    claims: [{ text: 'It rains.', question: 'What is the weather?', expected: 'rain' }],
  });
  cpSync(origin.root, clone.root, { recursive: true });

  const [verifier] = (await clone.json(['next', run])).tasks;
  expect((await clone.run(['read-source', verifier.token, `${url}/`])).stderr).toContain('refused');
  expect(requests).toEqual([]);
  expect((await clone.json(['report', run])).notes.join()).toContain('copied from elsewhere');
});

test('a run folder that links out of the project is refused', async () => {
  const project = createProject(FILES);
  mkdirSync(join(project.base, 'elsewhere'));
  symlinkSync(join(project.base, 'elsewhere'), project.path('.corroborate'), 'junction');
  expect(await project.run(['refs', 'a.md'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('outside the project'),
  });
});

test('git ignores the run folder', async () => {
  const project = createProject(FILES);
  project.git('init', '-q');
  const { run } = await project.json(['refs', 'a.md']);
  expect(project.read(`.corroborate/runs/${run}/run.json`)).toContain('"refs"');
  expect(project.git('status', '--porcelain')).not.toContain('.corroborate');
});
