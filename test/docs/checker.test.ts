import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDocument } from '../../scripts/documents/read.ts';
import { readNumbers, writeNumbers } from '../../scripts/features/docs/checker/numbers.ts';
import { sectionsOf } from '../../scripts/features/docs/checker/sections.ts';
import { partsOf } from '../../scripts/features/docs/checker/task.ts';
import { placesOf } from '../../scripts/features/docs/quotes.ts';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { docs, fence, flagged } from './support.ts';

const STORE = `// Passwords are hashed with argon2.
export const TIMEOUT_MS = 30_000;
export function save(password, { rounds = 12 } = {}) {
  return bcrypt(password, rounds);
}
`;
const README = `# Store

It is a joy to use. Passwords are hashed with bcrypt. A save gives up after 30 seconds.

| Option | Means |
| --- | --- |
| \`rounds\` | The cost, usually 12 |

${fence('js', "save('secret', { rounds: 4 });")}
`;
const files = { 'store.js': STORE, 'README.md': README };
const line = (number, quote) => ({ source: `store.js:${number}`, quote });
const RIGHT = [
  { parts: '1', verdict: 'no-claim', reason: 'Opinion.' },
  { parts: '2, 4-5', verdict: 'supported', evidence: [line('3-5', 'return bcrypt(password, rounds);')] },
  { parts: 3, verdict: 'supported', evidence: [line(2, 'TIMEOUT_MS = 30_000')], reason: 'That is its time limit.' },
];
const dismissAll = ({ candidates }) => ({
  results: candidates.map(({ id }) => ({ id, verdict: 'dismissed', reason: 'An example.' })),
});

/** Gives each list of results in turn, and then the last one again. */
const checker = (...tries) =>
  scriptAgent({
    'docs-checker': () => ({ results: tries.length > 1 ? tries.shift() : tries[0] }),
    'docs-confirmer': dismissAll,
    'docs-extractor': () => ({ claims: [] }),
  });
const byModel = (report) => report.claims.filter(({ decidedBy }) => decidedBy === 'model');

test('one checker answers for sentences, rows and examples, and its verdicts last while their code does', async () => {
  const project = createProject(files);
  const agent = await checker(RIGHT);
  const report = await docs(project, ...agent.flags);
  expect(report).toMatchObject({ outcome: 'clean', coverage: { sentences: 5, checked: 4, setAside: 1, open: 0 } });
  const [packet] = agent.seen('docs-checker');
  expect(packet.sections[0].text).toContain('§3 A save gives up after 30 seconds.');
  expect(packet.sections[0].text).toContain('| Option | Means |');
  expect(packet.code).toEqual([{ path: 'store.js', lines: expect.stringContaining('3 export function save') }]);
  expect(byModel(report)[1].evidence).toMatchObject([{ line: 2, quote: 'export const TIMEOUT_MS = 30_000;' }]);

  const again = await docs(project, ...agent.flags);
  expect(again).toMatchObject({ outcome: 'clean', usage: { tasks: 0 } });
  project.write({ 'report.json': JSON.stringify(again) });
  expect((await project.run(['validate', 'report.json'])).exitCode).toBe(0);
  project.write({ 'store.js': `${STORE}export const other = 1;\n` });
  await docs(project, ...agent.flags);
  expect(agent.seen('docs-checker').map(({ answerFor }) => answerFor)).toEqual(['1-5', '2-5']);
});

test.each([
  ['the document itself', [{ source: 'README.md', quote: 'hashed with bcrypt' }], 'Docs, comments and history'],
  ['another document', [{ source: 'guide.md:1', quote: 'hashed with bcrypt' }], 'Docs, comments and history'],
  ['a comment', [line(1, 'Passwords are hashed with argon2.')], 'Docs, comments and history'],
  ['a line that is not there', [line(4, 'return scrypt(password);')], 'is not in store.js'],
  ['a file outside the project', [{ source: '../secret.js', quote: 'hashed' }], 'not a text file of the project'],
  ['lines about something else', [line(2, 'TIMEOUT_MS = 30_000')], 'share no word'],
  ['nothing', [], 'needs `evidence`'],
])('a verdict that rests on %s is refused, and its sentence stays open', async (_title, evidence, problem) => {
  const project = createProject({ ...files, 'guide.md': 'They are hashed with bcrypt.\n' });
  const agent = await checker([...RIGHT, { parts: '2', verdict: 'supported', evidence }]);
  const report = await docs(project, 'README.md', ...agent.flags);
  expect(agent.seen('docs-checker')[1]).toMatchObject({ answerFor: '2', rejected: [expect.stringContaining(problem)] });
  expect(report).toMatchObject({ outcome: 'not-fully-checked', exitCode: 0, coverage: { open: 1 } });
});

