// Whether a package's code defines a member or reads an option, or merely has the word.
import ts from 'typescript-api';
import type { Absence } from './absence.ts';
import { descendants, isAssigned, isCalled, keyOf } from './syntax.ts';

/** A longer file is not worth parsing, and the word in it counts. */
const MAX_PARSED = 2_000_000;
const MERGES = /assign|merge|extend|default|define|mixin|create|freeze|object/i;
const OPTIONS = /opt|conf|setting|param|arg|prop|init/i;

/** A key in what the code hands to another function belongs to that function. */
function isHandedOn({ parent: literal }: ts.ObjectLiteralElement): boolean {
  const call = literal.parent;
  return ts.isCallOrNewExpression(call) && !MERGES.test(call.expression.getText());
}

/** Whether the node is in a class that has nothing to do with the types that lack the name. */
function isInOtherClass(node: ts.Node, { types }: Absence): boolean {
  const name = ts.findAncestor(node, ts.isClassLike)?.name?.text;
  const owners = types.flatMap((type) => type.getProperties()).map(({ declarations }) => declarations?.[0]?.parent);
  const family = owners.flatMap((owner) => (owner && ts.isClassDeclaration(owner) && owner.name?.text) || []);
  // A minifier shortens a class's name, and a bundler adds to it.
  if (!name || name.length < 4 || family.length === 0 || family.some((each) => name.includes(each))) return false;
  return !/Base|Mixin|Abstract|Impl/.test(name) && !node.getSourceFile().text.includes(`extends ${name}`);
}

function definesMember(node: ts.Node, absence: Absence): boolean {
  const { parent } = node;
  if (ts.isStringLiteralLike(node)) {
    const isCompared = ts.isCaseClause(parent) || ts.isBinaryExpression(parent);
    return !isCompared || node.getSourceFile().text.includes('new Proxy');
  }
  if (ts.isPropertyAccessExpression(parent)) {
    const isOnThis = parent.expression.kind === ts.SyntaxKind.ThisKeyword;
    return parent.name === node && isAssigned(parent) && !(isOnThis && isInOtherClass(node, absence));
  }
  if ((parent as ts.NamedDeclaration).name !== node) return false;
  if (ts.isObjectLiteralExpression(parent.parent)) return !isHandedOn(parent as ts.ObjectLiteralElement);
  if (ts.isClassElement(parent)) return !isInOtherClass(node, absence);
  const isExported = ts.getCombinedModifierFlags(parent as ts.Declaration) & ts.ModifierFlags.Export;
  return ts.isExportSpecifier(parent) || ts.isNamespaceExport(parent) || Boolean(isExported);
}

function readsOption(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isStringLiteralLike(node) || ts.isBindingElement(parent)) return true;
  if (ts.isPropertyAccessExpression(parent) && parent.name === node) {
    if (OPTIONS.test(parent.expression.getText())) return true;
    if (parent.expression.kind === ts.SyntaxKind.ThisKeyword) return /assign\(this\b/.test(node.getSourceFile().text);
    return !isAssigned(parent) && !isCalled(parent);
  }
  const isKey = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
  return isKey && parent.name === node && !isHandedOn(parent);
}

export function codeProvides(text: string, absence: Absence): boolean {
  const { name, what } = absence;
  if (text.length > MAX_PARSED || what === 'value') return true;
  const file = ts.createSourceFile('code.js', text, ts.ScriptTarget.Latest, true);
  const words = descendants(file).filter((node) => keyOf(node) === name);
  return words.some((node) => (what === 'option' ? readsOption(node) : definesMember(node, absence)));
}
