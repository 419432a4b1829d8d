import { describe, expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { toolOutputs, verifying } from '../support/verifying.ts';

const LIMITS = `${'// Limits.\n'.repeat(7)}export const MAX_RETRIES = 5;\nexport const USERS = 183000;\n${'\n'.repeat(40)}`;
const FILES = {
  'src/limits.ts': LIMITS,
  'src/send.ts': 'import { retry } from "./retry.ts";\nretry(send);\n',
  'private/notes.txt': 'retry notes',
  '.gitignore': 'private/\nnode_modules/\n',
  'node_modules/queue/package.json': '{"name": "queue", "version": "2.0.2"}',
  'node_modules/queue/index.js': 'exports.concurrency = 2;\nexports.push = (job) => jobs.push(job);\n',
};
const MAX_RETRIES = { source: 'src/limits.ts', quote: 'export const MAX_RETRIES = 5;' };
const giving =
  (answer, ...evidence) =>
  () => ({ answer, evidence });
const verify = (claim, verifier, options?) => verifying(createProject(FILES), claim, verifier, options);

describe("a calculation's inputs", () => {
  const claim = {
    text: 'The bridge is 4500 m long.',
    question: 'How long are spans of 4000 and 500?',
    expected: '4500',
  };
  const sum = giving('4500', { source: 'calc:4000 + 500', quote: '4500' });

  test.each(['web', 'code'])("are not the drafter's numbers (%s)", async (scope) => {
    const question = 'How long is the Zeta bridge?';
    const { report, agent } = await verify({ ...claim, scope }, sum, { question });
    expect(report.claims).toMatchObject([{ verdict: 'unverifiable', evidence: [] }]);
    const packets = agent.seen(scope === 'web' ? 'verifier' : 'code-verifier');
    expect(packets[1].rejected).toEqual([expect.stringContaining('Quote a source')]);
    expect(JSON.stringify(packets)).not.toContain('Zeta');
  });

  test("may be the user's", async () => {
    const { verdict } = await verify(claim, sum, { question: 'How long is a bridge with spans of 4,000 and 500 m?' });
    expect(verdict).toBe('supported');
  });

  test('are not what the verifier searched for', async () => {
    const search = { source: 'search:4000|500 in src', quote: '0' };
    const { verdict } = await verify(claim, giving('4500', search, { source: 'calc:4000 + 500', quote: '4500' }));
    expect(verdict).toBe('unverifiable');
  });
});

test.each([
  ['over 10,000', 'over 10,000', 'supported'],
  ['over 10,000', '10,000', 'supported'],
  ['between 150,000 and 250,000', '150,000-250,000', 'supported'],
  ['about 180,000', '180,000', 'supported'],
  ['over 200,000', 'over 200,000', 'partial'],
])('"%s", expected as "%s", against 183,000 is %s', async (amount, expected, verdict) => {
  const claim = { text: `It allows ${amount} users.`, question: 'How many users does it allow?', expected };
  const found = giving('183,000 users.', { source: 'src/limits.ts', quote: 'export const USERS = 183000;' });
  expect((await verify(claim, found)).verdict).toBe(verdict);
});

describe('a line number', () => {
  const at = (place, expected = place) => ({
    text: `The retry limit is set at \`${place}\`.`,
    question: 'Where is the retry limit set?',
    expected,
  });

  test.each([[at('limits.ts:8')], [at('src/limits.ts:8', '8')]])('is supported where right', async (claim) => {
    const { verdict, agent } = await verify(claim, giving('In src/limits.ts.', MAX_RETRIES));
    expect(verdict).toBe('supported');
    expect(agent.seen('maintainer')[0].claims[0].verification.evidence).toMatchObject([{ lines: '8' }]);
  });

  test.each([[at('limits.ts:41')], [at('limits.ts:41', 'limits.ts')]])('is faulted where wrong', async (claim) => {
    const { verdict, agent } = await verify(claim, giving('At limits.ts:41.', MAX_RETRIES));
    expect(verdict).toBe('partial');
    expect(agent.seen('maintainer')[1].rejected).toEqual([expect.stringContaining('the evidence is at limits.ts:8')]);
  });

  test('chooses among equal lines', async () => {
    const { report } = await verify(
      at('limits.ts:3'),
      giving('There.', { source: 'src/limits.ts:3', quote: '// Limits.' }),
    );
    expect(report.claims).toMatchObject([{ verdict: 'supported', evidence: [{ line: 3 }] }]);
  });
});

test.each([
  'What is the default concurrency of queue 2.0.2?',
  'Two threads push to the queue. How many jobs run at once?',
])('"%s" does not give away 2', async (question) => {
  const claim = { text: 'The default concurrency is 2.', question, expected: '2' };
  const found = giving('2', { source: 'node_modules/queue/index.js', quote: 'exports.concurrency = 2;' });
  const { verdict, agent } = await verify(claim, found);
  expect([verdict, agent.seen('claim-generator').length]).toEqual(['supported', 1]);
});

describe("a calculation's result", () => {
  const claim = { text: 'The chance is 7.45e-9.', question: 'How likely are 27 heads in a row?', expected: '7.45e-9' };
  const quoting = (quote) =>
    verify(claim, giving(quote, { source: 'calc:0.5^27', quote }), { question: claim.question });

  test('may be quoted rounded', async () => {
    const { report } = await quoting('≈ 7.45e-9');
    expect(report.claims).toMatchObject([
      { verdict: 'supported', evidence: [{ quote: expect.stringContaining('7450580') }] },
    ]);
  });

  test('may not be another number', async () => {
    expect((await quoting('7.54e-9')).verdict).toBe('unchecked');
  });
});

test('an answer with two faults gets both reasons at once', async () => {
  const claim = { text: 'It waits 385 s.', question: 'How long does it wait?', expected: '385' };
  const faulty = giving(
    '385',
    { source: 'src/limits.ts', quote: 'const WAIT = 5;' },
    { source: 'calc:5 * 77', quote: '385' },
  );
  const { agent } = await verify(claim, faulty);
  expect(agent.seen('code-verifier')[1].rejected).toEqual([
    expect.stringContaining('is not in src/limits.ts'),
    expect.stringContaining('uses 77'),
  ]);
});

test('a search where the role may not read says so', async () => {
  const paths = ['private', 'private/*.txt', '..', '.git', 'nowhere', 'src'];
  const outputs = await toolOutputs(
    createProject(FILES),
    paths.map((path) => ['search-code', 'notes', '--path', path]),
  );
  expect(outputs).toEqual([
    ...paths.slice(0, 4).map((path) => expect.stringContaining(`may not read "${path}"`)),
    expect.stringContaining('nothing was searched'),
    'Nothing matches.',
  ]);
});

describe('a recorded search', () => {
  const claim = {
    text: 'The queue has no drain method.',
    question: 'Which methods empty the queue?',
    expected: 'none',
  };
  const searching = (source, quote = '0') => giving('None.', { source, quote });

  test('is evidence of absence, with its scope and version', async () => {
    const project = createProject(FILES);
    const { report, agent } = await verifying(project, claim, searching('search:drain|flush in installed:queue'));
    const quote = expect.stringMatching(
      /installed:queue \(queue 2\.0\.2\) for "drain" or "flush".* 0 matches in 2 files/,
    );
    expect(report.claims).toMatchObject([{ verdict: 'supported', evidence: [{ quote }] }]);
    expect(agent.seen('maintainer')[0].claims[0].verification.evidence).toMatchObject([{ quote }]);
    project.write({ 'report.json': JSON.stringify(report) });
    expect((await project.run(['validate', 'report.json'])).exitCode).toBe(0);
  });

  test('lists its matches, whose lines a claim may name', async () => {
    const only = { text: 'Only send.ts:2 retries.', question: 'Who calls retry?', expected: 'send.ts:2' };
    const { report } = await verify(only, searching('search:retry( in .', '1'));
    expect(report.claims[0].verdict).toBe('supported');
    expect(report.claims[0].evidence[0].quote).toContain('\nsrc/send.ts:2: retry(send);');
  });

  test.each([
    ['search:drain in nowhere', '0', 'nothing was searched'],
    ['search:drain in private', '0', 'may not read'],
    ['search:drain in installed:other', '0', 'No installed package'],
    ['search:drain in image.png', '0', 'no text file'],
    ['search:dr.*n in src', '0', 'plain text'],
    ['search:again in many.txt', '50', 'It has 50 matches'],
    ['search:drain in .', '0', 'not whole'],
    ['search:push in installed:queue', '0', '1 match in 2 files'],
  ])('"%s" is refused', async (source, quote, reason) => {
    const big = source.endsWith('.') ? { 'big.txt': 'words '.repeat(3_400_000) } : {};
    const project = createProject({
      ...FILES,
      ...big,
      'image.png': 'PNG\0\0\0\rIHDR\0\0',
      'many.txt': 'again\n'.repeat(50),
    });
    const { verdict, agent } = await verifying(project, claim, searching(source, quote));
    expect([verdict, agent.seen('code-verifier')[1].rejected]).toEqual([
      'unchecked',
      [expect.stringContaining(reason)],
    ]);
  });

  test('is reused only while it gives the same', async () => {
    const project = createProject(FILES);
    const { agent, run } = await verifying(project, claim, searching('search:drain in src', 'See the search.'));
    await run();
    expect(agent.seen('code-verifier')).toHaveLength(1);
    project.write({ 'src/send.ts': 'queue.drain();\n' });
    await run();
    expect(agent.seen('code-verifier')).toHaveLength(2);
  });
});

test("a dependency's file is evidence, and the report names its version", async () => {
  const project = createProject(FILES);
  const claim = { text: 'The default concurrency is 2.', question: 'What is the default concurrency?', expected: '2' };
  const found = giving('2', { source: 'node_modules/queue/index.js', quote: 'exports.concurrency = 2;' });
  const { report, agent, run } = await verifying(project, claim, found);
  expect(report.sources).toMatchObject([{ path: 'node_modules/queue/index.js', dependency: 'queue 2.0.2' }]);
  for (const format of ['markdown', 'html'])
    expect((await project.run(['report', report.run, '--full', '--format', format])).stdout).toContain('queue 2.0.2');

  project.write({ 'node_modules/queue/package.json': '{"version": "3.0.0"}' });
  await run();
  expect(agent.seen('code-verifier')).toHaveLength(2);
});

test("a proof may use a constant of the repository, and the claim's own 5 in a range", async () => {
  const agent = await scriptAgent({
    'code-prover': () => ({
      reading: 'The sum of MAX_RETRIES times k, for k from 1 to 5, is 75.',
      facts: [{ id: 'limit', ...MAX_RETRIES }],
      computations: [{ id: 'total', compute: 'sum(limit * k for k in range(1, 5))' }],
      counterEvidence: [{ searched: 'Other values.', found: 'None.' }],
      holds: 'total == 75',
    }),
  });
  const claim = 'Over 5 rounds, MAX_RETRIES times the round adds up to 75.';
  const report = await createProject(FILES).json(['prove', claim, '--offline', ...agent.flags]);
  expect(report).toMatchObject({ exitCode: 0, headline: 'Proved' });
});
