import { isAuxiliary, type Repository } from '../code/repository.ts';
import { hint, lookalikes } from '../likeness.ts';
import { type Check, candidate, fails, holds, lineIn, type Result } from '../outcome.ts';
import { type Command, groupOf, type Page } from '../page.ts';
import { isPlaceholder } from '../wording.ts';
import { isAboutRepository, isForContributors } from './audience.ts';
import { commandNames, perRepository } from './project.ts';

/** A file's scripts, targets or recipes. */
interface List {
  file: string;
  names: string[];
  /** It has entries that its text does not show. */
  isOpen?: boolean;
}

/** A program that runs named entries of a file. */
interface Runner {
  /** The last group that matches, of the first pattern that does, is the entry's name. */
  commands: RegExp[];
  noun: string;
  lists(repository: Repository): List[];
  /** Where its file has an entry. */
  entry(name: string): string;
}

const VARIABLES = /^(?:sudo )?(?:\w+=\S* )*/;
const ELSEWHERE = / (?:-[wCfFr]|--workspaces?|--prefix|--filter|--cwd|--dir|--justfile|--if-present)\b/;
const PACKAGE_MANAGER_COMMANDS =
  'add|install|i|ci|remove|rm|up|update|upgrade|init|create|dlx|exec|global|link|unlink|pack|publish|why|audit|outdated|info|list|ls|set|config|cache|store|version|workspaces?|dedupe|import|patch|rebuild|run';
/** The reader's own project is likely to have these. */
const COMMON = /^(?:dev|start|serve|build|test|preview|install|clean|all)$/;
const SEVERAL = 2;
/** yarn, pnpm and bun also run a dependency's program, and npm has a `start` of its own. */
const MAY_BE_PROGRAM = /^(?:pnpm (?!run )|(?:yarn|bun) (?:run )?)[\w.-]+(?: |$)|^npm start/;

function ruleLists(files: RegExp, rule: RegExp, opens: RegExp): Runner['lists'] {
  return perRepository((repository) =>
    [...repository.files]
      .filter((file) => files.test(file))
      .map((file) => {
        const text = repository.read(file) ?? '';
        const names = [...text.matchAll(rule)].flatMap(([, head = '']) => head.trim().split(/\s+/));
        return { file, names, isOpen: opens.test(text) };
      }),
  );
}

