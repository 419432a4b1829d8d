// Lists all that a checkout offers to programs. The same code reads a release, for the fixture, and the code under test.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { parse } from 'yaml';
import * as z from 'zod';
import { type Inputs, inputsOf, offeredBy, requiredBy, type Schema, sorted } from './fields.ts';

export interface Surface {
  names: Record<string, string[]>;
  inputs: Record<string, Inputs>;
}

const launcherOf = (checkout: string): string => join(checkout, 'scripts', 'launch.mjs');
const load = (checkout: string, file: string) => import(pathToFileURL(join(checkout, file)).href);
const read = (checkout: string, file: string): string => readFileSync(join(checkout, file), 'utf8');
const captured = (text: string, pattern: RegExp): string[] => [...text.matchAll(pattern)].map(([, part = '']) => part);

async function help(checkout: string, ...command: string[]): Promise<string> {
  return (await execa(process.execPath, [launcherOf(checkout), ...command, '--help'], { input: '' })).stdout;
}

/** A command's flags as its help lists them: each name, whether it takes a value, and its choices. */
function flagsOf(command: string, text: string): string[] {
  return text
    .split(/\n {2}(?=-)/)
    .slice(1)
    .flatMap((entry) => {
      const [, flag, value] = /(--[\w-]+)( [<[])?/.exec(entry) ?? [];
      const choices = captured(/\(choices:[^)]*/.exec(entry)?.[0] ?? '', /"(.*?)"/g);
      return [`${command} ${flag}${value ? ' VALUE' : ''}`, ...choices.map((choice) => `${command} ${flag} ${choice}`)];
    });
}

async function mcpTools(checkout: string): Promise<{ name: string; inputSchema: Schema }[]> {
  const server = execa(process.execPath, [launcherOf(checkout), 'mcp'], { reject: false });
  const send = (id: number, method: string, params: object): void => {
    server.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', id, method, params })}\n`);
  };
  send(1, 'initialize', { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'a', version: '1' } });
  try {
    for await (const line of createInterface({ input: server.stdout })) {
      const { id, result } = JSON.parse(line);
      if (id === 1) send(2, 'tools/list', {});
      if (id === 2) return result.tools;
    }
    throw new Error(`The MCP server listed no tools: ${(await server).stderr}`);
  } finally {
    server.kill();
  }
}

async function libraryExports(checkout: string): Promise<string[]> {
  const script = "console.log(Object.keys(await import('corroborate')).join(' '))";
  const { stdout } = await execa(process.execPath, ['--input-type=module', '--eval', script], { cwd: checkout });
  const index = read(checkout, 'scripts/index.ts');
  const listed = captured(index, /export type \{(.*?)\}/gs).flatMap((list) => captured(list, /(\w+)/g));
  const declared = captured(index, /export (?:interface|type) (\w+)/g);
  return [...stdout.split(' '), ...[...listed, ...declared].map((name) => `type ${name}`)];
}

function actionNames(checkout: string): string[] {
  const action = parse(read(checkout, 'action.yml'));
  const hooks: { id: string }[] = parse(read(checkout, '.pre-commit-hooks.yaml'));
  return [
    ...Object.keys(action.inputs).map((name) => `action input ${name}`),
    ...Object.keys(action.outputs).map((name) => `action output ${name}`),
    ...hooks.map(({ id }) => `pre-commit hook ${id}`),
  ];
}

export async function surfaceOf(checkout: string): Promise<Surface> {
  const commands = captured(await help(checkout), /^ {2}([\w-]+) /gm);
  const { OPERATIONS, loadOperation } = await load(checkout, 'scripts/operations/index.ts');
  const flags: string[] = [];
  const positionals: string[] = [];
  const outputs: string[] = [];
  const inputs: [string, Schema][] = [];
  const report = JSON.stringify(schemaOf((await loadOperation('report')).output, 'output'));
  for (const name of Object.keys(OPERATIONS)) {
    const operation = await loadOperation(name);
    flags.push(...flagsOf(name, await help(checkout, name)));
    // The help hides these, and the command still takes them.
    if (operation.readsNoSource) flags.push(`${name} --offline`, `${name} --allow-private`, `${name} --no-cache`);
    positionals.push(...operation.positionals.map((key: string, at: number) => `${name} ${at + 1} ${key}`));
    inputs.push([name, schemaOf(operation.input, 'input')]);
    const output = schemaOf(operation.output, 'output');
    for (const form of output.anyOf ?? [output]) {
      // Many commands give a report, whose fields are listed once.
      if (name !== 'report' && JSON.stringify(form) === report) outputs.push(`${name} gives a report`);
      else outputs.push(...offeredBy(form, name), ...requiredBy(form, name).map((path) => `${path} always`));
    }
  }

  const tools = await mcpTools(checkout);
  const namesIn = (folder: string): string[] =>
    readdirSync(join(checkout, folder)).map((file) => file.replace(/\.md$/, ''));
  const names = {
    commands,
    flags,
    positionals,
    outputs,
    agents: namesIn('agents'),
    slashCommands: namesIn('commands'),
    skills: namesIn('skills'),
    exports: await libraryExports(checkout),
    rules: Object.keys((await load(checkout, 'scripts/schema/rules/index.ts')).RULES),
    ci: actionNames(checkout),
  };
  return {
    names: Object.fromEntries(Object.entries(names).map(([kind, lines]) => [kind, sorted(lines)])),
    inputs: {
      library: inputsOf(inputs),
      mcp: inputsOf(tools.map(({ name, inputSchema }) => [name, inputSchema])),
    },
  };
}

function schemaOf(type: z.ZodType, io: 'input' | 'output'): Schema {
  const { $schema, ...schema } = z.toJSONSchema(type, { io, unrepresentable: 'any' });
  return schema as Schema;
}
