import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { confine, isInside, isNetworkPath, projectPath, realPath } from '../../system/paths.ts';
import { decodeText } from '../formats/decode.ts';
import { isSecretPath } from '../secrets.ts';
import { type Dependency, titleOf } from './dependencies/dependency.ts';
import { type InstalledFile, listInstalled, ownerOf, pathOf, realPlaceOf } from './dependencies/installed.ts';
import { listProjectFiles } from './files.ts';
import { type Hidden, hiddenFiles } from './hidden.ts';

/** A bundled package may be one file of many megabytes. */
const MAX_FILE_BYTES = 20_000_000;
const PACKAGE_FOLDER = /(?:^|\/)(?:node_modules|vendor|site-packages)(?:\/|$)/;

/** A file that a task may read. */
export interface CodeFile {
  /** How tools and evidence name it. */
  path: string;
  /** Its package, with the version. */
  dependency?: string;
  /** Absent for a link that leads to what may not be read. */
  real(): string | undefined;
}

/** `other` is what holds no text: a binary file, a folder or a link that is not followed. */
export type FileText = { kind: 'text'; text: string } | { kind: 'other' | 'unread' };

export function textOf(file: CodeFile): FileText {
  try {
    const real = file.real();
    const stats = real ? statSync(real, { throwIfNoEntry: false }) : undefined;
    if (!real || !stats?.isFile()) return { kind: 'other' };
    if (stats.size > MAX_FILE_BYTES) return { kind: startsAsBinary(real) ? 'other' : 'unread' };
    const { text } = decodeText(readFileSync(real));
    return text.includes('\0') ? { kind: 'other' } : { kind: 'text', text };
  } catch {
    return { kind: 'unread' };
  }
}

function startsAsBinary(path: string): boolean {
  const start = Buffer.alloc(8000);
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, start);
    return start.includes(0);
  } finally {
    closeSync(descriptor);
  }
}

/** The code that one task may read: the project's files and its installed dependencies, less what is hidden from it. */
export class CodeView {
  readonly root: string;
  readonly files: ReadonlySet<string>;
  readonly hidden: Hidden[];
  readonly #hiddenFiles: ReadonlySet<string>;
  #installed: Dependency[] | undefined;

  static async open(root: string, hidden: Hidden[] = []): Promise<CodeView> {
    return new CodeView(root, await listProjectFiles(root), hidden);
  }

  constructor(root: string, files: string[], hidden: Hidden[]) {
    this.root = root;
    this.hidden = hidden;
    this.#hiddenFiles = new Set(hiddenFiles(hidden));
    this.files = new Set(files.filter((file) => !this.#hiddenFiles.has(file)));
  }

  get installed(): Dependency[] {
    this.#installed ??= listInstalled(this.root, this.files);
    return this.#installed;
  }

  /** A path as tools and evidence name it. A link in `node_modules` gives way to the member or package that it leads to. */
  canonical(written: string): string {
    const absolute = resolve(this.root, written);
    const path = projectPath(this.root, absolute);
    const isOwn = isInside(this.root, absolute);
    if (isNetworkPath(absolute) && !isOwn) return path;
    if (isOwn && (!PACKAGE_FOLDER.test(path) || this.files.has(path))) return path;
    const real = realPath(absolute);
    const named = isOwn ? ownerOf(this.installed, path) : undefined;
    if (named && !named.file.includes('node_modules/')) return path;
    const owner = isOwn || isAbsolute(written) ? ownerOf(this.installed, real) : undefined;
    if (owner) return pathOf(owner).replace(/\/$/, '');
    return isInside(this.root, real) && !isSecretPath(path) ? projectPath(this.root, real) : path;
  }

  ownFile(path: string): CodeFile {
    const owner = PACKAGE_FOLDER.test(path) ? ownerOf(this.installed, path) : undefined;
    const real = (): string | undefined => {
      const place = confine(this.root, path);
      return place && this.files.has(projectPath(this.root, place)) ? place : undefined;
    };
    return { path, dependency: owner && titleOf(owner.dependency), real };
  }

  installedFile(file: InstalledFile): CodeFile {
    const real = (): string | undefined => {
      const place = realPlaceOf(file);
      return place && !this.#hiddenFiles.has(projectPath(this.root, place)) ? place : undefined;
    };
    return { path: pathOf(file), dependency: titleOf(file.dependency), real };
  }

  read(written: string): { path: string; text: string; dependency?: string } | { problem: string } {
    const path = this.canonical(written);
    const owner = this.files.has(path) ? undefined : ownerOf(this.installed, path);
    const file = owner ? this.installedFile(owner) : this.files.has(path) ? this.ownFile(path) : undefined;
    const content = file && textOf(file);
    if (content?.kind === 'text') return { path, text: content.text, dependency: file?.dependency };
    const hint = PACKAGE_FOLDER.test(path)
      ? 'A search of the path "installed:NAME" says where a package is.'
      : undefined;
    const reason =
      content?.kind === 'unread' ? 'It is over 20 MB, or cannot be opened.' : (this.refusalOf(path) ?? hint);
    const problem = `"${written}" is not a text file of the project that this task may read.`;
    return { problem: reason ? `${problem} ${reason}` : problem };
  }

  /** Why a path is out of reach, if it is. Whether something exists outside the project is never told. */
  refusalOf(path: string): string | undefined {
    if (isSecretPath(path)) return 'It may hold secrets.';
    if (this.#hiddenFiles.has(path)) return 'It holds the text that is being checked.';
    const owner = ownerOf(this.installed, path);
    if (owner) return realPlaceOf(owner) ? undefined : 'It is a link that leads out of its package, or to a secret.';
    const real = confine(this.root, path);
    if (!real) return 'It lies outside the project and its dependencies.';
    const isListed = this.files.has(path) || [...this.files].some((file) => file.startsWith(`${path}/`));
    if (isListed || path === '' || !existsSync(real)) return undefined;
    return 'It is ignored by git, or holds no file that may be read.';
  }
}
