import type { Node } from 'web-tree-sitter';
import type { Span } from '../../../schema/position.ts';
import { withTree } from '../../../sources/code/syntax.ts';
import type { Named } from '../use.ts';
import type { Assignment, Call, Expression, FunctionNode, Import, Parameter, Statement } from './tree.ts';

const LITERAL = /^(?:integer|float|true|false|dictionary|set|concatenated_string|comparison_operator|not_operator)$/;
const CLAUSE = /^(?:elif|else|except|except_group|finally|case)_clause$/;

const childrenOf = (node: Node | null | undefined): Node[] =>
  (node?.namedChildren ?? []).filter((child): child is Node => child !== null && child.type !== 'comment');

class Reader {
  readonly #shift: number;
  readonly #readsBodies: boolean;

  constructor(shift: number, readsBodies: boolean) {
    this.#shift = shift;
    this.#readsBodies = readsBodies;
  }

  spanOf({ startIndex, endIndex }: Node): Span {
    return { start: startIndex + this.#shift, end: endIndex + this.#shift };
  }

  #named(node: Node): Named {
    return { name: node.text, span: this.spanOf(node) };
  }

  #field(node: Node, name: string): Expression | undefined {
    const child = node.childForFieldName(name);
    return child ? this.expression(child) : undefined;
  }

  #all(nodes: Node[]): Expression[] {
    return nodes.map((node) => this.expression(node));
  }

  expression(node: Node): Expression {
    const { type } = node;
    if (type === 'identifier') return { kind: 'name', ...this.#named(node) };
    if (type === 'none') return { kind: 'none' };
    // A package's tables can be large, and nothing in them is followed.
    if (!this.#readsBodies && LITERAL.test(type)) return { kind: 'literal', parts: [] };
    const children = childrenOf(node);
    const [first, second] = children;
    if (type === 'string') {
      const isPlain = children.length === 3 && second?.type === 'string_content';
      if (isPlain) return { kind: 'string', ...this.#named(second) };
      return { kind: 'literal', parts: this.#all(children.flatMap((child) => childrenOf(child).slice(0, 1))) };
    }
    if (!first) return { kind: /^(?:list|tuple)$/.test(type) || LITERAL.test(type) ? 'literal' : 'other', parts: [] };
    if (/^(?:type|parenthesized_expression|as_pattern_target)$/.test(type)) return this.expression(first);
    if (type === 'await') return { kind: 'await', of: this.expression(first) };
    if ((type === 'attribute' || type === 'member_type') && second) {
      return { kind: 'attribute', of: this.expression(first), ...this.#named(second) };
    }
    if (type === 'call' && second) return { kind: 'call', callee: this.expression(first), ...this.#arguments(second) };
    if (type === 'subscript' || type === 'generic_type') {
      const parts = this.#all(type === 'subscript' ? children.slice(1) : childrenOf(second));
      return { kind: 'subscript', of: this.expression(first), parts };
    }
    if (type === 'lambda' || /_comprehension$|^generator_expression$/.test(type)) {
      const binders =
        type === 'lambda'
          ? [node.childForFieldName('parameters')]
          : children.map((each) => each.childForFieldName('left'));
      const names = binders.flatMap((binder) => binder?.text.match(/\w+/g) ?? []);
      return { kind: 'closure', names, parts: this.#all(children) };
    }
    const parts = this.#all(children);
    if (type === 'union_type' || node.childForFieldName('operator')?.type === '|') return { kind: 'union', parts };
    if (/^(?:list|tuple|pattern_list|tuple_pattern|list_pattern|expression_list)$/.test(type))
      return { kind: 'sequence', parts };
    return { kind: LITERAL.test(type) ? 'literal' : 'other', parts };
  }

  #arguments(list: Node | null): Omit<Call, 'kind' | 'callee'> {
    const call: Omit<Call, 'kind' | 'callee'> = { positional: [], keywords: [], spread: [] };
    for (const node of list?.type === 'generator_expression' ? [list] : childrenOf(list)) {
      const [first, second] = childrenOf(node);
      if (node.type === 'keyword_argument' && first && second) {
        call.keywords.push({ ...this.#named(first), value: this.expression(second) });
      } else if (node.type === 'dictionary_splat' && first) call.spread.push(this.expression(first));
      else call.positional.push(this.expression(node));
    }
    return call;
  }

  #parameter(node: Node): Parameter[] {
    let name: Node | undefined = node;
    while (name && name.type !== 'identifier') name = childrenOf(name)[0];
    if (!name) return [];
    const stars = (/^\*{0,2}/.exec(node.text)?.[0].length ?? 0) as Parameter['stars'];
    return [
      { ...this.#named(name), stars, annotation: this.#field(node, 'type'), fallback: this.#field(node, 'value') },
    ];
  }

  #definition(node: Node, whole: Node): Statement[] {
    const [name, body] = [node.childForFieldName('name'), node.childForFieldName('body')];
    if (!name || !body) return [];
    const written = childrenOf(whole).filter(({ type }) => type === 'decorator');
    const head = {
      ...this.#named(name),
      range: this.spanOf(whole),
      decorators: this.#all(written.flatMap(childrenOf)),
    };
    if (node.type === 'class_definition') {
      const { positional: bases, keywords } = this.#arguments(node.childForFieldName('superclasses'));
      return [{ kind: 'class', ...head, bases, keywords, body: this.statements(body) }];
    }
    const opening = body.firstNamedChild?.firstNamedChild;
    const isDocstring = body.firstNamedChild?.type === 'expression_statement' && opening?.type === 'string';
    const definition: FunctionNode = {
      kind: 'function',
      ...head,
      parameters: childrenOf(node.childForFieldName('parameters')).flatMap((each) => this.#parameter(each)),
      returns: this.#field(node, 'return_type'),
      isAsync: node.firstChild?.type === 'async',
      docstring: isDocstring ? this.spanOf(opening) : undefined,
      bodyRange: this.spanOf(body),
      body: this.#readsBodies ? this.statements(body) : undefined,
    };
    return [definition];
  }

  #imports(node: Node): Import[] {
    const read = (each: Node): { path: Named[]; alias?: string } => ({
      path: childrenOf(each.childForFieldName('name') ?? each).map((part) => this.#named(part)),
      alias: each.childForFieldName('alias')?.text,
    });
    const children = childrenOf(node).filter(({ type }) => type !== 'line_continuation');
    if (node.type === 'import_statement') return children.map((each) => ({ kind: 'import', dots: 0, ...read(each) }));
    const [module, ...rest] = children;
    if (!module) return [];
    const dots = /^\.*/.exec(module.text)?.[0].length ?? 0;
    const dotted = dots > 0 ? childrenOf(module)[1] : module;
    const names = rest.map((each) => {
      const { path, alias } = read(each);
      return { ...(path[0] ?? this.#named(each)), alias };
    });
    return [{ kind: 'import', dots, path: dotted ? read(dotted).path : [], names }];
  }

  #assignment(node: Node): Assignment {
    const targets: Expression[] = [];
    let last: Node | null = node;
    for (; last && /assignment$/.test(last.type); last = last.childForFieldName('right')) {
      targets.push(this.#field(last, 'left') ?? { kind: 'none' });
    }
    const value = last ? this.expression(last) : undefined;
    const by = node.type === 'augmented_assignment' ? 'operator' : undefined;
    return { kind: 'assignment', targets, value, annotation: this.#field(node, 'type'), by };
  }

  /** `x as y`, or a plain `x`, after `with` or `except`. */
  #alias(node: Node, by: Assignment['by']): Statement {
    const [value, target] = node.type === 'as_pattern' ? this.#all(childrenOf(node)) : [this.expression(node)];
    return { kind: 'assignment', targets: target ? [target] : [], value, by };
  }

  /** A compound statement's clauses, each as one body that starts with its condition. */
  #clauses(node: Node): { head: string; body: Statement[] }[] {
    const children = childrenOf(node).flatMap((each) =>
      node.type === 'match_statement' && each.type === 'block' ? childrenOf(each) : each,
    );
    const heads = children.filter(({ type }) => type !== 'block' && !CLAUSE.test(type));
    const [first, second] = heads;
    let opening: Statement[];
    if (node.type === 'for_statement' && first && second) {
      opening = [{ kind: 'assignment', targets: [this.expression(first)], value: this.expression(second), by: 'for' }];
    } else if (node.type.startsWith('except')) opening = heads.map((each) => this.#alias(each, 'except'));
    else if (node.type === 'case_clause') opening = [];
    else opening = [{ kind: 'expression', values: this.#all(heads) }];
    const body = [
      ...opening,
      ...children.filter(({ type }) => type === 'block').flatMap((each) => this.statements(each)),
    ];
    const head = [node.firstChild?.type, ...heads.map(({ text }) => text)].join(' ');
    return [{ head, body }, ...children.filter(({ type }) => CLAUSE.test(type)).flatMap((each) => this.#clauses(each))];
  }

  #statement(node: Node): Statement[] {
    const { type } = node;
    if (type === 'function_definition' || type === 'class_definition') return this.#definition(node, node);
    if (type === 'import_statement' || type === 'import_from_statement') return this.#imports(node);
    if (/^(?:if|try|for|while|match)_statement$/.test(type)) {
      const clauses = this.#clauses(node);
      return [{ kind: 'branches', heads: clauses.map(({ head }) => head), bodies: clauses.map(({ body }) => body) }];
    }
    const children = childrenOf(node);
    const [first, second] = children;
    const last = children.at(-1);
    if (type === 'decorated_definition' && last) return this.#definition(last, node);
    if (type === 'with_statement' && first && last) {
      const items = childrenOf(first)
        .flatMap(childrenOf)
        .map((each) => this.#alias(each, 'with'));
      const body = [...items, ...this.statements(last)];
      return /\b(?:raises|assertRaises\w*|suppress)\(/.test(first.text)
        ? [{ kind: 'branches', heads: [`except ${first.text}`], bodies: [body] }]
        : body;
    }
    if (type === 'type_alias_statement' && first && second) {
      return [
        {
          kind: 'assignment',
          targets: [this.expression(first.descendantsOfType('identifier')[0] ?? first)],
          value: this.expression(second),
        },
      ];
    }
    if (first && /assignment$/.test(first.type)) return [this.#assignment(first)];
    if (type === 'ERROR' || /^(?:future_import|global|nonlocal)_statement$/.test(type)) return [];
    const kind = type === 'return_statement' ? 'return' : type === 'raise_statement' ? 'raise' : 'expression';
    return [{ kind, values: this.#all(children) }];
  }

  statements(node: Node): Statement[] {
    return childrenOf(node).flatMap((child) => this.#statement(child));
  }
}

export interface Parsed {
  body: Statement[];
  /** What does not parse. */
  errors: Span[];
}

/** `shift` is added to every offset. Undefined when parsing takes too long. */
export function parsePython(text: string, readsBodies: boolean, shift = 0): Promise<Parsed | undefined> {
  const reader = new Reader(shift, readsBodies);
  const errorsIn = (node: Node | null): Span[] => {
    if (node?.isError || node?.isMissing) return [reader.spanOf(node)];
    if (!node?.hasError) return [];
    const inner = node.children.flatMap(errorsIn);
    return inner.length > 0 ? inner : [reader.spanOf(node)];
  };
  return withTree('python', text, (root) => ({ body: reader.statements(root), errors: errorsIn(root) }));
}

/** The statements of a function whose body was left out. */
export async function bodyOf(definition: FunctionNode, text: string): Promise<Statement[]> {
  if (definition.body) return definition.body;
  const start = text.lastIndexOf('\n', definition.range.start) + 1;
  const opening = start === definition.range.start ? '' : 'if 1:\n';
  const parsed = await parsePython(opening + text.slice(start, definition.range.end), true, start - opening.length);
  const [first] = parsed?.body ?? [];
  const again = first?.kind === 'branches' ? first.bodies[0]?.at(-1) : first;
  definition.body = (again?.kind === 'function' && again.body) || [];
  return definition.body;
}
