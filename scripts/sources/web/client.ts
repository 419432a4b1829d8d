import { lookup as systemLookup } from 'node:dns/promises';
import type { CookieJar } from 'tough-cookie';
import { messageOf } from '../../schema/errors.ts';
import { packageVersion } from '../../system/package.ts';
import { failure, type HttpFailure } from './failures.ts';
import { bareHost, isPrivateAddress, isPrivateHost, type Lookup, leadsToPrivate, rememberingLookup } from './guard.ts';
import { MemoryBudget } from './memory-budget.ts';
import { basicAuthorization, type ProxySettings, proxyFor, proxySettings } from './proxy.ts';
import { Scheduler } from './scheduler.ts';
import { type Reply, type Route, Transport } from './transport.ts';

export interface HttpResponse {
  kind: 'response';
  status: number;
  /** Where the redirects ended. */
  url: string;
  /** Names are in lower case. Several `set-cookie` values are joined by line breaks. */
  headers: Record<string, string>;
  body: Uint8Array;
}

export type HttpResult = HttpResponse | HttpFailure;

export interface RequestOptions {
  /** Only `accept` and `user-agent` follow a redirect to another origin, since the rest may be keys. */
  headers?: Record<string, string>;
  /** The address comes from the user's environment, so its own origin may be private. */
  trusted?: boolean;
  /** Refuse private addresses even when the user allows them. */
  publicOnly?: boolean;
  maxBytes?: number;
  /** Make one try only, for a service whose own pace forbids quick retries. */
  once?: boolean;
  /** Works on a successful reply while that still counts as open, so that replies cannot pile up before a slow parser. */
  consume?(response: HttpResponse): Promise<unknown>;
}

export interface HttpClient {
  /** Any HTTP status is a `response`, a 429 or 500 that outlasted its retries included. */
  get(url: string, options?: RequestOptions): Promise<HttpResult>;
}

export interface ClientOptions {
  offline?: boolean;
  allowPrivate?: boolean;
  timeoutMs?: number;
  lookup?: Lookup;
}

export const DEFAULT_TIMEOUT_MS = 30_000;
const MAX_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];

/** GET with the address guard on every hop, a queue for each host, retries and bounds. */
export class GuardedClient implements HttpClient {
  private readonly transport = new Transport();
  private readonly scheduler = new Scheduler();
  private readonly memory = new MemoryBudget();
  private readonly options: ClientOptions;
  private readonly lookup: Lookup;
  private readonly proxies: ProxySettings;
  private readonly headers = {
    'user-agent': `corroborate/${packageVersion()} (citation checker)`,
    accept: 'text/html,application/xhtml+xml,*/*;q=0.8',
    'accept-encoding': 'gzip, deflate, br',
  };
  private closed = false;

  constructor(options: ClientOptions) {
    this.options = options;
    this.lookup = rememberingLookup(options.lookup ?? ((hostname) => systemLookup(hostname, { all: true })));
    this.proxies = proxySettings(process.env);
  }

  async get(address: string, options: RequestOptions = {}): Promise<HttpResult> {
    if (this.options.offline) return failure('skipped', 'Not requested, because the run is offline');
    const { timeoutMs = DEFAULT_TIMEOUT_MS } = this.options;
    // Time on the wire, so that waiting in a queue does not count against a link.
    let spentMs = 0;
    let jar: CookieJar | undefined;
    let first: URL | undefined;
    let previous: URL | undefined;
    for (let hop = 0, next = address; hop <= MAX_REDIRECTS; hop++) {
      if (!URL.canParse(next, previous?.href)) return failure('unreachable', 'The address is not valid');
      const url = new URL(next, previous);
      if (!/^https?:$/.test(url.protocol)) return failure('refused', 'Only http and https addresses are read');
      first ??= url;
      const atHome = url.origin === first.origin;
      const headers = this.headersFor(url, options.headers, atHome, jar?.getCookieStringSync(url.href));
      const mayBePrivate = (options.trusted && atHome) || (this.options.allowPrivate && !options.publicOnly);
      const send = async (): Promise<Reply | HttpFailure> => {
        if (this.closed) return failure('skipped', 'Not requested, because the run has ended');
        const started = Date.now();
        const route = await this.routeTo(url, Boolean(mayBePrivate));
        if ('kind' in route) return route;
        const lease = this.memory.lease();
        try {
          const reply = await this.transport.send({
            url,
            route,
            headers,
            maxBytes: options.maxBytes,
            timeoutMs,
            lease,
          });
          spentMs += Date.now() - started;
          if (reply.status < 300) await options.consume?.(responseOf(url, reply)).catch(() => {});
          return reply;
        } finally {
          lease.end();
        }
      };
      const reply = await this.scheduler.run(url.host, send, options.once ? 1 : undefined);
      if ('kind' in reply) return reply;
      const { location, 'set-cookie': cookies = [] } = reply.headers;
      if (!location || !REDIRECTS.includes(reply.status)) return responseOf(url, reply);
      if (spentMs > timeoutMs) return failure('unreachable', 'The redirects timed out');
      for (const cookie of cookies) {
        jar ??= new (await import('tough-cookie')).CookieJar(undefined, { looseMode: true });
        jar.setCookieSync(cookie, url.href, { ignoreError: true });
      }
      // Node reads a header byte by byte, so raw UTF-8 in an address is escaped the same way.
      next = location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
      previous = url;
    }
    return failure('unreachable', `The address redirects in a loop, or more than ${MAX_REDIRECTS} times`);
  }

  isPrivate(address: string): Promise<boolean> {
    return leadsToPrivate(new URL(address), this.lookup);
  }

  /** Ends open requests and drops queued ones, such as a rendered page leaves behind. */
  close(): Promise<void> {
    this.closed = true;
    return this.transport.close();
  }

  private headersFor(
    url: URL,
    given: RequestOptions['headers'],
    atHome: boolean,
    cookie?: string,
  ): Record<string, string> {
    const headers: Record<string, string> = { ...this.headers };
    for (const [name, value] of Object.entries(given ?? {})) {
      if (atHome || /^(?:accept|user-agent)$/i.test(name)) headers[name.toLowerCase()] = value;
    }
    const authorization = basicAuthorization(url);
    if (authorization) headers.authorization = authorization;
    if (cookie) headers.cookie = cookie;
    return headers;
  }

  private async routeTo(url: URL, mayBePrivate: boolean): Promise<Route | HttpFailure> {
    if (!mayBePrivate && isPrivateHost(url)) return refusal(url);
    let proxy: URL | undefined;
    try {
      proxy = proxyFor(url, this.proxies);
    } catch (error) {
      return failure('unreachable', messageOf(error));
    }
    if (proxy) return !mayBePrivate && (await leadsToPrivate(url, this.lookup)) ? refusal(url) : { proxy };
    const addresses = await this.lookup(bareHost(url));
    return !mayBePrivate && addresses.some(({ address }) => isPrivateAddress(address)) ? refusal(url) : { addresses };
  }
}

function refusal(url: URL): HttpFailure {
  return failure('refused', `${url.hostname} is a private address. Pass --allow-private to read it`);
}

function responseOf(url: URL, { status, headers, body }: Reply): HttpResponse {
  const flat = Object.entries(headers).map(([name, value = '']) => [
    name,
    Array.isArray(value) ? value.join('\n') : value,
  ]);
  return { kind: 'response', status, url: url.href, headers: Object.fromEntries(flat), body };
}
