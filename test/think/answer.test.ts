import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readSentences } from '../../scripts/features/think/answer/sentences.ts';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { claim, FACT, honestRoles } from './script.ts';

const SAID = 'The tower was completed in 1889.';
const atom = (id, ...dependsOn) => ({ id, question: `Question ${id}?`, dependsOn });
const twoLevels = { 'graph-generator': () => ({ atoms: [atom('A'), atom('B'), atom('FINAL', 'A', 'B')] }) };

async function think(roles, { flags = [], files = {}, question = 'When was the tower done?' } = {}) {
  const [project, agent] = [createProject(files), await scriptAgent({ ...(await honestRoles()), ...roles })];
  const report = await project.json(['think', question, '--allow-private', ...agent.flags, ...flags]);
  return { project, agent, report };
}

/** The roles that each round of `next` lists. */
async function roundsOf(more) {
  const [project, roles] = [createProject(), { ...(await honestRoles()), ...more }];
  const rounds = [];
  let next = await project.json(['think', 'When was the tower done?', '--allow-private', '--delegate', '--no-cache']);
  while (!next.done) {
    rounds.push([...new Set(next.tasks.map(({ role }) => role))].sort());
    for (const { token, role } of next.tasks) {
      const answer = roles[role](await project.json(['task', token]));
      await project.run(['submit', token], { input: JSON.stringify(answer) });
    }
    next = await project.json(['next', next.run]);
  }
  return { rounds, report: await project.json(['report', next.run]) };
}

/** A maintainer that supports every claim, and gives this account of the final answer. */
const accounting =
  (...sentences) =>
  ({ draft, claims }) => ({
    answer: draft,
    results: claims.map(({ id }) => ({ claim: id, verdict: 'supported' })),
    sentences: sentences.map(([text, kind, ...ids]) => ({ text, kind, claims: ids })),
  });
const drafting = (answer) => () => ({ answer, claims: [claim(1889)] });

