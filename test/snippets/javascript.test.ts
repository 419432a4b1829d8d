import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../support/project.ts';
import { fence, NPM, projectWith } from './support.ts';

const START = "import { Client, create, loose } from 'courier';\nconst client = new Client();\n";
const run = (code, label = 'js') => projectWith(NPM).check(fence(label, code));

test('an invented method is an error at its place, with the nearest name and the declaration', async () => {
  const { check, sources } = projectWith(NPM);
  const checked = await check(`It is easy.\n\n${fence('js', `${START}client.fetchAll('/');`)}`);
  expect(checked.findings).toMatchObject([
    {
      rule: 'snippet-name-missing',
      line: 6,
      column: 8,
      claim: 'code1',
      message: 'In courier 2.1.0, `Client` has no member `fetchAll`. The nearest is `fetchOne`.',
    },
  ]);
  expect(checked.claims).toMatchObject([{ verdict: 'contradicted', decidedBy: 'code' }]);
  expect(checked.sources.map(({ path }) => path)).toEqual(['node_modules/courier/index.d.ts']);
  const [, nearest] = checked.claims[0].evidence;
  expect(nearest.quote).toMatch(/^fetchOne/);
  expect(sources.get(nearest.source).text.split('\n')[nearest.line - 1]).toContain(nearest.quote);
});

test('true code is resolved, whatever data it reads', async () => {
  const code = `${START}const { data } = await client.fetchOne(url, { retry: { limit: 1 }, headers: { a: 'b' } });
data.users.map((user) => user.id);
client.send({ file: 'a', ... });
...`;
  const { standings, claims } = await run(code);
  expect(standings).toEqual(['resolved']);
  expect(claims[0].reason).toContain('courier 2.1.0');
});

test.each([
  ["import { crate } from 'courier';", 'crate'],
  ["import extras from 'courier/extras';", 'courier/extras'],
  ["const { crate } = require('courier');", 'crate'],
  ["const Courier = require('courier');\nnew Courier().fetchAll();", 'fetchAll'],
  [`${START}create({ timeOut: 1 });`, 'timeOut'],
  [`${START}client.fetchOne('/', { retry: { tries: 1 } });`, 'tries'],
  [`${START}const options = { mode: 'binary' };\nnew Client(options);`, 'binary'],
  [`${START}const { code } = await client.fetchOne('/');`, 'code'],
  ["import type { Options } from 'courier';\nconst options: Options = { delay: 1 };", 'delay'],
  ['courier.crate();', 'crate'],
  [`${START}client.use(tracing);\ncreate({ traced: true });`, 'traced'],
  [`${START}client.use(undefined);\nclient.trace();`, 'trace'],
  [`import 'elsewhere/config';\n${START}create({ traced: true });`, 'traced'],
  [`${START}client.each((request, socket) => socket.bufferedBytes);`, 'bufferedBytes'],
  [`${START}client.each((request, socket, reply, entry) => entry.owner);`, 'owner'],
  [`${START}create({ recursive: true });`, 'recursive'],
  [`${START}client.flush();`, 'flush'],
  [`${START}if (!client.isReady) throw new Error();`, 'isReady'],
  ["import { trimAll } from 'bare';", 'trimAll'],
  ["require('plain').padLeft('a');", 'padLeft'],
  ["import { clampAll } from './src/limits.js';", 'clampAll'],
  ["import { isInternal } from 'modern';", 'isInternal'],
  [`${START}const sent = { headers: {} };\nconst all = (await client.fetchOne('/')).headers ?? [];`, 'headers'],
  [`${START}let it = client;\nit = create();\nit.extra();`, 'extra'],
  ['Promise.allResolved([]);', 'allResolved'],
])('faults %j', async (code, name) => {
  expect((await run(code)).errors).toEqual([name]);
});

