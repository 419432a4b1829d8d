import { instancesOf } from './annotations.ts';
import { classMember, type Lineage, lineageOf, metaclassOf } from './classes.ts';
import { changingDecorator, forwardingOf } from './decorators.ts';
import { type Expression, type FunctionNode, isDecorated, lastName } from './tree.ts';
import type { Callable, Receiver, Resolver, Scope, Site, Value } from './values.ts';

const MAX_FORWARDING = 6;

export interface Accepted extends Site {
  annotation?: Expression;
  scope: Scope;
}

/** The keyword arguments that a call may have. */
export interface Signature {
  /** A keyword has one entry for each overload that takes it. */
  keywords: Map<string, Accepted[]>;
  /** The function or class that is called, then those that it hands keywords to. */
  sites: Site[];
  /** The instances whose methods were read, and which may be of a subclass. */
  receivers: Receiver[];
  /** Why other keywords may be taken too. */
  unless?: string;
}

class Reader {
  readonly signature: Signature = { keywords: new Map(), sites: [], receivers: [] };
  readonly #resolver: Resolver;
  readonly #word: string;
  readonly #seen = new Set<FunctionNode>();

  constructor(resolver: Resolver, word: string) {
    this.#resolver = resolver;
    this.#word = word;
  }

  #open(reason: string): void {
    this.signature.unless ??= reason;
  }

  #accept(name: string, offset: number, scope: Scope, annotation?: Expression): void {
    const { keywords } = this.signature;
    keywords.set(name, [...(keywords.get(name) ?? []), { module: scope.module, offset, scope, annotation }]);
  }

  async read(value: Value, depth: number): Promise<void> {
    if (depth > MAX_FORWARDING) this.#open('Its keywords are passed on too often to follow.');
    else if (value.kind === 'function') await this.#function(value, depth);
    else if (value.kind === 'class') await this.#construction(value, depth);
    else if (value.kind === 'instance') await this.#method(value, '__call__', depth);
    else if (value.kind !== 'none') this.#open('Its keywords go to code that could not be read.');
  }

  async #method(receiver: Receiver, name: string, depth: number): Promise<void> {
    const method = await classMember(receiver, name, this.#resolver);
    if (method.kind !== 'found') this.#open(`No \`${name}\` of \`${receiver.of.node.name}\` could be read.`);
    else for (const value of method.values) await this.read(value, depth + 1);
  }

  #fields({ classes }: Lineage): void {
    for (const { scope } of classes) {
      for (const [name, [binding]] of scope.bindings) {
        if (binding?.kind === 'assignment' && binding.node.annotation)
          this.#accept(name, binding.offset, scope, binding.node.annotation);
      }
    }
  }

  async #construction(value: Receiver, depth: number): Promise<void> {
    const lineage = await lineageOf(value.of, this.#resolver);
    const { classes, builtIn, unknownBase } = lineage;
    this.signature.sites.push({ module: value.of.scope.module, offset: value.of.node.span.start });
    const metaclass = metaclassOf(lineage);
    if (metaclass) this.#open(`The metaclass \`${metaclass}\` may take it.`);
    if (unknownBase) this.#open(`Its base \`${unknownBase}\` could not be read.`);
    for (const { node, scope } of classes) {
      const decorator = await changingDecorator(node, scope.parent ?? scope, this.#resolver, this.#word);
      if (decorator) this.#open(`\`@${decorator}\` may change what it takes.`);
      if (!scope.module.files || node.keywords.some(({ name }) => name === 'extra_items'))
        this.#open(`\`${node.name}\` may take more.`);
    }
    const maker = classes.find(({ node, scope }) => scope.bindings.has('__init__') || isDecorated(node, /^dataclass$/));
    const hasFields =
      builtIn.has('TypedDict') || builtIn.has('NamedTuple') || (maker && !maker.scope.bindings.has('__init__'));
    if (hasFields || this.signature.unless) this.#fields(lineage);
    const hasNew = classes.some(({ scope }) => scope.bindings.has('__new__'));
    const receiver: Receiver = { ...value, kind: 'instance' };
    if (!hasFields && (maker || !hasNew)) await this.#method(receiver, '__init__', depth);
    if (hasNew) await this.#method(receiver, '__new__', depth);
  }

  async #function(callable: Callable, depth: number): Promise<void> {
    const { nodes, scope, method } = callable;
    if (method && !method.receiver.isExact) this.signature.receivers.push(method.receiver);
    const hasImplementation = nodes.some((node) => !isDecorated(node, /^overload$/));
    for (const node of nodes.filter((each) => !this.#seen.has(each))) {
      this.#seen.add(node);
      this.signature.sites.push({ module: scope.module, offset: node.span.start });
      const decorator = await changingDecorator(node, scope, this.#resolver, this.#word);
      if (decorator) this.#open(`\`@${decorator}\` may change what it takes.`);
      for (const { name, span, stars, annotation } of node.parameters) {
        if (stars === 0) this.#accept(name, span.start, scope, annotation);
        const isDeferred = hasImplementation && isDecorated(node, /^overload$/) && lastName(annotation) !== 'Unpack';
        if (stars === 2 && !isDeferred) await this.#rest(callable, node, annotation, depth);
      }
    }
  }

  /** `**kwargs` takes anything, unless it is declared key by key or handed whole to a function that can be read. */
  async #rest(
    callable: Callable,
    node: FunctionNode,
    annotation: Expression | undefined,
    depth: number,
  ): Promise<void> {
    const resolver = this.#resolver;
    const unpacked =
      annotation?.kind === 'subscript' && lastName(annotation) === 'Unpack' ? annotation.parts[0] : undefined;
    const declared = unpacked ? await instancesOf(unpacked, callable.scope, resolver) : [];
    const lineages = await Promise.all(
      declared.flatMap((each) => (each.kind === 'instance' ? lineageOf(each.of, resolver) : [])),
    );
    for (const lineage of lineages) this.#fields(lineage);
    const { body, scope } = await resolver.enter(callable, node);
    const forwarding = forwardingOf(node, body, scope);
    for (const key of forwarding.keys) this.#accept(key, node.span.start, scope);
    const isDeclared = lineages.length > 0 && lineages.every(({ unknownBase }) => !unknownBase);
    // A declaration may lag behind the code, so the code is followed wherever it can be.
    if (forwarding.calls.length === 0) {
      const isSignatureOnly = isDecorated(node, /^overload$/) || scope.module.file?.endsWith('.pyi');
      if (!isDeclared || !isSignatureOnly) this.#open(`\`${node.name}\` takes any keyword.`);
      return;
    }

    for (const { callee } of forwarding.calls) {
      for (const target of await resolver.evaluate(callee, scope)) await this.read(target, depth + 1);
    }
  }
}

/** `word` is the keyword in question, which a decorator may handle by name. */
export async function signatureOf(callees: Value[], word: string, resolver: Resolver): Promise<Signature> {
  const reader = new Reader(resolver, word);
  for (const callee of callees) await reader.read(callee, 0);
  return reader.signature;
}
