import type { Repository } from '../../code/repository.ts';
import { findInCode, isProduct } from '../../code/search.ts';
import { hint, lookalikes, partsOf } from '../../likeness.ts';
import { candidate, type Doubt, fails, holds, type Result, type Settlement } from '../../outcome.ts';
import type { Piece } from '../../page.ts';
import { isPlaceholder } from '../../wording.ts';
import type { Catalog, Command, Flag } from './catalog.ts';
import { type Position, type Step, strays } from './walk.ts';

export interface Setting {
  repository: Repository;
  catalog: Catalog;
  /** How sure it is that the text gives the words as today's use of the program; absent when that is certain. */
  doubt?: Doubt;
}

const MAX_LISTED = 12;
const PLAIN_VALUE = /^[a-z][a-z\d_-]*$/;
/** A name this close to another is likely a slip for it. */
const CLOSE = 0.7;

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);
const listed = (names: string[]): string =>
  names
    .slice(0, MAX_LISTED)
    .map((name) => `\`${name}\``)
    .join(', ') + (names.length > MAX_LISTED ? ' and more' : '');
const weakest = (...doubts: (Doubt | undefined)[]): Doubt | undefined =>
  doubts.includes('quiet') ? 'quiet' : doubts.find(Boolean);
const withDoubt = (fault: Settlement, doubt: Doubt | undefined): Settlement =>
  doubt ? candidate(fault, doubt) : fault;

const isNamesake = (other: Command, { names }: Command): boolean => other.names.some((name) => names.includes(name));

export async function isSpelled(flag: string, repository: Repository): Promise<boolean> {
  return Boolean(await findInCode(flag, repository, { atLeast: 'message', within: isProduct }));
}

/** A parser that is not read may derive `--dry-run` from `dry-run`, `dryRun` or `dry_run`, and `--no-cache` from `cache`. */
export async function mayBeDerived(flag: string, repository: Repository): Promise<boolean> {
  const parts = partsOf(flag.replace(/^--no-/, ''));
  const pascal = parts.map(capitalised).join('');
  const forms = [flag.slice(2), parts.join('-'), parts.join('_'), pascal, parts[0] + pascal.slice(parts[0]?.length)];
  for (const form of new Set(forms)) if (await findInCode(form, repository, { within: isProduct })) return true;
  return false;
}

export const declarationsOf = (name: string, { flags }: Catalog): Catalog['flags'] =>
  flags.filter(({ flag }) => flag.names.includes(name));

/** The flag of a command whose declaration was not found. That a word occurs in the code supports nothing. */
async function judgeUnplaced(
  at: Piece,
  { others }: Position,
  { repository, catalog, doubt }: Setting,
): Promise<Result[]> {
  if (!at.text.startsWith('--') || declarationsOf(at.text, catalog).length > 0) return [];
  if ((await isSpelled(at.text, repository)) || (await mayBeDerived(at.text, repository))) return [];
  const fault = fails(at, 'unknown-flag', `The code has no flag \`${at.text}\`.`);
  // After some words, the flag may be that of a program which this one runs.
  const otherwise = candidate(fault, weakest(doubt, others > 1 ? 'quiet' : 'warning'));
  return [{ at, rule: 'unknown-flag', needs: 'use', otherwise }];
}

