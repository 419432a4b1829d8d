import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { isInside, projectPath, realPath } from '../../../system/paths.ts';
import { type Dependency, isPlainName } from './dependency.ts';
import { foldersUpTo, isFolder, namesIn, readManifest } from './disk.ts';

const MODULES = 'node_modules';
const PACKAGE_NAME = /^(?:@[\w.~-]+\/)?[\w~-][\w.~-]*$/;
/** pnpm, Bun and npm's linked layout keep each package in `node_modules/STORE/ID/node_modules`. */
const STORES = ['.pnpm', '.bun', '.store'];

function manifestOf(folder: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(readManifest(folder, 'package.json') ?? '{}') };
  } catch {
    return {};
  }
}

/** The workspace that the project is a member of. It never lies above the project's repository. */
function workspaceAbove(root: string): string | undefined {
  if (!existsSync(join(root, 'package.json'))) return undefined;
  for (let folder = root; !existsSync(join(folder, '.git')) && folder !== dirname(folder); ) {
    folder = dirname(folder);
    if (existsSync(join(folder, 'pnpm-workspace.yaml')) || manifestOf(folder).workspaces) return folder;
  }
  return undefined;
}

/** The `node_modules` outside the project that are its own: its workspace's, and one shared with another checkout of it. */
function outerModules(root: string): string[] {
  const workspace = workspaceAbove(root);
  const linked = realPath(join(root, MODULES));
  const { name } = manifestOf(root);
  const isShared = !isInside(root, linked) && basename(linked) === MODULES && manifestOf(dirname(linked)).name === name;
  return [...(name && isShared ? [linked] : []), ...(workspace ? [join(workspace, MODULES)] : [])];
}

/** The package that `place` is or links to. A link to a workspace member is the project's own code, and no dependency. */
function packageAt(root: string, outer: string[], place: string, path: string, name: string): Dependency | undefined {
  const folder = realPath(place);
  const base = [root, ...outer].find((each) => isInside(each, folder));
  if (!base || !PACKAGE_NAME.test(name) || !isFolder(folder)) return undefined;
  const way = relative(base === root ? root : dirname(base), folder).split(sep);
  const at = way.lastIndexOf(MODULES);
  if (at === -1 || !PACKAGE_NAME.test(way.slice(at + 1).join('/'))) return undefined;
  const { version } = manifestOf(folder);
  return { ecosystem: 'npm', name, version: isPlainName(version) ? version : undefined, folder, path };
}

/** The `node_modules` of each folder and the outer ones, with the path that evidence gives each. */
function modulesOf(root: string, folders: string[], outer: string[]): [place: string, path: string][] {
  const places = folders.map((folder) => join(folder, MODULES));
  return [
    ...places.map((place): [string, string] => [place, projectPath(root, place)]),
    ...outer.map((place): [string, string] => [place, MODULES]),
  ];
}

/** The package that an import of `name` gets in the project's folder `from`. `root` is a real path. */
export function findNpmPackage(root: string, name: string, from = '.'): Dependency | undefined {
  if (!PACKAGE_NAME.test(name)) return undefined;
  const outer = outerModules(root);
  const nearest = modulesOf(root, foldersUpTo(root, from), outer).find(([place]) => existsSync(join(place, name)));
  return nearest && packageAt(root, outer, join(nearest[0], name), `${nearest[1]}/${name}`, name);
}

function packageNamesIn(modules: string): string[] {
  return namesIn(modules).flatMap((name) =>
    name.startsWith('@') ? namesIn(join(modules, name)).map((inner) => `${name}/${inner}`) : name,
  );
}

/** Every package below the project's `folders`, those nearest the top first. One with several links is listed at each. */
export function listNpmPackages(root: string, folders: string[]): Dependency[] {
  const outer = outerModules(root);
  const queue = modulesOf(root, folders, outer);
  const opened = new Set<string>();
  const found = new Map<string, Dependency>();
  for (const [place, path] of queue) {
    const modules = existsSync(place) ? realPath(place) : undefined;
    if (!modules || opened.has(modules) || ![root, ...outer].some((base) => isInside(base, modules))) continue;
    opened.add(modules);
    for (const name of packageNamesIn(modules)) {
      const dependency = packageAt(root, outer, join(modules, name), `${path}/${name}`, name);
      if (!dependency || found.has(dependency.path)) continue;
      found.set(dependency.path, dependency);
      queue.push([join(dependency.folder, MODULES), `${dependency.path}/${MODULES}`]);
    }
    for (const store of STORES) {
      for (const id of namesIn(join(modules, store)))
        queue.push([join(modules, store, id, MODULES), `${path}/${store}/${id}/${MODULES}`]);
    }
  }
  return [...found.values()];
}
