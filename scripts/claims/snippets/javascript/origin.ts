import ts from 'typescript-api';
import type { Context } from './context.ts';
import { declaredBy, isAssigned, specifierOf, topLevelNames } from './syntax.ts';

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
  /** The chain passes through a variable that has more than one value, so its type may be that of another. */
  isUnstable?: boolean;
  /** The chain passes through a function's parameter. */
  isPassed?: boolean;
}

function innerOf(node: ts.Node): ts.Node | undefined {
  if (ts.isQualifiedName(node)) return node.left;
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isTaggedTemplateExpression(node)) return node.tag;
  if (ts.isVariableDeclaration(node)) {
    const loop = node.parent.parent;
    return node.type ?? node.initializer ?? (ts.isForOfStatement(loop) ? loop.expression : undefined);
  }
  if (ts.isParameter(node)) return node.type ?? ts.findAncestor(node, ts.isCallOrNewExpression)?.expression;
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

function hasSeveralValues(name: string, declaration: ts.Node, context: Context): boolean {
  const statement = ts.findAncestor(declaration, (node) => node.parent && 'statements' in node.parent);
  const siblings = (statement?.parent as ts.Block | undefined)?.statements ?? [];
  const declaring = siblings.filter((sibling) => declaredBy(sibling).some(({ text }) => text === name));
  if (declaring.length > 1) return true;
  const isUntyped = ts.isVariableDeclaration(declaration) && !declaration.type && declaration.initializer;
  return (
    Boolean(isUntyped) && context.nodes.some((node) => ts.isIdentifier(node) && node.text === name && isAssigned(node))
  );
}

export function originOf(start: ts.Node, context: Context): Origin {
  const origin: Origin = {};
  let node: ts.Node | undefined = start;
  for (let step = 0; node && step < MAX_STEPS; step++) {
    const specifier = specifierOf(node);
    if (specifier) return { ...origin, specifier: specifier.text };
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
    origin.isUnstable ||= hasSeveralValues(node.text, declaration, context);
    node = innerOf(declaration);
  }
  return origin;
}

/** Whether the value is a function's parameter, which its caller may have added to. */
export function isParameter(node: ts.Node, context: Context): boolean {
  const declaration = ts.isIdentifier(node) ? declarationFor(node, context) : node;
  return declaration !== undefined && ts.isParameter(declaration);
}
