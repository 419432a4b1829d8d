import { titleOf } from '../../../sources/code/dependencies/dependency.ts';
import { findNpmPackage } from '../../../sources/code/dependencies/npm.ts';
import { findSitePackages, listPythonPackages } from '../../../sources/code/dependencies/python.ts';

const WORD = /(?:@[\w.-]+\/)?[a-z][\w-]*/g;
const MAX_WORDS = 5000;
const MAX_LISTED = 40;

/** The installed packages whose names are words of the text. A model tells the package `once` from the word. */
export function installedIn(text: string, root: string, from: string): string[] {
  const words = new Set([...new Set(text.toLowerCase().match(WORD))].slice(0, MAX_WORDS));
  const site = findSitePackages(root, from);
  const python = (site ? listPythonPackages(root, site) : []).filter(({ name, imports = [] }) =>
    [name, ...imports].some((own) => words.has(own.toLowerCase())),
  );
  const npm = [...words].flatMap((word) => findNpmPackage(root, word, from) ?? []);
  return [...npm, ...python].slice(0, MAX_LISTED).map(titleOf);
}
