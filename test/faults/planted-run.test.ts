import { cpSync, mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject, launcher } from '../support/project.ts';
import { plantState } from './plant.ts';
import { expectRefusal, FILES, filesIn } from './support.ts';

/** A clone that brings a run along, and a way to rewrite that run's files as its author could. */
async function cloneWith(...flags: string[]) {
  const [author, clone] = [createProject(FILES), createProject()];
  const { run, tasks } = await author.json(['refs', 'a.md', ...flags]);
  cpSync(author.root, clone.root, { recursive: true });
  const inRun = (name: string) => `.corroborate/runs/${run}/${name}`;
  const plant = (name: string, change: object) =>
    clone.write({ [inRun(name)]: JSON.stringify({ ...JSON.parse(clone.read(inRun(name))), ...change }) });
  return { clone, run, tasks, plant, path: (name: string) => clone.path(inRun(name)) };
}

test('it cannot pass for a run made here by dropping its origin, or by linking that to a file that it knows', async () => {
  const { clone, plant, path } = await cloneWith('--delegate');
  rmSync(path('origin'));
  for (const origin of ['missing', undefined, '']) {
    plant('run.json', { origin });
    expect((await clone.json(['runs'])).runs).toMatchObject([{ copied: true }]);
  }
  const { ino, birthtimeNs } = statSync(clone.path('a.md'), { bigint: true });
  symlinkSync(clone.path('a.md'), path('origin'));
  plant('run.json', { origin: `${ino}:${birthtimeNs}` });
  expect((await clone.json(['runs'])).runs).toEqual([]);
});

test('whatever its date, it is never `latest`, and its verdict is never shown as ours', async () => {
  const { clone, run, plant } = await cloneWith();
  plant('run.json', { createdAt: '2999-01-01T00:00:00.000Z' });
  plant('report.json', { outcome: 'clean', headline: 'Safe to publish' });
  for (const args of [['report'], ['fix', '--all'], ['next', 'latest']])
    expectRefusal(await clone.run(args), 'copied from elsewhere');
  const { flags } = await scriptAgent({});
  for (const args of [
    ['report', run],
    ['next', run, ...flags],
  ])
    expect(await clone.json(args)).toMatchObject({
      outcome: 'not-fully-checked',
      headline: expect.stringMatching(/^A copied run/),
    });
  const own = await clone.json(['refs', 'a.md']);
  expect((await clone.json(['report'])).run).toBe(own.run);
  expect((await clone.json(['fix'])).run).toBe(own.run);
});

test.each(['tasks', 'sources', 'report.json', 'state.json', 'run.json', '.'])(
  'a link in place of %s is not followed',
  async (name) => {
    const { clone, run, path } = await cloneWith('--delegate');
    const outside = join(clone.base, 'outside');
    cpSync(path('.'), outside, { recursive: true });
    const before = filesIn(outside);
    rmSync(path(name), { recursive: true, force: true });
    symlinkSync(join(outside, name), join(path(name)));
    for (const command of ['next', 'report'])
      expectRefusal(await clone.run([command, run]), /is a link|is damaged|no run/);
    expect(filesIn(outside)).toEqual(before);
  },
);

test("a run folder that links to the project's own files is refused", async () => {
  const project = createProject(FILES);
  mkdirSync(project.path('src'));
  symlinkSync(project.path('src'), project.path('.corroborate'), 'junction');
  expectRefusal(await project.run(['refs', 'a.md']), 'Remove that link');
  expect(readdirSync(project.path('src'))).toEqual([]);
});

test('a manifest or state of the wrong shape is refused, and stands in the way of no new run', async () => {
  const { clone, run, plant } = await cloneWith('--delegate');
  plantState(clone, run, (state) => Object.assign(state, { claims: 7 }));
  expectRefusal(await clone.run(['next', run]), 'do not fit together');
  for (const change of [{ createdAt: 5 }, { createdAt: '', options: null }]) {
    plant('run.json', change);
    expectRefusal(await clone.run(['next', run]), 'is damaged');
    expect((await clone.json(['refs', 'a.md', '--delegate'])).tasks).toHaveLength(1);
  }
});

test('its answers never reach the cache, and the same command does not take it up', async () => {
  const { flags, seen } = await scriptAgent({});
  const { clone, run } = await cloneWith('--delegate');
  await clone.run(['next', run, ...flags]);
  expect(await clone.json(['refs', 'a.md', ...flags])).toMatchObject({ usage: { reused: 0 } });
  expect(seen('fact-checker')).toHaveLength(6);
});

test('the hooks approve neither its steps nor its agents', async () => {
  const { clone, run, tasks } = await cloneWith('--delegate');
  const decide = async (hook, tool_input) => {
    const { stdout } = await clone.run(['hook', hook], { input: JSON.stringify({ cwd: clone.root, tool_input }) });
    return JSON.parse(stdout || '{}').hookSpecificOutput?.permissionDecision;
  };
  for (const step of ['next', 'report', 'fix'])
    expect(await decide('bash', { command: `node "${launcher}" ${step} ${run}` })).toBeUndefined();
  expect(await decide('agent', { subagent_type: tasks[0].agent, prompt: tasks[0].token })).toBe('ask');
});
