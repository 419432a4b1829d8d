import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { CLAIM, PRICES, PROBE, sandboxTest, thinking } from '../experiments/support.ts';
import { createProject, packageRoot } from '../support/project.ts';
import { startHost } from './host.ts';
import type { ModelRequest, Reply } from './model-server.ts';
import { engineTool, followPrompts, packetOf, tokenOf } from './orchestrator.ts';

const APPROVER = join(import.meta.dirname, 'approver.mjs');

function experiment(request: ModelRequest): Reply | undefined {
  if (packetOf(request)?.role !== 'code-verifier') return undefined;
  const token = tokenOf(request);
  const { name, result } = request.calls.at(-1);
  const files = [{ path: 'probe.js', content: PROBE['probe.js'] }];
  if (name === engineTool('task'))
    return { name: engineTool('run_experiment'), input: { token, command: 'node probe.js', files } };
  if (name !== engineTool('run_experiment')) return 'done';
  const source = /run:\w+/.exec(result)?.[0];
  const evidence = source ? [{ source, quote: result.split('\n').at(-1) }] : [];
  return { name: engineTool('submit'), input: { token, answer: { answer: '41', evidence } } };
}

async function ultrathink(flags: string, { approves }) {
  const project = createProject(PRICES);
  const host = await startHost(
    followPrompts({
      start: ['think', { RIGOR: `standard ${flags}`, QUESTION: 'What do two items cost?' }],
      roles: thinking,
      interfere: experiment,
    }),
  );
  const mcpServers = { user: { command: process.execPath, args: [APPROVER, project.path('../asked.jsonl')] } };
  const approval = ['--mcp-config', JSON.stringify({ mcpServers }), '--permission-prompt-tool', 'mcp__user__approve'];
  const args = ['--plugin-dir', packageRoot, ...(approves ? approval : [])];
  const conversation = await host.converse(`/ultrathink What do two items cost? ${flags}`, project.root, args);
  return { ...conversation, project, requests: host.model.requests };
}

sandboxTest(
  'the host runs an experiment after one approval',
  async () => {
    const { project, denials, replies } = await ultrathink('--run', { approves: true });
    expect(denials).toEqual([]);
    const asked = project.read('../asked.jsonl').trim().split('\n');
    expect(asked.map((line) => JSON.parse(line))).toMatchObject([
      { tool_name: 'Bash', input: { command: expect.stringContaining('--run') } },
    ]);
    for (const part of [CLAIM, 'node probe.js', 'total: 41']) expect(replies.at(-1)).toContain(part);
  },
  300_000,
);

sandboxTest("the command's own grant does not cover --run, even when the user typed it", async () => {
  const { project, denials } = await ultrathink('--run', { approves: false });
  expect(denials).toMatchObject([{ tool_name: 'Bash' }]);
  expect(existsSync(project.path('.corroborate'))).toBe(false);
});

sandboxTest('without --run, the approved tool runs nothing', async () => {
  const { denials, requests } = await ultrathink('', { approves: false });
  expect(denials).toEqual([]);
  expect(requests.flatMap(({ calls }) => calls)).toContainEqual(
    expect.objectContaining({
      name: engineTool('run_experiment'),
      result: expect.stringContaining('Experiments are off'),
    }),
  );
});
