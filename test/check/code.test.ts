import { describe, expect, test } from 'vitest';
import { alarmsOf } from '../support/sections.ts';
import { calling, extracting, fenced, outline, sessionWithTests, setUp, TOWER } from './support.ts';

const INVENTED = `${TOWER}\n\n${calling('getJSON')}`;

test.each([true, false])(
  'a true sentence, then a snippet that calls an invented method: the snippet is faulted, with a model: %s',
  async (hasModel) => {
    const report = await (await setUp()).check(INVENTED, { hasModel });
    expect(outline(report)).toEqual([hasModel ? '1 supported model' : '1 unchecked null', '3 contradicted code']);
    expect(report).toMatchObject({
      exitCode: 1,
      coverage: { sentences: 2 },
      findings: [{ severity: 'error', line: 5, change: { found: 'getJSON', expected: 'getJson' } }],
    });
  },
);

test('output and everyday shell lines are set aside, each with its reason', async () => {
  const { check, cost } = await setUp();
  const report = await check(`${fenced('', '3 items')}\n\n${fenced('bash', 'git status')}`);
  expect(report.panels.at(-1).table.rows.map((row) => row.at(-1))).toEqual([
    'It is plain text or output.',
    'Its shell lines hold nothing to check.',
  ]);
  expect([report.outcome, cost()]).toEqual(['nothing-checked', {}]);
});

describe('code that cannot be resolved', () => {
  const TEXT = `${TOWER}\n\n${fenced('yaml', 'fetchy:\n  attempts: 3')}`;
  const withCode = (...entries) => setUp({ 'claim-extractor': extracting({}, () => entries) });

  test('is open while no model speaks of it', async () => {
    expect(await (await setUp()).check(TEXT)).toMatchObject({
      outcome: 'not-fully-checked',
      coverage: { sentences: 2, checked: 1, open: 1 },
    });
  });

  test('is settled by a code-verifier, which does not see it', async () => {
    const { agent, check } = await withCode({ question: 'How many tries does fetchy make?', expected: '3' });
    expect(await check(TEXT)).toMatchObject({ outcome: 'clean', coverage: { checked: 2 } });
    expect(agent.seen('code-verifier')).toHaveLength(2);
    expect(JSON.stringify(agent.seen('code-verifier'))).not.toContain('attempts: 3');
  });

  test('needs a blind question for each claim', async () => {
    const { agent, check } = await withCode({});
    expect((await check(TEXT)).coverage).toMatchObject({ checked: 1, open: 1 });
    expect(agent.seen('claim-extractor')[1].rejected[0]).toContain('needs a question');
  });
});

describe.each([
  ['a block that may be shown as wrong', `This is the old way:\n\n${calling('getJSON')}`],
  ['inline code', `${calling('getJson')}\n\nOr call \`createClient().getJSON('/cart')\` instead.`],
])('a missing name in %s', (_, text) => {
  const run = async (kind, options?) => {
    const { check, cost } = await setUp({ 'claim-extractor': extracting({}, () => (kind ? [{ kind }] : [])) });
    return { report: await check(text, options), cost: cost() };
  };
  const rulesOf = ({ report }) => report.findings.map(({ rule }) => rule);

  test('is a doubt until a model has read the prose', async () => {
    expect(rulesOf(await run(undefined, { hasModel: false }))).toEqual(['snippet-name-doubtful']);
    expect(rulesOf(await run(undefined))).toEqual(['snippet-name-doubtful']);
  });

  test('is an error when the text offers it, and no verifier is asked', async () => {
    const result = await run('fact');
    expect([rulesOf(result), result.cost]).toEqual([['snippet-name-missing'], { 'claim-extractor': 1 }]);
  });

  test('is nothing when the text disowns it', async () => {
    expect((await run('no-claim')).report).toMatchObject({ findings: [], coverage: { open: 0 } });
  });
});

