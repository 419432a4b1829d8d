import { posix } from 'node:path';
import { familyOf, languageOf } from '../code/languages/index.ts';
import type { Manifest } from '../code/manifests.ts';
import { isAuxiliary, type Repository } from '../code/repository.ts';

const PYTHON_PACKAGE = /^(?:src\/)?(\w+)(?:\/__init__)?\.py$/;
const PROGRAM = /^(?:src\/)?(?:(\w+)\/__main__\.py|cmd\/([\w-]+)\/main\.go|bin\/([\w-]+)(?:\.\w+)?)$/;

/** Computes a fact of a repository once. */
export function perRepository<Fact>(compute: (repository: Repository) => Fact): (repository: Repository) => Fact {
  const facts = new WeakMap<Repository, Fact>();
  return (repository) => {
    if (!facts.has(repository)) facts.set(repository, compute(repository));
    return facts.get(repository) as Fact;
  };
}

export const ownManifests = ({ manifests }: Repository): Manifest[] =>
  manifests.filter(({ file }) => !isAuxiliary(file));

const shortName = (name: string): string => posix.basename(name.replace(/\/v\d+$/, ''));

/** The names by which the project's packages are imported. */
export const packageNames = perRepository((repository) => {
  const declared = ownManifests(repository).flatMap(({ name, library }) => [name ?? [], library ?? []].flat());
  const modules = repository.sourceFiles.flatMap((file) =>
    isAuxiliary(file) ? [] : (PYTHON_PACKAGE.exec(file)?.[1] ?? []),
  );
  const identifiers = declared.map((name) => shortName(name).replaceAll('-', '_'));
  return new Set([
    ...declared,
    ...identifiers,
    ...repository.languages.flatMap((language) => language.packageName?.(repository) ?? []),
    ...modules.filter((name) => !/^(?:setup|conftest|noxfile)$/.test(name)),
  ]);
});

/** The programs that the project installs. */
export const commandNames = perRepository((repository) => {
  const manifests = ownManifests(repository);
  const programs = [...repository.files].flatMap((file) => PROGRAM.exec(file)?.slice(1).find(Boolean) ?? []);
  const hasMain = repository.files.has('main.go') || repository.files.has('src/main.rs');
  const mains = hasMain ? manifests.flatMap(({ name }) => (name ? shortName(name) : [])) : [];
  return new Set([...manifests.flatMap(({ commands }) => commands), ...programs, ...mains]);
});

/** The language of the project's own code, when it has just one family of them. */
export const onlyLanguage = perRepository(({ sourceFiles }) => {
  const languages = sourceFiles.flatMap((file) => (isAuxiliary(file) ? [] : (languageOf(file) ?? [])));
  return new Set(languages.map(familyOf)).size === 1 ? languages[0] : undefined;
});

export function isBuiltIn(name: string, { languages }: Repository): boolean {
  return languages.some(({ builtIns }) => builtIns.has(name));
}
