import { homedir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { projectPath, realPath } from '../../../system/paths.ts';
import { type Dependency, isPlainName } from './dependency.ts';
import { folderIn, readManifest } from './disk.ts';

interface Module {
  name: string;
  version: string;
}

const isModule = ({ name, version }: Module): boolean =>
  name.split('/').every(isPlainName) && isPlainName(version) && /^v\d/.test(version);

function configFolder(): string {
  if (process.platform === 'win32') return process.env.APPDATA ?? homedir();
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

/** From the environment, or else from the file that `go env -w` writes. */
function goSetting(name: string): string | undefined {
  const written = readManifest(realPath(configFolder()), 'go/env')?.split(/\r?\n/);
  return process.env[name] || written?.find((line) => line.startsWith(`${name}=`))?.slice(name.length + 1);
}

function moduleCache(): string | undefined {
  const workspace = goSetting('GOPATH')?.split(delimiter)[0] || join(homedir(), 'go');
  const cache = goSetting('GOMODCACHE') || join(workspace, 'pkg', 'mod');
  return isAbsolute(cache) ? realPath(cache) : undefined;
}

/** The words of each `verb` directive, whether it stands alone or in a block. */
function directives(text: string, verb: string): string[][] {
  const found: string[][] = [];
  let block: string | undefined;
  for (const line of text.split('\n')) {
    const words = line.split('//')[0]?.match(/[()]|[^\s"`()]+/g) ?? [];
    if (words[0] === ')') block = undefined;
    else if (words.at(-1) === '(') block = words[0];
    else if ((block ?? words.shift()) === verb && words.length > 0) found.push(words);
  }
  return found;
}

/** What is built in a module's place. A replacement by a folder has no version, and so is not in the cache. */
function replaced(module: Module, replacements: string[][]): Module {
  const own = replacements.filter(([name]) => name === module.name);
  const words = own.find((each) => each[1] === module.version) ?? own.find((each) => each[1] === '=>');
  const [name = '', version = ''] = words?.slice(words.indexOf('=>') + 1) ?? [];
  return words ? { name, version } : module;
}

/** Before Go 1.17, only go.sum names the indirect modules. It is sorted, so a module's last version is its highest. */
function requiredBy(manifest: string, sums: string): Module[] {
  const isComplete = Number(directives(manifest, 'go')[0]?.[0]?.split('.')[1]) >= 17;
  const summed = isComplete ? [] : sums.split('\n').map((line) => line.split(' '));
  const entries = [...summed.filter(([, version]) => !version?.includes('/')), ...directives(manifest, 'require')];
  const versions = new Map(entries.map(([name = '', version = '']) => [name, version]));
  return [...versions].map(([name, version]) => ({ name, version })).filter(isModule);
}

/** The cache writes `!b` for `B`, since some file systems ignore case. */
const escaped = (text: string): string => text.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);

/** The modules that the go.mod in the project's `folder` requires: from its `vendor`, or else from the module cache. */
export function listGoModules(root: string, folder: string): Dependency[] {
  const read = (file: string): string => readManifest(root, join(folder, file)) ?? '';
  const manifest = read('go.mod');
  const replacements = directives(manifest, 'replace');
  const vendored = directives(read('vendor/modules.txt'), '#');
  const vendor = join(root, folder, 'vendor');
  const cache = moduleCache();
  return requiredBy(manifest, read('go.sum')).flatMap((required): Dependency | [] => {
    const module = replaced(required, replacements);
    const about = { ecosystem: 'go', name: required.name } as const;
    const copied = vendored.find(([name]) => name === required.name)?.at(-1);
    const copy = copied && folderIn(vendor, required.name);
    if (copy)
      return {
        ...about,
        version: isPlainName(copied) ? copied : undefined,
        folder: copy,
        path: projectPath(root, copy),
      };
    const entry = escaped(`${module.name}@${module.version}`);
    const cached = cache && isModule(module) && folderIn(cache, entry);
    return cached ? { ...about, version: module.version, folder: cached, path: `GOMODCACHE/${entry}` } : [];
  });
}
