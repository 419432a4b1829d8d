import { matchesCode, patternFor } from '../search.ts';
import { instancesOf } from './annotations.ts';
import { membersOfBase } from './builtins.ts';
import { changingDecorator, codeOf } from './decorators.ts';
import { bindingsOf } from './scope.ts';
import { type FunctionNode, flatten, isDecorated, lastName } from './tree.ts';
import {
  type Binding,
  type Callable,
  type Class,
  DATA,
  gather,
  type Lookup,
  type Receiver,
  type Resolver,
  textOf,
  UNKNOWN,
  type Value,
} from './values.ts';

const COPIES_STATE = /^(?:__setstate__|__copy__|__deepcopy__|copy)$/;
const SETS_ANY_NAME =
  /\bsetattr\(\s*\w+,\s*[^\s"']|__setattr__\((?:\w+,)?\s*[^\s"']\w*,|__dict__(?:\.update|\[[^"']|\s*=[^=])|\bvars\(self\)/;
const SET_ON_SELF = [
  /\b(?:self|cls)\.NAME\s*(?::[^=\n]+)?=(?!=)/,
  /\bself\.NAME(?:, *[\w.]+)*\)? *=(?!=)/,
  /\bself\.NAME *: *\w/,
];

/** A class and its bases, in the order in which Python searches them. */
export interface Lineage {
  classes: Class[];
  /** The bases that we know without their source, by name. */
  builtIn: Map<string, Set<string>>;
  /** A base that could not be followed. */
  unknownBase?: string;
}

const lineages = new WeakMap<Class, Lineage>();

export async function lineageOf(of: Class, resolver: Resolver): Promise<Lineage> {
  const known = lineages.get(of);
  if (known) return known;
  lineages.set(of, { classes: [of], builtIn: new Map(), unknownBase: of.node.name });
  const lineage: Lineage = { classes: [of], builtIn: new Map() };
  for (const base of of.node.bases) {
    const name = lastName(base);
    const outer = of.scope.parent ?? of.scope;
    const members = base.kind === 'call' ? undefined : membersOfBase(name, !bindingsOf(name, outer));
    const values = base.kind === 'call' ? UNKNOWN : await resolver.evaluate(base, outer);
    const isOwn = values.some((each) => each.kind === 'class' && each.of.scope.module.files?.home !== 'standard');
    if (members && (!isOwn || /^(?:TypedDict|Protocol|NamedTuple)$/.test(name))) {
      lineage.builtIn.set(name, members);
      continue;
    }
    for (const value of values) {
      const inherited = value.kind === 'class' ? await lineageOf(value.of, resolver) : undefined;
      lineage.classes.push(...(inherited?.classes ?? []));
      for (const entry of inherited?.builtIn ?? []) lineage.builtIn.set(...entry);
      lineage.unknownBase ??= inherited ? inherited.unknownBase : name || 'a base';
    }
  }
  lineage.classes = lineage.classes.filter((each, index, all) => all.lastIndexOf(each) === index);
  lineages.set(of, lineage);
  return lineage;
}

export function methodsOf({ scope }: Class): FunctionNode[] {
  return [...scope.bindings.values()]
    .flat()
    .flatMap((each) => (each.kind === 'definition' && each.node.kind === 'function' ? each.node : []));
}

export function metaclassOf({ classes }: Lineage): string | undefined {
  const names = classes.flatMap(({ node }) =>
    node.keywords.filter(({ name }) => name === 'metaclass').map(({ value }) => lastName(value)),
  );
  return names.find((name) => name !== 'ABCMeta');
}

async function asMember(bindings: Binding[], owner: Class, receiver: Receiver, resolver: Resolver): Promise<Value[]> {
  const isAnnotated = bindings.every((each) => each.kind === 'assignment' && each.node.annotation);
  return gather(await resolver.valuesOf(bindings), async (value): Promise<Value[]> => {
    if (value.kind === 'instance') {
      const isDescriptor = (await lineageOf(value.of, resolver)).classes.some(({ scope }) =>
        scope.bindings.has('__get__'),
      );
      // An instance or a subclass may put something else in the place of a class's attribute.
      return isDescriptor || !isAnnotated ? UNKNOWN : [value];
    }
    if (value.kind !== 'function') return [value];
    const callable: Callable = { ...value, method: value.method ?? { owner, receiver } };
    const [first] = value.nodes;
    if (!first || !isDecorated(first, /property$|^cache_readonly$|^reify$/)) return [callable];
    if (!first.returns || receiver.kind === 'class') return UNKNOWN;
    return instancesOf(first.returns, { ...value.scope, method: callable.method }, resolver);
  });
}

