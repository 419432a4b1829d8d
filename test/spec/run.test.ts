import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { refusalOf } from '../../scripts/features/spec/checks/run/guard.ts';
import { scriptAgent } from '../support/agent.ts';
import { createProject, packageRoot } from '../support/project.ts';
import { serve } from '../support/server.ts';
import { node, specOf, verdictsOf } from './support.ts';

const SPEC = ['spec', 'spec.yaml'];

test('the example passes, with evidence that validates and a manifest that lists it', async () => {
  const project = createProject();
  cpSync(join(packageRoot, 'examples', 'spec'), project.root, { recursive: true });
  const report = await project.json(SPEC);
  expect(report).toMatchObject({ exitCode: 0, outcome: 'clean', summary: { claims: 6, supported: 6 } });
  project.write({ 'report.json': JSON.stringify(report) });
  expect((await project.run(['validate', 'report.json'])).exitCode).toBe(0);

  const manifest = JSON.parse(project.read(report.details.manifest));
  expect(manifest).toMatchObject({ passed: true, checks: { length: 6 } });
  for (const { path, sha256 } of manifest.checks.flatMap((check) => check.files)) {
    const bytes = readFileSync(project.path(join(report.details.manifest, '..', path)));
    expect(createHash('sha256').update(bytes).digest('hex')).toBe(sha256);
  }
});

test('every check runs, whatever became of those before it', async () => {
  const project = createProject({
    '.env': 'KEY=sk-very-secret\n',
    'accent.txt': 'caf\u00e9',
    'slow.txt': `${'a'.repeat(50)}!`,
    'spec.yaml': specOf([
      { run: node("console.error('boom'); process.exit(3)") },
      { run: node('setInterval(() => {}, 1000)'), timeout: '300ms', exit_code: 'nonzero' },
      { run: 'no-such-program', expect: 'fail' },
      { 'file-not-contains': 'accent.txt', contains: 'cafe\u0301' },
      { 'file-not-contains': 'missing.txt', contains: 'a' },
      { 'file-not-contains': '.env', contains: 'sk-' },
      { 'file-not-contains': 'slow.txt', matches: '^(a+)+$' },
      { 'file-exists': '../cache' },
      { 'file-not-contains': '.', contains: 'only in the spec' },
    ]),
  });
  const report = await project.json(SPEC);
  expect(verdictsOf(report)).toEqual([...Array(6).fill('contradicted'), 'unverifiable', 'unverifiable', 'supported']);
  expect(report.exitCode).toBe(1);
  expect(report.claims[0].evidence.at(-1).quote).toBe('boom');
  expect(report.claims[1].reason).toContain('did not end within 0.3 s');
  expect(JSON.stringify(report)).not.toContain('very-secret');
});

test('a check that did not run never leaves exit code 0, whatever the settings say', async () => {
  const { url, requests } = await serve({ '/': 'up' });
  const project = createProject({
    'spec.yaml': specOf([{ 'file-exists': 'spec.yaml' }, { http: url }, { browser: url }, { agent: 'It is good' }]),
  });
  const report = await project.json([...SPEC, '--offline']);
  expect(verdictsOf(report)).toEqual(['supported', 'unverifiable', 'unverifiable', 'unchecked']);
  expect(report).toMatchObject({ exitCode: 1, outcome: 'not-fully-checked' });
  expect(requests).toEqual([]);

  const noBrowser = await project.json([...SPEC, '--only', '3'], {
    env: { CORROBORATE_CHROMIUM: project.path('none') },
  });
  expect(noBrowser).toMatchObject({ exitCode: 3, claims: [{ reason: expect.stringContaining('No Chromium') }] });
  project.write({ 'corroborate.yaml': 'rules:\n  check-not-run: off\n' });
  expect(await project.json([...SPEC, '--offline'])).toMatchObject({ exitCode: 1, findings: [] });
});

test('the guard lets loopback through, and other private addresses only with the flag', async () => {
  const ask = (address, allowPrivate = false) => refusalOf(new URL(address), { offline: false, allowPrivate });
  for (const address of ['http://localhost:3000', 'http://127.0.0.1', 'http://[::1]'])
    expect(await ask(address)).toBeUndefined();
  expect(await ask('http://10.0.0.1')).toContain('--allow-private');
  expect(await ask('http://10.0.0.1', true)).toBeUndefined();
});

test('a redirect to another site carries no header, and a silent server fails its check', async () => {
  const other = await serve({ '/': 'elsewhere' });
  const { url } = await serve({
    '/away': (_, response) => response.writeHead(302, { location: other.url }).end(),
    '/silent': () => {},
  });
  const checks = [
    { http: `${url}/away`, headers: { 'X-Key': 'k' }, contains: 'elsewhere' },
    { http: `${url}/silent`, timeout: '300ms' },
  ];
  const report = await createProject({ 'spec.yaml': specOf(checks) }).json(SPEC);
  expect(verdictsOf(report)).toEqual(['supported', 'contradicted']);
  expect(other.requests[0].headers).not.toHaveProperty('x-key');
});

