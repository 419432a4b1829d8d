import type { SavedSource } from '../../schema/source.ts';
import { DAY } from '../../system/cache.ts';
import type { ReaderOptions } from '../options.ts';
import { cachedSource, cacheSource, READER_VERSION } from '../stored.ts';
import type { WebReader } from './live.ts';

/** Takes an address from the cache when it can. The network's code loads only for one that is not there. */
export function createWebReader(options: ReaderOptions): WebReader {
  const { cache, allowPrivate = false, browser = false } = options;
  let liveReader: Promise<WebReader> | undefined;

  function live(): Promise<WebReader> {
    liveReader ??= import('./live.ts').then(({ createLiveReader }) => createLiveReader(options));
    return liveReader;
  }

  async function read(url: string): Promise<SavedSource> {
    // A read that was free to reach private addresses, on any hop, is kept apart from those that were not.
    const firstKey = { page: url, allowPrivate, browser };
    const key = { ...firstKey, reader: READER_VERSION };
    // Offline, a page as the first version read it is better than none.
    const cached = cachedSource(cache, key) ?? (options.offline ? cachedSource(cache, firstKey) : undefined);
    // A screenshot lies in the run that took it, so a rendered page is rendered again when that is possible.
    if (cached && !cached.screenshot) return cached;
    if (cached && options.offline) return { ...cached, screenshot: undefined };
    const source = await (await live()).read(url);
    // Anything with a reason went wrong somewhere, and may go right next time.
    if (source.status === 'ok' && !source.reason) cacheSource(cache, key, source, DAY);
    return source;
  }

  return {
    read,
    http: { get: async (url, request) => (await live()).http.get(url, request) },
    close: async () => (await liveReader)?.close(),
  };
}
