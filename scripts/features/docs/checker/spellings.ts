import { groupBy } from '../../../report/group.ts';
import type { Repository } from '../code/repository.ts';
import { keyOf } from './names.ts';

/** Finds a name of the docs in the code, however each of them joins its words. */
export class Spellings {
  readonly #repository: Repository;
  readonly #byKey: Map<string, string[]>;
  readonly #files = new Map<string, string[]>();

  constructor(repository: Repository) {
    this.#repository = repository;
    this.#byKey = groupBy(repository.words.keys(), keyOf);
  }

  /** The files of code that hold the name. A parser derives `--no-cache` from `cache`. */
  filesWith(name: string): string[] {
    const known = this.#files.get(name);
    if (known) return known;
    const { words } = this.#repository;
    const joined = (this.#byKey.get(keyOf(name)) ?? []).flatMap((word) => words.get(word) ?? []);
    const own = [...new Set([...joined, ...this.#withDashes(name)])];
    const files = own.length === 0 && name.startsWith('no-') ? this.filesWith(name.slice('no-'.length)) : own;
    this.#files.set(name, files);
    return files;
  }

  /** The index of words ends a word at a dash. */
  #withDashes(name: string): string[] {
    const { words, read } = this.#repository;
    const lists = name.includes('-')
      ? name.split('-').flatMap((part) => (words.has(part) ? [words.get(part)] : []))
      : [];
    const [fewest = []] = lists.sort((a = [], b = []) => a.length - b.length);
    return fewest.filter((file) => read(file)?.includes(name));
  }
}
