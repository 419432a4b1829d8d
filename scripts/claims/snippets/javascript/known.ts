// What can be told about a name without loading the compiler.
import { findNpmPackage } from '../../../sources/code/dependencies/npm.ts';
import type { Workplace } from '../workplace.ts';

/** The names by which everyone imports these packages. */
const CUSTOMARY = new Map([
  ['_', 'lodash'],
  ['z', 'zod'],
  ['R', 'ramda'],
  ['jwt', 'jsonwebtoken'],
  ['yaml', 'js-yaml'],
  ['ReactDOM', 'react-dom'],
  ['Papa', 'papaparse'],
]);

/** Node's modules whose names are seldom given to anything else. */
export const NODE_MODULES = ['fs', 'path', 'os', 'util', 'zlib', 'http', 'https', 'crypto', 'assert', 'child_process'];

/** The package that a fragment most likely means by a name that it does not import. */
export function packageNamed(name: string, { root, folder }: Workplace): string | undefined {
  const dashed = name.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase();
  if (NODE_MODULES.includes(name)) return `node:${name}`;
  if (name in globalThis) return undefined;
  return [dashed, CUSTOMARY.get(name)].find((candidate) => candidate && findNpmPackage(root, candidate, folder));
}

/** Whether inline code that starts with this name may be JavaScript that we can look up. */
export function namesScript(name: string, place: Workplace): boolean {
  return name !== '' && (name in globalThis || packageNamed(name, place) !== undefined);
}
