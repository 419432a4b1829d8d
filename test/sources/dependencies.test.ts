import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { titleOf } from '../../scripts/sources/code/dependencies/dependency.ts';
import { distinct } from '../../scripts/sources/code/dependencies/installed.ts';
import { findNpmPackage } from '../../scripts/sources/code/dependencies/npm.ts';
import { findPythonPackage } from '../../scripts/sources/code/dependencies/python.ts';
import { readCodeSource } from '../../scripts/sources/code/read.ts';
import { CodeView } from '../../scripts/sources/code/view.ts';
import { createProject } from '../support/project.ts';
import { toolOutputs } from '../support/verifying.ts';

afterEach(() => vi.unstubAllEnvs());

const npm = (folder, version, code = 'exports.run = 1;') => ({
  [`${folder}/package.json`]: JSON.stringify({ version }),
  [`${folder}/index.js`]: code,
});
const wheel = (site, name, version, files) => ({
  [`${site}/${name}-${version}.dist-info/METADATA`]: `Name: ${name}\nVersion: ${version}\n`,
  [`${site}/${name}-${version}.dist-info/RECORD`]: files.map((file) => `${file},,\n`).join(''),
  ...Object.fromEntries(
    files.filter((file) => !file.includes('..')).map((file) => [`${site}/${file}`, 'def run(): pass']),
  ),
});
const crate = (name, version, source = 'registry+https://github.com/rust-lang/crates.io-index') =>
  `[[package]]\nname = "${name}"\nversion = "${version}"\nsource = "${source}"\n`;

/** Paths that start with `../` lie beside the project. `variables` name such folders. */
async function setUp(files, links = {}, variables = {}) {
  const project = createProject({
    '.gitignore': 'node_modules\n.venv\nvendor\n',
    '../outside/hush.js': 'HUSH',
    ...files,
  });
  for (const [link, target] of Object.entries<string>(links)) {
    mkdirSync(dirname(project.path(link)), { recursive: true });
    symlinkSync(project.path(target), project.path(link), 'junction');
  }
  for (const name of ['VIRTUAL_ENV', 'CONDA_PREFIX', 'GOMODCACHE', 'CARGO_HOME'])
    vi.stubEnv(name, project.path(variables[name] ?? '../none'));
  const view = await CodeView.open(project.root);
  const listed = distinct(view.installed).map((each) => `${titleOf(each)} ${each.path}`);
  return { project, view, listed, read: (location) => readCodeSource(view, location) };
}
const REFUSED = { problem: expect.any(String) };

