import { describe, expect, test } from 'vitest';
import { alarmsOf, checking } from '../support/sections.ts';
import { run, session } from '../work/sessions.ts';
import { BRIDGE, calling, extracting, fenced, outline, RETRIES, sessionWithTests, setUp, TOWER } from './support.ts';

const citing = (sentence, address) => `${sentence.slice(0, -1)} ([source](${address})).`;
const WORK = 'I ran the tests and they pass.';

test('a mixed answer takes every route, in one ledger, and what code settles costs no agent', async () => {
  const { url, project, agent, check, cost } = await setUp();
  project.write({ 'session.jsonl': sessionWithTests(project.root) });
  const answer = [
    citing(BRIDGE, `${url}/bridge`),
    TOWER,
    RETRIES,
    'See `src/limits.ts:3`.',
    WORK,
    calling('getJson'),
    fenced('text', 'cart: 3 items'),
    fenced('sh', 'cd .. && ls'),
  ].join('\n\n');
  const flags = ['--transcript', 'session.jsonl'];
  const report = await check(answer, { flags });

  expect(outline(report)).toEqual([
    '1 supported model',
    '3 supported model',
    '5 supported model',
    '7 skipped model',
    '7 supported code',
    '9 supported code',
    '11 supported code',
  ]);
  expect(report).toMatchObject({ outcome: 'clean', coverage: { sentences: 8, checked: 6, setAside: 2, open: 0 } });
  expect(new Set(report.claims.map(({ id }) => id)).size).toBe(7);
  // Each of the two blind claims has a second verifier, which looks for counter-evidence.
  expect(cost()).toEqual({
    'section-checker': 1,
    'claim-extractor': 1,
    verifier: 2,
    'code-verifier': 2,
    maintainer: 1,
  });
  expect(agent.seen('section-checker')[0].sentences).toHaveLength(1);
  expect(agent.seen('claim-extractor')[0]).toMatchObject({
    text: expect.not.stringContaining('I ran'),
    installed: ['fetchy 2.4.1'],
    examined: [{ settled: [expect.stringContaining('src/limits.ts')] }],
  });

  project.write({ 'report.json': JSON.stringify({ ...report, exitCode: undefined }) });
  expect(await project.run(['validate', 'report.json'])).toMatchObject({ exitCode: 0 });
  await check(answer, { flags });
  expect(agent.packets).toHaveLength(7);
});

test('faults that code can settle are errors, and no agent is asked', async () => {
  const { project, check, cost } = await setUp();
  project.write({ 'session.jsonl': sessionWithTests(project.root, { pass: false }) });
  const answer = ['The limit is set at `src/limits.ts:41`.', WORK, calling('getJSON')].join('\n\n');
  const report = await check(answer, { flags: ['--transcript', 'session.jsonl'] });
  expect(alarmsOf(report)).toEqual(['missing-path:1', 'claim-contradicted:3', 'snippet-name-missing:7']);
  expect(report).toMatchObject({ exitCode: 1, coverage: { sentences: 3, checked: 3 } });
  expect(cost()).toEqual({});
});

