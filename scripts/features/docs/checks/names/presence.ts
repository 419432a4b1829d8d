import { posix } from 'node:path';
import { languageOf } from '../../code/languages/index.ts';
import { isProse, type Repository } from '../../code/repository.ts';
import { escapeForPattern, findInCode, type Hit, isProduct, locate } from '../../code/search.ts';
import { partsOf } from '../../likeness.ts';
import { perRepository } from '../project.ts';

/** `quoted`: only in a string of its own, which may be all that makes it. `lingering`: only in comments and messages. */
export type Presence = 'present' | 'quoted' | 'lingering' | 'absent';

const DEFINES_BY_NAME =
  /\b(?:define\w*|setattr|decorate\w*|register\w*|delegate\w*|method)\((?:[\w.]+, )?['"]$|\[['"]$/;
const NAMELESS_EXPORT =
  /(?:export default|module\.exports =) (?:async )?(?:function\*? ?\(|class (?:\{|extends)|\(|\w+\()/;

const modulesByName = perRepository(({ files }) => {
  const modules = new Map<string, string[]>();
  for (const file of files) {
    const { name, dir } = posix.parse(file);
    const key = /^(?:index|__init__|mod)$/.test(name) ? posix.basename(dir) : name;
    modules.set(key, [...(modules.get(key) ?? []).slice(0, 20), file]);
  }
  return modules;
});

/** A file gives its name to itself as a module, and to a function or a class that it exports without one. */
function isModuleName(name: string, isCall: boolean, repository: Repository): boolean {
  if (!isCall && /^[a-z_]/.test(name) && repository.byName.has(name)) return true;
  return (modulesByName(repository).get(name) ?? []).some((file) => {
    if (!languageOf(file)) return !isCall && !isProse(file);
    return (!isCall && /^[a-z_]/.test(name)) || NAMELESS_EXPORT.test(repository.read(file) ?? '');
  });
}

/** A setting that the code spells another way: `poolSize` for `setPoolSize` or `pool_size`. */
function isRespelled(name: string, { words }: Repository): boolean {
  const capitalised = name.charAt(0).toUpperCase() + name.slice(1);
  const snake = partsOf(name).join('_');
  const hasSerde = words.has('rename_all') && snake !== name && words.has(snake);
  return (
    /^[a-z]/.test(name) &&
    ([`set${capitalised}`, `set_${name}`, `_set_${name}`].some((word) => words.has(word)) || hasSerde)
  );
}

/** A tool or a command that the code lists as `list-files` and offers as `list_files`. */
async function isHyphenated(name: string, repository: Repository): Promise<boolean> {
  if (!/^[a-z]+(?:_[a-z\d]+)+$/.test(name)) return false;
  const within = (file: string): boolean => isProduct(file) && languageOf(file) !== undefined;
  return (await findInCode(name.replaceAll('_', '-'), repository, { within })) !== undefined;
}

/** The code puts such names together, as in `'is_' + state`, `f"to_{name}"` or `code + 'Error'`. */
function isAssembled(name: string, { words, read }: Repository): boolean {
  const [prefix, suffix] = [/^[a-z]+_/.exec(name)?.[0] ?? '', /(?<=[a-z])(?:Error|Exception)$/.exec(name)?.[0] ?? ''];
  const joins = (word: string, pattern: string): boolean =>
    (words.get(word) ?? []).some((file) => isProduct(file) && new RegExp(pattern).test(read(file) ?? ''));
  return (
    joins(prefix, `['"\`]${prefix}(?:['"] ?\\+|%s|\\$?\\{)`) || joins(suffix, `(?:\\+ ?['"]|\\}|%s)${suffix}['"\`]`)
  );
}

/** The key of a table spells it out as a call: `'area(r)': (r) => …`. */
function isKeyedSignature(name: string, { words, read }: Repository): boolean {
  const key = new RegExp(String.raw`['"][\w ]*\b${escapeForPattern(name)}\b[\w ]*\([\w, ]*\)['"]:`);
  return (words.get(name) ?? []).some((file) => isProduct(file) && key.test(read(file) ?? ''));
}

/** The string is one of a list, or an argument, from which its file makes members as it runs. */
function makesMember({ file, start }: Hit, repository: Repository): boolean {
  const text = repository.read(file) ?? '';
  const before = text.slice(Math.max(0, start - 600), start);
  if (DEFINES_BY_NAME.test(before)) return true;
  const isListed = /[[(]\s*(?:['"]\w+['"],\s*)*['"][\w ]*$/.test(before) && !/\w\(['"]$/.test(before);
  return (isListed || /\w=['"]$/.test(before)) && Boolean(languageOf(file)?.makesMembers?.test(text));
}

/** A function needs more than a string that spells its name. */
export async function presenceOf(name: string, isCall: boolean, repository: Repository): Promise<Presence> {
  const hit = await locate(name, repository, { atLeast: 'code' });
  if (hit?.standing === 'code' || isModuleName(name, isCall, repository)) return 'present';
  if (!isCall && (isRespelled(name, repository) || (await isHyphenated(name, repository)))) return 'quoted';
  if (isAssembled(name, repository)) return 'quoted';
  if (!hit) return 'absent';
  if (hit.standing === 'string' && (!isCall || makesMember(hit, repository))) return 'quoted';
  if (isKeyedSignature(name, repository)) return 'quoted';
  return isProduct(hit.file) ? 'lingering' : 'absent';
}