describe('npm', () => {
  test('nested, scoped and hoisted packages have their own versions', async () => {
    const { project, read } = await setUp({
      ...npm('node_modules/a', '1.0.0'),
      ...npm('node_modules/a/node_modules/@s/b', '2.0.0', 'nested'),
      ...npm('node_modules/@s/b', '3.0.0'),
      ...npm('packages/web', '0.1.0'),
      ...npm('packages/web/node_modules/a', '4.0.0'),
    });
    expect(read('node_modules/a/node_modules/@s/b/index.js')).toMatchObject({ dependency: '@s/b 2.0.0' });
    expect(read('packages/web/node_modules/a/index.js:1')).toMatchObject({ dependency: 'a 4.0.0' });
    expect(read('search:nested in node_modules/a').text).toContain('0 matches in 2 files');
    expect(['a', '@s/b'].map((name) => findNpmPackage(project.root, name, 'packages/web/src').version)).toEqual([
      '4.0.0',
      '3.0.0',
    ]);
  });

  test("pnpm's links lead to its store, and a workspace's to the project's own files", async () => {
    const [a, b] = ['node_modules/.pnpm/a@1.0.0/node_modules', 'node_modules/.pnpm/b@2.0.0/node_modules'];
    const { listed, read } = await setUp(
      { ...npm(`${a}/a`, '1.0.0'), ...npm(`${b}/b`, '2.0.0'), ...npm('packages/web', '0.1.0') },
      { 'node_modules/a': `${a}/a`, [`${a}/b`]: `${b}/b`, 'node_modules/web': 'packages/web' },
    );
    expect(listed).toEqual(['a 1.0.0 node_modules/a', `b 2.0.0 ${a}/b`]);
    expect(read(`${b}/b/index.js`)).toMatchObject({ dependency: 'b 2.0.0' });
    expect(read('node_modules/web/index.js')).toMatchObject({ path: 'packages/web/index.js' });
  });

  test("a member of a workspace has the workspace's packages, and a stranger below it has not", async () => {
    const files = { 'package.json': '{}', ...npm('../node_modules/a', '1.0.0') };
    const member = await setUp({ ...files, '../package.json': '{"workspaces": ["*"]}' });
    expect(member.read('node_modules/a/index.js')).toMatchObject({ dependency: 'a 1.0.0' });
    expect((await setUp(files)).listed).toEqual([]);
  });

  test.each([
    ['app', ['a 1.0.0 node_modules/a']],
    ['other', []],
  ])('a linked node_modules counts only if it is of the same project (%s)', async (name, expected) => {
    const files = { 'package.json': '{"name": "app"}', '../main/package.json': JSON.stringify({ name }) };
    const { listed } = await setUp(
      { ...files, ...npm('../main/node_modules/a', '1.0.0') },
      { node_modules: '../main/node_modules' },
    );
    expect(listed).toEqual(expected);
  });

  test('no link and no path leads out, to an ignored file or to a secret', async () => {
    const { project, read } = await setUp(
      {
        ...npm('node_modules/a', '1.0.0'),
        ...npm('../other/node_modules/b', '1.0.0', 'HUSH'),
        'node_modules/a/.env': 'HUSH',
        'node_modules/a/.ssh/config': 'HUSH',
        'node_modules/.cache/hush.js': 'HUSH',
        'vendor/hush.js': 'HUSH',
      },
      {
        'node_modules/out': '../outside',
        'node_modules/b': '../other/node_modules/b',
        'node_modules/@s': '../other/node_modules',
        'node_modules/a/out': '../outside',
        'node_modules/a/keys': 'node_modules/a/.ssh',
        'node_modules/ignored': 'vendor',
        'node_modules/a/node_modules/loop': 'node_modules/a',
      },
    );
    const steps = ['node_modules', 'a', 'b', '@s', '..', 'out', 'outside', 'keys', 'ignored', '.cache', '.ssh'];
    const last = fc.constantFrom('hush.js', '.env', 'config', 'index.js', '**');
    const isSilent = (path): boolean => !JSON.stringify([read(path), read(`search:hush in ${path}`)]).includes('HUSH');
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...steps), { maxLength: 3 }), last, (folders, name) =>
        isSilent(['node_modules', ...folders, name].join('/')),
      ),
      { seed: 1, numRuns: 150 },
    );
    for (const path of [
      'out/hush.js',
      'b/index.js',
      '@s/b/index.js',
      'a/out/hush.js',
      'a/keys/config',
      'a/.env',
      'ignored/hush.js',
    ])
      expect(read(`node_modules/${path}`)).toEqual(REFUSED);
    expect(read(join(project.base, 'outside', 'hush.js'))).toEqual(REFUSED);
    expect(read('search:hush in installed:').text).toContain('0 matches');
  });
});

