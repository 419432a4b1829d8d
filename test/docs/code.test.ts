import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDocument } from '../../scripts/documents/read.ts';
import { readPage } from '../../scripts/features/docs/reading/index.ts';
import { createProject } from '../support/project.ts';
import { serve } from '../support/server.ts';
import { docs, faults, fence } from './support.ts';

const shop = {
  'package.json': JSON.stringify({
    name: 'shop',
    version: '2.1.0',
    main: 'src/cart.js',
    bin: 'src/cli.js',
    engines: { node: '>=20' },
    scripts: { build: 'tsc' },
    dependencies: { lodash: '^4.17.0' },
  }),
  'src/cart.js':
    'export const TIMEOUT_MS = 30_000;\nexport function addItem(cart, retries = 3) {}\nfunction roundPrice() {}\n',
  'src/cli.js': "const flags = ['--dry-run'];\nconst token = process.env.SHOP_TOKEN;\n",
  Makefile: 'deploy:\n\techo\n',
};

test('what only looks like a path or a name of the project is no error', async () => {
  const readme = [
    'Use `10.0.0.0/24`, `*.ts`, `~/.app/state.json`, `application/json` or `path/to/file`.',
    'Never create `NOTES.md`. Create `src/routes.js`. Then open `src/routes.js`. The bundle is `dist/shop.js`.',
    "It calls `fetch()` and lodash's `debounceLeading()`.",
    '## Changelog\n\n- `addProduct()` takes a cart.',
  ];
  const report = await docs(
    createProject({ ...shop, 'README.md': readme.join('\n\n'), 'CHANGELOG.md': 'Call `addProduct()`.' }),
  );
  expect(report.findings.map(({ line, severity }) => `${line} ${severity}`)).toEqual(['3 warning', '5 warning']);
});

