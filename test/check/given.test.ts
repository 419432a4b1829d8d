import { expect, test } from 'vitest';
import { scriptAgent } from '../support/agent.ts';
import { createProject } from '../support/project.ts';

const SOURCE = 'Sales rose 4% in the north. The south cut prices. Staff numbers were flat.';
const SUMMARY =
  '# Sales\n\nSales rose in the north. Sales soared.\n\n# Causes\n\nPrice cuts raised sales. Staff doubled. A plant opened.\n';
const READINGS = {
  'Sales rose in the north.': { verdict: 'supported' },
  'Sales soared.': { verdict: 'partial', fault: 'overstated' },
  'Price cuts raised sales.': { verdict: 'partial', fault: 'merged' },
  'Staff doubled.': { verdict: 'contradicted' },
  'A plant opened.': { verdict: 'unsupported', quotes: [] },
};

const roles = {
  'claim-extractor': () => ({ claims: Object.keys(READINGS).map((text) => ({ quote: text, text })) }),
  'fact-checker': ({ claims }) => ({
    results: claims.map(({ id, text }) => ({ claim: id, quotes: [SOURCE], ...READINGS[text] })),
  }),
};

test('tells the kinds of fault apart, ranks the sections, and asks no role that has the network', async () => {
  const [project, agent] = [
    createProject({ 'in/source.txt': SOURCE, 'in/summary.md': SUMMARY }),
    await scriptAgent(roles),
  ];
  const report = await project.json(['check', 'in/summary.md', '--source', 'in', ...agent.flags]);
  expect(report.claims.map(({ category }) => category)).toEqual([
    undefined,
    'exaggerated',
    'wrongly merged',
    'contradicted',
    'fabricated',
  ]);
  expect(report.panels[0].table.rows.map((row) => row.slice(0, 2))).toEqual([
    ['Causes', '3 of 3'],
    ['Sales', '1 of 2'],
  ]);
  expect([...new Set(agent.packets.map(({ role }) => role))]).toEqual([
    'section-checker',
    'claim-extractor',
    'fact-checker',
  ]);
  expect(report).toMatchObject({ exitCode: 1, sources: [{ path: 'in/source.txt' }] });
});

test('what an unreadable document may say is not called fabricated', async () => {
  const [project, agent] = [
    createProject({ 'source.txt': SOURCE, 'scan.pdf': '%PDF-1.4 broken' }),
    await scriptAgent(roles),
  ];
  const report = await project.json(['check', '-', '--source', 'source.txt', 'scan.pdf', ...agent.flags], {
    input: SUMMARY,
  });
  expect(report.claims.at(-1).verdict).toBe('unverifiable');
});

test('with no model, code still checks the figures and shows the passages', async () => {
  const report = await createProject({ 'source.txt': SOURCE }).json(['check', '-', '--source', 'source.txt'], {
    input: 'Sales rose 9% in the north.',
  });
  expect(report).toMatchObject({
    exitCode: 0,
    findings: [{ rule: 'figure-not-in-source', claim: 'c1' }],
    claims: [{ verdict: 'unchecked' }],
  });
  expect(report.claims[0].passages[0].text).toContain('4%');
});

test('an altered quotation is an error, and one that the documents lack a warning', async () => {
  const project = createProject({ 'source.txt': 'The chair said, "We will not close the northern plant this year."' });
  const report = await project.json(['check', '-', '--source', 'source.txt'], {
    input: [
      'The chair said, "We will not close the northern plant this year."',
      'The chair said, "We will not close the southern plant this year."',
      'A rival said, "Their margins have been thin for a decade now."',
    ].join('\n\n'),
  });
  expect(report.findings).toMatchObject([
    { rule: 'quote-mismatch', severity: 'error', line: 3 },
    { rule: 'quote-mismatch', severity: 'warning', line: 5 },
  ]);
});
