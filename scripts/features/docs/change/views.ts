import { groupBy } from '../../../report/group.ts';
import type { RunSources } from '../../../run/sources.ts';
import { saved } from '../../../sources/outcome.ts';
import { digest } from '../../../system/hash.ts';
import type { ShownChange } from '../checker/task.ts';
import { isAuxiliary } from '../code/repository.ts';
import { DIFF } from '../quotes.ts';
import type { Hunk } from './diff.ts';

const VIEW_CHARACTERS = 18_000;
const MAX_LISTED_FILES = 60;

const sizeOf = ({ file, header, lines }: Hunk): number => [file, header, ...lines].join('\n').length;

function write(hunks: Hunk[]): string {
  const files = [...groupBy(hunks, ({ file }) => file)].map(([file, own]) => {
    const title = own[0]?.event ? `${file} (${own[0].event})` : file;
    return [`=== ${title}`, ...own.flatMap(({ header, lines }) => [header, ...lines])].join('\n');
  });
  return files.join('\n');
}

/** What of a diff fits in a packet. The whole is saved with the run, for a checker to read and quote. */
export class DiffViews {
  readonly #hunks: Hunk[];
  readonly #saved: Pick<ShownChange, 'source' | 'hash'>;

  constructor(hunks: Hunk[], sources: RunSources) {
    const text = write(hunks);
    this.#hunks = hunks;
    this.#saved = { source: sources.save(saved({ path: DIFF }, { text })).id, hash: digest(text) };
  }

  /** As many of the hunks as fit, taken in the given order and shown in the diff's. */
  of(wanted: Hunk[]): ShownChange {
    const shown = new Set<Hunk>();
    let size = 0;
    for (const hunk of wanted) {
      if (size > 0 && size + sizeOf(hunk) > VIEW_CHARACTERS) continue;
      shown.add(hunk);
      size += sizeOf(hunk);
    }
    const others = new Set(this.#hunks.flatMap((hunk) => (shown.has(hunk) ? [] : hunk.file)));
    const diff = write(this.#hunks.filter((hunk) => shown.has(hunk)));
    return { ...this.#saved, diff, alsoChanged: [...others].slice(0, MAX_LISTED_FILES) };
  }

  /** Views that together hold the product's own changes; those of tests and examples only when there are no others. */
  pages(): ShownChange[] {
    const product = this.#hunks.filter(({ file }) => !isAuxiliary(file));
    const pages: Hunk[][] = [];
    let size = Number.POSITIVE_INFINITY;
    for (const hunk of product) {
      if (size + sizeOf(hunk) > VIEW_CHARACTERS) {
        pages.push([]);
        size = 0;
      }
      pages.at(-1)?.push(hunk);
      size += sizeOf(hunk);
    }
    return (pages.length > 0 ? pages : [this.#hunks]).map((page) => this.of(page));
  }
}
