import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { isInside, projectPath, realPath } from '../../../system/paths.ts';
import { type Dependency, isPlainName } from './dependency.ts';
import { folderIn, foldersUpTo, isFolder, namesIn, readManifest } from './disk.ts';

const ENVIRONMENT_NAMES = ['.venv', 'venv', 'env', '.conda', '.pixi/envs/default'];
const MODULE_FILE = /^\w+(?:\.[\w-]+)?\.(?:pyi?|so|pyd)$/;
const MODULE_FOLDER = /^\w+(?:-stubs)?$/;
const METADATA = /\.(?:dist|egg)-info$/;

function sitePackagesOf(environment: string): string | undefined {
  const versions = namesIn(join(environment, 'lib'))
    .filter((name) => /^(?:python|pypy)\d/.test(name))
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return [...versions.map((name) => `lib/${name}/site-packages`), 'Lib/site-packages']
    .map((path) => folderIn(environment, path))
    .find(Boolean);
}

/**
 * The real `site-packages` of the environment for the project's folder `from`: the project's own, else the active one.
 * Of several in the project, the active one counts. `root` is a real path.
 */
export function findSitePackages(root: string, from = '.', env: NodeJS.ProcessEnv = process.env): string | undefined {
  const active = [env.VIRTUAL_ENV, env.CONDA_PREFIX].flatMap((path) =>
    path && isAbsolute(path) ? realPath(path) : [],
  );
  const own = foldersUpTo(root, from).flatMap((folder) => {
    const environments = ENVIRONMENT_NAMES.flatMap((name) => folderIn(root, join(folder, name)) ?? []);
    return [...active.filter((path) => isInside(folder, path)), ...environments];
  });
  return [...own, ...active].map(sitePackagesOf).find(Boolean);
}

/** `Foo_Bar` and `foo-bar` are one distribution. */
export const normalName = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, '-');

/** The module or package that an installed file belongs to. Distributions share a folder with no `__init__.py`. */
function partOf(file: string, isPackage: (folder: string) => boolean): string | undefined {
  const steps = file.split('/');
  for (const [index, step] of steps.entries()) {
    if (index === steps.length - 1) return MODULE_FILE.test(step) ? file : undefined;
    if (!MODULE_FOLDER.test(step) || step === '__pycache__') return undefined;
    const folder = steps.slice(0, index + 1).join('/');
    if (isPackage(folder)) return folder;
  }
  return undefined;
}

function partsOf(site: string, info: string, name: string, modules: string[]): string[] {
  const packages = new Map<string, boolean>();
  const isPackage = (folder: string): boolean => {
    if (!packages.has(folder))
      packages.set(
        folder,
        ['__init__.py', '__init__.pyi'].some((file) => existsSync(join(site, folder, file))),
      );
    return packages.get(folder) === true;
  };
  const record = readManifest(site, `${info}/RECORD`)?.split('\n') ?? [];
  const recorded = record.flatMap((line) => partOf(line.split(',')[0] ?? '', isPackage) ?? []);
  if (recorded.length > 0) return [...new Set(recorded)];
  // Debian's and older installs have no RECORD.
  const dotted = name.replaceAll('.', '/');
  if (name.includes('.') && folderIn(site, dotted)) return [dotted];
  const declared = readManifest(site, `${info}/top_level.txt`)?.split(/\s+/) ?? [name];
  return modules.filter((module) => declared.some((top) => normalName(top) === normalName(importName(module))));
}

const importName = (part: string): string => part.replace(/\..*/, '').replaceAll('/', '.');

function distributionAt(site: string, info: string): Pick<Dependency, 'name' | 'version'> | undefined {
  const text = [`${info}/METADATA`, `${info}/PKG-INFO`, info].map((path) => readManifest(site, path)).find(Boolean);
  const [folderName, folderVersion] = info.replace(METADATA, '').split('-');
  const name = text?.match(/^Name: *(\S+)/m)?.[1] ?? folderName;
  const version = text?.match(/^Version: *(\S+)/m)?.[1] ?? folderVersion;
  return isPlainName(name) ? { name, version: isPlainName(version) ? version : undefined } : undefined;
}

/** Every distribution in a `site-packages`, then the modules that none of them owns. */
export function listPythonPackages(root: string, site: string): Dependency[] {
  const path = isInside(root, site) ? projectPath(root, site) : 'site-packages';
  const names = namesIn(site);
  const isModuleFolder = (name: string): boolean => MODULE_FOLDER.test(name) && isFolder(join(site, name));
  const modules = names.filter((name) => name !== '__pycache__' && (MODULE_FILE.test(name) || isModuleFolder(name)));
  const shared = { ecosystem: 'python', folder: site, path } as const;
  const distributions = names
    .filter((name) => METADATA.test(name))
    .flatMap((info) => {
      const distribution = distributionAt(site, info);
      if (!distribution) return [];
      const parts = partsOf(site, info, distribution.name, modules);
      return { ...shared, ...distribution, parts: [...parts, info], imports: [...new Set(parts.map(importName))] };
    });
  const owned = new Set(distributions.flatMap(({ parts }) => parts.map((part) => part.split('/')[0])));
  const loose = modules.filter((module) => !owned.has(module));
  return [
    ...distributions,
    ...loose.map((module) => ({ ...shared, name: importName(module), parts: [module], imports: [importName(module)] })),
  ];
}

/** The distribution that provides an import such as `yaml` or `google.protobuf.message`, else the one of that name. */
export function findPythonPackage(root: string, name: string, from = '.'): Dependency | undefined {
  const site = findSitePackages(root, from);
  const all = site ? listPythonPackages(root, site) : [];
  return (
    all.find(({ imports }) => imports?.some((module) => `${name}.`.startsWith(`${module}.`))) ??
    all.find((dependency) => normalName(dependency.name) === normalName(name))
  );
}
