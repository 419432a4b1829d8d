import { expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { alarmsOf, checking, readBySection, shownOf, verdictsOf } from '../support/sections.ts';

const BODY = `# Harbour

In short, the bridge dates from 1932. We like it.

## Detail

The bridge opened in 1932. Its deck is steel [1].

| Boat | Seats |
| --- | --- |
| Ferry | 240 [2] |

[1]: bridge.txt
[2]: ferry.txt
`;
const FILES = {
  'a.md': BODY,
  'bridge.txt': 'The bridge opened in 1932.\nIts deck is steel.',
  'ferry.txt': 'The Ferry has 240 seats.',
};
const REPEATS = { 'In short': { verdict: 'supported', from: ['bridge opened'] } };

test('one checker reads a small document in one wave, and every sentence is accounted for', async () => {
  const { report, agent, project } = await readBySection(FILES, REPEATS);
  expect(agent.packets.map(({ role }) => role)).toEqual(['section-checker']);
  expect(agent.packets[0].document.text).toMatch(
    /## Detail\s+t3: The bridge opened in 1932\.\nt4: Its deck is steel\.\t\[1\]/,
  );
  expect(report).toMatchObject({
    headline: 'Safe to publish',
    coverage: { sentences: 5, checked: 4, setAside: 1, open: 0 },
  });
  expect(report.claims.map(({ category }) => category)).toEqual(['repeated', 'covered', 'cited', 'cited']);
  expect(report.claims[0].evidence).toEqual(report.claims[1].evidence);
  const { stdout } = await project.run(['report', '--full']);
  expect(stdout.split('\n')[0]).toContain('5 sentences: 4 checked, 1 set aside, 0 open.');
  expect(stdout).toMatch(/a\.md:3 +We like it\. +Opinion\./);
});

test('a sentence that repeats another holds only while that one does', async () => {
  const wrong = { ...FILES, 'bridge.txt': 'The bridge opened in 1923.\nIts deck is steel.' };
  const faulted = {
    verdict: 'contradicted',
    quotes: ['The bridge opened in 1923.'],
    reason: 'No.',
    correction: 'The bridge opened in 1923.',
  };
  const { report } = await readBySection(wrong, { ...REPEATS, 'bridge opened': faulted });
  expect(alarmsOf(report)).toEqual(expect.arrayContaining(['rests-on-fault:3', 'claim-contradicted:7']));
  expect(verdictsOf(report)[0]).toBe('skipped');

  const { project, agent, again } = await readBySection(FILES, REPEATS);
  project.write({ 'a.md': BODY.replace('opened in 1932', 'opened long ago') });
  await again();
  expect(agent.packets[1].sentences.map(({ text }) => text)).toContain('In short, the bridge dates from 1932.');
});

test('sentences that only repeat each other are not supported', async () => {
  const { report } = await readBySection(
    { ...FILES, 'a.md': `Otters built it.\n\nIt was built by otters.\n\n${BODY}` },
    {
      'Otters built': { verdict: 'supported', from: ['by otters'] },
      'by otters': { verdict: 'supported', from: ['Otters built'] },
    },
  );
  expect(verdictsOf(report).slice(0, 2)).toEqual(['skipped', 'skipped']);
});

test.each([
  [
    'the words of the document',
    { verdict: 'supported', quotes: ['In short, the bridge dates from 1932.'] },
    /is not in|none of the sources/,
  ],
  ['only another sentence', { verdict: 'supported', from: ['In short'] }, /needs a quote/],
  ['an id that is none', { verdict: 'contradicted', from: ['t99'], reason: 'No.' }, /"t99" is none/],
  ['no reason', { verdict: 'no-claim' }, /needs a reason/],
  [
    'its own source as the wrong one',
    { verdict: 'wrong-source', quotes: ['Its deck is steel.'], reason: 'No.' },
    /not from another/,
  ],
  ['nothing', null, /there is none/],
])('a result with %s is refused, and a fact-checker takes that sentence over', async (_name, result, problem) => {
  const { agent, report } = await readBySection(FILES, { ...REPEATS, deck: result });
  const retry = agent.seen('section-checker')[1];
  expect(retry.rejected).toEqual([expect.stringMatching(problem)]);
  expect([retry.sentences.length, retry.sources.length]).toEqual([1, 1]);
  expect(agent.seen('fact-checker').flatMap(({ claims }) => claims.map(({ text }) => text))).toEqual([
    'Its deck is steel.',
  ]);
  expect(agent.seen('claims-auditor')).toEqual([]);
  expect(report).toMatchObject({ outcome: 'clean', notes: [expect.stringContaining('left 1 sentence')] });
});

test('an uncited sentence that no agent reads stays open', async () => {
  const { report } = await readBySection(
    FILES,
    { ...REPEATS, 'We like': null },
    { roles: { 'claims-auditor': () => '' } },
  );
  expect(report).toMatchObject({ outcome: 'not-fully-checked', coverage: { open: 1 } });
  expect(report.panels[0]).toMatchObject({ title: 'Open sentences', detail: false });
});

test('a program that does not know the role is asked for it in one run, at no cost to --max-tasks', async () => {
  const [project, agent] = [createProject(FILES), await scriptAgent({})];
  const run = () => project.json(['refs', 'a.md', '--max-tasks', '4', ...agent.flags]);
  expect(await run()).toMatchObject({ outcome: 'clean', notes: [], usage: { tasks: 4 }, coverage: { open: 0 } });
  agent.packets.length = 0;
  expect(await run()).toMatchObject({ outcome: 'clean', usage: { tasks: 0 } });
  expect(agent.packets).toEqual([]);
});

test('--by-source asks no section checker, and keeps the same ledger', async () => {
  const { agent, report } = await readBySection(FILES, {}, { args: ['refs', 'a.md', '--by-source'] });
  expect(agent.seen('section-checker')).toEqual([]);
  expect(report).toMatchObject({ outcome: 'clean', coverage: { sentences: 5, checked: 3, setAside: 2, open: 0 } });
});

test('what an unread source might hold is unverifiable, not unsupported', async () => {
  const files = {
    ...FILES,
    'a.md': 'The deck is steel and painted [1][2].\n\n[1]: bridge.txt\n[2]: https://example.org/paint\n',
  };
  const { report } = await readBySection(
    files,
    { deck: { verdict: 'unsupported', reason: 'No paint.' } },
    { args: ['refs', 'a.md', '--offline'] },
  );
  expect([report.outcome, ...verdictsOf(report)]).toEqual(['not-fully-checked', 'unverifiable']);
});

test('with --changed, an edited summary is read beside the whole document', async () => {
  const project = createProject(FILES);
  for (const args of [
    ['init', '-b', 'main'],
    ['add', '.'],
    ['commit', '-m', 'First'],
  ])
    project.git(...args);
  project.write({ 'a.md': BODY.replace('We like it.', 'Its deck is timber.') });
  const agent = await scriptAgent({
    'section-checker': checking({ timber: { verdict: 'contradicted', from: ['is steel'], reason: 'Steel.' } }),
  });
  const report = await project.json(['refs', 'a.md', '--changed', 'main', ...agent.flags]);
  expect(agent.packets[0].sentences).toHaveLength(1);
  expect(alarmsOf(report)).toEqual(['self-contradiction:3']);
});

function reportOf(claims, sources) {
  const fact = (at) =>
    `Station ${at} on the northern line handled ${1000 + at} parcels in its first week of regular service`;
  const numbers = (count) => Array.from({ length: count }, (_, at) => at);
  const paragraphs = numbers(claims).map(
    (at) => `${fact(at)} [${(at % sources) + 1}].${at % 4 === 3 ? '\n\nThat seems fair to us.\n\n' : ' '}`,
  );
  const filler = numbers(300)
    .map((at) => `Depot note ${at} says that the yard was swept.`)
    .join('\n');
  const texts = numbers(sources).map((source) => [
    `s${source}.txt`,
    `${numbers(claims)
      .filter((at) => at % sources === source)
      .map((at) => `${fact(at)}.`)
      .join('\n')}\n${filler}`,
  ]);
  const list = numbers(sources).map((at) => `[${at + 1}]: s${at}.txt`);
  return { 'a.md': `${paragraphs.join('')}\n\n${list.join('\n')}\n`, ...Object.fromEntries(texts) };
}

test.each([
  [50, 10, 4],
  [200, 100, 20],
])(
  '%i claims on %i sources take at most %i agents, and no packet has a passage twice',
  async (claims, sources, most) => {
    const supporting = (packet) => ({
      sentences: packet.sentences.map(({ id, text, cites }) =>
        cites ? { id, verdict: 'supported', quotes: [text] } : { id, verdict: 'no-claim', reason: 'Opinion.' },
      ),
    });
    const { agent, report } = await readBySection(
      reportOf(claims, sources),
      {},
      { roles: { 'section-checker': supporting } },
    );
    expect(report).toMatchObject({ outcome: 'clean', summary: { supported: claims } });
    expect(agent.packets.length).toBeLessThanOrEqual(most);
    for (const packet of agent.packets) {
      expect(JSON.stringify(packet).length).toBeLessThan(120_000);
      for (const lines of packet.sources.map((source) => shownOf(source).split('\n')))
        expect(new Set(lines).size).toBe(lines.length);
    }
  },
);

test("a checker's tools reach every source and the document, and nothing else", async () => {
  const project = createProject({ ...reportOf(60, 60), 'secret.txt': 'Private.' });
  const [{ token }] = (await project.json(['refs', 'a.md', '--delegate'])).tasks;
  const { document, sources } = await project.json(['task', token]);
  expect(sources.map(({ location }) => location)).not.toContain('s59.txt');
  expect((await project.run(['search-source', token, 'Station 59 handled 1059 parcels'])).stdout).toContain('s59.txt');
  expect((await project.run(['read-source', token, document.id])).stdout).toContain('t1: Station 0');
  for (const place of ['secret.txt', 'https://example.org/'])
    expect((await project.run(['read-source', token, place])).exitCode).toBe(2);
});

test('check --source reads by section too, with the kinds of fault and no limit of 25', async () => {
  const facts = Array.from({ length: 27 }, (_, at) => `Gate ${at + 100} was painted.`);
  const files = { 'a.md': `Sure, here you go!\n\n${facts.join(' ')} The mayor resigned.`, 'one.txt': facts.join('\n') };
  const results = {
    ...Object.fromEntries(facts.map((fact) => [fact, { verdict: 'supported', quotes: [fact] }])),
    mayor: { verdict: 'unsupported', reason: 'No mayor.' },
  };
  const { report, agent } = await readBySection(files, results, { args: ['check', 'a.md', '--source', 'one.txt'] });
  expect(agent.packets.map(({ role }) => role)).toEqual(['section-checker', 'section-checker']);
  expect(report.coverage).toEqual({ sentences: 29, checked: 28, setAside: 1, open: 0 });
  expect(report.findings).toMatchObject([{ severity: 'error', message: 'Fabricated: No mayor.' }]);
});

test.each([[[]], [['--by-source']]])('a partial claim with an unread source is no all-clear %j', async (flags) => {
  const files = {
    ...FILES,
    'a.md': 'The deck is steel and painted [1][2].\n\n[1]: bridge.txt\n[2]: https://example.org/paint\n',
  };
  const partial = { verdict: 'partial', quotes: ['Its deck is steel.'], reason: 'No paint.' };
  const roles = { 'fact-checker': ({ claims }) => ({ results: [{ claim: claims[0].id, ...partial }] }) };
  const { report } = await readBySection(
    files,
    { deck: partial },
    { args: ['refs', 'a.md', '--offline', ...flags], roles },
  );
  expect([report.outcome, ...verdictsOf(report), ...alarmsOf(report)]).toEqual(['not-fully-checked', 'partial']);
});

test('check --source says so when only the closest documents were read, and not otherwise', async () => {
  const documents = Array.from({ length: 7 }, (_, at) => [`in/${at}.txt`, 'The mayor opened a park.']);
  const files = { 'a.md': 'The mayor resigned.', ...Object.fromEntries(documents) };
  const unsupported = { verdict: 'unsupported', reason: 'Not there.' };
  const roles = {
    'claim-extractor': ({ text }) => ({ claims: [{ quote: text, text }] }),
    'fact-checker': ({ claims }) => ({ results: [{ claim: claims[0].id, ...unsupported }] }),
  };
  const notes = async (mayor) =>
    (await readBySection(files, { mayor }, { args: ['check', 'a.md', '--source', 'in'], roles })).report.notes;
  expect(await notes(unsupported)).toEqual([]);
  expect(await notes(null)).toEqual([expect.stringContaining('5 closest of the 7')]);
});
