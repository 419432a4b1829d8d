import { isWebAddress, type SavedSource } from '../schema/source.ts';
import { looseAddress } from './address.ts';
import { readFileSource, readGivenFile } from './file.ts';
import type { ReaderOptions } from './options.ts';
import { unread, unreadable } from './outcome.ts';
import { cacheFileOf } from './stored.ts';
import type { HttpClient } from './web/client.ts';
import { createWebReader } from './web/reader.ts';

export interface SourceReader {
  /** Takes a URL, whose fragment is ignored, or a path from the root. Reads each once, and never throws for a bad one. */
  read(location: string): Promise<SavedSource>;
  http: HttpClient;
  close(): Promise<void>;
}

export function createSourceReader(options: ReaderOptions): SourceReader {
  const reads = new Map<string, Promise<SavedSource>>();
  const copies = new Map(Object.entries(options.copies ?? {}).map(([url, file]) => [looseAddress(url), file]));
  const web = createWebReader(options);

  function once(key: string, read: () => Promise<SavedSource>): Promise<SavedSource> {
    const reading = reads.get(key) ?? read();
    reads.set(key, reading);
    return reading;
  }

  async function readAddress(url: string): Promise<SavedSource> {
    if (!URL.canParse(url)) return unread({ url }, { status: 'unreachable', reason: 'This is not a valid address' });
    const copy = copies.size > 0 ? copies.get(looseAddress(url)) : undefined;
    if (copy) return readCopy(url, copy);
    try {
      const { href } = new URL(url);
      const source = await once(href, () => web.read(href));
      // The cache will answer a second read, so the text need not be held.
      if (cacheFileOf(source) && !source.screenshot) reads.delete(href);
      return source.url === url ? source : { ...source, url };
    } catch (error) {
      return unread({ url }, unreadable(error));
    }
  }

  return {
    async read(location: string): Promise<SavedSource> {
      if (isWebAddress(location)) return readAddress(location.replace(/#.*/s, ''));
      if (/^[a-z][a-z\d+.-]+:\/\//i.test(location)) {
        return unread({ url: location }, { status: 'refused', reason: 'Only http and https addresses are read' });
      }
      return once(location, () => readFileSource(options.root, location));
    },
    http: web.http,
    close: web.close,
  };
}

async function readCopy(url: string, file: string): Promise<SavedSource> {
  const { path: _path, ...copy } = await readGivenFile(file, file);
  if (copy.status === 'ok') return { ...copy, url, origin: 'user' };
  return unread({ url }, { status: 'unreadable', reason: `The saved copy ${file} could not be read. ${copy.reason}` });
}
