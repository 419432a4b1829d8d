import { createInterface } from 'node:readline';
import { execa } from 'execa';
import { expect, onTestFinished, test } from 'vitest';
import { agentToolNames } from '../../scripts/launcher/agent-tools.mjs';
import { gateNpm } from '../install/npm.ts';
import { freshClone } from '../install/package.ts';
import { launcher, packageRoot } from '../support/project.ts';
import { delegatedRun } from './delegated.ts';

async function connect(project, env = {}, bin = launcher) {
  const server = execa(process.execPath, [bin, 'mcp'], {
    env: { ...project.env, CLAUDE_PROJECT_DIR: project.root, ...env },
    reject: false,
  });
  onTestFinished(() => void server.kill());
  const waiting = new Map();
  const notifications: string[] = [];
  createInterface({ input: server.stdout }).on('line', (line) => {
    const { id, method, result } = JSON.parse(line);
    if (method) notifications.push(method);
    else waiting.get(id)(result);
  });
  const request = (method: string, params = {}) =>
    new Promise<Record<string, never>>((resolve) => {
      const id = waiting.size;
      waiting.set(id, resolve);
      server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', id, method, params })}\n`);
    });
  await request('initialize', {
    protocolVersion: '2025-06-18',
    capabilities: {},
    clientInfo: { name: 'test', version: '1' },
  });
  return {
    server,
    notifications,
    tools: async () => (await request('tools/list')).tools,
    async call(name: string, input: object) {
      const { content, isError } = await request('tools/call', { name, arguments: input });
      return { text: content[0].text, isError };
    },
  };
}

const namesOf = (tools) => tools.map(({ name }) => name);

test('serves every tool that an agent names, each needing a token and none lifting a guard', async () => {
  const { project } = await delegatedRun();
  const { tools, server } = await connect(project);
  const listed = await tools();
  expect(namesOf(listed)).toEqual(agentToolNames(packageRoot));
  for (const { inputSchema } of listed) {
    expect(inputSchema.required).toContain('token');
    expect(Object.keys(inputSchema.properties).join()).not.toMatch(/allowPrivate|agentCommand|copy|root/);
  }
  server.stdin.end();
  expect(await server).toMatchObject({ exitCode: 0 });
});

test("a token opens its own packet and its role's tools, and a bad answer comes back with the reason", async () => {
  const { project, tokenFor } = await delegatedRun();
  const { call } = await connect(project);
  const token = tokenFor('claims-auditor');
  expect(JSON.parse((await call('task', { token })).text)).toMatchObject({
    role: 'claims-auditor',
    instructions: expect.any(String),
  });
  expect(await call('read_source', { token, source: 'history.md' })).toEqual({
    isError: true,
    text: 'Your task has no read_source tool.',
  });
  expect(await call('task', { token: '../../run' })).toMatchObject({
    isError: true,
    text: expect.stringContaining('no task token'),
  });
  expect(await call('submit', { token })).toMatchObject({ isError: true });
  expect(await call('submit', { token, answer: {} })).toMatchObject({
    isError: true,
    text: expect.stringMatching(/^Refused.*findings/s),
  });
  expect(await call('submit', { token, answer: { findings: [] } })).toMatchObject({ isError: false });
});

test("started for one task, it serves that role's reading tools with no token", async () => {
  const { project, tokenFor, listed } = await delegatedRun();
  const token = tokenFor('claim-reviewer');
  const { claims } = await project.json(['task', token]);
  await project.run(['submit', token], {
    input: JSON.stringify({ results: [{ claim: claims[0].id, kind: 'sourced' }] }),
  });
  const { tools, call } = await connect(project, { CORROBORATE_TASK_TOKEN: tokenFor('fact-checker', await listed()) });
  expect(namesOf(await tools())).toEqual(['search_source', 'read_source', 'calc']);
  expect((await call('search_source', { query: 'painted' })).text).toContain('painted grey');
});

test.skipIf(process.platform === 'win32')(
  'with nothing installed it offers its tools at once, tells of a failed install, and serves a call that waited',
  async () => {
    const { project, tokenFor } = await delegatedRun();
    const npm = gateNpm();
    npm.set('broken');
    const { tools, call, notifications } = await connect(
      project,
      { PATH: npm.PATH },
      `${freshClone()}/scripts/launch.mjs`,
    );
    const token = tokenFor('claims-auditor');
    expect(namesOf(await tools())).toEqual(agentToolNames(packageRoot));
    expect(await call('task', { token })).toMatchObject({
      isError: true,
      text: expect.stringContaining('Could not install'),
    });
    npm.set('open');
    expect(JSON.parse((await call('task', { token })).text)).toMatchObject({ role: 'claims-auditor' });
    expect(notifications).toEqual(['notifications/tools/list_changed']);
  },
  600_000,
);
