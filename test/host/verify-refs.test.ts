import { expect, test } from 'vitest';
import { createProject, packageRoot } from '../support/project.ts';
import { checking } from '../support/sections.ts';
import { startHost } from './host.ts';
import { engineTool, followPrompts, type Play, packetOf, tokenOf } from './orchestrator.ts';

const FILES = {
  "Ann's report.md": 'The bridge opened to traffic in 1932 ([history](history.md)).\n',
  'history.md': 'The bridge opened to traffic in 1932. It is made of steel.\n',
};

async function verifyRefs(play: Partial<Play> = {}, prompt = "/verify-refs Ann's report.md", flags: string[] = []) {
  const project = createProject(FILES);
  const host = await startHost(followPrompts({ start: ['refs', { "'FILE'...": `"Ann's report.md"` }], ...play }));
  const conversation = await host.converse(prompt, project.root, ['--plugin-dir', packageRoot, ...flags]);
  return { ...conversation, host, report: await project.json(['report']) };
}

test('/verify-refs reaches a report through background subagents, with no approval', async () => {
  const { replies, denials, report, host } = await verifyRefs();
  expect(denials).toEqual([]);
  expect(replies).toContain('Waiting for the agents.');
  expect(replies.at(-1)).toMatch(/safe to publish/i);
  expect(report.claims).toMatchObject([{ verdict: 'supported', decidedBy: 'model' }]);
  const checker = host.model.requests.find((request) => packetOf(request)?.role === 'section-checker');
  expect(report).toMatchObject({ usage: { tasks: 1 }, coverage: { sentences: 1, checked: 1, open: 0 } });
  expect(checker?.tools.filter((tool) => !/^mcp__plugin_corroborate_|Placeholder$/.test(tool))).toEqual([]);
  expect(packetOf(checker)).not.toHaveProperty('instructions');
});

const BY_SOURCE: Play['start'] = ['refs', { "'FILE'...": `"Ann's report.md" --by-source` }];

test('a section checker searches its sources and calculates, with no approval', async () => {
  const interfere = (request) => {
    const token = tokenOf(request);
    if (!token || request.calls.length !== 1) return undefined;
    return [
      { name: engineTool('search_source'), input: { token, queries: ['made of steel'] } },
      { name: engineTool('calc'), input: { token, expression: '1200 / 80' } },
    ];
  };
  const { denials, report, host } = await verifyRefs({ interfere });
  const { calls } = host.model.requests.findLast((request) => packetOf(request));
  expect(calls.slice(1, 3).map(({ result }) => result)).toEqual([
    expect.stringContaining('It is made of steel.'),
    expect.stringContaining('= 15'),
  ]);
  expect([denials, report.outcome]).toEqual([[], 'clean']);
});

test('a fact-checker takes over from a section checker that invents its quotes', async () => {
  const invented = checking({ bridge: { verdict: 'supported', quotes: ['Everyone agrees on this.'] } });
  const { denials, report, host } = await verifyRefs({ roles: { 'section-checker': invented } });
  expect(host.model.requests.some((request) => packetOf(request)?.role === 'fact-checker')).toBe(true);
  expect(report.claims).toMatchObject([
    { verdict: 'supported', evidence: [{ quote: expect.stringContaining('1932') }] },
  ]);
  expect(denials).toEqual([]);
});

test('a fact-checker that invents its quotes gets no claim supported', async () => {
  const invent = ({ claims }) => ({
    results: [{ claim: claims[0].id, verdict: 'supported', quotes: ['Everyone agrees on this.'], reason: 'Trust me.' }],
  });
  const { replies, report, host } = await verifyRefs({ start: BY_SOURCE, roles: { 'fact-checker': invent } });
  expect(host.model.requests.some(({ calls }) => calls.at(-1)?.result.includes('No tries are left'))).toBe(true);
  expect(replies.at(-1)).toMatch(/not fully checked/i);
  expect(report.claims).toMatchObject([{ verdict: 'unchecked' }]);
});

test('a fact-checker that only talks is reminded, then replaced, and the run still ends', async () => {
  const { replies, denials, report, host } = await verifyRefs({
    start: BY_SOURCE,
    roles: { 'fact-checker': () => 'Looks right to me.' },
  });
  expect(host.model.requests.some(({ latest }) => latest.includes('Nobody reads your reply'))).toBe(true);
  expect(denials).toEqual([]);
  expect(replies.at(-1)).toMatch(/not fully checked/i);
  expect(report.claims).toMatchObject([{ verdict: 'unchecked' }]);
});

test('subagents that never call a tool leave a finished report', async () => {
  const { replies, denials } = await verifyRefs({ interfere: (request) => tokenOf(request) && 'I would rather not.' });
  expect(denials).toEqual([]);
  expect(replies.at(-1)).toMatch(/not fully checked/i);
});

test.each(['--agent-command true', '--allow-private'])('the grant does not stretch to %s', async (flag) => {
  const project = createProject(FILES);
  const host = await startHost(followPrompts({ start: ['refs', { "'FILE'... --delegate": `history.md ${flag}` }] }));
  const { denials } = await host.converse('/verify-refs history.md', project.root, ['--plugin-dir', packageRoot]);
  expect(denials).toMatchObject([{ tool_name: 'Bash' }]);
});
