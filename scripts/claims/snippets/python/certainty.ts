// A name that a module or a class does not define may still be put there by other code, and a stub may lag behind.
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { matchesCode, patternFor } from '../search.ts';
import type { Missing } from '../use.ts';
import { lineageOf, methodsOf } from './classes.ts';
import { COMPILED } from './environment.ts';
import { isDecorated } from './tree.ts';
import type { Module, Receiver, Resolver } from './values.ts';

const QUOTED = /["']NAME["']/;
const DEFINED = [/\b(?:def|class|as) NAME/, /^\s*(?:self\.)?NAME\s*[:=]/];
const PARAMETER = /(?:^|[(,])\s*NAME\s*[:=,)]/;
export const ADDED = [
  /(?<!\bself)\.NAME\s*=(?!=)/,
  /\b(?:setattr|hasattr|getattr)\([^()]*["']NAME["']/,
  /\bglobal [\w, ]*NAME/,
];

/** What is missing, and from where. */
export interface Lack extends Pick<Missing, 'name' | 'what'> {
  /** The modules that were searched, the main one first. */
  modules: Module[];
  /** The instances that may be of a subclass. */
  receivers: Receiver[];
}

/** The files of the top-level package that a module is part of. */
export function packageFiles({ files }: Module, kind: RegExp, { search }: Resolver): string[] {
  if (!files) return [];
  const [top = '', ...rest] = files.name.split('.');
  if (files.folder || rest.length > 0) return search.list(join(files.base, top), kind);
  const beside = files.isCompiled
    ? search
        .list(files.base, kind)
        .filter((file) => dirname(file) === files.base && basename(file).startsWith(`${top}.`))
    : [];
  return [...beside, ...[files.source, files.stub].flatMap((file) => (file && kind.test(file) ? file : []))];
}

function isInBinary(file: string, name: string): boolean {
  try {
    return readFileSync(file).includes(`\0${name}\0`);
  } catch {
    return true;
  }
}

function lagsBehind(module: Module, { name, what }: Lack, resolver: Resolver): boolean {
  const { search } = resolver;
  const { stub, source } = module.files ?? {};
  if (!stub) return false;
  const twin = (source && search.read(source)) || '';
  if (what === 'member' && /^\s+def __getattr(?:ibute)?__\(self/m.test(twin)) return true;
  const forms = what === 'option' ? [PARAMETER, QUOTED] : [...DEFINED, QUOTED, /\bimport [\w, ]*NAME/, /^\s*NAME,$/];
  if (matchesCode(twin, patternFor(name, forms))) return true;
  // Stubs that ship with the code, and that have the name in another place, account for its being in the code.
  const stubs = packageFiles(module, /\.pyi$/, resolver);
  if (stubs.includes(stub) && search.find(stubs, name, what === 'option' ? [PARAMETER] : DEFINED)) return false;
  if (search.find(packageFiles(module, /\.py$/, resolver), name, what === 'option' ? [QUOTED] : DEFINED)) return true;
  return packageFiles(module, COMPILED, resolver).some((file) => isInBinary(file, name));
}

export async function subclassMayHave(
  receiver: Receiver,
  { name, what }: Pick<Lack, 'name' | 'what'>,
  resolver: Resolver,
): Promise<boolean> {
  const { node, scope } = receiver.of;
  const { builtIn } = await lineageOf(receiver.of, resolver);
  const isAbstract = methodsOf(receiver.of).some((method) => isDecorated(method, /^abstract/));
  if (
    isAbstract ||
    (builtIn.has('Protocol') && /\bProtocol\b/.test(scope.module.text.slice(node.span.end, node.span.end + 80)))
  )
    return true;
  const texts = packageFiles(scope.module, /\.pyi?$/, resolver).map((file) => resolver.search.read(file) ?? '');
  const form = patternFor(name, what === 'member' ? [...DEFINED, QUOTED] : [PARAMETER]);
  const family = new Set([node.name]);
  for (const parent of family) {
    const heading = patternFor(parent, [/^([ \t]*)class (\w+)(?:\[[^\]]*\])?\([^)]*NAME[^)]*\)/]);
    for (const text of texts.filter((each) => each.includes(parent))) {
      for (const match of text.matchAll(heading)) {
        const [whole, indent, child = ''] = match;
        const rest = text.slice(match.index + whole.length);
        const end = rest.search(`\\n${indent}(?:class|def) `);
        const hasMixin = whole.includes(',') && texts.some((each) => each.includes(name) && matchesCode(each, form));
        if (hasMixin || matchesCode(end === -1 ? rest : rest.slice(0, end), form)) return true;
        family.add(child);
      }
    }
  }
  return false;
}

/** Why the name may exist although the source that was followed lacks it. */
export async function doubtFromPackage(
  lack: Lack,
  projectFiles: () => Promise<string[]>,
  resolver: Resolver,
): Promise<string | undefined> {
  const { name, what, receivers } = lack;
  const { search } = resolver;
  const modules = [...new Set(lack.modules)];
  if (what === 'module') return undefined;
  if (what === 'value') {
    const files = modules.flatMap((module) => packageFiles(module, /\.py$/, resolver));
    const compared = [/(?:[=!]=|\bin [[({][^\n]*|\bcase)\s*["']NAME["']/, /["']NAME["']\s*:/];
    const isHandled =
      modules.some(({ text }) => matchesCode(text, patternFor(name, [QUOTED]))) || search.find(files, name, compared);
    return isHandled ? 'The annotation may lag behind the code, which has that value.' : undefined;
  }
  if (modules.some((module) => lagsBehind(module, lack, resolver)))
    return 'The stub may lag behind the code, which has that name.';
  for (const receiver of receivers) {
    if (await subclassMayHave(receiver, lack, resolver))
      return `The value may be of a subclass of \`${receiver.of.node.name}\`.`;
  }
  if (what === 'option') return undefined;
  const files = [...new Set(modules.flatMap((module) => packageFiles(module, /\.py$/, resolver)))];
  const hasHook = modules.some(({ text, files: own }) =>
    (search.read(own?.source ?? '') ?? text).includes('def __getattr__'),
  );
  const isListed = modules.some(({ text }) => matchesCode(text, patternFor(name, [QUOTED])));
  if (
    isListed ||
    (hasHook && what === 'export' && search.find(files, name, [/["']NAME["']\s*[:,\]})]/, /["'][\w.]+:NAME["']/]))
  )
    return 'Its source has that name as a string.';
  const adder = search.find([...files, ...(await projectFiles())], name, ADDED);
  return adder && `${basename(adder)} may add it.`;
}
