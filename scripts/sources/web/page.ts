import type { SavedSource } from '../../schema/source.ts';
import type { Content } from '../formats/content.ts';
import { readContent } from '../formats/read.ts';
import { type Problem, saved, unread, unreadable } from '../outcome.ts';
import type { HttpClient, HttpResponse } from './client.ts';
import { findDeadEnd } from './redirects.ts';
import { findWall, isCutShort } from './walls.ts';

export interface Visit {
  source: SavedSource;
  /** The reply, when it is an HTML page whose scripts could add to it. */
  scripted?: HttpResponse;
}

const MAX_REFRESHES = 3;
/** A page with more text than this is worth reading, even if it then sends the reader on. */
const MAX_FORWARDING_PAGE = 500;

const CUT_SHORT = { coverage: 'abstract', reason: 'Only the opening was read: the rest is behind a paywall' } as const;

/** Requests the address and decides whether what came back is the source. */
export async function visitPage(url: string, http: HttpClient): Promise<Visit> {
  for (let address = url, refreshes = 0; ; refreshes++) {
    let reading: Promise<Content> | undefined;
    const response = await http.get(address, { consume: (reply) => (reading = contentOf(reply)) });
    if (response.kind === 'failed') return { source: unread({ url }, response) };
    const problem = statusProblem(response);
    if (problem) return { source: unread({ url }, (await challengeBehind(response)) ?? problem) };
    let content: Content;
    try {
      content = await (reading ?? contentOf(response));
    } catch (error) {
      return { source: unread({ url }, unreadable(error)) };
    }
    const next = refreshes < MAX_REFRESHES ? forwardedTo(content, response) : undefined;
    if (!next) {
      return {
        source: judgePage(url, response.url, content),
        scripted: content.traits?.hasScript ? response : undefined,
      };
    }
    address = next;
  }
}

export function contentOf({ url, body, headers }: HttpResponse): Promise<Content> {
  return readContent(body, { name: new URL(url).pathname, contentType: headers['content-type'] ?? '' });
}

export function judgePage(url: string, finalUrl: string, content: Content): SavedSource {
  const requested = new URL(url);
  const moved = finalUrl !== url;
  const final = moved ? new URL(finalUrl) : requested;
  const wall = findWall(content, requested, final);
  const problem = wall?.status === 'blocked' || !moved ? wall : (findDeadEnd(requested, final) ?? wall);
  const source: SavedSource = problem ? unread({ url }, problem) : { ...saved({ url }, content), origin: 'live' };
  if (!problem && isCutShort(content)) Object.assign(source, CUT_SHORT);
  return moved ? { ...source, finalUrl } : source;
}

function statusProblem({ status, headers }: HttpResponse): Problem | undefined {
  const answered = `The server answered ${status}`;
  if (headers['cf-mitigated'] === 'challenge' || headers['x-amzn-waf-action']) {
    return { status: 'blocked', reason: `${answered} with a browser challenge` };
  }
  if (status >= 200 && status < 300) return undefined;
  if (status === 404 || status === 410) return { status: 'gone', reason: answered };
  if (status === 429) return { status: 'blocked', reason: `${answered}: it limits how often it may be asked` };
  if (status === 407) return { status: 'unreachable', reason: 'The proxy asks for a user name and password (407)' };
  const isRefusal = (status > 400 && status < 500 && status !== 408) || status === 999;
  return isRefusal
    ? { status: 'blocked', reason: `${answered}: it refuses this request` }
    : { status: 'unreachable', reason: answered };
}

/** Some bot checks answer 503, which otherwise means that the site is down. */
async function challengeBehind(response: HttpResponse): Promise<Problem | undefined> {
  const content = response.status === 503 ? await contentOf(response).catch(() => undefined) : undefined;
  const url = new URL(response.url);
  const wall = content && findWall(content, url, url);
  return wall?.status === 'blocked' ? wall : undefined;
}

function forwardedTo({ traits, text }: Content, { url: base, headers }: HttpResponse): string | undefined {
  const next = traits?.refresh ?? /^\d ?; ?url=(\S+)/i.exec(headers.refresh ?? '')?.[1];
  if (!next || (traits?.ownLength ?? text.length) > MAX_FORWARDING_PAGE || !URL.canParse(next, base)) return undefined;
  const { href } = new URL(next, base);
  return href === base ? undefined : href;
}
