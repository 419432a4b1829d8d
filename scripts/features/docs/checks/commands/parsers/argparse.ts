import type { Command, Flag } from '../catalog.ts';
import type { Call, Parser, Source } from '../source.ts';

const SAME_PARSER = /^add_(?:subparsers|argument_group|mutually_exclusive_group)$/;
const NO_VALUE = /store_(?:true|false|const)|append_const|count|version|help|BooleanOptionalAction/;

function takesOf({ keywords }: Call): Flag['takes'] {
  const [action, count] = [keywords.get('action')?.text ?? '', keywords.get('nargs')?.text];
  if (NO_VALUE.test(action) || count === '0') return 'none';
  if (count) return count.includes('?') ? 'optional' : 'many';
  // An action of the project's own may take any number.
  return /^\w/.test(action) ? 'optional' : 'one';
}

function addArgument(command: Command, call: Call, source: Source): void {
  const { node, args, keywords } = call;
  const names = args.map((argument) => source.textOf(argument));
  if (names[0] && !names[0].startsWith('-')) {
    command.takesArguments = true;
    command.passesOn ||= /REMAINDER|PARSER|\.\.\./.test(keywords.get('nargs')?.text ?? '');
    return;
  }
  const isNegatable = keywords.get('action')?.text.includes('BooleanOptionalAction');
  const negated = isNegatable ? names.flatMap((name) => (name?.startsWith('--') ? `--no-${name.slice(2)}` : [])) : [];
  // `type` may change a word before it is compared with the choices.
  const choices = keywords.has('type') ? undefined : source.textsOf(keywords.get('choices'));
  const flag = { takes: takesOf(call), choices, isInherited: false, lines: source.linesOf(node) };
  command.addFlag(flag, [...names, ...negated]);
}

function declareParser({ node, keywords }: Call, name: string | undefined, source: Source): Command {
  const command = source.declare(node, name);
  command.abbreviates = keywords.get('allow_abbrev')?.text !== 'False';
  command.names.push(...(source.textsOf(keywords.get('aliases')) ?? []));
  command.includes.push(...source.listOf(keywords.get('parents')).map((parent) => source.commandAt(parent)));
  return node.text.includes('**') ? command.open() : command;
}

export const argparse: Parser = {
  languages: ['python'],
  sign: /\bArgumentParser\(|\.add_(?:argument|parser)\(/,
  read: (source) =>
    source
      .use((call) => {
        const { name, receiver, args, keywords } = call;
        if (name === 'ArgumentParser')
          return declareParser(call, source.textOf(keywords.get('prog') ?? args[0]), source);
        if (!receiver) return undefined;
        if (name.startsWith('parse_known')) source.commandAt(receiver).open();
        if (SAME_PARSER.test(name)) return source.commandAt(receiver);
        if (name === 'add_argument') addArgument(source.commandAt(receiver), call, source);
        if (name !== 'add_parser') return undefined;
        const command = declareParser(call, source.textOf(args[0] ?? keywords.get('name')), source);
        source.commandAt(receiver).addSubcommand(command);
        return command;
      })
      .readCalls(),
};
