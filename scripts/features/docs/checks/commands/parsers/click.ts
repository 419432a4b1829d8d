import type { Node } from 'web-tree-sitter';
import type { Command } from '../catalog.ts';
import { type Call, callOf, childrenOf, field, type Parser, type Source } from '../source.ts';

/** Decorators that add nothing to a command line that the docs would be faulted for. */
const HARMLESS = /^(?:pass_context|pass_obj|version_option|help_option|wraps|staticmethod|classmethod)$/;
const CUSTOM = ['cls', 'context_settings', 'chain', 'callback'];

const kebab = (name: string): string => name.toLowerCase().replaceAll('_', '-');

/** `--shout/--no-shout` is two flags; a name without dashes is the parameter's. */
function flagNames(args: Node[], source: Source): (string | undefined)[] {
  return args
    .flatMap((argument) => source.textOf(argument)?.split('/') ?? [undefined])
    .map((name) => name?.trim())
    .filter((name) => name === undefined || name.startsWith('-'));
}

function addClickOption(command: Command, { node, args, keywords }: Call, source: Source): void {
  const isSwitch = ['is_flag', 'count', 'flag_value'].some((key) => keywords.has(key)) || args[0]?.text.includes('/');
  const type = keywords.get('type') && callOf(source.valueAt(keywords.get('type') as Node));
  const choices = type?.name === 'Choice' && type.keywords.size === 0 ? source.textsOf(type.args[0]) : undefined;
  const takes = isSwitch ? 'none' : keywords.has('nargs') ? 'many' : 'one';
  command.addFlag({ takes, choices, isInherited: false, lines: source.linesOf(node) }, flagNames(args, source));
}

/** An option that a decorator of the project's own hands to some commands. */
function addSharedOption(call: Call, source: Source): void {
  addClickOption(source.declare(call.node, undefined, 'group'), call, source);
}

/** typer makes a flag or an argument of each parameter. */
function addParameter(command: Command, parameter: Node, source: Source): void {
  const name = /^\w+/.exec(parameter.text)?.[0];
  const [type, value] = [field(parameter, 'type'), field(parameter, 'value')];
  const written = type ? source.valueAt(type.firstNamedChild ?? type) : undefined;
  if (/\bContext\b/.test(written?.text ?? '')) return;
  const calls = [written, value && source.valueAt(value)].flatMap((node) => node?.descendantsOfType('call') ?? []);
  const call = calls.flatMap((node) => callOf(node) ?? []).find((own) => /^(?:Option|Argument)$/.test(own.name));
  // A type or a default from another file may hold the declaration.
  const isHidden =
    !call && [written?.text, value?.text].some((text) => /^(?!None|True|False|Path\b)[A-Z][\w.]*$/.test(text ?? ''));
  if (!name || isHidden) command.hasMoreFlags = true;
  if (call?.name === 'Argument' || (!call && !value) || !name) {
    command.takesArguments = true;
    return;
  }
  const isSwitch = /\bbool\b/.test(written?.text ?? '') || /^(?:True|False)$/.test(value?.text ?? '');
  const isDefault = call && value && call.node.id === source.valueAt(value).id;
  const declared = flagNames(call?.args.slice(isDefault ? 1 : 0) ?? [], source);
  const derived = [`--${kebab(name)}`, ...(isSwitch ? [`--no-${kebab(name)}`] : [])];
  const takes = isSwitch || call?.keywords.has('count') ? 'none' : 'one';
  command.addFlag(
    { takes, isInherited: false, lines: source.linesOf(parameter) },
    declared.length > 0 ? declared : derived,
  );
}

function readFunction(definition: Node, source: Source, isTyper: boolean): void {
  const declaration = field(definition, 'definition');
  const functionName = field(declaration, 'name')?.text ?? '';
  const decorators = childrenOf(definition).flatMap((own) =>
    own.type === 'decorator' ? (own.firstNamedChild ?? []) : [],
  );
  const calls = decorators.map((node) => callOf(node) ?? bareCall(node));
  const maker = calls.find(({ name }) => /^(?:command|group|callback)$/.test(name));
  if (!maker) {
    for (const call of calls.filter(({ name }) => name === 'option')) addSharedOption(call, source);
    return;
  }
  const isFree = !maker.receiver || /click$/.test(maker.receiver.text);
  const parent = isFree ? undefined : source.commandAt(maker.receiver as Node);
  const isCallback = maker.name === 'callback';
  const command = isCallback && parent ? parent : source.declare(maker.node);
  if (!isCallback) {
    const given = maker.args[0] ?? maker.keywords.get('name');
    // Newer versions of click drop such an ending.
    const derived = [kebab(functionName), kebab(functionName).replace(/-(?:command|cmd|group|grp)$/, '')];
    command.names = given ? [source.textOf(given) ?? []].flat() : [...new Set(derived)];
    parent?.addSubcommand(command);
    source.give(undefined, functionName, command);
    source.catalog.name(functionName, command);
  }
  if (isCallback) command.standsForOnlyCommand = false;
  if (CUSTOM.some((key) => maker.keywords.has(key))) command.open();
  for (const call of calls.filter((own) => own !== maker)) {
    if (call.name === 'option') addClickOption(command, call, source);
    else if (call.name === 'argument') command.takesArguments = true;
    else if (/^(?:command|group)$/.test(call.name)) (parent ?? command).open();
    else if (!HARMLESS.test(call.name) || call.args.length > 1) command.hasMoreFlags = true;
  }
  if (!isTyper || isFree) return;
  for (const parameter of childrenOf(field(declaration, 'parameters'))) addParameter(command, parameter, source);
}

/** A decorator without brackets. */
function bareCall(node: Node): Call {
  const name = (field(node, 'attribute') ?? node).text;
  return { node, name, receiver: field(node, 'object'), args: [], keywords: new Map() };
}

function readClick(source: Source): void {
  const isTyper = /\btyper\b/.test(source.root.text);
  source.use((call) => {
    const { node, name, receiver, args, keywords } = call;
    if (name === 'option' && node.parent?.type !== 'decorator') addSharedOption(call, source);
    if (name === 'Typer') {
      const app = source.declare(node, source.textOf(keywords.get('name')));
      app.standsForOnlyCommand = true;
      for (const own of ['--install-completion', '--show-completion'])
        app.addFlag({ takes: 'optional', isInherited: false, lines: app.lines }, [own]);
      return CUSTOM.some((key) => keywords.has(key)) ? app.open() : app;
    }
    // `app.command()(function)` declares a command whose function stands elsewhere.
    if (name === 'command' && receiver && node.parent?.type !== 'decorator') source.commandAt(receiver).open();
    if (!/^add_(?:command|typer)$/.test(name) || !receiver || !args[0]) return undefined;
    const [parent, added] = [source.commandAt(receiver), source.commandAt(args[0])];
    const given = args[1] ?? keywords.get('name');
    if (!given && name === 'add_command') parent.addSubcommand(added);
    else if (!given) parent.open().addSubcommand(added);
    else {
      const renamed = source.declare(node, source.textOf(given));
      renamed.includes.push(added);
      parent.addSubcommand(renamed);
    }
    return parent;
  });
  for (const definition of source.root.descendantsOfType('decorated_definition'))
    readFunction(definition, source, isTyper);
  source.readCalls();
}

/** click, and typer, which is built on it. */
export const click: Parser = {
  languages: ['python'],
  sign: /^\s*(?:import|from) \w*(?:click|typer)\b/m,
  read: readClick,
};
