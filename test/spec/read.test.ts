import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeCheck } from '../../scripts/features/spec/checks/describe.ts';
import { readCheck } from '../../scripts/features/spec/checks/read/index.ts';
import { locate } from '../../scripts/features/spec/checks/run/match.ts';
import { UserError } from '../../scripts/schema/errors.ts';
import { load } from './support.ts';

const read = async (entry: string) =>
  (await load(`name: x\nbase_url: localhost:3000\nverify:\n  - ${entry}\n`, { 'pkg/calc.py': '', 'm.ts': '' }))
    .checks[0];

test.each([
  ['{ type: command, run: t }', '`t` exits with 0'],
  ['{ type: command, cmd: t, expect: exit_code 2 }', '`t` exits with 2'],
  ['{ command: t, expectedExitCode: [0, 1] }', '`t` exits with 0 or 1'],
  ['{ run: t, expect: { exit-code: nonzero } }', '`t` exits with a failure code of its own'],
  ['{ type: command, command: t, stdout_contains: 1.10 }', '`t` exits with 0, stdout contains "1.10"'],
  ['{ run: t, expect: { stderr: { not_contains: a } } }', '`t` exits with 0, stderr does not contain "a"'],
  ['{ run: t, expect: [contains "a b", { output: "" }] }', '`t` exits with 0, output contains "a b", output equals ""'],
  ['{ run: t, expect_output: ok }', '`t` exits with 0, output contains "ok"'],
  ['file-exists: a.ts', 'a.ts exists'],
  ['{ type: file_exists, file: src\\a.ts }', 'src/a.ts exists'],
  ['fileContains: { path: a, text: [b, c] }', 'a contains "b", a contains "c"'],
  ['{ type: file-not-contains, config: { path: a, pattern: b.*c } }', 'a does not match /b.*c/'],
  ['{ type: file-contains, path: a, pattern: b.c, regex: false }', 'a contains "b.c"'],
  ['http: /up', 'GET http://localhost:3000/up answers 2xx'],
  ['{ type: http, url: POST /a, body: { b: 1 }, expect: status 201 }', 'POST http://localhost:3000/a answers 201'],
  ['{ http: /, status: 200, body: { contains: a } }', 'GET http://localhost:3000/ answers 200, body contains "a"'],
  [
    '{ type: browser, url: /a, steps: [fill: { "#n": x }, { action: click, selector: b }, { type: press, key: Enter }], expect: { url: contains "/b", element: h1 }, screenshot: true }',
    'goto http://localhost:3000/a, fill #n, click b, press Enter, h1 is visible, address contains "/b", screenshot page',
  ],
  [
    '{ type: browser, steps: [goto: /a, { type: "#n", text: x }, { type: fill, selector: a, value: "" }, wait: 500, expect: { selector: p, text: Hi }] }',
    'goto http://localhost:3000/a, fill #n, fill a, pause 500, p is visible, element p contains "Hi"',
  ],
  ['agent: It is safe', 'It is safe'],
  ['{ type: agent, name: Safety, criteria: [a, b] }', 'Safety: a b'],
  ['{ target: m.ts#f, input: [1, 2], expect: 3 }', 'f(1, 2) in m.ts equals 3'],
  ['{ target: m, function: f, input: a, type: str }', 'f("a") in m.ts is of type string'],
  [
    '{ target: pkg.calc.f, kwargs: { a: 1 }, then: { raises: ValueError } }',
    'f(a=1) in pkg/calc.py throws "ValueError"',
  ],
  ['{ target: "pkg.calc:f", input: null, equals: null }', 'f(null) in pkg/calc.py equals null'],
])('%s', async (entry, statement) => {
  expect(describeCheck(await read(entry))).toBe(statement);
});

test.each([
  ['30', 30_000],
  ['0.5', 500],
  ['5000', 5000],
  ['2m', 120_000],
  ['250ms', 250],
])('a timeout of %s', async (written, ms) => {
  expect((await read(`{ run: t, timeout: ${written} }`)).timeoutMs).toBe(ms);
});

test.each([
  ['{ run: t, expect: { stdout_contians: a } }', 'Unknown key "stdout_contians"'],
  ['{ run: t, stdout: { starts: a } }', 'Unknown key "starts"'],
  ['{ type: file-exists, path: a, contains: b }', 'Unknown key "contains"'],
  ['{ type: file-exists, path: a, files: [b] }', 'Unknown key "files"'],
  ['{ type: agent, prompt: a, evidence: [screenshot: b] }', 'Unknown key "evidence"'],
  ['{ browser: /, steps: [drag: a] }', 'Unknown key "drag"'],
  ['{ type: comand, run: t }', 'Unknown type "comand"'],
  ['{ type: command, rnu: t }', 'Add "run" to the check, which has "rnu"'],
  ['{ type: file-contains, path: a }', 'Add "contains"'],
  ['{ type: file-contains, path: a, contains: "" }', 'An empty text'],
  ['{ type: file-contains, path: a, contains: [] }', 'empty list'],
  ['{ type: file-contains, path: a, matches: "(" }', 'Invalid regular expression'],
  ['{ run: t, exit_code: 1, expect: 0 }', 'given twice'],
  ['{ run: t, timeout: soon }', 'not a time'],
  ['http: file:///a', 'not an http or https address'],
  ['{ target: m.ts#f, input: 1 }', 'Add equals'],
  ['{ target: m.ts#f, equals: 12345678901234567890 }', 'cannot be held exactly'],
  ['&a { target: m.ts#f, equals: *a }', 'holds itself'],
  ['npm test', 'as keys and values'],
])('%s is refused at its line', async (entry, message) => {
  const error = await read(entry).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toContain('spec.yaml:4: ');
  expect(error.message).toContain(message);
});

test.each([
  ['', '"name" and a "verify" list'],
  ['name: x\nverify: []', 'no checks'],
  ['name: x\nverfy: [run: t]', 'Unknown key "verfy"'],
  ['name: x\nverify: [', 'not valid YAML'],
])('the spec %j is refused', (text, message) => expect(load(text)).rejects.toThrow(message));

test('each check and case has its own line', async () => {
  const text =
    'name: x\r\nverify:\r\n  - run: a\r\n\r\n  - run: b\r\nscenarios:\r\n  - target: m.js#f\r\n    cases:\r\n      - equals: 1\r\n      - equals: 2\r\n';
  expect((await load(text)).checks.map(({ line }) => line)).toEqual([3, 5, 9, 10]);
});

test('a pattern always finds its own text', () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1 }), (pattern) => {
      const { tests } = readCheck({ type: 'file-contains', path: 'a', pattern }, { root: '.' });
      expect(locate(tests[0], `before ${pattern} after`)).not.toBe(-1);
    }),
    { seed: 8, numRuns: 300 },
  );
});

test('any data is read, or refused as bad input', () => {
  const keys = [
    'type',
    'run',
    'path',
    'url',
    'expect',
    'steps',
    'fill',
    'target',
    'contains',
    'equals',
    'element',
    'headers',
    'input',
  ];
  const leaf = fc.oneof(
    fc.constantFrom('command', 'http', 'browser', 'file-contains', 'http://localhost', 'a.js#f'),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const mapping = (value) => fc.dictionary(fc.constantFrom(...keys), value, { maxKeys: 4 });
  fc.assert(
    fc.property(mapping(fc.oneof(leaf, mapping(leaf), fc.array(mapping(leaf), { maxLength: 2 }))), (entry) => {
      try {
        expect(describeCheck(readCheck(entry, { root: '.' }))).not.toBe('');
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
      }
    }),
    { seed: 8, numRuns: 2000 },
  );
});
