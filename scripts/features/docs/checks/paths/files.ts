import { existsSync } from 'node:fs';
import { join, type ParsedPath, posix } from 'node:path';
import ignore from 'ignore';
import type { Repository } from '../../code/repository.ts';
import { lookalikes } from '../../likeness.ts';
import { fails, holds, lineIn, type Settlement } from '../../outcome.ts';
import type { Piece } from '../../page.ts';
import { isPlaceholder } from '../../wording.ts';
import { perRepository } from '../project.ts';

const GENERATED =
  /(?:^|\/)(?:dist|build|out|output|target|coverage|node_modules|vendor|tmp|\.?venv|\.git|\.corroborate|_build|apidocs|javadocs?|site|logs?)(?:\/|$)|(?:^|\/)\.env/;
const PACKAGED = /^(?:PKG-INFO|Cargo\.toml\.orig|\.cargo[-_][\w-]+\.json|.*\.(?:dist|egg)-info)$/;

const ignoreFiles = perRepository(({ byName, read }) =>
  (byName.get('.gitignore') ?? []).map((file) => ({
    folder: file.slice(0, -'.gitignore'.length),
    rules: ignore().add(read(file) ?? ''),
  })),
);

/** A package as a registry ships it, which unlike a checkout leaves files out. */
export const isPublished = perRepository(({ root, byName, read, files }) => {
  if (existsSync(join(root, '.git'))) return false;
  if (/node_modules|site-packages/.test(root) || [...byName.keys()].some((name) => PACKAGED.test(name))) return true;
  return !files.has('.gitignore') && /"files":/.test(read('package.json') ?? '');
});

/** A file in the same folder with a name like it, or with a word more or less. */
export function siblingOf(path: string, { files }: Repository): string | undefined {
  const { dir, base, name, ext } = posix.parse(path);
  const siblings = [...files]
    .filter((file) => file.slice(0, Math.max(0, file.lastIndexOf('/'))) === dir)
    .map((file) => posix.basename(file));
  const extendsName = (long: string, short: string): boolean => long.replace(/[-_][a-z\d]+$/i, '') === short;
  const isKin = (other: ParsedPath): boolean =>
    other.ext === ext && (extendsName(name, other.name) || extendsName(other.name, name));
  const sibling = lookalikes(base, siblings, 0.6)[0] ?? siblings.find((own) => isKin(posix.parse(own)));
  return sibling && posix.join(dir, sibling);
}

function isIgnored(path: string, repository: Repository): boolean {
  return ignoreFiles(repository).some(({ folder, rules }) => {
    const inner = path.slice(folder.length);
    return path.startsWith(folder) && ignore.isPathValid(inner) && (rules.ignores(inner) || rules.ignores(`${inner}/`));
  });
}

/** Build output, ignored files, a submodule's files and what lies outside the repository. */
export function isExpectedAbsent(path: string, repository: Repository): boolean {
  if (path.startsWith('..') || existsSync(join(repository.root, path))) return true;
  let known = posix.dirname(path);
  while (!repository.has(known) && known !== '/') known = posix.dirname(known);
  // git lists a submodule, and a link to a folder, as a file.
  if (repository.files.has(known) && repository.read(known) === undefined) return true;
  return GENERATED.test(known === '.' ? path : path.slice(known.length)) || isIgnored(path, repository);
}

/** A file beside it with a name like it, or one of its name elsewhere. */
export function closestPath(path: string, repository: Repository): string | undefined {
  const base = posix.basename(path);
  const isCommon = /^(?:readme|index|licen[cs]e|copying)(?:\.|$)/i.test(base);
  return siblingOf(path, repository) ?? (isCommon ? undefined : repository.byName.get(base)?.[0]);
}

/** A made-up path. A folder that is here is real, even one named `example`. */
export function isInvented(path: string, repository: Repository): boolean {
  const [top = '', ...rest] = path.split('/');
  return isPlaceholder(rest.length > 0 && repository.folders.has(top) ? rest.join('/') : path);
}

export const lineCount = (text: string): number => text.replace(/\n$/, '').split('\n').length;

/** For a path that exists: it holds, unless it names a line past the file's end. */
export function present(at: Piece, file: string, repository: Repository, line = 0): Settlement {
  const text = line > 0 ? repository.read(file) : undefined;
  if (text === undefined) return holds(at, 'missing-path', { listed: file }, `${file} exists.`);
  const length = lineCount(text);
  if (line > length) return fails(at, 'missing-path', `${file} ends at line ${length}, before line ${line}.`);
  const start = text.split('\n', line - 1).reduce((offset, own) => offset + own.length + 1, 0);
  // An empty line gives nothing to quote.
  const isEmpty = /^[ \t\r]*(?:\n|$)/.test(text.slice(start, start + 200));
  const ground = isEmpty ? { listed: file } : lineIn(repository, file, start);
  return holds(at, 'missing-path', ground, `${file} has a line ${line}.`);
}
