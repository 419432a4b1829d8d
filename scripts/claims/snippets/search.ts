import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { listProjectFiles } from '../../sources/code/files.ts';

const MAX_FILE_BYTES = 30_000_000;
const MAX_FILES = 20_000;
const NOT_SHIPPED_CODE = /^(?:\..*|node_modules|__pycache__|__tests__|tests?|examples?|docs?)$/;
const COMMENT_LINE = /^\s*(?:\*\s|\/\*|\/\/|# |>>> )/;
const LONG_LINE = 500;

export function escapeName(name: string): string {
  return name.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
}

/** A pattern of alternatives, in each of which `NAME` stands for the whole word. */
export function patternFor(name: string, forms: readonly RegExp[], flags = ''): RegExp {
  const word = `(?<![\\w$])${escapeName(name)}(?![\\w$])`;
  return new RegExp(forms.map(({ source }) => source.replaceAll('NAME', () => word)).join('|'), `gm${flags}`);
}

/** Whether the pattern matches outside the lines that are comments. */
export function matchesCode(text: string, pattern: RegExp): boolean {
  for (const match of text.matchAll(pattern)) {
    const end = match.index + match[0].trimEnd().length;
    const start = text.lastIndexOf('\n', end - 1) + 1;
    if (end - start > LONG_LINE || !COMMENT_LINE.test(text.slice(start, end))) return true;
  }
  return false;
}

/** Reads and searches source files, each once. It follows no link below a folder. */
export class Search {
  readonly #texts = new Map<string, string | undefined>();
  readonly #listings = new Map<string, string[]>();

  read(file: string): string | undefined {
    if (!this.#texts.has(file)) this.#texts.set(file, readSource(file));
    return this.#texts.get(file);
  }

  /** The files below a folder whose names match, without tests and examples. */
  list(folder: string, kind: RegExp): string[] {
    const files = this.#listings.get(folder) ?? filesBelow(folder);
    this.#listings.set(folder, files);
    return files.filter((file) => kind.test(file));
  }

  /** The first file whose code has the name in one of the forms. */
  find(files: Iterable<string>, name: string, forms: readonly RegExp[]): string | undefined {
    const pattern = patternFor(name, forms);
    for (const file of files) {
      const text = this.read(file);
      if (text?.includes(name) && matchesCode(text, pattern)) return file;
    }
    return undefined;
  }
}

function readSource(file: string): string | undefined {
  try {
    const stats = statSync(file);
    if (!stats.isFile() || stats.size > MAX_FILE_BYTES) return undefined;
    return readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  } catch {
    return undefined;
  }
}

function filesBelow(top: string): string[] {
  const files: string[] = [];
  const folders = [top];
  for (const folder of folders) {
    if (files.length > MAX_FILES) break;
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isFile()) files.push(join(folder, entry.name));
        else if (entry.isDirectory() && !NOT_SHIPPED_CODE.test(entry.name)) folders.push(join(folder, entry.name));
      }
    } catch {
      // What cannot be listed cannot be imported either.
    }
  }
  return files;
}

/** The project's own files of one kind, without those of environments that it fails to ignore. */
export async function projectFiles(root: string, kind: RegExp): Promise<string[]> {
  const isInstalled = /(?:^|\/)(?:node_modules|site-packages|\.?venv|\.conda|\.pixi)\//;
  const files = await listProjectFiles(root);
  return files.filter((file) => kind.test(file) && !isInstalled.test(file)).map((file) => join(root, file));
}
