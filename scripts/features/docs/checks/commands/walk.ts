import type { Piece } from '../../page.ts';
import type { Catalog, Command, Flag } from './catalog.ts';
import type { Program } from './programs.ts';

/** Where a command line has got to. */
export interface Position {
  /** The program and its subcommands so far, such as `shop order`. */
  title: string;
  /** From the program down. Empty once the words have left what the code declares. */
  path: Command[];
  /** Each step so far could be read in only one way. */
  isSure: boolean;
  /** How many words so far were neither flags nor known subcommands. */
  others: number;
}

/** One word of a command line, as the declarations account for it. */
export type Step = { at: Piece; position: Position } & (
  | { kind: 'subcommand'; command?: Command }
  | { kind: 'flag'; flag?: Flag }
  | { kind: 'value'; flag: Flag; name: string }
);

const FLAG = /^[[(]?(--[a-zA-Z][\w-]*|-[a-zA-Z][\w-]*)(?:=(.*?))?[\]),.]*$/;
const PLAIN_WORD = /^[a-z][a-z\d-]*$/;
const BUILT_IN = /^(?:--help|--version|-[hvV]|help|completions?)$/;

export function findFlag(name: string, path: Command[]): Flag | undefined {
  const own = path.at(-1);
  const flags = path
    .toReversed()
    .flatMap((command) => command.flags.filter((flag) => command === own || flag.isInherited));
  const exact = flags.find(({ names }) => names.includes(name));
  const isShortened = !exact && name.startsWith('--') && path.some(({ abbreviates }) => abbreviates);
  return isShortened ? flags.find(({ names }) => names.some((long) => long.startsWith(name))) : exact;
}

const named = (name: string, commands: Command[]): Command | undefined =>
  commands.find(({ names }) => names.includes(name));

/** The commands that could not be traced to a parent. */
export const strays = ({ tops, loose }: Catalog): Command[] => [
  ...tops,
  ...loose.flatMap(({ subcommands }) => subcommands),
];

/** Reads a command line as its parser would. */
export class Walk {
  readonly steps: Step[] = [];
  position: Position;
  readonly #catalog: Catalog;
  readonly #words: Piece[];

  constructor({ name, command, isSure }: Program, words: Piece[], catalog: Catalog) {
    this.position = { title: name, path: command ? [command] : [], isSure, others: 0 };
    this.#catalog = catalog;
    this.#words = [...words];
    for (let word = this.#words.shift(); word && word.text !== '--'; word = this.#words.shift()) {
      const [, flag, value] = FLAG.exec(word.text) ?? [];
      if (flag) this.#readFlag({ text: flag, start: word.start + word.text.indexOf(flag) }, value);
      else if (!/^\[\w*(?:options|flags)\W*$/i.test(word.text)) this.#readWord(word);
    }
  }

  #move(change: Partial<Position>): void {
    this.position = { ...this.position, ...change };
  }

  #readFlag(at: Piece, joined: string | undefined): void {
    const { position } = this;
    const flag = findFlag(at.text, position.path);
    // `-abc` is several flags, or one with its value.
    const isCluster = /^-\w./.test(at.text);
    if (flag || !(isCluster || BUILT_IN.test(at.text))) this.steps.push({ kind: 'flag', at, flag, position });
    const next = this.#words[0];
    const isValue = joined === undefined && next !== undefined && !/^\[?-./.test(next.text) && flag?.takes !== 'none';
    const value = joined ? { text: joined, start: at.start + at.text.length + 1 } : isValue ? next : undefined;
    if (flag && value && (joined || flag.takes === 'one' || flag.takes === 'many'))
      this.steps.push({ kind: 'value', at: value, flag, name: at.text, position });
    if (!isValue) return;
    const subcommands = position.path.at(-1)?.subcommands ?? [];
    // The next word may be the flag's value or a subcommand.
    if (flag?.takes !== 'one' && subcommands.length > 0) this.#move({ isSure: false });
    if (flag?.takes === 'one' || !named(next.text, subcommands)) this.#words.shift();
  }

  #readWord(at: Piece): void {
    const { position } = this;
    const { title, path, others } = position;
    const command = path.at(-1);
    const mayBranch = command && others === 0 && (command.subcommands.length > 0 || command.hasMoreCommands);
    const own = command && others === 0 ? named(at.text, command.subcommands) : undefined;
    const isExpected = !command || command.hasMoreCommands || !command.takesArguments;
    const stray = others === 0 && (own || isExpected) ? named(at.text, strays(this.#catalog)) : undefined;
    const next = own ?? stray;
    if (next) {
      if (own) this.steps.push({ kind: 'subcommand', at, command: own, position });
      this.#move({ title: `${title} ${at.text}`, path: [...path, next], isSure: position.isSure && !stray });
      return;
    }
    const isWord = PLAIN_WORD.test(at.text) && !BUILT_IN.test(at.text);
    if (mayBranch && isWord && command.subcommands.length > 0) this.steps.push({ kind: 'subcommand', at, position });
    if (command?.passesOn) this.#words.length = 0;
    // After a placeholder or an unknown word in a subcommand's place, the flags may be any subcommand's.
    const isLost =
      mayBranch && (!command.takesArguments || (command.subcommands.length > 0 && /^[<[{$]/.test(at.text)));
    this.#move({ others: others + 1, ...(isLost && { path: [] }) });
  }
}