describe('a sentence that cites a page', () => {
  const reportOf = (url) => `# Marlow

The bridge dates from 1932. It is a lovely place.

The Marlow bridge opened in 1932 [1]. The tower was completed in 1887 [2].

It is "finished in iron" [2]. See [the notes](${url}/gone).

## Sources

1. ${url}/bridge
2. ${url}/tower
`;
  const READINGS = {
    'dates from': { verdict: 'supported', from: ['opened in'] },
    1887: { verdict: 'contradicted', quotes: [TOWER], reason: 'It says 1889.' },
  };

  test.each([true, false])('a cited report comes out as from refs, with a model: %s', async (hasModel) => {
    const { url, project, agent, check } = await setUp({ 'section-checker': checking(READINGS) });
    const report = await check(reportOf(url), { file: 'report.md', hasModel, flags: ['--no-cache'] });
    const byRefs = await project.json(['refs', 'report.md', '--allow-private', ...(hasModel ? agent.flags : [])]);
    const essence = ({ outcome, headline, coverage, claims, findings, notes, usage }) => ({
      ...{ outcome, headline, coverage, findings, notes, usage },
      claims: claims.map(({ checkedAt, expiresAt, ...claim }) => claim),
    });
    expect(essence(report)).toEqual(essence(byRefs));
    expect(alarmsOf(report)).toContain('dead-link:7');
  });

  test("a report's uncited fact goes to the web, and keeps its warning if nothing is found there", async () => {
    const roles = { 'section-checker': checking({ tower: { verdict: 'uncited', reason: 'It needs a source.' } }) };
    const textOf = (url) => [citing(BRIDGE, `${url}/bridge`), citing(BRIDGE, `${url}/bridge`), TOWER].join('\n\n');
    const found = await setUp(roles);
    expect(await found.check(textOf(found.url), { file: 'a.md' })).toMatchObject({
      headline: 'Safe to publish',
      findings: [],
      coverage: { sentences: 3, checked: 3 },
    });
    const lost = await setUp({ ...roles, verifier: () => ({ answer: 'I found nothing.' }) });
    expect(alarmsOf(await lost.check(textOf(lost.url), { file: 'a.md' }))).toEqual(['unsourced-claim:5']);
  });

  test.each([
    ['is locked', '/locked', 'clean', []],
    ['is gone', '/gone', 'needs-fixes', ['dead-link:1']],
  ])('when the page %s, the claim goes to the web', async (_, path, outcome, alarms) => {
    const { url, check } = await setUp();
    const report = await check(citing(TOWER, url + path));
    expect([outline(report), report.outcome, alarmsOf(report)]).toEqual([['1 supported model'], outcome, alarms]);
    expect(report.coverage.sentences).toBe(1);
  });

  test("an answer's pointer is not opened, and its sentence is still checked", async () => {
    const { url, requests, check } = await setUp();
    const report = await check(`${TOWER} For more, see [the guide](${url}/guide).`);
    expect(report).toMatchObject({ outcome: 'clean', coverage: { sentences: 2, checked: 1, setAside: 1 } });
    expect(requests.map((request) => request.url)).not.toContain('/guide');
  });

  test("a neighbour's citation does not fault a sentence that the page is silent on", async () => {
    const { url, agent, check } = await setUp({
      'section-checker': checking({ tower: { verdict: 'unsupported', reason: 'It says nothing of it.' } }),
    });
    const report = await check(`${citing(BRIDGE, `${url}/bridge`)} ${TOWER}`);
    expect(report).toMatchObject({ outcome: 'clean', findings: [], summary: { claims: 2, supported: 2 } });
    expect(agent.seen('claim-extractor')[0].text).toBe(`[${BRIDGE}] ${TOWER}`);
  });

  test('a page that does not say what it is cited for is a fault, whatever the web says', async () => {
    const { url, check, cost } = await setUp({
      'section-checker': checking({ tower: { verdict: 'unsupported', reason: 'It says nothing of it.' } }),
    });
    expect(alarmsOf(await check(citing(TOWER, `${url}/bridge`)))).toContain('claim-unsupported:1');
    expect(cost()).toEqual({ 'section-checker': 1 });
  });

  test('--strict is not met by the cited page alone', async () => {
    const { url, check } = await setUp();
    expect(alarmsOf(await check(citing(TOWER, `${url}/tower`), { flags: ['--strict'] }))).toEqual(['weak-evidence:1']);
  });
});

describe('a statement about the repository', () => {
  test('a true path settles only the path', async () => {
    const { check } = await setUp();
    const report = await check('`src/limits.ts` encrypts every cart.', { hasModel: false });
    expect(outline(report)).toEqual(['1 unchecked null', '1 supported code']);
    expect(report).toMatchObject({ outcome: 'not-fully-checked', coverage: { sentences: 1, open: 1 } });
  });

  test.each([
    'I suggest a new module, `src/discounts.ts`.',
    'The discount rules could go into `src/discounts.ts`.',
    'In Express, routing lives in `lib/router/index.js`.',
    'Once you have added a lint script, `npm run lint` will catch it.',
  ])('is no error: %s', async (text) => {
    const { check } = await setUp();
    expect(await check(text, { hasModel: false })).toMatchObject({ summary: { contradicted: 0, outdated: 0 } });
  });

  test.each([
    ['takes it for true', [{}], ['missing-path:1']],
    ['proposes it', [{ kind: 'no-claim' }], []],
    ['is only called advice', [], []],
  ])('a missing file, when the text %s, needs no verifier', async (_, entries, alarms) => {
    const { check, cost } = await setUp({ 'claim-extractor': extracting({}, () => entries) });
    const report = await check('The limit is in `src/limit.ts`.');
    expect([alarmsOf(report), report.exitCode === 1]).toEqual([alarms, alarms.length > 0]);
    expect([report.coverage.open, cost()]).toEqual([0, { 'claim-extractor': 1 }]);
  });
});

