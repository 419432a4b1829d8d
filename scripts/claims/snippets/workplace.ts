import { dirname } from 'node:path';
import { folderIn } from '../../sources/code/dependencies/disk.ts';
import { patternFor } from './search.ts';

/** Where a text's code is taken to run. Both paths are real. */
export interface Workplace {
  root: string;
  /** The text's own folder, or the root for a text from elsewhere. */
  folder: string;
  /** The text without its code blocks. */
  prose: string;
}

export function folderOf(root: string, file: string): string {
  return folderIn(root, dirname(file)) ?? root;
}

/** Whether the prose has the name as a word of its own, and not only as the start of a qualified name. */
export function isMentioned(name: string, { prose }: Workplace): boolean {
  return patternFor(name, [/NAME(?!\.\w|\()/], 'i').test(prose);
}
