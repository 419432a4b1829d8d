import { setTimeout as sleep } from 'node:timers/promises';
import type { SavedSource } from '../../schema/source.ts';
import { type Cache, DAY } from '../../system/cache.ts';
import { withoutTracking } from '../address.ts';
import { READER_VERSION } from '../stored.ts';
import type { GuardedClient, HttpResult } from './client.ts';
import { NO_SUCH_HOST } from './failures.ts';
import { contentOf, judgePage } from './page.ts';

const PUBLIC_BASE = 'https://web.archive.org';
/** The index takes 30 queries a minute. A few may go at once, so that a handful of dead links costs no wait. */
const QUERY_INTERVAL_MS = 2000;
const QUERY_BURST = 5;
/** The newest capture can be of the page that replaced the source, so earlier ones are tried too. */
const MAX_CAPTURES = 3;
const SECRET_QUERY = /[?&](?:[\w-]*(?:token|secret|password|signature|api_?key)|sig|key|auth)=/i;

/** Finds the Wayback Machine's capture of a dead link. */
export class Wayback {
  private readonly base = (process.env.CORROBORATE_WAYBACK_URL || PUBLIC_BASE).replace(/\/$/, '');
  private readonly http: GuardedClient;
  private readonly cache: Cache;
  private nextQueryAt = 0;

  constructor(http: GuardedClient, cache: Cache) {
    this.cache = cache;
    this.http = http;
  }

  /** The capture as the source, or else `dead` with what the archive said. Either way `reason` says why the link is dead. */
  async recover(url: string, dead: SavedSource): Promise<SavedSource> {
    const still = (why: string): SavedSource => ({ ...dead, reason: `${dead.reason}. ${why}` });
    const { username, password, search } = new URL(url);
    if (username || password || SECRET_QUERY.test(search) || (await this.http.isPrivate(url))) {
      return still('A private address is never sent to the Wayback Machine');
    }
    const key = { capture: url, base: this.base, reader: READER_VERSION };
    const cached = this.cache.get<SavedSource>(key);
    const capture = cached ?? (await this.findCapture(withoutTracking(url)));
    if ('missing' in capture) return still(`The Wayback Machine ${capture.missing}`);
    if (!cached) this.cache.set(key, capture, 7 * DAY);
    return { ...capture, url, reason: dead.reason, replacement: isLasting(dead) ? capture.finalUrl : undefined };
  }

  private async findCapture(url: string): Promise<SavedSource | { missing: string }> {
    const timestamps = await this.timestampsOf(url);
    if (!timestamps) return { missing: 'could not be asked' };
    for (const timestamp of timestamps) {
      const capture = await this.read(url, timestamp);
      if (capture) return capture;
    }
    return { missing: timestamps.length > 0 ? 'gave no readable capture' : 'has no capture' };
  }

  /** Newest first. Undefined when the index failed, which says nothing of the page. */
  private async timestampsOf(url: string): Promise<string[] | undefined> {
    const now = Date.now();
    this.nextQueryAt = Math.max(this.nextQueryAt, now - QUERY_BURST * QUERY_INTERVAL_MS) + QUERY_INTERVAL_MS;
    if (this.nextQueryAt > now) await sleep(this.nextQueryAt - now);
    const query = new URLSearchParams({
      url,
      // Without it, a `*` in the address would match other pages.
      matchType: 'exact',
      output: 'json',
      filter: 'statuscode:200',
      limit: `-${MAX_CAPTURES}`,
    });
    return parseIndex(await this.http.get(`${this.base}/cdx/search/cdx?${query}`, { trusted: true }));
  }

  private async read(url: string, timestamp: string): Promise<SavedSource | undefined> {
    const response = await this.http.get(`${this.base}/web/${timestamp}id_/${url}`, { trusted: true });
    if (response.kind === 'failed' || response.status !== 200) return undefined;
    // The archive redirects to the nearest capture, and replays the site's own redirects.
    const [, captured = timestamp, original = url] = /\/web\/(\d{14})id_\/(https?:\/\/.+)$/.exec(response.url) ?? [];
    const content = await contentOf(response).catch(() => undefined);
    const source = content && URL.canParse(original) ? judgePage(url, original, content) : undefined;
    if (source?.status !== 'ok') return undefined;
    return { ...source, origin: 'archive', finalUrl: `${this.base}/web/${captured}/${original}` };
  }
}

/** A time-out or a 500 may pass, so the capture is read but the link is not offered for replacement. */
function isLasting({ status, reason }: SavedSource): boolean {
  return status === 'gone' || reason === NO_SUCH_HOST;
}

/** The first row names the columns. */
function parseIndex(result: HttpResult): string[] | undefined {
  if (result.kind === 'failed' || result.status !== 200) return undefined;
  try {
    const [header = [], ...rows] = JSON.parse(Buffer.from(result.body).toString().trim() || '[]') as string[][];
    const timestamps = rows
      .map((row) => row[header.indexOf('timestamp')] ?? '')
      .filter((stamp) => /^\d{14}$/.test(stamp));
    return timestamps.sort().reverse().slice(0, MAX_CAPTURES);
  } catch {
    return undefined;
  }
}
