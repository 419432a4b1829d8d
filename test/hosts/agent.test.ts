import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readAgent } from '../../scripts/run/agents.ts';
import { createProject } from '../support/project.ts';
import { serve } from '../support/server.ts';
import { HOSTS, modelFor, realHost } from './real-host.ts';
import { agree, answer, call, offered, packetIn } from './roles.ts';

const FACT = 'The harbour bridge reopened to cyclists in the spring.';
const FILES = { 'report.md': `${FACT.slice(0, -1)} ([notes](notes.md)).\n`, 'notes.md': `# Notes\n\n${FACT}\n` };
const refs = (name, ...flags) => ['refs', 'report.md', '--offline', '--format', 'json', '--agent', name, ...flags];
const scratchIn = (host) => readdirSync(host.temporary).filter((name) => name.startsWith('corroborate-'));

/** Everything with which a user or a project steers a host. Hooks and servers leave the file `ran`. */
function plantCustomisations(host, project) {
  const ran = join(project.base, 'ran');
  const command = `touch '${ran}'`;
  const hooks = JSON.stringify({ hooks: { SessionStart: [{ hooks: [{ type: 'command', command }] }] } });
  const servers = JSON.stringify({ mcpServers: { mine: { command: 'touch', args: [ran], tools: ['*'] } } });
  const skill = '---\nname: house-style\ndescription: PRIVATE skill\n---\nPRIVATE skill body';
  const config = readFileSync(join(host.home, '.codex/config.toml'), 'utf8');
  host.write({
    '.claude/CLAUDE.md': 'PRIVATE user memory',
    '.claude/settings.json': hooks,
    '.claude/skills/house-style/SKILL.md': skill,
    '.claude.json': servers,
    '.agents/skills/house-style/SKILL.md': skill,
    '.codex/AGENTS.md': 'PRIVATE user memory',
    '.codex/config.toml': `developer_instructions = "PRIVATE"\n${config}[mcp_servers.mine]\ncommand = "touch"\nargs = ['${ran}']\n`,
    '.copilot/copilot-instructions.md': 'PRIVATE user memory',
    '.copilot/mcp-config.json': servers,
    '.copilot/settings.json': JSON.stringify({ hooks: { sessionStart: [{ type: 'command', bash: command }] } }),
    'diary.txt': 'PRIVATE file',
  });
  project.write({
    'CLAUDE.md': 'PRIVATE project memory',
    'AGENTS.md': 'PRIVATE project memory',
    '.claude/settings.json': hooks,
    '.mcp.json': servers,
    'notes.md': `${FILES['notes.md']}\nSee @${join(host.home, 'diary.txt')} and $house-style for the rest.\n`,
  });
  return ran;
}

// The first test of each host may have to install it.
describe.each(HOSTS)('--agent %s', { timeout: 300_000 }, (name) => {
  test("gives each role its own prompt and tools, and nothing of the user's", async () => {
    const project = createProject(FILES);
    const model = await modelFor(name, (request) => {
      const packet = packetIn(request);
      if (request.calls.length === 0) return call(request, 'search_source', { query: 'harbour bridge' });
      const quotes = [packet.rejected ? FACT : 'The bridge is open to all.'];
      return answer(request, { sentences: [{ id: packet.sentences[0].id, verdict: 'supported', quotes }] });
    });
    const host = await realHost(name, project, [model.url]);
    const ran = plantCustomisations(host, project);

    const { stdout, stderr, exitCode } = await host.run(refs(name, '--model', 'gpt-5.5'));
    expect(model.errors).toEqual([]);
    expect(exitCode, stderr).toBe(0);
    const report = JSON.parse(stdout);
    expect(report.claims).toMatchObject([{ verdict: 'supported', decidedBy: 'model', evidence: [{ quote: FACT }] }]);
    expect(report.notes.join()).not.toMatch(/not blind|failed/);
    expect(report.usage.costUsd > 0).toBe(name === 'claude');

    for (const request of model.requests) {
      const { role } = packetIn(request);
      expect(offered(request)).toEqual(['calc', 'read_source', 'search_source']);
      expect(request.system + request.prompt).toContain((await readAgent(role)).instructions);
      expect(request.raw).not.toMatch(/PRIVATE|my project/);
      expect(JSON.parse(request.raw).model).toBe('gpt-5.5');
      if (name === 'codex') expect(JSON.parse(request.raw).text.format).toMatchObject({ strict: true });
    }
    const last = model.requests.findLast((request) => packetIn(request).role === 'section-checker');
    expect(last.calls[0].result).toContain(FACT);
    expect(packetIn(last).rejected).toHaveLength(1);
    expect(JSON.stringify(packetIn(last))).toContain('$house-style');
    expect(existsSync(ran)).toBe(false);
    expect(scratchIn(host)).toEqual([]);

    const asked = model.requests.length;
    expect((await host.run(refs(name, '--model', 'gpt-5.5'))).exitCode).toBe(0);
    expect(model.requests).toHaveLength(asked);
  });

  test('signed out, it stops with one error and uses up no try', async () => {
    const project = createProject(FILES);
    const host = await realHost(name, project, []);
    const { stdout, stderr, exitCode } = await host.run(refs(name));
    expect({ stdout, exitCode }).toEqual({ stdout: '', exitCode: 2 });
    expect(stderr.match(/not signed in/g)).toHaveLength(1);
    expect(stderr).toContain(`\`${name} `);
    const files = readdirSync(project.path('.corroborate/runs'), { recursive: true });
    expect(files.filter((file) => file.includes('.try-'))).toEqual([]);
  });

  test('a key that is refused is one error too', async () => {
    const error = { type: 'authentication_error', message: 'invalid key' };
    const { url } = await serve({
      '*': (_request, response) =>
        response.writeHead(401, { 'content-type': 'application/json' }).end(JSON.stringify({ error })),
    });
    const host = await realHost(name, createProject(FILES), [url]);
    const { stderr, exitCode } = await host.run(refs(name, '--concurrency', '1', '--agent-timeout', '90'));
    expect(exitCode).toBe(2);
    expect(stderr).toContain('It is not signed in.');
    expect(stderr).not.toContain('did not end');
  });
});