test.each([
  ['types that lag behind the code', "import { undeclared, create } from 'courier';\ncreate({ hiddenOption: 1 });"],
  ['an export that the entry passes on', "import { recent } from 'modern';"],
  ['a member that the text assigns', `${START}Object.assign(client, { tag: 1 });\nclient.tag;`],
  ['an overload that unknown options select', `${START}client.read(options).status;`],
  ['an installed plugin', `${START}client.cached();`],
  ['a plugin that is not installed', `import tracing from 'tracing';\n${START}client.use(tracing);\nclient.trace();`],
  ["a plugin's option", `${START}client.use(tracing);\nclient.fetchOne('/', { traced: true });`],
  ['state on a request', `${START}client.each((request) => request.user);`],
  ['a tag on a socket', `${START}client.each((request, socket) => socket.room);`],
  ["an undeclared variable beside the language's own names", 'console.log(Math.abs(db.count()));'],
  ['an index signature', `${START}loose({ other: 1 });`],
  ['a subtype', `${START}(await client.fetchOne('/')).location;`],
  ['a package that is not installed', "import { anything } from 'elsewhere';"],
  ['computed exports', "require('computed').getA();"],
  ['a newer built-in', 'Math.sumPrecise([1]);'],
  ['a member that the text adds', `${START}client.extra = () => {};\nclient.extra();`],
  ['a member made from a name that the text defines', `${START}client.defineCommand?.('echo');\nclient.echoBuffer();`],
  ['a test for the member', `${START}if (client.extra) client.extra();`],
  ['a variable with values of two types', `${START}let it = client;\nit = other;\nit.extra();`],
  ['an undeclared variable', 'db.users.findMany();'],
  ['a variable that is named after a package', "courier.fetchOne('/');"],
])('leaves %s open', async (_, code) => {
  expect(await run(code)).toMatchObject({ errors: [], standings: ['open'] });
});

test("the user's own values do not keep a block open", async () => {
  const { standings, claims } = await run(`${START}const sync = (user) => db.save({ a: client.fetchOne(user.url) });`);
  expect(standings).toEqual(['resolved']);
  expect(claims[0].reason).toContain('`save`, `url`');
});

test("what a package passes to an assigned function is not the user's own", async () => {
  const code = `${START}const { data } = await client.fetchOne('/');\ndata.hooks.open = (token) => token.setAttribute('a');`;
  expect((await run(code)).standings).toEqual(['open']);
});

test('a member of one side of a union is found', async () => {
  expect((await run(`${START}loose({ known: 1 }).left;`, 'ts')).standings).toEqual(['resolved']);
});

test("a later block sees an earlier one's names, and can declare them again", async () => {
  const blocks = [START, 'client.fetchAll();', "const client = 'text';\nclient.trim();"];
  const checked = await projectWith(NPM).check(blocks.map((code) => fence('ts', code)).join('\n'));
  expect(checked.standings).toEqual(['resolved', 'faulted', 'resolved']);
});

test("Node's modules are checked when their types are installed", async () => {
  const { project, check } = projectWith(NPM);
  const text = fence(
    'js',
    "import fs from 'node:fs';\nfs.mkdirSync('a', { makeParents: true });\nfs.readJsonSync('a');",
  );
  expect((await check(text)).standings).toEqual(['open']);
  symlinkSync(join(packageRoot, 'node_modules/@types/node'), project.path('node_modules/@types/node'), 'junction');
  expect((await check(text)).errors).toEqual(['makeParents', 'readJsonSync']);
  expect((await check(fence('js', "import { exists, glob } from 'node:fs/promises';"))).errors).toEqual(['exists']);
});

test('a file outside the project is never read', async () => {
  const { project, check } = projectWith(NPM);
  mkdirSync(join(project.base, 'other'));
  writeFileSync(join(project.base, 'other', 'keys.ts'), "export const key = 'hunter2';");
  const checked = await check(fence('ts', "import { key } from '../other/keys.ts';"));
  expect(checked).toMatchObject({ standings: ['open'], sources: [] });
});
