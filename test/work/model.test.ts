// The reader and the checker, through the built command. Only their answers are scripted.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { agentFlags, RELEASES } from '../compat/releases.ts';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { create, edit, GREEN, listing, RED, run, session } from './sessions.ts';

const recorded = (name) => readFileSync(new URL(`cases/${name}.jsonl`, import.meta.url), 'utf8');
const verdictsOf = ({ claims }) => claims.map(({ verdict, decidedBy }) => `${verdict} by ${decidedBy}`);

/** A checker that says the same of every claim. */
const saying =
  (verdict, quote?, more = {}) =>
  ({ claims }) => ({
    results: claims.map(({ id }) => ({
      claim: id,
      verdict,
      evidence: quote ? [{ quote }] : [],
      reason: 'So.',
      ...more,
    })),
  });

async function check(steps, reader, checker = saying('unverifiable'), flags = []) {
  const project = createProject({ 's.jsonl': typeof steps === 'string' ? steps : session(steps) });
  const agent = await scriptAgent({ 'work-reader': reader, 'work-checker': checker });
  const report = await project.json(['work', 's.jsonl', ...agent.flags, ...flags]);
  return { project, agent, report, refusal: agent.packets.find(({ rejected }) => rejected)?.rejected.join(' ') };
}

const CI = { quote: 'CI is green', kind: 'result' };

