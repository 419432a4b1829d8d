import { createRequire, isBuiltin } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { isPlainName } from '../../../sources/code/dependencies/dependency.ts';
import { foldersUpTo, isFolder, namesIn, readManifest } from '../../../sources/code/dependencies/disk.ts';
import { findNpmPackage } from '../../../sources/code/dependencies/npm.ts';
import { isSecretPath } from '../../../sources/secrets.ts';
import { isInside, isNetworkPath, projectPath, realPath } from '../../../system/paths.ts';
import type { Search } from '../search.ts';
import type { Workplace } from '../workplace.ts';

export const SCRIPT_FILE = /\.[cm]?jsx?$/;
export const TYPES_FILE = /\.d\.[cm]?ts$/;

const MODULES = `${sep}node_modules${sep}`;
const IMPORT = /\b(?:require\(|import\(|from|import)\s*['"]([^'"\n]+)['"]/g;
const COMPUTED_IMPORT = /\b(?:require|import)\((?!\s*['"][^'"\n]+['"]\s*\)|\))/;
const PICKS_NAMES = /\}\s*(?:from|=\s*require\()\s*['"][^'"\n]+['"]/g;
/** Such a value may have got its members in any file. */
const EXPORTS_A_VALUE = /module\.exports\s*=\s*[^\s{]|\bexport default\b|\bdefault\s*[,}]/;
const MAX_REACHED = 5000;

export interface Package {
  name: string;
  version?: string;
  folder: string;
  manifest: Record<string, unknown>;
}

/** The files that load with a module. `isWhole` is false when more may load than its imports name. */
export interface Reach {
  files: string[];
  isWhole: boolean;
}

export function packageNameOf(specifier: string): string | undefined {
  return isBuiltin(specifier) ? undefined : /^(?:@[\w.~-]+\/)?\w[\w.~-]*(?=\/|$)/.exec(specifier)?.[0];
}

export function namesUnder({ manifest }: Pick<Package, 'manifest'>, field: string): string[] {
  return Object.keys(manifest[field] ?? {});
}

const typesNameOf = (name: string): string => `@types/${name.replace(/^@(.*)\//, '$1__')}`;

function manifestOf(folder: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(readManifest(folder, 'package.json') ?? '{}') };
  } catch {
    return {};
  }
}

/** The installed packages, as far as a text's code leads to them. */
export class Packages {
  readonly #place: Workplace;
  readonly #search: Search;
  readonly #byFolder = new Map<string, Package>();
  readonly #byName = new Map<string, Package | undefined>();
  readonly #reaches = new Map<string, Reach>();
  #topLevel: Package[] | undefined;

  constructor(place: Workplace, search: Search) {
    this.#place = place;
    this.#search = search;
  }

  /** A snippet can name any path. Only installed packages and the project's files that hold no secrets are read. */
  mayRead(file: string): boolean {
    const { root } = this.#place;
    if (isNetworkPath(file) && !isInside(root, file)) return false;
    const real = realPath(file);
    return isInside(root, real) ? !isSecretPath(projectPath(root, real)) : real.includes(MODULES);
  }

  /** The package that holds a file, which is given by its real path. */
  holding(file: string): Package | undefined {
    const path = resolve(file);
    const { root } = this.#place;
    const at = path.lastIndexOf(MODULES);
    if (at === -1 || (at < root.length && isInside(root, path))) return undefined;
    const steps = path.slice(at + MODULES.length).split(sep);
    const name = steps.slice(0, steps[0]?.startsWith('@') ? 2 : 1).join('/');
    const folder = join(path.slice(0, at + MODULES.length), name);
    if (!this.#byFolder.has(folder)) {
      const manifest = manifestOf(folder);
      const version = isPlainName(manifest.version) ? manifest.version : undefined;
      this.#byFolder.set(folder, { name, version, folder, manifest });
    }
    return this.#byFolder.get(folder);
  }

  /** The package that an import of `name` gets in a folder. */
  named(name: string, from = this.#place.folder): Package | undefined {
    const key = `${name} ${from}`;
    if (!this.#byName.has(key)) this.#byName.set(key, this.#findAbove(name, from));
    return this.#byName.get(key);
  }

  #findAbove(name: string, from: string): Package | undefined {
    for (let folder = from; ; folder = dirname(folder)) {
      const place = join(folder, 'node_modules', name);
      if (isFolder(place)) return this.holding(join(realPath(place), 'package.json'));
      if (folder === dirname(folder)) return undefined;
    }
  }

  /** How evidence names a file. */
  pathOf(file: string): string {
    const { root, folder } = this.#place;
    const holder = this.holding(file);
    if (!holder) return projectPath(root, file);
    const within = projectPath(holder.folder, file);
    const direct = findNpmPackage(root, holder.name, folder);
    if (direct?.folder === holder.folder) return `${direct.path}/${within}`;
    return isInside(root, file) ? projectPath(root, file) : `node_modules/${holder.name}/${within}`;
  }

