import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { show } from '../../scripts/evidence/calc/value.ts';
import { readConstant } from '../../scripts/features/prove/proof/constants.ts';
import { scriptAgent } from '../support/agent.ts';
import { createProject, packageRoot } from '../support/project.ts';
import { serve } from '../support/server.ts';
import { counterEvidence, messages } from './support.ts';

const RETRY = 'const FIRST_WAIT_MS = 500;\nawait sleep(FIRST_WAIT_MS * 2 ** (retry - 1));\n';
const FILES = {
  'src/retry.ts': RETRY,
  'config/app.json': '{}',
  'notes.md': 'The wait doubles with each retry.',
  '.env': 'FIRST_WAIT_MS = 500',
  '.gitignore': 'node_modules/\n',
  'node_modules/queue/package.json': '{"version": "2.0.2"}',
  'node_modules/queue/index.js': 'exports.LIMIT = 30_000;\n',
};
const CLAIM = 'FIRST_WAIT_MS is 500.';
const constant = {
  reading: CLAIM,
  facts: [{ id: 'first', source: 'src/retry.ts', quote: 'FIRST_WAIT_MS = 500' }],
  counterEvidence,
  holds: 'first == 500',
};
const elsewhere = () => ({ reading: 'Not here.', open: 'It is elsewhere.', elsewhere: true });

async function prove(claim, roles) {
  const [project, agent] = [createProject(FILES), await scriptAgent(roles)];
  const run = (...flags) => project.json(['prove', claim, '--allow-private', ...flags, ...agent.flags]);
  const replay = (...flags) => project.json(['replay', 'proofs/it', '--offline', ...flags]);
  return { project, agent, run, replay, report: await run('--out', 'proofs/it') };
}

test('the pattern for code holds, and its replay reads the repository', async () => {
  const [, yaml] = /```yaml\n(.*?)```/s.exec(readFileSync(join(packageRoot, 'references', 'code-proofs.md'), 'utf8'));
  const { project, report, replay } = await prove('Five retries in retry.ts wait under 20 seconds in all.', {
    'code-prover': () => parse(yaml),
  });
  expect(report).toMatchObject({ exitCode: 0, details: { verdict: 'supported', values: { total: '15500 ms' } } });
  expect(await replay()).toMatchObject({ exitCode: 0, findings: [] });

  project.write({ 'config/app.json': '{"FIRST_WAIT_MS": 9}' });
  expect(messages(await replay(), 'proof-not-absent')).toEqual([expect.stringContaining('config/app.json:1')]);
});

test('a replay fails when the constant changes, and reads the copy only away from its project', async () => {
  const { project, replay } = await prove(CLAIM, { 'code-prover': () => constant });
  project.write({ 'src/retry.ts': `// Moved down.\n${RETRY}` });
  expect(await replay()).toMatchObject({ exitCode: 0, headline: 'Proved, as recorded' });
  project.write({ 'src/retry.ts': RETRY.replace('500', '5000') });
  expect(await replay()).toMatchObject({ exitCode: 1, headline: 'The replay failed' });
  rmSync(project.path('src/retry.ts'));
  expect(await replay()).toMatchObject({ exitCode: 3, details: { unverified: ['first'] } });
  const stranger = await createProject().json(['replay', project.path('proofs/it'), '--offline']);
  expect(stranger.headline).toBe('Proved, as recorded');
  expect(messages(stranger, 'proof-changed')).toEqual([expect.stringContaining('saved copy was read')]);
});

test('a dependency is cited at its version', async () => {
  const facts = [{ id: 'limit', source: 'node_modules/queue/index.js', quote: 'exports.LIMIT = 30_000;' }];
  const { project, report, replay } = await prove('The installed queue has a limit of 30,000.', {
    'code-prover': () => ({ ...constant, facts, holds: 'limit == 30000' }),
  });
  expect(report.headline).toBe('Proved');
  expect(project.read('proofs/it/audit.md')).toContain('queue 2.0.2');
  project.write({ 'node_modules/queue/package.json': '{"version": "3.0.0"}' });
  expect(messages(await replay(), 'proof-changed')).toEqual([expect.stringContaining('queue 3.0.0 is installed')]);
});

