import { readFileSync, statSync } from 'node:fs';
import { confine } from '../../system/paths.ts';
import { baseName } from './paths.ts';
import type { Repository } from './repository.ts';

const MAX_FILE_BYTES = 100_000_000;
const MAX_FILES = 200;
const TOML_NAME = /^name = "([^"]+)"/;

/** Each pattern finds a package's name in one line. */
const LOCKFILES: Record<string, RegExp> = {
  'package-lock.json': /"(?:[^"]*node_modules\/)?((?:@[^"/]+\/)?[^"/]+)": ?\{/,
  'yarn.lock': /^"?((?:@[^@/]+\/)?[^@\s"#]+)@/,
  'pnpm-lock.yaml': /^ {2}['"]?\/?((?:@[^@/]+\/)?[^@/\s'":]+)[@/]\d|^ {6}'?([^\s':]+)'?:$/,
  'bun.lock': /^ +"([^"]+)": \[/,
  'Cargo.lock': TOML_NAME,
  'poetry.lock': TOML_NAME,
  'uv.lock': TOML_NAME,
  'go.sum': /^(\S+) v\d/,
  'go.mod': /^(?:require)?\s+(\S+) v\d/,
  'Gemfile.lock': /^ {4}(\S+) \(/,
};
const MANIFEST =
  /^(?:package\.json|Cargo\.toml|pyproject\.toml|requirements[\w.-]*\.txt|Gemfile|pom\.xml|build\.gradle(?:\.kts)?|composer\.json|.*\.csproj)$/;

function namesIn(text: string, pattern: RegExp): string[] {
  // A lockfile in JSON may be on one line.
  const lines = text.split(/\r?\n|(?<=\{)(?=")|(?<=,)(?=")/);
  return lines.flatMap((line) => pattern.exec(line.slice(0, 500))?.slice(1).find(Boolean) ?? []);
}

export function readPackageLists(root: string, files: string[]): Repository['packages'] {
  const isList = (file: string): boolean => Object.hasOwn(LOCKFILES, baseName(file)) || MANIFEST.test(baseName(file));
  // A lockfile at the root counts even if git ignores it.
  const candidates = new Set([...Object.keys(LOCKFILES), ...files.filter(isList).slice(0, MAX_FILES)]);
  const lists = [...candidates].flatMap((file) => {
    const path = confine(root, file);
    const stats = path ? statSync(path, { throwIfNoEntry: false }) : undefined;
    if (!path || !stats?.isFile() || stats.size > MAX_FILE_BYTES) return [];
    const [text, pattern] = [readFileSync(path, 'utf8'), LOCKFILES[baseName(file)]];
    return { file, locked: pattern !== undefined, names: pattern ? namesIn(text, pattern) : text.split(/[^\w@/.-]+/) };
  });
  const folderOf = (file: string): string => file.slice(0, -baseName(file).length);
  const locked = new Set(lists.flatMap(({ file, locked }) => (locked ? folderOf(file) : [])));
  return lists.filter(
    (list) => list.locked || !locked.has(folderOf(list.file)) || /\.(?:txt|xml|csproj)$|gradle/.test(list.file),
  );
}