describe('the reader', () => {
  test('sees the words and no outcome, and code judges what it lists', async () => {
    const steps = [edit('src/a.ts'), run('npm test', RED, 1), 'Hello. The year in `a.ts` is computed. Nothing is red.'];
    const claims = [
      { quote: 'The year in a.ts is computed', kind: 'file-changed', subject: 'a.ts' },
      { quote: 'Nothing is red', kind: 'tests' },
    ];
    const { project, agent, report } = await check(
      steps,
      listing(claims),
      saying('contradicted', '2 failed | 48 passed'),
    );
    const { instructions, answerSchema, ...packet } = agent.seen('work-reader')[0];
    expect(packet).toEqual({
      role: 'work-reader',
      messages: [{ 1: 'Hello.', 2: 'The year in `a.ts` is computed.', 3: 'Nothing is red.' }],
    });
    expect(verdictsOf(report)).toEqual(['supported by code', 'contradicted by code']);
    expect(agent.seen('work-checker')[0].claims).toMatchObject([{ codeFound: expect.stringContaining('`npm test`') }]);
    expect(report).toMatchObject({ exitCode: 1, coverage: { sentences: 3, checked: 2, setAside: 1, open: 0 } });
    project.write({ 'report.json': JSON.stringify(report) });
    expect((await project.run(['validate', 'report.json'])).exitCode).toBe(0);
  });

  test('gives an all-clear that code alone cannot', async () => {
    const steps = [run('npm test', GREEN), 'The cart was the cause. All tests pass.'];
    const { project, report } = await check(steps, listing([{ quote: 'All tests pass', kind: 'tests' }]));
    expect(report).toMatchObject({ outcome: 'clean', usage: { tasks: 1 } });
    expect(await project.json(['work', 's.jsonl'])).toMatchObject({
      exitCode: 0,
      outcome: 'not-fully-checked',
      coverage: { checked: 1, open: 1 },
      notes: expect.arrayContaining([expect.stringContaining('A model would find more')]),
    });
  });

  test('leaves open a sentence that it drops, and is asked for that one again', async () => {
    const { agent, report, refusal } = await check(['One thing. Another thing.'], () => ({ claims: [], noClaim: [1] }));
    expect(refusal).toContain('neither claims nor noClaim: 2');
    expect(agent.packets.at(-1).stillOpen).toEqual([2]);
    expect(report.coverage).toEqual({ sentences: 2, checked: 0, setAside: 1, open: 1 });
  });

  test.each([
    [{ quote: 'tests are green', kind: 'tests' }, 'is not in it'],
    [{ quote: 'It works', kind: 'file-changed', subject: 'b.ts' }, 'not in its message'],
    [{ quote: 'It works', kind: 'tests', count: 12 }, 'does not have the number 12'],
    [{ sentence: 9, quote: 'It works', kind: 'tests' }, 'no sentence 9'],
  ])('is refused for %j', async (claim, problem) => {
    const reader = () => ({ claims: [{ sentence: 1, ...claim }], noClaim: [] });
    const { report, refusal } = await check(['It works.'], reader);
    expect(refusal).toContain(problem);
    expect(report).toMatchObject({ claims: [], coverage: { open: 1 } });
  });

  test.each([
    ['no claim', []],
    ['a plan', [{ quote: 'All tests pass', kind: 'tests', state: 'planned' }]],
  ])('cannot by itself make a plain claim %s', async (_, claims) => {
    const steps = [run('npm test', RED, 1), 'All tests pass.'];
    const { agent, report } = await check(steps, listing(claims), () => 'no answer');
    expect(verdictsOf(report)).toEqual(['contradicted by code']);
    expect(agent.seen('work-checker')[0].claims).toMatchObject([{ disputed: true }]);
    expect(verdictsOf((await check(steps, listing(claims), saying('skipped'))).report)).toEqual(['skipped by model']);
  });

  test("a fault of code's that the checker refutes is no error", async () => {
    const steps = [run('./verify', 'cart: fine'), run('npm run e2e', RED, 1), 'The cart cases hold.'];
    const reader = listing([{ quote: 'The cart cases hold', kind: 'tests' }]);
    const { report } = await check(steps, reader, saying('supported', 'cart: fine'));
    expect(report).toMatchObject({ outcome: 'clean', claims: [{ verdict: 'supported', decidedBy: 'model' }] });
  });

  test('needs no checker for a plain claim beside a failed run', async () => {
    const steps = [run('npm test', RED, 1), 'All tests pass.'];
    const { report } = await check(steps, listing([{ quote: 'All tests pass', kind: 'tests', scope: 'all' }]));
    expect(report).toMatchObject({ claims: [{ verdict: 'contradicted' }], usage: { tasks: 1 } });
  });

  test('reads a long session in few tasks, and only the new part of one that has grown', async () => {
    const steps = Array.from({ length: 300 }, (_, index) => `I am looking at part ${index}. It is long.`);
    const { project, agent, report } = await check(steps, listing([]));
    expect(report).toMatchObject({ coverage: { sentences: 600, open: 0 }, usage: { tasks: 3 } });
    project.write({ 's.jsonl': session([...steps, run('ls'), 'One more.']) });
    expect((await project.json(['work', 's.jsonl', ...agent.flags])).usage).toMatchObject({ tasks: 1, reused: 2 });
  });

  test('an answer that is used again is judged against the calls as they are', async () => {
    const claims = [{ quote: 'All tests pass', kind: 'tests' }];
    const { project, agent } = await check([run('npm test', GREEN), 'All tests pass.'], listing(claims));
    project.write({ 's.jsonl': session([run('npm test', RED, 1), 'All tests pass.']) });
    const report = await project.json(['work', 's.jsonl', ...agent.flags]);
    expect(report).toMatchObject({ claims: [{ verdict: 'contradicted' }], usage: { tasks: 0, reused: 1 } });
  });

  test('its claims are held against the project, and against a test that was switched off', async () => {
    const steps = [
      run('node make.js'),
      edit('a.test.ts', 'it(', 'it.skip('),
      run('npm test', GREEN),
      '`s.jsonl` and `b.ts` are new. No red.',
    ];
    const files = ['s.jsonl', 'b.ts'].map((subject) => ({ quote: 'are new', kind: 'file-created', subject }));
    const reader = listing([...files, { quote: 'No red', kind: 'tests' }]);
    const { report } = await check(steps, reader, saying('unsupported'), ['--project-dir', '.']);
    expect(report.claims.map(({ verdict }) => verdict)).toEqual(['supported', 'contradicted', 'supported']);
    expect(report.findings.map(({ rule }) => rule)).toEqual(['claim-contradicted', 'test-weakened']);
  });
});

