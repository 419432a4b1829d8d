import { posix } from 'node:path';
import { withTree } from '../../../../sources/code/syntax.ts';
import { extensionOf, languageOf } from '../../code/languages/index.ts';
import type { Repository } from '../../code/repository.ts';
import { commandNames, ownManifests, perRepository } from '../project.ts';
import { Catalog, Command } from './catalog.ts';
import { PARSERS } from './parsers/index.ts';
import { Source } from './source.ts';

const MAX_FILES = 600;
/** Tests and examples declare commands too. A folder deeper down, such as `cmd/test`, may hold a real one. */
const NOT_THE_PRODUCT = [
  /^(?:docs?|docs?_src|samples?|demos?|website|spec|test|bench\w*)\//,
  /(?:^|\/)(?:tests|__\w+__|testdata|fixtures?|_?examples|vendor|third_party|src\/test)\//,
  /[._](?:test|spec)\.\w+$|(?:^|\/)(?:test_\w+|conftest)\.py$/,
];
const GO_PROGRAM = /^cmd\/([\w-]+)\/[\w-]+\.go$/;
const TOOL = /^(?:scripts|tools|tasks|xtask|\.\w+)\//;

async function readCatalog(repository: Repository): Promise<Catalog> {
  const catalog = new Catalog();
  const files = repository.sourceFiles.filter((file) => !NOT_THE_PRODUCT.some((pattern) => pattern.test(file)));
  const declaring = files.flatMap((file) => {
    const [language, text = ''] = [languageOf(file), repository.read(file)];
    const name = language?.name ?? '';
    const parsers = PARSERS.filter(({ languages, sign }) => languages.includes(name) && sign.test(text));
    const grammar = language?.grammars[extensionOf(file)];
    return grammar && parsers.length > 0 ? { file, text, grammar, parsers } : [];
  });
  for (const [index, { file, text, grammar, parsers }] of declaring.entries()) {
    const read = (root: Source['root']): boolean => {
      for (const parser of parsers) parser.read(new Source(root, file, catalog));
      return true;
    };
    const isRead = index < MAX_FILES && (await withTree(grammar, text, read));
    // A file that was not read may add anything to any command.
    if (!isRead) catalog.add(new Command({ file, span: { start: 0, end: 0 } }, 'unknown')).open();
  }
  catalog.link();
  return catalog;
}

export const catalogOf = perRepository(readCatalog);

/** A program of the project, as the docs start it. */
export interface Program {
  name: string;
  /** Absent when the code declares its command line in no way that is read. */
  command?: Command;
  /** No other declaration could be the program's. */
  isSure: boolean;
}

const hasParts = ({ flags, subcommands }: Command): boolean => flags.length + subcommands.length > 0;

function asStarted(command: Command): Command {
  const [only, other] = command.subcommands;
  if (!command.standsForOnlyCommand || !only || other || only.subcommands.length > 0) return command;
  const merged = new Command(only.lines);
  for (const own of [command, only]) merged.absorb(own);
  merged.subcommands.length = 0;
  return command.hasMoreCommands ? command : merged;
}

/** The names of the project's programs. A Go program's first file need not be `main.go`. */
export const programNames = perRepository((repository) => {
  const mains = repository.sourceFiles.flatMap((file) => {
    const name = GO_PROGRAM.exec(file)?.[1];
    return name && /^package main\b/m.test(repository.read(file) ?? '') ? name : [];
  });
  return new Set([...commandNames(repository), ...mains]);
});

/** Whether a file or a folder on the way to the declaration has the program's name. */
function liesIn(name: string, { lines }: Command): boolean {
  return lines.file.split(/[/.]/).some((piece) => piece.replaceAll('_', '-') === name.replaceAll('_', '-'));
}

/** The name of the package that holds the declaration. */
function packageOf({ lines }: Command, repository: Repository): string | undefined {
  const holders = ownManifests(repository).filter(
    ({ file, name }) => name && `./${lines.file}`.startsWith(`./${file}`.replace(/[^/]*$/, '')),
  );
  const [nearest] = holders.sort((a, b) => posix.dirname(b.file).length - posix.dirname(a.file).length);
  return nearest?.name && posix.basename(nearest.name.replace(/\/v\d+$/, ''));
}

/** The declarations that may be the program's, by the first sign that any shows, and whether that sign is certain. */
function declarationsFor(name: string, tops: Command[], repository: Repository): [Command[], boolean] {
  if (repository.files.has(name)) return [tops.filter(({ lines }) => lines.file === name), true];
  const others = [...programNames(repository)].filter((other) => other !== name);
  const isOthers = (top: Command): boolean =>
    others.some((other) => top.names.includes(other) || top.lines.file.includes(`cmd/${other}/`));
  const free = tops.filter((top) => !isOthers(top) && !TOOL.test(top.lines.file));
  const isOnly = tops.length === 1;
  const signs: [Command[], boolean][] = [
    [tops.filter((top) => top.names.includes(name)), true],
    [free.filter((top) => packageOf(top, repository) === name), isOnly],
    [free.filter((top) => liesIn(name, top)), isOnly],
    [others.length === 0 ? free : [], isOnly],
  ];
  return signs.find(([found]) => found.length > 0) ?? [[], false];
}

export async function programNamed(name: string, repository: Repository): Promise<Program> {
  const { tops, loose } = await catalogOf(repository);
  const [[command, rival], isSure] = declarationsFor(name, tops.filter(hasParts), repository);
  if (!command || rival) return { name, isSure: false };
  // Where its subcommands are declared twice, one declaration is a wrapper or dead code.
  const own = new Set(command.subcommands.flatMap(({ names }) => names));
  const isDouble = (other: Command): boolean =>
    other !== command && other.subcommands.some(({ names }) => names.some((one) => own.has(one)));
  return { name, command: asStarted(command), isSure: isSure && ![...tops, ...loose].some(isDouble) };
}