  /** The package whose code a package of types describes. Part of a package's types may be a package of its own. */
  describedBy(types: Package, imported: Package[]): Package | undefined {
    if (!types.name.startsWith('@types/')) return types;
    const name = types.name.slice('@types/'.length).replace(/^(.*)__/, '@$1/');
    const near = [this.#place.folder, ...imported.map(({ folder }) => folder)];
    const own = near.map((folder) => this.named(name, folder)).find(Boolean);
    const usesThem = (user: Package): boolean => {
      const theirs = this.named(typesNameOf(user.name));
      return theirs !== undefined && namesUnder(theirs, 'dependencies').includes(types.name);
    };
    return own ?? imported.find(usesThem);
  }

  isDirectDependency(name: string): boolean {
    const { root, folder } = this.#place;
    return foldersUpTo(root, folder).some((each) => {
      const project = { manifest: manifestOf(each) };
      return [...namesUnder(project, 'dependencies'), ...namesUnder(project, 'devDependencies')].includes(name);
    });
  }

  /** The installed packages that are made to extend one of `hosts`, going by their names and what they need. */
  pluginsOf(hosts: Package[]): Package[] {
    const extend = (plugin: Package, { name }: Package): boolean => {
      const needs = namesUnder(plugin, plugin.name.startsWith('@types/') ? 'dependencies' : 'peerDependencies');
      return needs.includes(name) || needs.includes(typesNameOf(name)) || plugin.name.includes(name);
    };
    const isOwn = ({ name }: Package): boolean =>
      hosts.some((host) => [host.name, typesNameOf(host.name)].includes(name));
    return this.#listTopLevel().filter((plugin) => !isOwn(plugin) && hosts.some((host) => extend(plugin, host)));
  }

  #listTopLevel(): Package[] {
    const { root, folder } = this.#place;
    this.#topLevel ??= foldersUpTo(root, folder)
      .map((each) => join(each, 'node_modules'))
      .flatMap((modules) =>
        namesIn(modules).flatMap((name) =>
          name.startsWith('@') ? namesIn(join(modules, name)).map((inner) => `${name}/${inner}`) : name,
        ),
      )
      .flatMap((name) => (name.startsWith('.') ? [] : (this.named(name) ?? [])));
    return this.#topLevel;
  }

  /** The code of a package that runs for these imports of it; all its code when that cannot be told. */
  codeOf(holder: Package, specifiers: string[], exportsOnly = false): string[] {
    const own = specifiers.filter((specifier) => packageNameOf(specifier) === holder.name);
    const entries = (own.length > 0 ? own : [holder.name]).map((each) => this.#resolve(each, join(holder.folder, 'x')));
    const reaches = entries.map((entry) => (entry ? this.reach(entry, false, exportsOnly) : undefined));
    if (!reaches.every((reach) => reach?.isWhole)) return this.#search.list(holder.folder, SCRIPT_FILE);
    return reaches.flatMap((reach) => reach?.files ?? []);
  }

  /** With `exportsOnly`, a file is left out when the one that imports it only picks names from it. */
  reach(entry: string, crossesPackages: boolean, exportsOnly = false): Reach {
    const key = `${crossesPackages} ${exportsOnly} ${entry}`;
    const known = this.#reaches.get(key);
    if (known) return known;
    const files = new Set([entry]);
    let isWhole = true;
    for (const file of files) {
      const text = file.endsWith('.node') || files.size > MAX_REACHED ? undefined : this.#search.read(file);
      if (text === undefined || COMPUTED_IMPORT.test(text)) isWhole = false;
      const code = text?.replace(/^\s*(?:\*|\/\/).*/gm, '') ?? '';
      const followed = exportsOnly && !EXPORTS_A_VALUE.test(code) ? code.replace(PICKS_NAMES, '') : code;
      for (const [, specifier = ''] of followed.matchAll(IMPORT)) {
        const name = packageNameOf(specifier);
        if (isBuiltin(specifier) || (name && !crossesPackages && name !== this.holding(file)?.name)) continue;
        const target = this.#resolve(specifier, file);
        if (target) files.add(target);
        else isWhole = false;
      }
    }
    const reach = { files: [...files], isWhole };
    this.#reaches.set(key, reach);
    return reach;
  }

  /** Node's resolver only looks at files. It loads nothing. */
  #resolve(specifier: string, from: string): string | undefined {
    try {
      const file = isNetworkPath(specifier) ? undefined : createRequire(from).resolve(specifier);
      return file && this.mayRead(file) ? file : undefined;
    } catch {
      return undefined;
    }
  }
}
