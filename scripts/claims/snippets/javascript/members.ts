import ts from 'typescript-api';
import { oneLine } from '../../../schema/text.ts';
import { type Use, unresolved } from '../use.ts';
import type { Absence } from './absence.ts';
import type { Context } from './context.ts';
import { declarationFor, originOf } from './origin.ts';
import { ELISION } from './scripts.ts';
import { isAssigned, isCalled, keyOf, REQUIRE } from './syntax.ts';
import { alternativesOf, holdersOf, indexedType, UNKNOWN } from './types.ts';

export type Check = Use | Absence;

const PLAIN_VALUES: object[] = [Array.prototype, String.prototype, Number.prototype];

/** The use of a symbol that exists. What the snippet declares itself is no use of a package. */
export function usesOf(symbol: ts.Symbol, name: ts.Node, context: Context): Use[] {
  const node = context.nodeOf(symbol);
  if (!node || context.sourceOf(node) === 'snippet') return [];
  return [{ kind: 'found', ...context.named(name, keyOf(name)), declaration: context.declarationOf(node) }];
}

/** A type's own name where it has one, and otherwise the code that gives the value. */
function labelOf(types: ts.Type[], subject: ts.Node): string {
  const name = types.length === 1 ? (types[0]?.aliasSymbol ?? types[0]?.getSymbol())?.name : undefined;
  if (!name || !/^[A-Z]\w*$/.test(name) || /(?:Static|Constructor)$/.test(name))
    return oneLine(subject.getText().replace(REQUIRE, 'require'), 60);
  return name;
}

/** Whether a package declares the value as `any`, as it does for a parsed body. Its members are the user's data. */
function isData(subject: ts.Node, context: Context, steps = 0): boolean {
  if (steps > 50) return false;
  const next = (node: ts.Node | undefined): boolean => node !== undefined && isData(node, context, steps + 1);
  const isDeclared = (node: ts.Node | undefined): boolean => node?.getSourceFile().isDeclarationFile === true;
  if (ts.isPropertyAccessExpression(subject)) {
    const owner = context.checker.getTypeAtLocation(subject.expression);
    if (owner.flags & UNKNOWN) return next(subject.expression);
    return /^(?:data|body|payload|json|rows|params|query)$/.test(subject.name.text);
  }
  if (ts.isCallExpression(subject)) {
    const callee = subject.expression;
    const isParser = ts.isPropertyAccessExpression(callee) && /^(?:json|parse|load)$/.test(callee.name.text);
    return (isParser && isDeclared(context.checker.getResolvedSignature(subject)?.declaration)) || next(callee);
  }
  if (ts.isIdentifier(subject)) return next(declarationFor(subject, context));
  if (ts.isVariableDeclaration(subject))
    return next(subject.initializer ?? (subject.parent.parent as ts.ForOfStatement).expression);
  if (ts.isBindingElement(subject)) {
    return (
      /^(?:data|body|rows)$/.test(keyOf(subject.propertyName ?? subject.name) ?? '') || next(subject.parent.parent)
    );
  }
  if (ts.isParameter(subject)) return !subject.type && next(ts.findAncestor(subject, ts.isCallExpression)?.expression);
  const isPassedOn = ts.isAwaitExpression(subject) || ts.isParenthesizedExpression(subject);
  return (isPassedOn || ts.isElementAccessExpression(subject)) && next(subject.expression);
}

function ofUnknownValue(subject: ts.Node, name: ts.Node, context: Context): Use[] {
  const named = context.named(name);
  const isPlain = !isCalled(name.parent) || PLAIN_VALUES.some((value) => named.name in value);
  if (isPlain && isData(subject, context)) return [];
  const { undeclared, specifier } = originOf(subject, context);
  if (undeclared === 'module' || undeclared === 'exports' || undeclared === ELISION) return [];
  if (undeclared) return [unresolved(named, `The text does not say what \`${undeclared}\` is.`, true)];
  const from = specifier ? `, from \`${oneLine(specifier, 60)}\`,` : '';
  return [unresolved(named, `The type of \`${oneLine(subject.getText(), 40)}\`${from} is not known.`, !specifier)];
}

/** Prose writes `Array.map` for a method of an instance. */
function withInstances(types: ts.Type[], { checker }: Context): ts.Type[] {
  const prototypes = types.flatMap((type) => type.getProperty('prototype') ?? []);
  return [...types, ...prototypes.map((symbol) => checker.getTypeOfSymbol(symbol))];
}

/** A type in a module or a namespace, which prose names as if it were a value. */
function exportedType(type: ts.Type, name: string, { checker }: Context): ts.Symbol | undefined {
  const space = type.getSymbol();
  return space && space.flags & ts.SymbolFlags.Module ? checker.tryGetMemberInModuleExports(name, space) : undefined;
}

