import { chmodSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execaSync } from 'execa';
import { expect } from 'vitest';
import { createProject, packageRoot } from '../support/project.ts';
import { sandboxTest, think } from './support.ts';

sandboxTest("TypeScript runs through the project's own runners", async () => {
  const project = createProject({
    'package.json': '{ "type": "module", "scripts": { "test": "vitest run" } }',
    'src/price.ts': 'export const total = (price: number, count: number): number => price * count + 1;\n',
  });
  symlinkSync(join(packageRoot, 'node_modules'), project.path('node_modules'));
  await think(project, async (run) => {
    const script = await run('npx tsx probe.ts', {
      'probe.ts': "import { total } from './src/price.ts';\nconsole.log(total(20, 2) as number);",
    });
    expect(script).toMatchObject({ ending: 'exit code 0', output: '41' });
    const tests = await run('npm test', {
      'price.test.ts': `import { expect, test } from 'vitest';
        import { total } from './src/price.ts';
        test('total', () => expect(total(20, 2)).toBe(40));`,
    });
    expect(tests).toMatchObject({ ending: 'exit code 1', output: expect.stringContaining('expected 41 to be 40') });
  });
});

sandboxTest("workspace links lead into the copy, in npm's layout and in pnpm's", async () => {
  const project = createProject({
    'package.json': '{}',
    'packages/core/package.json': '{}',
    'packages/core/index.js': 'exports.rate = 3;\n',
    'packages/app/package.json': '{}',
    'packages/app/main.js':
      "console.log(require('@shop/core').rate, require('core').rate, require('pad'), require('plugin'));",
    'node_modules/plugin/index.js': "module.exports = require('@shop/core').rate;",
    'node_modules/.pnpm/pad@1.0.0/node_modules/pad/index.js': "module.exports = require('inner');",
    'node_modules/.pnpm/pad@1.0.0/node_modules/inner/index.js': 'module.exports = 7;',
  });
  for (const folder of ['node_modules/@shop', 'packages/app/node_modules']) mkdirSync(project.path(folder));
  symlinkSync('../../packages/core', project.path('node_modules/@shop/core'));
  symlinkSync(project.path('packages/core'), project.path('packages/app/node_modules/core'));
  symlinkSync('../../../node_modules/.pnpm/pad@1.0.0/node_modules/pad', project.path('packages/app/node_modules/pad'));
  await think(project, async (run) => {
    const change = { path: 'packages/core/index.js', replaces: 'rate = 3', content: 'rate = 4' };
    expect((await run('node packages/app/main.js', [change])).output).toBe('4 4 7 4');
    expect((await run('true', [{ ...change, replaces: 'absent' }])).error).toContain('stands there 0 times');
  });
});

sandboxTest('a package manager that was installed in the home folder runs', async () => {
  const program = '../home/.local/lib/node_modules/pnpm/bin/pnpm.cjs';
  const project = createProject({
    [program]: "#!/usr/bin/env node\nconsole.log(require('../package.json').version);",
    '../home/.local/lib/node_modules/pnpm/package.json': '{ "version": "9.1.0" }',
    '../home/.local/bin/deploy': 'HUSH',
  });
  const bin = project.path('../home/.local/bin');
  chmodSync(project.path(program), 0o755);
  symlinkSync(project.path(program), join(bin, 'pnpm'));
  const env = { HOME: project.path('../home'), PATH: `${bin}:${process.env.PATH}` };
  await think(project, async (run) => expect((await run(`pnpm; cat '${bin}'/* 2>/dev/null`)).output).toBe('9.1.0'), {
    env,
  });
});

sandboxTest("Python finds its environment's packages, and the copy behind an editable install", async () => {
  const project = createProject({ 'pyproject.toml': '', 'src/shop/__init__.py': 'RATE = 3\n' });
  execaSync('python3', ['-m', 'venv', '--without-pip', '--system-site-packages', '.venv'], { cwd: project.root });
  const site = `.venv/lib/${readdirSync(project.path('.venv/lib'))[0]}/site-packages`;
  project.write({
    [`${site}/pad/__init__.py`]: 'WIDTH = 7\n',
    [`${site}/__editable__.shop-1.0.pth`]: project.path('src'),
    '.venv/bin/activate': 'export KEY=HUSH',
  });
  await think(project, async (run) => {
    const files = {
      'src/shop/__init__.py': 'RATE = 4\n',
      'test_shop.py': 'import pad, shop\ndef test_rate():\n    assert shop.RATE * pad.WIDTH == 21\n',
    };
    const script = await run(
      'source .venv/bin/activate; python -c "import pad, shop; print(shop.RATE, pad.WIDTH)"; echo $KEY',
      files,
    );
    expect(script.output).toBe('4 7');
    const tests = await run('python -m pytest -q', files);
    expect(tests).toMatchObject({ ending: 'exit code 1', output: expect.stringContaining('assert (4 * 7) == 21') });
  });
  expect(readdirSync(project.path(`${site}/pad`))).toEqual(['__init__.py']);
});
