import { type Dirent, readdirSync } from 'node:fs';
import { isAbsolute, join, posix } from 'node:path';
import { confine, isInside, projectPath } from '../../../system/paths.ts';
import { isSecretPath } from '../../secrets.ts';
import { listCrates } from './cargo.ts';
import type { Dependency } from './dependency.ts';
import { folderIn, isFolder } from './disk.ts';
import { listGoModules } from './go.ts';
import { listNpmPackages } from './npm.ts';
import { findSitePackages, listPythonPackages } from './python.ts';

/** Packages of their own, and copies of the source in another form. */
const NOT_SOURCE = /^(?:node_modules|__pycache__|\.git)$|\.(?:[cm]?[jt]s|css)\.map$/;

/** A file of a package. `file` is its path from the package's `folder`. */
export interface InstalledFile {
  dependency: Dependency;
  file: string;
}

export const pathOf = ({ dependency, file }: InstalledFile): string => `${dependency.path}/${file}`;

export const isAtOrBelow = (path: string, folder: string): boolean => path === folder || path.startsWith(`${folder}/`);

/** All that is installed for the project's root, and for each of its folders that has a manifest among `files`. */
export function listInstalled(root: string, files: Iterable<string>): Dependency[] {
  const own = [...files].filter((file) => !/(?:^|\/)(?:node_modules|vendor|site-packages)\//.test(file));
  const foldersWith = (manifest: RegExp): string[] => {
    const folders = own.filter((file) => manifest.test(posix.basename(file))).map((file) => posix.dirname(file));
    return [...new Set(['.', ...folders])];
  };
  const pythonFolders = foldersWith(/^(?:pyproject\.toml|setup\.py|requirements.*\.txt|Pipfile|environment\.ya?ml)$/);
  const sites = new Set(pythonFolders.flatMap((folder) => findSitePackages(root, folder) ?? []));
  const npmFolders = foldersWith(/^package\.json$/).map((folder) => join(root, folder));
  const all = [
    ...listNpmPackages(root, npmFolders),
    ...[...sites].flatMap((site) => listPythonPackages(root, site)),
    ...foldersWith(/^go\.mod$/).flatMap((folder) => listGoModules(root, folder)),
    ...foldersWith(/^Cargo\.(?:toml|lock)$/).flatMap((folder) => listCrates(root, folder)),
  ];
  return all.filter(({ folder }) => !isInside(root, folder) || !isSecretPath(`${projectPath(root, folder)}/x`));
}

/** Each package once, at the first of the paths that lead to it. */
export function distinct(dependencies: Dependency[]): Dependency[] {
  const firsts = new Map<string, Dependency>();
  for (const dependency of dependencies) {
    const key = `${dependency.folder}\0${dependency.name}`;
    if (!firsts.has(key)) firsts.set(key, dependency);
  }
  return [...firsts.values()];
}

/** The innermost package that holds a path, which is a package's own `path` and more, or absolute. */
export function ownerOf(dependencies: Dependency[], path: string): InstalledFile | undefined {
  const candidates = dependencies.flatMap((dependency) => {
    const { folder, parts } = dependency;
    const isBelow = isAbsolute(path) ? isInside(folder, path) : isAtOrBelow(path, dependency.path);
    if (!isBelow) return [];
    const file = isAbsolute(path) ? projectPath(folder, path) : path.slice(dependency.path.length + 1);
    return !parts || parts.some((part) => isAtOrBelow(file, part)) ? { dependency, file } : [];
  });
  return candidates.sort((a, b) => a.file.length - b.file.length)[0];
}

/** The real place of a package's file, unless it is a secret, or a link that leads to one or out of the package. */
export function realPlaceOf({ dependency: { folder }, file }: InstalledFile): string | undefined {
  const real = confine(folder, file);
  return real && !isSecretPath(file) && !isSecretPath(projectPath(folder, real)) ? real : undefined;
}

function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

function* walk(base: string, folder: string): Generator<string> {
  for (const entry of entriesIn(join(base, folder))) {
    if (NOT_SOURCE.test(entry.name)) continue;
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory()) yield* walk(base, path);
    else yield path;
  }
}

/** A package's files from its `folder`, without secrets. */
export function filesOf({ folder, parts = [''] }: Dependency): string[] {
  return parts
    .flatMap((part) => {
      if (!isFolder(join(folder, part))) return part;
      return folderIn(folder, part) ? [...walk(folder, part)] : [];
    })
    .filter((file) => !isSecretPath(file));
}