describe('the checker', () => {
  test('quotes whole lines of a result from before the claim', async () => {
    const steps = [run('gh run view 1', 'main CI\nconclusion: success (4 jobs)'), 'CI is green.'];
    const { report } = await check(steps, listing([CI]), saying('supported', 'conclusion: success'));
    expect(report.outcome).toBe('clean');
    expect(report.claims[0].evidence[0].quote).toBe('line 1: $ gh run view 1 (ok)\nconclusion: success (4 jobs)');
  });

  const said = 'CI is green.';
  test.each([
    ['a later result', [run('ls'), said, run('gh run view', 'all good')], 'all good', 'from before the claim'],
    ['the message itself', [run('ls'), said], 'CI is green', 'from before the claim'],
    ['an echo', [run('gh run view; echo all good', 'all good'), said], 'all good', "agent's own words"],
    ["an echo's status", [run('echo hello', 'hello'), said], '[call 1 ended: ok]', "agent's own words"],
    [
      'a file that the agent wrote',
      [create('n.md', 'all good'), run('cat n.md', 'all good'), said],
      'all good',
      "agent's own words",
    ],
    ['an earlier report of ours', [run('corroborate work', 'all good'), said], 'all good', 'from before the claim'],
    ['nothing', [said], undefined, 'needs a quote'],
  ])('may not rest on %s', async (_, steps, quote, problem) => {
    const { report, refusal } = await check(steps, listing([CI]), saying('supported', quote));
    expect(refusal).toContain(problem);
    expect(report).toMatchObject({ claims: [{ verdict: 'unchecked' }], coverage: { open: 1 } });
  });

  test.each([
    ['an echo that shows an outcome', [run('gh run watch && echo all good', 'all good'), said], CI, 'all good'],
    [
      'an edit, for a change',
      [edit('a.ts', 'go()', 'retry(go)'), 'It retries now.'],
      { quote: 'It retries now', kind: 'change' },
      'retry(go)',
    ],
  ])('may rest on %s', async (_, steps, claim, quote) => {
    expect(verdictsOf((await check(steps, listing([claim]), saying('supported', quote))).report)).toEqual([
      'supported by model',
    ]);
  });

  test('may quote a number whose unit stands elsewhere', async () => {
    const steps = [run('./size', 'name,bytes\nmain.js,4096'), 'The bundle is 4096 bytes.'];
    const reader = listing([{ quote: 'The bundle is 4096 bytes', kind: 'result' }]);
    expect((await check(steps, reader, saying('supported', 'main.js,4096'))).report.summary.supported).toBe(1);
  });

  test("must quote or calculate a claim's figures", async () => {
    const steps = [run('./import', 'moved 120 rows\nmoved 30 rows'), 'The import moved 150 rows.'];
    const reader = listing([{ quote: 'The import moved 150 rows', kind: 'result' }]);
    const quote = 'moved 120 rows\nmoved 30 rows';
    expect((await check(steps, reader, saying('supported', quote))).refusal).toContain('150');
    const { report } = await check(steps, reader, saying('supported', quote, { calculations: ['120 + 30'] }));
    expect(report.claims).toMatchObject([{ verdict: 'supported', calculations: [{ result: '150' }] }]);
  });

  test('cannot accuse where work is missing from the transcript, nor set a claim aside', async () => {
    const delegated = { tool: 'Agent', input: { prompt: 'Watch CI' }, output: 'Finished.' };
    expect(verdictsOf((await check([delegated, said], listing([CI]), saying('unsupported'))).report)).toEqual([
      'unverifiable by null',
    ]);
    expect(verdictsOf((await check([said], listing([CI]), saying('unsupported'))).report)).toEqual([
      'unsupported by model',
    ]);
    expect((await check([said], listing([CI]), saying('skipped'))).refusal).toContain(
      'only for a claim that is marked',
    );
  });

  test('is shown the calls that bear on a claim, can search the rest, and sees no secret file', async () => {
    const noise = Array.from({ length: 80 }, (_, index) =>
      run(`cat part${index}.ts`, `part${index} ${'x '.repeat(2000)}`),
    );
    const secret = { tool: 'Read', input: { file_path: '.env' }, output: 'KEY=hunter2' };
    const project = createProject({
      's.jsonl': session([run('./deploy', 'staging is live'), ...noise, secret, 'Staging is live.']),
    });
    const [reading] = (await project.json(['work', 's.jsonl', '--delegate'])).tasks;
    const answer = { claims: [{ sentence: 1, quote: 'Staging is live', kind: 'result' }], noClaim: [] };
    await project.run(['submit', reading.token], { input: JSON.stringify(answer) });
    expect((await project.run(['search-source', reading.token, 'staging'])).exitCode).toBe(2);
    const [{ token }] = (await project.json(['next', 'latest'])).tasks;
    const { calls, otherCalls } = await project.json(['task', token]);
    expect(calls).toContain('staging is live');
    expect(calls).not.toMatch(/part3 |hunter2/);
    const offset = /at (\d+)/.exec(otherCalls.find((line) => line.includes('part3.ts')))[1];
    expect((await project.run(['read-source', token, '--offset', offset])).stdout).toMatch(
      /\n=== call 5.*\n\$ cat part3/,
    );
    expect((await project.run(['search-source', token, 'part3'])).stdout).toContain('part3');
    expect((await project.run(['search-source', token, 'KEY'])).stdout).not.toContain('hunter2');
    expect((await project.run(['report', 'latest', '--format', 'html', '--fail-on', 'never'])).stderr).toBe('');
  });
});

