import { UserError } from '../../../../schema/errors.ts';
import { oneLine } from '../../../../schema/text.ts';
import type { Check, CheckBody } from '../check.ts';
import { readBrowser } from './browser.ts';
import { Fields, fold, isMapping, listOf, takeTimeout } from './fields.ts';
import { readHttp } from './http.ts';
import { readScenario, type Target, takeTarget } from './scenario.ts';
import { readAgent, readCommand, readFile } from './simple.ts';

/** What a file says once for all of its checks. */
export interface Defaults {
  root: string;
  baseUrl?: string;
  timeoutMs?: number;
  env?: Record<string, string>;
  target?: Target;
}

type Type = CheckBody['type'];

/** Each type's other folded names, and the key that its short form (`- command: npm test`) fills. */
const TYPES: Record<Type, { key: string; names: string[] }> = {
  command: { key: 'run', names: ['cmd', 'run', 'shell'] },
  'file-exists': { key: 'path', names: ['exists'] },
  'file-not-exists': { key: 'path', names: ['fileabsent', 'filemissing'] },
  'file-contains': { key: 'path', names: ['filematches'] },
  'file-not-contains': { key: 'path', names: ['filenotmatches', 'filedoesnotcontain'] },
  http: { key: 'url', names: [] },
  browser: { key: 'url', names: [] },
  agent: { key: 'prompt', names: [] },
  scenario: { key: 'target', names: ['function'] },
};
const TYPE_LIST = Object.keys(TYPES) as Type[];
const namesOf = (type: Type): string[] => [fold(type), ...TYPES[type].names];

function takeType(fields: Fields): Type {
  // In a scenario, `type` may be that of the value.
  const namesType = TYPE_LIST.some((type) => namesOf(type).includes(fields.peek('type')));
  if (fields.has('target') && !namesType && !fields.has('kind')) return 'scenario';
  const written = fields.text('type', 'kind');
  const isNamed = (type: Type): boolean =>
    written === undefined ? fields.has(...namesOf(type)) : namesOf(type).includes(fold(written));
  const type = TYPE_LIST.find(isNamed);
  if (!type) {
    const cause =
      written === undefined ? `The check has no "type" (${fields.keys().join(', ')})` : `Unknown type "${written}"`;
    throw new UserError(`${oneLine(cause, 120)}. Use ${TYPE_LIST.join(', ')}`);
  }
  const inner = written === undefined ? fields.take(...namesOf(type)) : fields.take('config');
  if (inner !== undefined) fields.add(isMapping(inner) ? inner : { [TYPES[type].key]: inner });
  return type;
}

function readBody(type: Type, fields: Fields, defaults: Defaults, description: string | undefined): CheckBody {
  if (type === 'command') return readCommand(fields, defaults.env ?? {});
  if (type === 'http') return readHttp(fields, defaults.baseUrl);
  if (type === 'browser') return readBrowser(fields, defaults.baseUrl);
  if (type === 'agent') return readAgent(fields, description);
  return type === 'scenario' ? readScenario(fields, defaults.root, defaults.target ?? {}) : readFile(fields, type);
}

function readTyped(type: Type, fields: Fields, defaults: Defaults): Check {
  const description = fields.text('description');
  const [name, id] = [fields.text('name', 'label'), fields.text('id')];
  const timeoutMs = takeTimeout(fields) ?? defaults.timeoutMs;
  // Beside a file check's own path, more files would look like more to check.
  const files = type.startsWith('file') ? [] : fields.texts('files', 'covers');
  const body = readBody(type, fields, defaults, description ?? name);
  const label = name ?? description ?? id;
  return { ...body, name: body.type === 'agent' && body.prompt === label ? undefined : label, timeoutMs, files };
}

/** One entry of a `verify` list, in any of its spellings. Throws a UserError that names the key at fault. */
export function readCheck(entry: unknown, defaults: Defaults): Check {
  const fields = new Fields(entry, 'the check');
  return readTyped(takeType(fields), fields, defaults);
}

/** One entry of a `scenarios` list: a scenario, or a target with its `cases`. Each comes with the data that it was read from. */
export function readScenarios(entry: unknown, defaults: Defaults): [written: unknown, check: Check][] {
  const fields = new Fields(entry, 'the scenario');
  if (!fields.has('cases')) return [[entry, readTyped('scenario', fields, defaults)]];
  const target = takeTarget(fields, defaults.target ?? {});
  const name = fields.text('name', 'description');
  const cases = listOf(fields.take('cases'));
  fields.finish('name, target and cases');
  if (cases.length === 0) throw new UserError('"cases" is empty. Add a case');
  return cases.map((written) => {
    const check = readTyped('scenario', new Fields(written, 'the case'), { ...defaults, target });
    return [written, { ...check, name: check.name ?? name }];
  });
}
