import { type Declaration, declaredIn } from '../../code/declarations.ts';
import type { Repository } from '../../code/repository.ts';
import { coreOf, findType, membersOf, type OwnType, pathOfCore } from '../../code/types.ts';
import { holds, withDoubt } from '../../outcome.ts';
import { isDefinedIn } from '../names/defined.ts';
import { checkStrayMember } from '../names/members.ts';
import { checkSignature } from '../names/signatures.ts';
import type { Chain, Link } from './chains.ts';
import { checkExport, ownershipIn } from './imports.ts';
import { checkOptions } from './options.ts';
import { DERIVED, FOREIGN, isGuess, ownType, UNKNOWN, type Value } from './scope.ts';
import { lookUp, lookUpField, type Walk } from './walk.ts';

const CONSTRUCTOR = /^(?:constructor|__init__)$/;
const KEEPS_TYPE = /^(?:unwrap|expect|await|clone|new|default)$/;

const instance = (type: OwnType | undefined): Value => (type ? { kind: 'instance', type } : FOREIGN);

/** What the declarations give back, where they agree. */
async function resultOf(declarations: Declaration[], receiver: Value, { repository }: Walk): Promise<Value> {
  const [first] = declarations;
  if (first?.kind === 'type') return instance(await findType(first.name, repository));
  const names = new Set(declarations.flatMap(({ type }) => (type ? coreOf(type) : [])));
  const [name = ''] = names;
  if (names.size !== 1) return first?.kind === 'function' ? DERIVED : UNKNOWN;
  // `http.Client` is not the project's `Client`.
  const qualifier = pathOfCore(first?.type ?? '').at(-2);
  if (qualifier && !repository.byName.has(qualifier) && !/^(?:crate|self|super|[A-Z].*)$/.test(qualifier))
    return FOREIGN;
  if (!/^(?:this|Self)$/.test(name)) return instance(await findType(name, repository));
  return 'type' in receiver ? instance(receiver.type) : DERIVED;
}

async function withConstructors(declarations: Declaration[], repository: Repository): Promise<Declaration[]> {
  const callables = declarations.map(async (own) => {
    const members = (await repository.declarationsIn(own.file)).filter(({ owner }) => owner === own.name);
    // A Java record has its own parameters, and may have more constructors.
    if (own.kind !== 'type') return [own, ...members.filter(({ name, parameters }) => parameters && name === own.name)];
    const constructors = members.filter(
      ({ name, parameters }) => parameters && (CONSTRUCTOR.test(name) || name === own.name),
    );
    return constructors.length > 0 ? constructors.map((made) => ({ ...made, name: own.name })) : [own];
  });
  return (await Promise.all(callables)).flat();
}

/** A use of a name whose declarations are known. */
async function use({ at, list }: Link, declarations: Declaration[], receiver: Value, walk: Walk): Promise<Value> {
  const { repository, results } = walk;
  if (declarations[0]) results.push(holds(at, 'unknown-name', declarations[0], declaredIn(declarations[0])));
  if (!list)
    return declarations.some(({ kind }) => kind === 'function') ? UNKNOWN : resultOf(declarations, receiver, walk);
  const callees = await withConstructors(declarations, repository);
  // A parent that the repository does not show may have an overload, and the page a function of its own.
  if ((receiver.kind !== 'instance' || receiver.type.isClosed) && !isDefinedIn(walk.page, at.text))
    results.push(...checkSignature(list, callees, 'call', repository));
  await checkOptions(list, callees, walk);
  return resultOf(declarations, receiver, walk);
}

async function topLevel(name: string, repository: Repository): Promise<Declaration[]> {
  return (await repository.declarationsOf(name)).filter(({ owner, kind }) => !owner && kind !== 'parameter');
}

async function intoModule(link: Link, receiver: Value & { kind: 'module' }, walk: Walk): Promise<Value> {
  const { page, repository, language, results } = walk;
  const { at, list } = link;
  // A script's default export is a value like any other, with members that are no exports.
  const isValue = language.family === 'javascript';
  if (isValue && list && !(await lookUp(at, ownershipIn(receiver.module), walk))) return UNKNOWN;
  if (!isValue && !at.text.startsWith('__'))
    results.push(...(await checkExport(at, receiver.module, page, repository)));
  const type = await findType(at.text, repository);
  if (type && !list) return { kind: 'export', name: at.text, type };
  if (isValue && !type && !list) await lookUpField(at, walk);
  if (isValue && !type) return list ? DERIVED : UNKNOWN;
  const all = await topLevel(at.text, repository);
  const inside = all.filter(({ file }) => receiver.module.files?.includes(file));
  const declarations = inside.length > 0 ? inside : all;
  return declarations.length > 0 ? use(link, declarations, receiver, walk) : UNKNOWN;
}