const RUNNERS: Runner[] = [
  {
    commands: [
      /^(?:npm|pnpm|yarn|bun) run(?:-script)? (?:-s |--silent )?(?!v\d+\.)(\w[\w:.-]*)(?![\w*<{[/.:-])/d,
      /^npm (test|start)\b/d,
      new RegExp(String.raw`^(?:yarn|pnpm) (?!(?:${PACKAGE_MANAGER_COMMANDS})(?![\w:-]))([a-z][\w:-]+)(?!\S)`, 'd'),
    ],
    noun: 'script',
    lists: ({ manifests }) =>
      manifests.filter(({ ecosystem }) => ecosystem === 'npm').map(({ file, scripts }) => ({ file, names: scripts })),
    entry: (name) => `"${name}":`,
  },
  {
    commands: [/^make (?:-j ?\d* )?(?:\w+=\S* )*(?!(?:sure|it|an?|the)\b)([a-z][\w.-]*)(?!\S)/d],
    noun: 'target',
    lists: ruleLists(
      /(?:^|\/)(?:GNU)?[Mm]akefile(?:\.\w+)?$|\.mk$/,
      /^([^\s:#=.][^:#=\n]*):(?!=)/gm,
      /^-?include |^(?:[\w.-]*%[\w-]*|[\w.-]*\$[({][^:=\n]*) *:(?!=)|\$\(eval /m,
    ),
    entry: (name) => `${name}:`,
  },
  {
    commands: [/^just ([a-z][\w-]*)(?!\S)/d],
    noun: 'recipe',
    lists: ruleLists(/(?:^|\/)\.?justfile$|\.just$/i, /^(?:@|alias |mod\?? )?([\w-]+)(?=.*:|\s*$| ['"])/gm, /^import/m),
    entry: (name) => `\n${name}`,
  },
];

/** The lists in the document's folder and above it, the nearest first. */
function listsAbove({ document }: Page, lists: List[]): List[] {
  const folderOf = ({ file }: List): string => file.replace(/[^/]*$/, '');
  return lists
    .filter((list) => document.file.startsWith(folderOf(list)))
    .sort((a, b) => folderOf(b).length - folderOf(a).length);
}

function checkCommand(whole: Command, runner: Runner, page: Page, repository: Repository): Result[] {
  const skipped = VARIABLES.exec(whole.text)?.[0].length ?? 0;
  const command = { text: whole.text.slice(skipped), start: whole.start + skipped };
  const match = runner.commands.map((pattern) => pattern.exec(command.text)).find(Boolean);
  if (!match || ELSEWHERE.test(command.text)) return [];
  const { noun } = runner;
  const rule = 'unknown-script';
  const at = groupOf(command, match, match.findLastIndex(Boolean));
  const name = at.text;
  const lists = runner.lists(repository);
  const near = listsAbove(page, lists);
  const has = ({ names }: List): boolean => names.includes(name);
  const holder = near.find(has) ?? lists.find((list) => whole.moved && has(list) && !isAuxiliary(list.file));
  if (holder) {
    const ground = lineIn(repository, holder.file, runner.entry(name));
    return [holds(at, rule, ground, `${holder.file} has the ${noun} \`${name}\`.`)];
  }
  const names = near.flatMap((list) => list.names);
  const isShown = page.examples.some(
    ({ text, label }) => /json|make|just/.test(label) && text.includes(runner.entry(name)),
  );
  const mayBeProgram = MAY_BE_PROGRAM.test(command.text);
  const isProgram =
    commandNames(repository).has(name) || repository.manifests.some((own) => own.dependencies.has(name));
  if (!near[0] || lists.some(has) || isShown || isPlaceholder(name) || (mayBeProgram && isProgram)) return [];
  if (names.length === 0) return [];
  const closest = lookalikes(name, names, 0.4)[0];
  const related = [lineIn(repository, near[0].file, runner.entry(closest ?? names[0] ?? ''))];
  const fault = fails(at, rule, `${near[0].file} has no ${noun} \`${name}\`.${hint(closest)}`, { related });
  const isHere = !whole.moved && (isForContributors(page) || (isAboutRepository(page) && !COMMON.test(name)));
  const isResolved = !mayBeProgram && !lists.some(({ isOpen }) => isOpen);
  const isInClone = !whole.moved || page.commands.some(({ text }) => text.startsWith('git clone'));
  const isLikely = (isAboutRepository(page) && isInClone) || (closest && !COMMON.test(name));
  const otherwise = isHere && isResolved ? fault : candidate(fault, isLikely ? 'warning' : 'quiet');
  return [{ at, rule, needs: 'use', otherwise, isOursIfRenamed: isAboutRepository(page) && !whole.moved }];
}

/** A page's other commands tell whose project it shows. */
export const checkScripts: Check = (page, { repository }) => {
  const results = page.commands.flatMap((command) =>
    RUNNERS.flatMap((runner) => checkCommand(command, runner, page, repository)),
  );
  const missing = new Set(results.flatMap((own) => ('needs' in own && !own.otherwise?.doubt ? own.at.text : [])));
  const runsOurs = results.some((own) => !('needs' in own) && !COMMON.test(own.at.text));
  const isTheReaders = !runsOurs && !isForContributors(page) && missing.size >= SEVERAL;
  return results.map((result) => {
    if (!('needs' in result) || !result.otherwise) return result;
    const { otherwise } = result;
    const isShown = otherwise.doubt ? runsOurs : isTheReaders;
    return isShown ? { ...result, otherwise: candidate(otherwise) } : result;
  });
};