test("the spec's server runs only while it is needed, and one that was already there is not trusted", async () => {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  const url = `http://127.0.0.1:${port}`;
  const project = createProject({
    'app.js': `require('http').createServer((_, response) => response.end('fresh')).listen(${port}, '127.0.0.1');`,
    'spec.yaml': specOf([{ http: '/', contains: 'fresh' }], { server: { run: 'node app.js', url } }),
  });
  expect((await project.json(SPEC)).claims).toMatchObject([
    { verdict: 'unverifiable', reason: expect.stringContaining('already listens') },
  ]);
  await once(probe.close(), 'close');
  expect(verdictsOf(await project.json(SPEC))).toEqual(['supported']);
  await expect(fetch(url)).rejects.toThrow();
  project.write({ 'app.js': 'throw new Error("no database");' });
  expect((await project.json(SPEC)).claims).toMatchObject([
    { verdict: 'contradicted', reason: expect.stringContaining('no database') },
  ]);
});

test('a browser check takes its steps, and keeps its screenshots', async () => {
  const { url } = await serve({
    '/': '<form action="/home"><input name="user"><button>Go</button></form>',
    '/home':
      '<title>Home</title><p hidden>Error</p><h1></h1><script>setTimeout(() => { document.querySelector("h1").append("Hello " + location.search) }, 200)</script>',
  });
  const steps = [{ fill: { '[name=user]': 'ada' } }, { click: 'button' }];
  const wanted = { url: '/home', title: 'Home', element: { selector: 'h1', text: 'user=ada' }, hidden: 'p' };
  const checks = [
    { browser: url, steps, expect: wanted, screenshot: '../after login' },
    { browser: url, expect: { element: 'h1' }, timeout: 4 },
    { browser: url, steps: [{ click: '#none' }], timeout: 3 },
    { browser: `${url}/missing` },
  ];
  const project = createProject({ 'spec.yaml': specOf(checks) });
  const report = await project.json(SPEC);
  expect(verdictsOf(report)).toEqual(['supported', 'contradicted', 'contradicted', 'contradicted']);
  expect(report.claims[1].reason).toContain('h1 is visible');
  expect(report.claims[2].reason).toContain('click #none');
  const picture = project.path(join(report.details.manifest, '..', '01-browser-1-after-login.png'));
  expect(readFileSync(picture).subarray(1, 4).toString()).toBe('PNG');
});

test('a scenario calls TypeScript, and a broken import is not the error that it expects', async () => {
  const project = createProject({
    'two.ts': 'export const two: number = 2;',
    'double.ts': "import { two } from './two';\nexport const double = (n: number): number => n * two;",
    'broken.js': 'throw new Error("at import");',
    'nothing.js': 'exports.f = () => {};',
    'spec.yaml': specOf([
      { target: 'double.ts#double', input: 4, equals: 8 },
      { target: 'broken.js#f', throws: true },
      { target: 'double.ts#missing', throws: true },
      { target: 'nothing.js#f', matches: '^[a-z]+$' },
    ]),
  });
  expect(verdictsOf(await project.json(SPEC))).toEqual(['supported', 'contradicted', 'contradicted', 'contradicted']);
});

test("an agent's verdict counts only with evidence from the code", async () => {
  const line = 'return bcrypt.hash(password, 12);';
  const answers = {
    Hashed: { verdict: 'supported', evidence: [{ source: 'auth.js', quote: line }] },
    Invented: { verdict: 'supported', evidence: [{ source: 'auth.js', quote: 'limiter.check(request);' }] },
    Bare: { verdict: 'supported' },
    Circular: { verdict: 'supported', evidence: [{ source: 'spec.yaml', quote: '"agent": "Circular"' }] },
    Absent: { verdict: 'unsupported' },
  };
  const agent = await scriptAgent({
    'acceptance-judge': ({ criterion }) => ({ reason: 'I looked.', ...answers[criterion] }),
  });
  const project = createProject({
    'auth.js': `${line}\n`,
    'spec.yaml': specOf(Object.keys(answers).map((prompt) => ({ agent: prompt }))),
  });
  const report = await project.json([...SPEC, ...agent.flags]);
  expect(verdictsOf(report)).toEqual(['supported', 'unchecked', 'unchecked', 'unchecked', 'unsupported']);
  expect(report).toMatchObject({ exitCode: 1, claims: { 0: { decidedBy: 'model', evidence: [{ line: 1 }] } } });
  expect((await project.json(['fix', report.run])).fixes).toEqual([]);
});

test('a stored run runs no command, and a copied one writes no manifest', async () => {
  const checks = [{ run: node("require('fs').writeFileSync('ran', '')") }, { agent: 'It is good' }];
  const project = createProject({ 'spec.yaml': specOf(checks) });
  const { run } = await project.json([...SPEC, '--delegate']);
  rmSync(project.path('ran'));
  const clone = createProject();
  cpSync(project.root, clone.root, { recursive: true });
  const agent = await scriptAgent({ 'acceptance-judge': () => ({ verdict: 'unverifiable', reason: 'No.' }) });
  for (const [place, hasManifest] of [
    [project, true],
    [clone, false],
  ]) {
    expect(verdictsOf(await place.json(['next', run, ...agent.flags]))).toEqual(['supported', 'unverifiable']);
    expect(existsSync(place.path('ran'))).toBe(false);
    expect(existsSync(place.path(`.corroborate/runs/${run}/evidence/manifest.json`))).toBe(hasManifest);
  }
});
