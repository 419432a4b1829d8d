// Where Python would look for a module. No interpreter is started to ask.
import { existsSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join } from 'node:path';
import type { Dependency } from '../../../sources/code/dependencies/dependency.ts';
import { isFolder, namesIn, readManifest } from '../../../sources/code/dependencies/disk.ts';
import { findSitePackages, listPythonPackages } from '../../../sources/code/dependencies/python.ts';
import { isSecretPath } from '../../../sources/secrets.ts';
import { confine, isInside, isNetworkPath, projectPath, realPath } from '../../../system/paths.ts';
import type { Owner } from '../use.ts';
import type { Workplace } from '../workplace.ts';

export const COMPILED = /\.(?:so|pyd)$/;

/** A module's files. One with neither `source` nor `stub` is compiled, or a bare folder. */
export interface ModuleFiles {
  name: string;
  home: 'project' | 'standard' | 'installed';
  /** The folder on the search path that holds it. */
  base: string;
  source?: string;
  stub?: string;
  /** Where its submodules are, if it is a package. */
  folder?: string;
  isCompiled: boolean;
}

const isStandardLibrary = (folder: string): boolean => !isNetworkPath(folder) && existsSync(join(folder, 'os.py'));

/** A virtual environment names the installation that it was made from. */
function standardLibraryOf(site: string): string | undefined {
  const library = dirname(site);
  const settings = [dirname(library), dirname(dirname(library))].map((folder) => readManifest(folder, 'pyvenv.cfg'));
  const home = /^home *= *(.+?)\s*$/m.exec(settings.join('\n'))?.[1];
  const linked = home && isAbsolute(home) ? [join(home, '..', 'lib', basename(library)), join(home, 'Lib')] : [];
  return [library, ...linked].find(isStandardLibrary);
}

function standardLibraryOnPath(): string | undefined {
  const folders = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => isAbsolute(folder) && !isNetworkPath(folder));
  const program = folders.flatMap((folder) => [join(folder, 'python3'), join(folder, 'python.exe')]).find(existsSync);
  const real = program && realPath(program);
  return real && [join(real, '..', '..', 'lib', basename(real)), join(real, '..', 'Lib')].find(isStandardLibrary);
}

export class Environment {
  /** The project has no environment, so the standard library is that of whichever Python is on the path. */
  readonly isGuessed: boolean;
  readonly #root: string;
  readonly #site: string | undefined;
  readonly #bases: [ModuleFiles['home'], string][];
  readonly #listings = new Map<string, string[]>();
  #distributions: Dependency[] | undefined;

  constructor({ root, folder }: Workplace) {
    this.#root = root;
    this.#site = findSitePackages(root, folder);
    this.isGuessed = this.#site === undefined;
    const standard = this.#site ? standardLibraryOf(this.#site) : standardLibraryOnPath();
    this.#bases = [folder, root, join(root, 'src')].map((base) => ['project', base]);
    if (standard) this.#bases.push(['standard', realPath(standard)]);
    if (this.#site) this.#bases.push(['installed', this.#site]);
  }

  /** A package with an `__init__` comes before a bare folder anywhere on the path. */
  find(name: string): ModuleFiles | undefined {
    const found = this.#bases.flatMap(([home, base]) => this.#findIn(home, base, name) ?? []);
    return found.find(({ source, stub, isCompiled }) => source ?? stub ?? isCompiled) ?? found[0];
  }

  findBelow(parent: ModuleFiles, name: string): ModuleFiles | undefined {
    return parent.folder ? this.#findIn(parent.home, parent.base, `${parent.name}.${name}`) : undefined;
  }

  submodulesOf({ folder }: ModuleFiles): string[] {
    const isModule = (name: string): boolean => /\.(?:pyi?|so|pyd)$/.test(name) || !name.includes('.');
    return (folder ? this.#list(folder) : []).filter(isModule).map((name) => name.replace(/\..*/, ''));
  }

  ownerOf({ home, base, name }: ModuleFiles): Owner {
    if (home === 'project') return { name: 'the project', isProject: true };
    if (home === 'standard') return { name: 'Python', version: /\d+\.\d+/.exec(basename(base))?.[0] };
    this.#distributions ??= listPythonPackages(this.#root, base);
    const provider = this.#distributions.find(({ imports }) =>
      imports?.some((each) => `${name}.`.startsWith(`${each}.`)),
    );
    return { name: provider?.name ?? name.replace(/\..*/, ''), version: provider?.version };
  }

  /** How evidence names a file. */
  pathOf(file: string, { home, base }: ModuleFiles): string {
    if (isInside(this.#root, file)) return projectPath(this.#root, file);
    return `${home === 'standard' ? `<${basename(base)}>` : 'site-packages'}/${projectPath(base, file)}`;
  }

  #list(folder: string): string[] {
    const names = this.#listings.get(folder) ?? namesIn(folder);
    this.#listings.set(folder, names);
    return names;
  }

  #findIn(home: ModuleFiles['home'], base: string, name: string): ModuleFiles | undefined {
    const [top = '', ...rest] = name.split('.');
    const place = join(base, top, ...rest);
    // Listings are compared, since a file system may ignore case and Python does not.
    const has = (file: string): boolean => this.#list(dirname(file)).includes(basename(file));
    const isReadable = (file: string): boolean =>
      has(file) && (home !== 'project' || !isSecretPath(projectPath(this.#root, confine(this.#root, file) ?? '.env')));
    const isBinary = (stem: string): boolean =>
      this.#list(dirname(stem)).some((file) => file.startsWith(`${basename(stem)}.`) && COMPILED.test(file));
    const at = (stem: string, stubs: string, folder?: string): ModuleFiles | undefined => {
      const [source, isCompiled] = [[`${stem}.py`].find(isReadable), isBinary(stem)];
      const stub = [`${stem}.pyi`, ...(source || isCompiled ? [`${stubs}.pyi`] : [])].find(isReadable);
      return source || stub || isCompiled ? { name, home, base, source, stub, folder, isCompiled } : undefined;
    };
    const stubs = join(base, `${top}-stubs`, ...rest);
    const isPackage = has(place) && isFolder(place);
    return (
      (isPackage ? at(join(place, '__init__'), join(stubs, '__init__'), place) : undefined) ??
      at(place, rest.length > 0 ? stubs : join(stubs, '__init__')) ??
      (isPackage ? { name, home, base, folder: place, isCompiled: false } : undefined)
    );
  }
}
