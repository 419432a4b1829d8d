import { posix } from 'node:path';
import type { Node } from 'web-tree-sitter';
import type { Manifest } from '../manifests.ts';
import { holdsWord, type Language, type Layout, MISSING_MODULE, type Module, wordsOf } from './language.ts';

/** The name of the package in the root folder. */
function packageName({ files, read }: Layout): string | undefined {
  return [...files]
    .filter((file) => /^[^/]+(?<!_test)\.go$/.test(file))
    .map((file) => /^package (\w+)/m.exec(read(file) ?? '')?.[1])
    .find((name) => name && name !== 'main');
}

const longestNameFirst = (a: Manifest, b: Manifest): number => (b.name?.length ?? 0) - (a.name?.length ?? 0);

/** Without a go.mod, a path is the project's when it ends in the name of its package. */
function manifestOf(module: string, layout: Layout): Pick<Manifest, 'file' | 'name'> | undefined {
  const manifests = layout.manifests.filter(({ ecosystem }) => ecosystem === 'go');
  if (manifests.length > 0)
    return manifests.filter(({ name }) => `${module}/`.startsWith(`${name}/`)).sort(longestNameFirst)[0];
  const last = /(\w+)(?:[./]v\d+)?$/.exec(module)?.[1] ?? '';
  const mayBeOurs = /^[\w-]+\./.test(module) || (last === module && !go.builtIns.has(last));
  return mayBeOurs && last === packageName(layout) ? { file: 'go.mod', name: module } : undefined;
}

function findModule(module: string, layout: Layout): Module | undefined {
  const { files, read } = layout;
  const manifest = manifestOf(module, layout);
  const inner = module.slice(manifest?.name?.length);
  if (!manifest || /^\/v\d+\b/.test(inner)) return undefined;
  const folder = posix.join(posix.dirname(manifest.file), inner).replace(/\/$/, '');
  const members = [...files].filter((file) => file.endsWith('.go') && posix.dirname(file) === folder);
  if (members.length === 0) return inner ? MISSING_MODULE : undefined;
  return {
    exists: true,
    files: members,
    exports: (name) => /^[A-Z]/.test(name) && members.some((file) => holdsWord(read(file) ?? '', name)),
  };
}

/** Embedded fields and interfaces, and the type that an alias stands for. */
function parentsOf(node: Node): string[] {
  const embedded = node
    .descendantsOfType(['field_declaration', 'type_elem'])
    .filter((own) => !own.childForFieldName('name'));
  const aliased = node.type === 'type_alias' ? node.childrenForFieldName('type') : [];
  return [...embedded, ...aliased].map(({ text }) => /[\w.]+/.exec(text)?.[0] ?? text);
}

export const go: Language = {
  name: 'go',
  grammars: { go: 'go' },
  fences: ['go', 'golang'],
  declarations: {
    function_declaration: 'function',
    method_declaration: 'function',
    method_elem: 'function',
    type_spec: 'type',
    type_alias: 'type',
    const_spec: 'value',
    var_spec: 'value',
    field_declaration: 'value',
    keyed_element: 'value',
  },
  needsArguments: true,
  ownerOf: (node) => node.childForFieldName('receiver')?.descendantsOfType('type_identifier')[0]?.text,
  wrappers: ['func x() {\n$\n}', 'type x struct {\n$\n}', 'type x interface {\n$\n}'],
  parentsOf,
  imports: [/^[ \t]{0,8}(?:import )?(?:(?<local>\w+) )?"(?<module>[\w./-]+)"(?= *(?:\/\/.*)?\r?$)/dgm],
  findModule,
  packageName,
  plainParents: wordsOf('error'),
  builtIns: wordsOf(`
    append make len cap new panic recover copy delete close init main string error func Error String
    fmt os io http time context errors strings bytes json sync log ioutil filepath strconv testing flag url net
    Println Printf Sprintf Fprintf Errorf ServeHTTP ListenAndServe MarshalJSON UnmarshalJSON MarshalText UnmarshalText`),
};