describe('--draft', () => {
  const repairing = async (draft, repairs, flags = []) => {
    const setting = await setUp({
      'draft-editor': () => ({ text: repairs.length > 1 ? repairs.shift() : repairs[0] }),
    });
    setting.project.write({ 'session.jsonl': sessionWithTests(setting.project.root, { pass: false }) });
    const text = typeof draft === 'string' ? draft : draft(setting.url);
    return { ...setting, report: await setting.check(text, { flags: ['--draft', ...flags] }) };
  };

  test('repairs a snippet, and refuses a repair that invents another name', async () => {
    const right = `${TOWER}\n\n${calling('getJson')}`;
    const { agent, report } = await repairing(INVENTED, [`${TOWER}\n\n${calling('fetchJson')}`, right]);
    const [first, second] = agent.seen('draft-editor');
    expect(first.stressTest).toMatchObject([{ reason: expect.stringContaining('The nearest is `getJson`') }]);
    expect(second.rejected[0]).toContain('fetchJson');
    expect(report).toMatchObject({ headline: 'Checked and repaired', answer: right, findings: [] });
  });

  test('keeps the error of a snippet that is never repaired', async () => {
    const { report } = await repairing(INVENTED, [`${INVENTED}\n\nThat is all.`]);
    expect([report.answer, alarmsOf(report)]).toEqual([undefined, ['snippet-name-missing:5']]);
  });

  test('takes out a false claim of work', async () => {
    const { report } = await repairing(`${TOWER} All tests pass.`, [TOWER], ['--transcript', 'session.jsonl']);
    expect(report).toMatchObject({ headline: 'Checked and repaired', answer: TOWER });
  });

  test('keeps the error of a wrong line that is only reworded, and takes the right one', async () => {
    const draft = `${TOWER}\n\nThe limit is at \`src/limits.ts:41\`.`;
    const reworded = await repairing(draft, [draft.replace('The limit is at', 'See')]);
    expect(alarmsOf(reworded.report)).toEqual(['missing-path:3']);
    expect(alarmsOf((await repairing(draft, [draft.replace('41', '3')])).report)).toEqual([]);
  });

  test('reports a dead link for as long as the answer has it', async () => {
    const draft = (url) => `${TOWER.slice(0, -1)} ([source](${url}/gone)).`;
    expect((await repairing(draft, [TOWER])).report).toMatchObject({ outcome: 'clean', findings: [] });
    const { url, check } = await setUp({ 'draft-editor': (packet) => ({ text: `Here it is. ${packet.draft}` }) });
    expect(alarmsOf(await check(draft(url), { flags: ['--draft'] }))).toEqual(['dead-link:1']);
  });
});

// Windows has no sandbox.
describe.skipIf(process.platform === 'win32')('--run', () => {
  async function running(code, flags = ['--run']) {
    const setting = await setUp({
      async 'snippet-runner'(packet, token) {
        const file = JSON.stringify({ path: 'try.js', content: packet.code });
        const { stdout } = await setting.project.run(['run-experiment', token, 'node try.js', '--files', file]);
        const [, source, exitCode] = /^Source: (run:\w+), exit code (\d+)/.exec(stdout);
        const quote = /^(?:TypeError.*|\/CART)$/m.exec(stdout)[0];
        const outcome = exitCode === '0' ? 'works' : 'fails';
        return { outcome, reason: `It prints ${quote}`, case: { source, quote }, whyNoTests: 'It has none.' };
      },
    });
    const report = await setting.check(`${TOWER}\n\n${fenced('js', code)}\n\n${fenced('text', '/CART')}`, { flags });
    return { report, runs: setting.cost()['snippet-runner'] };
  }

  const THROWS =
    "const { createClient } = require('fetchy');\nconst cart = null;\nconsole.log(createClient().getJson(cart.path));";
  const WORKS =
    "const { createClient } = require('fetchy');\nconsole.log(String(createClient().getJson('/cart')).toUpperCase());";

  test('a snippet whose names all exist is faulted when it throws', async () => {
    const { report, runs } = await running(THROWS);
    expect([alarmsOf(report), runs, report.experiments.length]).toEqual([['claim-contradicted:3'], 1, 1]);
  });

  test('a snippet that works is supported by its run', async () => {
    const { report } = await running(WORKS);
    expect(report).toMatchObject({ outcome: 'clean', claims: [{}, { evidence: [{ quote: '/CART' }] }] });
  });

  test('nothing is run without the flag', async () => {
    expect((await running(THROWS, [])).runs).toBeUndefined();
  });

  test.each([
    ['not-runnable', 'clean'],
    ['nonsense', 'not-fully-checked'],
  ])("when the runner's outcome is %s, the answer is %s", async (outcome, expected) => {
    const { check } = await setUp({ 'snippet-runner': () => ({ outcome, reason: 'It needs a server.' }) });
    expect((await check(calling('getJson'), { flags: ['--run'] })).outcome).toBe(expected);
  });
});
