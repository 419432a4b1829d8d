import { posix } from 'node:path';
import { isSecretPath } from '../../../sources/secrets.ts';
import { git, NO_DIFF_PROGRAMS } from '../../../system/git.ts';
import { readHunks, removalIn } from './patches.ts';
import { isAuxiliary, isProse, type Repository } from './repository.ts';
import { findInCode } from './search.ts';

export interface Removal {
  /** Such as "commit 1a2b3c4". */
  commit: string;
  successor?: string;
  wasDeclared?: boolean;
}

interface Change {
  commit: string;
  body: string;
}

/** Bounds on the search, which diffs each commit once for each batch of names. */
const MAX_COMMITS = 2000;
const NAMES_A_SEARCH = 500;
const MAX_RENAMES_IN_A_ROW = 4;
const NOT_CODE = ['*.md', '*.mdx', '*.rst', '*.html', '*.lock', '*-lock.*', '*.min.js', '*.map', '*.svg'];

/** What git remembers of names and paths that are gone. Uncommitted changes count as the latest commit. */
export class Renames {
  readonly #repository: Repository;
  #commits: Promise<string | undefined> | undefined;
  #paths: Promise<Map<string, Removal>> | undefined;

  constructor(repository: Repository) {
    this.#repository = repository;
  }

  /** A name that was renamed several times gets the commit of its own rename, and today's name. */
  async ofNames(names: string[], renamesLeft = MAX_RENAMES_IN_A_ROW): Promise<Map<string, Removal>> {
    const removals = new Map<string, Removal>();
    const unique = [...new Set(names)].filter((name) => /^[\w:-]+$/.test(name));
    for (let from = 0; from < unique.length; from += NAMES_A_SEARCH)
      await this.#search(unique.slice(from, from + NAMES_A_SEARCH), removals);
    const stale: Removal[] = [];
    for (const removal of removals.values())
      if (removal.successor && !(await this.#isCurrent(removal.successor))) stale.push(removal);
    const next =
      renamesLeft > 0 && stale.length > 0
        ? await this.ofNames(
            stale.flatMap((own) => own.successor ?? []),
            renamesLeft - 1,
          )
        : undefined;
    for (const removal of stale) removal.successor = next?.get(removal.successor ?? '')?.successor;
    return removals;
  }

  /** For a file, or a folder whose files have all gone. */
  async ofPath(path: string): Promise<Removal | undefined> {
    this.#paths ??= this.#readPaths();
    const removals = await this.#paths;
    const [file, removal] = removals.has(path)
      ? [path, removals.get(path)]
      : ([...removals].find(([own]) => own.startsWith(`${path}/`)) ?? []);
    if (!file || !removal) return undefined;
    const inner = file.slice(path.length);
    const { successor } = removal;
    const moved = successor?.endsWith(inner) ? successor.slice(0, successor.length - inner.length) : undefined;
    return { commit: removal.commit, successor: moved && this.#repository.has(moved) ? moved : undefined };
  }

  /** For a file that the docs name without its folder. */
  async ofFileName(name: string): Promise<Removal | undefined> {
    this.#paths ??= this.#readPaths();
    const path = [...(await this.#paths).keys()].find((own) => posix.basename(own) === name && !isAuxiliary(own));
    const removal = path ? await this.ofPath(path) : undefined;
    return removal && { ...removal, successor: removal.successor && posix.basename(removal.successor) };
  }

  async #isCurrent(name: string): Promise<boolean> {
    const options = { atLeast: 'message' } as const;
    return Boolean(
      (await findInCode(name, this.#repository, options)) ?? (await findInCode(`--${name}`, this.#repository, options)),
    );
  }

  /** Newest first. */
  async #changes(options: string[], paths: string[]): Promise<Change[]> {
    const { root } = this.#repository;
    this.#commits ??= git(root, ['log', `-${MAX_COMMITS}`, '--min-parents=1', '--no-merges', '--format=%H']);
    const commits = await this.#commits;
    if (commits === undefined) return [];
    const shared = [...NO_DIFF_PROGRAMS, '--relative', '-M', '--src-prefix=a/', ...options];
    const [pending = '', log = ''] = await Promise.all([
      git(root, ['diff', ...shared, 'HEAD', '--', ...paths]),
      commits.trim() &&
        git(
          root,
          ['log', ...shared, '--no-walk=unsorted', '--stdin', '--format=%x01%h', '--', ...paths],
          `${commits}\n`,
        ),
    ]);
    const committed = log.split('\u0001').slice(1);
    return [
      { commit: 'the uncommitted changes', body: pending },
      ...committed.map((body) => ({ commit: `commit ${body.split('\n', 1)[0]}`, body })),
    ];
  }

  async #search(names: string[], removals: Map<string, Removal>): Promise<void> {
    const options = [`-G(${names.join('|')})`, '--diff-filter=DMR', '-p', '-U0'];
    const counts = (file: string): boolean => !isProse(file) && !isAuxiliary(file) && !isSecretPath(file);
    for (const { commit, body } of await this.#changes(options, [
      '.',
      ...NOT_CODE.map((glob) => `:(exclude)${glob}`),
    ])) {
      // The last use may go long after the declaration, which tells more.
      const open = names.filter((name) => !removals.get(name)?.wasDeclared && body.includes(name));
      const hunks = open.length > 0 ? readHunks(body, counts) : [];
      for (const name of open) {
        const removed = removalIn(name, hunks);
        if (removed && (removed.wasDeclared || !removals.has(name))) removals.set(name, { commit, ...removed });
      }
    }
  }

  async #readPaths(): Promise<Map<string, Removal>> {
    const removals = new Map<string, Removal>();
    for (const { commit, body } of await this.#changes(['--diff-filter=DR', '--name-status'], [])) {
      for (const [, path = '', next] of body.matchAll(/^[DR]\d*\t([^\t\n]+)(?:\t(.+))?/gm)) {
        if (!removals.has(path)) removals.set(path, { commit, successor: removals.get(next ?? '')?.successor ?? next });
      }
    }
    return removals;
  }
}
