import { expect, test } from 'vitest';
import { createProject } from '../support/project.ts';
import { docs, fence } from './support.ts';

/** Each row is a file, its code, how the docs word the default, the true value and a false one. */
const ROWS = [
  [
    'b.js',
    'r = opts.noTouch || false;',
    '#### noTouch\n\nStops the reset in `touch` (default: `VALUE`)',
    'false',
    'true',
  ],
  ['b.js', 's = opts.useDisk ?? 20;', '- `[useDisk]` {Number} - How much. (Default: `VALUE`)', '20', '30'],
  ['b.js', 't = opts.perms ?? 0o644;', '`perms`: the permissions. Default: VALUE', '644', '600'],
  ['b.js', "u = opts.presets ?? 'shop/lib/presets';", '`presets` defaults to `VALUE`.', 'lib/presets', 'lib/plans'],
  ['b.js', 'q = isUnset(opts.memo) ? true : opts.memo;', '`memo` defaults to VALUE.', 'true', 'false'],
  ['b.js', 'const race = Boolean(opts && opts.race);', '`race` defaults to VALUE.', 'false', 'true'],
  [
    'b.js',
    'if (opts.respond === undefined || opts.respond === true) go();',
    '`respond` defaults to VALUE.',
    'true',
    'false',
  ],
  ['b.js', 'if (this.option.autoStart !== false) go();', '`autoStart` defaults to VALUE.', 'true', 'false'],
  [
    'b.js',
    "class A { set wait(value) { this._wait = typeof value === 'undefined' ? 50 : value; } }",
    '`wait` defaults to VALUE.',
    '50',
    '60',
  ],
  ['b.js', 'function all() { return { dots: { defaultValue: true } }; }', '`dots` defaults to VALUE.', 'true', 'false'],
  ['b.js', "p = opts.holder ?? 'auth';", '`holder` defaults to `VALUE`.', 'req.auth', 'req.user'],
  ['b.ts', 'function f() { const kDefaults : Filled = { grace: 20 }; }', '`grace` defaults to VALUE.', '20', '30'],
  ['a.js', 'a = opts.alpha === undefined ? 20 : opts.alpha;', '`alpha` defaults to VALUE.', '20', '30'],
  [
    'a.js',
    "b = typeof opts.beta === 'boolean'\n  ? opts.beta\n  : true;",
    '`beta` defaults to VALUE.',
    'true',
    'false',
  ],
  [
    'a.js',
    'c = mergeOption(opts.gamma, 20);',
    '- `gamma`: a rate\n  - type: `number`\n  - default: `VALUE`',
    '20',
    '30',
  ],
  ['a.js', 'd = opts.delta || 0.1;', '**delta**\n\nDefault: VALUE', '10%', '20%'],
  ['a.js', 'e = (_a = opts.limit) !== null && _a !== void 0 ? _a : 45000;', '`limit` defaults to VALUE.', '45k', '50k'],
  ['a.js', 'if (opts.padding !== false) pad();', '### padding\n\nType: `boolean`\\\nDefault: `VALUE`', 'true', 'false'],
  ['a.js', 'const freeze = opts.freeze;\nif (freeze) go();', "- `freeze` (default: 'VALUE')", 'false', 'true'],
  ['a.js', 'const defaults = { list: [{ a: 1 }], depth: 20 };', '- depth `<number>`\n\n  Default: VALUE', '20', '30'],
  [
    'a.js',
    'g = opts.pollDelay ?? 20;',
    fence('', '  --poll-delay  How long\n                [default: VALUE]'),
    '20',
    '30',
  ],
  ['a.js', 'h = opts.max ?? 20;\nparseInt(opts.max, 30);', '`max` defaults to VALUE.', '20', '30'],
  ['a.js', 'function mkdir(recursive = false) {}', 'The recursive flag defaults to VALUE.', 'false', 'true'],
  ['a.js', 'i = opts.rows ?? 20;', '| Name | Use |\n| - | - |\n| rows | Default is VALUE |', '20', '30'],
  ['a.js', 'j = opts.cols ?? 20;', '- *cols*: how many. Default is VALUE.', '20', '30'],
  ['a.js', "k = opts['rate'] != undefined ? opts['rate'] : 20;", '- `rate`: per `rows`. (default: VALUE)', '20', '30'],
  ['a.js', "l = opts.ending ?? 'log';", '`ending` defaults to `VALUE`.', '.log', '.txt'],
  ['a.js', 'm = opts.age ?? 20;', fence('js', 'open({\n  age: 1, /** (default is VALUE) */\n});'), '20', '30'],
  ['c.py', 'def f(size=None):\n    if size is None:\n        size = 20\n', '`size` defaults to VALUE.', '20', '30'],
  [
    'd.go',
    'package d\nfunc f() {\n\tif o.Tries == 0 {\n\t\to.Tries = 20\n\t}\n}',
    '`Tries` defaults to VALUE.',
    '20',
    '30',
  ],
];

test('a default is found however the code gives it and the docs lay it out', async () => {
  const files = {};
  for (const [index, [file, code, words, right, wrong]] of ROWS.entries()) {
    files[file] = `${files[file] ?? ''}${code}\n`;
    files[`right/${index}.md`] = words.replace('VALUE', right);
    files[`wrong/${index}.md`] = words.replace('VALUE', wrong);
  }
  const { findings } = await docs(createProject(files));
  expect(findings.map(({ file, rule, severity }) => `${file} ${rule} ${severity}`).sort()).toEqual(
    ROWS.map((_, index) => `wrong/${index}.md wrong-default warning`).sort(),
  );
});

test('a value that the code sets later, or for something else, is not the default', async () => {
  const code = `function configure(opts) {
  update = typeof opts.update === 'boolean' ? opts.update : true;
  if (opts.fixed) {
    update = false;
  }
  listen(opts.port || 4567);
}`;
  const readme =
    '## configure()\n\n`update` defaults to true.\n\nFor Redis, `port` defaults to 6379.\n\n`port` defaults to 80 in production.';
  const { findings } = await docs(createProject({ 'a.js': code, 'README.md': readme }));
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
});
