import { posix } from 'node:path';
import type { Span } from '../../../../schema/position.ts';

export interface Lines {
  file: string;
  span: Span;
}

export interface Flag {
  /** With their dashes. */
  names: string[];
  /** How many words after it are its own. */
  takes: 'none' | 'one' | 'optional' | 'many';
  choices?: string[];
  /** The type whose members are its choices. */
  type?: string;
  /** Subcommands take it too. */
  isInherited: boolean;
  lines: Lines;
}

/** A command, as far as the code declares it. */
export class Command {
  /** Its name, then its aliases. Empty for a program that does not name itself, and for a group of flags. */
  names: string[] = [];
  readonly flags: Flag[] = [];
  readonly subcommands: Command[] = [];
  /** The groups whose flags and subcommands are its own too. */
  readonly includes: Command[] = [];
  readonly lines: Lines;
  /** `group` is only ever included. `unknown` stands for a value that the file does not declare. */
  kind: 'command' | 'group' | 'unknown';
  /** For an unknown one, the path by which the code names it, such as `users`, `app`. */
  reference: string[] = [];
  takesArguments = false;
  /** What follows its first argument goes to another program. */
  passesOn = false;
  /** It takes the start of a long flag for the whole. */
  abbreviates = false;
  /** As a program with one subcommand, it is that subcommand. A typer app with no callback is. */
  standsForOnlyCommand = false;
  /** It may have flags, or subcommands, that no syntax tree shows. */
  hasMoreFlags = false;
  hasMoreCommands = false;

  constructor(lines: Lines, kind: Command['kind'] = 'command', name?: string) {
    this.lines = lines;
    this.kind = kind;
    if (name) this.names = [name];
  }

  open(): this {
    this.hasMoreFlags = true;
    this.hasMoreCommands = true;
    return this;
  }

  /** Adds a flag; or notes that there is one whose names are computed. */
  addFlag(flag: Omit<Flag, 'names'>, names: (string | undefined)[]): void {
    const known = names.filter((name) => name !== undefined);
    if (known.length < names.length || names.length === 0) this.hasMoreFlags = true;
    if (known.length > 0) this.flags.push({ ...flag, names: known });
  }

  addSubcommand(subcommand: Command | undefined): void {
    if (subcommand) this.subcommands.push(subcommand);
    else this.hasMoreCommands = true;
  }

  absorb(other: Command): void {
    this.flags.push(...other.flags);
    this.subcommands.push(...other.subcommands);
    this.takesArguments ||= other.takesArguments;
    this.passesOn ||= other.passesOn;
    this.hasMoreFlags ||= other.hasMoreFlags;
    this.hasMoreCommands ||= other.hasMoreCommands;
  }
}

/** All that the project's files declare of their command lines. */
export class Catalog {
  readonly #all: Command[] = [];
  readonly #named = new Map<string, Command[]>();
  readonly #choices = new Map<string, string[] | undefined>();
  /** Once linked: the commands under no other. */
  tops: Command[] = [];
  /** Once linked: what the code adds to values that could not be traced to a command. */
  loose: Command[] = [];

  add(command: Command): Command {
    this.#all.push(command);
    return command;
  }

  /** Notes the name by which other files know a command. */
  name(name: string, command: Command): void {
    this.#named.set(name, [...new Set([...(this.#named.get(name) ?? []), command])]);
  }

  /** Two types of one name give no choices. */
  nameChoices(type: string, choices: string[] | undefined): void {
    this.#choices.set(type, this.#choices.has(type) ? undefined : choices);
  }

  /** Every flag, with the command that declares it. */
  get flags(): { flag: Flag; command: Command }[] {
    return this.#all.flatMap((command) => command.flags.map((flag) => ({ flag, command })));
  }

  #target({ reference, lines }: Command): Command | undefined {
    const [name = '', qualifier] = reference.toReversed();
    const named = (this.#named.get(name) ?? []).filter(({ kind }) => kind !== 'unknown');
    const tests: ((file: string) => boolean)[] = qualifier
      ? [(file) => file.split(/[/.]/).includes(qualifier)]
      : [(file) => file === lines.file, (file) => posix.dirname(file) === posix.dirname(lines.file), () => true];
    const found = tests.map((test) => named.filter((own) => test(own.lines.file))).find(({ length }) => length > 0);
    return found?.length === 1 ? found[0] : undefined;
  }

  /** Joins what the files say of each other's commands. */
  link(): void {
    const unknown = this.#all.filter(({ kind }) => kind === 'unknown');
    const targets = new Map(unknown.map((command) => [command, this.#target(command)]));
    for (const [command, target] of targets) target?.absorb(command);
    const real = (command: Command): Command => targets.get(command) ?? command;

    const included = new Set<Command>();
    const flattened = new Set<Command>();
    const flatten = (command: Command): void => {
      if (flattened.has(command)) return;
      flattened.add(command);
      for (const group of command.includes.map(real)) {
        flatten(group);
        included.add(group);
        command.absorb(group);
        if (group.kind === 'unknown') command.open();
      }
    };
    const standing = this.#all.filter((command) => !targets.get(command));
    for (const command of standing) flatten(command);

    for (const command of standing) {
      const subcommands = [...new Set(command.subcommands.map(real))];
      const named = subcommands.filter(({ names }) => names.length > 0);
      command.hasMoreCommands ||= named.length < subcommands.length;
      command.subcommands.splice(0, command.subcommands.length, ...named);
      for (const flag of command.flags) flag.choices ??= this.#choices.get(flag.type ?? '');
    }
    const below = new Set([...included, ...this.#all.flatMap(({ subcommands }) => subcommands)]);
    this.tops = standing.filter((command) => command.kind === 'command' && !below.has(command));
    this.loose = standing.filter((command) => command.kind !== 'command' && !included.has(command));
  }
}
