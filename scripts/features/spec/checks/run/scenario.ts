import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { messageOf, UserError } from '../../../../schema/errors.ts';
import { runProcess } from '../../../../system/process.ts';
import { JAVASCRIPT_CALLER, PYTHON_CALLER, PYTHON_CALLER_IMPORTS } from '../callers.ts';
import { isPython, type Scenario, type ValueTest } from '../check.ts';
import { describeCall, describeValueTest, show } from '../describe.ts';
import { isMapping } from '../read/fields.ts';
import { includes, search } from './match.ts';
import { type Examination, failure, type Observation, type Surroundings, tailOf } from './result.ts';

type Ending = { value: unknown; types: string[] } | { thrown: string };

/** Each program reads its job on stdin, and writes the ending to a file, since the function may print. */
const NODE_PROGRAM = `import { readFileSync, writeFileSync } from 'node:fs';
${JAVASCRIPT_CALLER}
const { url, symbol, args, out } = JSON.parse(readFileSync(0, 'utf8'));
const target = functionOf(await import(url), symbol);
const ending = await (async () => target(...args))().then(
  (value) => ({ value: plain(value), types: typesOf(value) }),
  (error) => ({ thrown: errorText(error) }),
);
writeFileSync(out, JSON.stringify(ending));
process.exit();`;

const PYTHON_PROGRAM = `import pathlib, ${PYTHON_CALLER_IMPORTS.join(', ')}
${PYTHON_CALLER}
job = json.loads(sys.stdin.buffer.read())
target = function_of(pathlib.Path.cwd(), job["file"], job["symbol"])
try:
    value = call(target, job["args"], job["kwargs"])
except BaseException as error:
    ending = {"thrown": error_text(error)}
else:
    ending = {"value": plain(value), "types": types_of(value)}
pathlib.Path(job["out"]).write_text(json.dumps(ending))`;

function contains(actual: unknown, wanted: unknown): boolean {
  if (typeof actual === 'string') return actual.includes(typeof wanted === 'string' ? wanted : JSON.stringify(wanted));
  if (Array.isArray(actual)) return actual.some((item) => includes(item, wanted));
  return isMapping(actual) && (typeof wanted === 'string' ? Object.hasOwn(actual, wanted) : includes(actual, wanted));
}

function holds(test: ValueTest, ending: Ending): boolean {
  if ('thrown' in ending) return test.kind === 'throws' && ending.thrown.includes(test.value);
  const { value, types } = ending;
  if (test.kind === 'matches')
    return value !== null && search(test.expression, typeof value === 'string' ? value : JSON.stringify(value)) !== -1;
  if (test.kind === 'type') return types.includes(test.value);
  if (test.kind === 'contains') return contains(value, test.value);
  return test.kind === 'equals' && isDeepStrictEqual(value, test.value);
}

function observe(check: Scenario, test: ValueTest, ending: Ending): Observation {
  const found = 'thrown' in ending ? `it threw ${show(ending.thrown)}` : `${show(ending.value)} (${ending.types[0]})`;
  return { holds: holds(test, ending), expected: `${describeCall(check)} ${describeValueTest(test)}`, found };
}

/** Node 20 cannot import TypeScript or JSX, so such a file is compiled first, with the project's files that it imports. */
async function importable(path: string, folder: string): Promise<string> {
  if (!/\.(?:[cm]?ts|[jt]sx)$/.test(path)) return path;
  const esbuild = createRequire(import.meta.url)('esbuild') as typeof import('esbuild');
  const outfile = join(folder, 'target.mjs');
  const url = JSON.stringify(pathToFileURL(path).href);
  const banner = { js: `import { createRequire as __require } from 'node:module'; const require = __require(${url});` };
  const options = { bundle: true, packages: 'external', platform: 'node', format: 'esm', logLevel: 'silent' } as const;
  await esbuild.build({ ...options, entryPoints: [path], outfile, banner, define: { 'import.meta.url': url } });
  return outfile;
}

async function findPython(root: string): Promise<string> {
  const own = ['.venv/bin/python', '.venv/Scripts/python.exe'].map((path) => join(root, path)).find(existsSync);
  if (own) return own;
  for (const name of ['python3', 'python'])
    if (!(await runProcess([name, '--version'], { cwd: root, timeoutMs: 30_000 })).failure) return name;
  throw new UserError('No Python was found. Put python3 on the PATH');
}

export async function examineScenario(
  check: Scenario,
  timeoutMs: number,
  { root, scratch }: Surroundings,
): Promise<Examination> {
  const call = `${describeCall(check)} in ${check.file}`;
  const broken = (cause: string): Observation[] => [failure(`${call} can be called`, cause)];
  const path = join(root, check.file);
  if (!existsSync(path)) return { observations: broken('no such file'), log: call };

  const folder = mkdtempSync(join(scratch, 'call-'));
  try {
    const [program, out] = [join(folder, isPython(check) ? 'call.py' : 'call.mjs'), join(folder, 'ending.json')];
    writeFileSync(program, isPython(check) ? PYTHON_PROGRAM : NODE_PROGRAM);
    const module = await importable(path, folder).catch((error: Error) => error);
    if (module instanceof Error) {
      if (!('errors' in module)) throw new UserError(`${check.file} could not be compiled: ${messageOf(module)}`);
      return { observations: broken(module.message), log: call };
    }
    const command = isPython(check) ? [await findPython(root), '-B', program] : [process.execPath, program];
    const input = JSON.stringify({ ...check, url: pathToFileURL(module).href, out });
    const result = await runProcess(command, { cwd: root, timeoutMs, input });
    const log = `${call}\n--- stdout\n${result.stdout}\n--- stderr\n${result.stderr}`;
    if (!existsSync(out))
      return {
        observations: broken(`it ${result.failure ?? 'ended the process'}`),
        log,
        excerpt: tailOf(result.stderr),
      };
    const ending = JSON.parse(readFileSync(out, 'utf8')) as Ending;
    return { observations: check.tests.map((test) => observe(check, test, ending)), log };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
