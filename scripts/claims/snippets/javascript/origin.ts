import ts from 'typescript-api';
import type { Context } from './context.ts';
import { declaredBy, isAssigned, keyOf, specifierOf, topLevelNames } from './syntax.ts';
import { alternativesOf } from './types.ts';

const MAX_STEPS = 200;

/** Where a value comes from, traced back through calls, members and variables. */
export interface Origin {
  /** The module at the start of the chain. */
  specifier?: string;
  /** The name at the start of the chain, when the text neither declares nor imports it. */
  undeclared?: string;
  /** The name that we took for a package. */
  assumed?: string;
  /** The chain passes through a variable of another block, which this one may not mean. */
  isCarried?: boolean;
  /** The chain passes through a variable that has values of different types, or a call whose overload is a guess. */
  isUnstable?: boolean;
  /** The chain passes through a function's parameter. */
  isPassed?: boolean;
}

/** What a function is handed to, and so gets its arguments from: the member that it is assigned to, or a callee. */
function receiverOf(callback: ts.Node): ts.Node | undefined {
  const { parent } = callback;
  const isAssigned = ts.isBinaryExpression(parent) && ts.isPropertyAccessExpression(parent.left);
  return isAssigned ? parent.left : ts.findAncestor(callback, ts.isCallOrNewExpression)?.expression;
}

function innerOf(node: ts.Node): ts.Node | undefined {
  if (ts.isQualifiedName(node)) return node.left;
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isTaggedTemplateExpression(node)) return node.tag;
  if (ts.isVariableDeclaration(node)) {
    const loop = node.parent.parent;
    return node.type ?? node.initializer ?? (ts.isForOfStatement(loop) ? loop.expression : undefined);
  }
  if (ts.isParameter(node)) return node.type ?? receiverOf(node.parent);
  if (node.kind === ts.SyntaxKind.ThisKeyword)
    return ts.findAncestor(ts.findAncestor(node, ts.isFunctionExpression), ts.isCallExpression)?.expression;
  if (ts.isBindingElement(node)) return node.parent.parent;
  if (ts.isImportEqualsDeclaration(node)) return node.moduleReference;
  if (ts.isImportSpecifier(node) || ts.isNamespaceImport(node) || ts.isImportClause(node)) {
    return ts.findAncestor(node, ts.isImportDeclaration);
  }
  return (node as ts.Node & { expression?: ts.Node }).expression;
}

/** The declaration that an identifier refers to, in its own block or an earlier one. */
export function declarationFor(name: ts.Identifier, context: Context): ts.Node | undefined {
  const declaration = context.checker.getSymbolAtLocation(name)?.declarations?.[0];
  const giver = declaration && context.isInPrelude(declaration) && context.scriptOf(name)?.carried.get(name.text);
  if (!giver) return declaration;
  return topLevelNames(context.program.getSourceFile(giver.path) as ts.SourceFile).get(name.text)?.parent;
}

function hasSeveralTypes(name: string, declaration: ts.Node, context: Context): boolean {
  const { checker, nodes } = context;
  const statement = ts.findAncestor(declaration, (node) => node.parent && 'statements' in node.parent);
  const siblings = (statement?.parent as ts.Block | undefined)?.statements ?? [];
  const declared = siblings.flatMap(declaredBy).filter(({ text }) => text === name);
  const isUntyped = ts.isVariableDeclaration(declaration) && !declaration.type && declaration.initializer;
  const isInBlock = (node: ts.Node): boolean => context.scriptOf(node)?.piece.kind === 'block';
  const assigned = isUntyped ? nodes.filter((node) => keyOf(node) === name && isAssigned(node) && isInBlock(node)) : [];
  if (declared.length + assigned.length < 2) return false;
  const types = [...declared, ...assigned].flatMap(({ parent }): unknown[] => {
    const value = ts.isBinaryExpression(parent) ? parent.right : ts.isVariableDeclaration(parent) && parent.initializer;
    return value ? alternativesOf(checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(value))) : [parent];
  });
  return new Set(types).size > 1;
}

/** Options of unknown type fit any overload, so the compiler takes the first, which may be the wrong one. */
function isOverloadGuessed({ parent: call }: ts.Node, { checker }: Context): boolean {
  if (!call || !ts.isCallExpression(call)) return false;
  if (checker.getTypeAtLocation(call.expression).getCallSignatures().length < 2) return false;
  return (checker.getResolvedSignature(call)?.parameters ?? []).some(({ name }, index) => {
    const argument = /^opt/.test(name) ? call.arguments[index] : undefined;
    return argument !== undefined && (checker.getTypeAtLocation(argument).flags & ts.TypeFlags.Any) !== 0;
  });
}

export function originOf(start: ts.Node, context: Context): Origin {
  const origin: Origin = {};
  let node: ts.Node | undefined = start;
  for (let step = 0; node && step < MAX_STEPS; step++) {
    const specifier = specifierOf(node);
    if (specifier) return { ...origin, specifier: specifier.text };
    origin.isUnstable ||= node !== start && isOverloadGuessed(node, context);
    if (!ts.isIdentifier(node)) {
      node = innerOf(node);
      continue;
    }
    const declaration = declarationFor(node, context);
    if (!declaration) return { ...origin, undeclared: node.text };
    if (!context.scriptOf(declaration)) return origin;
    if (context.isInPrelude(declaration)) {
      return { ...origin, assumed: node.text, specifier: context.scriptOf(node)?.assumed.get(node.text) };
    }
    const isImport = ts.findAncestor(declaration, ts.isImportDeclaration) !== undefined;
    origin.isCarried ||= !isImport && declaration.getSourceFile() !== node.getSourceFile();
    origin.isPassed ||= ts.findAncestor(declaration, ts.isParameter) !== undefined;
    origin.isUnstable ||= hasSeveralTypes(node.text, declaration, context);
    node = innerOf(declaration);
  }
  return origin;
}

/** Whether the value is a function's parameter, which its caller may have added to. */
export function isParameter(node: ts.Node, context: Context): boolean {
  const declaration = ts.isIdentifier(node) ? declarationFor(node, context) : node;
  return declaration !== undefined && ts.isParameter(declaration);
}
