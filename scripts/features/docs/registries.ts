import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import * as z from 'zod';
import type { HttpClient } from '../../sources/web/client.ts';

export type Registry = 'npm' | 'pypi' | 'crates';

interface Releases {
  latest: string;
  /** Each version, with the reason when it is deprecated or yanked. */
  versions: Map<string, string | undefined>;
}

export type PackageLookup = ({ kind: 'found' } & Releases) | { kind: 'missing' } | { kind: 'unknown'; reason: string };

const Npm = z.object({
  'dist-tags': z.object({ latest: z.string() }).optional(),
  versions: z.record(z.string(), z.object({ deprecated: z.unknown().optional() })).default({}),
});
const Pypi = z.object({
  info: z.object({ version: z.string() }),
  releases: z.record(z.string(), z.array(z.object({ yanked: z.boolean().optional() }))).default({}),
});
const Crate = z.object({ vers: z.string(), yanked: z.boolean().optional() });

/** Only the user's own settings count: a cloned repository's `.npmrc` could point anywhere. */
function usersNpmRegistry(name: string): string | undefined {
  const { npm_config_registry, NPM_CONFIG_REGISTRY, npm_execpath } = process.env;
  let lines: string[] = [];
  try {
    lines = readFileSync(join(homedir(), '.npmrc'), 'utf8').split('\n');
  } catch {
    // Most users have no such file.
  }
  const setting = (key: string): string | undefined =>
    lines
      .find((line) => line.split('=')[0]?.trim() === key)
      ?.replace(/^[^=]*=|["']/g, '')
      .trim();
  // Under `npx` and `npm run`, the lower-case variable may come from the repository's file.
  const inherited = npm_execpath ? undefined : npm_config_registry;
  return setting(`${name.split('/')[0]}:registry`) ?? NPM_CONFIG_REGISTRY ?? inherited ?? setting('registry');
}

function cratePath(name: string): string {
  if (name.length > 3) return `${name.slice(0, 2)}/${name.slice(2, 4)}/${name}`;
  return name.length === 3 ? `3/${name[0]}/${name}` : `${name.length}/${name}`;
}

const SERVICES: Record<Registry, { base: string; path(name: string): string; read(body: string): Releases }> = {
  npm: {
    base: 'https://registry.npmjs.org',
    path: (name) => name.replace('/', '%2f'),
    read(body) {
      const data = Npm.parse(JSON.parse(body));
      const versions = Object.entries(data.versions).map(
        ([version, { deprecated }]) => [version, deprecated ? `deprecated: ${deprecated}` : undefined] as const,
      );
      return { latest: data['dist-tags']?.latest ?? '', versions: new Map(versions) };
    },
  },
  pypi: {
    base: 'https://pypi.org',
    path: (name) => `pypi/${name.toLowerCase().replace(/[-_.]+/g, '-')}/json`,
    read(body) {
      const { info, releases } = Pypi.parse(JSON.parse(body));
      const versions = Object.entries(releases).map(
        ([version, files]) => [version, files[0]?.yanked ? 'yanked' : undefined] as const,
      );
      return { latest: info.version, versions: new Map([[info.version, undefined], ...versions]) };
    },
  },
  crates: {
    base: 'https://index.crates.io',
    path: (name) => cratePath(name.toLowerCase()),
    read(body) {
      const all = body
        .trim()
        .split('\n')
        .map((line) => Crate.parse(JSON.parse(line)));
      const stable = all.filter(({ vers, yanked }) => !yanked && !vers.includes('-')).map(({ vers }) => vers);
      const latest =
        stable.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).at(-1) ?? all.at(-1)?.vers ?? '';
      return { latest, versions: new Map(all.map(({ vers, yanked }) => [vers, yanked ? 'yanked' : undefined])) };
    },
  },
};

async function request(http: HttpClient, registry: Registry, name: string): Promise<PackageLookup> {
  const service = SERVICES[registry];
  const own =
    process.env[`CORROBORATE_${registry.toUpperCase()}_URL`] ??
    (registry === 'npm' ? usersNpmRegistry(name) : undefined);
  if (own === 'off') return { kind: 'unknown', reason: 'The registry is turned off.' };
  if (own !== undefined && !URL.canParse(own))
    return { kind: 'unknown', reason: "The registry's setting is not an address." };
  const url = `${(own ?? service.base).replace(/\/$/, '')}/${service.path(name)}`;
  const headers = { accept: 'application/vnd.npm.install-v1+json, application/json;q=0.9, */*;q=0.8' };
  const reply = await http.get(url, { headers, trusted: own !== undefined, maxBytes: 50_000_000 });
  if (reply.kind === 'failed') return { kind: 'unknown', reason: reply.reason };
  if (reply.status === 404) return { kind: 'missing' };
  if (reply.status !== 200) return { kind: 'unknown', reason: `The registry answered with status ${reply.status}.` };
  try {
    const releases = service.read(new TextDecoder().decode(reply.body));
    return releases.versions.size > 0 ? { kind: 'found', ...releases } : { kind: 'missing' };
  } catch {
    return { kind: 'unknown', reason: "The registry's answer could not be read." };
  }
}

/** crates.io takes `-` and `_` for one another, and its index holds only the published spelling. */
export async function lookUpPackage(http: HttpClient, registry: Registry, name: string): Promise<PackageLookup> {
  const lookup = await request(http, registry, name);
  const other = name.replace(/[-_]/g, (joint) => (joint === '-' ? '_' : '-'));
  return lookup.kind === 'missing' && registry === 'crates' && other !== name ? request(http, registry, other) : lookup;
}
