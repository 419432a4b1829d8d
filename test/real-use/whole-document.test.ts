import { expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { alarmsOf, checking, readBySection, verdictsOf } from '../support/sections.ts';
import { page, serve } from '../support/server.ts';

const LIST = '\n\n[1]: one.txt\n';
const TWO = '\n\n[1]: one.txt\n[2]: two.txt\n';

test('a wrong calculation is faulted with its result', async () => {
  const { report, project } = await readBySection(
    {
      'a.md': `At 80 metres a day, the 1,200 metres take 26 days [1].${LIST}`,
      'one.txt': 'Crews lay 80 metres a day along the 1,200 metres.',
    },
    { '26 days': { verdict: 'contradicted', calculations: ['1200 / 80'], reason: 'It takes less.' } },
  );
  expect(report.claims).toMatchObject([{ verdict: 'contradicted', calculations: [{ result: '15' }] }]);
  expect((await project.run(['report'])).stdout).toContain('1200 / 80 = 15');
});

test('a checked calculation clears the figure warning, across sources too', async () => {
  const files = {
    'a.md': `Acme paid 4.8 billion and Bolt 13.7 billion, 8.9 billion more and nearly three times as much [1][2].${TWO}`,
    'one.txt': 'Acme paid 4.8 billion in fines.',
    'two.txt': 'Bolt paid 13.7 billion in fines.',
  };
  const quotes = [files['one.txt'], files['two.txt']];
  const { report, project } = await readBySection(files, {
    Acme: { verdict: 'supported', quotes, calculations: ['13.7 billion - 4.8 billion', '13.7 / 4.8'] },
  });
  expect(alarmsOf(await project.json(['refs', 'a.md']))).toEqual(['figure-not-in-source:1']);
  expect(report).toMatchObject({ outcome: 'clean', findings: [], claims: [{ category: 'calculated' }] });
});

const SUMMARY = (summary) => ({
  'a.md': `# Summary\n\n${summary}\n\n# Body\n\nThe line carried 23,000 riders, and trips got slower [1].${LIST}`,
  'one.txt': 'The line carried 23,000 riders. Trips got slower.',
});

test.each(['The line carried 32,000 riders.', 'Trips got faster.'])(
  'the summary "%s" is faulted against the body',
  async (summary) => {
    const { report, project } = await readBySection(SUMMARY(summary), {
      [summary]: { verdict: 'contradicted', from: ['23,000'], reason: 'The body differs.' },
    });
    expect(alarmsOf(report)).toEqual(['claim-contradicted:3']);
    expect(report.findings[0].message).toContain('Line 7 says');
    expect(report.claims[0].evidence[0].quote).toContain('23,000');
    await project.run(['report', '--output', 'r.json']);
    expect((await project.run(['validate', 'r.json'])).exitCode).toBe(0);
  },
);

test("code alone warns of a summary's other figure, and no checker can pass it", async () => {
  const files = SUMMARY('The line carried 32,000 riders.');
  expect(alarmsOf(await createProject(files).json(['refs', 'a.md']))).toEqual(['self-contradiction:3']);
  for (const result of [
    { verdict: 'supported', from: ['23,000'] },
    { verdict: 'no-claim', reason: 'A summary.' },
  ]) {
    const { report } = await readBySection(files, { '32,000': result });
    expect([report.outcome, ...alarmsOf(report)]).toEqual(['needs-fixes', 'self-contradiction:3']);
  }
});

test('an entry dated 2021 for a page that declares 2017 gets a warning, and fair dates get none', async () => {
  const head =
    '<meta property="article:published_time" content="2017-05-02"><meta property="article:modified_time" content="2019-01-01">';
  const html = `<!doctype html><html><head><title>Plan for 2030</title>${head}</head><body><p>The bridge is made of steel.</p></body></html>`;
  const entries = ['(2021)', '3 March 2015', '(2017)', '(2019)', 'accessed 5 May 2024', 'Plan for 2030'];
  const list = entries.map((entry, at) => `${at + 1}. Harbour News, ${entry}. [Bridge](p${at}.html)`);
  const project = createProject({
    'a.md': `The bridge is made of steel [1-6].\n\n## References\n\n${list.join('\n')}\n`,
    ...Object.fromEntries(entries.map((_, at) => [`p${at}.html`, html])),
  });
  const report = await project.json(['refs', 'a.md']);
  expect(alarmsOf(report)).toEqual(['reference-differs:5', 'reference-differs:6']);
  expect(report.findings[0].message).toMatch(/2021.*2017/);
});

test("a checker faults an entry against its source's text, with a quote that code finds", async () => {
  const files = {
    'a.md': 'The bridge is made of steel [1].\n\n## References\n\n1. Harbour News (2021). [Bridge](one.txt)\n',
    'one.txt': 'Posted on 2 May 2017.\nThe bridge is made of steel.',
  };
  const faulting = (quote) => ({
    roles: { 'section-checker': checking({}, [{ id: 'r1', quote, reason: 'It is from 2017.' }]) },
  });
  expect(alarmsOf((await readBySection(files, {}, faulting('Posted on 2 May 2017'))).report)).toEqual([
    'reference-differs:5',
  ]);
  expect(alarmsOf((await readBySection(files, {}, faulting('Written in 1999'))).report)).toEqual([]);
});

test.each([[[]], [['--by-source']]])(
  'a sentence is judged again when the one before it is edited %j',
  async (flags) => {
    const text = (day) =>
      `The fair opened on ${day} May [1]. It closed three days later [1].\n\nThe hall is large [1].\n\nThe roof is green [1].${LIST}`;
    const source =
      'The fair opened on 3 May, or on 4 May by some accounts.\nIt closed three days later.\nThe hall is large.\nThe roof is green.';
    const { project, agent, again } = await readBySection(
      { 'a.md': text(3), 'one.txt': source },
      {},
      { args: ['refs', 'a.md', ...flags] },
    );
    const asked = () =>
      agent.packets
        .splice(0)
        .flatMap((packet) => packet.sentences ?? (packet.role === 'fact-checker' ? packet.claims : []));
    expect(JSON.stringify(agent.packets)).toContain('opened on 3 May');
    expect(asked()).toHaveLength(4);
    await again();
    expect(asked()).toEqual([]);
    project.write({ 'a.md': text(4) });
    await again();
    expect(asked().map(({ text }) => text)).toEqual(['The fair opened on 4 May.', 'It closed three days later.']);
  },
);

test('a fact that is in another source is said to be, and the fix gives the right number', async () => {
  const files = {
    'a.md': `The ferry runs daily [1].\n\nThe pier is old [2].${TWO}`,
    'one.txt': 'The bridge is made of steel.',
    'two.txt': 'The ferry runs daily.\nThe pier is old.',
  };
  const { report, project } = await readBySection(files, {
    ferry: { verdict: 'supported', quotes: ['The ferry runs daily.'] },
  });
  expect(report.findings).toMatchObject([
    { rule: 'wrong-source', severity: 'warning', message: expect.stringContaining('Cite [2]') },
  ]);
  await project.run(['fix', report.run, '--all']);
  expect(project.read('a.md')).toContain('The ferry runs daily [2].');
});

test('a lead-in is not a supported claim, whatever the checker says', async () => {
  const { report } = await readBySection(
    {
      'a.md': `The inquiry names these causes [1]:\n\n- Rusty bolts\n- Heavy lorries${LIST}`,
      'one.txt': 'The inquiry names these causes.\nRusty bolts\nHeavy lorries',
    },
    { inquiry: { verdict: 'supported', quotes: ['The inquiry names these causes.'] } },
  );
  expect(report.claims.map(({ text }) => text)).toEqual(['Rusty bolts', 'Heavy lorries']);
  expect(report).toMatchObject({ outcome: 'clean', coverage: { sentences: 3, checked: 2, setAside: 1, open: 0 } });
});

test.each([
  ['refs', ['refs', 'a.md']],
  ['refs --by-source', ['refs', 'a.md', '--by-source']],
  ['check --source', ['check', 'a.md', '--source', 'one.txt']],
])("%s: setting every sentence aside is not clean, and code's findings keep their severity", async (_name, args) => {
  const roles = {
    'claim-reviewer': ({ claims }) => ({ results: claims.map(({ id }) => ({ claim: id, kind: 'synthesis' })) }),
    'fact-checker': ({ claims }) => ({ results: claims.map(({ id }) => ({ claim: id, verdict: 'unsupported' })) }),
  };
  const aside = { '': { verdict: 'no-claim', reason: 'Nothing to see.' } };
  for (const [stalls, alarms] of [
    [175, ['figure-not-in-source:1']],
    [157, []],
  ]) {
    const files = {
      'a.md': `The fire destroyed ${stalls} stalls [1]. The market reopened [1].${LIST}`,
      'one.txt': 'The fire destroyed 157 stalls. The market reopened.',
    };
    const { report } = await readBySection(files, aside, { args, roles });
    expect(report.outcome).not.toBe('clean');
    expect(alarmsOf(report)).toEqual(alarms);
  }
});

test('a document that cites itself has no evidence, by its path or as a copy elsewhere', async () => {
  const routes = {};
  const { url } = await serve(routes);
  const copied = `# Moon\n\nThe moon is made of green cheese [1].\n\n[1]: ${url}/copy.md\n`;
  routes['/copy.md'] = page('The moon is made of green cheese [1].').replace('An article', 'Moon | My site');
  for (const text of ['The moon is made of green cheese [1].\n\n[1]: ./a.md\n', copied]) {
    const quoting = { moon: { verdict: 'supported', quotes: ['The moon is made of green cheese'] } };
    const { report } = await readBySection({ 'a.md': text }, quoting, { args: ['refs', 'a.md', '--allow-private'] });
    expect(verdictsOf(report)).toEqual(['unverifiable']);
    expect(report.findings.map(({ rule }) => rule)).toEqual(['self-citation']);
  }
});

const TRUE = { 'a.md': `The bridge is made of steel [1].${LIST}`, 'one.txt': 'The bridge is made of steel.' };

test('a document that is edited during or after the run is not clean, until the edit is undone', async () => {
  const project = createProject(TRUE);
  const agent = await scriptAgent({
    'section-checker'(packet) {
      project.write({ 'a.md': `The bridge is made of paper [1].${LIST}` });
      return checking()(packet);
    },
  });
  const stale = { outcome: 'not-fully-checked', notes: [expect.stringContaining('a.md has changed')] };
  expect(await project.json(['refs', 'a.md', ...agent.flags])).toMatchObject(stale);
  project.write(TRUE);
  expect(await project.json(['report'])).toMatchObject({ outcome: 'clean', notes: [] });
  project.write({ 'a.md': `It never rusts. ${TRUE['a.md']}` });
  expect(await project.json(['report'])).toMatchObject(stale);
});

test.each([
  ['a comment', { 'a.md': `<!-- corroborate-disable -->\n\n${TRUE['a.md']}` }],
  ['the settings', { 'corroborate.yaml': 'rules:\n  claim-contradicted: off\n' }],
  ['a lower severity', { 'corroborate.yaml': 'rules:\n  claim-contradicted: info\n' }],
])('a contradicted claim that %s silenced is not safe to publish', async (_name, files) => {
  const { report } = await readBySection(
    { ...TRUE, 'one.txt': 'The bridge is made of stone.', ...files },
    { bridge: { verdict: 'contradicted', quotes: ['The bridge is made of stone.'], reason: 'Stone.' } },
  );
  expect(alarmsOf(report)).toEqual([]);
  expect(report).toMatchObject({ exitCode: 0, outcome: 'needs-fixes', headline: expect.stringContaining('silenced') });
});

test('an unsupported claim is shown with its closest passages', async () => {
  const { report, project } = await readBySection(
    { ...TRUE, 'one.txt': 'Tolls rose in spring. The bridge was painted grey.' },
    { bridge: { verdict: 'unsupported', reason: 'It names no material.' } },
  );
  expect(report.claims[0].passages[0].text).toContain('painted grey');
  expect((await project.run(['report'])).stdout).toMatch(
    /> The bridge was painted grey\.\s+closest passage in one\.txt/,
  );
});

const extracting = (claims) => ({
  args: ['check', 'a.md', '--source', 'one.txt'],
  roles: { 'section-checker': () => '', 'claim-extractor': () => ({ claims }) },
});

test.each([
  ['The water is safe.', 'The water is not safe.'],
  ["The water isn't safe.", 'The water is safe.'],
])('an extractor that turns "%s" into "%s" is refused', async (quote, text) => {
  const { agent } = await readBySection({ 'a.md': quote, 'one.txt': text }, {}, extracting([{ quote, text }]));
  expect(agent.seen('claim-extractor')[1].rejected).toEqual([expect.stringContaining('negation')]);
  expect(agent.seen('fact-checker').flatMap(({ claims }) => claims.map((claim) => claim.text))).not.toContain(text);
});

test('sentences that the extractor drops are asked for again and then open, and it can call one no claim', async () => {
  const files = {
    'a.md': 'The water is safe. The pipes are new. Thanks for asking!',
    'one.txt': 'The water is safe. The pipes are new.',
  };
  const entry = (text, kind = 'fact') => ({ quote: text, text, kind });
  const dropping = await readBySection(files, {}, extracting([entry('The water is safe.')]));
  expect(dropping.agent.seen('claim-extractor')[1].rejected).toHaveLength(2);
  expect(dropping.report).toMatchObject({
    outcome: 'not-fully-checked',
    coverage: { sentences: 3, checked: 1, open: 2 },
  });
  const all = [entry('The water is safe.'), entry('The pipes are new.'), entry('Thanks for asking!', 'no-claim')];
  const { report } = await readBySection(files, {}, extracting(all));
  expect(report).toMatchObject({ outcome: 'clean', coverage: { sentences: 3, checked: 2, setAside: 1, open: 0 } });
});

test('the words of a link that is set apart as a citation are checked too', async () => {
  const html =
    '<html><head><meta name="date" content="2019-07-29"></head><body><p>The bridge is made of steel.</p></body></html>';
  const { report, agent } = await readBySection({
    'a.md':
      'The bridge is made of steel ([Harbour News, June 2017](p.html)).\n\nThe [steel bridge](one.txt) stands ([The Post, 2020](one.txt)).\n',
    'p.html': html,
    'one.txt': 'The steel bridge stands.',
  });
  expect(alarmsOf(report)).toEqual(['reference-differs:1']);
  expect(agent.packets[0].references.map(({ text }) => text)).toEqual(['The Post, 2020']);
});

test('the source that a claim should have cited is not also called unused', async () => {
  const list = '\n\n## References\n\n1. [One](one.txt)\n2. [Two](two.txt)\n3. [Three](three.txt)\n';
  const files = {
    'a.md': `The ferry runs daily [1].${list}`,
    'one.txt': 'Steel.',
    'two.txt': 'The ferry runs daily.',
    'three.txt': 'Iron.',
  };
  const { report } = await readBySection(files, {
    ferry: { verdict: 'wrong-source', quotes: ['The ferry runs daily.'], reason: 'In 2.' },
  });
  expect(alarmsOf(report)).toEqual(['wrong-source:1', 'unused-source:7']);
});

test("a table's rounded or rescaled cells are its source's", async () => {
  const row = '| Sales | 45,059 | 2,483,577 |';
  const files = {
    'a.md': `Sales were $2.48 million [1].\n\n| Item | Millions |\n| --- | --- |\n| Sales | 45.1 [1] |\n| Sales | 45.3 [1] |${LIST}`,
    'one.txt': `| Item | Q1 | Year |\n${row}\n`,
  };
  const { report } = await readBySection(files, { Sales: { verdict: 'supported', quotes: [row] } });
  expect(verdictsOf(report)).toEqual(['supported', 'supported', 'unchecked']);
});

test("a lead-in's count of its own words is no fault, and one that the source disputes is", async () => {
  const aside = { ':': { verdict: 'no-claim', reason: 'A lead-in.' } };
  const alarms = async (leadIn) => {
    const files = {
      'a.md': `${leadIn}\n\n- The fire destroyed stalls.\n`,
      'one.txt': 'The fire destroyed 157 stalls.',
    };
    return alarmsOf((await readBySection(files, aside, { args: ['check', 'a.md', '--source', 'one.txt'] })).report);
  };
  expect(await alarms('Here is a summary in 77 words:')).toEqual([]);
  expect(await alarms('Of the 175 stalls:')).toEqual(['figure-not-in-source:1']);
});

test("a summary may take its year and scale from a table's headings, and accounts' forms are read", async () => {
  const table =
    'Revenue in 2023, in millions of dollars:\n\n| Firm | Revenue |\n| --- | --- |\n| Acme | 170.5 [1] |\n| Bolt | 132.6 [1] |';
  const rates = 'Literacy was 85.99 % for men and 64.57 % for women.';
  const files = {
    'a.md': `Together they had about $303 million in 2023.\n\n${table}\n\nThe loss was $1.6 million [1].\n\nMen led in literacy by about 21 points [1].${LIST}`,
    'one.txt': `Acme had revenue of $170.5 million in 2023.\nBolt had revenue of $132.6 million.\nThe loss was $(1.6) million.\n${rates}`,
  };
  const { report, agent } = await readBySection(files, {
    Together: { verdict: 'supported', from: ['Acme', 'Bolt'], calculations: ['170.5 + 132.6'] },
    points: { verdict: 'supported', quotes: [rates], calculations: ['85.99 - 64.57'] },
  });
  expect(agent.packets.at(-1).rejected).toBeUndefined();
  expect([report.outcome, report.claims[0].verdict]).toEqual(['clean', 'supported']);
});