async function intoType(link: Link, receiver: Value, type: OwnType, walk: Walk): Promise<Value> {
  const { repository, results } = walk;
  const members = await membersOf(type, link.at.text, repository);
  if (members.length > 0) return use(link, members, receiver, walk);
  if (KEEPS_TYPE.test(link.at.text)) return instance(type);
  if (!link.list) await lookUpField(link.at, walk);
  if (!link.list || !(await lookUp(link.at, type.isClosed ? 'own' : 'possible', walk))) return UNKNOWN;
  results.push(...(await checkStrayMember(link.at, type, repository)));
  return DERIVED;
}

async function step(link: Link, receiver: Value, walk: Walk): Promise<Value> {
  if (receiver.kind === 'module') return intoModule(link, receiver, walk);
  if ('type' in receiver && receiver.type) return intoType(link, receiver, receiver.type, walk);
  if (receiver.kind === 'foreign') {
    // A trait gives its methods to other people's types too.
    if (link.list && walk.language.name === 'rust') await lookUp(link.at, 'unknown', walk);
    return FOREIGN;
  }
  const isDerived = receiver.kind === 'derived';
  if (!link.list) return isDerived ? DERIVED : UNKNOWN;
  if (!(await lookUp(link.at, isDerived ? 'possible' : 'unknown', walk)) || !isDerived) return UNKNOWN;
  const methods = (await walk.repository.declarationsOf(link.at.text)).filter(({ kind }) => kind === 'function');
  return resultOf(methods, receiver, walk);
}

async function startUnbound({ at, list }: Link, walk: Walk): Promise<Value> {
  const isType = /^[A-Z][a-z]/.test(at.text);
  if (!list && !isType) return walk.language.builtIns.has(at.text) ? FOREIGN : UNKNOWN;
  if (!(await lookUp(at, 'unknown', walk)) || !list) return FOREIGN;
  return resultOf(await topLevel(at.text, walk.repository), UNKNOWN, walk);
}

/** An export such as `logger = Logger(...)` stands for an instance of the project's type. */
async function exportedValue(bound: Value & { kind: 'export' }, repository: Repository): Promise<Value> {
  const [declaration] = await topLevel(bound.name, repository);
  const head = declaration && repository.read(declaration.file)?.slice(declaration.span.start, declaration.span.end);
  const made = / = (?:new )?_?([A-Z]\w*)\(/.exec(head ?? '')?.[1];
  const type = made ? await findType(made, repository) : undefined;
  return type ? instance(type) : bound;
}

async function start(head: Link, walk: Walk): Promise<Value> {
  const { scope, repository } = walk;
  const name = head.at.text;
  const type = await ownType(name, scope, repository);
  if (type && !head.list) return { kind: 'export', name, type };
  if (type)
    return use(
      head,
      type.lineage.filter((own) => own.name === name),
      FOREIGN,
      walk,
    );
  const bound = scope.get(name);
  if (!bound) return startUnbound(head, walk);
  if (!head.list) return bound.kind === 'export' ? exportedValue(bound, repository) : bound;
  if (bound.kind === 'export') return use(head, await topLevel(bound.name, repository), bound, walk);
  if (bound.kind !== 'module') return bound.kind === 'foreign' && /^[A-Z]/.test(name) ? FOREIGN : UNKNOWN;
  await checkOptions(head.list, await topLevel(name, repository), walk);
  return DERIVED;
}

/** Checks each name of a chain against what the one before it gave, and returns the last one's value. */
export async function follow({ head, links }: Chain, walk: Walk): Promise<Value> {
  const { scope, results } = walk;
  const name = head.at.text;
  let isGuessed = scope.get(name)?.isGuessed ?? isGuess(name, scope);
  const doubting = async (check: () => Promise<Value>): Promise<Value> => {
    const from = results.length;
    const next = await check();
    if (isGuessed) results.push(...results.splice(from).map(withDoubt));
    isGuessed ||= next.kind === 'derived' || next.kind === 'unknown';
    return next;
  };
  let value = await doubting(() => start(head, walk));
  for (const link of links) value = await doubting(() => step(link, value, walk));
  return 'type' in value ? { ...value, isGuessed } : value;
}
