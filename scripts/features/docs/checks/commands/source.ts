import type { Node } from 'web-tree-sitter';
import { type Catalog, Command, type Lines } from './catalog.ts';

/** One parser library, or a family of them. */
export interface Parser {
  /** The names of the languages in which it is used. */
  languages: string[];
  /** What a file that declares something with it must hold. */
  sign: RegExp;
  read(source: Source): void;
}

export interface Call {
  node: Node;
  /** The function's or method's own name. */
  name: string;
  /** What stands before the name and its dot. */
  receiver?: Node;
  args: Node[];
  /** Python's keyword arguments. */
  keywords: Map<string, Node>;
}

/** The command that a call makes or goes on with; undefined for a call that the library does not have. */
export type CallReader = (call: Call) => Command | undefined;

const CALLS = ['call_expression', 'call', 'new_expression'];
const ASSIGNMENTS = ['variable_declarator', 'assignment_expression', 'assignment', 'let_declaration'];
const GO_ASSIGNMENTS = ['short_var_declaration', 'assignment_statement', 'var_spec', 'const_spec'];
const NAMED_FUNCTIONS = ['function_declaration', 'function_definition', 'function_item'];
const FUNCTIONS = [...NAMED_FUNCTIONS, 'arrow_function', 'function_expression', 'func_literal', 'closure_expression'];
const SCOPES = new Set([...FUNCTIONS, 'method_definition', 'method_declaration']);
const WRAPPERS =
  /^(?:parenthesized_|await_|as_|non_null_|unary_|reference_)expression$|^(?:expression_list|literal_element)$/;
const STRING = /^(?:\w+_)?string(?:_literal)?$|^char_literal$|^interpreted_string_literal$/;
const LISTS = /^(?:array|list|tuple|set|array_expression|literal_value|element_value_array_initializer)$/;
const PATH = /^[\w$]+(?:(?:\.|::)[\w$]+)*$/;
const MAX_QUOTE = 240;

export const field = (node: Node | null | undefined, ...names: string[]): Node | undefined =>
  names.map((name) => node?.childForFieldName(name)).find(Boolean) ?? undefined;

export const childrenOf = (node: Node | undefined): Node[] =>
  node?.namedChildren.filter(({ type }) => !type.includes('comment')) ?? [];

export function unwrapped(node: Node): Node {
  const inner = WRAPPERS.test(node.type) ? (field(node, 'operand', 'value') ?? node.firstNamedChild) : undefined;
  return inner ? unwrapped(inner) : node;
}

/** The text of a string that is written out, with nothing computed in it. */
export function literalText(node: Node | undefined): string | undefined {
  if (!node || !STRING.test(node.type)) return undefined;
  if (node.namedChildren.some(({ type }) => /substitution|interpolation/.test(type))) return undefined;
  return /^\w?#*(["'`])(.*)\1#*$/s.exec(node.text)?.[2];
}

export function callOf(node: Node): Call | undefined {
  const callee = CALLS.includes(node.type) ? field(node, 'function', 'constructor') : undefined;
  if (!callee) return undefined;
  const all = childrenOf(field(node, 'arguments'));
  const keywords = all.filter(({ type }) => type === 'keyword_argument');
  return {
    node,
    name: (field(callee, 'property', 'attribute', 'field', 'name') ?? callee).text,
    receiver: field(callee, 'object', 'operand', 'value', 'path'),
    args: all.filter((argument) => argument.type !== 'keyword_argument'),
    keywords: new Map(keywords.map((own) => [field(own, 'name')?.text ?? '', field(own, 'value') ?? own])),
  };
}

/** The entries of an object or a struct that is written out. One whose key is computed or spread has the key "". */
export function entriesOf(node: Node | undefined): Map<string, Node> {
  return new Map(
    childrenOf(node).map((entry) => {
      const key = field(entry, 'key', 'name') ?? (entry.type === 'keyed_element' ? entry.firstNamedChild : undefined);
      const value = field(entry, 'value') ?? (entry.type === 'keyed_element' ? entry.lastNamedChild : undefined);
      const name =
        entry.type === 'shorthand_property_identifier' ? entry.text : (literalText(key ?? undefined) ?? key?.text);
      return [name && /^[\w-]+$/.test(name) ? name : '', value ? unwrapped(value) : entry];
    }),
  );
}

