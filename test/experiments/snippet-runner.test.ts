import { expect, onTestFinished, vi } from 'vitest';
import * as z from 'zod';
import { snippetRunner } from '../../scripts/roles/snippet-runner.ts';
import { experimentsAreOn, makeExperiment } from '../../scripts/run/experiments.ts';
import { startRun } from '../../scripts/run/start.ts';
import { createProject } from '../support/project.ts';
import { PRICES, sandboxTest } from './support.ts';

const CASE = {
  path: 'case.js',
  content:
    "const got = require('./src/price.js').total(20, 2); console.log(got / 4); process.exit(got === 40 ? 0 : 1);",
};
const TESTS = {
  'test/bulk.js':
    "require('assert').equal(require('../src/price.js').total(1, 500) > 400, true); console.log('bulk passed');",
  'test/broken.js': "throw new Error('an old failure');",
};

/** A run with experiments on, and the role's check of answers about the fix `code`. */
async function tryFix(code: string) {
  const project = createProject({ ...PRICES, ...TESTS });
  vi.stubEnv('CORROBORATE_CACHE_DIR', project.env.CORROBORATE_CACHE_DIR);
  onTestFinished(() => void vi.unstubAllEnvs());
  const workflow = {
    name: 'think',
    input: z.object({}),
    prepare: async (_input, context) => experimentsAreOn(context),
  };
  const request = { root: project.root, subject: '', options: { cache: false }, judge: 'test', wantsExperiments: true };
  const { sources, state } = await startRun(workflow, {}, request, { cwd: project.root });
  expect(state).toBe(true);

  const snippet = { question: 'Why do two items at 20 cost 41?', answer: 'Use this.', code, language: 'js' };
  const reach = snippetRunner.reach(snippet);
  return {
    async run(command: string, quote: string, content = code) {
      const files = [CASE, { path: 'src/price.js', replaces: 'price * count + 1', content }];
      const { id } = await makeExperiment({ files, command, seconds: 60 }, 'task', reach, sources);
      return { source: `run:${id}`, quote };
    },
    check: (answer) => snippetRunner.check({ reason: 'I ran it.', ...answer }, snippet, { sources, reach }),
  };
}

const refusal = (words: string) => ({ problems: [expect.stringContaining(words)] });

sandboxTest('a fix works only when its own lines pass the case and the tests', async () => {
  const { run, check } = await tryFix('count * price');
  const [tried, tests] = [await run('node case.js', '10'), await run('node test/bulk.js', 'bulk passed')];
  expect(check({ outcome: 'works', case: tried, tests }).value).toMatchObject({
    outcome: 'works',
    proofs: [{ evidence: { quote: '10' } }, { evidence: { quote: 'bulk passed' } }],
  });
  expect(check({ outcome: 'works' })).toEqual(refusal('needs "case"'));
  expect(check({ outcome: 'works', case: tried })).toEqual(refusal('whyNoTests'));
  expect(check({ outcome: 'fails', case: tried, tests })).toEqual(refusal('exit code 0'));
  expect(check({ outcome: 'works', case: await run('node case.js', '10', '40'), tests })).toEqual(refusal('lacks'));
  expect(check({ outcome: 'fails', case: await run('nodee case.js', 'command not found') })).toEqual(refusal('127'));

  const old = await run('node test/broken.js', 'Error: an old failure');
  const before = await run('node test/broken.js', '', 'price * count + 1');
  expect(check({ outcome: 'fails', case: tried, tests: old, testsWithout: before.source })).toEqual(
    refusal('the same'),
  );
  expect(check({ outcome: 'not-runnable' }).value).toEqual({
    outcome: 'not-runnable',
    reason: 'I ran it.',
    proofs: [],
  });
});

sandboxTest('a fix that throws fails, whatever the agent says', async () => {
  const { run, check } = await tryFix('price.times(count)');
  const tried = await run('node case.js', 'TypeError: price.times is not a function');
  expect(check({ outcome: 'works', case: tried, whyNoTests: 'None.' })).toEqual(refusal('exit code 1'));
  expect(check({ outcome: 'fails', case: tried }).value).toMatchObject({ proofs: [{ experiment: { exitCode: 1 } }] });
});

sandboxTest('a fix that breaks a test fails, once a run without it shows that to be new', async () => {
  const { run, check } = await tryFix('price * 2');
  const answer = {
    outcome: 'fails',
    case: await run('node case.js', '10'),
    tests: await run('node test/bulk.js', 'false == true'),
  };
  expect(check(answer)).toEqual(refusal('testsWithout'));
  expect(check({ ...answer, testsWithout: answer.tests.source })).toEqual(refusal('holds the snippet'));
  const before = await run('node test/bulk.js', '', 'price * count + 1');
  expect(check({ ...answer, testsWithout: before.source }).value).toMatchObject({
    outcome: 'fails',
    proofs: [0, 1, 0].map((exitCode) => ({ experiment: { exitCode } })),
  });
});
