import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { createProject } from '../support/project.ts';
import { commit, createRepository, docs, fence, flagged } from './support.ts';

const manifest = { name: 'shop', bin: 'src/cli.js', scripts: { build: 'tsc', 'test:unit': 'vitest' } };
const shop = {
  'package.json': JSON.stringify(manifest, null, 2),
  'src/cart.js': `export function addItem(cart, retries = 3) {}\n${'\n'.repeat(20)}export function sumCart() {}\n`,
  'src/cli.js': "program.option('--dry-run').option('--port <n>', 'the port', 80);\nprocess.env.SHOP_TOKEN;\n",
  'src/till.js': 'export function openTill() {}\n',
  Makefile: 'deploy:\n\techo\n',
};

async function flaggedIn(files, ...more) {
  const project = createProject({ ...shop, ...files });
  return flagged(project, await docs(project, ...more));
}

test('a name must be in the file, and at the line, that the text gives', async () => {
  const plan = [
    '`addItem()` in `src/cart.js:1`, and `sumCart` (`src/cart.js:22`).',
    '`openTill()` is defined in `src/cart.js`.',
    '`sumCart()` at `src/cart.js:3` adds up. See src/cli.js:2 and src/basket.js for more.',
  ];
  expect(await flaggedIn({ 'PLAN.md': plan.join('\n\n') })).toEqual([
    'src/cart.js',
    'src/cart.js:3',
    'src/basket.js (warning)',
  ]);
});

test("a drawing of this repository's folders is checked, and one of the reader's is not", async () => {
  const ours =
    'shop/\n├── src/\n│   ├── cart.js   # the cart\n│   ├── cli.js\n│   ├── till.js   # the till, which\n│   │             opens\n│   └── tax.js\n├── package.json\n└── Makefile';
  const theirs = 'app/\n├── src/\n│   ├── pages.js\n│   └── routes.js\n└── shop.config.js';
  expect(await flaggedIn({ 'CLAUDE.md': `${fence('', ours)}\n\n${fence('', theirs)}` })).toEqual(['tax.js']);
});

test('an HTML page is checked: its code, links and anchors', async () => {
  const page = `<h1 id="top-part">Review</h1><p>Call <code>addItems()</code> in <code>src/cart.js:99</code>.
<a href="#top-part">Up</a> <a href="#risks">Risks</a> <a href="src/tax.js">Tax</a></p>
<pre><code>npm run bundle</code></pre>`;
  expect(await flaggedIn({ 'review.html': page }, 'review.html')).toEqual([
    'addItems (warning)',
    'src/cart.js:99',
    '#risks',
    'src/tax.js',
    'bundle',
  ]);
});

test('reStructuredText is read past every kind of underline, with Windows line ends too', async () => {
  const page =
    'Shop\n====\n\nUse\n~~~\n\nCall ``addItems()``::\n\n    make ship\n\nChangelog\n~~~~~~~~~\n\nCall ``sumCarts()``.\n';
  expect(await flaggedIn({ 'README.rst': page.replaceAll('\n', '\r\n') })).toEqual(['addItems (warning)', 'ship']);
});

test("commands in the reader's new project are not the project's", async () => {
  const readme = [
    '# Shop',
    '`--port` defaults to 8080. Run `yarn test:e2e`, or `yarn add left`.',
    '## Start a project',
    fence('sh', 'npm create shop'),
    fence('sh', 'npm run dev'),
  ];
  expect(await flaggedIn({ 'README.md': readme.join('\n\n') })).toEqual(['8080 (warning)', 'test:e2e']);
});

test('comments are checked for names, paths, parameters and defaults', async () => {
  const files = {
    'src/tax.js': `/**
 * Works with {@link sumCarts}; see src/rates.js.
 * @param {number} [rate=20] in percent
 */
export function addTax(rate = 19) {}
/** Defaults to 5 seconds. */
const WAIT_MS = 5000;`,
    'tax.py':
      'def tax(amount, rate=19):\n    """Adds tax.\n\n    Args:\n        price: Net.\n        rate (int): Defaults to 7.\n    """\n',
  };
  expect(await flaggedIn(files, '--comments')).toEqual([
    'sumCarts (warning)',
    'src/rates.js (warning)',
    '20',
    'price (warning)',
    '7',
  ]);
});

