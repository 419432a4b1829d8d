import { posix } from 'node:path';
import type { Node } from 'web-tree-sitter';
import { holdsWord, type Language, type Layout, type Module, OPAQUE_MODULE, wordsOf } from './language.ts';

/** Any other derive may add methods that the source does not show. */
const PLAIN_DERIVES = 'Debug|Display|Default|Clone|Copy|Hash|PartialEq|Eq|PartialOrd|Ord|Serialize|Deserialize|Error';

function findModule(module: string, { manifests, read }: Layout): Module | undefined {
  const [crate, ...inner] = module.split('::');
  const manifest = manifests.find(
    ({ ecosystem, name, library }) => ecosystem === 'crates' && (library ?? name?.replaceAll('-', '_')) === crate,
  );
  if (!manifest) return undefined;
  const base = posix.join(posix.dirname(manifest.file), 'src', ...inner);
  const files = inner.length > 0 ? [`${base}.rs`, `${base}/mod.rs`] : [`${base}/lib.rs`];
  const text = files.map((file) => read(file)).find((own) => own !== undefined);
  if (text === undefined || /pub use [^;]*\*|^\w+! ?[({]/m.test(text)) return { ...OPAQUE_MODULE, files };
  const isPrivate = (name: string): boolean =>
    new RegExp(`^(?:pub\\(\\w+\\) )?(?:fn|struct|enum|trait|const) ${name}\\b`, 'm').test(text);
  // A macro is exported from the crate's root, wherever it stands.
  const mayBeMacro = (name: string): boolean => inner.length === 0 && /^[a-z]/.test(name);
  return {
    exists: true,
    files,
    exports: (name) => (holdsWord(text, name) ? !isPrivate(name) : mayBeMacro(name) ? undefined : false),
  };
}

/** The traits that the type's own file implements for it, and the type that an alias stands for. */
function parentsOf(node: Node, text: string): string[] {
  if (node.type === 'type_item') return node.childrenForFieldName('type').map((own) => own.text);
  const implemented = new RegExp(
    `\\bimpl\\b[^{;]{0,120}?(\\w+)(?:<[^{;]{0,80}>)?\\s+for ${node.childForFieldName('name')?.text}\\b`,
    'g',
  );
  return [...text.matchAll(implemented)].map(([, trait = '']) => trait);
}

export const rust: Language = {
  name: 'rust',
  grammars: { rs: 'rust' },
  fences: ['rs', 'rust'],
  declarations: {
    function_item: 'function',
    function_signature_item: 'function',
    macro_definition: 'value',
    struct_item: 'type',
    enum_item: 'type',
    trait_item: 'type',
    type_item: 'type',
    mod_item: 'value',
    const_item: 'value',
    static_item: 'value',
    enum_variant: 'value',
    field_declaration: 'value',
    field_initializer: 'value',
  },
  needsArguments: true,
  ownerOf(node) {
    const block = node.parent?.parent;
    return block?.type === 'impl_item' ? block.childForFieldName('type')?.text.split('<')[0] : undefined;
  },
  wrappers: ['fn x() {\n$\n}', '$;'],
  parentsOf,
  receiver: /^self$/,
  makesMembers: new RegExp(
    String.raw`\bpaste!|\bderive\((?:[^()]{0,400},)?\s*(?:\w*::)*(?!(?:${PLAIN_DERIVES})\b)\w+\s*[,)]`,
  ),
  imports: [/\buse (?<module>\w+(?:::\w+)*)::(?<names>\{[^;]{0,1000}\}|\w+(?: as \w+)?);/dg],
  findModule,
  plainParents: wordsOf(`
    Debug Display Default Clone Copy From Into TryFrom FromStr AsRef AsMut Drop PartialEq Eq Send Sync Hash Index
    IndexMut IntoIterator FromIterator Borrow Serialize Deserialize ToString Add AddAssign Sub SubAssign Mul Div Neg
    MulAssign DivAssign Rem RemAssign Not BitAnd BitOr BitXor BitAndAssign BitOrAssign Sum Product Extend BorrowMut
    LowerHex UpperHex Binary Octal Unpin UnwindSafe RefUnwindSafe`),
  builtIns: wordsOf(`
    std core alloc println eprintln format vec assert assert_eq panic write writeln main no_std
    Some None Ok Err Box Vec String Option Result Arc Rc Mutex HashMap BTreeMap PathBuf Duration
    Debug Display Default Clone Copy From Into TryFrom FromStr AsRef Drop Error Hash PartialEq Eq PartialOrd Ord Send Sync
    IntoIterator new default from into try_from try_into clone to_string to_owned as_str as_ref as_bytes from_str parse
    unwrap unwrap_or unwrap_or_else unwrap_or_default expect is_ok is_err is_some is_none ok map map_err and_then await
    iter iter_mut into_iter next collect filter filter_map for_each enumerate count len is_empty push lock borrow
    as_mut from_iter hash serialize deserialize eq ne fmt`),
};
