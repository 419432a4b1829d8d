import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpClient, HttpResponse } from '../../../../sources/web/client.ts';
import { Gate } from '../../../../sources/web/host-queue.ts';
import { type Cache, DAY, HOUR } from '../../../../system/cache.ts';
import type { Answer, Unknown } from '../record.ts';

export interface Connection {
  http: HttpClient;
  cache: Cache;
  env: NodeJS.ProcessEnv;
  offline?: boolean;
}

interface Terms {
  name: string;
  /** The environment variable that replaces `base`, or turns the service off. */
  variable: string;
  base: string;
  atOnce: number;
  /** Sent with every request. They may be keys, so no message or cache key holds a request's address. */
  query?: Query;
  /** The service's pace leaves no room for the HTTP client's quick retries. */
  once?: boolean;
}

type Query = Record<string, string | undefined>;

interface Request {
  path: string;
  query?: Query;
  accept?: string;
  pace: Pace;
}

/** A retraction can come on any day, and a new id can appear in any hour. */
const LIFETIMES = { found: 3 * DAY, absent: HOUR };
const MAX_FAILURES = 3;
const MAX_INTERVAL_MS = 5000;

/** The rate of one kind of request, and whether the service has stopped answering that kind. */
export class Pace {
  #intervalMs: number;
  #last = Number.NEGATIVE_INFINITY;
  #failures = 0;
  stopped: Unknown | undefined;

  constructor(perSecond: number) {
    this.#intervalMs = 1000 / perSecond;
  }

  async wait(): Promise<void> {
    this.#last = Math.max(performance.now(), this.#last + this.#intervalMs);
    const waitMs = this.#last - performance.now();
    if (waitMs > 0) await sleep(waitMs);
  }

  noteAnswer({ headers }: HttpResponse): void {
    this.#failures = 0;
    const stated =
      (1000 * Number.parseFloat(headers['x-rate-limit-interval'] ?? '')) / Number(headers['x-rate-limit-limit']);
    if (stated > 0) this.#intervalMs = Math.min(stated, MAX_INTERVAL_MS);
  }

  /** A 429 has already outlasted the HTTP client's bounded wait, so asking on would only prolong the ban. */
  noteFailure(failure: Unknown, status?: number): Unknown {
    if (status === 429 || ++this.#failures >= MAX_FAILURES) this.stopped = failure;
    return failure;
  }
}

/** One scholarly service: its address, its limits and its cached answers. */
export class Service {
  readonly name: string;
  readonly #terms: Terms;
  readonly #connection: Connection;
  readonly #given: string | undefined;
  readonly #gate: Gate;
  readonly #asked = new Map<string, Promise<Answer<unknown>>>();

  constructor(terms: Terms, connection: Connection) {
    this.name = terms.name;
    this.#terms = terms;
    this.#connection = connection;
    this.#given = connection.env[terms.variable]?.trim().replace(/\/$/, '') || undefined;
    this.#gate = new Gate(terms.atOnce);
  }

  unknown(what: string): Unknown {
    return { kind: 'unknown', reason: `${this.name} ${what}` };
  }

  /** Asks once a run, and not at all while the cache holds the answer. */
  remember<T>(question: string, ask: () => Promise<Answer<T>>): Promise<Answer<T>> {
    const asking = this.#asked.get(question) ?? this.#recall(question, ask);
    this.#asked.set(question, asking);
    return asking as Promise<Answer<T>>;
  }

  async #recall<T>(question: string, ask: () => Promise<Answer<T>>): Promise<Answer<T>> {
    if (this.#given === 'off') return { ...this.unknown('is turned off'), skipped: true };
    const { cache, offline } = this.#connection;
    const key = ['scholarly', this.name, this.#given ?? '', question];
    const cached = cache.get<Answer<T>>(key);
    if (cached) return cached;
    if (offline) return { kind: 'unknown', reason: 'the run is offline', skipped: true };
    const answer = await ask();
    if (answer.kind !== 'unknown') {
      const isEmpty = answer.kind === 'found' && Array.isArray(answer.value) && answer.value.length === 0;
      cache.set(key, answer, LIFETIMES[isEmpty ? 'absent' : answer.kind]);
    }
    return answer;
  }

  /** `read` gets each reply but a 429 or 5xx. Where it throws or gives nothing, the answer is unknown. */
  async get<T>(
    request: Request,
    read: (body: string, response: HttpResponse) => Answer<T> | undefined,
  ): Promise<Answer<T>> {
    const response = await this.#gate.run(() => this.#send(request));
    if (response.kind === 'unknown') return response;
    const unusable = this.unknown(
      response.status === 200 ? 'sent a reply that could not be read' : `answered ${response.status}`,
    );
    try {
      return read(new TextDecoder().decode(response.body), response) ?? unusable;
    } catch {
      return unusable;
    }
  }

  async #send({ path, query, accept = 'application/json', pace }: Request): Promise<HttpResponse | Unknown> {
    if (pace.stopped) return pace.stopped;
    await pace.wait();
    const { base, once } = this.#terms;
    const pairs = Object.entries({ ...query, ...this.#terms.query }).filter((pair): pair is [string, string] =>
      Boolean(pair[1]),
    );
    const url = `${this.#given ?? base}${path}${pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : ''}`;
    const options = { headers: { accept }, trusted: this.#given !== undefined, once };
    const result = await this.#connection.http.get(url, options);
    if (result.kind === 'failed') return pace.noteFailure(this.unknown(`gave no answer (${result.reason})`));
    // OpenAlex and Crossref answer 403 to a client that they have slowed or blocked. One after a redirect is a publisher's.
    const isTurnedAway = result.status === 403 && new URL(result.url).origin === new URL(url).origin;
    if (result.status === 429 || result.status >= 500 || isTurnedAway)
      return pace.noteFailure(this.unknown(`answered ${result.status}`), result.status);
    pace.noteAnswer(result);
    return result;
  }
}

/** A DOI may hold any character, `../` and `?` included, and must stay one segment of a path. */
export function segment(id: string): string {
  return encodeURIComponent(Buffer.from(id).toString().replace(/^\.+$/, '_'));
}
