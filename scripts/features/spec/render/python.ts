import { PYTHON_CALLER_IMPORTS } from '../checks/callers.ts';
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
import { slugOf } from '../checks/describe.ts';
import { RENDERED_MARK, selectionOf } from '../checks/paths.ts';
import { type Case, type Dialect, helpersFor, indent, type Layout, quoted, type Renderable } from './dialect.ts';
import { PYTHON_HELPERS } from './python-helpers.ts';

const IMPORTS = [
  ...PYTHON_CALLER_IMPORTS,
  'os',
  'pathlib',
  're',
  'subprocess',
  'unicodedata',
  'urllib.error',
  'urllib.request',
].sort();

const snake = (words: string): string => slugOf(words).replaceAll('-', '_');

function literal(value: unknown): string {
  if (typeof value === 'string') return quoted(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (value === null || value === undefined) return 'None';
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object') return String(value);
  return `{${Object.entries(value)
    .map(([key, entry]) => `${quoted(key)}: ${literal(entry)}`)
    .join(', ')}}`;
}

const argumentsOf = (...values: unknown[]): string => values.map(literal).join(', ');

/** Python spells a named group, and a reference to one, in its own way. */
function search({ source, flags }: Expression, text: string): string {
  const pattern = source.replace(/\\k<(\w+)>|\\.|\(\?<(?![=!])/gs, (part, name) =>
    name ? `(?P=${name})` : part === '(?<' ? '(?P<' : part,
  );
  return `re.search(${quoted(`${flags && `(?${flags})`}${pattern}`)}, ${text})`;
}

function has({ kind, value, expression }: TextTest, text: string): string {
  if (expression) return search(expression, text);
  return kind === 'equals' ? `${text}.strip() == ${quoted(value)}` : `${quoted(value)} in ${text}`;
}

const assertText = (test: TextTest, text: string): string => `assert ${test.negated ? 'not ' : ''}${has(test, text)}`;

function assertCode({ values, negated, label }: Codes, code: string): string {
  if (/^\dxx$/i.test(label)) return `assert ${code} // 100 == ${label[0]}`;
  if (values.length === 1 && !negated) return `assert ${code} == ${values[0]}`;
  return `assert ${code} ${negated ? 'not in' : 'in'} ${literal(values)}`;
}

function fileLines({ type, path, tests }: FileCheck): string[] {
  const { base, filter } = selectionOf(path);
  if (tests.length === 0) {
    const found = filter
      ? `any(re.search(${quoted(filter)}, file) for file in files_at(${quoted(base)}))`
      : `(ROOT / ${quoted(base)}).exists()`;
    return [`assert ${type === 'file-exists' ? '' : 'not '}${found}`];
  }
  return [
    `texts = texts_at(${argumentsOf(...[base, filter ?? []].flat())})`,
    ...tests.map(
      (test) => `assert [file for file, text in texts if ${has(test, 'text')}] ${test.negated ? '==' : '!='} []`,
    ),
  ];
}

function httpLines({ url, method, headers, body, follow, status, json, tests }: HttpCheck, timeout: number): string[] {
  const textOf = (subject: string): string =>
    subject === 'body' ? subject : `headers.get(${quoted(subject.slice('header '.length))}, "")`;
  return [
    `status, headers, body = fetch(${argumentsOf(url, method, headers, body, follow, timeout)})`,
    assertCode(status, 'status'),
    ...(json === undefined ? [] : [`assert includes(json.loads(body), ${literal(json)})`]),
    ...tests.map((test) => assertText(test, textOf(test.subject))),
  ];
}

function assertValue(test: ValueTest): string {
  if (test.kind === 'matches')
    return `assert value is not None and ${search(test.expression, 'as_text(plain(value))')}`;
  if (test.kind === 'type') return `assert ${quoted(test.value)} in types_of(value)`;
  return `assert ${test.kind === 'equals' ? 'same' : 'contains'}(plain(value), ${literal(test.value)})`;
}

function scenarioLines({ file, symbol, args, kwargs, tests }: Scenario): string[] {
  const target = `target = function_of(ROOT, ${argumentsOf(file, symbol)})`;
  const call = `call(target, ${argumentsOf(args, kwargs)})`;
  const [first] = tests;
  if (first?.kind !== 'throws') return [target, `value = ${call}`, ...tests.map(assertValue)];
  return [
    target,
    'with pytest.raises(BaseException) as caught:',
    `    ${call}`,
    `assert ${quoted(first.value)} in error_text(caught.value)`,
  ];
}

function linesOf(check: Renderable): string[] {
  const timeout = timeLimitOf(check) / 1000;
  if (check.type === 'http') return httpLines(check, timeout);
  if (check.type === 'scenario') return scenarioLines(check);
  if (check.type !== 'command') return fileLines(check);
  const { run, cwd, env, stdin, exit, tests } = check;
  return [
    `result = run(${argumentsOf(run, cwd, env, stdin, timeout)})`,
    assertCode(exit, 'result["code"]'),
    ...tests.map((test) => assertText(test, `result["${test.subject}"]`)),
  ];
}

function caseOf(one: Case): string {
  const body = 'lines' in one ? one.lines : [`pytest.skip(${quoted(one.skipped)})`];
  return [`def test_${snake(`${one.number} ${one.title}`)}():`, ...indent([quoted(one.title), ...body], '    ')].join(
    '\n',
  );
}

function fileOf(cases: Case[], { specFile, toRoot }: Layout): string {
  const head = [
    // The path stays out of this comment, where Python would read "coding:" as the file's encoding.
    `# ${RENDERED_MARK}. Change the spec and render it again.`,
    ...IMPORTS.map((module) => `import ${module}`),
    '',
    'import pytest',
    '',
    `ROOT = (pathlib.Path(__file__).parent / ${quoted(toRoot)}).resolve()`,
    `SPEC = ${quoted(specFile)}`,
  ];
  return `${[head.join('\n'), ...helpersFor(cases, PYTHON_HELPERS), ...cases.map(caseOf)].join('\n\n\n')}\n`;
}

export const python: Dialect = { linesOf, fileOf, fileName: (words) => `test_${words.replaceAll('-', '_')}.py` };
