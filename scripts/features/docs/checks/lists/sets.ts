import type { Node } from 'web-tree-sitter';
import type { Span } from '../../../../schema/position.ts';
import { withTree } from '../../../../sources/code/syntax.ts';
import { extensionOf, languageOf } from '../../code/languages/index.ts';
import type { Repository } from '../../code/repository.ts';
import { childrenOf, field, literalText, unwrapped } from '../commands/source.ts';
import { perRepository } from '../project.ts';

/** Values that the code gives together: a list of strings, a union of them, an enum, or a block of constants. */
export interface ValueSet {
  file: string;
  span: Span;
  /** Each member's spellings: its string, or its name and its string. */
  members: string[][];
  /** Its members are strings, and so are written in the docs just as they are. */
  isLiteral: boolean;
}

const LISTS = ['array', 'list', 'tuple', 'set', 'array_expression', 'literal_value', 'array_initializer'];
const ENUMS = ['enum_body', 'enum_variant_list', 'const_declaration', 'class_definition'];
const MAX_QUOTE = 600;
const MAX_MEMBERS = 100;

function unionOf(node: Node): Node[] {
  if (node.type === 'union_type') return childrenOf(node).flatMap(unionOf);
  return [node.type === 'literal_type' ? (node.firstNamedChild ?? node) : node];
}

function literalsIn(node: Node): (string | undefined)[] {
  if (node.type === 'union_type') return node.parent?.type === 'union_type' ? [] : unionOf(node).map(literalText);
  if (LISTS.includes(node.type)) return childrenOf(node).map((member) => literalText(unwrapped(member)));
  // Python's `Literal["a", "b"]`
  return /^(?:\w+\.)?Literal\[/.test(node.text) ? node.descendantsOfType('string').map(literalText) : [];
}

function namesIn(node: Node): string[][] {
  const isClass = node.type === 'class_definition';
  if (isClass && !field(node, 'superclasses')?.text.includes('Enum')) return [];
  const entries = isClass ? childrenOf(field(node, 'body')).flatMap(childrenOf) : childrenOf(node);
  return entries.flatMap((entry) => {
    const name = entry.type === 'property_identifier' ? entry : field(entry, 'name', 'left');
    const value = field(entry, 'value', 'right');
    const text = value && literalText(unwrapped(value));
    // Go's block of constants is a set only when they are strings.
    if (!name || (node.type === 'const_declaration' && text === undefined)) return [];
    return [text === undefined ? [name.text] : [text, name.text]];
  });
}

function setsIn(root: Node, file: string): ValueSet[] {
  return root.descendantsOfType([...LISTS, ...ENUMS, 'union_type', 'subscript', 'generic_type']).flatMap((node) => {
    const isLiteral = !ENUMS.includes(node.type);
    const literals = isLiteral ? literalsIn(node) : [];
    if (literals.includes(undefined)) return [];
    const members = isLiteral ? literals.map((text = '') => [text]) : namesIn(node);
    const span = { start: node.startIndex, end: Math.min(node.endIndex, node.startIndex + MAX_QUOTE) };
    return members.length > 1 && members.length <= MAX_MEMBERS ? { file, span, members, isLiteral } : [];
  });
}

const known = perRepository(() => new Map<string, Promise<ValueSet[] | undefined>>());

export async function valueSetsIn(file: string, repository: Repository): Promise<ValueSet[]> {
  const grammar = languageOf(file)?.grammars[extensionOf(file)];
  if (!grammar) return [];
  const sets =
    known(repository).get(file) ?? withTree(grammar, repository.read(file) ?? '', (root) => setsIn(root, file));
  known(repository).set(file, sets);
  return (await sets) ?? [];
}
