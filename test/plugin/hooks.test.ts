import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { handle as handleBash } from '../../scripts/hooks/bash.ts';
import { createProject, launcher } from '../support/project.ts';
import { delegatedRun } from './delegated.ts';

async function hook(project, name: string, event: object) {
  const { stdout, exitCode } = await project.run(['hook', name], {
    input: JSON.stringify({ cwd: project.root, ...event }),
  });
  expect(exitCode).toBe(0);
  const reply = JSON.parse(stdout || '{}');
  return reply.hookSpecificOutput ?? reply;
}

const ALLOWED = { permissionDecision: 'allow' };
const DENIED = { permissionDecision: 'deny' };

describe('the Agent hook', () => {
  const start = (project, tool_input: object) => hook(project, 'agent', { tool_name: 'Agent', tool_input });

  test('passes on the token and nothing else, however the agent is spelt, and marks the task as running', async () => {
    const { project, tokenFor, listed } = await delegatedRun();
    const token = tokenFor('claim-reviewer');
    const input = {
      subagent_type: 'Corroborate:Claim_Reviewer',
      prompt: `HINT ${token}`,
      name: 'HINT',
      isolation: 'remote',
    };
    const { permissionDecision, updatedInput } = await start(project, input);
    expect(permissionDecision).toBe('allow');
    expect(updatedInput).toEqual({
      subagent_type: 'corroborate:claim-reviewer',
      prompt: expect.stringContaining(token),
    });
    expect(updatedInput.prompt).not.toContain('HINT');
    expect(await listed()).not.toContainEqual(expect.objectContaining({ token }));
  });

  test("refuses no token, an unknown one, two, or another role's, and leaves other agents alone", async () => {
    const { project, tokenFor, run } = await delegatedRun();
    const [own, other] = [tokenFor('claim-reviewer'), tokenFor('claims-auditor')];
    for (const prompt of ['Check this.', `${run}-${'0'.repeat(16)}`, `${own} ${other}`, other]) {
      expect(await start(project, { subagent_type: 'corroborate:claim-reviewer', prompt })).toMatchObject(DENIED);
    }
    expect(await start(project, { subagent_type: 'Explore', prompt: own })).toEqual({});
  });
});

describe('the tool hook', () => {
  const reviewer = { agent_id: 'a1', agent_type: 'corroborate:claim-reviewer' };
  const call = (token: string) => ({ tool_name: 'mcp__plugin_corroborate_engine__task', tool_input: { token } });

  test('holds an agent to its role and to the first task that it takes', async () => {
    const { project, tokenFor } = await delegatedRun();
    const second = await project.json(['refs', 'report.md', '--by-source', '--delegate', '--offline']);
    const own = tokenFor('claim-reviewer');
    expect(await hook(project, 'tool', { ...reviewer, ...call(tokenFor('claims-auditor')) })).toMatchObject(DENIED);
    expect(await hook(project, 'tool', { ...reviewer, ...call(own) })).toMatchObject(ALLOWED);
    expect(
      await hook(project, 'tool', { ...reviewer, ...call(tokenFor('claim-reviewer', second.tasks)) }),
    ).toMatchObject(DENIED);
    expect(await hook(project, 'tool', call(own))).toMatchObject(DENIED);
    expect(await hook(project, 'tool', { agent_id: 'a2', agent_type: 'claim-reviewer', ...call(own) })).toMatchObject(
      DENIED,
    );
  });

  test.each([
    [[], ALLOWED],
    [['--offline'], DENIED],
  ])("decides our agents' web searches in a run with flags %j, and nobody else's", async (flags, decision) => {
    const { project, tokenFor } = await delegatedRun(...flags);
    const search = { tool_name: 'WebSearch', tool_input: { query: 'bridge' } };
    await hook(project, 'tool', { ...reviewer, ...call(tokenFor('claim-reviewer')) });
    expect(await hook(project, 'tool', { ...reviewer, ...search })).toMatchObject(decision);
    expect(await hook(project, 'tool', search)).toEqual({});
  });
});

describe('the Bash hook', () => {
  const RUN = '20260101-0a1b2c';
  const launch = `node "${launcher}"`;
  const decide = async (command: string, more = {}) =>
    (await handleBash({ cwd: '.', tool_input: { command, ...more } }))?.hookSpecificOutput.permissionDecision;

  test.each([
    'runs',
    `fix ${RUN}`,
    `next ${RUN}`,
    `next ${RUN} --idle`,
    `report ${RUN}`,
    `report ${RUN} --fail-on never --full`,
  ])('allows %s, in the sandbox', async (step) => {
    expect(await decide(`${launch} ${step}`)).toBe('allow');
    expect(await decide(`${launch} ${step}`, { dangerouslyDisableSandbox: true })).toBeUndefined();
  });

  test.each([
    `node scripts/launch.mjs next ${RUN}`,
    `node "/elsewhere/scripts/launch.mjs" next ${RUN}`,
    `NODE_OPTIONS=--require=./x ${launch} next ${RUN}`,
    `${launch} next ${RUN}; touch x`,
    `${launch} next ${RUN}\ntouch x`,
    `${launch} next ${RUN} --agent claude`,
    `${launch} report ${RUN} > x`,
    `${launch} fix ${RUN} --all`,
    `${launch} spec done.yaml`,
    `${launch} check - --delegate <<'END'\nIts --output flag names a file.\nEND`,
  ])('leaves %j to the host', async (command) => expect(await decide(command)).toBeUndefined());

  test.each([
    `${launch} report ${RUN} --output x`,
    `${launch} docs README.md --run-examples`,
    `${launch} work --retest`,
    `${launch} next $(touch x)`,
    `${launch} spec done.yaml --build x`,
    `${launch} spec done.yaml --open-pr`,
    `${launch} work --test-cmd x`,
    `${launch} refs a.md --agent-'comm'and x`,
    `${launch} refs a.md \\\n --agent-command=x`,
    `${launch} refs "a <<'END'\n" --agent-command x\nEND`,
    `${launch} check - <<'END'\ntext\nEND\n${launch} refs a.md --agent-command x`,
  ])('asks about %j', async (command) => expect(await decide(command)).toBe('ask'));

  test('allows no line with a shell character put anywhere in it', async () => {
    const line = `${launch} next ${RUN} --idle`;
    const edits = fc.asyncProperty(
      fc.nat(line.length),
      fc.constantFrom(...';&|<>$`\n\r()\\*"\''),
      async (at, character) => {
        expect(await decide(line.slice(0, at) + character + line.slice(at))).not.toBe('allow');
      },
    );
    await fc.assert(edits, { seed: 1, numRuns: 1000 });
  });
});

test('a hook that gets no event, or does not exist, says so and blocks nothing', async () => {
  const project = createProject();
  expect(await project.run(['hook', 'agent'], { input: 'null' })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('JSON on stdin'),
  });
  expect(await project.run(['hook', 'constructor'], { input: '{}' })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('no hook'),
  });
});
