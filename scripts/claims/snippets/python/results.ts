// What calling, entering or iterating over a value gives.
import { instancesOf, parseAnnotation } from './annotations.ts';
import { lineageOf, metaclassOf } from './classes.ts';
import { changingDecorator, codeOf } from './decorators.ts';
import { type FunctionNode, flatten, isDecorated, lastName } from './tree.ts';
import { type Callable, DATA, gather, type Resolver, UNKNOWN, type Value } from './values.ts';

const running = new WeakSet<FunctionNode>();

/** The class that a docstring's `:rtype:` names. */
async function documentedResult(
  { scope }: Callable,
  { docstring }: FunctionNode,
  resolver: Resolver,
): Promise<Value[]> {
  const text = docstring ? scope.module.text.slice(docstring.start, docstring.end) : '';
  const [, path] = /^\s*:rtype: *([\w.]+) *$/m.exec(text) ?? [];
  const [top = '', ...rest] = path?.split('.') ?? [];
  const files = rest.length > 0 ? resolver.environment.find(top) : undefined;
  const annotation = path && (await parseAnnotation(files ? rest.join('.') : path));
  return annotation ? instancesOf(annotation, files ? await resolver.load(files) : scope, resolver) : UNKNOWN;
}

async function returnedValues(callable: Callable, node: FunctionNode, resolver: Resolver): Promise<Value[]> {
  const { scope, method } = callable;
  const self = lastName(node.parameters[0]?.annotation);
  if (method && node.returns?.kind === 'name' && self === node.returns.name)
    return [{ ...method.receiver, kind: 'instance' }];
  if (node.returns) return instancesOf(node.returns, { ...scope, method }, resolver);
  const documented = await documentedResult(callable, node, resolver);
  if (documented.every(({ kind }) => kind === 'instance')) return documented;
  if (running.has(node) || /\byield\b/.test(codeOf(node, scope))) return UNKNOWN;
  running.add(node);
  const entered = await resolver.enter(callable, node);
  const returned = flatten(entered.body).flatMap((each) => (each.kind === 'return' ? each.values : []));
  const values = await gather(returned, (each) => resolver.evaluate(each, entered.scope));
  running.delete(node);
  // A factory may have added to what it made, and a method may be overridden.
  const isSelf = (value: Value): boolean => value.kind === 'instance' && value.of === method?.receiver.of;
  return values.length === 0
    ? UNKNOWN
    : values.map((each) => (each.kind === 'instance' && !isSelf(each) ? { ...each, isExact: false } : each));
}

async function resultOfFunction(callable: Callable, resolver: Resolver): Promise<Value[]> {
  const overloads = callable.nodes.filter((node) => isDecorated(node, /^overload$/));
  return gather(overloads.length > 0 ? overloads : callable.nodes, async (node): Promise<Value[]> => {
    if (await changingDecorator(node, callable.scope, resolver)) return UNKNOWN;
    const values = await returnedValues(callable, node, resolver);
    if (isDecorated(node, /contextmanager$/)) return [{ kind: 'manager', of: elementsOf(values) }];
    return node.isAsync && !values.some(({ kind }) => kind === 'iterable')
      ? [{ kind: 'awaitable', of: values }]
      : values;
  });
}

export async function callMethod(value: Value, names: string[], resolver: Resolver): Promise<Value[]> {
  const results = await gather(names, async (name) => {
    const method = await resolver.member(value, name);
    return method.kind === 'found' ? gather(method.values, (each) => resultOf(each, resolver)) : [];
  });
  const usable = results.filter(({ kind }) => kind !== 'none');
  return usable.length > 0 ? usable : UNKNOWN;
}

export async function resultOf(callee: Value, resolver: Resolver): Promise<Value[]> {
  if (callee.kind === 'function') return resultOfFunction(callee, resolver);
  if (callee.kind === 'instance') return callMethod(callee, ['__call__'], resolver);
  if (callee.kind === 'data') return DATA;
  if (callee.kind !== 'class') return callee.kind === 'unknown' ? [callee] : UNKNOWN;
  const lineage = await lineageOf(callee.of, resolver);
  const picksClass = lineage.classes.some(({ scope }) => scope.bindings.has('__new__')) || metaclassOf(lineage);
  return [{ ...callee, kind: 'instance', isExact: callee.isExact && !picksClass }];
}

/** What is taken from data is data, and what is taken from an unknown value is unknown for the same reason. */
function partOf(value: Value): Value[] {
  return value.kind === 'data' || value.kind === 'unknown' ? [value] : UNKNOWN;
}

export function elementsOf(values: Value[]): Value[] {
  return values.flatMap((value) => (value.kind === 'iterable' ? value.of : partOf(value)));
}

export function awaited(values: Value[]): Value[] {
  return values.flatMap((value) =>
    value.kind === 'awaitable' ? value.of : value.kind === 'unknown' ? value : UNKNOWN,
  );
}

export async function entered(value: Value, resolver: Resolver): Promise<Value[]> {
  if (value.kind === 'manager') return value.of;
  if (value.kind !== 'instance') return partOf(value);
  const results = await callMethod(value, ['__enter__', '__aenter__'], resolver);
  return results.flatMap((each) => (each.kind === 'awaitable' ? each.of : each));
}
