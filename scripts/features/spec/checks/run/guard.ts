import { lookup } from 'node:dns/promises';
import { bareHost, leadsToPrivate } from '../../../../sources/web/guard.ts';
import type { Surroundings } from './result.ts';

export function isLoopback(url: URL): boolean {
  return /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|0\.0\.0\.0|::1)$/.test(bareHost(url));
}

/** Why the address may not be asked, if so. Checks are mostly about a server on this machine, so that needs no flag. */
export async function refusalOf(
  url: URL,
  { offline, allowPrivate }: Pick<Surroundings, 'offline' | 'allowPrivate'>,
): Promise<string | undefined> {
  if (offline) return '--offline allows no request';
  if (allowPrivate || isLoopback(url)) return undefined;
  const isPrivate = await leadsToPrivate(url, (host) => lookup(host, { all: true }));
  return isPrivate ? `${url.host} is on a private network. Add --allow-private to reach it` : undefined;
}
