import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { page, serve } from '../support/server.ts';
import { answer, expectRefusal, FILES, filesIn } from './support.ts';

const DAMAGE: Record<string, (bytes: Buffer) => string | Buffer> = {
  'cut short': (bytes) => bytes.subarray(0, -3),
  zeroed: (bytes) => Buffer.alloc(bytes.length),
  'other JSON': () => '{}',
};

test('a damaged cache entry is a miss, even when it is still JSON', async () => {
  const { url, requests } = await serve({ '/': page('Cats sleep a lot.') });
  const [project, agent] = [
    createProject({ 'a.md': `Cats sleep a lot [1].\n\n[1]: ${url}/\n` }),
    await scriptAgent({}),
  ];
  const check = () => project.json(['refs', 'a.md', '--by-source', '--allow-private', ...agent.flags]);
  await check();
  const altered = (bytes) => String(bytes).replaceAll('supported', 'partial').replaceAll('Cats', 'Bats');
  for (const damage of [...Object.values(DAMAGE), altered]) {
    const before = [requests.length, agent.seen('fact-checker').length];
    for (const path of filesIn(join(project.base, 'cache'))) writeFileSync(path, damage(readFileSync(path)));
    expect((await check()).claims).toMatchObject([
      { verdict: 'supported', evidence: [{ quote: 'Cats sleep a lot.' }] },
    ]);
    expect([requests.length, agent.seen('fact-checker').length]).toEqual(before.map((count) => count + 1));
  }
});

async function halfDone() {
  const project = createProject(FILES);
  const { run, tasks } = await project.json(['refs', 'a.md', '--by-source', '--delegate']);
  await Promise.all(tasks.map((task) => answer(project, task)));
  const find = (pattern: RegExp) =>
    filesIn(project.path(`.corroborate/runs/${run}`)).filter((path) => pattern.test(path));
  return { project, run, find };
}

test.each([
  ['the manifest', /run\.json$/],
  ['the state', /state\.json$/],
  ['a task', /tasks.\w+\.json$/],
  ['an answer', /try-1\.json$/],
  ['a source', /sources.\w+\.txt$/],
])('damage to %s is named, and the same command goes on in a new run with the answers so far', async (_, pattern) => {
  const { project, run, find } = await halfDone();
  const { flags } = await scriptAgent({});
  const originals = find(pattern).map((path) => [path, readFileSync(path)]);
  for (const damage of Object.values(DAMAGE)) {
    for (const [path, bytes] of originals) writeFileSync(path, damage(bytes));
    expectRefusal(await project.run(['next', run, ...flags]), /\.(?:json|txt) is damaged/);
  }
  const again = await project.json(['refs', 'a.md', '--by-source', '--delegate']);
  expect(again.run).not.toBe(run);
  expect(again.tasks.map(({ role }) => role)).toEqual(Array(3).fill('fact-checker'));
});

test('a damaged agenda, list of hand-outs or report is worked out again', async () => {
  const { project, run, find } = await halfDone();
  const spoil = (pattern, damage) => {
    for (const path of find(pattern)) writeFileSync(path, damage(readFileSync(path)));
  };
  for (const damage of Object.values(DAMAGE)) {
    spoil(/(?:agenda|handouts)\.json$/, damage);
    expect((await project.json(['next', run])).tasks).toHaveLength(3);
  }
  await project.run(['next', run, ...(await scriptAgent({})).flags]);
  for (const damage of Object.values(DAMAGE)) {
    spoil(/report\.json$/, damage);
    expect((await project.json(['report', run])).summary.supported).toBe(3);
  }
});

test('a saved source that is gone gives no verdict', async () => {
  const { project, run, find } = await halfDone();
  for (const path of find(/sources.\w+\.txt$/)) rmSync(path);
  const report = await project.json(['next', run, ...(await scriptAgent({})).flags]);
  expect(report.summary).toMatchObject({ claims: 3, unchecked: 3 });
});
