import type { Node } from 'web-tree-sitter';
import type { Command, Flag } from '../catalog.ts';
import { type Call, callOf, type Parser, type Source } from '../source.ts';

const MAKERS = new Set(['Command', 'createCommand', 'cac', 'sade']);
const OPENERS = /^(?:allowUnknownOption|helpOption|addHelpOption|on|helpCommand|addHelpCommand|parseOptions)$/;
const ADDERS = /^(?:command|option|requiredOption|addOption|addCommand|arguments?|addArgument)$/;

function takesOf(declared: string): Flag['takes'] {
  if (declared.includes('...')) return 'many';
  return declared.includes('<') ? 'one' : declared.includes('[') ? 'optional' : 'none';
}

function addOption(command: Command, { node, args }: Call, source: Source, choices?: Node): void {
  const declared = source.textOf(args[0]) ?? '';
  const names = declared.replace(/[<[].*/, '').match(/--?[\w.-]+/g) ?? [];
  const flag = { takes: takesOf(declared), choices: source.textsOf(choices), isInherited: true };
  command.addFlag({ ...flag, lines: source.linesOf(node) }, names);
}

/** `new Option('--size <size>').choices([...])` */
function addBuiltOption(command: Command, written: Node | undefined, source: Source): void {
  let choices: Node | undefined;
  let call = written && callOf(source.valueAt(written));
  while (call?.receiver && !/^(?:Option|createOption)$/.test(call.name)) {
    if (call.name === 'choices') choices = call.args[0];
    call = callOf(source.valueAt(call.receiver));
  }
  if (call && /^(?:Option|createOption)$/.test(call.name)) addOption(command, call, source, choices);
  else command.hasMoreFlags = true;
}

function addCommand(parent: Command, { node, args }: Call, source: Source): Command {
  const usage = source.textOf(args[0]);
  const command = source.declare(node, /^[\w:-]+/.exec(usage ?? '')?.[0]);
  command.takesArguments = /[<[]/.test(usage ?? '');
  parent.addSubcommand(command);
  if (args.some(({ text }) => /\b(?:isDefault|default): true/.test(text))) parent.open();
  // With a description, commander's subcommand is another program, and the chain goes on with the parent.
  if (source.textOf(args[1]) === undefined) return command;
  command.open();
  return parent;
}

function readCommander(source: Source): void {
  // These two accept unknown flags in some cases, and a chain stays with the subcommand.
  const isLoose = /['"](?:cac|sade)['"]/.test(source.root.text);
  let program: Command | undefined;
  const readCall = (call: Call): Command | undefined => {
    const { node, name, receiver, args } = call;
    const first = source.textOf(args[0]);
    if (MAKERS.has(name) && !(receiver && source.known(receiver))) {
      const made = source.declare(node, first?.split(' ')[0]);
      return isLoose ? made.open() : made;
    }
    const command = receiver && (ADDERS.test(name) ? source.commandAt(receiver) : source.known(receiver));
    if (!command || /^(?:opts|optsWithGlobals|parse|parseAsync|helpInformation)$/.test(name)) return undefined;
    if (name === 'command' && isLoose) return addCommand(command, { ...call, args: args.slice(0, 1) }, source).open();
    if (name === 'command') return addCommand(command, call, source);
    if (name === 'option' || name === 'requiredOption') addOption(command, call, source);
    else if (name === 'addOption') addBuiltOption(command, args[0], source);
    else if (name === 'addCommand') command.addSubcommand(args[0] && source.commandAt(args[0]));
    else if (name === 'name' && first) command.names.unshift(first);
    else if (name === 'alias' || name === 'aliases') command.names.push(...(source.textsOf(args[0]) ?? []));
    else if (name === 'version' && args[1]) addOption(command, { ...call, args: args.slice(1) }, source);
    else if (name === 'passThroughOptions') command.passesOn = true;
    // A command with an action gets what names no subcommand.
    else if (/^(?:arguments?|addArgument|action)$/.test(name)) command.takesArguments = true;
    else if (OPENERS.test(name)) command.open();
    if (name === 'addCommand' && args[1]?.text.includes('isDefault')) command.open();
    return command;
  };
  const isImported = /\bprogram\b[^;]{0,200}['"](?:@commander-js\/[\w-]+|commander)['"]/.test(source.root.text);
  source.use(readCall, (node) => {
    // The library's own `program`, unless the file takes one of that name from elsewhere.
    const isFree = node.type === 'identifier' && node.text === 'program' && source.isFree(node);
    if (!isFree || (!isImported && source.imports('program'))) return undefined;
    program ??= source.declare(node.parent?.parent ?? node);
    return program;
  });
  source.readCalls();
}

/** commander, and cac and sade, which declare commands in the same way. */
export const commander: Parser = {
  languages: ['javascript', 'typescript'],
  sign: /['"](?:commander|@commander-js\/[\w-]+|cac|sade)['"]|\bprogram\s*\.(?:command|option)\(|\.option\(\s*['"]-/,
  read: readCommander,
};
