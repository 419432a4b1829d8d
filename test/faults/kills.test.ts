import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { agreeable, scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { honestRoles } from '../think/script.ts';
import { answer, FILES, faulty, filesIn } from './support.ts';

/** The tasks whose accepted answer is on disk. */
function acceptedIn(project): string[] {
  return filesIn(project.path('.corroborate'))
    .filter((path) => /try-\d\.json$/.test(path) && JSON.parse(readFileSync(path, 'utf8')).problems.length === 0)
    .map((path) => basename(path).slice(0, 16));
}

const WORKFLOWS = {
  refs: { args: ['refs', 'a.md'], roles: async () => agreeable, supported: 3 },
  think: { args: ['think', 'When was the tower done?', '--allow-private'], roles: honestRoles, supported: 1 },
};

test.each(['refs', 'think'])(
  '%s, killed at 50 moments, resumes and is never asked what it had accepted',
  { timeout: 400_000 },
  async (name) => {
    const { args, roles, supported } = WORKFLOWS[name];
    let asked: string[] = [];
    const noting = Object.entries(await roles()).map(([role, reply]) => [
      role,
      (packet, token) => asked.push(token.slice(-16)) && reply(packet),
    ]);
    const { flags } = await scriptAgent(Object.fromEntries(noting));
    const moments = fc.sample(fc.noBias(fc.integer({ min: 1, max: 36 })), { seed: 10, numRuns: 500 });

    let kills = 0;
    while (kills < 50) {
      const project = createProject(FILES);
      while (!filesIn(project.path('.corroborate')).some((path) => path.endsWith('report.json'))) {
        const accepted = acceptedIn(project);
        asked = [];
        const options = kills < 50 ? faulty(project, 'kill', moments.pop()) : {};
        const { exitCode, stderr } = await project.run([...args, ...flags], options);
        expect(stderr).toBe('');
        expect(asked.filter((key) => accepted.includes(key))).toEqual([]);
        if (exitCode !== 0) kills++;
      }
      expect(filesIn(project.path('.corroborate')).filter((path) => path.endsWith('run.json'))).toHaveLength(1);
      expect(await project.json(['report'])).toMatchObject({
        outcome: 'clean',
        summary: { supported, claims: supported },
      });
      for (const [file, text] of Object.entries(FILES)) expect(project.read(file)).toBe(text);
    }
  },
);

test('good and bad submits, killed submits and `next` all race, and each task takes exactly one answer', async () => {
  const project = createProject(FILES);
  const started = await project.json(['refs', 'a.md', '--by-source', '--delegate']);
  await Promise.all(started.tasks.map((task) => answer(project, task)));
  const { run, tasks } = await project.json(['next', started.run]);
  const packets = await Promise.all(tasks.map(({ token }) => project.json(['task', token])));

  const racers = tasks.flatMap(({ token }, index) => {
    const input = JSON.stringify(agreeable['fact-checker'](packets[index]));
    const submits = [
      { input },
      { input: '{}' },
      { input, ...faulty(project, 'kill', index + 1) },
      { input: '[' },
      { input },
    ];
    return submits.map((options) => project.run(['submit', token], options));
  });
  const results = await Promise.all([...racers, project.run(['next', run]), project.run(['report', run])]);
  expect(results.map(({ stderr }) => stderr).join('')).toBe('');
  const accepted = acceptedIn(project);
  for (const { token } of tasks) expect(accepted.filter((key) => token.endsWith(key))).toHaveLength(1);
  expect(await project.json(['next', run])).toMatchObject({ done: true });
  expect((await project.json(['report', run])).summary.supported).toBe(3);
});
