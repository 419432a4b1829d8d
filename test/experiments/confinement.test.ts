import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { expect, onTestFinished } from 'vitest';
import { createProject } from '../support/project.ts';
import { serve } from '../support/server.ts';
import { PRICES, sandboxTest, think } from './support.ts';

sandboxTest('an experiment reaches no server outside the sandbox', async () => {
  const project = createProject(PRICES);
  const { url, requests } = await serve({ '*': 'Hello' });
  const socket = join(project.base, 'test.sock');
  let connections = 0;
  const server = createServer((connection) => connection.end(String(++connections))).listen(socket);
  onTestFinished(() => void server.close());

  await think(project, async (run) => {
    const web = await run('node get.js', {
      'get.js': `fetch('${url}').then((reply) => console.log(reply.status), (error) => console.log(error.cause.code));`,
    });
    expect(web.output).toMatch(/^(ECONNREFUSED|EPERM)$/);
    const local = await run('node get.js', {
      'get.js': `require('net').connect(${JSON.stringify(socket)}).on('error', ({ code }) => console.log(code));`,
    });
    expect(local.output).toMatch(/^(ENOENT|EPERM)$/);
  });
  expect([requests.length, connections]).toEqual([0, 0]);
});

sandboxTest.each([true, false])('an experiment reads no planted secret (git: %s)', async (hasGit) => {
  const project = createProject({
    ...PRICES,
    '.gitignore': 'local/\nnode_modules/\n',
    '.env': 'HUSH',
    'deploy.pem': 'HUSH',
    'local/notes.txt': 'HUSH',
    'node_modules/pad/index.js': 'module.exports = 7;',
    'node_modules/.cache/bundle.js': 'HUSH',
    '../home/.ssh/id_rsa': 'HUSH',
    '../home/.cargo/credentials.toml': 'HUSH',
    '../home/notes.txt': 'HUSH',
    '../other/notes.txt': 'HUSH',
    'Cargo.toml': '',
  });
  symlinkSync(project.path('.env'), project.path('in.txt'));
  symlinkSync(join(project.base, 'other'), project.path('out'));
  symlinkSync(join(project.base, 'other'), project.path('node_modules/out'));
  if (hasGit) {
    project.git('init', '-q');
    project.git('add', '-f', '.env', 'deploy.pem', 'src', 'in.txt', 'out');
  }
  const env = { HOME: join(project.base, 'home'), SHOP_TOKEN: 'HUSH' };
  await think(
    project,
    async (run) => {
      const files = await run(`grep -Rsh -e HUSH -e 'exports = 7' . ~ '${project.base}' | sort -u`);
      expect(files.output).toBe('module.exports = 7;');
      const variables = await run("env; cat /proc/*/environ 2>/dev/null | tr '\\0' '\\n'");
      expect(variables.output).toContain('HOME=/sandbox/home');
      expect(variables.output).not.toMatch(/HUSH|CORROBORATE/);
      const listing = await run(`ls -A . '${project.root}' 2>/dev/null`);
      expect(listing.output).toContain('package.json');
      expect(listing.output).not.toMatch(/\.corroborate|\.git\n|local/);
    },
    { env },
  );
});

sandboxTest('an experiment changes only its copy, which is then removed', async () => {
  const project = createProject({ ...PRICES, 'node_modules/pad/index.js': 'module.exports = 7;' });
  const temp = join(project.base, 'temp');
  mkdirSync(temp);
  await think(
    project,
    async (run) => {
      const targets = ['src/price.js', 'node_modules/pad/index.js', 'node_modules/pad/new.js', 'new.js'];
      const writes = targets.flatMap((file) => [`echo x > ${file}`, `echo x > '${project.path(file)}'`]);
      const { output } = await run(
        `(${writes.join('; ')}; rm -rf node_modules/pad/) 2>/dev/null; cat src/price.js; chmod 0 src`,
      );
      expect(output).toBe('x');
      expect((await run('cat src/price.js')).output).toContain('price * count');

      for (const path of ['node_modules/pad/index.js', '../escaped.js', project.path('new.js'), 'src'])
        expect((await run('true', { [path]: 'x' })).error).toMatch(/cannot be written|not inside the project/);
    },
    { env: { TMPDIR: temp } },
  );
  expect(project.read('src/price.js')).toBe(PRICES['src/price.js']);
  expect(project.read('node_modules/pad/index.js')).toBe('module.exports = 7;');
  expect(readdirSync(project.path('node_modules/pad'))).toEqual(['index.js']);
  expect(existsSync(project.path('new.js'))).toBe(false);
  expect(readdirSync(temp)).toEqual([]);
});

sandboxTest('an experiment is stopped at its limits, and leaves no process behind', async () => {
  const project = createProject(PRICES);
  const name = `left-behind-${process.pid}`;
  const detach = {
    'detach.js': `require('child_process').spawn('node', ['-e', 'setTimeout(() => {}, 60000)', '${name}'], { detached: true, stdio: 'ignore' }).unref();
      setTimeout(() => console.log(6 * 7), 500);`,
  };
  await think(
    project,
    async (run) => {
      expect(await run('node detach.js', detach)).toMatchObject({ ending: 'exit code 0', output: '42' });
      expect(await run('node detach.js; sleep 60', detach, ['--seconds', '10'])).toMatchObject({
        ending: 'stopped at the limit on time',
        output: '42',
      });
      expect(execaSync('ps', ['-A', '-ww', '-o', 'args']).stdout).not.toContain(name);

      const hungry = await run('node -e "globalThis.kept = Buffer.alloc(4e8, 1); setTimeout(() => {}, 30000)"');
      expect(hungry.ending).toBe('stopped at the limit on memory');
      const loud = await run('yes');
      expect(loud.ending).toBe('stopped at the limit on output');
      expect(loud.output.length).toBeLessThan(17_000);
    },
    { env: { CORROBORATE_EXPERIMENT_MEMORY_MB: '300' } },
  );
  await think(project, async (run) => {
    expect((await run('for n in {1..300}; do sleep 30 & done; wait')).ending).toBe('stopped at the limit on processes');
  });
});

sandboxTest('with no sandbox nothing is run, and the report and doctor say why', async () => {
  const project = createProject(PRICES);
  const bin = join(project.base, 'bin');
  mkdirSync(bin);
  const refuses = async (env, cause: RegExp) => {
    const { report, agent } = await think(
      project,
      async (run) => expect((await run('true')).error).toContain('Experiments are off'),
      { env, flags: ['--run', '--no-cache'] },
    );
    expect(agent.seen('code-verifier')[0]).not.toHaveProperty('experiments');
    expect(report.notes.filter((note) => note.startsWith('No experiment was run.'))).toEqual([
      expect.stringMatching(cause),
    ]);
    const { checks } = await project.json(['doctor'], { env });
    expect(checks).toContainEqual(
      expect.objectContaining({ name: 'sandbox', status: 'warning', cure: expect.stringMatching(cause) }),
    );
  };
  await refuses({ PATH: bin }, /needs (bubblewrap|bash)/);
  if (process.platform !== 'linux') return;
  writeFileSync(join(bin, 'bwrap'), '#!/bin/sh\necho "bwrap: No permissions to create new namespace" >&2; exit 1', {
    mode: 0o755,
  });
  await refuses({ PATH: `${bin}:${process.env.PATH}` }, /did not start: bwrap: No permissions/);
});