function checkMember(type: ts.Type, subject: ts.Node, name: ts.Node, context: Context): Check[] {
  const { checker } = context;
  const named = context.named(name, keyOf(name));
  if (named.name === '' || named.name === ELISION || ts.isPrivateIdentifier(name)) return [];
  const types = alternativesOf(type).flatMap((each) => alternativesOf(checker.getApparentType(each)));
  const searched = context.scriptOf(name)?.piece.kind === 'inline' ? withInstances(types, context) : types;
  const symbol = searched
    .map((each) => checker.getPropertyOfType(each, named.name) ?? exportedType(each, named.name, context))
    .find(Boolean);
  if (symbol) return usesOf(symbol, name, context);
  if (types.length === 0 || [type, ...types].some(({ flags }) => flags & UNKNOWN))
    return ofUnknownValue(subject, name, context);

  const label = labelOf(types, subject);
  const indexed = types.filter((each) => indexedType(each, checker));
  const isTable = indexed.some((each) => each.getProperties().length <= 1);
  if (isTable && !isCalled(name.parent)) return [];
  if (indexed.length > 0)
    return [unresolved(named, `\`${label}\` may have any member, so \`${named.name}\` is not known.`)];
  const parts = types.flatMap((each) => (each.isIntersection() ? each.types : each));
  if (parts.some((each) => each.getSymbol()?.name === 'globalThis')) {
    return [unresolved(named, `Any code may add the global \`${named.name}\`.`)];
  }
  const holders = holdersOf(types, context);
  if (!holders) {
    return isAssigned(name.parent)
      ? []
      : [unresolved(named, `The text does not show \`${named.name}\` of \`${label}\`.`)];
  }
  const choices = context.choicesOf(types.flatMap((each) => each.getProperties()));
  const what = ts.isSourceFile(holders[0]) ? 'export' : 'member';
  return [{ kind: 'absent', ...named, what, holder: label, choices, node: name, subject, holders, types }];
}

/** `a.b` as a value. */
export function checkAccess(node: ts.PropertyAccessExpression, context: Context): Check[] {
  const symbol = context.checker.getSymbolAtLocation(node.name);
  const isOwnAddition = isAssigned(node) && symbol?.declarations?.every((each) => context.sourceOf(each) === 'snippet');
  if (
    symbol?.declarations?.length &&
    !isOwnAddition &&
    !ts.isIndexSignatureDeclaration(symbol.declarations[0] as ts.Node)
  ) {
    return usesOf(symbol, node.name, context);
  }
  return checkMember(context.checker.getTypeAtLocation(node.expression), node.expression, node.name, context);
}

/** `const { b } = a`. */
export function checkPattern(pattern: ts.ObjectBindingPattern, context: Context): Check[] {
  const { parent } = pattern;
  const initializer = ts.isVariableDeclaration(parent) && !parent.type ? parent.initializer : undefined;
  const type = context.checker.getTypeAtLocation(initializer ?? pattern);
  return pattern.elements.flatMap((element) => {
    const name = element.propertyName ?? element.name;
    if (element.dotDotDotToken || keyOf(name) === undefined) return [];
    return checkMember(type, initializer ?? parent, name, context);
  });
}

/** `a.B` as a type. */
export function checkQualifiedName(node: ts.QualifiedName, context: Context): Check[] {
  const { checker } = context;
  const symbol = checker.getSymbolAtLocation(node.right);
  if (symbol?.declarations?.length) return usesOf(symbol, node.right, context);
  const named = context.named(node.right);
  const left = checker.getSymbolAtLocation(node.left);
  const space = left && left.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(left) : left;
  const holder = space && space.flags & ts.SymbolFlags.Module ? context.nodeOf(space) : undefined;
  const exported = space && holder ? checker.getExportsOfModule(space) : [];
  const other = exported.find(({ name }) => name === named.name);
  if (other) return usesOf(other, node.right, context);
  if (!holder || context.sourceOf(holder) === 'snippet') {
    return [unresolved(named, `The type \`${oneLine(node.getText(), 60)}\` is not known.`)];
  }
  const lack = { what: 'export' as const, holder: node.left.getText(), choices: context.choicesOf(exported) };
  return [{ kind: 'absent', ...named, ...lack, node: node.right, subject: node.left, holders: [holder], types: [] }];
}

/** A function, class, component or type that is used by its bare name. */
export function checkBareName(name: ts.Identifier, context: Context): Check[] {
  if (['require', REQUIRE, ELISION].includes(name.text)) return [];
  const symbol = context.checker.getSymbolAtLocation(name);
  if (symbol?.declarations?.length) return usesOf(symbol, name, context);
  return [unresolved(context.named(name), `The text does not say what \`${name.text}\` is.`, true)];
}
