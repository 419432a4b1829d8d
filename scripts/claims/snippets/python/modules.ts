import { patternFor } from '../search.ts';
import { codeOf } from './decorators.ts';
import { bodyOf } from './parse.ts';
import type { Expression, Import } from './tree.ts';
import { type Binding, type Lookup, type Resolver, type Scope, textOf, UNKNOWN } from './values.ts';

/** Ways in which a module gives itself names that its text does not show. */
const COMPUTES_NAMES = [
  /\b(?:globals|locals|vars)\(\)\s*(?:\[[^\]]*\]\s*=[^=]|\.update|\.setdefault)/,
  /=\s*(?:globals|locals|vars)\(\)\s*$/m,
  /(?<!\b(?:list|set|sorted|dict|tuple|eval|__import__))\((?:[^()\n]*, *)?globals\(\)\s*[,)]/,
  /\bsys\.modules\[[^\]]*\](?:\s*=[^=]|\.__|\s*[,)]|\s*$)/m,
  /\bsys\.meta_path\b|^\s*__path__\s*=|^\s*exec\(|\._convert_\(|\bglobal_enum\b/m,
];

export const computesNames = ({ module }: Scope): boolean => COMPUTES_NAMES.some((sign) => sign.test(module.text));

/** The module that an import statement starts from, and the path that leads on from it. */
export async function importedBy(
  node: Import,
  from: Scope,
  resolver: Resolver,
  depth = node.path.length,
): Promise<Scope | undefined> {
  const { files } = from.module;
  const own = files?.name.split('.') ?? [];
  const kept = own.length - node.dots + (files?.folder ? 1 : 0);
  if (node.dots > 0 && kept < 1) return undefined;
  const [top = '', ...rest] = [
    ...(node.dots > 0 ? own.slice(0, kept) : []),
    ...node.path.slice(0, depth).map(({ name }) => name),
  ];
  let found = resolver.environment.find(top);
  for (const name of rest) found = found && resolver.environment.findBelow(found, name);
  return found && resolver.load(found);
}

function stringsOf(expression: Expression | undefined): string[] | undefined {
  if (expression?.kind !== 'sequence') return undefined;
  const strings = expression.parts.flatMap((part) => (part.kind === 'string' ? part.name : []));
  return strings.length === expression.parts.length ? strings : undefined;
}

/** A module's `__all__`, where it is a plain list. */
export function listedNames({ bindings, module }: Scope): string[] | undefined {
  const lists = bindings
    .get('__all__')
    ?.map((each) => (each.kind === 'assignment' ? stringsOf(each.node.value) : undefined));
  if (!lists || lists.includes(undefined) || /__all__\.(?:append|extend)/.test(module.text)) return undefined;
  return lists.flatMap((list) => list ?? []);
}

/** The bindings of a module's name, through its star imports too. `isWhole` is false when one could not be followed. */
export async function exportedAs(
  name: string,
  scope: Scope,
  resolver: Resolver,
  seen = new Set<Scope>(),
): Promise<{ bindings: Binding[]; isWhole: boolean }> {
  const own = scope.bindings.get(name);
  if (own || seen.has(scope)) return { bindings: own ?? [], isWhole: true };
  seen.add(scope);
  let isWhole = true;
  for (const star of scope.stars.toReversed()) {
    const source = await importedBy(star, scope, resolver);
    const listed = source && listedNames(source);
    if (listed && !listed.includes(name)) continue;
    const inner = source?.module.file ? await exportedAs(name, source, resolver, seen) : undefined;
    if (inner?.bindings.length) return inner;
    if (!source || !inner?.isWhole || listed || computesNames(source) || source.module.hasErrors) isWhole = false;
  }
  return { bindings: [], isWhole };
}

/** Every name of a module, with those of its star imports. */
export async function namesOf(
  scope: Scope,
  resolver: Resolver,
  seen = new Set<Scope>(),
): Promise<Map<string, Binding | undefined>> {
  const names = new Map<string, Binding | undefined>();
  if (seen.has(scope)) return names;
  seen.add(scope);
  for (const star of scope.stars) {
    const source = await importedBy(star, scope, resolver);
    const listed = source && listedNames(source);
    for (const [name, binding] of source ? await namesOf(source, resolver, seen) : []) {
      if (!listed || listed.includes(name)) names.set(name, binding);
    }
  }
  for (const [name, [binding]] of scope.bindings) names.set(name, binding);
  return names;
}

/** Whether a module's `__getattr__` serves only the names in a table or in its own text, and not this one. */
async function refusesOthers(hook: Binding, name: string): Promise<boolean> {
  if (hook.kind !== 'definition' || hook.node.kind !== 'function') return false;
  const code = codeOf(hook.node, hook.scope);
  const parameter = hook.node.parameters[0]?.name ?? '';
  const has = (...forms: RegExp[]): boolean => patternFor(parameter, forms).test(code);
  const body = await bodyOf(hook.node, hook.scope.module.text);
  const triesAnyName = body.some(
    (each) => each.kind === 'branches' && each.heads.some((head) => /^except (?!KeyError)/.test(head)),
  );
  const isComputed = /\b(?:hasattr|dir|vars)\(|\.__(?:all|dict)__|\.(?:starts|ends)with\((?!["']_)/.test(code);
  const endsInRefusal = body.at(-1)?.kind === 'raise' && has(/NAME (?:==|in) /, /\.get\(NAME/, /\w\[NAME\]/);
  const startsWithRefusal = has(/\.get\(NAME\)\s+if \w+ is None:/, /if NAME not in \w+:\s+raise/);
  return (endsInRefusal || startsWithRefusal) && !triesAnyName && !isComputed && !patternFor(name, [/NAME/]).test(code);
}

async function doubtAboutModule(scope: Scope, name: string, resolver: Resolver): Promise<string | undefined> {
  const { files, hasErrors } = scope.module;
  if (hasErrors) return 'Part of that module could not be parsed.';
  const source = files?.stub && files.source ? await resolver.load({ ...files, stub: undefined }) : scope;
  let { text } = scope.module;
  for (const hook of new Set([scope, source].flatMap(({ bindings }) => bindings.get('__getattr__') ?? []))) {
    if (!(await refusesOthers(hook, name))) return 'That module has a `__getattr__`, which may supply it.';
    // Such a hook may keep what it served in `globals()`.
    if (hook.kind === 'definition') text = text.replace(textOf(hook.node, hook.scope), '');
  }
  const isComputed = source === scope && COMPUTES_NAMES.some((sign) => sign.test(text));
  return isComputed ? 'That module computes some of its names.' : undefined;
}

export async function moduleMember(scope: Scope, name: string, resolver: Resolver): Promise<Lookup> {
  const { module } = scope;
  const { bindings, isWhole } = await exportedAs(name, scope, resolver);
  const below = module.files && resolver.environment.findBelow(module.files, name);
  const [first] = bindings;
  // `from . import x` in a package binds the name to the very submodule.
  const isSubmodule = (each: Binding): boolean =>
    each.kind === 'import' && each.name === name && each.node.path.length <= 1 - each.node.dots;
  if (below && (!first || bindings.every(isSubmodule))) {
    const loaded = await resolver.load(below);
    return {
      kind: 'found',
      values: [{ kind: 'module', scope: loaded }],
      site: { module: loaded.module.file ? loaded.module : module, offset: 0 },
    };
  }
  if (first)
    return {
      kind: 'found',
      values: await resolver.valuesOf(bindings),
      site: { module: first.scope.module, offset: first.offset },
    };
  if (listedNames(scope)?.includes(name)) {
    return {
      kind: 'found',
      values: UNKNOWN,
      site: { module, offset: Math.max(module.text.search(`["']${name}["']`), 0) },
    };
  }
  const title = `\`${module.files?.name}\``;
  if (!module.file) return { kind: 'unknown', reason: `${title} is compiled, or has no source of its own.` };
  if (!isWhole) return { kind: 'absent', unless: `${title} takes names from a module that could not be read.` };
  return { kind: 'absent', unless: await doubtAboutModule(scope, name, resolver) };
}
