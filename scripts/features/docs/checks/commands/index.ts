import type { Repository } from '../../code/repository.ts';
import { type Check, candidate, type Doubt, fails, holds, type Result } from '../../outcome.ts';
import { type Example, groupOf, type Mention, type Page, type Piece } from '../../page.ts';
import { isPlaceholder } from '../../wording.ts';

import { declarationsOf, isSpelled, judgeStep, mayBeDerived } from './judge.ts';
import { catalogOf, programNamed, programNames } from './programs.ts';
import { findFlag, type Position, Walk } from './walk.ts';
import { ownProgramIn } from './words.ts';

const LISTED_FLAG = /^(?:-\w,? )?(--[a-z][\w-]+)/d;
const HELP_LINE = /^[ \t]{1,8}(?:-\w,? +)?(--[a-z][\w-]+)/dgm;
const USAGE = /^\s*usage:\s+(.+)/dim;
const PROMPT = /^\s*[$%❯➜] /m;
const SHELL = /^(?:sh|bash|zsh|shell|console|shell-?session|terminal|cmd|powershell)$/;
const BUILT_IN = /^--(?:help|version)$/;
/** A block that shows the program's refusal has lines that are not meant to work. */
const SHOWS_FAILURE = /^\W*(?:[\w-]+: )?(?:error|unknown|invalid|no such)\b/im;

async function walk(line: Piece, repository: Repository): Promise<Walk | undefined> {
  const own = ownProgramIn(line, repository);
  return own && new Walk(await programNamed(own.name, repository), own.words, await catalogOf(repository));
}

/** Only a shell block is certain to give a command for use. A sentence may say anything of one. */
function doubtOf(line: Piece, block: Example | undefined): Doubt | 'output' | undefined {
  if (!block) return 'warning';
  const before = block.text.slice(0, line.start - block.start);
  const isTyped = PROMPT.test(`${before.slice(before.lastIndexOf('\n') + 1)} `);
  if (!isTyped && PROMPT.test(block.text)) return 'output';
  if (!isTyped && !SHELL.test(block.label)) return 'warning';
  return SHOWS_FAILURE.test(block.text) ? 'warning' : undefined;
}

async function checkLines({ commands, examples }: Page, repository: Repository): Promise<Result[]> {
  const results: Result[] = [];
  for (const line of commands) {
    const block = examples.find(({ start, text }) => start <= line.start && line.start < start + text.length);
    const doubt = doubtOf(line, block);
    if (doubt === 'output') continue;
    for (const step of (await walk(line, repository))?.steps ?? []) {
      const setting = { repository, catalog: await catalogOf(repository), doubt };
      results.push(...(await judgeStep(step, setting)));
    }
  }
  return results;
}

async function judgeListed(at: Piece, position: Position, repository: Repository, doubt?: Doubt): Promise<Result[]> {
  const step = { kind: 'flag', at, position, flag: findFlag(at.text, position.path) } as const;
  return judgeStep(step, { repository, catalog: await catalogOf(repository), doubt });
}

/** A pasted `--help`, whose usage line says which command it is of. */
async function checkHelp({ examples }: Page, repository: Repository): Promise<Result[]> {
  const results: Result[] = [];
  for (const example of examples.filter(({ language }) => !language)) {
    const usage = USAGE.exec(example.text);
    const line = usage && groupOf(example, usage, 1);
    const named = line && { ...line, text: line.text.replace(/ [^a-z].*/, '') };
    const position = named && (await walk(named, repository))?.position;
    if (!position) continue;
    // A block with several usage lines holds the help of several commands.
    const isOne = example.text.match(/^\s*usage:/gim)?.length === 1;
    const flags = [...example.text.matchAll(HELP_LINE)].map((match) => groupOf(example, match, 1));
    for (const at of flags.filter(({ text }) => !BUILT_IN.test(text)))
      results.push(...(await judgeListed(at, isOne ? position : { ...position, path: [] }, repository)));
  }
  return results;
}

/** The subcommand that a mention's headings name, as in "## shop order". */
async function commandAbove({ section }: Mention, repository: Repository): Promise<Position | undefined> {
  for (const heading of section.split(' > ').toReversed()) {
    const position = (await walk({ text: heading, start: 0 }, repository))?.position;
    if (position && position.path.length > 1 && position.others === 0) return position;
  }
  return undefined;
}

/** Flags in running text, lists and tables. Whose they are is a matter of prose, so none is an error. */
async function checkMentions({ mentions }: Page, repository: Repository): Promise<Result[]> {
  const flags = mentions.flatMap((mention) => {
    const match = LISTED_FLAG.exec(mention.text);
    const at = match && groupOf(mention, match, 1);
    return at && !BUILT_IN.test(at.text) && !isPlaceholder(at.text.slice(2)) ? { mention, at } : [];
  });
  if (flags.length === 0) return [];
  const catalog = await catalogOf(repository);
  const known = new Set<string>();
  for (const { text } of flags.map(({ at }) => at)) {
    const isDeclared = declarationsOf(text, catalog).length > 0;
    if (isDeclared || (await isSpelled(text, repository)) || (await mayBeDerived(text, repository))) known.add(text);
  }
  const share = flags.filter(({ at }) => known.has(at.text)).length / flags.length;
  if (share === 0 && programNames(repository).size === 0) return [];

  const results: Result[] = [];
  for (const { mention, at } of flags) {
    const position = mention.leads ? await commandAbove(mention, repository) : undefined;
    const [declared] = declarationsOf(at.text, catalog);
    if (position) results.push(...(await judgeListed(at, position, repository, 'warning')));
    else if (declared && mention.leads)
      results.push(holds(at, 'unknown-flag', declared.flag.lines, `The project declares the flag \`${at.text}\`.`));
    else if (!known.has(at.text)) {
      // A list whose other flags are the project's is about the project's command.
      const doubt = mention.leads && share >= 0.5 ? 'warning' : 'quiet';
      const otherwise = candidate(fails(at, 'unknown-flag', `The code has no flag \`${at.text}\`.`), doubt);
      results.push({ at, rule: 'unknown-flag', needs: 'use', otherwise });
    }
  }
  return results;
}

/** Holds command lines, pasted help and listed flags against the commands that the code declares. */
export const checkCommands: Check = async (page, { repository }) => [
  ...(await checkLines(page, repository)),
  ...(await checkHelp(page, repository)),
  ...(await checkMentions(page, repository)),
];
