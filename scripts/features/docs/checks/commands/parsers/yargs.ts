import type { Node } from 'web-tree-sitter';
import type { Command } from '../catalog.ts';
import { type Call, entriesOf, field, type Parser, type Source } from '../source.ts';

const DECLARERS = /^(?:boolean|string|number|array|count|alias|describe|default|choices|demandOption|nargs)$/;
const ADDERS = /^(?:command|options?|positional)$/;

const dashed = (name: string): string => (name.length === 1 ? `-${name}` : `--${name}`);
const kebab = (name: string): string => name.replace(/(?<=[a-z\d])[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
const camel = (name: string): string => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());

/** yargs takes a flag in either spelling, and with `no-` before it. */
function spellingsOf(name: string): string[] {
  const spellings = [...new Set([name, kebab(name), camel(name)])];
  return [...spellings.map(dashed), ...spellings.map((spelling) => `--no-${spelling}`)];
}

function addOption(
  command: Command,
  name: string | undefined,
  at: Node,
  settings: Node | undefined,
  source: Source,
): void {
  const written = settings && source.valueAt(settings);
  const entries = entriesOf(written?.type === 'object' ? written : undefined);
  const aliases = entries.has('alias') ? (source.textsOf(entries.get('alias')) ?? [undefined]) : [];
  const type = source.textOf(entries.get('type'));
  const takes = type === 'boolean' || type === 'count' ? 'none' : type === 'array' ? 'many' : 'optional';
  const flag = { takes, choices: source.textsOf(entries.get('choices')), isInherited: true } as const;
  const names = [name, ...aliases].flatMap((own) => (own ? spellingsOf(own) : undefined));
  command.addFlag({ ...flag, lines: source.linesOf(at) }, names);
  if (entries.has('') || (written && written.type !== 'object')) command.hasMoreFlags = true;
}

function addOptions(command: Command, written: Node, source: Source): void {
  const options = source.valueAt(written);
  if (options.type !== 'object') command.hasMoreFlags = true;
  else for (const [name, own] of entriesOf(options)) addOption(command, name, own.parent ?? own, own, source);
}

function declareCommand(node: Node, usage: Node | undefined, builder: Node | undefined, source: Source): Command {
  const usages = source.textsOf(usage) ?? [];
  const command = source.declare(node);
  command.names = usages.map((own) => own.split(' ')[0] ?? '');
  command.takesArguments = /[<[]/.test(usages[0] ?? '');
  const built = builder && source.valueAt(builder);
  const parameter = field(built, 'parameters', 'parameter')?.text.match(/[\w$]+/)?.[0];
  if (parameter) source.give(built, parameter, command);
  else if (built) addOptions(command, built, source);
  // A builder that stands elsewhere has been read already, without its command.
  if (parameter && built?.id !== builder?.id) command.open();
  return command;
}

/** `{command: 'get <url>', builder}` */
function readModule(node: Node, source: Source): Command | undefined {
  const entries = entriesOf(node.type === 'object' ? node : undefined);
  if (!entries.has('command') || !entries.has('handler')) return undefined;
  const command = declareCommand(node, entries.get('command'), entries.get('builder'), source);
  command.names.push(...(source.textsOf(entries.get('aliases')) ?? []));
  return command;
}

function addCommand(parent: Command, { node, args }: Call, source: Source): void {
  const [usage, , builder] = args;
  const isModule = usage && args.length === 1 && !source.textsOf(usage);
  const command = isModule ? source.commandAt(usage) : declareCommand(node, usage, builder, source);
  parent.addSubcommand(command);
  if (!command.names.some((name) => name === '$0' || name === '*')) return;
  parent.includes.push(command);
  parent.takesArguments = true;
}

function readYargs(source: Source): void {
  const isStrict = /\.strict\(\s*\)/.test(source.root.text);
  const readCall = (call: Call): Command | undefined => {
    const { node, name, receiver, args } = call;
    const isMaker = name.toLowerCase() === 'yargs' || /^require\(['"]yargs(?:\/yargs)?['"]\)$/.test(name);
    if (isMaker && !receiver) return isStrict ? source.declare(node) : source.declare(node).open();
    const command = receiver && (ADDERS.test(name) ? source.commandAt(receiver) : source.known(receiver));
    if (!command || name.startsWith('parse')) return undefined;
    const [first, second] = args;
    const text = source.textOf(first);
    if (name === 'command') addCommand(command, call, source);
    else if (/^options?$/.test(name) && first && !second && !text) addOptions(command, first, source);
    else if (/^options?$/.test(name)) addOption(command, text, node, second, source);
    else if (name === 'positional') addOption(command, text, node, second, source);
    else if (name === 'scriptName' && text) command.names.unshift(text);
    else if (/^(?:commandDir|config|completion|parserConfiguration)$/.test(name)) command.open();
    else if (DECLARERS.test(name)) {
      const named = name === 'alias' ? args : args.slice(0, 1);
      for (const own of named.flatMap((argument) => source.textsOf(argument) ?? [undefined]))
        addOption(command, own, node, undefined, source);
    }
    return command;
  };
  source.use(readCall, (node) => readModule(node, source));
  for (const node of source.root.descendantsOfType('object')) source.known(node);
  source.readCalls();
}

export const yargs: Parser = { languages: ['javascript', 'typescript'], sign: /\byargs\b/, read: readYargs };
