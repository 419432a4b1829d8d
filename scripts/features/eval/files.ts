import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { UserError } from '../../schema/errors.ts';
import { confine, realPath } from '../../system/paths.ts';
import { UNSEARCHED } from '../spec/index.ts';

const MAX_FILES = 10_000;
const MAX_BYTES = 200_000_000;

/** Contents by path, with `/`. */
export type FileTree = Map<string, Uint8Array>;

/** A folder's files, or one file under the path ''. A link is followed only to a file inside the folder. */
export function readTree(start: string, isLeftOut: (path: string) => boolean = () => false): FileTree {
  const root = realPath(start);
  const files: FileTree = new Map();
  let bytes = 0;
  const visit = (path: string, isLink: boolean): void => {
    const place = isLink ? confine(root, path) : join(root, path);
    const stats = place && statSync(place, { throwIfNoEntry: false });
    if (!stats) return;
    if (stats.isFile()) {
      bytes += stats.size;
      if (bytes > MAX_BYTES || files.size >= MAX_FILES)
        throw new UserError(`${start} holds over ${MAX_FILES} files or ${MAX_BYTES / 1e6} MB. Use less`);
      files.set(path, readFileSync(place));
    }
    if (!stats.isDirectory() || isLink) return;
    for (const entry of readdirSync(place, { withFileTypes: true })) {
      const inner = posix.join(path, entry.name);
      if (!UNSEARCHED.includes(entry.name) && !isLeftOut(inner)) visit(inner, entry.isSymbolicLink());
    }
  };
  visit('', false);
  return files;
}

export function writeTree(folder: string, files: FileTree): void {
  mkdirSync(folder, { recursive: true });
  for (const [path, bytes] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    const isScript = bytes[0] === 0x23 && bytes[1] === 0x21;
    writeFileSync(join(folder, path), bytes, { mode: isScript ? 0o755 : 0o644 });
  }
}

/** The files that are new or changed. */
export function changedFiles(before: FileTree, after: FileTree): FileTree {
  return new Map(
    [...after].filter(([path, bytes]) => !before.has(path) || Buffer.compare(before.get(path) ?? bytes, bytes) !== 0),
  );
}
