import { posix } from 'node:path';
import {
  type Codes,
  type Expression,
  type FileCheck,
  type HttpCheck,
  type Scenario,
  type TextTest,
  timeLimitOf,
  type ValueTest,
} from '../checks/check.ts';
import { RENDERED_MARK, selectionOf } from '../checks/paths.ts';
import {
  type Case,
  type Dialect,
  helpersFor,
  indent,
  type Layout,
  NESTED,
  quoted,
  type Renderable,
} from './dialect.ts';
import { JAVASCRIPT_HELPERS } from './javascript-helpers.ts';

const MODULES = { childProcess: 'child_process', fs: 'fs', path: 'path', url: 'url', util: 'util' };
/** A test outlives its check's own limit, so that the check's error is the one shown. */
const SLACK_MS = 10_000;

function literal(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  // Written plainly, this one key would set the prototype.
  const key = (name: string): string => (name === '__proto__' ? '["__proto__"]' : quoted(name));
  return `{${Object.entries(value)
    .map(([name, entry]) => `${key(name)}: ${literal(entry)}`)
    .join(', ')}}`;
}

const regExp = ({ source, flags }: Expression): string => `new RegExp(${quoted(source)}, ${quoted(flags)})`;

function assertText({ kind, value, negated, expression }: TextTest, text: string): string {
  const not = negated ? '.not' : '';
  if (expression) return `expect(${text})${not}.toMatch(${regExp(expression)});`;
  return kind === 'equals'
    ? `expect(${text}.trim())${not}.toBe(${quoted(value)});`
    : `expect(${text})${not}.toContain(${quoted(value)});`;
}

function assertCode({ values, negated, label }: Codes, code: string): string {
  if (/^\dxx$/i.test(label)) return `expect(Math.floor(${code} / 100)).toBe(${label[0]});`;
  const not = negated ? '.not' : '';
  return values.length === 1
    ? `expect(${code})${not}.toBe(${values[0]});`
    : `expect(${literal(values)})${not}.toContain(${code});`;
}

function fileLines({ type, path, tests }: FileCheck): string[] {
  const { base, filter } = selectionOf(path);
  if (tests.length === 0) {
    const found = filter
      ? `filesAt(${quoted(base)}).some((file) => new RegExp(${quoted(filter)}).test(file))`
      : `fs.existsSync(path.join(ROOT, ${quoted(base)}))`;
    return [`expect(${found}).toBe(${type === 'file-exists'});`];
  }
  const assertions = tests.map(({ kind, value, negated, expression }) => {
    const has = expression
      ? `${regExp(expression)}.test(text)`
      : kind === 'equals'
        ? `text.trim() === ${quoted(value)}`
        : `text.includes(${quoted(value)})`;
    return `expect(texts.filter(([, text]) => ${has}).map(([file]) => file))${negated ? '' : '.not'}.toEqual([]);`;
  });
  return [`const texts = textsAt(${[base, filter ?? []].flat().map(quoted).join(', ')});`, ...assertions];
}

function httpLines(
  { url, method, headers, body, follow, status, json, tests }: HttpCheck,
  timeoutMs: number,
): string[] {
  const request = literal({
    method,
    headers,
    ...(body !== undefined && { body }),
    redirect: follow ? 'follow' : 'manual',
  });
  const textOf = (subject: string): string =>
    subject === 'body' ? subject : `(reply.headers.get(${quoted(subject.slice('header '.length))}) ?? '')`;
  return [
    `const reply = await fetch(${quoted(url)}, { ...${request}, signal: AbortSignal.timeout(${timeoutMs}) });`,
    'const body = textOf(Buffer.from(await reply.arrayBuffer()));',
    assertCode(status, 'reply.status'),
    ...(json === undefined ? [] : [`expect(includes(JSON.parse(body), ${literal(json)})).toBe(true);`]),
    ...tests.map((test) => assertText(test, textOf(test.subject))),
  ];
}

function assertValue(test: ValueTest): string {
  if (test.kind === 'matches') return `expect(asText(plain(value))).toMatch(${regExp(test.expression)});`;
  if (test.kind === 'type') return `expect(typesOf(value)).toContain(${quoted(test.value)});`;
  if (test.kind === 'equals') return `expect(plain(value)).toEqual(${literal(test.value)});`;
  return `expect(contains(plain(value), ${literal(test.value)})).toBe(true);`;
}

function scenarioLines({ file, symbol, args, tests }: Scenario, { framework, isModule, toRoot }: Layout): string[] {
  const specifier = quoted(`./${posix.join(toRoot, file)}`.replace(/^\.\/(?=\.\.\/)/, ''));
  const module = framework === 'jest' && !isModule ? `require(${specifier})` : `{ ...(await import(${specifier})) }`;
  const call = `target(${args.map(literal).join(', ')})`;
  const [first] = tests;
  const target = `const target = functionOf(${module}, ${quoted(symbol)});`;
  if (first?.kind !== 'throws') return [target, `const value = await ${call};`, ...tests.map(assertValue)];
  return [
    target,
    `const thrown = await (async () => ${call})().then(() => undefined, errorText);`,
    `expect(thrown).toEqual(expect.stringContaining(${quoted(first.value)}));`,
  ];
}

function linesOf(check: Renderable, layout: Layout): string[] {
  const timeout = timeLimitOf(check);
  if (check.type === 'http') return httpLines(check, timeout);
  if (check.type === 'scenario') return scenarioLines(check, layout);
  if (check.type !== 'command') return fileLines(check);
  const { run, cwd, env, stdin, exit, tests } = check;
  return [
    `const result = run(${quoted(run)}, ${literal({ cwd, env, input: stdin, timeout })});`,
    assertCode(exit, 'result.code'),
    ...tests.map((test) => assertText(test, `result.${test.subject}`)),
  ];
}

function caseLines(one: Case): string[] {
  if ('skipped' in one) return [`test.todo(${quoted(`${one.title} (${one.skipped})`)});`];
  const test = one.check.type === 'command' ? 'testUnlessNested' : 'test';
  return [
    `${test}(${quoted(one.title)}, async () => {`,
    ...indent(one.lines, '  '),
    `}, ${timeLimitOf(one.check) + SLACK_MS});`,
  ];
}

function fileOf(cases: Case[], { framework, isModule, name, specFile, toRoot }: Layout): string {
  const isCommonJs = framework === 'jest' && !isModule;
  const imports = Object.entries(MODULES).map(([binding, module]) =>
    isCommonJs ? `const ${binding} = require('node:${module}');` : `import ${binding} from 'node:${module}';`,
  );
  const head = [
    `// ${RENDERED_MARK} from ${quoted(specFile)}. Change the spec and render it again.`,
    '// @ts-nocheck',
    ...imports,
    ...(framework === 'vitest' ? ["import { describe, expect, test } from 'vitest';"] : []),
    '',
    `const ROOT = path.resolve(${isCommonJs ? '__dirname' : 'path.dirname(url.fileURLToPath(import.meta.url))'}, ${quoted(toRoot)});`,
    `const SPEC = ${quoted(specFile)};`,
    '// A command may run this very suite, which must not then run the command again.',
    `const testUnlessNested = process.env.${NESTED} ? test.skip : test;`,
  ];
  const tests = cases.map((one) => indent(caseLines(one), '  ').join('\n')).join('\n\n');
  return `${[head.join('\n'), ...helpersFor(cases, JAVASCRIPT_HELPERS), `describe(${quoted(name)}, () => {\n${tests}\n});`].join('\n\n')}\n`;
}

export const javascript: Dialect = { linesOf, fileOf, fileName: (words) => `${words}.test.js` };
