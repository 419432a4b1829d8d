// The throw-away copy of a project, and the files that a script lays over it.
import * as fs from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { codeOf, UserError } from '../../schema/errors.ts';
import type { ExperimentFile } from '../../schema/experiment.ts';
import { isInside, realPath } from '../../system/paths.ts';
import { listProjectFiles } from '../code/files.ts';
import { type Hidden, hiddenFiles } from '../code/hidden.ts';
import { withoutHiddenComments } from './comments.ts';

const MAX_FILE_BYTES = 50_000_000;
const MAX_COPY_BYTES = 1_000_000_000;

/** A project and its copy, both by their real paths. */
export interface Copy {
  root: string;
  folder: string;
}

export const statsOf = (path: string): fs.Stats | undefined => {
  try {
    return fs.lstatSync(path);
  } catch {
    return undefined;
  }
};

/** Where a place in the project lies in the copy. */
export const counterpart = ({ root, folder }: Copy, path: string): string => join(folder, relative(root, path));

/** The project's files and links, with those of its submodules. One that lies behind a link is not the project's. */
export async function listCopiedFiles(root: string): Promise<string[]> {
  const plain = new Map<string, boolean>();
  const files: string[] = [];
  for (const file of await listProjectFiles(root)) {
    const path = resolve(root, file);
    const parent = dirname(path);
    if (!plain.has(parent)) plain.set(parent, isInside(root, parent) && realPath(parent) === parent);
    if (!plain.get(parent) || path === root) continue;
    if (!statsOf(path)?.isDirectory()) files.push(file);
    else for (const inner of await listCopiedFiles(path)) files.push(`${relative(root, path)}/${inner}`);
  }
  return files;
}

export async function copyFiles(copy: Copy, files: string[], hidden: Hidden[] = []): Promise<void> {
  const whollyHidden = new Set(hiddenFiles(hidden));
  const partlyHidden = new Set(hidden.map(({ file }) => file));
  const links: [target: string, path: string][] = [];
  let bytes = 0;
  fs.mkdirSync(copy.folder, { recursive: true });
  for (const file of files) {
    const [from, to] = [join(copy.root, file), join(copy.folder, file)];
    const stats = statsOf(from);
    if (!stats || whollyHidden.has(file) || stats.size > MAX_FILE_BYTES) continue;
    bytes += stats.size;
    if (bytes > MAX_COPY_BYTES)
      throw new UserError('The project is over 1 GB, too large to copy. Put its data in .gitignore, or use --root.');
    fs.mkdirSync(dirname(to), { recursive: true });
    if (stats.isSymbolicLink()) links.push([realPath(from), to]);
    if (!stats.isFile()) continue;
    if (partlyHidden.has(file))
      fs.writeFileSync(to, await withoutHiddenComments(file, fs.readFileSync(from, 'utf8'), hidden), {
        mode: stats.mode,
      });
    else fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
  }
  for (const [target, path] of links) if (isInside(copy.root, target)) fs.symlinkSync(counterpart(copy, target), path);
}

/** This is written from outside the sandbox, so no link may lie on the way. */
function placeFor(folder: string, path: string): string {
  const target = resolve(folder, path);
  if (isAbsolute(path) || target === folder || !isInside(folder, target))
    throw new UserError(`"${path}" is not inside the project. Give a file's path from the project's root.`);
  let place = folder;
  for (const name of relative(folder, target).split(sep)) {
    place = join(place, name);
    if (statsOf(place)?.isSymbolicLink())
      throw new UserError(`"${path}" is in an installed package or behind a link, so it cannot be written.`);
  }
  return target;
}

function edited(target: string, { path, content, replaces }: ExperimentFile): string {
  if (replaces === undefined) return content;
  if (!statsOf(target)?.isFile()) throw new UserError(`The copy has no file "${path}" in which to replace text.`);
  const text = fs.readFileSync(target, 'utf8');
  const withBreaks = (part: string): string => (text.includes('\r\n') ? part.replace(/\r?\n/g, '\r\n') : part);
  const parts = text.split(withBreaks(replaces));
  if (parts.length === 2) return parts.join(withBreaks(content));
  throw new UserError(`"replaces" must stand in ${path} exactly once, and stands there ${parts.length - 1} times.`);
}

export function overlay({ folder }: Copy, files: ExperimentFile[]): void {
  for (const file of files) {
    try {
      const target = placeFor(folder, file.path);
      const text = edited(target, file);
      fs.mkdirSync(dirname(target), { recursive: true });
      fs.writeFileSync(target, text);
    } catch (error) {
      if (error instanceof UserError) throw error;
      throw new UserError(`"${file.path}" cannot be written (${codeOf(error)}). Choose another path.`);
    }
  }
}
