import { UserError } from '../../../../schema/errors.ts';
import { oneLine } from '../../../../schema/text.ts';
import type { HttpCheck, TextTest } from '../check.ts';
import { codesOf, expected, takeCodes, takeExpect, testsOn } from './expectations.ts';
import { dataOf, type Fields, isMapping } from './fields.ts';
import { takeAllTests } from './simple.ts';

/** A whole address, from one that may lack its scheme or be relative to `base`. */
export function addressOf(written: string, base: string | undefined): string {
  const text = written.trim().replace(/^(?=(?:localhost|[\w.-]+(?=:\d)|127\.[\d.]+)(?:[:/]|$))/, 'http://');
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  if (url && /^https?:$/.test(url.protocol)) return url.href;
  throw new UserError(`"${oneLine(written, 80)}" is not an http or https address. Write it whole, or set "base_url"`);
}

function takeRequest(fields: Fields, method: string): Pick<HttpCheck, 'headers' | 'body'> {
  const given = Object.entries(fields.table('headers', 'request_headers'));
  const headers = Object.fromEntries(given.map(([name, value]) => [name.toLowerCase(), value]));
  try {
    new Headers(headers);
  } catch {
    throw new UserError('A name or value in "headers" cannot be sent. Remove its spaces, line breaks or accents');
  }
  // These methods send no body, so there the same keys describe the reply.
  const body = method === 'GET' || method === 'HEAD' ? undefined : fields.take('body', 'json', 'data', 'payload');
  if (body === undefined || typeof body === 'string') return { headers, body };
  return { headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(body) };
}

function takeHeaderTests(fields: Fields): TextTest[] {
  const headers = fields.take(...expected('headers', 'response_headers')) ?? {};
  if (!isMapping(headers)) throw new UserError('Write "headers" as keys and values');
  const type = fields.take(...expected('content_type'));
  return [...Object.entries(headers), ['content-type', type] as const].flatMap(([name, said]) =>
    testsOn(`header ${name.toLowerCase()}`, said),
  );
}

export function readHttp(fields: Fields, base: string | undefined): HttpCheck {
  const written = fields.need('url', 'address', 'endpoint', 'path');
  const [, verb, address = written] = /^([A-Z]+) +(\S+)$/.exec(written) ?? [];
  const method = (fields.text('method') ?? verb ?? 'GET').toUpperCase();
  if (!/^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/.test(method))
    throw new UserError(
      `"${oneLine(method, 20)}" is not an HTTP method. Use GET, POST, PUT, PATCH, DELETE, HEAD or OPTIONS`,
    );
  const request = takeRequest(fields, method);
  const follow = fields.flag('follow_redirects', 'follow');

  const all = [fields, ...takeExpect(fields, (text) => (/^[1-5][\dx]{2}$/.test(text) ? 'status' : 'contains'))];
  const status = takeCodes(all, 'status', 'status_code', 'code') ?? codesOf(['2xx']);
  const [json, ...more] = all
    .map((part) => dataOf(part.take(...expected('json'))))
    .filter((data) => data !== undefined);
  if (more.length > 0) throw new UserError('"json" is expected twice. Keep one');
  const tests = [...all.flatMap(takeHeaderTests), ...takeAllTests(all, { body: 'body', response: 'body', '': 'body' })];
  for (const part of all) part.finish('url, method, headers, body, timeout, status, json, or a test of the body');
  const wantsRedirect = status.values.some((code) => code >= 300 && code < 400);
  return {
    type: 'http',
    url: addressOf(address, base),
    method,
    ...request,
    follow: follow ?? !wantsRedirect,
    status,
    json,
    tests,
  };
}
