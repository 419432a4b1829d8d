import { UserError } from '../../../../schema/errors.ts';
import { decodeText } from '../../../../sources/formats/decode.ts';
import { explainFailure } from '../../../../sources/web/failures.ts';
import type { HttpCheck } from '../check.ts';
import { show } from '../describe.ts';
import { isLoopback, refusalOf } from './guard.ts';
import { includes, observeText } from './match.ts';
import { type Examination, failure, type Observation, observeCode, type Surroundings, tailOf } from './result.ts';

const MAX_REDIRECTS = 10;
const MAX_BODY_BYTES = 50_000_000;

async function readReply({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) throw new UserError(`The reply is over ${MAX_BODY_BYTES / 1e6} MB`);
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks)).text;
}

/** Redirects are followed by hand, so that each passes the guard and no header goes to another site. */
async function request(
  check: HttpCheck,
  signal: AbortSignal,
  surroundings: Surroundings,
  log: string[],
): Promise<Response> {
  let { method, headers, body } = check;
  for (let url = new URL(check.url), hops = 0; ; hops++) {
    const refusal = await refusalOf(url, surroundings);
    if (refusal) throw new UserError(refusal);
    log.push(`${method} ${url}`);
    const reply = await fetch(url, { method, headers, body, signal, redirect: 'manual' });
    log.push(`${reply.status} ${reply.statusText}`);
    const location = reply.status >= 300 && reply.status < 400 && reply.headers.get('location');
    if (!location || !check.follow || hops === MAX_REDIRECTS) return reply;
    await reply.body?.cancel();
    const next = new URL(location, url);
    if (next.origin !== url.origin) headers = {};
    if (reply.status <= 303 && method !== 'HEAD') [method, body] = ['GET', undefined];
    url = next;
  }
}

function observeJson(wanted: unknown, body: string): Observation {
  const expected = `JSON includes ${show(wanted)}`;
  try {
    const actual: unknown = JSON.parse(body);
    return { holds: includes(actual, wanted), expected, found: show(actual) };
  } catch {
    return failure(expected, `a reply that is not JSON, ${show(body)}`);
  }
}

export async function examineHttp(
  check: HttpCheck,
  timeoutMs: number,
  surroundings: Surroundings,
): Promise<Examination> {
  const signal = AbortSignal.timeout(timeoutMs);
  const log: string[] = [];
  try {
    const reply = await request(check, signal, surroundings, log);
    const body = await readReply(reply);
    const headers = new Map([...reply.headers.keys()].map((name) => [`header ${name}`, reply.headers.get(name)]));
    const observations = [
      observeCode('status', check.status, reply.status),
      ...(check.json === undefined ? [] : [observeJson(check.json, body)]),
      ...check.tests.map((test) =>
        observeText(test, test.subject === 'body' ? body : (headers.get(test.subject) ?? '')),
      ),
    ];
    const shown = [...reply.headers].map(([name, value]) => `${name}: ${name === 'set-cookie' ? '(withheld)' : value}`);
    return { observations, log: [...log, ...shown, '', body].join('\n'), excerpt: tailOf(body) };
  } catch (error) {
    if (error instanceof UserError) throw error;
    const cause = signal.aborted
      ? `No answer within ${timeoutMs / 1000} s`
      : explainFailure((error as Error).cause ?? error).result.reason;
    // Silence from this machine is the project's own doing; from elsewhere it may be the network's.
    if (!isLoopback(new URL(check.url))) throw new UserError(cause);
    return { observations: [failure(`status is ${check.status.label}`, cause)], log: log.join('\n') };
  }
}
