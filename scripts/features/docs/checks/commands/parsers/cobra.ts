import type { Node } from 'web-tree-sitter';
import type { Command } from '../catalog.ts';
import { type Call, callOf, entriesOf, field, type Parser, type Source } from '../source.ts';

const FLAG_TYPES = 'Bool|String|Int|Uint|Float|Duration|Count|IP|Bytes|Text|Func|Var';
const DECLARER = new RegExp(`^(?:${FLAG_TYPES})\\w*$`);
const FLAG_SET = /^(?:Flags|PersistentFlags|LocalFlags)$/;
const STANDARD = /^p?flag$/;

/** `cmd.Flags().StringVarP(&to, "name", "n", ...)`, and the same for the standard library's flags. */
function addFlag(command: Command, { node, name, args }: Call, isInherited: boolean, source: Source): void {
  const [long, short] = args.slice(name.includes('Var') ? 1 : 0).map((argument) => source.textOf(argument));
  const isStandard = !/spf13\/(?:cobra|pflag)/.test(source.root.text) && source.imports('flag');
  const names = [long && `--${long}`];
  if (isStandard && long) names.push(`-${long}`);
  if (/(?<!I)PF?$/.test(name) && short !== '') names.push(short && `-${short}`);
  const takes = /^(?:Bool|Count)(?!Slice)/.test(name) ? 'none' : 'optional';
  command.addFlag({ takes, isInherited, lines: source.linesOf(node) }, names);
}

function readLiteral(node: Node, source: Source): Command | undefined {
  if (node.type !== 'composite_literal' || field(node, 'type')?.text !== 'cobra.Command') return undefined;
  const entries = entriesOf(field(node, 'body'));
  const command = source.declare(node, source.textOf(entries.get('Use'))?.split(' ')[0]);
  const aliases = source.textsOf(entries.get('Aliases'));
  if (command.names.length > 0 && entries.has('Aliases') && !aliases) command.names = [];
  else command.names.push(...(aliases ?? []));
  const runs = entries.has('Run') || entries.has('RunE');
  command.takesArguments = runs && entries.get('Args')?.text !== 'cobra.NoArgs';
  return entries.has('DisableFlagParsing') || entries.has('FParseErrWhitelist') ? command.open() : command;
}

function readCobra(source: Source): void {
  let standard: Command | undefined;
  const readCall = (call: Call): Command | undefined => {
    const { node, name, receiver, args } = call;
    if (!receiver) return undefined;
    if (FLAG_SET.test(name)) return source.commandAt(receiver);
    if (name === 'NewFlagSet') return source.declare(node, undefined, 'group');
    if (name === 'AddCommand') {
      const parent = source.commandAt(receiver);
      for (const argument of args) parent.addSubcommand(source.commandAt(argument));
      return parent;
    }
    if (/^(?:Add(?:Go)?Flag(?:Set)?|Set\w*Normaliz\w+)$/.test(name)) return source.commandAt(receiver).open();
    if (name === 'SetInterspersed') source.commandAt(receiver).passesOn = true;
    if (!DECLARER.test(name) || args.length < 3) return undefined;
    if (STANDARD.test(receiver.text)) {
      // Any package of the program may add to these, and its words are the program's to read.
      standard ??= source.declare(node).open();
      standard.takesArguments = true;
      addFlag(standard, call, true, source);
    } else {
      const set = callOf(source.valueAt(receiver))?.name;
      addFlag(source.commandAt(receiver), call, set !== 'Flags' && set !== 'LocalFlags', source);
    }
    return undefined;
  };
  source.use(readCall, (node) => readLiteral(node, source));
  for (const node of source.root.descendantsOfType('composite_literal')) source.known(node);
  source.readCalls();
}

/** cobra, pflag and the standard library's `flag`. */
export const cobra: Parser = {
  languages: ['go'],
  sign: /spf13\/(?:cobra|pflag)"|"flag"|Flags\(\)\.|\.AddCommand\(/,
  read: readCobra,
};
