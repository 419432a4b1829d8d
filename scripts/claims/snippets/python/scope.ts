import { type Expression, expressionsIn, type Import, isDecorated, type Statement } from './tree.ts';
import { type Binding, type Module, type Scope, UNKNOWN } from './values.ts';

export function createScope(module: Module, parent?: Scope): Scope {
  return { module, parent, bindings: new Map(), stars: [], method: parent?.method, memo: new Map() };
}

export function bindingsOf(name: string, scope: Scope | undefined): Binding[] | undefined {
  return scope && (scope.bindings.get(name) ?? bindingsOf(name, scope.parent));
}

export function topOf(scope: Scope): Scope {
  return scope.parent ? topOf(scope.parent) : scope;
}

function importBindings(node: Import, scope: Scope): [string, Binding][] {
  const [top] = node.path;
  if (!node.names)
    return top ? [[node.alias ?? top.name, { kind: 'import', node, offset: top.span.start, scope }]] : [];
  const named = node.names.filter(({ name }) => name !== '*');
  return named.map(({ name, alias, span }) => [
    alias ?? name,
    { kind: 'import', node, name, offset: span.start, scope },
  ]);
}

function unpacked(target: Expression, scope: Scope): [string, Binding][] {
  if (target.kind === 'attribute' || target.kind === 'subscript') return [];
  const names = expressionsIn(target).flatMap((each) => (each.kind === 'name' ? each : []));
  return names.map(({ name, span }) => [name, { kind: 'known', values: UNKNOWN, offset: span.start, scope }]);
}

/** The names that one statement binds, apart from those in its branches. */
export function boundBy(node: Statement, scope: Scope): [string, Binding][] {
  if (node.kind === 'import') return importBindings(node, scope);
  if (node.kind === 'function' || node.kind === 'class') {
    return [[node.name, { kind: 'definition', node, offset: node.span.start, scope }]];
  }
  if (node.kind !== 'assignment') return [];
  return node.targets.flatMap((target): [string, Binding][] =>
    target.kind === 'name'
      ? [[target.name, { kind: 'assignment', node, offset: target.span.start, scope }]]
      : unpacked(target, scope),
  );
}

const isOverload = (binding: Binding): boolean =>
  binding.kind === 'definition' && isDecorated(binding.node, /^overload$/);

/** Binds all that the statements bind. A later binding replaces an earlier one, unless it is in a branch. */
export function bindAll(statements: Statement[], scope: Scope, isInBranch = false): Scope {
  for (const statement of statements) {
    if (statement.kind === 'branches') for (const body of statement.bodies) bindAll(body, scope, true);
    if (statement.kind === 'import' && statement.names?.[0]?.name === '*') scope.stars.push(statement);
    if (statement.kind === 'function' && isDecorated(statement, /^(?:setter|deleter)$/)) continue;
    for (const [name, binding] of boundBy(statement, scope)) {
      const earlier = scope.bindings.get(name) ?? [];
      const adds = isInBranch || (statement.kind === 'assignment' && statement.by === 'operator');
      scope.bindings.set(name, [...(adds ? earlier : earlier.filter(isOverload)), binding]);
    }
  }
  return scope;
}
