import { existsSync } from 'node:fs';
import { join, type ParsedPath, posix } from 'node:path';
import ignore from 'ignore';
import type { Repository } from '../../code/repository.ts';
import { lookalikes } from '../../likeness.ts';
import { fails, holds, type Settlement } from '../../outcome.ts';
import type { Piece } from '../../page.ts';
import { isPlaceholder } from '../../wording.ts';
import { perRepository } from '../project.ts';

const GENERATED =
  /(?:^|\/)(?:dist|build|out|output|target|coverage|node_modules|vendor|tmp|\.?venv|\.git|\.corroborate|_build|apidocs|javadocs?|site|logs?)(?:\/|$)|(?:^|\/)\.env/;

const ignoreRules = perRepository((repository) => ignore().add(repository.read('.gitignore') ?? ''));

const PACKAGED = /^(?:PKG-INFO|Cargo\.toml\.orig|\.cargo[-_][\w-]+\.json|.*\.(?:dist|egg)-info)$/;

export const isCheckout = ({ root }: Pick<Repository, 'root'>): boolean => existsSync(join(root, '.git'));

/** A package as a registry ships it, which unlike a checkout leaves files out. */
export const isPublished = perRepository(({ root, byName, read, files }) => {
  if (isCheckout({ root })) return false;
  if (/node_modules|site-packages|gocode/.test(root) || [...byName.keys()].some((name) => PACKAGED.test(name)))
    return true;
  return !files.has('.gitignore') && /"(?:files|repository)":/.test(read('package.json') ?? '');
});

const shippedRules = perRepository(({ read }) => {
  const list = /"files"\s*:\s*\[([^\]]*)\]/.exec(read('package.json') ?? '')?.[1];
  const patterns = [...(list ?? '').matchAll(/"(?:\.\/)?([^"]+)"/g)].map(([, pattern = '']) => pattern);
  return patterns.length > 0 ? ignore().add(patterns) : undefined;
});

/** package.json lists the files to publish, and this is not among them. */
export function isUnlisted(path: string, repository: Repository): boolean {
  return ignore.isPathValid(path) && shippedRules(repository)?.ignores(path) === false;
}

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

/** Build output, ignored files and what lies outside the repository. A published package is built already. */
export function isExpectedAbsent(path: string, repository: Repository): boolean {
  if (path.startsWith('..') || existsSync(join(repository.root, path))) return true;
  if (GENERATED.test(path))
    return !(path.startsWith('dist/') && isPublished(repository) && siblingOf(path, repository));
  const rules = ignoreRules(repository);
  return ignore.isPathValid(path) && (rules.ignores(path) || rules.ignores(`${path}/`));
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
  const length = text === undefined ? undefined : lineCount(text);
  if (length !== undefined && line > length)
    return fails(at, 'missing-path', `${file} ends at line ${length}, before line ${line}.`);
  const record = `The repository has ${file}${length ? `, of ${length} lines` : ''}.`;
  return holds(at, 'missing-path', { listed: file }, record);
}
