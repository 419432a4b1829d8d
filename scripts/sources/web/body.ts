import type { IncomingMessage } from 'node:http';
import { promisify } from 'node:util';
import { codeOf, UserError } from '../../schema/errors.ts';
import { MAX_DOCUMENT_BYTES, MAX_TEXT_BYTES, MEGABYTE } from '../formats/content.ts';
import { type Lease, SMALL_REPLY_BYTES } from './memory-budget.ts';

/** An error page or a redirect is judged by its status, so an endless one is cut rather than refused. */
const MAX_ERROR_BYTES = 256 * 1024;
const MAX_CODINGS = 2;

/** The decompressed body. Throws a UserError when it is too large or not worth fetching. */
export async function readBody(
  reply: IncomingMessage,
  maxBytes: number | undefined,
  raise: Lease['raise'],
): Promise<Buffer> {
  const codings = (reply.headers['content-encoding'] ?? '').toLowerCase().match(/gzip|deflate|br|zstd/g) ?? [];
  if ((reply.statusCode ?? 0) >= 300) {
    return collect(reply, MAX_ERROR_BYTES)
      .then((body) => decompress(body, codings, MAX_ERROR_BYTES))
      .catch(() => Buffer.alloc(0));
  }
  const limit = maxBytes ?? limitFor(reply.headers['content-type']?.toLowerCase() ?? '');
  const declared = Number(reply.headers['content-length']);
  if (declared > limit) throw tooLarge(limit);
  const reserveMemory = (): Promise<void> => raise((codings.length === 0 && declared) || limit);
  const packed = await collect(reply, limit, reserveMemory);
  // How far a reply unpacks shows only by unpacking it.
  return decompress(packed, codings, Math.min(limit, SMALL_REPLY_BYTES)).catch(async () => {
    await reserveMemory();
    return decompress(packed, codings, limit);
  });
}

function limitFor(contentType: string): number {
  if (/^(?:image\/(?!svg)|audio\/|video\/|font\/)/.test(contentType)) {
    throw new UserError(`The address leads to ${contentType.split('/')[0]} data, which has no text`);
  }
  return /^text\/|html|json/.test(contentType) ? MAX_TEXT_BYTES : MAX_DOCUMENT_BYTES;
}

function collect(reply: IncomingMessage, limit: number, reserveMemory?: () => Promise<void>): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    reply.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > limit) reply.destroy(tooLarge(limit));
      else chunks.push(chunk);
      if (reserveMemory && size > SMALL_REPLY_BYTES && size - chunk.length <= SMALL_REPLY_BYTES) {
        reply.pause();
        reserveMemory().then(() => reply.resume());
      }
    });
    reply.on('end', () =>
      size > limit
        ? reject(tooLarge(limit))
        : resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)),
    );
    reply.on('error', reject);
  });
}

async function decompress(packed: Buffer, codings: string[], limit: number): Promise<Buffer> {
  if (codings.length === 0 || packed.length === 0) return packed;
  if (codings.length > MAX_CODINGS || codings.includes('zstd')) {
    throw new UserError('The reply is compressed in a way that was not asked for');
  }
  const zlib = await import('node:zlib');
  let body = packed;
  try {
    for (const coding of codings.toReversed()) {
      // Some servers leave the zlib header off `deflate`.
      const isRaw = coding === 'deflate' && ((body[0] ?? 0) & 0x0f) !== 8;
      const unpack = coding === 'br' ? zlib.brotliDecompress : isRaw ? zlib.inflateRaw : zlib.unzip;
      body = await promisify<Buffer, { maxOutputLength: number }, Buffer>(unpack)(body, { maxOutputLength: limit });
    }
  } catch (error) {
    throw codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? tooLarge(limit) : new UserError('The compressed reply is damaged');
  }
  return body;
}

function tooLarge(limit: number): UserError {
  return new UserError(
    `The reply is larger than ${limit >= MEGABYTE ? `${Math.round(limit / MEGABYTE)} MB` : `${limit} bytes`}`,
  );
}
