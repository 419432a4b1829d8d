import { Search } from '../search.ts';
import { instancesOf } from './annotations.ts';
import { DATA_MEMBERS, isBuiltIn } from './builtins.ts';
import { classMember } from './classes.ts';
import type { Environment, ModuleFiles } from './environment.ts';
import { exportedAs, importedBy, moduleMember } from './modules.ts';
import { bodyOf, parsePython } from './parse.ts';
import { awaited, callMethod, elementsOf, entered, resultOf } from './results.ts';
import { bindAll, bindingsOf, createScope, topOf } from './scope.ts';
import {
  type Assignment,
  type ClassNode,
  type Expression,
  type FunctionNode,
  isDecorated,
  lastName,
  type Statement,
} from './tree.ts';
import {
  type Binding,
  type Callable,
  type Class,
  DATA,
  gather,
  type Lookup,
  type Resolver,
  type Scope,
  UNKNOWN,
  type Value,
} from './values.ts';

const MAX_DEPTH = 80;
const MAX_ALTERNATIVES = 24;
const MAX_HOPS = 20;

/** Built-in functions that return whatever they are given, or find. */
const RETURNS_ANYTHING = /^(?:getattr|next|anext|max|min|sum|eval|type|property|staticmethod|classmethod|object)$/;

function distinct(values: Value[]): Value[] {
  const isSame = (a: Value, b: Value): boolean =>
    a === b ||
    (a.kind === b.kind && (a.kind === 'data' || a.kind === 'none')) ||
    (a.kind === 'unknown' && b.kind === 'unknown' && a.isOwn === b.isOwn) ||
    (a.kind === 'instance' && b.kind === 'instance' && a.of === b.of && a.isExact === b.isExact);
  const kept = values.filter((value, index) => values.findIndex((other) => isSame(value, other)) === index);
  return kept.length === 0 || kept.length > MAX_ALTERNATIVES ? UNKNOWN : kept;
}

/** Works out what Python expressions stand for, from source alone. What it cannot follow is `unknown`. */
export class SourceResolver implements Resolver {
  readonly environment: Environment;
  readonly search = new Search();
  readonly #modules = new Map<string, Scope>();
  readonly #classes = new Map<ClassNode, Class>();
  #depth = 0;

  constructor(environment: Environment) {
    this.environment = environment;
  }

  async load(files: ModuleFiles): Promise<Scope> {
    const file = files.stub ?? files.source;
    const known = this.#modules.get(file ?? files.name);
    if (known) return known;
    const text = file && this.search.read(file);
    const parsed = text === undefined ? undefined : await parsePython(text, false);
    const module = { files, file: parsed && file, text: text ?? '', hasErrors: parsed?.errors.length !== 0 };
    const scope = bindAll(parsed?.body ?? [], createScope(module));
    this.#modules.set(file ?? files.name, scope);
    return scope;
  }

  classOf(node: ClassNode, outer: Scope): Class {
    const known = this.#classes.get(node) ?? { node, scope: bindAll(node.body, createScope(outer.module, outer)) };
    this.#classes.set(node, known);
    return known;
  }

  /** A scope with a function's parameters. */
  scopeOf({ scope: outer, method }: Callable, node: FunctionNode): Scope {
    // A method does not see the names of its class's body.
    const scope = createScope(outer.module, method?.owner.scope === outer ? outer.parent : outer);
    scope.method = method ?? scope.method;
    for (const [index, parameter] of node.parameters.entries()) {
      const place = { offset: parameter.span.start, scope };
      const isReceiver = index === 0 && method && parameter.stars === 0 && !isDecorated(node, /^staticmethod$/);
      const kind = isDecorated(node, /^classmethod$/) || node.name === '__new__' ? 'class' : 'instance';
      scope.bindings.set(parameter.name, [
        isReceiver
          ? { kind: 'known', values: [{ ...method.receiver, kind }], ...place }
          : { kind: 'parameter', node: parameter, ...place },
      ]);
    }
    return scope;
  }

  async enter(callable: Callable, node: FunctionNode): Promise<{ body: Statement[]; scope: Scope }> {
    const body = await bodyOf(node, callable.scope.module.text);
    return { body, scope: bindAll(body, this.scopeOf(callable, node), true) };
  }

  async member(value: Value, name: string): Promise<Lookup> {
    if (value.kind === 'module') return moduleMember(value.scope, name, this);
    if (value.kind === 'class' || value.kind === 'instance') return classMember(value, name, this);
    if (value.kind === 'super') return classMember(value.receiver, name, this, value.owner);
    if (value.kind === 'data' && DATA_MEMBERS.has(name)) return { kind: 'found', values: DATA };
    if (value.kind === 'iterable' && DATA_MEMBERS.has(name)) return { kind: 'found', values: UNKNOWN };
    return value.kind === 'unknown' ? value : { kind: 'unknown' };
  }

  async bindingsFor(name: string, scope: Scope): Promise<Binding[]> {
    return bindingsOf(name, scope) ?? (await exportedAs(name, topOf(scope), this)).bindings;
  }

  async definitionOf(expression: Expression, scope: Scope): Promise<Binding[]> {
    const follow = async (binding: Binding, hops: number): Promise<Binding[]> => {
      if (binding.kind !== 'import' || !binding.name || hops > MAX_HOPS) return [binding];
      const source = await importedBy(binding.node, binding.scope, this);
      const further = source ? (await exportedAs(binding.name, source, this)).bindings : [];
      return further.length > 0 && !further.includes(binding)
        ? gather(further, (each) => follow(each, hops + 1))
        : [binding];
    };
    if (expression.kind === 'name')
      return gather(await this.bindingsFor(expression.name, scope), (each) => follow(each, 0));
    if (expression.kind !== 'attribute') return [];
    const [owner] = await this.evaluate(expression.of, scope);
    const bindings = owner?.kind === 'module' ? (await exportedAs(expression.name, owner.scope, this)).bindings : [];
    return gather(bindings, (each) => follow(each, 0));
  }