/** An attribute that a method sets on `self`. Its type is known when `__init__` annotates it, or alone sets it. */
async function setOnSelf(
  name: string,
  owner: Class,
  receiver: Receiver,
  resolver: Resolver,
): Promise<Lookup | undefined> {
  const text = textOf(owner.node, owner.scope);
  const settings = text.includes(`.${name}`) ? [...text.matchAll(patternFor(name, SET_ON_SELF))] : [];
  if (!settings[0]) return undefined;
  const site = { module: owner.scope.module, offset: owner.node.range.start + settings[0].index };
  const node = methodsOf(owner).findLast((each) => each.name === '__init__');
  const initializer =
    node &&
    (await resolver.enter({ kind: 'function', nodes: [node], scope: owner.scope, method: { owner, receiver } }, node));
  for (const statement of flatten(initializer?.body ?? [])) {
    if (!initializer || statement.kind !== 'assignment' || statement.by) continue;
    if (
      !statement.targets.some((each) => each.kind === 'attribute' && each.name === name && lastName(each.of) === 'self')
    )
      continue;
    if (statement.annotation)
      return { kind: 'found', site, values: await instancesOf(statement.annotation, initializer.scope, resolver) };
    if (statement.value && settings.length === 1) {
      const values = await resolver.evaluate(statement.value, initializer.scope);
      return {
        kind: 'found',
        site,
        values: values.map((each) => (each.kind === 'instance' ? { ...each, isExact: false } : each)),
      };
    }
  }
  return { kind: 'found', site, values: UNKNOWN };
}

/** A way in which a class may have names that its source does not define. */
export interface Opening {
  /** `instance` sets computed names on a value, and `class` on the class. An `excerpt` is a class in the text. */
  kind: 'unread' | 'excerpt' | 'hook' | 'instance' | 'class' | 'metaclass';
  of: Class;
  reason: string;
}

export async function openingsOf(lineage: Lineage, name: string, resolver: Resolver): Promise<Opening[]> {
  const openings: Opening[] = [];
  for (const of of lineage.classes) {
    const { node, scope } = of;
    const add = (kind: Opening['kind'], reason: string): void => void openings.push({ kind, of, reason });
    const title = `\`${node.name}\``;
    if (lineage.unknownBase)
      return [{ kind: 'unread', of, reason: `Its base \`${lineage.unknownBase}\` could not be read.` }];
    if (!scope.module.files) add('excerpt', `The text may not show all of ${title}.`);
    if (scope.module.hasErrors) add('unread', `Part of the module of ${title} could not be parsed.`);
    if (scope.bindings.has('__getattr__') || scope.bindings.has('__getattribute__'))
      add('hook', `${title} has a \`__getattr__\`, which may supply it.`);
    const setsNames = methodsOf(of).some(
      (method) => !COPIES_STATE.test(method.name) && SETS_ANY_NAME.test(codeOf(method, scope)),
    );
    if (setsNames) add('instance', `${title} computes some of its names.`);
    const isFilled = matchesCode(scope.module.text, patternFor(node.name, [/setattr\(\s*NAME/, /^\w+\(NAME[,)]/]));
    if (isFilled || /^\s+(?:locals|vars)\(\)/m.test(textOf(node, scope)))
      add('class', `${title} computes some of its names.`);
    const decorator = await changingDecorator(node, scope.parent ?? scope, resolver, name);
    if (decorator) add('class', `\`@${decorator}\` may add it to ${title}.`);
    const metaclass = metaclassOf({ ...lineage, classes: [of] });
    if (metaclass) add('metaclass', `The metaclass \`${metaclass}\` may add it.`);
  }
  return openings;
}

/** A member of a class or an instance. With `after`, the search starts past that class, as `super()` does. */
export async function classMember(
  receiver: Receiver,
  name: string,
  resolver: Resolver,
  after?: Class,
): Promise<Lookup> {
  const lineage = await lineageOf(receiver.of, resolver);
  const classes = lineage.classes.slice(after ? lineage.classes.indexOf(after) + 1 : 0);
  for (const owner of classes) {
    const bindings = owner.scope.bindings.get(name);
    if (!bindings?.[0]) continue;
    const values = await asMember(bindings, owner, receiver, resolver);
    return { kind: 'found', values, site: { module: owner.scope.module, offset: bindings[0].offset } };
  }
  for (const owner of classes) {
    const found = await setOnSelf(name, owner, receiver, resolver);
    if (found) return found;
  }
  if ([...lineage.builtIn.values()].some((members) => members.has(name))) return { kind: 'found', values: DATA };
  return { kind: 'absent', unless: (await openingsOf(lineage, name, resolver))[0]?.reason };
}
