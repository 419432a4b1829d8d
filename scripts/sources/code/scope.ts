import picomatch from 'picomatch';
import { withinSeconds } from '../../system/deadline.ts';
import type { Dependency } from './dependencies/dependency.ts';
import { distinct, filesOf, isAtOrBelow, ownerOf } from './dependencies/installed.ts';
import { normalName } from './dependencies/python.ts';
import type { CodeFile, CodeView } from './view.ts';

const INSTALLED = 'installed:';

/** What a search looks at. */
export interface Scope {
  /** As evidence names it. */
  name: string;
  /** Empty for the project's own files. */
  packages: Dependency[];
  /** Found as they are asked for, since all that is installed may be very many. */
  files(): Iterable<CodeFile>;
}

function matching<T>(items: T[], patterns: string[], namesOf: (item: T) => string[]): T[] {
  // The `!` of Go's cache is a letter of the name.
  const isMatch = picomatch(patterns, { dot: true, nonegate: true });
  return withinSeconds(5, 'That glob takes too long to match. Use fewer wildcards.', () =>
    items.filter((item) => namesOf(item).some((name) => isMatch(name))),
  );
}

/** The paths at or below `place`, or that it matches as a glob. */
function within(paths: string[], place: string, ...others: string[]): string[] {
  const matched = new Set(matching(paths, [place, `${place}/**`, ...others], (path) => [path]));
  return paths.filter((path) => matched.has(path) || isAtOrBelow(path, place));
}

function scopeOver(view: CodeView, name: string, packages: Dependency[], choose = filesOf): Scope {
  return {
    name,
    packages,
    *files(): Iterable<CodeFile> {
      for (const dependency of packages)
        for (const file of choose(dependency)) yield view.installedFile({ dependency, file });
    },
  };
}

/** Every installed version of the packages with that name, import name or glob. */
function packagesNamed(view: CodeView, name: string): Dependency[] {
  const all = distinct(view.installed);
  if (!name) return all;
  const namesOf = ({ name, imports = [] }: Dependency): string[] => [name, ...imports];
  const exact = all.filter((each) => namesOf(each).includes(name));
  if (exact.length > 0) return exact;
  const flat = (text: string): string => normalName(text).replaceAll('/', '-');
  return matching(all, [flat(name)], (each) => namesOf(each).map(flat));
}

function installedAt(view: CodeView, path: string): Scope | undefined {
  const { base, isGlob } = picomatch.scan(path, { nonegate: true });
  const owner = ownerOf(view.installed, path) ?? (isGlob ? ownerOf(view.installed, base) : undefined);
  const isNested = owner?.file.split('/').includes('node_modules');
  const above = view.installed.filter((each) => {
    const places = each.parts?.map((part) => `${each.path}/${part}`) ?? [each.path];
    return base !== '' && places.some((place) => isAtOrBelow(place, base));
  });
  const candidates = owner && !isNested ? [owner.dependency] : distinct(above);
  const choose = (dependency: Dependency): string[] => {
    const paths = filesOf(dependency).map((file) => `${dependency.path}/${file}`);
    return within(paths, path).map((each) => each.slice(dependency.path.length + 1));
  };
  const packages = isGlob ? candidates.filter((each) => choose(each).length > 0) : candidates;
  return packages.length > 0 ? scopeOver(view, path, packages, choose) : undefined;
}

/** The files that a file, folder, glob or `installed:NAME` stands for; else why there are none. */
export function scopeOf(view: CodeView, written = '.'): Scope | { problem: string } {
  if (written.startsWith(INSTALLED)) {
    const name = written.slice(INSTALLED.length).trim();
    const packages = packagesNamed(view, name);
    if (packages.length > 0) return scopeOver(view, `${INSTALLED}${name}`, packages);
    return {
      problem: name
        ? `No installed package is called "${name}". The path "${INSTALLED}" lists them all.`
        : 'No installed dependency was found.',
    };
  }
  const path = view.canonical(written);
  const own = path ? within([...view.files], path, `**/${path}`) : [...view.files];
  const isPackage = /(?:^|\/)node_modules(?:\/|$)/.test(path);
  const installed = own.length === 0 || isPackage ? installedAt(view, path) : undefined;
  if (installed) return installed;
  if (own.length > 0) return { name: path || '.', packages: [], files: () => own.map((file) => view.ownFile(file)) };

  const refusal = view.refusalOf(picomatch.scan(path).base);
  if (refusal) return { problem: `This task may not read "${written}", so it was not searched. ${refusal}` };
  const hint = packagesNamed(view, path).length > 0 ? ` For the package, give "${INSTALLED}${path}".` : '';
  return { problem: `There is no file at "${written}" that this task may read, so nothing was searched.${hint}` };
}
