import type { Document } from 'yaml';
import { readData, readTextFile } from '../../documents/data-file.ts';
import { messageOf, UserError } from '../../schema/errors.ts';
import { oneLine } from '../../schema/text.ts';
import { sha256 } from '../../system/hash.ts';
import { projectPath } from '../../system/paths.ts';
import type { Check, Server } from './checks/check.ts';
import { Fields, isMapping, listOf, Numeral, takeTimeout } from './checks/read/fields.ts';
import { addressOf } from './checks/read/http.ts';
import { type Defaults, readCheck, readScenarios } from './checks/read/index.ts';
import { takeTarget } from './checks/read/scenario.ts';
import { isLoopback } from './checks/run/guard.ts';

export interface SpecText {
  path: string;
  /** From the project's root. */
  file: string;
  text: string;
  hash: string;
}

export type PlacedCheck = Check & { number: number; line: number };

export interface Spec {
  name: string;
  /** What to build, for the builder and for the pull request. */
  description: string;
  checks: PlacedCheck[];
  server?: Server;
  /** Where rendered tests go. */
  testPath?: string;
}

const MAX_BYTES = 2_000_000;
const MAX_CHECKS = 5000;
const MAX_PROBLEMS = 10;
const SERVER_START_MS = 60_000;

export function readSpecText(root: string, path: string): SpecText {
  const text = readTextFile(path, MAX_BYTES).replace(/\r\n?/g, '\n');
  return { path, file: projectPath(root, path), text, hash: sha256(text) };
}

interface Parsed {
  data: unknown;
  /** The line on which each part of `data` begins. */
  lines: Map<unknown, number>;
}

async function parse({ path, text }: SpecText): Promise<Parsed> {
  // It words what is wrong with a file that is not YAML, and bounds its depth and aliases.
  await readData(path, 'YAML');
  const { LineCounter, parseDocument, visit, isCollection, isNode } = await import('yaml');
  const lineCounter = new LineCounter();
  const document: Document = parseDocument(text, { lineCounter, merge: true, logLevel: 'error' });
  visit(document, {
    Scalar(place, node): void {
      if (place !== 'key' && typeof node.value === 'number') node.value = new Numeral(node.value, node.source ?? '');
    },
  });
  const data = document.toJS();
  const lines = new Map<unknown, number>();
  const note = (node: unknown, value: unknown): void => {
    if (isNode(node) && node.range && !lines.has(value)) lines.set(value, lineCounter.linePos(node.range[0]).line);
    if (isCollection(node) && value instanceof Object)
      for (const [key, part] of Object.entries(value)) note(node.get(key, true), part);
  };
  note(document.contents, data);
  return { data, lines };
}

function takeDescription(fields: Fields): string {
  const parts = ['description', 'goal', 'task', 'build', 'building_spec', 'requirements'].flatMap((key) =>
    listOf(fields.take(key)),
  );
  return parts
    .flatMap((part) => (part === null ? [] : typeof part === 'string' ? part.trim() : JSON.stringify(part)))
    .join('\n');
}

function takeDefaults(fields: Fields, root: string): Defaults {
  const base = fields.text('base_url');
  const baseUrl = base && addressOf(base, undefined);
  return { root, baseUrl, timeoutMs: takeTimeout(fields), env: fields.table('env'), target: takeTarget(fields, {}) };
}

function takeServer(fields: Fields, { baseUrl, env }: Defaults): Server | undefined {
  const said = fields.take('server', 'web_server', 'serve');
  if (said === undefined) return undefined;
  const server = new Fields(typeof said === 'string' ? { run: said } : said, '"server"');
  const run = server.need('run', 'command', 'cmd', 'start');
  const port = server.text('port');
  const url = addressOf(server.text('url') ?? (port && `localhost:${port}`) ?? baseUrl ?? server.need('url'), baseUrl);
  if (!isLoopback(new URL(url))) throw new UserError('The server must listen on this machine. Give "url" as localhost');
  const read = { run, url, env: { ...env, ...server.table('env') }, timeoutMs: takeTimeout(server) ?? SERVER_START_MS };
  server.finish('run, url, env and timeout');
  return read;
}

function takeTestPath(fields: Fields): string | undefined {
  const output = new Fields(fields.take('test_output') ?? {}, '"test_output"');
  const path = output.text('path', 'dir');
  output.take('framework');
  output.finish('path');
  return path;
}

const readVerify: typeof readScenarios = (entry, defaults) => [[entry, readCheck(entry, defaults)]];

function readSpec({ data, lines }: Parsed, { file }: SpecText, root: string): Spec {
  if (!isMapping(data)) throw new UserError('Write it as keys and values, with "name" and a "verify" list');
  const fields = new Fields(data, 'the spec');
  const name = oneLine(fields.need('name', 'title'), 200);
  const defaults = takeDefaults(fields, root);
  const server = takeServer(fields, defaults);
  defaults.baseUrl ??= server?.url;
  const head = { name, description: takeDescription(fields), server, testPath: takeTestPath(fields) };
  const lists = [
    [fields.take('verify', 'checks', 'verification', 'verification_spec'), readVerify],
    [fields.take('scenarios'), readScenarios],
  ] as const;
  fields.take('version');
  fields.finish('name, description, verify, scenarios, server, base_url, timeout, env and test_output');

  const problems: string[] = [];
  const checks = lists.flatMap(([list, read]) =>
    listOf(list ?? undefined).flatMap((entry) => {
      try {
        return read(entry, defaults).map(([written, check]) => ({ ...check, line: lines.get(written) ?? 1 }));
      } catch (error) {
        problems.push(`${file}:${lines.get(entry) ?? 1}: ${causeOf(error)}.`);
        return [];
      }
    }),
  );
  if (problems.length > 0) throw new UserError(`\n  ${problems.slice(0, MAX_PROBLEMS).join('\n  ')}\nNothing was run`);
  if (checks.length === 0) throw new UserError('It has no checks. Add a "verify" list');
  if (checks.length > MAX_CHECKS) throw new UserError(`It has over ${MAX_CHECKS} checks. Split it`);
  return { ...head, checks: checks.map((check, index) => ({ ...check, number: index + 1 })) };
}

/** An alias can make a value hold itself, which nothing can be written from. */
function causeOf(error: unknown): string {
  if (error instanceof UserError) return error.message;
  if (/circular|call stack/i.test(messageOf(error))) return 'A value holds itself, or is nested too deeply. Flatten it';
  throw error;
}

export async function loadSpec(source: SpecText, root: string): Promise<Spec> {
  const parsed = await parse(source);
  try {
    return readSpec(parsed, source, root);
  } catch (error) {
    throw new UserError(`Mend the spec ${source.file}: ${causeOf(error)}.`.replace(' \n', '\n'));
  }
}
