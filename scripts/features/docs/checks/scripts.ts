import type { Repository } from '../code/repository.ts';
import { hint, lookalikes } from '../likeness.ts';
import { type Check, doubted, fails, holds, lineIn, type Result, withDoubt } from '../outcome.ts';
import { type Command, groupOf, type Page, type Piece } from '../page.ts';
import { isPlaceholder, isWarnedAgainst } from '../wording.ts';
import { commandNames } from './project.ts';

/** A program that runs named entries of a file. */
interface Runner {
  /** Its last group that matches is the entry's name. */
  command: RegExp;
  noun: string;
  lists(repository: Repository): { file: string; names: string[] }[];
  /** How its file writes an entry. */
  entry(name: string): string;
}

const RULE_LINE = /^@?([^\s:#=][^:#=\n]*):(?!=)/gm;
const ELSEWHERE = / (?:-[wCf]|--workspaces?|--prefix|--filter|--if-present)\b/;
const PACKAGE_MANAGER_COMMANDS =
  'add|install|i|ci|remove|rm|up|update|upgrade|init|create|dlx|exec|global|link|unlink|pack|publish|why|audit|outdated|info|list|ls|set|config|cache|store|version|workspaces?|dedupe|import|patch|rebuild|run';

function ruleLists(files: RegExp): Runner['lists'] {
  return (repository) =>
    [...repository.files]
      .filter((file) => files.test(file))
      .map((file) => {
        const heads = [...(repository.read(file) ?? '').matchAll(RULE_LINE)].map(([, names = '']) => names);
        return { file, names: heads.filter((head) => !head.startsWith('.')).flatMap((head) => head.split(/\s+/)) };
      });
}

const RUNNERS: Runner[] = [
  {
    command: new RegExp(
      String.raw`^(?:\w+=\S* )*(?:(?:npm|pnpm|yarn|bun) run(?:-script)? (?:-s |--silent )?(?!v\d+\.)(\w[\w:.-]*)(?![\w*</.:-])|npm (test|start)\b|(?:yarn|pnpm) (?!(?:${PACKAGE_MANAGER_COMMANDS})(?![\w:-]))(\w[\w:-]+))`,
      'd',
    ),
    noun: 'script',
    lists: ({ manifests }) =>
      manifests.filter(({ ecosystem }) => ecosystem === 'npm').map(({ file, scripts }) => ({ file, names: scripts })),
    entry: (name) => `"${name}":`,
  },
  {
    command:
      /^(?:sudo )?(?:\w+=\S* )*make (?:-j ?\d* )?(?:\w+=\S* )*(?!(?:sure|it|an?|the)\b)([a-z][\w.-]*)(?![\w=/.-])/d,
    noun: 'target',
    lists: ruleLists(/(?:^|\/)(?:GNU)?[Mm]akefile(?:\.\w+)?$|\.mk$/),
    entry: (name) => `${name}:`,
  },
  {
    command: /^(?:\w+=\S* )*just ([a-z][\w-]*)/d,
    noun: 'recipe',
    lists: ruleLists(/(?:^|\/)\.?justfile$/i),
    entry: (name) => `\n${name}`,
  },
];

function isTheReaders({ context, moved }: Command, entry: string, { examples, commands }: Page): boolean {
  const hasLeft = moved && !commands.some(({ text }) => text.startsWith('git clone'));
  const isShown = examples.some(({ text, label }) => /json|make|just/.test(label) && text.includes(entry));
  return hasLeft || isShown || /\byour (?:own )?(?:app|project|package)/i.test(context);
}

function checkCommand(command: Command, runner: Runner, page: Page, repository: Repository): Result[] {
  const match = runner.command.exec(command.text);
  if (!match || ELSEWHERE.test(command.text)) return [];
  const rule = 'unknown-script';
  const at = groupOf(command, match, match.findLastIndex(Boolean));
  const lists = runner.lists(repository).sort((a, b) => a.file.split('/').length - b.file.split('/').length);
  const holder = lists.find(({ names }) => names.includes(at.text));
  if (holder) return [holds(at, rule, lineIn(repository, holder.file, runner.entry(at.text)))];
  const names = lists.flatMap((list) => list.names);
  const takesAnyName = (command.moved ? names : (lists[0]?.names ?? [])).includes('%');
  if (names.length === 0 || takesAnyName || isPlaceholder(at.text) || isWarnedAgainst(command)) return [];
  if (isTheReaders(command, runner.entry(at.text), page)) return [{ at, rule, needs: 'rename' }];
  const closest = lookalikes(at.text, names, 0.4)[0];
  // yarn and pnpm also run a dependency's program, npm has a `start` of its own, and make computes names.
  const mayExist =
    /^(?:yarn|pnpm) (?!run )[\w-]+(?: |$)|^npm start/.test(command.text) || names.some((name) => name.startsWith('$'));
  const isProgram =
    commandNames(repository).has(at.text) || repository.manifests.some(({ dependencies }) => dependencies.has(at.text));
  if (mayExist && isProgram) return [];
  const report = mayExist && !closest ? doubted : fails;
  const reason = `${lists[0]?.file} has no ${runner.noun} \`${at.text}\`.${hint(closest)}`;
  return [{ at, rule, needs: 'use', otherwise: report(at, rule, reason) }];
}

export const checkScripts: Check = (page, { repository }) => {
  const results = page.commands.flatMap((command) =>
    RUNNERS.flatMap((runner) => checkCommand(command, runner, page, repository)),
  );
  const missing = results.filter((own) => 'needs' in own);
  const isBeside = (a: Piece, b: Piece): boolean =>
    a.text !== b.text &&
    /^[^\n`]*$/.test(page.document.text.slice(Math.min(a.start, b.start), Math.max(a.start, b.start)));
  // A line that chains several scripts which are not here shows those of the reader's project.
  return results.map((result) => (missing.some(({ at }) => isBeside(at, result.at)) ? withDoubt(result) : result));
};
