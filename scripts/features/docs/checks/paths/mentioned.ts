import { posix } from 'node:path';
import { languageOf } from '../../code/languages/index.ts';
import type { Repository } from '../../code/repository.ts';
import { findInCode } from '../../code/search.ts';
import { hint, lookalikes } from '../../likeness.ts';
import { type Check, doubted, fails, outdated, type Project, type Settlement } from '../../outcome.ts';
import { around, blank, groupOf, type Page, type Piece } from '../../page.ts';
import { illustrates, isPlaceholder, speaksOfAbsence } from '../../wording.ts';
import { closestPath, isExpectedAbsent, isInvented, isPublished, present, siblingOf } from './files.ts';

/** Something that may be a path, with the words around it. */
interface Candidate extends Piece {
  context: string;
}

export const PATH = /^((?:\.{1,2}\/)*[\w.@-]+(?:\/[\w.@-]+)*\/?)(?:(?::|#L)(\d+)(?:[-:]L?(\d+))?)?$/;
const ENDING = String.raw`\.(?:[cm]?[jt]sx?|py|go|rs|java|md|rst|txt|json|ya?ml|toml|sh|cfg|ini|xml|html|css|sql|c|h|proto|gradle)`;
const FILE = new RegExp(`\\w${ENDING}$`);
const IN_PROSE = new RegExp(
  String.raw`(?<=^|[\s(])(?:[\w.-]{1,60}\/){1,12}[\w.-]{1,80}${ENDING}(?::\d+(?:-\d+)?)?(?=[.,;:)]?(?:\s|$))`,
  'dg',
);
const IN_COMMAND = /^(?:(?:node|python3?|bash|sh|tsx|npx tsx|go run|source|pytest) +|(?=\.\/))([\w./-]+\/[\w.-]+)/d;
const CREATES =
  /(?<![\w-])(?:creat|generat|writ(?:e|ten|ing)|sav(?:e|ing)|produc|emit|output|mkdir|touch|copy|named|called|put |place|add(?:ing)? (?:a|an|the following|this)\b|new file|if (?:there|it|a|the|you)|looks? for|optional)/i;
/** Pages for those who work on the project, whose readers have no files of their own. */
const FOR_DEVELOPERS = /(?:^|\/)(?:AGENTS|CLAUDE|GEMINI|copilot-instructions|ARCHITECTURE|HACKING)\.md$/i;
const POINTS = /\b(?:see|lives?|defined|implemented|declared|found in|located)\b/i;

/** The sentence, or another part of the page, has the reader make it. */
function isMade(written: string, context: string, hasSibling: boolean, { prose, commands }: Page): boolean {
  const makes = (text: string, pattern: RegExp): boolean =>
    text.includes(written) && pattern.test(text.replaceAll(written, ''));
  return (
    makes(hasSibling ? context.replace(/\bif you\b/gi, '') : context, CREATES) ||
    prose.some(({ text }) => makes(text, /\b(?:create|save)\b/i)) ||
    commands.some(({ text }) => makes(text, /^(?:touch|mkdir|cp|mv) |>| -o /))
  );
}

/** A file's name without a folder is often the reader's, so it takes a line number or a near namesake. */
function missingFileName(
  at: Piece,
  { text, context }: Candidate,
  { document }: Page,
  repository: Repository,
): Settlement[] {
  const name = posix.basename(at.text);
  // A built package keeps only the declarations of its source.
  if (isPublished(repository) && repository.byName.has(name.replace(/\.tsx?$/, '.d.ts'))) return [];
  const isDocument = /^[A-Z]{4}.*\.(?:md|rst)$/.test(name);
  const namesakes = [...repository.byName.keys()].filter((own) => posix.extname(own) === posix.extname(name));
  const isOurs = FOR_DEVELOPERS.test(document.file) && languageOf(name) !== undefined;
  const near = languageOf(name) || isDocument ? lookalikes(name, namesakes, 0.65)[0] : undefined;
  const twin = near ?? (isOurs ? siblingOf(name, repository) : undefined);
  const reason = `${at.text} is not in the repository.${hint(twin)}`;
  const hasLine = text !== at.text;
  if (hasLine || (twin && (isDocument || isOurs || POINTS.test(context) || text.startsWith('./'))))
    return [fails(at, 'missing-path', reason)];
  return twin && at.text.length > 10 ? [doubted(at, 'missing-path', reason)] : [];
}

function missingPath(at: Piece, path: string, folder: string, repository: Repository): Settlement[] {
  const closest = closestPath(path, repository);
  const reason = `${path} is not in the repository.${hint(closest)}`;
  const top = path.split('/')[0] ?? '';
  const isRooted = repository.folders.has(top) || repository.folders.has(posix.join(folder, top));
  if (!FILE.test(path) && !at.text.endsWith('/')) {
    const isModule = [...repository.files].some((file) => file.startsWith(`${path}.`));
    return isRooted && !isModule ? [doubted(at, 'missing-path', reason)] : [];
  }
  // A tool's dot folder in the reader's project may have the name of one here.
  if (isRooted && (closest || !top.startsWith('.'))) return [fails(at, 'missing-path', reason)];
  return closest && languageOf(path) ? [doubted(at, 'missing-path', reason)] : [];
}

/** The files that a path may mean: from the document, from the root, or from any folder. */
export function filesAt(written: string, { document }: Page, repository: Repository): string[] {
  const path = posix.normalize(written).replace(/\/$/, '');
  const exact = [posix.join(posix.dirname(document.file), path), path].find((own) => repository.has(own));
  const namesakes = repository.byName.get(posix.basename(path)) ?? [];
  return exact ? [exact] : namesakes.filter((file) => file.endsWith(`/${path}`));
}

async function checkPath(candidate: Candidate, page: Page, { repository, renames }: Project): Promise<Settlement[]> {
  const [, written = '', from, to] = PATH.exec(candidate.text) ?? [];
  if (!written.includes('/') && !FILE.test(written)) return [];
  const [found, ...others] = filesAt(written, page, repository);
  if (found) return [present(candidate, found, repository, others.length === 0 ? Number(to ?? from ?? 0) : 0)];
  const { context } = candidate;
  const path = posix.normalize(written).replace(/\/$/, '');
  const folder = posix.dirname(page.document.file);
  const isMadeUp = isInvented(path, repository) || isPlaceholder(posix.basename(path));
  if (isExpectedAbsent(path, repository) || isMadeUp || speaksOfAbsence(context, written)) return [];
  const at = { text: written, start: candidate.start };
  const isBare = !path.includes('/');
  const removal =
    (await renames.ofPath(path)) ??
    (await renames.ofPath(posix.join(folder, path))) ??
    (isBare && languageOf(path) && !illustrates(context, written) ? await renames.ofFileName(path) : undefined);
  if (removal && !CREATES.test(context.replaceAll(written, '')))
    return [
      outdated(at, 'missing-path', removal, removal.successor && written.replace(path, () => removal.successor ?? '')),
    ];
  // A path that the code spells out is one that it reads or writes in the reader's project.
  const isInOwnFolder = !isBare && !path.startsWith('.') && repository.has(posix.dirname(path));
  if (!isInOwnFolder && (await findInCode(path, repository))) return [];
  if (
    isMade(written, context, isInOwnFolder && siblingOf(path, repository) !== undefined, page) ||
    illustrates(context, written)
  )
    return [];
  return isBare && !written.endsWith('/')
    ? missingFileName(at, candidate, page, repository)
    : missingPath(at, path, folder, repository);
}

function candidatesIn({ mentions, prose, commands }: Page): Candidate[] {
  const marked = mentions
    .filter(({ after }) => !/^\][([]/.test(after))
    .map(({ text, start, sentence }) => ({ text, start, context: sentence }));
  const unmarked = prose.flatMap((passage) => {
    const plain = { ...passage, text: passage.text.replace(/`[^`\n]*`|\[[^[\]]*\][([:] ?\S*/g, blank) };
    return [...plain.text.matchAll(IN_PROSE)].map((match) => {
      const { before, after } = around(passage, match);
      return { ...groupOf(plain, match, 0), context: before + match[0] + after };
    });
  });
  const isInClone = commands.some(({ text }) => text.startsWith('git clone'));
  const run = commands.flatMap((command) => {
    const match = command.moved && !isInClone ? null : IN_COMMAND.exec(command.text);
    return match ? { ...groupOf(command, match, 1), context: command.context } : [];
  });
  return [...marked, ...unmarked, ...run];
}

/** Paths and `file:line` references in running text and in commands. */
export const checkPaths: Check = async (page, project) =>
  (await Promise.all(candidatesIn(page).map((candidate) => checkPath(candidate, page, project)))).flat();
