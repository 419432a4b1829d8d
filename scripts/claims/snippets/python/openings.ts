// A class may have names that its source does not define. This tells whether a given name could be one of them.
import { wordsOf } from '../nearest.ts';
import { escapeName, matchesCode, patternFor } from '../search.ts';
import { ADDED, packageFiles, subclassMayHave } from './certainty.ts';
import { type Lineage, lineageOf, methodsOf, type Opening, openingsOf } from './classes.ts';
import { callsIn, codeOf } from './decorators.ts';
import { type Call, lastName } from './tree.ts';
import { type Class, gather, type Receiver, type Resolver, textOf } from './values.ts';

/** A proxy or a mock has few methods of its own. A class with this many takes other names only for its data. */
const FULL_INTERFACE = 20;
const LOOKS_UP = /^(?:getattr|__get\w+__|get|find|len|format|\w+Error)$|^_?(?:has|is|can)/;
const SPELLED = [/["']NAME["']/, /\bdef NAME/, /^\s*NAME\s*[:=]/];

/** The uses of a hook's parameter that serve no name but those that the hook spells out or asks another object for. */
const CLOSED_USES = [
  /NAME *== *["']\w+["']/,
  /NAME in [[({][\w\s,"']*["'],?\s*[\])}]/,
  /NAME\.startswith\(["']_+["']\)\s*:\s*(?=raise\b|.*\bgetattr\()/,
  /\b(?:get|has)attr\([\w.]+, *NAME/,
  /\b(?:object|super\(\))\.__getattr(?:ibute)?__\((?:self, *)?NAME/,
  /\braise \w+\([^)]*\)/,
];

export interface Question {
  name: string;
  isCalled: boolean;
  /** All the text's code blocks. */
  code: string;
}

function publicMethods({ classes }: Lineage): Set<string> {
  const installed = classes.filter(({ scope }) => scope.module.files);
  return new Set(installed.flatMap(methodsOf).flatMap(({ name }) => (name.startsWith('_') ? [] : name)));
}

/** Whether the name starts as one of the class's methods does: `model_parse` beside `model_dump`. */
function resemblesMethod(name: string, lineage: Lineage): boolean {
  const [first, ...rest] = wordsOf(name);
  const alike = [...publicMethods(lineage)].filter((each) => each.startsWith(`${first}_`));
  return rest.length > 0 && alike.length >= 3 && !/^(?:get|set|is|to|add|from)$/.test(first ?? '');
}

/** Whether the package has the name anywhere, or puts names together that start like it. */
function isSpelled(name: string, { classes }: Lineage, resolver: Resolver): boolean {
  const modules = classes.map(({ scope }) => scope.module).filter(({ files }) => files);
  const composed = new RegExp(`["']${escapeName(name.replace(/_.*/, ''))}_(?:\\{|%s|["'] *\\+)`);
  const files = new Set(modules.flatMap((module) => packageFiles(module, /\.pyi?$/, resolver)));
  return modules.some(({ text }) => composed.test(text)) || resolver.search.find(files, name, SPELLED) !== undefined;
}

/** The data of a class with a full interface, such as a table's columns, is read and not called. */
function mayBeData({ name, isCalled, code }: Question, receiver: Receiver, lineage: Lineage): boolean {
  if (!isCalled || publicMethods(lineage).size < FULL_INTERFACE) return true;
  if (matchesCode(code, patternFor(name, [/["']NAME["']/, /NAME\s*=(?!=)/]))) return true;
  // The parts of a callable value, such as a network's layers, are callable too.
  const isCallable = lineage.classes.some(({ scope }) => scope.bindings.has('__call__'));
  return isCallable && !(receiver.isExact && resemblesMethod(name, lineage));
}

/** A `__getattr__` may only raise, ask another object, or look the name up in the value's data. */
async function hookMaySupply(
  owner: Class,
  receiver: Receiver,
  question: Question,
  resolver: Resolver,
): Promise<boolean> {
  const node = methodsOf(owner).findLast(({ name }) => /^__getattr(?:ibute)?__$/.test(name));
  if (!node || owner.scope.module.file?.endsWith('.pyi')) return true;
  const source = codeOf(node, owner.scope);
  if (/^\s*raise\b/.test(source)) return false;
  const method = { owner, receiver };
  const { body, scope } = await resolver.enter({ kind: 'function', nodes: [node], scope: owner.scope, method }, node);
  const isGivenName = ({ positional }: Call): boolean =>
    positional.some((each) => each.kind === 'name' && each.name === node.parameters[1]?.name);
  const calls = callsIn(body);
  const asking = calls.filter((call) => lastName(call) === 'getattr');
  // A hook that hands the name to other code, or defines a function, can make a method of any name.
  const isHandedOn = calls.some((call) => isGivenName(call) && !LOOKS_UP.test(lastName(call)));
  if (isHandedOn || !asking.every(isGivenName) || /\b(?:def|lambda)\b/.test(source)) return true;
  const asked = asking.flatMap(({ positional }) => positional.slice(0, 1));
  const targets = await gather(asked, (each) => resolver.evaluate(each, scope));
  for (const target of targets.filter(({ kind }) => kind !== 'none')) {
    const lookup = await resolver.member(target, question.name);
    if (lookup.kind !== 'absent' || lookup.unless) return true;
    const isInexact = target.kind === 'instance' && !target.isExact;
    if (isInexact && (await subclassMayHave(target, { name: question.name, what: 'member' }, resolver))) return true;
  }
  if (patternFor(question.name, [/["']NAME["']/]).test(source)) return true;
  const uses = (forms: RegExp[]): RegExp => patternFor(node.parameters[1]?.name ?? '', forms);
  const endsInRefusal = body.at(-1)?.kind === 'raise' || /\n.*\breturn .*getattr.*\s*$/.test(source);
  if (endsInRefusal && !uses([/NAME/]).test(source.replace(uses(CLOSED_USES), ''))) return false;
  const returns = source.match(/\breturn\b.*/g) ?? [];
  if (returns.length > 0 && returns.every((each) => each.startsWith('return getattr('))) return false;
  const asksAnother = /(?<!\bobject|super\(\))\.__getattr(?:ibute)?__\(/.test(source);
  return asksAnother || mayBeData(question, receiver, await lineageOf(receiver.of, resolver));
}

async function admits(opening: Opening, receiver: Receiver, question: Question, resolver: Resolver): Promise<boolean> {
  const { name, isCalled } = question;
  const lineage = await lineageOf(receiver.of, resolver);
  switch (opening.kind) {
    case 'unread':
      return true;
    case 'excerpt':
      if (!isCalled || !receiver.isExact) return true;
      return !resemblesMethod(name, lineage) || textOf(opening.of.node, opening.of.scope).includes('...');
    case 'hook':
      return hookMaySupply(opening.of, receiver, question, resolver);
    case 'instance':
      return mayBeData(question, receiver, lineage) || isSpelled(name, lineage, resolver);
    case 'metaclass':
      return !isCalled || publicMethods(lineage).size < FULL_INTERFACE || isSpelled(name, lineage, resolver);
    case 'class':
      return publicMethods(lineage).size < FULL_INTERFACE || isSpelled(name, lineage, resolver);
  }
}

/** A class that is open to additions may get them from another package that the text imports, as `progress_apply`. */
function doubtFromImports(
  { name, code }: Question,
  { isExact }: Receiver,
  lineage: Lineage,
  resolver: Resolver,
): string | undefined {
  const inSubclass = isExact ? [] : [/^\s+def NAME/];
  if (!isExact && matchesCode(code, patternFor(name, inSubclass))) return `The text's own code defines \`${name}\`.`;
  const own = lineage.classes.map(({ scope }) => scope.module.files?.name.split('.')[0]);
  const imported = [...code.matchAll(/^\s*(?:from (\w+)|import (.*))/gm)].flatMap(([, from, list = '']) =>
    from ? [from] : list.split(',').map((each) => /\w+/.exec(each)?.[0] ?? ''),
  );
  const adder = imported.find((top) => {
    const files = own.includes(top) ? undefined : resolver.environment.find(top);
    if (!files) return !own.includes(top) && lineage.classes[0]?.scope.module.files !== undefined;
    if (files.home === 'standard') return false;
    const sources = packageFiles({ files, text: '', hasErrors: false }, /\.py$/, resolver);
    return resolver.search.find(sources, name, [
      ...ADDED,
      ...inSubclass,
      /^@.*register.*\ndef NAME/,
      /register\w*\(["']NAME/,
    ]);
  });
  return adder && `\`${adder}\` may add it.`;
}

/** Why a class or an instance may have a member that its source lacks. */
export async function doubtAboutClass(
  receiver: Receiver,
  question: Question,
  resolver: Resolver,
): Promise<string | undefined> {
  const lineage = await lineageOf(receiver.of, resolver);
  const openings = await openingsOf(lineage, question.name, resolver);
  for (const opening of openings) if (await admits(opening, receiver, question, resolver)) return opening.reason;
  return openings.length > 0 ? doubtFromImports(question, receiver, lineage, resolver) : undefined;
}
