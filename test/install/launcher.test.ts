import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test, vi } from 'vitest';
import { packageRoot } from '../support/project.ts';
import { gateNpm } from './npm.ts';
import { scratchFolder } from './package.ts';

const COMMAND = `
import { createRequire } from 'node:module';
export async function main([word]: string[]): Promise<number> {
  const { stemmer } = await import('stemmer');
  createRequire(import.meta.url).resolve('stemmer');
  const { valid } = await import('semver'); // CommonJS
  console.log(stemmer(word), valid('v1.2.3'));
  return 3;
}`;

/** The real launcher around a program small enough to install and build many times. */
function smallPackage() {
  const root = scratchFolder();
  const write = (path: string, text: string) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  for (const path of ['scripts/launch.mjs', 'scripts/launcher']) {
    cpSync(join(packageRoot, path), join(root, path), { recursive: true });
  }
  const lock = JSON.parse(readFileSync(join(packageRoot, 'package-lock.json'), 'utf8'));
  const { esbuild, semver, stemmer } = lock.packages[''].dependencies;
  const manifest = {
    name: 'corroborate',
    version: '1.0.0',
    type: 'module',
    dependencies: { esbuild, semver, stemmer },
  };
  const locked = Object.entries(lock.packages).filter(([path]) =>
    /^node_modules\/(@?esbuild|semver|stemmer)/.test(path),
  );
  write('package.json', JSON.stringify(manifest));
  write('package-lock.json', JSON.stringify({ ...lock, packages: { '': manifest, ...Object.fromEntries(locked) } }));
  write('scripts/cli/main.ts', COMMAND);
  for (const path of [
    'cli/quick-next.ts',
    'hooks/main.ts',
    'mcp/main.ts',
    'features/refs/examiner/thread.ts',
    'index.ts',
  ])
    write(`scripts/${path}`, 'export const main = () => 0;');

  const npm = gateNpm();
  const cache = scratchFolder();
  const launch = (args = ['running'], options = {}) =>
    execa('node', [join(root, 'scripts/launch.mjs'), ...args], {
      env: { PATH: npm.PATH, CORROBORATE_CACHE_DIR: cache },
      reject: false,
      ...options,
    });
  const lendDependencies = () => symlinkSync(join(packageRoot, 'node_modules'), join(root, 'node_modules'));
  return { root, cache, npm, write, launch, lendDependencies };
}

const WORKS = { stdout: 'run 1.2.3', exitCode: 3 };

describe.skipIf(process.platform === 'win32')('the launcher', () => {
  test('installs and builds once for several starts at once, and is silent afterwards', async () => {
    const { launch, npm } = smallPackage();
    const starts = await Promise.all([launch(), launch(), launch(), launch()]);
    expect(starts).toMatchObject([WORKS, WORKS, WORKS, WORKS]);
    expect(starts.filter(({ stderr }) => /installing.*building/s.test(stderr))).toHaveLength(1);
    expect(npm.calls()).toEqual([expect.stringContaining('ci --omit=dev --ignore-scripts')]);
    expect(await launch()).toMatchObject({ ...WORKS, stderr: '' });
  });

  test('uses dependencies that are there, and rebuilds when the source changes', async () => {
    const { launch, npm, write, lendDependencies } = smallPackage();
    lendDependencies();
    expect(await launch()).toMatchObject(WORKS);
    write('scripts/cli/main.ts', COMMAND.replace('return 3', 'return 1'));
    expect(await launch()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('building') });
    expect(npm.calls()).toEqual([]);
  });

  test('names the fault when the source does not build', async () => {
    const { launch, write, lendDependencies } = smallPackage();
    lendDependencies();
    write('scripts/cli/main.ts', 'export const = 1');
    expect(await launch()).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('cli/main.ts:1') });
  });

  test("works around the host's half-finished install, and leaves it alone", async () => {
    const { launch, root, write } = smallPackage();
    write('node_modules/stemmer/index.js', 'export const stemmer = () => "half";');
    expect(await launch()).toMatchObject(WORKS);
    expect(readdirSync(join(root, 'node_modules'))).toEqual(['stemmer']);
  });

  test('explains a failed install, and succeeds on the next start', async () => {
    const { launch, npm } = smallPackage();
    npm.set('broken');
    const { exitCode, stderr } = await launch();
    expect(exitCode).toBe(2);
    expect(stderr).toMatch(/ECONNRESET\n.*run the command again/);
    expect(stderr).not.toContain('    at ');
    npm.set('open');
    expect(await launch()).toMatchObject(WORKS);
  });

  test('takes over from a start that was killed while it installed', async () => {
    const { launch, npm, root } = smallPackage();
    npm.set('held');
    const killed = launch(['running'], { detached: true });
    await vi.waitUntil(() => npm.calls().length > 0, 60_000);
    process.kill(-(killed.pid as number), 'SIGKILL');
    await killed;
    expect(existsSync(join(root, 'dist/lock'))).toBe(true);
    npm.set('open');
    expect(await launch()).toMatchObject(WORKS);
  });

  test.each(['with', 'without'])(
    'builds in the cache when its folder cannot be written, %s dependencies',
    async (has) => {
      const { launch, cache, write, lendDependencies } = smallPackage();
      if (has === 'with') lendDependencies();
      // Permission bits would not stop root; a file in the folder's place stops everyone.
      write('dist', '');
      expect(await launch()).toMatchObject({ ...WORKS, stderr: expect.stringContaining(`building into ${cache}`) });
      expect(await launch()).toMatchObject({ ...WORKS, stderr: '' });
    },
  );

  test('refuses our own agents when it cannot install, and holds up nobody else', async () => {
    const { launch, npm } = smallPackage();
    npm.set('broken');
    const hook = (subagent_type: string) =>
      launch(['hook', 'agent'], { input: JSON.stringify({ tool_name: 'Agent', tool_input: { subagent_type } }) });
    expect(await hook('Explore')).toMatchObject({ exitCode: 0, stdout: '' });
    expect(npm.calls()).toEqual([]);
    expect(await hook('corroborate:verifier')).toMatchObject({ exitCode: 2 });
  });
});
