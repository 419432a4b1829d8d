import ts from 'typescript-api';
import type { Piece } from '../pieces.ts';
import { projectFiles } from '../search.ts';
import { type Use, unresolved } from '../use.ts';
import type { Workplace } from '../workplace.ts';
import { weigh } from './certainty.ts';
import { Context } from './context.ts';
import { checkImport } from './imports.ts';
import { type Check, checkAccess, checkBareName, checkPattern, checkQualifiedName } from './members.ts';
import { checkArguments, checkAttributes, checkTyped } from './options.ts';
import { parseErrorsOf } from './scripts.ts';
import { descendants, isCalled, specifierOf } from './syntax.ts';

function isUsedByName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isJsxOpeningLikeElement(parent)) return /^[A-Z]/.test(node.text);
  if (ts.isTypeReferenceNode(parent)) return node.text !== 'const';
  return isCalled(node) || ts.isExpressionWithTypeArguments(parent) || ts.isTaggedTemplateExpression(parent);
}

function checkNode(node: ts.Node, context: Context): Check[] {
  const specifier = specifierOf(node);
  if (specifier) return checkImport(specifier, context);
  if (ts.isPropertyAccessExpression(node)) return checkAccess(node, context);
  if (ts.isObjectBindingPattern(node)) return checkPattern(node, context);
  if (ts.isQualifiedName(node)) return checkQualifiedName(node, context);
  if (ts.isCallOrNewExpression(node)) return checkArguments(node, context);
  if (ts.isJsxOpeningLikeElement(node)) return checkAttributes(node, context);
  if (ts.isSatisfiesExpression(node)) return checkTyped(node.expression, node.type, context);
  if (ts.isVariableDeclaration(node) && node.type && node.initializer)
    return checkTyped(node.initializer, node.type, context);
  return ts.isIdentifier(node) && isUsedByName(node) ? checkBareName(node, context) : [];
}

function checkFile(file: ts.SourceFile, context: Context): Check[] {
  const nodes = descendants(file).filter((node) => !context.isInPrelude(node));
  const checks = nodes.flatMap((node) => checkNode(node, context)).sort((a, b) => a.span.start - b.span.start);
  const whole = { name: '', span: { start: 0, end: 0 } };
  return parseErrorsOf(file).length > 0 ? [...checks, unresolved(whole, 'Part of the code does not parse.')] : checks;
}

/** Looks up the names in JavaScript and TypeScript by the types of what is installed. */
export async function readScripts(pieces: Piece[], place: Workplace): Promise<Map<Piece, Use[]>> {
  const context = new Context(pieces, place);
  const checked = [...context.scripts].map(([file, { piece }]) => ({ piece, checks: checkFile(file, context) }));
  if (checked.some(({ checks }) => checks.some(({ kind }) => kind === 'absent'))) {
    context.projectFiles = await projectFiles(place.root, /\.[cm]?[jt]sx?$/);
  }
  const settle = (check: Check): Use => (check.kind === 'absent' ? weigh(check, context) : check);
  return new Map(checked.map(({ piece, checks }) => [piece, checks.map(settle)]));
}
