// Gives the copy the project's npm packages as links, which the sandbox can read through and not write through.
import { copyFileSync, mkdirSync, readdirSync, readlinkSync, symlinkSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { isInside, realPath } from '../../system/paths.ts';
import { isSecretPath } from '../secrets.ts';
import type { Access } from './access.ts';
import { type Copy, counterpart, statsOf } from './copy.ts';

const NAME = 'node_modules';

/** Other dot folders are build caches, which can hold the values of a `.env` and the text of hidden files. */
const INSTALLED = /^(?:[^.]|\.(?:bin|pnpm|bun|deno|store|prisma|modules\.yaml|package-lock\.json|yarn-state\.yml)$)/;

const isInstalled = (name: string): boolean => INSTALLED.test(name) && name !== '.env';

/** A workspace package is the project's own code, so its link leads into the copy. */
function targetOf(copy: Copy, entry: string): string {
  const real = realPath(entry);
  const isOwn = isInside(copy.root, real) && !relative(copy.root, real).split(sep).includes(NAME);
  return isOwn ? counterpart(copy, real) : real;
}

/** Programs find their package from their own place, so they keep their relative links. */
function linkPrograms(copy: Copy, from: string, to: string): void {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, place] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isFile() && !isSecretPath(entry.name)) copyFileSync(source, place);
    if (!entry.isSymbolicLink()) continue;
    const link = readlinkSync(source);
    symlinkSync(isAbsolute(link) ? targetOf(copy, source) : link, place);
  }
}

function linkPackages(copy: Copy, from: string, to: string): void {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, place] = [join(from, entry.name), join(to, entry.name)];
    if (!isInstalled(entry.name)) continue;
    if (entry.isDirectory() && entry.name === '.bin') linkPrograms(copy, source, place);
    else if (entry.isDirectory() && entry.name.startsWith('@')) linkPackages(copy, source, place);
    else symlinkSync(entry.isSymbolicLink() ? targetOf(copy, source) : source, place);
  }
}

/** `packages` are the folders of the project that may have a `node_modules`. */
export function linkNodeModules(copy: Copy, packages: string[]): Access[] {
  return packages.flatMap((folder): Access[] => {
    const from = realPath(join(folder, NAME));
    const to = counterpart(copy, join(folder, NAME));
    // A link may lead to a shared `node_modules`, and to nothing else.
    if (basename(from) !== NAME || !statsOf(from)?.isDirectory()) return [];
    if (statsOf(to) || !statsOf(dirname(to))?.isDirectory()) return [];
    linkPackages(copy, from, to);
    const others = readdirSync(from, { withFileTypes: true }).filter((entry) => !isInstalled(entry.name));
    const deny = others.filter((entry) => !entry.isSymbolicLink()).map(({ name }) => join(from, name));
    // An installed package that requires a workspace package finds the original closed, and then looks in NODE_PATH.
    const forRoot = folder === copy.root && { path: [join(to, '.bin')], env: { NODE_PATH: to } };
    return [{ read: [from], deny, ...forRoot }];
  });
}