function scopeOf(node: Node): Node | undefined {
  let scope = node.parent;
  while (scope && !SCOPES.has(scope.type)) scope = scope.parent;
  return scope ?? undefined;
}

/** What a function gives back, when it has one way to end. */
function resultOf(node: Node): Node | undefined {
  const body = field(node, 'body');
  if (!body?.type.endsWith('block')) return body;
  const returns = body.descendantsOfType('return_statement').filter((own) => scopeOf(own)?.id === node.id);
  if (returns.length === 1) return childrenOf(returns[0])[0];
  return node.type === 'function_item' ? childrenOf(body).at(-1) : undefined;
}

/** A file's syntax tree, in which variables and functions are followed to the commands that they hold. */
export class Source {
  readonly root: Node;
  readonly file: string;
  readonly catalog: Catalog;
  readonly #values = new Map<string, Node[]>();
  readonly #commands = new Map<number, Command | undefined>();
  readonly #given = new Map<string, Command>();
  readonly #read = new Set<number>();
  #readCall: CallReader = () => undefined;
  #readValue: (node: Node) => Command | undefined = () => undefined;

  constructor(root: Node, file: string, catalog: Catalog) {
    this.root = root;
    this.file = file;
    this.catalog = catalog;
    for (const node of root.descendantsOfType([...ASSIGNMENTS, ...GO_ASSIGNMENTS, ...NAMED_FUNCTIONS, 'const_item'])) {
      const name = field(node, 'name', 'left', 'pattern')?.text ?? '';
      const value = NAMED_FUNCTIONS.includes(node.type) ? node : field(node, 'value', 'right');
      // A field is set in one method and used in another, and Go's `=` may set a variable of the package.
      const isLocal = !name.includes('.') && node.type !== 'assignment_statement';
      const key = isLocal ? `${scopeOf(node)?.id ?? ''} ${name}` : this.#keyOf(node, name);
      if (value && PATH.test(name)) this.#values.set(key, [...(this.#values.get(key) ?? []), value]);
    }
  }

  /** The variable that a name means at a place: that of the nearest function which has one so named. */
  #keyOf(at: Node, name: string): string {
    for (let scope = scopeOf(at); scope; scope = scopeOf(scope)) {
      const key = `${scope.id} ${name}`;
      const parameters = field(scope, 'parameters', 'parameter')?.text.match(/[\w$]+/g);
      if (this.#values.has(key) || parameters?.includes(name)) return key;
    }
    return ` ${name}`;
  }