test('each kind of statement is supported when true, and when false an error or a warning', async () => {
  const rows = [
    ['missing-path', 'See `src/cart.js:2`.', 'See `src/cart.js:90`.'],
    ['missing-path', 'See [it](src/cli.js).', 'See [it](src/basket.js).'],
    ['missing-heading', 'See [it](#shop).', 'See [it](#store).'],
    ['unknown-name', 'Call `addItem()`.', 'Call `addItems()`.', 'warning'],
    ['wrong-signature', '- `addItem(cart, retries)`', '- `addItem(cart, retries, force)`'],
    ['wrong-default', '`retries` defaults to 3.', '`retries` defaults to 5.', 'warning'],
    ['wrong-default', 'The default timeout is 30 seconds.', 'The default timeout is 60 seconds.', 'warning'],
    ['unknown-script', 'Run `npm run build`.', 'Run `npm run compile`.'],
    ['unknown-script', 'Run `make deploy`.', 'Run `make deploy && make ship`.'],
    ['unknown-variable', 'Set the variable `SHOP_TOKEN`.', 'Set the variable `SHOP_SECRET`.', 'warning'],
    ['wrong-version', 'It requires Node 20 or later.', 'It requires Node 18 or later.', 'warning'],
    ['wrong-count', '`src` has 2 files.', '`src` has 7 files.'],
    ['unknown-name', fence('js', "import { addItem } from 'shop';"), "```js\nimport { roundPrice } from 'shop';\n```"],
  ];
  const page = (column) => `# Shop\n\n${rows.map((row) => row[column]).join('\n\n')}\n`;
  const project = createProject({ ...shop, 'README.md': page(1), 'wrong.md': page(2) });
  const right = await docs(project, 'README.md', '--min-grade', 'A');
  expect(right).toMatchObject({ exitCode: 0, findings: [], details: { grade: 'A' } });
  expect(right.summary.supported).toBeGreaterThanOrEqual(rows.length);
  const wrong = await docs(project, 'wrong.md', '--min-grade', 'C', '--root', '.');
  expect(wrong.findings.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual([
    'low-grade error',
    ...rows.map(([rule, , , severity = 'error']) => `${rule} ${severity}`),
  ]);
  project.write({ 'report.json': JSON.stringify(wrong) });
  expect((await project.run(['validate', 'report.json'])).exitCode).toBe(0);
});

test('signatures are read in Python, Go, Rust, Java and TypeScript', async () => {
  const project = createProject({
    'a.py': 'def load_rows(path, limit=10):\n    pass\n',
    'a.go': 'package a\nfunc (s *Store) OpenStore(path, mode string) {}\n',
    'a.rs': 'impl Pool { pub fn take_one(&self, wait: bool) {} }\n',
    'A.java': 'class A { void sendMail(String to, int tries) {} }\n',
    'a.ts': '/** @param width how wide */\nexport function drawBox(size: number = 4): void {}\n',
    'README.md': [
      'load_rows(path, limit=10)',
      'OpenStore(path, mode)',
      'take_one(wait)',
      'sendMail(to, tries)',
      'drawBox(size = 4)',
      'load_rows(path, most=10)',
      'OpenStore(path)',
      'take_one(wait, path)',
      'sendMail(to)',
      'drawBox(size = 8)',
    ]
      .map((call) => `- \`${call}\`\n`)
      .join(''),
  });
  expect(faults(await docs(project, '--comments'))).toEqual([
    ...[6, 7, 8, 9].map((line) => `${line} wrong-signature`),
    '10 wrong-default',
    '1 wrong-signature',
  ]);
});

test('a rename in git is outdated, names its successor, and is fixed', async () => {
  const project = createProject({
    ...shop,
    'README.md': 'Use `addItem()` in `src/cli.js`.\n\nSee `src/gone.js`.\n\nIt began with commit abc1234.\n',
  });
  project.git('init');
  project.git('add', '.');
  project.git('commit', '-m', 'Start');
  project.write({ 'src/cart.js': shop['src/cart.js'].replace('addItem', 'putProduct') });
  project.git('mv', 'src/cli.js', 'src/main.js');
  expect(faults(await docs(project, '--uncommitted'))).toEqual(['1 unknown-name', '1 missing-path']);
  project.git('commit', '-am', 'Rename');
  const report = await docs(project);
  expect(report.claims.map(({ verdict }) => verdict)).toEqual(['outdated', 'outdated', 'unverifiable', 'unverifiable']);
  expect(report.findings[0].message).toContain(
    `\`putProduct\` in commit ${project.git('rev-parse', '--short', 'HEAD')}`,
  );
  await project.run(['fix', report.run, '--apply', '1', '2']);
  expect(project.read('README.md')).toContain('Use `putProduct()` in `src/main.js`.');
});

test('install commands are checked against the three registries', async () => {
  const { url } = await serve({
    '/left': JSON.stringify({ 'dist-tags': { latest: '2.0.0' }, versions: { '1.0.0': {}, '2.0.0': {} } }),
    '/pypi/tidy-up/json': JSON.stringify({ info: { version: '1.1' }, releases: { '1.0': [{ yanked: true }] } }),
    '/se/rd/serde': '{"vers":"1.0.0"}\n',
  });
  const commands = [
    'npm i left',
    'npm i left@1',
    'npm i -D left@7',
    'npm i invented',
    'pip install Tidy_Up==1.0',
    'cargo add serde -F derive',
  ];
  const env = { CORROBORATE_NPM_URL: url, CORROBORATE_PYPI_URL: url, CORROBORATE_CRATES_URL: url };
  const report = await createProject({ 'README.md': fence('sh', commands.join('\n')) }).json(['docs'], { env });
  expect(faults(report)).toEqual(['3 stale-package', '4 missing-package', '5 missing-package', '6 stale-package']);
  expect(report.summary.supported).toBe(2);
});

test('examples must parse, and run only when asked, within the limit', async () => {
  const examples = ["require('fs').writeFileSync('ran', 'yes');", 'setInterval(() => {}, 50);', 'const a = f(1;'];
  const project = createProject({ 'README.md': examples.map((code) => fence('js', code)).join('\n\n') });
  expect(faults(await docs(project))).toEqual(['10 example-syntax']);
  expect(() => project.read('ran')).toThrow();
  expect(faults(await docs(project, '--run-examples', '--example-timeout', '3'))).toContain('6 example-failed');
  expect(project.read('ran')).toBe('yes');
});

test('every piece of a page points at its own text', () => {
  const part = fc.constantFrom(
    '`a.b()`',
    '`` x ``',
    '\n',
    '\r\n',
    '- ',
    '# ',
    '```sh\n',
    '```\n',
    '$ make a',
    ' && ',
    '<code>co</code>',
    '| ',
  );
  const property = fc.property(fc.array(part, { maxLength: 30 }), (parts) => {
    const text = parts.join('');
    const { mentions, commands } = readPage(parseDocument(text, 'a.md', 'markdown'));
    for (const piece of [...mentions, ...commands])
      expect(text.slice(piece.start, piece.start + piece.text.length)).toBe(piece.text);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
