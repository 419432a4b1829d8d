import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { confine, isInside } from '../../../system/paths.ts';

const MAX_MANIFEST_BYTES = 20_000_000;

/** The sorted names in a folder; none when it cannot be listed. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The real place of a folder below `base`, unless it is missing or a link leads out of `base`. */
export function folderIn(base: string, path: string): string | undefined {
  const real = confine(base, path);
  return real && isFolder(real) ? real : undefined;
}

/** The text of a manifest below `base`, unless it is missing or a link leads out of `base`. */
export function readManifest(base: string, path: string): string | undefined {
  try {
    const real = confine(base, path);
    const stats = real ? statSync(real) : undefined;
    if (!real || !stats?.isFile() || stats.size > MAX_MANIFEST_BYTES) return undefined;
    return readFileSync(real, 'utf8').replace(/^\uFEFF/, '');
  } catch {
    return undefined;
  }
}

/** The folders from `from` up to `root`, nearest first. */
export function foldersUpTo(root: string, from: string): string[] {
  const folders: string[] = [];
  for (let folder = resolve(root, from); folder !== root && isInside(root, folder); folder = dirname(folder))
    folders.push(folder);
  return [...folders, root];
}
