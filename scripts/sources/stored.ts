// Sources on disk. A run links to the cache's file for a source, and its text is decoded only if something reads it.
import type { SavedSource } from '../schema/source.ts';
import type { Cache } from '../system/cache.ts';
import type { EntryFile } from '../system/entry.ts';

export type SourceHead = Omit<SavedSource, 'text'>;

/** Part of a source's key in the cache. Raise it when readers give more, so that no entry lacks what checks rely on. */
export const READER_VERSION = 2;

const files = new WeakMap<SavedSource, EntryFile>();

/** All of a source but its text. Unlike a spread, it leaves the text undecoded. */
export function headOf<Source extends SavedSource>(source: Source): Omit<Source, 'text'> {
  const head: Partial<Source> = {};
  for (const key in source) if (key !== 'text') head[key] = source[key];
  return head as Omit<Source, 'text'>;
}

export function withText<Head extends SourceHead>(head: Head, read: () => string): Head & { text: string } {
  let text: string | undefined;
  return {
    ...head,
    get text(): string {
      text ??= read();
      return text;
    },
  };
}

export function cachedSource(cache: Cache, key: unknown): SavedSource | undefined {
  const entry = cache.open<SourceHead>(key);
  if (!entry) return undefined;
  const source = withText(entry.value, entry.text);
  files.set(source, entry.file);
  return source;
}

export function cacheSource(cache: Cache, key: unknown, source: SavedSource, lifetimeMs: number): void {
  const file = cache.set(key, headOf(source), lifetimeMs, source.text);
  if (file) files.set(source, file);
}

/** The cache's file for this very object; a changed copy has none. */
export function cacheFileOf(source: SavedSource): EntryFile | undefined {
  return files.get(source);
}
