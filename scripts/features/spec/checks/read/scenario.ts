import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../../../../schema/errors.ts';
import { oneLine } from '../../../../schema/text.ts';
import { projectPath } from '../../../../system/paths.ts';
import { isPython, type Scenario, type ValueTest } from '../check.ts';
import { expressionOf } from './expectations.ts';
import { dataOf, Fields, isMapping, listOf, textOf } from './fields.ts';

export interface Target {
  file?: string;
  symbol?: string;
}

const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|py)$/;
const ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs', '.py', '/index.ts', '/index.js', '/__init__.py'];
const SYMBOL = /^[\p{L}_$][\p{L}\d_$.]*$/u;
const TESTS = ['equals', 'equal', 'returns', 'contains', 'includes', 'matches', 'throws', 'raises', 'type'];
const TYPE_NAMES = new Map(
  Object.entries({
    str: 'string',
    int: 'integer',
    float: 'number',
    bool: 'boolean',
    list: 'array',
    dict: 'object',
    none: 'null',
  }),
);

function splitTarget(written: string): Target {
  const cut = Math.max(written.lastIndexOf('#'), written.lastIndexOf(':'));
  const symbol = written.slice(cut + 1);
  if (cut > 0 && SYMBOL.test(symbol)) return { file: written.slice(0, cut).replace(/:$/, ''), symbol };
  return /^[\w$]+$/.test(written) ? { symbol: written } : { file: written };
}

/** `target: FILE#FUNCTION`, a mapping, or `file` and `function`. What is not given comes from `inherited`. */
export function takeTarget(fields: Fields, inherited: Target): Target {
  const given = fields.take('target');
  const inner = isMapping(given) ? new Fields(given, '"target"') : undefined;
  if (!inner && given !== undefined && typeof given !== 'string')
    throw new UserError('Write "target" as FILE#FUNCTION');
  const split = typeof given === 'string' ? splitTarget(given.trim()) : {};
  const file = (inner ?? fields).text('file', 'module', 'path');
  const symbol = inner?.text('function', 'export', 'name') ?? fields.text('function', 'export', 'fn');
  inner?.finish('file and function');
  // Beside `function`, a target of one word is a module.
  return {
    file: file ?? split.file ?? (symbol && split.symbol) ?? inherited.file,
    symbol: symbol ?? split.symbol ?? inherited.symbol,
  };
}

/** The file of a module that is named as in an import. One that does not exist yet keeps its name, and its check fails. */
function locate(root: string, written: string): string {
  const dotted = written.replaceAll('.', '/');
  const stems = SOURCE_FILE.test(written) ? [] : [written, dotted, `src/${dotted}`];
  const found = stems
    .flatMap((stem) => ENDINGS.map((ending) => `${stem}${ending}`))
    .find((path) => existsSync(resolve(root, path)));
  return projectPath(root, (found ?? written).replaceAll('\\', '/'));
}

function resolveTarget(root: string, { file, symbol }: Target): Pick<Scenario, 'file' | 'symbol'> {
  if (!file) throw new UserError('Add "target" to the scenario, as FILE#FUNCTION');
  const [, module, last] = (!symbol && !SOURCE_FILE.test(file) && /^([\w.]+)\.(\w+)$/.exec(file)) || [];
  const target = { file: locate(root, module ?? file), symbol: symbol ?? last ?? 'default' };
  if (!SYMBOL.test(target.symbol)) throw new UserError(`"${oneLine(target.symbol, 60)}" is not a function's name`);
  return target;
}

function takeValueTests(fields: Fields): ValueTest[] {
  const tests: ValueTest[] = [];
  for (const [kind, ...names] of [
    ['equals', 'equal', 'returns', 'output', 'result'],
    ['contains', 'includes'],
  ] as const) {
    if (fields.has(kind, ...names)) tests.push({ kind, value: dataOf(fields.take(kind, ...names)) });
  }
  for (const value of fields.texts('matches', 'match', 'regex', 'pattern'))
    tests.push({ kind: 'matches', value, expression: expressionOf(value) });
  if (fields.has('type')) {
    const type = textOf(fields.take('type') ?? 'null', 'type');
    tests.push({ kind: 'type', value: TYPE_NAMES.get(type.toLowerCase()) ?? type.toLowerCase() });
  }
  const error = fields.text('throws', 'raises', 'error');
  if (error !== undefined && error !== 'false') tests.push({ kind: 'throws', value: error === 'true' ? '' : error });
  fields.finish('target, input, and equals, contains, matches, throws or type');
  return tests;
}

/** An `expect` that names no test is the value itself. */
function readExpect(said: unknown): ValueTest[] {
  const parts = listOf(said);
  const namesTests =
    parts.length > 0 && parts.every((part) => isMapping(part) && new Fields(part, '"expect"').has(...TESTS));
  if (namesTests) return parts.flatMap((part) => takeValueTests(new Fields(part, '"expect"')));
  return said === undefined ? [] : [{ kind: 'equals', value: dataOf(said) }];
}

export function readScenario(fields: Fields, root: string, inherited: Target): Scenario {
  const target = resolveTarget(root, takeTarget(fields, inherited));
  const args = dataOf(listOf(fields.take('input', 'inputs', 'args', 'arguments', 'given'))) as unknown[];
  const kwargs = dataOf(fields.take('kwargs') ?? {});
  const tests = [...readExpect(fields.take('expect', 'expected', 'then', 'assert')), ...takeValueTests(fields)];
  if (tests.length === 0) throw new UserError('Add equals, contains, matches, throws or type to the scenario');
  if (tests.length > 1 && tests.some(({ kind }) => kind === 'throws'))
    throw new UserError('A call that throws has no value to test. Make two scenarios');
  if (!isMapping(kwargs)) throw new UserError('Write "kwargs" as keys and values');
  const scenario: Scenario = { type: 'scenario', ...target, args, kwargs, tests };
  if (Object.keys(kwargs).length > 0 && SOURCE_FILE.test(target.file) && !isPython(scenario))
    throw new UserError('Only a Python function takes "kwargs". Use "input"');
  return scenario;
}