test('a figure or a name that the code lacks is not supported, unless it is declared an example', async () => {
  const readme = 'The rounds of a save are 10.\n\nA save takes a password such as `hunter_two`.\n';
  const project = createProject({ ...files, 'README.md': readme });
  const all = { parts: '1-2', verdict: 'supported', evidence: [line(3, 'export function save(password')] };
  const agent = await checker([all], [{ ...all, unquoted: ['hunter_two'] }]);
  const report = await docs(project, ...agent.flags);
  const [first, second] = agent.seen('docs-checker');
  expect(first.notInCode).toEqual({ 2: ['hunter_two'] });
  expect(second.rejected).toEqual([expect.stringContaining('not show 10'), expect.stringContaining('hunter_two')]);
  expect(report.coverage).toMatchObject({ checked: 1, open: 1 });
});

test('a fault points at its words, and its correction is a fix', async () => {
  const readme = `Passwords are hashed with \`argon2\`.\n\n${fence('js', "const a = 1;\nsave('x', { salt: 4 });")}\n`;
  const project = createProject({ ...files, 'README.md': readme });
  const fault = (parts, words, correction) => ({
    ...{ parts, words, correction, verdict: 'contradicted', reason: 'The code differs.' },
    evidence: [line(4, 'bcrypt(password, rounds)')],
  });
  const agent = await checker([fault('1', 'argon2', 'bcrypt'), fault('2', 'salt: 4', '[x](https://example.org)')]);
  const report = await docs(project, ...agent.flags);
  const faults = report.findings.filter(({ rule }) => rule === 'claim-contradicted');
  expect(flagged(project, { findings: faults })).toEqual(['argon2', 'salt: 4']);
  expect(faults.map(({ line, fix }) => [line, fix?.replacement])).toEqual([
    [1, 'bcrypt'],
    [5, undefined],
  ]);
  await project.run(['fix', report.run, '--apply', '1']);
  expect(project.read('README.md')).toContain('hashed with `bcrypt`.');
});

test('an example may have several faults', async () => {
  const project = createProject({ ...files, 'README.md': fence('text', 'cipher = argon2\nrounds = 10') });
  const fault = { parts: '1', verdict: 'contradicted', reason: 'It differs.', evidence: [line('3-4', 'rounds = 12')] };
  const agent = await checker(['argon2', '10'].map((words) => ({ ...fault, words })));
  expect(flagged(project, await docs(project, ...agent.flags))).toEqual(['argon2', '10']);
});

test('a fault that only a test shows is a warning', async () => {
  const project = createProject({ 'test/a.test.js': 'const retries = 5;\n', 'README.md': 'It retries twice.\n' });
  const evidence = [{ source: 'test/a.test.js:1', quote: 'const retries = 5;' }];
  const agent = await checker([{ parts: '1', verdict: 'contradicted', words: 'twice', reason: 'Five.', evidence }]);
  expect(flagged(project, await docs(project, ...agent.flags))).toEqual(['twice (warning)']);
});

test('a sentence that code has faulted is never supported, nor faulted twice', async () => {
  const readme = 'The [save](gone.js) hashes a password.\n\nThe [hash](lost.js) is bcrypt.\n';
  const project = createProject({ ...files, 'README.md': readme });
  const evidence = [line(4, 'bcrypt(password, rounds)')];
  const agent = await checker([
    { parts: '1', verdict: 'supported', evidence },
    { parts: '2', verdict: 'contradicted', words: 'lost.js', reason: 'It is in store.js.', evidence },
  ]);
  const report = await docs(project, ...agent.flags);
  expect(Object.keys(agent.seen('docs-checker')[0].codeFound)).toEqual(['1', '2']);
  expect(report.findings.map(({ rule }) => rule)).toEqual(['missing-path', 'missing-path']);
  expect(report).toMatchObject({ summary: { supported: 0 }, coverage: { checked: 2 } });
});

test('a statement about the outside world goes on to the extractor, unless the mode is internal', async () => {
  const project = createProject({ ...files, 'README.md': 'It is quick. Bcrypt dates from 1999.\n' });
  const agent = await checker([
    { parts: '1', verdict: 'no-claim', reason: 'Opinion.' },
    { parts: '2', verdict: 'external', reason: 'History of bcrypt.' },
  ]);
  expect((await docs(project, '--mode', 'internal', ...agent.flags)).coverage).toMatchObject({ setAside: 2 });
  expect(agent.seen('docs-extractor')).toEqual([]);
  await docs(project, ...agent.flags);
  expect(agent.seen('docs-extractor')).toMatchObject([{ text: 'Bcrypt dates from 1999.' }]);
});

