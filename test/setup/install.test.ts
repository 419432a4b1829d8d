import { chmodSync, lstatSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { parse as parseJsonc } from 'jsonc-parser';
import { parse as parseToml } from 'smol-toml';
import { expect, test } from 'vitest';
import { parse as parseYaml } from 'yaml';
import { launcher } from '../support/project.ts';
import { checking } from '../support/sections.ts';
import { createWorkspace, snapshot } from './workspace.ts';

const start = { command: 'node', args: [launcher, 'mcp'] };
const parse = (file, text) => (file.endsWith('.toml') ? parseToml : parseJsonc)(text.replace(/^\ufeff/, ''));

test.each([
  ['codex', '.codex/config.toml', '.codex/config.toml', { mcp_servers: { corroborate: start } }],
  ['cursor', '.cursor/mcp.json', '.cursor/mcp.json', { mcpServers: { corroborate: start } }],
  ['copilot', '.github/mcp.json', '.copilot/mcp-config.json', { mcpServers: { corroborate: start } }],
  ['gemini', '.gemini/settings.json', '.gemini/settings.json', { mcpServers: { corroborate: start } }],
  ['opencode', 'opencode.json', '.config/opencode/opencode.json', { mcp: { corroborate: { type: 'local' } } }],
])(
  '%s is set up in the project or the home, and undone without a trace',
  async (agent, inProject, inHome, settings) => {
    const space = createWorkspace();
    for (const [folder, other, file, flags] of [
      [space.root, space.home, inProject, []],
      [space.home, space.root, inHome, ['--user']],
    ]) {
      expect((await space.install(agent, ...flags)).exitCode).toBe(0);
      expect(parse(file, readFileSync(join(folder, file), 'utf8'))).toMatchObject(settings);
      expect(snapshot(folder)).toHaveProperty([join('.agents', 'skills', 'verify-refs', 'SKILL.md')]);
      expect(snapshot(other)).toEqual({});
      await space.install(agent, ...flags, '--undo');
      expect(snapshot(folder)).toEqual({});
    }
  },
);

test.each([
  ['codex', '.codex/config.toml', '# mine\r\nmodel = "large"  # why\r\n\r\n[mcp_servers.other]\r\ncommand = "x"'],
  ['gemini', '.gemini/settings.json', '\ufeff{ // mine\n\t"theme": "dark", /* why */\n\t"mcpServers": {},\n}'],
  ['opencode', 'opencode.jsonc', '// nothing yet'],
  ['copilot', '.mcp.json', '{"mcpServers":{"other":{"command":"x"}}}'],
  ['cursor', '.cursor/mcp.json', '{}\n'],
])('existing %s settings keep every byte, however often install runs', async (agent, file, text) => {
  const space = createWorkspace({ [file]: text });
  chmodSync(space.path(file), 0o600);
  mkdirSync(space.path('.agents'));
  const before = snapshot(space.root);

  await space.install(agent);
  const installed = snapshot(space.root);
  expect(space.read(file)).toContain('launch.mjs');
  expect(parse(file, space.read(file))).toMatchObject(parse(file, text) ?? {});
  expect((await space.install(agent)).stdout).not.toMatch(/created|updated/);
  expect(snapshot(space.root)).toEqual(installed);

  await space.install(agent, '--undo');
  expect(snapshot(space.root)).toEqual(before);
});

test.each([
  ['cursor', '.cursor/mcp.json', '{\n"mcpServers": {', /Cannot parse .*mcp\.json.*line 2/],
  ['cursor', '.cursor/mcp.json', '[]', /not a JSON object/],
  ['cursor', '.cursor/mcp.json', '{"mcpServers": null}', /should hold servers by name/],
  ['cursor', '.cursor/mcp.json', '{"mcpServers": {"corroborate": {"url": "x"}}}', /another server named/],
  ['cursor', '.cursor/mcp.json', Buffer.from('\ufeff{}', 'utf16le'), /not a UTF-8 text file/],
  ['cursor', '.cursor', 'a file', /is not a folder, so nothing was changed/],
  ['codex', '.codex/config.toml', 'key = "secret', /Cannot parse .*config\.toml.*line 1/],
  ['codex', '.codex/config.toml', 'mcp_servers = { a = { command = "x" } }', /Set mcp_servers\.corroborate there/],
])('%s: unusable %s (%#) is refused, and nothing is written', async (agent, file, text, message) => {
  const space = createWorkspace({ [file]: text });
  const before = snapshot(space.root);
  const { stderr, exitCode } = await space.install(agent);
  expect(stderr).toMatch(message);
  expect(stderr).not.toContain('secret');
  expect(exitCode).toBe(2);
  expect(snapshot(space.root)).toEqual(before);
});

test('the skills meet the Agent Skills format, and their command runs as written', async () => {
  const space = createWorkspace({ 'a.md': 'See [the notes](missing.md) for the figures that were published.\n' });
  await space.install('cursor');
  expect(space.skills()).toEqual(expect.arrayContaining(['ultrathink', 'verify-refs']));
  for (const name of space.skills()) {
    const [, head, body] = /^---\n(.*?)\n---\n(.*)$/s.exec(space.read(`.agents/skills/${name}/SKILL.md`));
    const fields = parseYaml(head);
    expect(Object.keys(fields)).toEqual(['name', 'description', 'license', 'compatibility', 'metadata']);
    expect(fields.name).toBe(name);
    expect(name).toMatch(/^(?=.{1,64}$)[a-z0-9]+(-[a-z0-9]+)*$/);
    expect(fields.description).toMatch(/^.{20,1024}$/);
    expect(body).not.toMatch(/\$\{|\$ARGUMENTS|CLAUDE_|@"|Agent tool|subagent_type|AskUserQuestion|references\//);
    if (body.includes('--agent HOST')) expect(body).toMatch(/HOST is the program.*not blind/s);
  }
  const [line] = /^node .*$/m.exec(space.read('.agents/skills/verify-refs/SKILL.md'));
  const command = line.replace("'FILE'...", 'a.md --offline').replace('--agent HOST', '');
  const { stdout } = await execa(command, { shell: true, cwd: space.root, env: space.env, reject: false });
  expect(stdout).toContain('missing.md');
});

test("undo keeps later edits, other people's skills, and skills that another host still uses", async () => {
  const theirs = '---\nname: ultrathink\n---\nMy own.\n';
  const space = createWorkspace({ '.agents/skills/ultrathink/SKILL.md': theirs });
  expect((await space.install('gemini')).stdout).toMatch(/kept .*ultrathink.*another skill/);
  await space.install('codex');
  const settings = parseJsonc(space.read('.gemini/settings.json'));
  settings.mcpServers.corroborate.timeout = 5;
  const edited = `${space.read('.agents/skills/verify-refs/SKILL.md')}Answer in Welsh.\n`;
  space.write({
    '.gemini/settings.json': JSON.stringify({ ...settings, theme: 'dark' }, null, 4),
    '.codex/config.toml': `${space.read('.codex/config.toml')}[mcp_servers.corroborate.env]\nA = "1"\n# later\n[tui]\nx = 1\n`,
    '.agents/skills/verify-refs/SKILL.md': edited,
  });

  expect((await space.install('gemini', '--undo')).stdout).toContain('The skills stay, for Codex.');
  expect(JSON.parse(space.read('.gemini/settings.json'))).toEqual({ mcpServers: {}, theme: 'dark' });
  expect((await space.install('codex', '--undo')).stdout).toMatch(/kept .*verify-refs.*edited/);
  expect(space.read('.codex/config.toml')).toBe('# later\n[tui]\nx = 1\n');
  expect(space.skills()).toEqual(['ultrathink', 'verify-refs']);
  expect(space.read('.agents/skills/ultrathink/SKILL.md')).toBe(theirs);
  expect(space.read('.agents/skills/verify-refs/SKILL.md')).toBe(edited);
});

test('undo leaves strict JSON after the host put a key of its own first', async () => {
  const space = createWorkspace();
  await space.install('opencode');
  space.write({ 'opencode.json': space.read('opencode.json').replace('{', '{\n  "$schema": "x",') });
  await space.install('opencode', '--undo');
  expect(JSON.parse(space.read('opencode.json'))).toEqual({ $schema: 'x', mcp: {} });
});

test('undo works after the cache was cleared, and a second undo says that there is nothing to do', async () => {
  const space = createWorkspace();
  await space.install('cursor');
  rmSync(space.env.CORROBORATE_CACHE_DIR, { recursive: true });
  await space.install('cursor', '--undo');
  expect(snapshot(space.root)).toEqual({});
  expect((await space.install('cursor', '--undo')).stdout).toContain('Nothing was installed for Cursor');
});

test("a project's link cannot lead the write elsewhere, while the user's own is followed", async () => {
  const space = createWorkspace();
  const dotfiles = join(space.base, 'dotfiles');
  for (const folder of [dotfiles, join(space.home, '.cursor')]) mkdirSync(folder);
  writeFileSync(join(dotfiles, 'mcp.json'), '{}');
  symlinkSync(dotfiles, space.path('.cursor'));
  symlinkSync(join(dotfiles, 'mcp.json'), join(space.home, '.cursor', 'mcp.json'));

  expect((await space.install('cursor')).stderr).toContain('links to a place outside the project');
  expect(readFileSync(join(dotfiles, 'mcp.json'), 'utf8')).toBe('{}');
  await space.install('cursor', '--user');
  expect(readFileSync(join(dotfiles, 'mcp.json'), 'utf8')).toContain('corroborate');
  expect(lstatSync(join(space.home, '.cursor', 'mcp.json')).isSymbolicLink()).toBe(true);
});

test("the skills' fallback gives a report that says it was not blind, from the cache too", async () => {
  const fact = 'The harbour bridge reopened to cyclists in the spring';
  const space = createWorkspace({ 'a.md': `${fact} ([notes](notes.md)).\n`, 'notes.md': `${fact}.\n` });
  let handout = await space.json(['refs', 'a.md', '--offline', '--delegate']);
  while (!handout.done) {
    for (const { token } of handout.tasks) {
      const input = JSON.stringify(checking()(await space.json(['task', token])));
      await space.run(['submit', token], { input });
    }
    handout = await space.json(['next', handout.run]);
  }
  const again = await space.json(['refs', 'a.md', '--offline', '--delegate']);
  for (const { run } of [handout, again]) expect((await space.json(['report', run])).notes.join()).toMatch(/not blind/);
});
