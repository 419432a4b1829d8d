import type { LookupAddress } from 'node:dns';
import type { ClientRequest, IncomingHttpHeaders, IncomingMessage, RequestOptions } from 'node:http';
import { isIP, type LookupFunction, type Socket } from 'node:net';
import { readBody } from './body.ts';
import { Deadline } from './deadline.ts';
import { bareHost } from './guard.ts';
import type { Lease } from './memory-budget.ts';
import { basicAuthorization } from './proxy.ts';

/** Straight to addresses that the guard has seen, or through the user's proxy. */
export type Route = { addresses: LookupAddress[] } | { proxy: URL };

export interface Exchange {
  url: URL;
  route: Route;
  headers: Record<string, string>;
  maxBytes?: number;
  lease: Lease;
  /** For the whole reply. The server may stay silent for half of it. */
  timeoutMs: number;
}

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

// An `import` would evaluate every lazy export, which from Node 22 on loads the whole of undici.
const http = process.getBuiltinModule('node:http');

const MAX_HEADER_BYTES = 128 * 1024;

/** Sends single GET requests over kept connections. It uses `node:http`, which starts far sooner than undici or `fetch`. */
export class Transport {
  private readonly plain = { request: http.request, agent: new http.Agent({ keepAlive: true }) };
  private secure: Promise<Transport['plain']> | undefined;

  /** Rejects with a system error, whose code is `SILENT` or `TOO_SLOW` for a time-out, or with `readBody`'s UserError. */
  async send(exchange: Exchange): Promise<Reply> {
    const open: { destroy(): unknown }[] = [];
    let giveUp: (code: string) => void = () => {};
    const timedOut = new Promise<never>((_, reject) => {
      giveUp = (code) => reject(Object.assign(new Error('timed out'), { code }));
    });
    const silence = setTimeout(giveUp, exchange.timeoutMs / 2, 'SILENT');
    const deadline = new Deadline(exchange.timeoutMs, () => giveUp('TOO_SLOW'));
    const raise: Lease['raise'] = (bytes) => deadline.excusing(exchange.lease.raise(bytes));
    const receive = async (): Promise<Reply> => {
      const request = await this.start(exchange, open);
      open.push(request);
      const reply = await new Promise<IncomingMessage>((resolve, reject) => {
        request.on('upgrade', (_reply, socket) => {
          socket.destroy();
          reject(new Error('the server switched to another protocol'));
        });
        request.on('response', resolve).on('error', reject).end();
      });
      clearTimeout(silence);
      return {
        status: reply.statusCode ?? 0,
        headers: reply.headers,
        body: await readBody(reply, exchange.maxBytes, raise),
      };
    };
    try {
      return await Promise.race([receive(), timedOut]);
    } catch (error) {
      for (const resource of open) resource.destroy();
      throw error;
    } finally {
      clearTimeout(silence);
      deadline.cancel();
    }
  }

  async close(): Promise<void> {
    this.plain.agent.destroy();
    (await this.secure)?.agent.destroy();
  }

  private async start({ url, route, headers }: Exchange, open: { destroy(): unknown }[]): Promise<ClientRequest> {
    const path = url.pathname + url.search;
    const options = { path, headers: { host: url.host, ...headers }, maxHeaderSize: MAX_HEADER_BYTES };
    if ('addresses' in route) return this.request(url, { ...options, lookup: answerWith(route.addresses) });
    const authorization = basicAuthorization(route.proxy);
    const proxyHeaders = authorization ? { 'proxy-authorization': authorization } : {};
    if (url.protocol === 'http:') {
      return this.request(route.proxy, {
        ...options,
        path: url.origin + path,
        headers: { ...options.headers, ...proxyHeaders },
      });
    }
    const target = `${url.hostname}:${url.port || 443}`;
    const { connect } = await import('node:tls');
    const tunnel = await this.request(route.proxy, {
      method: 'CONNECT',
      path: target,
      headers: { host: target, ...proxyHeaders },
    });
    open.push(tunnel);
    const socket = await tunnelSocket(tunnel);
    open.push(socket);
    const host = bareHost(url);
    return http.request({
      ...options,
      createConnection: () => connect({ socket, host, servername: serverName(host) }),
    });
  }

  private async request(server: URL, options: RequestOptions): Promise<ClientRequest> {
    const { request, agent } = server.protocol === 'https:' ? await this.loadSecure() : this.plain;
    const host = bareHost(server);
    const destination = { host, port: server.port, servername: serverName(host), agent };
    return request({ ...options, ...destination });
  }

  private loadSecure(): Promise<Transport['plain']> {
    this.secure ??= import('node:https').then(({ request, Agent }) => ({
      request,
      agent: new Agent({ keepAlive: true }),
    }));
    return this.secure;
  }
}

function serverName(host: string): string {
  return isIP(host) ? '' : host;
}

function answerWith(addresses: LookupAddress[]): LookupFunction {
  return (_hostname, { all }, done) => {
    const [first] = addresses;
    // A socket that fails at once would otherwise report it before the request listens.
    setImmediate(() => (all || !first ? done(null, addresses) : done(null, first.address, first.family)));
  };
}

function tunnelSocket(request: ClientRequest): Promise<Socket> {
  return new Promise((resolve, reject) => {
    request.on('error', reject).on('connect', ({ statusCode }, socket) => {
      if (statusCode === 200) return resolve(socket);
      socket.destroy();
      reject(new Error(`the proxy answered ${statusCode}`));
    });
    request.end();
  });
}
