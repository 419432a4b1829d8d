import { expect, test } from 'vitest';
import { createProject } from '../support/project.ts';
import { commit, createRepository, docs, fence, flagged, recorded } from './support.ts';

const shop = {
  'package.json': JSON.stringify({ name: 'shop', main: 'src/cart.js', scripts: { build: 'tsc' } }),
  'src/cart.js': '// See dropItem and SHOP_DEBUG.\nexport function addItem(cart, retries = 3) {}\n',
  'test/cart.test.js': 'export function fakeCart() { return process.env.SHOP_FAKE; }',
};

test('a candidate is a warning with no fix, and holds the error that it would be', async () => {
  const text = '# Use\n\nIt is patient. `retries` defaults to 5.\n';
  const { claims, findings, candidates, sources } = await recorded(createProject(shop), text);
  expect(findings).toMatchObject([{ severity: 'warning', rule: 'wrong-default' }]);
  expect(findings[0]).not.toHaveProperty('fix');
  expect(claims.find(({ id }) => id === findings[0].claim).verdict).toBe('unverifiable');
  expect(JSON.parse(JSON.stringify(candidates))).toMatchObject([
    {
      claim: findings[0].claim,
      isShown: true,
      words: '5',
      sentence: '`retries` defaults to 5.',
      section: 'Use',
      refuted: { verdict: 'contradicted' },
      finding: { severity: 'error', fix: { replacement: '3' } },
      code: [{ path: 'src/cart.js', line: 1, text: expect.stringContaining('retries = 3') }],
    },
  ]);
  expect(sources.map(({ id }) => id)).toContain(candidates[0].refuted.evidence[0].source);
});

test('a quiet candidate leaves no claim and no finding', async () => {
  const { claims, findings, candidates } = await recorded(createProject(shop), 'The host has a `maxTurns` setting.');
  expect([...claims, ...findings]).toEqual([]);
  expect(candidates).toMatchObject([{ isShown: false, words: 'maxTurns' }]);
});

test('a page gets a warning once, and a model gets every place', async () => {
  const { findings, candidates } = await recorded(
    createProject(shop),
    'Call `addItems()`.\n\nCall `addItems()` again.',
  );
  expect(findings).toHaveLength(1);
  expect(candidates.map(({ isShown }) => isShown)).toEqual([true, false]);
});

test('of a false sentence, only the path is supported, by the list of files', async () => {
  const project = createProject({ ...shop, 'README.md': '`src/cart.js` encrypts every order.' });
  const { claims, sources } = await docs(project);
  expect(claims).toMatchObject([
    { verdict: 'supported', text: 'src/cart.js exists.', evidence: [{ quote: 'src/cart.js' }] },
  ]);
  expect(sources.map(({ path }) => path)).toEqual(['<file list>']);
});

test('a line of a file is supported by that line', async () => {
  const { claims } = await recorded(createProject(shop), 'See `src/cart.js:2`.');
  const evidence = [{ line: 2, quote: 'export function addItem(cart, retries = 3) {}' }];
  expect(claims).toMatchObject([{ verdict: 'supported', text: 'src/cart.js has a line 2.', evidence }]);
});

test('a name that only a comment, a test or a doc has supports nothing', async () => {
  const project = createProject({ ...shop, 'docs/a.md': '`SHOP_MODE` and `payAll()`' });
  const text = '`dropItem()`, `SHOP_DEBUG`, `fakeCart()`, `SHOP_FAKE`, `SHOP_MODE`, `payAll()` and `addItem()`.';
  const { claims } = await recorded(project, text);
  const supported = claims.filter(({ verdict }) => verdict === 'supported');
  expect(supported.map(({ text }) => text)).toEqual(['src/cart.js declares `addItem`.']);
});

test('an import is an error, unless its page or its words may be about another time', async () => {
  const example = fence('js', "import { putItem } from 'shop';");
  const project = createProject({
    ...shop,
    'README.md': example,
    'docs/a.md': `This no longer works:\n\n${example}`,
    'docs/blog/b.md': example,
  });
  expect(flagged(project, await docs(project))).toEqual(['putItem', 'putItem (warning)', 'putItem (warning)']);
});

test("a script is an error where the page is about this repository, and not where it may be the reader's", async () => {
  const project = createProject({
    ...shop,
    'CONTRIBUTING.md': 'Run `npm run dev`.',
    'README.md': 'Run `npm run deploy`.',
    'docs/guide.md': 'Run `npm run deploy`.',
    'web/README.md': 'Run `npm run dev`.',
  });
  expect(flagged(project, await docs(project))).toEqual(['dev', 'deploy', 'dev (warning)']);
});

test("git's rename makes an error of a call, and no more than a warning of a name that may be another's", async () => {
  const project = createRepository({ ...shop, 'src/a.js': 'export function openTill() {}\nexport class CartView {}' });
  project.write({ 'src/a.js': 'export function startTill() {}\nexport class CartPage {}' });
  commit(project);
  const { findings } = await recorded(project, 'Call `openTill()`.\n\nIt works with `CartView`.');
  expect(findings.map(({ severity, fix }) => [severity, fix?.replacement])).toEqual([
    ['error', 'startTill'],
    ['warning', undefined],
  ]);
});

test("a Python function's first parameter may be named cls, and a result may be another package's type", async () => {
  const project = createProject({
    'shop/__init__.py': 'def fields(cls): pass',
    'go.mod': 'module example.org/shop',
    'a.go': 'package shop\ntype Client struct{}\nfunc Dial() *http.Client { return nil }',
  });
  const examples = [
    fence('python', 'import shop\nshop.fields(Cart)'),
    fence('go', 'c := shop.Dial()\nc.PostForm(a, b)'),
  ];
  const { findings, claims } = await recorded(project, examples.join('\n\n'));
  expect(findings).toEqual([]);
  expect(claims).toHaveLength(2);
});
