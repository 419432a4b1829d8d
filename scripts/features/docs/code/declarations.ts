import type { Node } from 'web-tree-sitter';
import type { Span } from '../../../schema/position.ts';
import type { DeclarationKind, Language } from './languages/language.ts';

export interface Parameter {
  /** Empty for a destructuring pattern. */
  name: string;
  value?: string;
  rest: boolean;
  isOptional: boolean;
}

export interface Declaration {
  name: string;
  kind: DeclarationKind | 'parameter';
  file: string;
  /** Its signature, or its first line. */
  span: Span;
  /** The class, type or function that it belongs to. */
  owner?: string;
  /** Where its body ends. */
  end: number;
  /** For a type, those from which it takes members. */
  parents?: string[];
  /** Its type, or what a function returns, as written. */
  type?: string;
  /** It stands in a function's body. */
  isLocal?: boolean;
  parameters?: Parameter[];
  /** Its initial or default value, as written. */
  value?: string;
}

/** All that finding a name's declaration shows. */
export function declaredIn({ name, kind, owner, file }: Declaration): string {
  return kind === 'parameter'
    ? `\`${owner}\` in ${file} has a parameter \`${name}\`.`
    : `${file} declares \`${name}\`.`;
}

const MAX_QUOTE = 300;
const MAX_VALUE = 120;
const IDENTIFIER = /^[\w$]+$/;

function field(node: Node, ...names: string[]): Node | undefined {
  for (const name of names) {
    const child = node.childForFieldName(name);
    if (child) return child;
  }
  return undefined;
}

function nameOf(node: Node): string | undefined {
  const named = field(node, 'name', 'key', 'left', 'property', 'field');
  const text = (named ?? (node.type === 'keyed_element' ? node.firstNamedChild : undefined))?.text ?? '';
  const name = text.length > 200 ? '' : (text.replace(/["'#]/g, '').split('.').at(-1) ?? '');
  return IDENTIFIER.test(name) ? name : undefined;
}

function parametersOf(node: Node | undefined, receiver: RegExp | undefined): Parameter[] | undefined {
  const written = node?.childForFieldName('parameters')?.namedChildren.flatMap((child): Parameter[] => {
    if (/comment|separator|self_parameter|attribute/.test(child.type)) return [];
    const named = child.childrenForFieldName('name');
    const targets = named.length > 0 ? named : [field(child, 'pattern', 'left') ?? child];
    const rest = /rest|splat|variadic|spread/.test(child.type) || /^(?:\*|\.\.\.)/.test(child.text);
    return targets
      .map(({ text }) => (child.type === 'spread_parameter' ? (text.split(' ').at(-1) ?? '') : text))
      .map((text) => ({
        name: /^(?:\*+|\.\.\.|mut )?([\w$]+)/.exec(text)?.[1] ?? '',
        value: field(child, 'value', 'right')?.text,
        rest,
        isOptional: rest || /optional|default|assignment/.test(child.type) || field(child, 'value') !== undefined,
      }));
  });
  return receiver?.test(written?.[0]?.name ?? '') ? written?.slice(1) : written;
}

/** The node's text up to its body, or its first line. */
function headOf(node: Node, text: string, isFunction: boolean): string {
  const body = field(node, 'body');
  const head = text.slice(node.startIndex, Math.min(body?.startIndex ?? text.length, node.startIndex + MAX_QUOTE));
  return (body && (isFunction || node.type.includes('class')) ? head : (head.split('\n')[0] ?? '')).trimEnd();
}

/** What follows `extends`, `implements` or `=`, or stands in a Python class's brackets. */
function parentsIn(head: string): string[] {
  const list = /\b(?:extends|implements)\b(.*)|^class \w+\((.*)\)|^type \w+ =(.*)/s.exec(
    head.replace(/<[^<>]*>|\[.*\]/g, ''),
  );
  return (
    list
      ?.slice(1)
      .join('')
      .match(/[\w.{]+/g) ?? []
  ).filter((word) => word !== 'implements');
}

function typeOf(node: Node): string | undefined {
  const typed = node.type === 'variable_declarator' && node.parent?.type === 'field_declaration' ? node.parent : node;
  return field(typed, 'return_type', 'result', 'type')?.text.replace(/^: */, '').slice(0, MAX_VALUE);
}

export function declarationsIn(root: Node, language: Language, file: string, text: string): Declaration[] {
  const around: Declaration[] = [];
  return root.descendantsOfType(Object.keys(language.declarations)).flatMap((node): Declaration[] => {
    const name = nameOf(node);
    if (!name) return [];
    const { startIndex: start, endIndex: end } = node;
    while ((around.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= start) around.pop();
    const initial = field(node, 'value', 'right') ?? (node.type === 'keyed_element' ? node.lastNamedChild : undefined);
    // A function outside a class may call its first parameter `cls`.
    const isFree = language.name === 'python' && around.at(-1)?.kind !== 'type';
    const receiver = isFree ? undefined : (language.receiver ?? /^this$/);
    const parameters = parametersOf(node, receiver) ?? parametersOf(initial ?? undefined, receiver);
    const kind = parameters ? 'function' : (language.declarations[node.type] ?? 'value');
    const head = headOf(node, text, kind === 'function');
    const place = { file, end, span: { start, end: start + head.length } };
    const declaration: Declaration = {
      ...{ name, kind, parameters, ...place },
      owner: language.ownerOf?.(node) ?? around.at(-1)?.name,
      isLocal: around.at(-1)?.kind === 'function',
      value: initial && initial.endIndex - initial.startIndex < MAX_VALUE ? initial.text : undefined,
      ...(kind === 'type' ? { parents: language.parentsOf?.(node, text) ?? parentsIn(head) } : { type: typeOf(node) }),
    };
    if (kind !== 'value') around.push(declaration);
    const inner = (parameters ?? []).map(
      (own): Declaration => ({ name: own.name, kind: 'parameter', owner: name, value: own.value, ...place }),
    );
    return [declaration, ...inner];
  });
}
