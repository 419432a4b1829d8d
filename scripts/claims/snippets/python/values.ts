import type { Search } from '../search.ts';
import type { Declaration } from '../use.ts';
import type { Environment, ModuleFiles } from './environment.ts';
import type { Assignment, ClassNode, Expression, FunctionNode, Import, Parameter, Statement } from './tree.ts';

/** A file of Python, or a snippet, which has no `files`. */
export interface Module {
  files?: ModuleFiles;
  /** The stub if there is one, else the source. Absent when neither could be read. */
  file?: string;
  text: string;
  hasErrors: boolean;
}

export type Binding = { offset: number; scope: Scope } & (
  | { kind: 'definition'; node: FunctionNode | ClassNode }
  | { kind: 'import'; node: Import; name?: string }
  | { kind: 'assignment'; node: Assignment }
  | { kind: 'parameter'; node: Parameter }
  | { kind: 'known'; values: Value[] }
);

export interface Scope {
  module: Module;
  parent?: Scope;
  /** A name has several bindings when it is overloaded, or bound in branches. */
  bindings: Map<string, Binding[]>;
  /** Each `from x import *`. */
  stars: Import[];
  /** In a method, the class that defines it and the value that it was called on. */
  method?: { owner: Class; receiver: Receiver };
  memo: Map<Expression | Binding, Value[]>;
}

export interface Class {
  node: ClassNode;
  scope: Scope;
}

/** `isExact` when a constructor made it. Otherwise it may be of a subclass. */
export type Receiver = { kind: 'class' | 'instance'; of: Class; isExact: boolean; argument?: Value[] };

export interface Callable {
  kind: 'function';
  /** Its overloads, then its implementation. */
  nodes: FunctionNode[];
  scope: Scope;
  method?: Scope['method'];
}

export type Value =
  | { kind: 'module'; scope: Scope; isAssumed?: boolean }
  | Receiver
  | Callable
  | { kind: 'super'; owner: Class; receiver: Receiver }
  /** What gives `of` when it is awaited, entered or iterated over. */
  | { kind: 'awaitable' | 'manager' | 'iterable'; of: Value[] }
  /** A value of a built-in type, or data that a package does not describe. */
  | { kind: 'data' }
  | { kind: 'none' }
  | Unknown;

/** `isOwn` when it comes from a variable that the text does not declare, or from a parameter with no type. */
type Unknown = { kind: 'unknown'; reason?: string; isOwn?: boolean };

export const UNKNOWN: Value[] = [{ kind: 'unknown' }];
export const DATA: Value[] = [{ kind: 'data' }];

/** Where a name stands in a module. */
export interface Site {
  module: Module;
  offset: number;
}

/** What a value has under a name. `site` is absent for a built-in's member. */
export type Lookup = { kind: 'found'; values: Value[]; site?: Site } | { kind: 'absent'; unless?: string } | Unknown;

/** What the parts of the resolver ask of each other. */
export interface Resolver {
  environment: Environment;
  search: Search;
  load(files: ModuleFiles): Promise<Scope>;
  evaluate(expression: Expression, scope: Scope): Promise<Value[]>;
  valuesOf(bindings: Binding[]): Promise<Value[]>;
  /** The bindings of a name as seen from a scope, in whichever module it is defined. */
  definitionOf(expression: Expression, scope: Scope): Promise<Binding[]>;
  member(value: Value, name: string): Promise<Lookup>;
  /** A function's statements, and the scope that they run in. */
  enter(callable: Callable, node: FunctionNode): Promise<{ body: Statement[]; scope: Scope }>;
}

export function declarationAt({ module, offset }: Site, { environment }: Resolver): Declaration | undefined {
  const { files, file, text } = module;
  return files && file
    ? { owner: environment.ownerOf(files), path: environment.pathOf(file, files), text, offset }
    : undefined;
}

export function textOf({ range }: FunctionNode | ClassNode, { module }: Scope): string {
  return module.text.slice(range.start, range.end);
}

/** One after the other, since a value that is being worked out stands for unknown until it is done. */
export async function gather<Item, Result>(
  items: Iterable<Item>,
  read: (item: Item) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(...(await read(item)));
  return results;
}
