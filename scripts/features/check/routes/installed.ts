import { type Dependency, titleOf } from '../../../sources/code/dependencies/dependency.ts';
import { listInstalled } from '../../../sources/code/dependencies/installed.ts';
import { listProjectFiles } from '../../../sources/code/files.ts';

const WORD = /(?:@[\w.-]+\/)?[a-z][\w-]*/g;
const MAX_LISTED = 40;

/** A Go module goes by the last part of its path. */
function namesOf({ ecosystem, name, imports = [] }: Dependency): string[] {
  const short = ecosystem === 'go' ? name.replace(/\/v\d+$/, '').replace(/.*\//, '') : name;
  return [short, ...imports].map((own) => own.toLowerCase());
}

/** The installed packages whose names are words of the text. A model tells the package `once` from the word. */
export async function installedIn(text: string, root: string): Promise<string[]> {
  const words = new Set(text.toLowerCase().match(WORD));
  const installed = listInstalled(root, await listProjectFiles(root));
  const named = installed.filter((dependency) => namesOf(dependency).some((name) => words.has(name)));
  // Another package's own copy comes after the one that the project imports.
  const firsts = named.filter((own) => own === named.find(({ name }) => name === own.name));
  return firsts.slice(0, MAX_LISTED).map(titleOf);
}
