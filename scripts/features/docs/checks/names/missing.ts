import type { Repository } from '../../code/repository.ts';
import { escapeForPattern, isProduct } from '../../code/search.ts';
import { hint, likeness, lookalikes, partsOf } from '../../likeness.ts';
import { doubted, fails, type Gap, type Settlement } from '../../outcome.ts';
import type { Page, Piece } from '../../page.ts';
import { packageNames } from '../project.ts';
import type { Presence } from './presence.ts';

/** How plainly the text presents a name as the project's own, from the least to the most. */
export type Ownership = 'foreign' | 'unknown' | 'possible' | 'likely' | 'own';

const TWIN = 0.66;

const shows = (text: string, name: string): boolean => new RegExp(`[.\`]${name}\\b|\\b${name}\\(`).test(text);

/** The declared name that looks most like it. One that the page itself uses is less likely to be what it meant. */
async function closestName(name: string, { document }: Page, repository: Repository): Promise<string | undefined> {
  const declared: string[] = [];
  for (const candidate of lookalikes(name, repository.words.keys(), 0.5)) {
    const declarations = await repository.declarationsOf(candidate);
    if (declarations.some(({ isLocal }) => !isLocal)) declared.push(candidate);
  }
  const isCapitalised = (word: string): boolean => /^[A-Z]/.test(word);
  const isCasedAlike = (word: string): number => Number(isCapitalised(word) === isCapitalised(name));
  declared.sort((a, b) => isCasedAlike(b) - isCasedAlike(a));
  return declared.find((candidate) => !shows(document.text, candidate)) ?? declared[0];
}

async function isTwin(name: string, closest: string, { document }: Page, repository: Repository): Promise<boolean> {
  const [a, b] = [name.toLowerCase(), closest.toLowerCase()];
  const isExtended =
    Math.abs(partsOf(name).length - partsOf(closest).length) === 1 &&
    (a.startsWith(b) || b.startsWith(a)) &&
    !/_/.test(name);
  if (a === b || (likeness(a, b) < TWIN && !isExtended) || shows(document.text, closest)) return false;
  return (await repository.declarationsOf(closest)).some(({ kind }) => kind === 'function' || kind === 'type');
}

/** The project's comments refer to it as to one of their own: in a link, or as the subject of a doc comment. */
function isRecalledByComments(name: string, repository: Repository): boolean {
  const word = escapeForPattern(name);
  const refers = new RegExp(
    String.raw`(?:\{@link |@see |\[\x60|:(?:func|meth|class):\x60~?)[\w.#:]*\b${word}\b|^// ${word} [a-z]+s\b`,
    'm',
  );
  return (repository.words.get(name) ?? []).some((file) => isProduct(file) && refers.test(repository.read(file) ?? ''));
}

/** An example in the project's comments takes it from the project's own package. */
function isImportedByComments(name: string, repository: Repository): boolean {
  const imports = new RegExp(String.raw`\b(?:use (\w+)::|from (\w+) import )${escapeForPattern(name)}\b`, 'g');
  return (repository.words.get(name) ?? []).some((file) =>
    [...(repository.read(file) ?? '').matchAll(imports)].some((match) =>
      packageNames(repository).has(match[1] ?? match[2] ?? ''),
    ),
  );
}

async function verdictOn(
  at: Piece,
  ownership: Ownership,
  presence: Presence,
  page: Page,
  repository: Repository,
): Promise<Settlement | undefined> {
  if (presence === 'quoted' || ownership === 'foreign') return undefined;
  const closest = await closestName(at.text, page, repository);
  const where = presence === 'lingering' ? 'is only in comments and strings of the code' : 'is nowhere in the code';
  const reason = `\`${at.text}\` ${where}.${hint(closest)}`;
  const error = fails(at, 'unknown-name', reason);
  const warning = doubted(at, 'unknown-name', reason);
  if (ownership === 'own' || (presence === 'lingering' && isImportedByComments(at.text, repository))) return error;
  // A short word looks like another, or stands in a comment, by chance, and a type's name does not come from a variable's.
  const isAlike =
    closest !== undefined &&
    (at.text.length > 4 || closest === `${at.text}s`) &&
    (/^[a-z_]/.test(at.text) || !/^[a-z]+$/.test(closest));
  if (ownership === 'likely') return isAlike || (presence === 'lingering' && at.text.length > 4) ? error : warning;
  const hasTwin = closest !== undefined && (await isTwin(at.text, closest, page, repository));
  const isRecalled = presence === 'lingering' && isRecalledByComments(at.text, repository);
  // Each sign that the name was the project's counts for one.
  const isPlural = hasTwin && at.text.length > 5 && (at.text === `${closest}s` || closest === `${at.text}s`);
  const signs = [hasTwin, isPlural, isRecalled].filter(Boolean).length;
  if (signs === 0) return undefined;
  const weight = signs + Number(ownership === 'possible') + Number(partsOf(at.text).length > 1);
  return weight >= 3 ? error : weight === 2 ? warning : undefined;
}

/** The result for a name that is not `present`. */
export async function missingName(
  at: Piece,
  ownership: Ownership,
  presence: Presence,
  page: Page,
  repository: Repository,
): Promise<Gap[]> {
  if (repository.sourceFiles.length === 0) return [];
  const isDoubtful = presence === 'quoted' || ownership === 'foreign' || ownership === 'unknown';
  const needs = isDoubtful ? 'rename' : ownership === 'own' ? 'use' : 'declaration';
  return [{ at, rule: 'unknown-name', needs, otherwise: await verdictOn(at, ownership, presence, page, repository) }];
}
