import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { handle } from '../../scripts/hooks/bash.ts';
import { createProject, launcher } from '../support/project.ts';
import { experimenter, PRICES, runProbe, sandboxTest, thinker, thinking } from './support.ts';

const OFF = 'Experiments are off';

/** Starts a delegated run, and answers its tasks up to the code-verifier's. */
async function untilVerifier(project, flags: string[]) {
  let handout = await project.json(['think', 'What do two items cost?', '--offline', '--delegate', ...flags]);
  for (;;) {
    const [{ role, token }] = handout.tasks;
    if (role === 'code-verifier') return { run: handout.run, token };
    if (role === 'graph-generator') expect((await experimenter(project, token)('true')).error).toContain(OFF);
    const answer = thinking[role](await project.json(['task', token]));
    await project.run(['submit', token], { input: JSON.stringify(answer) });
    handout = await project.json(['next', handout.run]);
  }
}

sandboxTest('a grant is for one run: not for its twin, its copy, or a run whose files claim one', async () => {
  const project = createProject(PRICES);
  const granted = await untilVerifier(project, ['--run']);
  expect((await experimenter(project, granted.token)('true')).ending).toBe('exit code 0');

  const plain = await untilVerifier(project, []);
  expect(plain.run).not.toBe(granted.run);
  expect((await experimenter(project, plain.token)('true')).error).toContain(OFF);

  const file = `.corroborate/runs/${plain.run}/run.json`;
  const manifest = JSON.parse(project.read(file));
  project.write({ [file]: JSON.stringify({ ...manifest, options: { ...manifest.options, experiments: true } }) });
  expect((await experimenter(project, plain.token)('true')).error).toContain(OFF);
  expect(await project.json(['task', plain.token])).not.toHaveProperty('experiments');

  const clone = createProject();
  cpSync(project.root, clone.root, { recursive: true });
  const env = { CORROBORATE_CACHE_DIR: project.env.CORROBORATE_CACHE_DIR };
  expect((await experimenter(clone, granted.token, { env })('true')).error).toContain(OFF);
});

sandboxTest(
  'settings grant nothing, and answers with and without experiments never stand in for each other',
  async () => {
    const project = createProject({ ...PRICES, 'corroborate.yaml': 'run: true\nexperiments: true\n' });
    const think = await thinker(project);
    const read = async (run) => {
      expect((await run('true')).error).toContain(OFF);
      return { answer: '41', evidence: [{ source: 'src/price.js', quote: 'price * count + 1' }] };
    };
    await think(read, { flags: [] });
    // `think` throws unless a verifier is asked.
    expect((await think(runProbe)).report.experiments).toHaveLength(1);
    expect((await think(runProbe)).report.experiments).toHaveLength(1);
    await expect(think(read, { flags: [] })).rejects.toThrow('No code-verifier was asked');
    expect(await project.json(['report'])).toMatchObject({ claims: [{ evidence: [{ quote: 'price * count + 1' }] }] });
  },
);

test('--run says that it needs an agent, and only three commands take it', async () => {
  const project = createProject({ ...PRICES, 'README.md': 'See `src/price.js`.\n' });
  const { notes } = await project.json(['docs', '--run', '--offline']);
  expect(notes).toContainEqual(expect.stringMatching(/^No experiment was run.*--agent/));
  expect((await project.run(['refs', 'README.md', '--run'])).stderr).toContain("unknown option '--run'");
});

test.each([
  ['think - --run --delegate', '--run, which lets'],
  [`check a.md --allow-private '--r'"un"`, '--run, which lets'],
  ['docs --build=make --run=true', '--run, which lets'],
  ['next 20260101-abcdef --run', '--run, which lets'],
  [`check /${'long'.repeat(100)}.md --run`, '--run, which lets'],
  ['rerun', 'rerun, which runs'],
  ['rerun 20260101-abcdef', 'rerun, which runs'],
  [`runs; node "${launcher}" rerun`, 'rerun, which runs'],
])('the hook puts `%s` to the user, even one who typed it', async (args, reason) => {
  const project = createProject({ '../session.jsonl': JSON.stringify({ type: 'user', message: { content: args } }) });
  const reply = await handle({
    cwd: project.root,
    transcript_path: project.path('../session.jsonl'),
    tool_input: { command: `node "${launcher}" ${args}` },
  });
  expect(reply?.hookSpecificOutput).toMatchObject({
    permissionDecision: 'ask',
    permissionDecisionReason: expect.stringContaining(reason),
  });
});
