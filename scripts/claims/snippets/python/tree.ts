// Python as plain data, with only what following a name needs. A syntax tree does not outlive its reader.
import type { Span } from '../../../schema/position.ts';
import type { Named } from '../use.ts';

export interface Keyword extends Named {
  value: Expression;
}

export interface Call {
  kind: 'call';
  callee: Expression;
  positional: Expression[];
  keywords: Keyword[];
  /** What follows each `**`. */
  spread: Expression[];
}

export type Expression =
  | Call
  | ({ kind: 'name' | 'string' } & Named)
  | ({ kind: 'attribute'; of: Expression } & Named)
  | { kind: 'subscript'; of: Expression; parts: Expression[] }
  | { kind: 'await'; of: Expression }
  | { kind: 'none' }
  /** A lambda or a comprehension, with the names that it binds. */
  | { kind: 'closure'; names: string[]; parts: Expression[] }
  /** `union` is `a | b`, `sequence` a list or a tuple, and `literal` any other value of a built-in type. */
  | { kind: 'union' | 'sequence' | 'literal' | 'other'; parts: Expression[] };

export interface Parameter extends Named {
  stars: 0 | 1 | 2;
  annotation?: Expression;
  fallback?: Expression;
}

interface Definition extends Named {
  /** All of it, with its decorators. */
  range: Span;
  decorators: Expression[];
}

export interface FunctionNode extends Definition {
  kind: 'function';
  parameters: Parameter[];
  returns?: Expression;
  isAsync: boolean;
  docstring?: Span;
  bodyRange: Span;
  /** Left out for a package's functions until it is needed. */
  body?: Statement[];
}

export interface ClassNode extends Definition {
  kind: 'class';
  bases: Expression[];
  keywords: Keyword[];
  body: Statement[];
}

/** `import a.b as c` has no `names`. The name of `from a import *` is `*`. */
export interface Import {
  kind: 'import';
  dots: number;
  path: Named[];
  alias?: string;
  names?: (Named & { alias?: string })[];
}

export interface Assignment {
  kind: 'assignment';
  targets: Expression[];
  value?: Expression;
  annotation?: Expression;
  /** How the target gets the value: by `with`, `for` or `except`, or by an operator such as `+=`. */
  by?: 'with' | 'for' | 'except' | 'operator';
}

export type Statement =
  | FunctionNode
  | ClassNode
  | Import
  | Assignment
  /** Bodies that may or may not run. `heads` is the text of their conditions and `except` clauses. */
  | { kind: 'branches'; heads: string[]; bodies: Statement[][] }
  | { kind: 'return' | 'raise' | 'expression'; values: Expression[] };

export function partsOf(expression: Expression): Expression[] {
  if (expression.kind === 'call') {
    const { callee, positional, keywords, spread } = expression;
    return [callee, ...positional, ...keywords.map(({ value }) => value), ...spread];
  }
  return [...('of' in expression ? [expression.of] : []), ...('parts' in expression ? expression.parts : [])];
}

export function expressionsIn(expression: Expression): Expression[] {
  return [expression, ...partsOf(expression).flatMap(expressionsIn)];
}

/** The statements of one scope, out of their branches. */
export function flatten(statements: Statement[]): Statement[] {
  return statements.flatMap((each) => (each.kind === 'branches' ? each.bodies.flatMap(flatten) : each));
}

/** The last word of `typing.Optional[x]`, `functools.cache` or `wraps(f)`. */
export function lastName(expression: Expression | undefined): string {
  if (expression?.kind === 'call') return lastName(expression.callee);
  if (expression?.kind === 'subscript') return lastName(expression.of);
  return expression?.kind === 'name' || expression?.kind === 'attribute' ? expression.name : '';
}

export function isDecorated({ decorators }: Definition, name: RegExp): boolean {
  return decorators.some((decorator) => name.test(lastName(decorator)));
}
