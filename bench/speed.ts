// The built command's wall time and peak memory against its targets, with each peer measured in the same run.
// Usage: tsx bench/speed.ts [refs] [start] [growth]
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import type { Handout } from '../scripts/run/drivers/handout-schema.ts';
import type { Report } from '../scripts/schema/report.ts';
import { plantedFaults, type ReportShape, transcriptOf } from './speed/inputs.ts';
import { type Cost, interleave, type Measured, runNode } from './speed/measure.ts';
import { corroborate, LAUNCHER, linkinator, Rig } from './speed/rig.ts';

const REFS = ['refs', 'report.md', '--allow-private', '--format', 'json'];
const THOUSAND = { claims: 1000, pages: 1000, latencyMs: 50 };
const ONE = { claims: 1, pages: 1, latencyMs: 50 };
const WIDTHS = [26, 26, 26, 14, 8];

function print(...cells: string[]): void {
  console.log(cells.map((cell, index) => cell.padEnd(WIDTHS[index] ?? 0)).join(' '));
}

function describe(cost: Cost | undefined): string {
  return cost ? `${cost.wallMs.toFixed(0)} ms (${cost.cpuMs.toFixed(0)}) ${cost.megabytes.toFixed(0)} MB` : '';
}

function row(name: string, [ours, peer]: [Cost, Cost?], value: number, limit: number, unit: string): void {
  if (value > limit) process.exitCode = 1;
  const result = `${value.toFixed(unit.startsWith('x') ? 2 : 0)}${unit}`;
  print(name, describe(ours), describe(peer), result, String(limit), value > limit ? 'MISSED' : 'met');
}

/** A run counts only if it read what it should have, and found the planted faults and nothing else. */
async function refs(rig: Rig, project: string, { claims }: ReportShape, downloads: number): Promise<Cost> {
  const run = await rig.counting(() => corroborate(project, REFS));
  const report = JSON.parse(run.stdout) as Report;
  const { quotations, figures, anchors } = plantedFaults(claims);
  const count = (wanted: string): number => report.findings.filter(({ rule }) => rule === wanted).length;
  assert.equal(run.downloads, downloads);
  assert.equal(report.claims.filter(({ passages }) => passages.length > 0).length, claims);
  assert.deepEqual([count('quote-mismatch'), count('missing-anchor')], [quotations, anchors]);
  // A long page may hold a wrong figure by chance.
  assert.ok(count('figure-not-in-source') <= figures && count('figure-not-in-source') >= Math.floor(figures / 2));
  return run;
}

function firstRun(rig: Rig, shape: ReportShape): Promise<Cost> {
  return refs(rig, rig.project(shape), shape, shape.pages);
}

async function checkLinks(rig: Rig, shape: ReportShape): Promise<Cost> {
  const project = rig.project(shape);
  const run = await rig.counting(() => linkinator(project));
  const { links } = JSON.parse(run.stdout) as { links: { state: string }[] };
  assert.equal(run.downloads, shape.pages);
  assert.equal(links.filter(({ state }) => state === 'BROKEN').length, plantedFaults(shape.claims).anchors);
  return run;
}

async function measureRefs(rig: Rig): Promise<void> {
  let project = '';
  const { peer, first, again } = await interleave(5, {
    peer: () => checkLinks(rig, THOUSAND),
    first: () => {
      project = rig.project(THOUSAND);
      return refs(rig, project, THOUSAND, THOUSAND.pages);
    },
    again: () => refs(rig, project, THOUSAND, 0),
  });
  row('1,000 claims / linkinator', [first, peer], first.wallMs / peer.wallMs, 0.75, 'x');
  row('1,000 claims, memory', [first], first.megabytes, 300, ' MB');
  row('From the cache / first run', [again, first], again.wallMs / first.wallMs, 0.333, 'x');
}

async function measureStart(rig: Rig): Promise<void> {
  const one = await interleave(9, { peer: () => checkLinks(rig, ONE), ours: () => firstRun(rig, ONE) });
  row('One citation / linkinator', [one.ours, one.peer], one.ours.wallMs / one.peer.wallMs, 0.6, 'x');

  const cwd = rig.project({ claims: 100, pages: 50 });
  const { run, tasks } = JSON.parse(corroborate(cwd, [...REFS, '--delegate']).stdout) as Handout;
  const { agent, token } = tasks[0] ?? assert.fail('The run has no task.');
  const hook = (name: string, event: object): Measured => {
    const answer = corroborate(cwd, ['hook', name], JSON.stringify({ cwd, session_id: 'session', ...event }));
    assert.doesNotMatch(answer.stdout, /"deny"/);
    return answer;
  };
  const { bare, ...calls } = await interleave(15, {
    bare: () => runNode(['--eval', ''], { cwd }),
    next: () => {
      // Without this, the tasks that no agent takes up would be given up after three calls.
      writeFileSync(join(cwd, '.corroborate', 'runs', run, 'handouts.json'), '{"tries":0,"losses":{}}');
      return corroborate(cwd, ['next', run, '--idle']);
    },
    'hook agent': () => hook('agent', { tool_name: 'Agent', tool_input: { subagent_type: agent, prompt: token } }),
    'hook tool': () =>
      hook('tool', {
        ...{ agent_type: agent, agent_id: 'first' },
        ...{ tool_name: 'mcp__plugin_corroborate_engine__task', tool_input: { token } },
      }),
    'hook message': () => hook('message', { tool_name: 'SendMessage', tool_input: { to: 'other', message: 'Go on.' } }),
    'hook bash': () => hook('bash', { tool_name: 'Bash', tool_input: { command: `node "${LAUNCHER}" next ${run}` } }),
  });
  for (const [name, cost] of Object.entries(calls)) {
    row(`${name} - bare node`, [cost, bare], cost.wallMs - bare.wallMs, 60, ' ms');
  }
}

function checkWork(rig: Rig, turns: number): Cost {
  const project = rig.project();
  writeFileSync(join(project, 'session.jsonl'), transcriptOf(turns, project));
  const run = corroborate(project, ['work', 'session.jsonl', '--format', 'json']);
  assert.ok((JSON.parse(run.stdout) as Report).claims.length > 0);
  return run;
}

async function measureGrowth(rig: Rig): Promise<void> {
  const inputs: Record<string, (times: number) => Cost | Promise<Cost>> = {
    document: (times) => firstRun(rig, { claims: 500 * times, pages: 20 }),
    'source count': (times) => firstRun(rig, { claims: 200 * times, pages: 200 * times }),
    'source size': (times) => firstRun(rig, { claims: 50, pages: 5, pageBytes: 300_000 * times }),
    transcript: (times) => checkWork(rig, 100 * times),
  };
  for (const [name, measure] of Object.entries(inputs)) {
    const { small, large } = await interleave(3, { small: () => measure(1), large: () => measure(10) });
    row(`10x ${name} / 1x`, [large, small], large.wallMs / small.wallMs, 12, 'x time');
    row('', [large, small], large.megabytes / small.megabytes, 12, 'x memory');
  }
}

const GROUPS = { refs: measureRefs, start: measureStart, growth: measureGrowth };
const chosen = process.argv.slice(2);
if (chosen.some((name) => !(name in GROUPS))) throw new Error('Usage: tsx bench/speed.ts [refs] [start] [growth]');

const rig = await Rig.start();
try {
  console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}; medians`);
  print('', 'Wall (CPU) and peak', 'Compared with', 'Result', 'At most');
  for (const [name, measure] of Object.entries(GROUPS)) {
    if (chosen.length === 0 || chosen.includes(name)) await measure(rig);
  }
} finally {
  rig.stop();
}