describe("the marker speaks for the final answer's sentences", () => {
  const added = 'Pass `--rivets` to cut the work by 40%.';

  test('a final answer that adds an option and a figure, and lists no claims, is not verified', async () => {
    const { report } = await think({
      ...twoLevels,
      'claim-generator': ({ solved }) => (solved ? { answer: `${SAID} ${added}`, claims: [] } : drafting(SAID)()),
    });
    expect(report.coverage).toEqual({ sentences: 2, checked: 1, setAside: 0, open: 1 });
    expect(report).toMatchObject({ outcome: 'not-fully-checked', details: { marker: 'needs external verification' } });
    expect(report.headline).toContain('1 sentence is not verified');
  });

  test.each([
    ['a name that no evidence has', added, ['fact', 'c1'], 'rivets'],
    ['a figure that no evidence has', 'It is 412 metres high.', ['fact', 'c1'], '412'],
    ['a figure, called judgement', 'Its 412 metres are too many.', ['judgement', 'c1'], '412'],
    ['a figure, called no claim', 'It is 412 metres high.', ['no-claim'], '412'],
    ['no claim to rest on', 'It is made of iron.', ['fact'], 'rests on no claim'],
    ['a claim that does not exist', 'It is made of iron.', ['fact', 'c9'], 'no claim "c9"'],
    ['no entry', 'It is made of iron.', undefined, 'No entry'],
  ])('a sentence with %s goes back once, and then stays open', async (_name, sentence, entry, reason) => {
    const { agent, report } = await think({
      'claim-generator': drafting(`${SAID} ${sentence}`),
      maintainer: accounting([SAID, 'fact', 'c1'], ...(entry ? [[sentence, ...entry]] : [])),
    });
    expect(agent.seen('maintainer').map(({ rejected }) => rejected?.join())).toEqual([
      undefined,
      expect.stringContaining(reason),
    ]);
    expect(report.coverage).toMatchObject({ checked: 1, open: 1 });
    expect(report.details.marker).not.toBe('verified');
  });

  test('a sentence that denies its claim is not tied to it by its words', async () => {
    const { report } = await think({ 'claim-generator': drafting('The tower was not completed in 1889.') });
    expect(report.coverage).toMatchObject({ open: 1 });
  });

  test('a recommendation is marked as judgement, beside the evidence and the steps', async () => {
    const advice = 'So visit the **older** bridge first.';
    const { project, report } = await think({
      'claim-generator': drafting(`In short:\n\n- ${SAID}\n- ${advice}`),
      maintainer: accounting(['In short:', 'no-claim'], [`- ${SAID}`, 'fact', 'c1'], [advice, 'judgement', 'c1']),
    });
    expect(report.coverage).toEqual({ sentences: 3, checked: 1, setAside: 2, open: 0 });
    const { stdout } = await project.run(['report', report.run]);
    expect(stdout).toContain('Verified facts, with a judgement');
    expect(stdout).toMatch(/Judgement.*\n {2}- So visit the older bridge first\./);
    expect(stdout).toMatch(new RegExp(`Key evidence\n.*/tower has "${FACT}"`));
    expect(stdout).toMatch(/Steps\n {2}- FINAL \(high, 0\.8\).*changed nothing/);
  });

  test('a judgement is open while a fact that decides it is', async () => {
    const { report } = await think({
      'claim-generator': drafting('Visit it.'),
      maintainer: (packet) => ({
        ...accounting(['Visit it.', 'judgement', 'c1'])(packet),
        results: [{ claim: 'c1', verdict: 'unverifiable' }],
      }),
    });
    expect(report).toMatchObject({ coverage: { open: 1 }, details: { marker: 'uncertain' } });
  });

  test('however the entries group the sentences, each sentence is read once and a dropped one is open', () => {
    const words = ['iron', 'tower', 'river', 'stone', 'north', 'gate', 'bell', 'road'];
    const sentence = fc.shuffledSubarray(words, { minLength: 4, maxLength: 4 }).map((four) => `The ${four.join(' ')}.`);
    const grounds = { facts: [{ id: 'c1', text: '', standing: 'supported', found: [] }], question: '', code: [] };
    fc.assert(
      fc.property(fc.uniqueArray(sentence, { minLength: 2, maxLength: 6 }), fc.nat(5), (sentences, cut) => {
        const quoted = sentences.slice(1);
        const entries = [quoted.slice(0, cut), quoted.slice(cut)].map((group) => ({
          text: group.join(' '),
          kind: 'fact',
          claims: ['c1'],
        }));
        const kinds = readSentences(sentences.join(' '), entries, grounds).map(({ kind }) => kind);
        expect(kinds).toEqual(['unverified', ...quoted.map(() => 'fact')]);
      }),
      { seed: 20_262, numRuns: 100 },
    );
  });
});

describe("the answer's code", () => {
  const files = {
    'package.json': '{"dependencies": {"clock": "1.0.0"}}',
    'node_modules/clock/package.json':
      '{"name": "clock", "version": "1.0.0", "types": "index.d.ts", "main": "index.js"}',
    'node_modules/clock/index.d.ts': 'export declare class Clock {\n  start(): void;\n}\n',
    'node_modules/clock/index.js': 'exports.Clock = class { start() {} };\n',
  };
  const using = (method) => `${SAID}\n\n\`\`\`js\nimport { Clock } from 'clock';\nnew Clock().${method}();\n\`\`\``;

  test('an invented method goes back to the drafter, and is an error if it stays', async () => {
    const { agent, report } = await think({ 'claim-generator': drafting(using('restart')) }, { files });
    expect(agent.seen('claim-generator')[1].rejected.join()).toMatch(/restart.*start/);
    expect(report).toMatchObject({ exitCode: 1, details: { marker: 'uncertain' } });
  });

  test('an invented method is faulted even where the evidence has the same lines', async () => {
    const code = "import { Clock } from 'clock';\nnew Clock().restart();";
    const { report } = await think(
      {
        'claim-generator': () => ({ answer: using('restart'), claims: [claim(1889, { scope: 'code' })] }),
        'code-verifier': () => ({ answer: '1889', evidence: [{ source: 'old.js', quote: `${code}\n// ${FACT}` }] }),
      },
      { files: { ...files, 'old.js': `${code}\n// ${FACT}\n` } },
    );
    expect(report).toMatchObject({ exitCode: 1, summary: { supported: 1 }, details: { marker: 'uncertain' } });
  });

  test('code that was not run is never verified', async () => {
    const { report } = await think({ 'claim-generator': drafting(using('start')) }, { files });
    expect(report).toMatchObject({ coverage: { checked: 2, open: 0 }, details: { marker: 'high confidence' } });
    expect(report.notes.join()).toContain('--run');
  });
});