test('history tells what became of scripts, variables and names, through several renames', async () => {
  const readme = 'Run `npm run build` and `make deploy`. Set `SHOP_TOKEN`.\n\nSee `addItem()` and `openTill()`.\n';
  const project = createRepository({ ...shop, 'README.md': readme });
  const edit = (file, from, to) => project.write({ [file]: project.read(file).replace(from, to) });
  edit('package.json', '"build"', '"compile"');
  edit('Makefile', 'deploy', 'ship');
  edit('src/cli.js', 'SHOP_TOKEN', 'API_KEY');
  edit('src/cart.js', 'addItem', 'putItem');
  edit('src/till.js', /.*/, '// openTill is gone.');
  commit(project);
  edit('src/cart.js', 'putItem', 'putProduct');
  commit(project);
  project.git('mv', 'src', 'lib');
  commit(project);
  const { findings } = await docs(project);
  const told = findings.map(({ severity, message, change }) => [severity, message.split(' in ')[0], change?.expected]);
  expect(told).toEqual([
    ['error', '`build` was renamed to `compile`', 'compile'],
    ['error', '`deploy` was renamed to `ship`', 'ship'],
    ['warning', '`SHOP_TOKEN` was renamed to `API_KEY`', undefined],
    ['error', '`addItem` was renamed to `putProduct`', 'putProduct'],
    ['warning', '`openTill` was removed', undefined],
  ]);
});

test('a change brings in the docs that mention it, and no others', async () => {
  const readme = '`retries` defaults to 3.\n\nSee `src/till.js`.\n\nRun `make ship`.\n';
  const project = createRepository({ ...shop, 'README.md': readme });
  project.git('switch', '-c', 'work');
  project.write({ 'src/cart.js': shop['src/cart.js'].replace('= 3', '= 5') });
  commit(project);
  rmSync(project.path('src/till.js'));
  expect(flagged(project, await docs(project, '--uncommitted'))).toEqual(['src/till.js']);
  expect(flagged(project, await docs(project, '--changed', 'main'))).toEqual(['3 (warning)', 'src/till.js']);
});

test("tags, commits, counts and a branch's diff figures are held against git", async () => {
  const project = createRepository({ ...shop, 'test/a.test.js': "test('a', f);\ntest('b', f);\n" });
  project.git('tag', 'v1.0.0');
  project.git('switch', '-c', 'work');
  project.write({ 'src/tax.js': 'one\ntwo\n' });
  const hash = commit(project);
  const text = [
    'It follows tag v1.0.0 and tag v1.1.0.',
    `Commit ${hash} has 1 file changed, 9 insertions.`,
    'This branch has 4 files changed, 2 insertions.',
    'The suite has 3 tests. `src/tax.js` has 2 lines.',
  ];
  const report = await project.json(['docs', '--offline', '--changed', 'main', '--pr', '-'], {
    input: text.join('\n\n'),
  });
  expect(report.findings.map(({ line, rule, change }) => `${line} ${rule} ${change?.expected}`)).toEqual([
    '1 unknown-revision undefined',
    '3 wrong-count 2',
    '5 wrong-count 1',
    '7 wrong-count undefined',
  ]);
});

test('a link into a missing folder is an error, unless a published package may have left the folder out', async () => {
  const readme = { 'README.md': 'See [the guide](docs/guide.md).' };
  expect(await flaggedIn(readme)).toEqual(['docs/guide.md']);
  const published = { 'package.json': JSON.stringify({ ...manifest, files: ['src'] }) };
  expect(await flaggedIn({ ...readme, ...published })).toEqual(['docs/guide.md (warning)']);
});

test('diff figures and a count of tests are read in plain words too', async () => {
  const project = createRepository({ 'a.test.js': "test('a', () => {});\n" });
  project.write({ 'b.js': 'a;\nb;\n' });
  const hash = commit(project).trim();
  const lines = [
    `Commit ${hash} changed 1 file (+2/-0). Commit ${hash} touched 4 files and added 7 lines.`,
    'There are 9 tests. There are 5 tests for each parser.',
  ];
  project.write({ 'README.md': lines.join('\n\n') });
  expect(flagged(project, await docs(project))).toEqual(['4', '7', '9 (warning)']);
});
