// Rebuilds a virtual environment beside or inside the copy, with its packages as links.
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isInside, realPath } from '../../system/paths.ts';
import type { Access } from './access.ts';
import { type Copy, counterpart, statsOf } from './copy.ts';
import { installationOf } from './toolchain.ts';

const INTERPRETER = /^(?:python|pypy)[\d.]*t?$/;
/** The files by which an editable install names the project's folder. */
const EDITABLE = /\.(?:pth|egg-link)$|^_+editable.*\.py$/;
const MAX_SCRIPT_BYTES = 100_000;

type Relocate = (text: string) => string;

const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() ?? false;
const namesIn = (folder: string): string[] => (isFolder(folder) ? readdirSync(folder) : []);

/** The environments directly in `folders`, after the active one. */
export function findEnvironments(folders: string[]): string[] {
  const { VIRTUAL_ENV } = process.env;
  const inProject = folders.flatMap((folder) => namesIn(folder).map((name) => join(folder, name)));
  const candidates = new Set([...(VIRTUAL_ENV ? [realPath(VIRTUAL_ENV)] : []), ...inProject]);
  return [...candidates].filter((path) => isFolder(path) && statsOf(join(path, 'pyvenv.cfg'))?.isFile());
}

function linkSitePackages(from: string, to: string, relocate: Relocate): void {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, place] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isFile() && EDITABLE.test(entry.name)) writeFileSync(place, relocate(readFileSync(source, 'utf8')));
    else if (entry.name !== '__pycache__') symlinkSync(source, place);
  }
}

/** Gives the paths outside the copy that the programs need. */
function linkPrograms({ root }: Copy, from: string, to: string, relocate: Relocate): string[] {
  mkdirSync(to, { recursive: true });
  // The real one often exports a developer's keys, and PATH already does its work.
  writeFileSync(join(to, 'activate'), '');
  return namesIn(from).flatMap((name) => {
    const [source, place] = [join(from, name), join(to, name)];
    const stats = statsOf(source);
    if (stats?.isSymbolicLink()) {
      const real = realPath(source);
      if (!INTERPRETER.test(basename(real)) || isInside(root, real)) return [];
      symlinkSync(real, place);
      return installationOf(real);
    }
    if (!stats?.isFile() || !(stats.mode & 0o100) || /activate/i.test(name)) return [];
    const bytes = stats.size <= MAX_SCRIPT_BYTES || INTERPRETER.test(name) ? readFileSync(source) : undefined;
    if (bytes) writeFileSync(place, bytes.includes(0) ? bytes : relocate(bytes.toString()), { mode: 0o755 });
    else symlinkSync(source, place);
    return bytes ? [] : [source];
  });
}

function rebuild(copy: Copy, from: string): Access {
  const to = isInside(copy.root, from) ? counterpart(copy, from) : join(dirname(copy.folder), 'venv');
  if (statsOf(to) || realPath(dirname(to)) !== dirname(to)) return {};
  const relocate: Relocate = (text) =>
    text
      .split(from)
      .map((part) => part.split(copy.root).join(copy.folder))
      .join(to);
  const programs = linkPrograms(copy, join(from, 'bin'), join(to, 'bin'), relocate);
  // `home` may be a link, which the sandbox does not show.
  const settings = readFileSync(join(from, 'pyvenv.cfg'), 'utf8');
  const base = dirname(realPath(join(from, 'bin', 'python')));
  const isLinked = !isInside(from, base);
  writeFileSync(join(to, 'pyvenv.cfg'), isLinked ? settings.replace(/^home *=.*/m, () => `home = ${base}`) : settings);

  const sites = namesIn(join(from, 'lib'))
    .map((version) => join('lib', version, 'site-packages'))
    .filter((site) => isFolder(join(from, site)) && realPath(join(from, site)) === join(from, site));
  for (const site of sites) linkSitePackages(join(from, site), join(to, site), relocate);
  if (statsOf(join(from, 'lib64'))) symlinkSync('lib', join(to, 'lib64'));
  const read = [...programs, ...sites.map((site) => join(from, site))];
  return { read, path: [join(to, 'bin')], env: { VIRTUAL_ENV: to } };
}

/** The first environment is the active one. */
export function linkEnvironments(copy: Copy, environments: string[]): Access[] {
  return environments
    .map((from) => rebuild(copy, from))
    .map((access, at) => (at === 0 ? access : { read: access.read }));
}