  async valuesOf(bindings: Binding[]): Promise<Value[]> {
    const functions = bindings.flatMap((each) =>
      each.kind === 'definition' && each.node.kind === 'function' ? each.node : [],
    );
    const others = bindings.filter((each) => each.kind !== 'definition' || each.node.kind !== 'function');
    const values = await gather(others, (each) => this.#remember(each, each.scope, () => this.#bound(each)));
    const home = bindings.find((each) => !others.includes(each))?.scope;
    if (home) values.push({ kind: 'function', nodes: functions, scope: home });
    // In the standard library a compiled module and its twin in Python have one interface.
    const isStandard = bindings[0]?.scope.module.files?.home === 'standard';
    const hasTwin =
      isStandard &&
      bindings.some(({ kind }) => kind === 'import') &&
      values.some(({ kind }) => kind === 'class' || kind === 'function');
    return distinct(hasTwin ? values.filter(({ kind }) => kind !== 'unknown') : values);
  }

  evaluate(expression: Expression, scope: Scope): Promise<Value[]> {
    return this.#remember(expression, scope, () => this.#evaluate(expression, scope));
  }

  async assigned({ value, annotation, by }: Assignment, scope: Scope): Promise<Value[]> {
    const isAlias = /^(?:TypeAlias|Final)$/.test(lastName(annotation)) && annotation?.kind !== 'subscript';
    if (annotation && !isAlias) return instancesOf(annotation, scope, this);
    if (!value || by === 'operator') return UNKNOWN;
    if (by === 'except')
      return gather(value.kind === 'sequence' ? value.parts : [value], (each) => instancesOf(each, scope, this));
    const values = await this.evaluate(value, scope);
    if (by === 'with') return gather(values, (each) => entered(each, this));
    return by === 'for' ? elementsOf(values) : values;
  }

  async #remember(key: Expression | Binding, scope: Scope, work: () => Promise<Value[]>): Promise<Value[]> {
    const known = scope.memo.get(key);
    if (known || this.#depth > MAX_DEPTH) return known ?? UNKNOWN;
    scope.memo.set(key, UNKNOWN);
    this.#depth++;
    const values = distinct(await work().finally(() => this.#depth--));
    scope.memo.set(key, values);
    return values;
  }

  async #bound(binding: Binding): Promise<Value[]> {
    const { scope } = binding;
    if (binding.kind === 'known') return binding.values;
    if (binding.kind === 'assignment') return this.assigned(binding.node, scope);
    if (binding.kind === 'definition')
      return [{ kind: 'class', of: this.classOf(binding.node as ClassNode, scope), isExact: true }];
    if (binding.kind === 'parameter') {
      const { stars, annotation } = binding.node;
      if (stars > 0) return DATA;
      if (!annotation) return [{ kind: 'unknown', isOwn: !scope.module.files }];
      return instancesOf(annotation, { ...(scope.parent ?? scope), method: scope.method }, this);
    }
    const { node, name } = binding;
    const module = await importedBy(node, scope, this, node.names || node.alias ? undefined : 1);
    if (!module) return UNKNOWN;
    const found = name ? await moduleMember(module, name, this) : undefined;
    if (!found) return [{ kind: 'module', scope: module }];
    return found.kind === 'found' ? found.values : UNKNOWN;
  }

  async #evaluate(expression: Expression, scope: Scope): Promise<Value[]> {
    switch (expression.kind) {
      case 'name': {
        const bindings = await this.bindingsFor(expression.name, scope);
        if (bindings.length > 0) return this.valuesOf(bindings);
        if (isBuiltIn(expression.name)) return RETURNS_ANYTHING.test(expression.name) ? UNKNOWN : DATA;
        // A star import that could not be followed may have brought the name.
        if (scope.module.files || topOf(scope).stars.length > 0) return UNKNOWN;
        return [{ kind: 'unknown', reason: `The text does not say what \`${expression.name}\` is.`, isOwn: true }];
      }
      case 'attribute': {
        const owners = (await this.evaluate(expression.of, scope)).filter(({ kind }) => kind !== 'none');
        const lookups = await gather(owners, async (owner) => [await this.member(owner, expression.name)]);
        const isFound = lookups.some(({ kind }) => kind === 'found');
        return lookups.flatMap((each) =>
          each.kind === 'found'
            ? each.values
            : each.kind === 'unknown'
              ? [each]
              : isFound && !each.unless
                ? []
                : UNKNOWN,
        );
      }
      case 'call': {
        const { callee } = expression;
        if (callee.kind === 'name' && callee.name === 'super')
          return scope.method ? [{ kind: 'super', ...scope.method }] : UNKNOWN;
        const callees = (await this.evaluate(callee, scope)).filter(({ kind }) => kind !== 'none');
        return gather(callees, (each) => resultOf(each, this));
      }
      case 'subscript':
        return gather(await this.evaluate(expression.of, scope), async (each) => {
          if (each.kind === 'class') return [each];
          return each.kind === 'instance'
            ? callMethod(each, ['__getitem__'], this)
            : [...elementsOf([each]), ...(each.kind === 'iterable' ? DATA : [])];
        });
      case 'await':
        return awaited(await this.evaluate(expression.of, scope));
      case 'none':
        return [{ kind: 'none' }];
      default:
        return /^(?:string|literal|sequence)$/.test(expression.kind) ? DATA : UNKNOWN;
    }
  }
}
