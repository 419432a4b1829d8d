import type { SavedSource } from '../../schema/source.ts';
import type { PageRenderer } from '../browser/render.ts';
import type { ReaderOptions } from '../options.ts';
import { GuardedClient, type HttpClient } from './client.ts';
import { visitPage } from './page.ts';
import type { Wayback } from './wayback.ts';

export interface WebReader {
  read(url: string): Promise<SavedSource>;
  http: HttpClient;
  close(): Promise<void>;
}

/** Takes an address from the live web, the browser or the archive, as the options allow. */
export function createLiveReader(options: ReaderOptions): WebReader {
  const { cache, browser = false, archive = false } = options;
  const http = new GuardedClient(options);
  let renderer: Promise<PageRenderer> | undefined;
  let wayback: Promise<Wayback> | undefined;

  async function readLive(url: string): Promise<SavedSource> {
    const { source, scripted } = await visitPage(url, http);
    // A wall is the site's answer, and a browser is not used to get round it.
    if (!browser || !scripted || (source.status !== 'ok' && source.status !== 'unreadable')) return source;
    renderer ??= import('../browser/render.ts').then(({ PageRenderer }) => new PageRenderer(http, options));
    return (await renderer).render(source, scripted);
  }

  async function read(url: string): Promise<SavedSource> {
    const source = await readLive(url);
    if (!archive || (source.status !== 'gone' && source.status !== 'unreachable')) return source;
    wayback ??= import('./wayback.ts').then(({ Wayback }) => new Wayback(http, cache));
    return (await wayback).recover(url, source);
  }

  async function close(): Promise<void> {
    await (await renderer)?.close();
    await http.close();
  }

  return { read, http, close };
}