describe('Python', () => {
  test.each([
    ['.venv/lib/python3.12/site-packages', {}, '.venv/lib/python3.12/site-packages'],
    ['.venv/Lib/site-packages', {}, '.venv/Lib/site-packages'],
    ['api/.venv/lib/python3.9/site-packages', {}, 'api/.venv/lib/python3.9/site-packages'],
    ['../env/lib/python3.12/site-packages', { VIRTUAL_ENV: '../env' }, 'site-packages'],
    ['../env/lib/python3.12/site-packages', { CONDA_PREFIX: '../env' }, 'site-packages'],
  ])('%s is found (%j)', async (site, variables, path) => {
    const files = { 'api/pyproject.toml': '', ...wheel(site, 'PyYAML', '6.0', ['yaml/__init__.py']) };
    const { project, read } = await setUp(files, {}, variables);
    const file = { path: `${path}/yaml/__init__.py`, dependency: 'PyYAML 6.0' };
    expect([read(file.path), read(project.path(`${site}/yaml/__init__.py`))]).toMatchObject([file, file]);
    for (const name of ['yaml', 'pyyaml'])
      expect(read(`search:def run in installed:${name}`).text).toContain('1 match');
  });

  test('distributions that share a namespace are told apart, and a RECORD leads nowhere else', async () => {
    const site = '.venv/lib/python3.12/site-packages';
    const { project, read } = await setUp({
      ...wheel(site, 'protobuf', '5.0', ['google/protobuf/__init__.py', '../../../hush.py']),
      ...wheel(site, 'google_auth', '2.0', ['google/auth/__init__.py']),
      '.venv/hush.py': 'HUSH',
    });
    expect(findPythonPackage(project.root, 'google.auth.jwt')).toMatchObject({ name: 'google_auth', version: '2.0' });
    expect(read(`${site}/google/protobuf/__init__.py`)).toMatchObject({ dependency: 'protobuf 5.0' });
    expect(read(`${site}/../../../hush.py`)).toEqual(REFUSED);
    expect(read('search:hush in installed:protobuf').text).not.toContain('HUSH');
  });

  test('an environment that links out of the project is not followed', async () => {
    const files = wheel('../env/lib/python3.12/site-packages', 'a', '1', ['a.py']);
    expect((await setUp(files, { '.venv': '../env' })).listed).toEqual([]);
    expect((await setUp(files, { '.venv/lib': '../env/lib' })).listed).toEqual([]);
  });
});

describe('Go', () => {
  const cache = Object.fromEntries(
    ['x.org/!big/a@v1.2.0', 'x.org/!big/a@v1.3.0', 'x.org/fork@v2.0.0', 'x.org/b@v1.0.0', 'x.org/c@v1.0.0'].map(
      (entry) => [`../mod/${entry}/a.go`, 'package a'],
    ),
  );
  const inCache = (files) => setUp({ ...cache, ...files }, {}, { GOMODCACHE: '../mod' });

  test('the cache gives what go.mod names, after replacements', async () => {
    const { listed, read } = await inCache({
      'go.mod': `go 1.21\r\nrequire x.org/Big/a v1.2.0\r\nrequire (\n\tx.org/b v1.0.0 // indirect\n\tx.org/c v1.0.0\n\t../outside v1\n\tx.org/../../outside v1\n)
replace x.org/b => x.org/fork v2.0.0\nreplace (\n\tx.org/c v1.0.0 => ../outside\n)\n`,
    });
    expect(listed).toEqual([
      'x.org/Big/a v1.2.0 GOMODCACHE/x.org/!big/a@v1.2.0',
      'x.org/b v2.0.0 GOMODCACHE/x.org/fork@v2.0.0',
    ]);
    expect(read('GOMODCACHE/x.org/!big/a@v1.2.0/a.go')).toMatchObject({ text: 'package a' });
    expect(read('GOMODCACHE/x.org/!big/a@v1.2.0/../a@v1.3.0/a.go')).toEqual(REFUSED);
  });

  test("an old module's go.sum counts, and vendor comes first", async () => {
    const { listed } = await inCache({
      'go.mod': 'go 1.16\nrequire x.org/b v1.0.0\n',
      'go.sum': 'x.org/c v1.0.0 h1:x\nx.org/fork v2.0.0/go.mod h1:x\n',
      'vendor/modules.txt': '# x.org/b v1.0.0\n## explicit\nx.org/b\n',
      'vendor/x.org/b/b.go': 'package b',
    });
    expect(listed).toEqual(['x.org/c v1.0.0 GOMODCACHE/x.org/c@v1.0.0', 'x.org/b v1.0.0 vendor/x.org/b']);
  });

  test('a vendor folder that is a link is not followed', async () => {
    const files = {
      'go.mod': 'require x.org/b v1.0.0',
      'list/modules.txt': '# x.org/b v1.0.0',
      'list/.gitignore': 'x.org',
    };
    expect((await setUp({ ...files, 'list/x.org/b/b.go': 'HUSH' }, { vendor: 'list' })).listed).toEqual([]);
  });
});

