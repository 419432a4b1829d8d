import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { parse } from 'smol-toml';
import * as z from 'zod';
import { projectPath, realPath } from '../../../system/paths.ts';
import { type Dependency, isPlainName } from './dependency.ts';
import { folderIn, namesIn, readManifest } from './disk.ts';

const Crate = z.object({ name: z.string(), version: z.string(), source: z.string().optional() });
type Crate = z.infer<typeof Crate>;
type Place = Pick<Dependency, 'folder' | 'path'>;

const Lockfile = z.object({ package: z.array(Crate) });
/** In a workspace, `version` may be a table that points at the workspace's. */
const Manifest = z.object({ package: z.object({ name: z.string(), version: z.unknown().optional() }) });

const CRATES_IO =
  /^registry\+https:\/\/github\.com\/rust-lang\/crates\.io-index$|^sparse\+https:\/\/index\.crates\.io\//;

function readToml<T>(base: string, path: string, shape: z.ZodType<T>): T | undefined {
  try {
    return shape.parse(parse(readManifest(base, path) ?? ''));
  } catch {
    return undefined;
  }
}

function inVendor(root: string, vendor: string, { name, version }: Crate): Place | undefined {
  const folder = [`${name}-${version}`, name]
    .flatMap((entry) => folderIn(vendor, entry) ?? [])
    .find((each) => readToml(each, 'Cargo.toml', Manifest)?.package.version === version);
  return folder ? { folder, path: projectPath(root, folder) } : undefined;
}

function inRegistry(home: string, { name, version, source = '' }: Crate): Place | undefined {
  const registries = join(home, 'registry', 'src');
  const address = source.replace(/^\w+\+/, '');
  const host = CRATES_IO.test(source) ? 'index.crates.io' : URL.canParse(address) && new URL(address).hostname;
  // A mirror's folder bears the mirror's name, so the lockfile's registry is only the first choice.
  const isOwn = (registry: string): number => Number(registry.startsWith(`${host}-`));
  const folder = namesIn(registries)
    .sort((a, b) => isOwn(b) - isOwn(a))
    .map((registry) => folderIn(join(registries, registry), `${name}-${version}`))
    .find(Boolean);
  // Without the registry's folder, which differs between machines.
  return folder ? { folder, path: `CARGO_HOME/${name}-${version}` } : undefined;
}

/** A checkout is `git/checkouts/REPOSITORY-HASH/COMMIT`, and the crate is at its top or up to two folders down. */
function inCheckout(home: string, { name, source = '' }: Crate): Place | undefined {
  const commit = /#([0-9a-f]{40,64})$/.exec(source)?.[1]?.slice(0, 7);
  if (!commit) return undefined;
  const checkouts = join(home, 'git', 'checkouts');
  const below = (base: string): string[] => namesIn(base).flatMap((entry) => folderIn(base, entry) ?? []);
  const tops = below(checkouts).flatMap((repository) => folderIn(repository, commit) ?? []);
  const members = tops.flatMap(below);
  const folder = [...tops, ...members, ...members.flatMap(below)].find(
    (each) => readToml(each, 'Cargo.toml', Manifest)?.package.name === name,
  );
  return folder ? { folder, path: `CARGO_HOME/${name}-${commit}` } : undefined;
}

/** The crates that the Cargo.lock in the project's `folder` names: from its `vendor`, or else from Cargo's cache. */
export function listCrates(root: string, folder: string): Dependency[] {
  const { CARGO_HOME } = process.env;
  const home = realPath(CARGO_HOME && isAbsolute(CARGO_HOME) ? CARGO_HOME : join(homedir(), '.cargo'));
  const crates = readToml(root, join(folder, 'Cargo.lock'), Lockfile)?.package ?? [];
  return crates.flatMap((crate): Dependency | [] => {
    const { name, version, source } = crate;
    // One with no source is the project's own.
    if (!source || !isPlainName(name) || !isPlainName(version)) return [];
    const inCache = source.startsWith('git+') ? inCheckout : inRegistry;
    const place = inVendor(root, join(root, folder, 'vendor'), crate) ?? inCache(home, crate);
    const imports = name.includes('-') ? [name.replaceAll('-', '_')] : undefined;
    return place ? { ecosystem: 'cargo', name, version, imports, ...place } : [];
  });
}
