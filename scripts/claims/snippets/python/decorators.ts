import { patternFor } from '../search.ts';
import {
  type Call,
  type ClassNode,
  type Expression,
  expressionsIn,
  type FunctionNode,
  flatten,
  lastName,
  type Statement,
} from './tree.ts';
import { type Callable, gather, type Resolver, type Scope, textOf, UNKNOWN, type Value } from './values.ts';

const HARMLESS = new Set(
  `staticmethod classmethod property cached_property overload final override abstractmethod lru_cache cache wraps
  contextmanager asynccontextmanager deprecated no_type_check total_ordering runtime_checkable dataclass unique
  type_check_only dataclass_transform`.split(/\s+/),
);

/** The source of a function's statements, without its docstring and comments. */
export function codeOf({ bodyRange, docstring }: FunctionNode, { module }: Scope): string {
  return module.text.slice(docstring?.end ?? bodyRange.start, bodyRange.end).replace(/(?:^|\s)#.*/g, '');
}

/** The calls in a body. Those of a function inside it count too, unless they call one of its own names. */
export function callsIn(body: Statement[]): Call[] {
  return flatten(body).flatMap((statement): Call[] => {
    if (statement.kind === 'function') {
      const own = flatten(statement.body ?? []).flatMap((each) => (each.kind === 'assignment' ? each.targets : []));
      const names = [...statement.parameters.map(({ name }) => name), ...own.map(lastName)];
      const isOuter = ({ callee }: Call): boolean =>
        !expressionsIn(callee).some((each) => names.includes(lastName(each)));
      return callsIn(statement.body ?? []).filter(isOuter);
    }
    const values = 'values' in statement ? statement.values : statement.kind === 'assignment' ? [statement.value] : [];
    return values.flatMap((value) => (value ? expressionsIn(value) : [])).filter((each) => each.kind === 'call');
  });
}

export interface Forwarding {
  /** The calls to which a function hands its `**kwargs`. None when it does more with them than read fixed keys. */
  calls: Call[];
  /** The keys that it reads. */
  keys: string[];
}

export function forwardingOf(node: FunctionNode, body: Statement[], scope: Scope): Forwarding {
  const name = node.parameters.find(({ stars }) => stars === 2)?.name;
  if (!name) return { calls: [], keys: [] };
  const code = codeOf(node, scope);
  const fixedKey = patternFor(name, [
    /NAME(?:\[|\.(?:get|pop|setdefault)\()\s*["'](\w+)["']/,
    /["'](\w+)["'] (?:not )?in NAME/,
  ]);
  const keys = [...code.matchAll(fixedKey)].map(([, first, second]) => first ?? second ?? '');
  const calls = callsIn(body).filter(({ spread }) => spread.some((each) => each.kind === 'name' && each.name === name));
  const mentions = code.match(patternFor(name, [/NAME/]))?.length;
  return { calls: mentions === calls.length + keys.length ? calls : [], keys };
}

/** What a function returns, past `cast(T, x)`, `update_wrapper(x, f)` and `wraps(f)(x)`. */
function returnedBy(body: Statement[]): (Expression | undefined)[] {
  const bare = (value: Expression | undefined): Expression | undefined => {
    if (value?.kind === 'await') return bare(value.of);
    if (value?.kind !== 'call') return value;
    if (lastName(value) === 'cast') return bare(value.positional[1]);
    return /^(?:update_wrapper|wraps)$/.test(lastName(value)) ? bare(value.positional[0]) : value;
  };
  return flatten(body).flatMap((each) => (each.kind === 'return' ? [bare(each.values[0])] : []));
}

/** Whether a decorator returns what it is given, or a wrapper that passes its arguments and its result along. */
async function passesThrough(decorator: Callable, resolver: Resolver): Promise<boolean> {
  const node = decorator.nodes.at(-1) as FunctionNode;
  const given = node.parameters[decorator.method ? 1 : 0];
  if (!given || /\bsetattr\(/.test(textOf(node, decorator.scope))) return false;
  const { body, scope } = await resolver.enter(decorator, node);
  const isGiven = (value: Expression | undefined): boolean => value?.kind === 'name' && value.name === given.name;
  const isWrapper = (value: Expression | undefined): boolean => {
    const bindings = value?.kind === 'name' ? scope.bindings.get(value.name) : undefined;
    return (bindings ?? [undefined]).every((binding) => {
      if (binding?.kind !== 'definition' || binding.node.kind !== 'function') return false;
      const inner = binding.node.body ?? [];
      const { calls } = forwardingOf(binding.node, inner, scope);
      const isResult = (each: Expression | undefined): boolean =>
        each?.kind === 'name' || (each?.kind === 'call' && isGiven(each.callee));
      return calls.length > 0 && calls.every(({ callee }) => isGiven(callee)) && returnedBy(inner).every(isResult);
    });
  };
  const isKept = scope.bindings.get(given.name)?.every(({ kind }) => kind === 'parameter');
  const returned = returnedBy(body);
  return Boolean(isKept) && returned.length > 0 && returned.every((value) => isGiven(value) || isWrapper(value));
}

/** Whether a decorator is declared to return the type that it is given: `(function: F) -> F`. */
function keepsType({ nodes, method }: Callable): boolean {
  const { parameters, returns } = nodes.at(-1) as FunctionNode;
  const given = parameters[method ? 1 : 0]?.annotation;
  return (
    given?.kind === 'name' &&
    returns?.kind === 'name' &&
    given.name === returns.name &&
    !/^(?:Any|Callable|object)$/.test(given.name)
  );
}

/** The functions that `@factory(...)` applies. */
async function madeBy(factory: Value, resolver: Resolver): Promise<Value[]> {
  if (factory.kind === 'class') {
    const call = await resolver.member({ ...factory, kind: 'instance' }, '__call__');
    return call.kind === 'found' ? call.values : UNKNOWN;
  }
  if (factory.kind !== 'function') return UNKNOWN;
  const { body, scope } = await resolver.enter(factory, factory.nodes.at(-1) as FunctionNode);
  return gather(returnedBy(body), async (value) =>
    value?.kind === 'name' ? resolver.evaluate(value, scope) : UNKNOWN,
  );
}

/**
 * The first decorator that may change what a definition takes, has or returns.
 * With `word`, also one that has that word in its source or its arguments, since it may handle that name itself.
 */
export async function changingDecorator(
  node: FunctionNode | ClassNode,
  scope: Scope,
  resolver: Resolver,
  word?: string,
): Promise<string | undefined> {
  const mentions = (text: string): boolean => word !== undefined && patternFor(word, [/NAME/]).test(text);
  for (const decorator of node.decorators) {
    const name = lastName(decorator);
    if (HARMLESS.has(name)) continue;
    const named = await resolver.evaluate(decorator.kind === 'call' ? decorator.callee : decorator, scope);
    const applied = decorator.kind === 'call' ? await gather(named, (each) => madeBy(each, resolver)) : named;
    if (applied.length === 0 || mentions(scope.module.text.slice(node.range.start, node.span.start))) return name;
    for (const each of applied) {
      if (each.kind !== 'function') return name;
      // Such a decorator may still take keywords of its own, so its whole module must lack the word.
      const isTyped = node.kind === 'function' && keepsType(each) && !mentions(each.scope.module.text);
      if (!isTyped && !(await passesThrough(each, resolver))) return name;
      if (each.nodes.some((source) => mentions(textOf(source, each.scope)))) return name;
    }
  }
  return undefined;
}
