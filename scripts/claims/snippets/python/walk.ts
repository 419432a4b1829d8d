import { type Use, unresolved } from '../use.ts';
import { instancesOf } from './annotations.ts';
import { isBuiltIn } from './builtins.ts';
import type { ModuleFiles } from './environment.ts';
import { importedBy } from './modules.ts';
import { checkAttribute, checkKeyword, checkSubmodule, foundAt, type Setting } from './names.ts';
import type { SourceResolver } from './resolver.ts';
import { bindAll, boundBy, createScope, topOf } from './scope.ts';
import {
  type Call,
  type ClassNode,
  type Expression,
  type FunctionNode,
  type Import,
  lastName,
  partsOf,
  type Statement,
} from './tree.ts';
import { type Binding, type Scope, UNKNOWN, type Value } from './values.ts';

/** Code that expects a name to be missing, or that runs only on some versions. */
const GUARD = /^except.*\b(?:Import|ModuleNotFound|Attribute|Type)Error\b|^(?:el)?if .*(?:version|hasattr\()/is;

/** The names by which everyone imports these modules. */
const CUSTOMARY = new Map([
  ['np', 'numpy'],
  ['pd', 'pandas'],
  ['pl', 'polars'],
  ['nx', 'networkx'],
  ['sa', 'sqlalchemy'],
]);

/** The standard modules whose names are seldom given to anything else. */
const STANDARD =
  /^(?:os|re|json|shutil|subprocess|asyncio|logging|functools|collections|pathlib|argparse|dataclasses|tempfile|textwrap|datetime|random|typing)$/;

export function assumedModule(name: string, { environment }: SourceResolver): ModuleFiles | undefined {
  const files = environment.find(CUSTOMARY.get(name) ?? name);
  const isLikely = files?.home === 'installed' || (files?.home === 'standard' && STANDARD.test(name));
  return isLikely && (files.source ?? files.stub) ? files : undefined;
}

/** Goes through a snippet in the order in which it would run, and looks up each name that it uses. */
export class Walk {
  readonly uses: Use[] = [];
  readonly #resolver: SourceResolver;
  readonly #setting: Setting;
  #isGuarded = false;

  constructor(resolver: SourceResolver, setting: Setting) {
    this.#resolver = resolver;
    this.#setting = setting;
  }

  #add(uses: Use[]): void {
    const unless = 'The code allows for its absence.';
    this.uses.push(...uses.map((use) => (use.kind === 'missing' && this.#isGuarded ? { ...use, unless } : use)));
  }

  #set(name: string, values: Value[], scope: Scope): void {
    scope.bindings.set(name, [{ kind: 'known', values, offset: 0, scope }]);
  }

  async statements(statements: Statement[], scope: Scope): Promise<void> {
    for (const statement of statements) await this.#statement(statement, scope);
  }

  async #statement(statement: Statement, scope: Scope): Promise<void> {
    if (statement.kind === 'import') await this.#import(statement, scope);
    else if (statement.kind === 'function') await this.#function(statement, scope);
    else if (statement.kind === 'class') await this.#class(statement, scope);
    else if (statement.kind === 'branches') await this.#branches(statement.heads, statement.bodies, scope);
    else if (statement.kind !== 'assignment') await this.#expressions(statement.values, scope);
    else {
      const { targets, value, annotation } = statement;
      const owners = targets.flatMap((target) =>
        target.kind === 'attribute' || target.kind === 'subscript' ? target : [],
      );
      await this.#expressions([annotation, value], scope);
      await this.#expressions(
        owners.filter(({ of }) => lastName(of) !== 'self'),
        scope,
      );
      const values = await this.#resolver.assigned(statement, scope);
      for (const [name, binding] of boundBy(statement, scope))
        this.#set(name, binding.kind === 'known' ? UNKNOWN : values, scope);
    }
  }

  async #branches(heads: string[], bodies: Statement[][], scope: Scope): Promise<void> {
    const wasGuarded = this.#isGuarded;
    this.#isGuarded ||= heads.some((head) => GUARD.test(head));
    for (const body of bodies) {
      const before = new Map(scope.bindings);
      await this.statements(body, scope);
      for (const [name, earlier] of before) {
        scope.bindings.set(name, [...new Set<Binding>([...earlier, ...(scope.bindings.get(name) ?? [])])]);
      }
    }
    this.#isGuarded = wasGuarded;
  }

  async #import(node: Import, scope: Scope): Promise<void> {
    bindAll([node], scope);
    const [top] = node.path;
    let module: Scope | undefined;
    for (const [index, step] of node.path.entries()) {
      const parent = module;
      module = await importedBy(node, scope, this.#resolver, index + 1);
      if (!module && parent) this.#add(await checkSubmodule(parent, step, this.#setting));
      if (!module && parent) return;
      if (!module) break;
    }
    const title = `\`${'.'.repeat(node.dots)}${node.path.map(({ name }) => name).join('.')}\``;
    const named = top ?? node.names?.[0];
    if (!module?.module.file && !(module && node.names)) {
      if (named) this.#add([unresolved(named, `No source of ${title} was found. It is compiled, or not installed.`)]);
    } else if (node.names && node.names[0]?.name !== '*') {
      for (const each of node.names)
        this.#add(await checkAttribute([{ kind: 'module', scope: module }], each, false, this.#setting));
    } else if (named) {
      const offset = [...module.bindings.values()][0]?.[0]?.offset ?? 0;
      this.#add(foundAt(named, { module: module.module, offset }, this.#setting));
    }
  }

  async #function(node: FunctionNode, scope: Scope, method?: Scope['method']): Promise<void> {
    const written = node.parameters.flatMap(({ annotation, fallback }) => [annotation, fallback]);
    for (const decorator of node.decorators) await this.#expression(decorator, scope, true);
    await this.#expressions([...written, node.returns], scope);
    if (!method) bindAll([node], scope);

    const inner = this.#resolver.scopeOf({ kind: 'function', nodes: [node], scope, method }, node);
    await this.statements(node.body ?? [], inner);
  }

  async #class(node: ClassNode, scope: Scope): Promise<void> {
    for (const each of [...node.decorators, ...node.bases]) await this.#expression(each, scope, true);
    await this.#expressions(
      node.keywords.map(({ value }) => value),
      scope,
    );
    bindAll([node], scope);
    const owner = this.#resolver.classOf(node, scope);
    const method = { owner, receiver: { kind: 'instance', of: owner, isExact: false } as const };
    const body = createScope(scope.module, scope);
    for (const statement of node.body) {
      if (statement.kind === 'function') await this.#function(statement, owner.scope, method);
      else await this.#statement(statement, body);
    }
  }

  async #expressions(expressions: (Expression | undefined)[], scope: Scope): Promise<void> {
    for (const expression of expressions) if (expression) await this.#expression(expression, scope);
  }

  async #expression(expression: Expression, scope: Scope, isCalled = false): Promise<void> {
    const resolver = this.#resolver;
    if (expression.kind === 'call') await this.#call(expression, scope);
    else if (expression.kind === 'attribute') {
      if (expression.of.kind === 'name') await this.#assume(expression.of.name, scope);
      await this.#expression(expression.of, scope);
      this.#add(
        await checkAttribute(await resolver.evaluate(expression.of, scope), expression, isCalled, this.#setting),
      );
    } else if (expression.kind === 'closure') {
      const inner = createScope(scope.module, scope);
      for (const name of expression.names) this.#set(name, UNKNOWN, inner);
      await this.#expressions(expression.parts, inner);
    } else if (expression.kind !== 'name') await this.#expressions(partsOf(expression), scope);
    else if (isCalled && !isBuiltIn(expression.name)) {
      const [binding] = await resolver.definitionOf(expression, scope);
      if (!binding)
        this.#add([
          unresolved(
            expression,
            `The text does not say what \`${expression.name}\` is.`,
            topOf(scope).stars.length === 0,
          ),
        ]);
      else if (binding.kind === 'import')
        this.#add([unresolved(expression, `The source of \`${expression.name}\` was not found.`)]);
      else this.#add(foundAt(expression, { module: binding.scope.module, offset: binding.offset }, this.#setting));
    }
  }

  /** A fragment may use an installed package with no import. */
  async #assume(name: string, scope: Scope): Promise<void> {
    const isBound = (await this.#resolver.bindingsFor(name, scope)).length > 0;
    const files = isBound ? undefined : assumedModule(name, this.#resolver);
    if (files) this.#set(name, [{ kind: 'module', scope: await this.#resolver.load(files), isAssumed: true }], scope);
  }

  async #call(call: Call, scope: Scope): Promise<void> {
    const { callee, positional, keywords } = call;
    await this.#expression(callee, scope, true);
    await this.#expressions(partsOf(call).slice(1), scope);
    const callees = keywords.length > 0 ? await this.#resolver.evaluate(callee, scope) : [];
    // `cls=Custom` has the other keywords go to that class.
    const targets = keywords.some(({ name }) => /(?:^|_)cl(?:as)?s$/.test(name)) ? [...callees, ...UNKNOWN] : callees;
    for (const keyword of keywords)
      this.#add(await checkKeyword(targets, lastName(callee) || 'the call', keyword, this.#setting));
    const [subject, type] = positional;
    if (lastName(callee) === 'isinstance' && subject?.kind === 'name' && type) {
      const narrowed = await instancesOf(type, scope, this.#resolver);
      this.#set(subject.name, [...narrowed, ...(await this.#resolver.evaluate(subject, scope))], scope);
    }
  }
}