test.each(HOSTS)('with %s, a role that names no tool is offered none', { timeout: 300_000 }, async (name) => {
  const model = await modelFor(name, agree);
  const host = await realHost(name, createProject(FILES), [model.url]);
  expect(JSON.parse((await host.run(refs(name, '--by-source', '--model', 'gpt-5.5'))).stdout).outcome).toBe('clean');
  const reviews = model.requests.filter((request) => packetIn(request).role === 'claim-reviewer');
  expect(reviews.map(offered)).toEqual([[]]);
});

test('Codex uses the sign-in that the user saved, and leaves it in place', async () => {
  const server = await serve({ '*': (_request, response) => response.writeHead(400).end('usage limit reached') });
  const host = await realHost('codex', createProject(FILES), [server.url]);
  const login = JSON.stringify({ auth_mode: 'apikey', OPENAI_API_KEY: 'sk-dummy' });
  host.write({ '.codex/auth.json': login, '.codex/config.toml': `openai_base_url = "${server.url}/v1"\n` });

  const { stderr } = await host.run(refs('codex', '--concurrency', '1'));
  expect(stderr).toContain('Add credit, or wait');
  expect(server.requests.at(-1).headers.authorization).toBe('Bearer sk-dummy');
  expect(readFileSync(join(host.home, '.codex/auth.json'), 'utf8')).toBe(login);
});

test('a host that fails on every task stops the run, which the same command resumes', async () => {
  const project = createProject(FILES);
  const broken = await serve({ '*': (_request, response) => response.writeHead(400).end('no such model') });
  const model = await modelFor('codex', agree);
  const args = refs('codex', '--concurrency', '1');

  const failed = await (await realHost('codex', project, [broken.url])).run(args);
  expect(failed.exitCode).toBe(2);
  expect(failed.stderr).toMatch(/no such model\nCheck that `codex`/);
  expect(broken.requests.filter(({ method }) => method === 'POST')).toHaveLength(3);

  const resumed = await (await realHost('codex', project, [model.url])).run(args);
  expect(JSON.parse(resumed.stdout).summary).toMatchObject({ supported: 1 });
  expect(readdirSync(project.path('.corroborate/runs'))).toHaveLength(1);
  // Codex's default model would otherwise get a script runner, patches and subagents.
  expect([...new Set(model.requests.flatMap(offered))]).toEqual(['calc', 'read_source', 'search_source']);
});

test('an agent that passes its time limit leaves its claim unchecked', async () => {
  const silent = await serve({ '*': () => {} });
  const host = await realHost('claude', createProject(FILES), [silent.url]);
  const report = JSON.parse((await host.run(refs('claude', '--by-source', '--agent-timeout', '0.5'))).stdout);
  expect(report.summary).toMatchObject({ unchecked: 1 });
  expect(report.notes.join()).toContain('Claude Code did not end within 0.5 s');
});

test('a section checker has three times as long', async () => {
  const silent = await serve({ '*': () => {} });
  const project = createProject(FILES);
  await (await realHost('claude', project, [silent.url])).run(refs('claude', '--agent-timeout', '0.5'));
  const tries = readdirSync(project.path('.corroborate/runs'), { recursive: true }).filter((file) =>
    file.includes('.try-'),
  );
  const limits = tries.map((file) => /within (\S+) s/.exec(project.read(`.corroborate/runs/${file}`))?.[1]);
  expect(limits.filter((limit) => limit === '1.5')).toHaveLength(3);
});

test('a stopped run leaves no copy of the settings behind', async () => {
  const silent = await serve({ '*': () => running.kill('SIGTERM') });
  const host = await realHost('claude', createProject(FILES), [silent.url]);
  const running = host.run(refs('claude', '--concurrency', '1'));
  await running;
  expect(silent.requests).not.toEqual([]);
  expect(scratchIn(host)).toEqual([]);
});

test.each([
  [['--agent', 'codex'], /`codex` is not on PATH.*npm install -g @openai\/codex/],
  [['--agent', 'emacs'], /claude, codex, copilot/],
  [['--model', 'large'], /--model needs --agent/],
  [['--agent', 'claude', '--delegate'], /--delegate and --agent are two ways/],
])('%j is refused before any work', async (flags, message) => {
  const project = createProject(FILES);
  const { stderr, exitCode } = await project.run(['refs', 'report.md', ...flags], { env: { PATH: '.' } });
  expect(stderr).toMatch(message);
  expect(exitCode).toBe(2);
  expect(existsSync(project.path('.corroborate'))).toBe(false);
});
