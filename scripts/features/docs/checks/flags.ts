import type { Repository } from '../code/repository.ts';
import { findInCode, type Hit, isProduct } from '../code/search.ts';
import { partsOf } from '../likeness.ts';
import { type Check, doubted, holds, lineIn, type Result } from '../outcome.ts';
import { blank, groupOf, type Page, type Piece } from '../page.ts';
import { isPlaceholder } from '../wording.ts';
import { commandNames, runsOwnProgram } from './project.ts';

interface Flag {
  at: Piece;
  /** What it is when the code lacks it. */
  severity?: 'error' | 'warning';
}

const FLAG = /(?<![\w-])--[a-z][\w-]+/dg;
const LISTED_FLAG = /^(?:-\w,? )?(--[a-z][\w-]+)/d;
const HELP_LINE = /^[ \t]{1,8}(?:-\w,? +)?(--[a-z][\w-]+)/dgm;

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** Parsers derive `--dry-run` from `dry-run`, `dryRun` or `dry_run`, and `--no-cache` from `cache`. */
async function findFlag(flag: string, repository: Repository): Promise<Hit | undefined> {
  const parts = partsOf(flag.replace(/^--no-/, ''));
  const spelled = [flag, `--${parts.join('-')}`];
  const pascal = parts.map(capitalised).join('');
  const derived = [flag.slice(2), parts.join('-'), parts.join('_'), pascal, parts[0] + pascal.slice(parts[0]?.length)];
  for (const form of new Set([...spelled, ...derived])) {
    // Declarations such as '-n, --dry-run <mode>' are strings of several words.
    const atLeast = spelled.includes(form) ? 'message' : 'string';
    const found = await findInCode(form, repository, { atLeast, within: isProduct });
    if (found) return found;
  }
  return findInCode(flag, repository, { atLeast: 'message' });
}

function flagsInCommands({ commands }: Page, repository: Repository): Flag[] {
  return commands
    .filter(({ text }) => runsOwnProgram(text, repository))
    .flatMap((command) => {
      // What follows `--` or `--exec` goes to another program.
      const words = (command.text.split(/ -- |(?<= (?:--exec|--exec-batch|-[xX])) /)[0] ?? '').replace(
        /"[^"]*"|'[^']*'|\$\(.*/g,
        blank,
      );
      return [...words.matchAll(FLAG)].map((match) => ({ at: groupOf(command, match, 0), severity: 'error' }));
    });
}

async function shareKnown(flags: Piece[], repository: Repository): Promise<number> {
  const found = await Promise.all(flags.map(({ text }) => findFlag(text, repository)));
  return found.filter(Boolean).length / Math.max(1, flags.length);
}

/** A page whose other flags are the project's is about the project's command. */
async function flagsInProse({ mentions }: Page, repository: Repository): Promise<Flag[]> {
  const listed = mentions.flatMap((mention) => {
    const match = LISTED_FLAG.exec(mention.text);
    return match ? { mention, at: groupOf(mention, match, 1) } : [];
  });
  const share = await shareKnown(
    listed.map(({ at }) => at),
    repository,
  );
  const hasCommand = commandNames(repository).size > 0;
  if (share === 0 && !hasCommand) return [];
  return listed.flatMap(({ mention: { leads }, at }): Flag[] => {
    if (share < 0.5) return [{ at }];
    return [{ at, severity: leads ? 'warning' : undefined }];
  });
}

/** A pasted `--help`. */
async function flagsInHelp({ examples }: Page, repository: Repository): Promise<Flag[]> {
  const flags: Flag[] = [];
  for (const example of commandNames(repository).size > 0 ? examples : []) {
    if (example.language || !/^\s*(?:usage|options|flags):/im.test(example.text)) continue;
    const listed = [...example.text.matchAll(HELP_LINE)].map((match) => groupOf(example, match, 1));
    const isOurs = [...commandNames(repository)].some((name) => `${example.lead} ${example.text}`.includes(name));
    if (isOurs && (await shareKnown(listed, repository)) >= 0.6)
      flags.push(...listed.map((at): Flag => ({ at, severity: 'error' })));
  }
  return flags;
}

async function checkFlag({ at, severity }: Flag, repository: Repository): Promise<Result> {
  const rule = 'unknown-flag';
  const found = await findFlag(at.text, repository);
  if (found) return holds(at, rule, lineIn(repository, found.file, found.start));
  const report = doubted;
  return { at, rule, needs: 'use', otherwise: severity && report(at, rule, `The code has no flag \`${at.text}\`.`) };
}

export const checkFlags: Check = async (page, { repository }) => {
  const flags = [
    ...flagsInCommands(page, repository),
    ...(await flagsInProse(page, repository)),
    ...(await flagsInHelp(page, repository)),
  ].filter(({ at }) => !/^--(?:help|version)$/.test(at.text) && !isPlaceholder(at.text.slice(2)));
  return Promise.all(flags.map((flag) => checkFlag(flag, repository)));
};
