import type { Node } from 'web-tree-sitter';
import type { Command, Flag } from '../catalog.ts';
import { type Call, callOf, type Parser, type Source } from '../source.ts';

/** Methods that change what a command says of itself, and not what it accepts. */
const DESCRIBES = /about|help|version|author|usage|style|color|display|hide|_required|term_width|group/;
const ADDERS = /^(?:args?|subcommands?)$/;
const MACRO_FLAG = /(?<![\w-])--?[a-zA-Z][\w-]*/g;

/** An argument's calls, the first of its chain first, and what the chain starts from. */
function chainOf(written: Node, source: Source): { calls: Call[]; start: Node } {
  const calls: Call[] = [];
  let start = source.valueAt(written);
  for (let call = callOf(start); call?.receiver && call.name !== 'new'; call = callOf(start)) {
    calls.unshift(call);
    start = source.valueAt(call.receiver);
  }
  return { calls, start };
}

function addArgument(command: Command, written: Node, source: Source): void {
  const { calls, start } = chainOf(written, source);
  const usage = /^(?:\w+::)?arg!\(/.test(start.text) ? start.text.replace(/"[^"]*"/g, '') : undefined;
  if (usage === undefined && !/^(?:\w+::)?Arg::new\(/.test(start.text)) {
    command.open();
    return;
  }
  const given = (method: RegExp): (string | undefined)[] =>
    calls.flatMap(({ name, args }) => (method.test(name) ? (source.textsOf(args[0]) ?? [undefined]) : []));
  const names = [
    ...(usage?.match(MACRO_FLAG) ?? []),
    ...given(/^(?:long|(?:visible_)?alias(?:es)?)$/).map((name) => name && `--${name}`),
    ...given(/^(?:visible_)?short/).map((name) => name && `-${name}`),
  ];
  const settings = calls.map(({ name, args }) => `${name}(${args[0]?.text.slice(0, 40)})`).join();
  if (names.length === 0) {
    command.takesArguments = true;
    command.hasMoreFlags ||= /trailing_var_arg|allow_hyphen_values/.test(settings);
    return;
  }
  const isSwitch = usage ? !/[<[]/.test(usage) : /SetTrue|SetFalse|Count/.test(settings);
  const takes: Flag['takes'] = settings.includes('num_args') ? 'many' : isSwitch ? 'none' : 'one';
  const parser = /ignore_case|value_delimiter/.test(settings)
    ? undefined
    : calls.find(({ name }) => name === 'value_parser');
  const lines = source.linesOf(start);
  command.addFlag(
    { takes, choices: source.textsOf(parser?.args[0]), isInherited: settings.includes('global('), lines },
    names,
  );
}

function readBuilder(source: Source): void {
  source.use(({ node, name, receiver, args }) => {
    if (!receiver) return undefined;
    const isMaker = name === 'new' && /^(?:clap::)?(?:Command|App)$/.test(receiver.text);
    // `std::process::Command` has `new` and `arg` too.
    const isProcess = receiver.text === 'Command' && /process::(?:\{[^}]*)?Command\b/.test(source.root.text);
    if (isMaker) return isProcess ? undefined : source.declare(node, source.textOf(args[0]));
    const isAdded = ADDERS.test(name) && /\bArg::new|\barg!|\bCommand::new/.test(args[0]?.text ?? '');
    const command = isAdded ? source.commandAt(receiver) : source.known(receiver);
    if (!command || /get_matches|^parse/.test(name)) return undefined;
    const listed = source.listOf(args[0]);
    if (/^args?$/.test(name)) for (const own of listed) addArgument(command, own, source);
    else if (/^subcommands?$/.test(name)) for (const own of listed) command.addSubcommand(source.commandAt(own));
    else if (/^(?:visible_)?alias(?:es)?$/.test(name)) command.names.push(...(source.textsOf(args[0]) ?? []));
    else if (!DESCRIBES.test(name)) command.open();
    return command;
  });
  source.readCalls();
}

export const clapBuilder: Parser = {
  languages: ['rust'],
  sign: /\bclap\b[\s\S]*\bCommand::new\(|\bArg::new\(|\barg!\(|-> Command \{\s*Command::new\("[\w-]+"\)\s*\.about/,
  read: readBuilder,
};