async function judgeFlag(at: Piece, position: Position, setting: Setting): Promise<Result[]> {
  const { repository, catalog } = setting;
  const { title, path, isSure, others } = position;
  const command = path.at(-1);
  if (isPlaceholder(at.text.replace(/^-+/, ''))) return [];
  if (!command) return judgeUnplaced(at, position, setting);
  const elsewhere = declarationsOf(at.text, catalog);
  // What could not be traced to a command, or is a second declaration of this one, may be where this one gets it.
  const mayShare = (other: Command): boolean =>
    catalog.loose.includes(other) ||
    isNamesake(other, command) ||
    (catalog.tops.includes(other) && other !== path[0] && other.names.length === 0);
  const isLoose = elsewhere.some((own) => mayShare(own.command));
  const isOpen = [...path, ...catalog.loose].some(({ hasMoreFlags }) => hasMoreFlags);
  // The program may look for it among its words itself.
  const isHandled = elsewhere.length === 0 && (await isSpelled(at.text, repository));
  const isLong = at.text.startsWith('--');
  if (isLoose || (isOpen && (isHandled || !isLong))) return [];
  const isUnlikely = isOpen && (others > 0 || elsewhere.length > 0 || (await mayBeDerived(at.text, repository)));
  const own = isUnlikely ? 'quiet' : isOpen || isHandled || !isSure ? 'warning' : undefined;

  const flags = path.flatMap((one) => one.flags.filter((flag) => one === command || flag.isInherited));
  const [closest] = isLong
    ? lookalikes(
        at.text,
        flags.flatMap(({ names }) => names),
        CLOSE,
      )
    : [];
  const owner = elsewhere.find((one) => one.command.kind === 'command')?.command.names[0];
  const aside = owner ? ` \`${owner}\` has one.` : hint(closest);
  const related = [flags.find(({ names }) => names.includes(closest ?? '')), elsewhere[0]?.flag].flatMap(
    (flag) => flag?.lines ?? [],
  );
  const reason = `\`${title}\` has no flag \`${at.text}\`.${aside}`;
  const fault = withDoubt(
    fails(at, 'unknown-flag', reason, { ground: command.lines, related }),
    weakest(own, setting.doubt),
  );
  // Only of a flag that is gone can git tell what became of it.
  return elsewhere.length === 0 && !isHandled && isLong
    ? [{ at, rule: 'unknown-flag', needs: 'use', otherwise: fault }]
    : [fault];
}

async function judgeSubcommand(at: Piece, { title, path, isSure }: Position, setting: Setting): Promise<Result[]> {
  const { repository, catalog } = setting;
  const { subcommands, takesArguments, hasMoreCommands, lines } = path.at(-1) as Command;
  const names = subcommands.flatMap((command) => command.names[0] ?? []);
  const [closest] = lookalikes(at.text, names, CLOSE);
  const isStray = strays(catalog).some((command) => command.names.includes(at.text));
  if (isStray || isPlaceholder(at.text) || (takesArguments && !closest)) return [];
  const isOpen = hasMoreCommands || catalog.loose.some((command) => command.hasMoreCommands);
  const isHandled = new RegExp(`["']${at.text}["']`).test(repository.read(lines.file) ?? '');
  if (isOpen && (await findInCode(at.text, repository, { within: isProduct })) && !closest) return [];
  const isUnlikely = takesArguments || (isOpen && !closest);
  const own = isUnlikely ? 'quiet' : isOpen || isHandled || !isSure ? 'warning' : undefined;
  const nearest = subcommands.find((command) => command.names[0] === closest) ?? subcommands[0];
  const reason = `\`${title}\` has no subcommand \`${at.text}\`.${closest ? hint(closest) : ` It has ${listed(names)}.`}`;
  const fault = fails(at, 'unknown-command', reason, { ground: nearest?.lines, related: [lines] });
  return [withDoubt(fault, weakest(own, setting.doubt))];
}

function judgeValue(
  written: Piece,
  name: string,
  { choices, lines }: Flag,
  { title, isSure }: Position,
  { doubt }: Setting,
): Result[] {
  const [, mark = '', text = ''] = /^(["']?)(.*)\1$/s.exec(written.text) ?? [];
  const at = { text, start: written.start + mark.length };
  if (!choices || !PLAIN_VALUE.test(text)) return [];
  if (choices.includes(text)) return [holds(at, 'unknown-value', lines, `\`${title} ${name}\` takes \`${text}\`.`)];
  // `--format format` names its value.
  if (isPlaceholder(text) || name.includes(text) || /^(?:value|name|type|mode|level)$/.test(text)) return [];
  const reason = `\`${title} ${name}\` takes ${listed(choices)}, and not \`${text}\`.`;
  return [
    withDoubt(fails(at, 'unknown-value', reason, { ground: lines }), weakest(doubt, isSure ? undefined : 'warning')),
  ];
}

/** A word holds only when the declaration of that very command has it. */
export async function judgeStep(step: Step, setting: Setting): Promise<Result[]> {
  const { at, position } = step;
  if (step.kind === 'value') return judgeValue(at, step.name, step.flag, position, setting);
  if (step.kind === 'flag' && step.flag)
    return [holds(at, 'unknown-flag', step.flag.lines, `\`${position.title}\` takes \`${at.text}\`.`)];
  if (step.kind === 'flag') return judgeFlag(at, position, setting);
  if (!step.command) return judgeSubcommand(at, position, setting);
  return [holds(at, 'unknown-command', step.command.lines, `\`${position.title}\` has the subcommand \`${at.text}\`.`)];
}