test('--depth, --clarity and --glossary reach the checker', async () => {
  const project = createProject({ ...files, 'CLAUDE.md': '# Notes\n' });
  const flaw = { kind: 'ambiguous', reason: 'Joy is vague.' };
  const agent = await checker([{ ...RIGHT[0], flaw }, ...RIGHT.slice(1)]);
  const report = await docs(project, 'README.md', '--depth', 'trace', '--clarity', '--glossary', ...agent.flags);
  expect(agent.seen('docs-checker')).toMatchObject([{ trace: true, clarity: true }]);
  expect(report.findings.map(({ rule }) => rule)).toEqual(['glossary-offer', 'unclear-claim']);
  expect(report.findings[0].fix.replacement).toContain('- Passwords are hashed with bcrypt. (`store.js`)');
  expect(report.findings[0].fix.replacement).not.toContain('secret');
  expect(report.details).toMatchObject({ grade: 'A', depths: { [byModel(report)[1].id]: 'trace' } });
});

test('with a program that knows only the released roles, true docs are clean and false ones are not', async () => {
  const claim = { quote: 'hashed with bcrypt', text: 'Passwords are hashed with bcrypt.', expected: 'bcrypt' };
  for (const [verdict, outcome] of [
    ['supported', 'clean'],
    ['contradicted', 'needs-fixes'],
  ]) {
    const agent = await scriptAgent({
      'docs-extractor': () => ({ claims: [{ ...claim, question: 'How does the code store a password?' }] }),
      'code-verifier': () => ({ answer: 'bcrypt', evidence: [line(4, 'return bcrypt(password, rounds);')] }),
      maintainer: ({ claims }) => ({ answer: '', results: [{ claim: claims[0].id, verdict, reason: 'So it reads.' }] }),
    });
    const report = await docs(createProject(files), ...agent.flags);
    expect(report).toMatchObject({ outcome, coverage: { sentences: 5, checked: 1, open: 0 } });
  }
});

test('an agent that answers nothing, or no agent, gives no all-clear and keeps the exit code', async () => {
  const project = createProject({ ...files, 'README.md': `${README}\nSee [it](store.js).\n` });
  const agent = await scriptAgent({});
  for (const flags of [[], agent.flags]) {
    const { outcome, exitCode, coverage } = await docs(project, ...flags);
    expect([outcome, exitCode, coverage.open]).toEqual(['not-fully-checked', 0, coverage.sentences]);
  }
});

test('a comment is read with the code that follows it, and is no evidence for itself', async () => {
  const project = createProject(files);
  const fault = { parts: '1', verdict: 'contradicted', words: 'argon2', reason: 'It is bcrypt.' };
  const agent = await checker(
    [{ parts: '1', verdict: 'supported', evidence: [line(1, 'hashed with argon2')] }],
    [{ ...fault, evidence: [line(4, 'return bcrypt')] }],
  );
  expect(flagged(project, await docs(project, 'store.js', ...agent.flags))).toEqual(['argon2']);
  expect(agent.seen('docs-checker')[0].sections[0].text).toContain('return bcrypt(password, rounds);');
});

test('every sentence of any document lies in one part, which is shown as it is written', () => {
  const pieces = [
    '# A `b`',
    'One. Two §3.',
    '- item',
    '| a | b |\n|-|-|\n| c | d |',
    '```\ncode\n```',
    '> said',
    'x '.repeat(900),
  ];
  const documents = fc.array(fc.tuple(fc.constantFrom(...pieces), fc.constantFrom('\n', '\n\n', '\r\n\r\n')), {
    maxLength: 30,
  });
  fc.assert(
    fc.property(documents, (parts) => {
      const document = parseDocument(parts.flat().join(''), 'a.md', 'markdown');
      const own = partsOf(sectionsOf({ document, concerns: () => true }));
      for (const { span, written } of own) expect(written).toBe(document.text.slice(span.start, span.end));
      for (const { span } of document.sentences)
        expect(own.filter((part) => part.span.start <= span.start && span.end <= part.span.end)).toHaveLength(1);
    }),
    { seed: 1 },
  );
});

test('lists of numbers are read as they are written', () => {
  const numbers = fc
    .uniqueArray(fc.integer({ min: 1, max: 40 }), { minLength: 1 })
    .map((own) => own.sort((a, b) => a - b));
  fc.assert(
    fc.property(numbers, (own) => void expect(readNumbers(writeNumbers(own))).toEqual(own)),
    { seed: 1 },
  );
  expect(['', 'all', '5-3', '1-99999'].map(readNumbers)).toEqual([undefined, undefined, undefined, undefined]);
});

test('a quote is found whatever its spaces, and never with other characters', () => {
  const code = fc.array(fc.constantFrom('a', 'bc', '(', '*', '\\', '.', '[', '$', '-', 'é'), { minLength: 1 });
  fc.assert(
    fc.property(code, (tokens) => {
      expect(placesOf(tokens.join(' '), `; ${tokens.join('\n  ')} ;`)).not.toEqual([]);
      expect(placesOf(`${tokens.join(' ')} +`, `; ${tokens.join(' ')} - ;`)).toEqual([]);
    }),
    { seed: 1 },
  );
  expect(['retries = 3', 'safe'].map((quote) => placesOf(quote, 'retries = 30; unsafe'))).toEqual([[], []]);
});