test("a search of the whole project does not find the proof's own words", async () => {
  const facts = [{ id: 'none', searches: [{ source: '.', terms: ['eval('] }] }];
  const { report, replay } = await prove('This repository never calls eval.', {
    'code-prover': () => ({ reading: 'No file calls eval.', facts, counterEvidence, absent: ['none'] }),
  });
  expect(report.details.verdict).toBe('supported');
  expect(await replay()).toMatchObject({ exitCode: 0, details: { verdict: 'supported' } });
});

test('the prover that reads files gets no address requested, and no secret read', async () => {
  let requests = 0;
  const { url } = await serve({ '*': (_request, response) => response.end(`${++requests}`) });
  const citing = (source) => ({ ...constant, facts: [{ ...constant.facts[0], source }] });
  const { agent, report } = await prove(CLAIM, {
    'code-prover': ({ rejected }) => citing(rejected ? '.env' : `${url}/500`),
  });
  expect(agent.packets[1].rejected).toEqual([expect.stringContaining('only files of the project')]);
  expect([requests, report.details.unverified]).toEqual([0, ['first']]);
});

test('each prover can pass the claim to the other', async () => {
  const toCode = await prove('The first wait is 500.', { prover: elsewhere, 'code-prover': () => constant });
  expect([toCode.report.headline, toCode.agent.packets.map(({ role }) => role)]).toEqual([
    'Proved',
    ['prover', 'code-prover'],
  ]);
  const nowhere = await prove(CLAIM, { prover: elsewhere, 'code-prover': elsewhere });
  expect(nowhere.agent.packets.map(({ role }) => role)).toEqual(['code-prover', 'prover']);
  expect(nowhere.report.details.verdict).toBe('undetermined');
});

test('a program that knows only the prover may cite a file, and hears nothing of its text', async () => {
  expect((await prove(CLAIM, { prover: () => constant })).report.headline).toBe('Proved');
  const guess = { ...constant, facts: [{ ...constant.facts[0], quote: 'const FIRST_WAIT_MS = 400' }] };
  const { agent, report } = await prove(CLAIM, { prover: () => guess });
  expect([agent.seen('prover').length, report.details.verdict]).toEqual([1, 'undetermined']);
});

test.each([
  [
    'prose as its one source',
    { facts: [{ id: 'a', source: 'notes.md', quote: FILES['notes.md'] }], statedBy: ['a'], oneSourceBecause: 'Mine.' },
    'proof-ungrounded',
  ],
  [
    'a quote of a search',
    { facts: [{ id: 'a', source: 'search:wait 2 in src', quote: 'wait 2' }], holds: 'a > 0' },
    'proof-malformed',
  ],
  [
    'a range that the claim does not end',
    { facts: constant.facts, holds: 'sum(first * k for k in range(1, 7)) > 0' },
    'proof-typed-value',
  ],
  ['a typed amount', { facts: constant.facts, holds: 'first * 1 ms + 1 s > 0' }, 'proof-typed-value'],
])('a proof with %s is refused', async (_, parts, rule) => {
  const claim = 'The wait doubles with each retry.';
  const project = createProject({
    ...FILES,
    'my.yaml': stringify({ claim, reading: claim, counterEvidence, ...parts }),
  });
  expect(messages(await project.json(['replay', 'my.yaml', '--offline']), rule)).toHaveLength(1);
});

test.each([
  ['if (tries >= 5) return;', '5'],
  ['const PORT = 0x1F90;', '8080'],
  ['const MAX: u32 = 10_000u32;', '10000'],
  ['offset = -3  # was 4', '-3'],
  ['const sha256 = () => 1e3;', '1000'],
  ['const share = .5;', '0.5'],
  ['for i in 0..10 {', '10', '10'],
  ['const steps = [100,200];', '200', '200'],
  ['const wait = "30 seconds";', '30 s'],
])('%s holds %s', (line, value, pick?) => {
  expect(show(readConstant(line, { start: 0, end: line.length }, { id: 'a', pick }).value)).toBe(value);
});
