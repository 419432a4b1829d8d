// All of this machine that an experiment may read: the system's programs, and the user's compilers and package caches.
import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, isAbsolute, join } from 'node:path';
import { isInside, realPath } from '../../system/paths.ts';
import { findProgram } from '../../system/program.ts';
import { type Access, combine } from './access.ts';

const words = (text: string): string[] => text.split(/\s+/);
const under = (folder: string, names: string): string[] => words(names).map((name) => join(folder, name));

const LIBRARIES = 'bin sbin lib lib32 lib64 libexec include share';
const SETTINGS = `alternatives ld.so.cache ld.so.conf ld.so.conf.d passwd group hosts nsswitch.conf
  protocols services mime.types fonts ssl/certs ssl/cert.pem ssl/openssl.cnf`;

const SYSTEM = [
  ...['/', '/usr', '/usr/local'].flatMap((prefix) => under(prefix, LIBRARIES)),
  ...['/usr/local', '/opt/homebrew', '/home/linuxbrew/.linuxbrew'].flatMap((brew) => under(brew, 'bin lib opt Cellar')),
  ...under('/etc', SETTINGS),
  ...words('/nix/store /sys/devices/system/cpu'),
];
const MACOS =
  words(`/dev /System/Library /System/Cryptexes /System/Volumes/Preboot /Library/Developer /Library/Frameworks
  /Library/Apple /Library/Java /Applications/Xcode.app /private/var/db/timezone /private/var/db/dyld /private/var/select`);

const PROGRAMS = words('node npm npx pnpm yarn bun bunx deno python3 python pytest uv go cargo rustc ruby java php');

/** The folders of an installation that hold no settings. Go's has the last five. */
const INSTALLATION = 'bin lib lib64 libexec include pkg src api VERSION go.env';

/** Each version manager's variable, its usual folder, and what its shims need there. */
const MANAGERS = [
  ['PYENV_ROOT', '.pyenv', 'bin libexec shims versions version plugins pyenv.d'],
  ['RBENV_ROOT', '.rbenv', 'bin libexec shims versions version rbenv.d'],
  ['RUSTUP_HOME', '.rustup', 'toolchains settings.toml'],
  ['VOLTA_HOME', '.volta', 'bin tools'],
  ['ASDF_DATA_DIR', '.asdf', 'bin lib shims installs plugins'],
  ['MISE_DATA_DIR', '.local/share/mise', 'shims installs'],
  ['COREPACK_HOME', '.cache/node/corepack', '.'],
] as const;

function folderFrom(variable: string, usual: string): string {
  const given = process.env[variable];
  return realPath(given && isAbsolute(given) ? given : join(homedir(), usual));
}

/** A program's real file, with the installation that it is part of. A folder that holds all sorts of things is none. */
export function installationOf(program: string): string[] {
  const prefix = dirname(dirname(program));
  const isPackage = existsSync(join(prefix, 'package.json')) && prefix.includes('/node_modules/');
  if (isPackage) return [prefix];
  const isShared = isInside(prefix, realPath(homedir())) || /^(?:\.?local|usr)$/.test(basename(prefix));
  if (isShared || basename(dirname(program)) !== 'bin') return [program];
  return under(prefix, existsSync(join(prefix, 'go.env')) ? INSTALLATION : 'bin lib lib64 libexec include');
}

/** A link such as ~/.local/bin/pnpm lies in a closed folder, so it is made again in `links`. */
function programs(root: string, links: string): Access {
  const found = PROGRAMS.flatMap((name) => findProgram(name) ?? [])
    .map((program) => join(realPath(dirname(program)), basename(program)))
    .filter((program) => !isInside(root, program) && !isInside(root, realPath(program)));
  mkdirSync(links);
  for (const program of found)
    if (realPath(program) !== program) symlinkSync(realPath(program), join(links, basename(program)));
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  return {
    read: [process.execPath, ...found].flatMap((program) => installationOf(realPath(program))),
    path: [links, ...folders, dirname(process.execPath), '/usr/bin', '/bin']
      .map(realPath)
      .filter((folder) => !isInside(root, folder)),
  };
}

function managers(): Access[] {
  return MANAGERS.flatMap(([variable, usual, parts]) => {
    const folder = folderFrom(variable, usual);
    return existsSync(folder) ? { read: under(folder, parts), env: { [variable]: folder } } : [];
  });
}

/** `pip install --user`. */
function userPackages(): Access {
  const base = folderFrom('PYTHONUSERBASE', '.local');
  const versions = existsSync(join(base, 'lib')) ? readdirSync(join(base, 'lib')) : [];
  const read = versions.filter((name) => name.startsWith('python')).map((name) => join(base, 'lib', name));
  return read.length > 0 ? { read, env: { PYTHONUSERBASE: base } } : {};
}

function goModules(): Access {
  const [workspace] = (process.env.GOPATH ?? '').split(delimiter);
  const cache = realPath(process.env.GOMODCACHE || join(workspace || join(homedir(), 'go'), 'pkg', 'mod'));
  // `cache/vcs` holds clones, whose addresses can hold tokens.
  return { read: [cache], deny: [join(cache, 'cache', 'vcs')], env: { GOMODCACHE: cache } };
}

/** Cargo locks a file in its home, and keeps its tokens there, so it gets a new one with only the packages. */
function cargoPackages(home: string): Access {
  const [real, own] = [folderFrom('CARGO_HOME', '.cargo'), join(home, '.cargo')];
  const parts = ['registry', 'git'].filter((name) => existsSync(join(real, name)));
  mkdirSync(own);
  for (const name of parts) symlinkSync(join(real, name), join(own, name));
  return { read: parts.map((name) => join(real, name)) };
}

/** `home` is the experiment's own. Package caches are open only to a project in their language. */
export function toolchain(root: string, home: string, manifests: Set<string>): Access {
  const system = process.platform === 'darwin' ? [...SYSTEM, ...MACOS] : SYSTEM;
  return combine([
    { read: system },
    programs(root, join(home, 'bin')),
    ...managers(),
    userPackages(),
    manifests.has('go.mod') ? goModules() : {},
    manifests.has('Cargo.toml') ? cargoPackages(home) : {},
  ]);
}
