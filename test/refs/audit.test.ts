import { expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';
import { page, serve } from '../support/server.ts';

const FORECAST = 'The battery market could reach $90 billion by 2030.';

async function audited(flags = []) {
  const { url } = await serve({
    '/': page('Welcome. We sold 4,200 units last year.'),
    '/outlook': page(FORECAST, 'The plant employs 340 people.'),
  });
  const project = createProject({
    'corroborate.yaml': 'tiers:\n  127.0.0.1: 5\n',
    'report.md': `# Summary

The company sold 4,200 units ([Acme](${url}/)).

The battery market will reach $90 billion by 2030 ([outlook](${url}/outlook#:~:text=battery%20market)).

The Leeds plant employs 430 people ([outlook](${url}/outlook)).

# Details

The Leeds plant employs 340 people.

Exports rose 12% ([trade](${url}/gone)).

Petrol cars will vanish by 2040.
`,
  });
  const report = await project.json(['refs', 'report.md', '--audit', '--allow-private', ...flags]);
  const panel = (title) => report.panels.find((entry) => entry.title === title);
  const column = (title, ...indexes) => panel(title).table.rows.map((row) => indexes.map((at) => row[at]).join(' '));
  return {
    report,
    panel,
    column,
    project,
    found: (rule) => report.findings.filter((finding) => finding.rule === rule),
  };
}

test('with no model, code fills what it can and the rest says that it was not checked', async () => {
  const { report, panel, column, found } = await audited();
  expect(report.panels.map(({ title }) => title)).toEqual([
    'Link status',
    'Content match',
    'Citation precision',
    'Numeric accuracy',
    'Speculation stated as fact',
    'Source tiers',
    'Contradictions between sections',
    'Open sentences',
  ]);
  expect(column('Link status', 2)).toEqual(['ok', 'ok', 'gone']);
  expect(column('Content match', 2)).toEqual(['unchecked', 'unchecked', 'unchecked', 'unverifiable']);
  expect(column('Citation precision', 2)).toEqual(['home page', 'passage', 'page', 'page']);
  expect(found('imprecise-citation')).toMatchObject([{ line: 3, message: expect.stringContaining('"4,200"') }]);
  expect(column('Numeric accuracy', 1, 2)).toEqual([
    '4,200 in the source',
    '$90 billion in the source',
    '2030 in the source',
    '430 not in the source',
    '12% not checked',
  ]);
  expect(column('Source tiers', 1)).toEqual(['5', '5', '5']);
  expect(column('Speculation stated as fact', 0, 2)).toEqual([
    'report.md:5 possible, not judged',
    'report.md:15 possible, not judged',
  ]);
  expect(column('Contradictions between sections', 0, 2, 4)).toEqual(['report.md:7 report.md:11 possible, not judged']);
  for (const title of ['Speculation stated as fact', 'Contradictions between sections'])
    expect(panel(title).text).toMatch(/^Not checked/);
  expect(found('speculation-as-fact')).toEqual([]);
  expect(found('self-contradiction')).toMatchObject([{ message: expect.stringContaining('a cited sentence says') }]);
});

const idOf = (items, words) => items.find(({ text }) => text.includes(words)).id;
const auditors = (sourceQuote, quote) => ({
  'speculation-auditor': ({ claims }) => ({
    findings: [{ claim: idOf(claims, 'battery'), quote: 'will reach', sourceQuote, softer: 'could reach' }],
  }),
  'consistency-auditor': ({ sections: [summary, details] }) => ({
    contradictions: [
      {
        first: { sentence: idOf(details.sentences, 'employs'), quote },
        second: { sentence: idOf(summary.sentences, 'employs'), quote: 'employs 430 people' },
        reason: 'Two head counts.',
      },
    ],
  }),
});

test("a model's findings count once code has found their quotes", async () => {
  const { flags } = await scriptAgent(auditors('could reach $90 billion', 'employs 340 people'));
  const { column, found } = await audited(flags);
  expect(found('speculation-as-fact')).toMatchObject([
    {
      line: 5,
      evidence: [{ quote: 'could reach $90 billion' }],
      change: { found: 'will reach', expected: 'could reach' },
    },
  ]);
  expect(found('self-contradiction')).toMatchObject([{ line: 11, message: expect.stringContaining('line 7') }]);
  expect(column('Speculation stated as fact', 2)).toEqual(['stated as fact']);
  expect(column('Contradictions between sections', 4)).toEqual(['Two head counts.']);
});

test('invented quotes give no finding, and the tables say what is left', async () => {
  const { flags, seen } = await scriptAgent(auditors('analysts are only guessing', 'has no staff'));
  const { panel, found } = await audited(flags);
  expect(found('speculation-as-fact')).toEqual([]);
  expect(found('self-contradiction')).toMatchObject([{ message: expect.stringContaining('a cited sentence says') }]);
  expect(seen('consistency-auditor')).toHaveLength(3);
  expect(panel('Speculation stated as fact').text).toContain('1 not checked');
  expect(panel('Contradictions between sections').text).toContain('Not checked in full: report.md');
});

test('without --audit there are no tables and no auditors, and sources still have tiers', async () => {
  const { flags, seen } = await scriptAgent({});
  const project = createProject({ 'report.md': 'Kelp grew 40% faster ([post](https://www.reddit.com/)).\n' });
  const report = await project.json(['refs', 'report.md', '--offline', ...flags]);
  expect(report).toMatchObject({ panels: [], findings: [], sources: [{ tier: 6 }] });
  expect([...seen('speculation-auditor'), ...seen('consistency-auditor')]).toEqual([]);
});

test.each([
  ['https://example.org/en/index.html?utm_source=chat', 'home page'],
  ['https://example.org/?p=123', 'page'],
  ['https://example.org/search?q=kelp', 'search'],
  ['https://example.org/news/', 'listing'],
  ['https://example.org/report.pdf#page=4', 'section'],
])('%s points to a %s', async (url, target) => {
  const project = createProject({ 'report.md': `Kelp grew 40% faster ([source](${url})).\n` });
  const { panels } = await project.json(['refs', 'report.md', '--offline', '--audit']);
  expect(panels[2].table.rows[0][2]).toBe(target);
});
