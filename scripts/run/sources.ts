import { existsSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { ReportSource } from '../schema/report.ts';
import { isWebAddress, locationOf, publicRecord, type SavedSource } from '../schema/source.ts';
import type { Hidden } from '../sources/code/hidden.ts';
import type { SourceReader } from '../sources/reader.ts';
import { cacheFileOf, headOf, type SourceHead, withText } from '../sources/stored.ts';
import { createOnce } from '../system/atomic.ts';
import { type Cache, noCache, projectCache } from '../system/cache.ts';
import { decodeEntry, encodeEntry, isIntact, linkEntry } from '../system/entry.ts';
import { digest } from '../system/hash.ts';
import { readRunFile } from './files.ts';
import type { RunOptions, RunPlace } from './store.ts';

export type RunSource = SavedSource & { id: string };

/** What a task may read. A role has `web` or `code`, never both. */
export interface Reach {
  web?: boolean;
  code?: boolean;
  /** What `code` leaves out. */
  hidden?: Hidden[];
  /** With `code`: it may run scripts in a copy of the project, in a run that was given `--run`. */
  experiments?: boolean;
  /** Ids of sources that the run has saved. */
  sources?: string[];
}

export function sourceId(location: string): string {
  return `s${digest(isWebAddress(location) ? location.replace(/#.*/s, '') : location).slice(0, 10)}`;
}

export function recordOf(source: RunSource): ReportSource {
  return publicRecord(headOf(source));
}

export function cacheFor(run: { root: string; options: RunOptions }): Cache {
  return run.options.cache ? projectCache(run.root) : noCache;
}

/** The sources of one run. The first saved copy of a location stands, so all of the run's evidence is about one text. */
export class RunSources {
  readonly run: RunPlace & { options: RunOptions };
  #reader: Promise<SourceReader> | undefined;

  constructor(run: RunPlace & { options: RunOptions }) {
    this.run = run;
  }

  #path(id: string): string {
    return `${this.run.folder}${sep}sources${sep}${id.replace(/\W/g, '_')}.txt`;
  }

  get(id: string): RunSource | undefined {
    // A text that was cut short would pass for a source that does not say what it is cited for.
    const entry = readRunFile(this.#path(id), (bytes) =>
      isIntact(bytes) ? decodeEntry<SourceHead>(bytes) : undefined,
    );
    return entry && withText({ ...entry.value, id }, entry.text);
  }

  save(source: SavedSource): RunSource {
    const head = headOf(source);
    const id = sourceId(locationOf(head));
    const path = this.#path(id);
    const file = cacheFileOf(source);
    const link = file ? linkEntry(file, path) : 'failed';
    // The text stays on disk until it is asked for, so that a run's memory does not grow with its pages.
    if (link === 'linked') return withText({ ...head, id }, () => decodeEntry(readFileSync(path)).text());
    const isFirst = link === 'failed' && createOnce(path, encodeEntry({ value: head }, source.text));
    return (isFirst ? undefined : this.get(id)) ?? { ...source, id };
  }

  reader(): Promise<SourceReader> {
    const { root, folder, options } = this.run;
    this.#reader ??= import('../sources/reader.ts').then(({ createSourceReader }) =>
      createSourceReader({ ...options, root, cache: cacheFor(this.run), artifactsDir: join(folder, 'screenshots') }),
    );
    return this.#reader;
  }

  /** Reads and saves an address, or a file of the project. */
  async read(location: string): Promise<RunSource> {
    const id = sourceId(location);
    // Nearly every source is new, and failing to open a file costs ten times this look.
    return (existsSync(this.#path(id)) && this.get(id)) || this.save(await (await this.reader()).read(location));
  }

  async close(): Promise<void> {
    await (await this.#reader)?.close();
  }
}

export async function withSources<T>(run: RunSources['run'], use: (sources: RunSources) => Promise<T>): Promise<T> {
  const sources = new RunSources(run);
  try {
    return await use(sources);
  } finally {
    await sources.close();
  }
}
