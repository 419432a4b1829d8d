import { posix } from 'node:path';
import { languageOf } from '../../code/languages/index.ts';
import type { Repository } from '../../code/repository.ts';
import { findInCode } from '../../code/search.ts';
import { hint } from '../../likeness.ts';
import { type Check, candidate, fails, outdated, type Project, type Settlement } from '../../outcome.ts';
import { blank, groupOf, type Page, type Piece } from '../../page.ts';
import { isPlaceholder } from '../../wording.ts';
import { isAboutRepository, isForContributors } from '../audience.ts';
import { closestPath, isExpectedAbsent, isInvented, present, siblingOf } from './files.ts';

export const PATH = /^((?:\.{1,2}\/)*[\w.@-]+(?:\/[\w.@-]+)*\/?)(?:(?::|#L)(\d+)(?:[-:]L?(\d+))?)?$/;
const ENDING = String.raw`\.(?:[cm]?[jt]sx?|py|go|rs|java|md|rst|txt|json|ya?ml|toml|sh|cfg|ini|xml|html|css|sql|c|h|proto|gradle)`;
const FILE = new RegExp(`\\w${ENDING}$`);
const IN_PROSE = new RegExp(
  String.raw`(?<=^|[\s(])(?:[\w.-]{1,60}\/){1,12}[\w.-]{1,80}${ENDING}(?::\d+(?:-\d+)?)?(?=[.,;:)]?(?:\s|$))`,
  'dg',
);
const IN_COMMAND = /^(?:(?:node|python3?|bash|sh|tsx|npx tsx|go run|source|pytest) +|(?=\.\/))([\w./-]+\/[\w.-]+)/d;
/** Any project may have a file of such a name. */
const COMMON_NAME = /^(?:index|main|app|lib|mod|config|server|utils?|types|setup|__\w+__)\./i;

/** The files that a path may mean: from the document, from the root, or from any folder. */
export function filesAt(written: string, { document }: Page, repository: Repository): string[] {
  const path = posix.normalize(written).replace(/\/$/, '');
  const exact = [posix.join(posix.dirname(document.file), path), path].find((own) => repository.has(own));
  const namesakes = repository.byName.get(posix.basename(path)) ?? [];
  return exact ? [exact] : namesakes.filter((file) => file.endsWith(`/${path}`));
}

/** git shows that it was here. That makes it the project's, unless any project may have such a file. */
async function removedPath(at: Piece, path: string, page: Page, { renames }: Project): Promise<Settlement | undefined> {
  const isBare = !path.includes('/');
  const removal =
    (await renames.ofPath(path)) ??
    (await renames.ofPath(posix.join(posix.dirname(page.document.file), path))) ??
    (isBare && languageOf(path) ? await renames.ofFileName(path) : undefined);
  if (!removal) return undefined;
  const { successor } = removal;
  const fault = outdated(at, 'missing-path', removal, successor && at.text.replace(path, () => successor));
  const isTelling = !isBare && !path.startsWith('.') && !COMMON_NAME.test(posix.basename(path));
  if (isTelling && languageOf(path) && isAboutRepository(page)) return fault;
  return candidate(fault, isTelling || isForContributors(page) ? 'warning' : 'quiet');
}

async function missingPath(
  at: Piece,
  path: string,
  hasLine: boolean,
  page: Page,
  repository: Repository,
): Promise<Settlement[]> {
  const homes = [path, posix.join(posix.dirname(page.document.file), path)];
  const isBare = !path.includes('/');
  const home = isBare ? undefined : homes.find((own) => repository.folders.has(posix.dirname(own)));
  const isRooted = !isBare && repository.folders.has(path.split('/')[0] ?? '');
  const isModule = homes.some((own) => [...repository.files].some((file) => file.startsWith(`${own}.`)));
  // A path that the code spells out is one that it reads or writes in the reader's project.
  if (isModule || (!home && (await findInCode(path, repository)))) return [];
  const sibling = siblingOf(home ?? path, repository);
  const closest = sibling ?? closestPath(path, repository);
  const isOurs = home !== undefined || isRooted || (languageOf(path) && (closest || isForContributors(page)));
  if (!isOurs && !hasLine) return [];
  const isFile = FILE.test(path) && !path.startsWith('.');
  const isPlaced = home !== undefined || (isForContributors(page) && (isRooted || sibling !== undefined));
  const isLikely = isFile && isPlaced && (isAboutRepository(page) || languageOf(page.document.file) || sibling);
  const fault = fails(at, 'missing-path', `${path} is not in the repository.${hint(closest)}`);
  return [candidate(fault, isLikely || hasLine ? 'warning' : 'quiet')];
}

async function checkPath(piece: Piece, page: Page, project: Project): Promise<Settlement[]> {
  const { repository } = project;
  const [, written = '', from, to] = PATH.exec(piece.text) ?? [];
  if (!written.includes('/') && !FILE.test(written)) return [];
  const [found, ...others] = filesAt(written, page, repository);
  if (found) {
    const outcome = present(piece, found, repository, others.length === 0 ? Number(to ?? from ?? 0) : 0);
    const isOurs = isAboutRepository(page) && (written.includes('/') || !COMMON_NAME.test(written));
    return [outcome.verdict === 'supported' || isOurs ? outcome : candidate(outcome)];
  }
  const path = posix.normalize(written).replace(/\/$/, '');
  const beside = posix.join(posix.dirname(page.document.file), path);
  if (isInvented(path, repository) || isPlaceholder(posix.basename(path))) return [];
  if ([path, beside].some((own) => isExpectedAbsent(own, repository))) return [];
  const at = { text: written, start: piece.start };
  const removed = await removedPath(at, path, page, project);
  return removed ? [removed] : missingPath(at, path, from !== undefined, page, repository);
}

function pathsIn({ mentions, prose, commands }: Page): Piece[] {
  const marked = mentions.filter(({ after }) => !/^\][([]/.test(after)).map(({ text, start }) => ({ text, start }));
  const unmarked = prose.flatMap((passage) => {
    const plain = { ...passage, text: passage.text.replace(/`[^`\n]*`|\[[^[\]]*\][([:] ?\S*/g, blank) };
    return [...plain.text.matchAll(IN_PROSE)].map((match) => groupOf(plain, match, 0));
  });
  const isInClone = commands.some(({ text }) => text.startsWith('git clone'));
  const run = commands.flatMap((command) => {
    const match = command.moved && !isInClone ? null : IN_COMMAND.exec(command.text);
    return match ? groupOf(command, match, 1) : [];
  });
  return [...marked, ...unmarked, ...run];
}

/** Paths and `file:line` references in running text and in commands. */
export const checkPaths: Check = async (page, project) =>
  (await Promise.all(pathsIn(page).map((piece) => checkPath(piece, page, project)))).flat();