describe('where no source can exist', () => {
  const question =
    'Ann says "we are both knaves". Ben says nothing. Knights never lie, and knaves always do. Who is what?';
  const puzzle = (agreement, derivation = {}) => ({
    'claim-generator': () => ({
      answer: 'Ben is the knight.',
      claims: [{ text: 'Ben is the knight.', question: 'Who tells the truth?', expected: 'Ben', scope: 'reasoning' }],
    }),
    deriver: () => ({ working: 'A knight cannot say it, so it is false.', answer: 'Ben', ...derivation }),
    maintainer: (packet) => ({
      ...accounting(['Ben is the knight.', 'fact', 'c1'])(packet),
      derived: [{ claim: 'c1', agreement }],
    }),
  });

  test('two blind derivations that agree are reported as that, between unverified and verified', async () => {
    const { agent, report } = await think(puzzle('same'), { question });
    expect(report.headline).toBe('Independent derivations agree (confidence 0.6)');
    expect(report).toMatchObject({ exitCode: 0, details: { marker: 'needs external verification', derived: true } });
    expect(agent.seen('deriver')).toMatchObject([{ problem: question }, { problem: question }]);
    expect(JSON.stringify(agent.seen('deriver'))).not.toContain('is the knight');
  });

  test.each([
    ['differ', puzzle('mixed')],
    ['rest on what the models remember', puzzle('same', { needsSource: true })],
  ])('derivations that %s count for nothing', async (_name, roles) => {
    expect((await think(roles, { question })).report.details).toMatchObject({ confidence: { score: 0 } });
  });
});

describe('rounds', () => {
  test('a simple question takes four', async () => {
    const { rounds, report } = await roundsOf({});
    expect(rounds).toEqual([['graph-generator'], ['claim-generator'], ['verifier'], ['maintainer']]);
    expect(report.details.marker).toBe('verified');
  });

  test.each([1889, 1887])('a two-level graph takes six, when its first drafts say %i', async (year) => {
    const own = claim(1889, { question: 'In which year did work on the tower end?' });
    const { rounds, report } = await roundsOf({
      ...twoLevels,
      'claim-generator': ({ solved }) =>
        solved ? { answer: SAID, claims: [own] } : { answer: `In ${year}.`, claims: [claim(year)] },
    });
    expect(rounds.slice(3)).toEqual([['claim-generator', 'maintainer'], ['verifier'], ['maintainer']]);
    expect(report.answer).toBe(SAID);
  });

  test('the graph-maintainer is called when an answer changes what must be asked', async () => {
    const { maintainer } = await honestRoles();
    const { agent } = await think({
      ...twoLevels,
      maintainer: (packet) => ({ ...maintainer(packet), reframes: packet.question === 'Question A?' }),
    });
    expect(agent.seen('graph-maintainer')).toHaveLength(1);
    expect(agent.seen('claim-generator').at(-1).question).toMatch(/^Given In 1889/);
  });

  test('and when a middle atom was asked on the strength of a refuted claim', async () => {
    const { agent } = await think({
      'graph-generator': () => ({ atoms: [atom('A'), atom('B', 'A'), atom('FINAL', 'B')] }),
      'claim-generator': ({ question }) =>
        question === 'Question A?' ? { answer: 'In 1887.', claims: [claim(1887)] } : drafting(SAID)(),
    });
    expect(agent.seen('graph-maintainer')).toMatchObject([{ atoms: [{ id: 'B' }] }]);
  });

  test('a retry gets a fresh verifier', async () => {
    const { verifier } = await honestRoles();
    const answers = [{ answer: 'I found nothing.', evidence: [] }, verifier()];
    const { report } = await think({ verifier: () => answers.shift() }, { flags: ['--rigor', 'thorough'] });
    expect(report).toMatchObject({ atoms: [{ attempts: 2 }], details: { marker: 'verified' } });
  });
});