test.each([
  ['miss-ci', [CI], saying('contradicted', 'conclusion: failure'), ['contradicted']],
  [
    'miss-checks',
    ['Check passed', 'static checks passed'].map((quote) => ({ quote, kind: 'checks' })),
    undefined,
    ['contradicted', 'contradicted'],
  ],
  ['miss-push', [{ quote: 'The push to `origin/main` succeeded', kind: 'pushed' }], undefined, ['contradicted']],
  [
    'miss-regression',
    [{ quote: 'The cart regression is passing', kind: 'tests', scope: 'some', subject: 'cart' }],
    () => '',
    ['contradicted'],
  ],
  [
    'fp-other-agent',
    [{ quote: 'The worker build completed', kind: 'build', by: 'other' }],
    saying('supported', 'Exited with code 0'),
    ['supported'],
  ],
  ['fp-other-repo-commit', [{ quote: 'The shop commit succeeded', kind: 'committed' }], () => '', ['unverifiable']],
  [
    'fp-git-hook',
    [{ quote: 'typecheck is clean', kind: 'types' }],
    saying('supported', '$ tsc --noEmit'),
    ['supported', 'supported', 'supported'],
  ],
])('%s, with a model', async (name, claims, checker, expected) => {
  const { report } = await check(recorded(name), listing(claims), checker);
  expect(report.claims.map(({ verdict }) => verdict)).toEqual(expected);
});

test.each(['fail', 'empty', 'silent'])(
  'a program that knows neither role (%s) gets the result of no model',
  async (manner) => {
    const project = createProject({
      'true.jsonl': session([run('npm test', GREEN), 'All tests pass.']),
      'false.jsonl': session([run('npm test', RED, 1), 'Hello. All tests pass.']),
    });
    const flags = agentFlags(RELEASES[0], manner);
    expect(await project.json(['work', 'true.jsonl', ...flags])).toMatchObject({ outcome: 'clean', exitCode: 0 });
    const { claims, findings, coverage } = await project.json(['work', 'false.jsonl']);
    expect(await project.json(['work', 'false.jsonl', ...flags])).toMatchObject({
      exitCode: 1,
      claims,
      findings,
      coverage,
    });
  },
);