test("Cargo's cache, checkouts and vendor give what the lockfile names", async () => {
  const registry = '../cargo/registry/src/index.crates.io-1949cf8c6b5b557f';
  const lockfile = [
    crate('serde-json', '1.0.0'),
    crate('itoa', '1.0.1'),
    crate('tool', '0.1.0', `git+https://example.org/tools#${'abcdef01'.repeat(5)}`),
    crate('../../../../outside/x', '1'),
    crate('a', '1/../../../../../outside'),
  ];
  const { listed, read } = await setUp(
    {
      'Cargo.lock': lockfile.join('\n'),
      [`${registry}/serde-json-1.0.0/src/lib.rs`]: 'pub fn parse() {}',
      [`${registry}/serde-json-2.0.0/src/lib.rs`]: 'HUSH',
      '../cargo/git/checkouts/tools-1234/abcdef0/crates/tool/Cargo.toml': '[package]\nname = "tool"',
      '../cargo/credentials.toml': 'HUSH',
      'vendor/itoa/Cargo.toml': '[package]\nname = "itoa"\nversion = "1.0.1"',
    },
    {},
    { CARGO_HOME: '../cargo' },
  );
  expect(listed).toEqual([
    'serde-json 1.0.0 CARGO_HOME/serde-json-1.0.0',
    'itoa 1.0.1 vendor/itoa',
    'tool 0.1.0 CARGO_HOME/tool-abcdef0',
  ]);
  expect(read('search:fn parse in installed:serde_json').text).toContain('CARGO_HOME/serde-json-1.0.0/src/lib.rs:1:');
  for (const path of ['CARGO_HOME/serde-json-2.0.0/src/lib.rs', 'CARGO_HOME/credentials.toml'])
    expect(read(path)).toEqual(REFUSED);
});

test('damaged manifests cost only their own packages', async () => {
  const { listed } = await setUp({
    'Cargo.lock': '[[',
    'go.mod': 'require (\n)\n(',
    'node_modules/a/package.json': '{',
  });
  expect(listed).toEqual(['a (version unknown) node_modules/a']);
});

test('the tools list what is installed, and show a minified file in pieces', async () => {
  const minified = `${'var a=1;'.repeat(50_000)}function debounce(){}${'var b=2;'.repeat(50_000)}`;
  const project = createProject({ ...npm('node_modules/a', '1.0.0', minified), ...npm('node_modules/b', '2.0.0') });
  const [listed, found, flood, start, piece] = await toolOutputs(
    project,
    [
      ['search-code', '--path', 'installed:'],
      ['search-code', 'debounce', '--path', 'installed:a'],
      ['search-code', 'var', '--path', 'node_modules'],
      ['read-code', 'node_modules/a/index.js'],
      ['read-code', 'node_modules/a/index.js', '--column', '400001'],
    ],
    { VIRTUAL_ENV: '', CONDA_PREFIX: '' },
  );
  expect(listed).toBe('a 1.0.0: node_modules/a\nb 2.0.0: node_modules/b');
  expect(found).toMatch(/^Searched 2 files of a 1\.0\.0\.\nnode_modules\/a\/index\.js:1:399\d+: .*function debounce/);
  expect(start).toContain('goes on at column 501');
  expect(piece).toContain('1\tfunction debounce');
  expect(Math.max(...[found, flood, start, piece].map(({ length }) => length))).toBeLessThan(5000);
});