  /** What a name was last given before it is used; any other node as it is. */
  valueAt(written: Node, depth = 0): Node {
    const node = unwrapped(written);
    const isName = node.endIndex - node.startIndex < 100 && PATH.test(node.text) && depth < 10;
    const values = isName ? (this.#values.get(this.#keyOf(node, node.text)) ?? []) : [];
    const value = values.findLast(({ endIndex }) => endIndex <= node.startIndex) ?? values[0];
    return value ? this.valueAt(value, depth + 1) : node;
  }

  textOf(node: Node | undefined): string | undefined {
    return node && literalText(this.valueAt(node));
  }

  /** The members of a list that is written out; or the one value that stands in its place. */
  listOf(node: Node | undefined): Node[] {
    const value = node && this.valueAt(node);
    const list = value?.type === 'composite_literal' ? field(value, 'body') : value;
    return list && LISTS.test(list.type) ? childrenOf(list).map(unwrapped) : [list ?? []].flat();
  }

  /** Undefined unless every member is a string that is written out. */
  textsOf(node: Node | undefined): string[] | undefined {
    const texts = this.listOf(node).map((member) => this.textOf(member));
    return texts.length > 0 && texts.every((text) => text !== undefined) ? texts : undefined;
  }

  /** For a call in a chain, the lines from its own name on. */
  linesOf(node: Node): Lines {
    const name = callOf(node)?.receiver?.type.includes('call') ? field(node, 'function')?.lastNamedChild : undefined;
    const start = name?.startIndex ?? node.startIndex;
    return { file: this.file, span: { start, end: Math.min(node.endIndex, start + MAX_QUOTE) } };
  }

  declare(node: Node, name?: string, kind: Command['kind'] = 'command'): Command {
    return this.catalog.add(new Command(this.linesOf(node), kind, name));
  }

  /** A command that the code names, and may declare in another file. */
  refer(node: Node, reference = ''): Command {
    const command = this.declare(node, undefined, 'unknown');
    command.reference = reference.split(/\.|::/).filter((piece) => !/^(?:crate|super|self)$/.test(piece));
    return command;
  }

  /** Says which command a function's first parameter, or a function's name, stands for. */
  give(scope: Node | undefined, name: string, command: Command): void {
    this.#given.set(`${scope?.id ?? ''} ${name}`, command);
  }

  /** The command that an expression is known to hold. */
  known(written: Node): Command | undefined {
    const name = unwrapped(written);
    const given = name.type === 'identifier' ? this.#given.get(this.#keyOf(name, name.text)) : undefined;
    if (given) return given;
    const node = this.valueAt(written);
    if (this.#commands.has(node.id)) return this.#commands.get(node.id);
    this.#commands.set(node.id, undefined);
    const command = this.#evaluate(node);
    this.#commands.set(node.id, command);
    return command;
  }

  #evaluate(node: Node): Command | undefined {
    const call = callOf(node);
    const own = call ? this.#readCall(call) : this.#readValue(node);
    if (own) this.#read.add(node.id);
    if (own || !call) return own;
    const callee = this.valueAt(field(node, 'function', 'constructor') ?? node);
    const result = FUNCTIONS.includes(callee.type) ? resultOf(callee) : undefined;
    return result && this.known(result);
  }

  /** The command that an expression holds, or an unknown one in its place. */
  commandAt(written: Node): Command {
    const known = this.known(written);
    if (known) return known;
    const node = this.valueAt(written);
    const path = (callOf(node) ? field(node, 'function', 'constructor') : node)?.text ?? '';
    const isOwn = this.#keyOf(node, path) !== ` ${path}`;
    const command = this.refer(node, PATH.test(path) && !isOwn ? path : '');
    this.#commands.set(node.id, command);
    return command;
  }

  /** Whether a name is neither a variable nor a parameter. */
  isFree(node: Node): boolean {
    const key = this.#keyOf(node, node.text);
    return key.startsWith(' ') && !this.#values.has(key);
  }

  imports(name: string): boolean {
    const imports = this.root.descendantsOfType(['import_statement', 'import_spec', 'object_pattern']);
    return imports.some(({ text }) => text.match(/[\w$/]+/g)?.includes(name));
  }

  /** Says how the library's calls, and its other values, are read. */
  use(readCall: CallReader, readValue: (node: Node) => Command | undefined = () => undefined): this {
    this.#readCall = readCall;
    this.#readValue = readValue;
    return this;
  }

  /** Reads every call, and tells the catalog what the file's own names hold. */
  readCalls(): void {
    const calls = this.root.descendantsOfType(CALLS);
    for (const node of calls) this.known(node);
    // Code that is handed a command may add anything to it.
    for (const node of calls.filter(({ id }) => !this.#read.has(id))) {
      const call = callOf(node);
      for (const argument of [...(call?.args ?? []), ...(call?.keywords.values() ?? [])]) this.known(argument)?.open();
    }
    for (const [key, [value]] of this.#values) {
      const result = value && key.startsWith(' ') && (FUNCTIONS.includes(value.type) ? resultOf(value) : value);
      const command = result ? this.known(result) : undefined;
      if (command) this.catalog.name(key.slice(1), command);
    }
  }
}