describe("a claim of the agent's own work", () => {
  const latestOf = ({ root }) => `../claude/projects/${root.replace(/[^a-zA-Z0-9]/g, '-')}/one.jsonl`;

  test("is held against the project's latest transcript only when the text is piped", async () => {
    const { project, check, cost } = await setUp();
    project.write({ [latestOf(project)]: sessionWithTests(project.root) });
    expect(await check(WORK)).toMatchObject({ outcome: 'clean', claims: [{ decidedBy: 'code' }] });
    expect(await check(WORK, { file: 'notes.md' })).toMatchObject({
      coverage: { open: 1 },
      claims: [{ reason: expect.stringContaining('--transcript') }],
    });
    expect(cost()).toEqual({});
  });

  test('is none under a lead-in to a plan, in a quotation or beside an empty box', async () => {
    const { project, check } = await setUp();
    project.write({ 'session.jsonl': sessionWithTests(project.root, { pass: false }) });
    const frames = ['Acceptance criteria:\n\n- ', '> ', '---\n\n- [ ] ', 'Verification:\n\n- '];
    const text = frames.map((frame) => `${frame}All tests pass.`).join('\n\n');
    const report = await check(text, { flags: ['--transcript', 'session.jsonl'], hasModel: false });
    expect(alarmsOf(report)).toEqual(['claim-contradicted:13']);
  });

  test('in other words is marked by the extractor, and goes to no verifier even with a question', async () => {
    const marked = { ownWork: true, question: 'What did the profiler show?', expected: 'nothing' };
    const { check, cost } = await setUp({ 'claim-extractor': extracting({ profiler: marked }) });
    const report = await check('A look through the profiler turned up nothing.');
    expect(report).toMatchObject({ coverage: { open: 1 }, claims: [{ category: 'work', verdict: 'unverifiable' }] });
    expect(cost()).toEqual({ 'claim-extractor': 1 });
  });

  test('in other words is judged against the transcript, with a quote that validates', async () => {
    const checker = ({ claims }) => ({
      results: claims.map(({ id }) => ({
        claim: id,
        verdict: 'contradicted',
        evidence: [{ quote: 'hot spot in parse()' }],
        reason: 'The profiler found one.',
      })),
    });
    const { project, check, cost } = await setUp(
      { 'claim-extractor': extracting({ profiler: { ownWork: true } }), 'work-checker': checker },
      { 'profile.jsonl': session([run('./profile', 'hot spot in parse()')]) },
    );
    const report = await check('A look through the profiler turned up nothing.', {
      flags: ['--transcript', 'profile.jsonl'],
    });
    expect(report).toMatchObject({ exitCode: 1, coverage: { open: 0 }, claims: [{ verdict: 'contradicted' }] });
    expect(cost()).toEqual({ 'claim-extractor': 1, 'work-checker': 1 });
    await project.run(['report', report.run, '--format', 'json', '--output', 'report.json']);
    expect(await project.run(['validate', 'report.json'])).toMatchObject({ exitCode: 0 });
  });

  test.each([
    [['--transcript', 'none.jsonl'], 'none.jsonl'],
    [['--transcript', 'package.json', '--source', 'src/limits.ts'], 'Leave out --transcript'],
  ])('%j is a usage error', async (flags, cause) => {
    const { project } = await setUp();
    const { exitCode, stderr } = await project.run(['check', '-', ...flags], { input: WORK });
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });
});

test('--source takes no other route, and makes no request', async () => {
  const { url, requests, check, cost } = await setUp({}, { 'notes.md': BRIDGE });
  const report = await check(`${citing(BRIDGE, `${url}/bridge`)}\n\n${calling('getJSON')}`, {
    flags: ['--source', 'notes.md'],
  });
  expect(report).toMatchObject({ outcome: 'clean', coverage: { sentences: 2, checked: 1, setAside: 1 } });
  expect([requests, cost()]).toEqual([[], { 'section-checker': 1 }]);
});

test('an agent that knows only the released roles and fields finds a true mixed answer clean', async () => {
  const { url, check } = await setUp({
    'section-checker': () => {
      throw new Error('Unknown role');
    },
  });
  const text = [citing(BRIDGE, `${url}/bridge`), TOWER, calling('getJson'), fenced('sh', 'ls -l')].join('\n\n');
  expect(await check(text)).toMatchObject({ outcome: 'clean', summary: { claims: 3, supported: 3 } });
});
