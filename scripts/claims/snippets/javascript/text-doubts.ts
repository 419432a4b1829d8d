// Reasons in the text's own code why a name that the types lack may exist all the same.
import ts from 'typescript-api';
import { isMentioned } from '../workplace.ts';
import type { Absence } from './absence.ts';
import type { Context } from './context.ts';
import type { Origin } from './origin.ts';
import { callerMayAdd, hasUnreadPlugin } from './plugins.ts';
import { parseErrorsOf } from './scripts.ts';
import { contains, isAssigned, isCalled, isTested, keyOf, specifierOf } from './syntax.ts';
import { declaresMember } from './types.ts';

const DEFINES = /^(?:define|decorate|register)/;
const ADDS_MEMBERS =
  /(?:^|\.)(?:define|decorate|register|assign|extend|mixin|add[A-Z]|method|static|virtual|hasOwn)\w*$/;
const COMMON_VARIABLE = /^(?:re[qs]|request|response|result|data|err(?:or)?|ctx|\w)$/;
const EVENT_METHOD = /\.(?:on|once|off|emit|addListener|removeListener|addEventListener)$/;

function isInBrokenStatement({ node }: Absence): boolean {
  const statement = ts.findAncestor(node, ts.isStatement) ?? node;
  return parseErrorsOf(node.getSourceFile()).some(({ start = 0 }) => start >= statement.pos && start <= statement.end);
}

/** Whether `owner` could be the value that lacks the name, or something from which that value takes members. */
function mayBeSubject(owner: ts.Expression, absence: Absence, context: Context): boolean {
  if (owner.getText() === absence.subject.getText()) return true;
  const declaration = context.checker.getTypeAtLocation(owner).getSymbol()?.declarations?.[0];
  return !declaration || context.sourceOf(declaration) !== 'snippet' || isSubtype(declaration);
}

function isSubtype(node: ts.Node): boolean {
  return (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) && node.heritageClauses !== undefined;
}

/** Whether `node` gives the value a member of this name, or asks whether it has one. */
function providesMember(node: ts.Node, absence: Absence, context: Context): boolean {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent)) {
    const isProviding = parent.name === node && (isAssigned(parent) || isTested(parent));
    return isProviding && mayBeSubject(parent.expression, absence, context);
  }
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.InKeyword;
  if (ts.isElementAccessExpression(parent)) return ts.isStringLiteralLike(node) && isAssigned(parent);
  const isName = (parent as ts.NamedDeclaration).name === node;
  if (contains(parent, absence.node) && !ts.isStringLiteralLike(node)) return false;
  if (isName && (ts.isClassElement(parent) || ts.isTypeElement(parent)) && isSubtype(parent.parent)) return true;
  if (isName && ts.isTypeElement(parent)) return ts.findAncestor(parent, ts.isModuleDeclaration) !== undefined;
  const isKey = isName && ts.isObjectLiteralElement(parent);
  if (!isKey && !ts.isStringLiteralLike(node)) return false;
  // A table of methods or levels may reach the package by a way that we do not follow.
  if (isKey && isCalled(absence.node.parent)) return true;
  const call = ts.findAncestor(node, (each) => ts.isCallExpression(each) || ts.isStatement(each));
  return call !== undefined && ts.isCallExpression(call) && ADDS_MEMBERS.test(call.expression.getText());
}

function isProvided(absence: Absence, context: Context): boolean {
  const same = context.nodes.filter(
    (node) => keyOf(node) === absence.name && context.scriptOf(node)?.piece.kind === 'block',
  );
  const isDeclaredAgain = (node: ts.Node): boolean => ts.isTypeElement(node.parent);
  if (absence.what === 'value') return same.some((node) => ts.isLiteralTypeNode(node.parent) || isDeclaredAgain(node));
  // An interceptor or a hook may read an option of the user's own.
  if (absence.what === 'option') return same.some((node) => isDeclaredAgain(node) || isReadFromOptions(node));
  const isNew = (node: ts.Node): boolean => {
    const { parent } = node;
    const isMember = ts.isClassElement(parent) || ts.isTypeElement(parent) || ts.isObjectLiteralElement(parent);
    const declares = isMember || ts.isFunctionDeclaration(parent) || ts.isClassDeclaration(parent);
    return declares || (ts.isVariableDeclaration(parent) && !contains(parent, absence.node));
  };
  const isProject = context.sourceOf(absence.holders[0]) === 'project';
  return same.some((node) => providesMember(node, absence, context) || (isProject && isNew(node)));
}

/** A package may make several members of one name that the text gives it: `defineCommand('x')` makes `xBuffer` too. */
function isDerived({ name }: Absence, { nodes }: Context): boolean {
  return nodes.filter(ts.isCallExpression).some(({ expression, arguments: [first] }) => {
    const isDefining = ts.isPropertyAccessExpression(expression) && DEFINES.test(expression.name.text);
    const given = isDefining && first && ts.isStringLiteralLike(first) ? first.text.toLowerCase() : '';
    return given !== '' && name.toLowerCase().includes(given);
  });
}

function isReadFromOptions({ parent }: ts.Node): boolean {
  const isOptions = (node: ts.Node): boolean => /config|opt|request|req\b|meta/i.test(node.getText());
  if (ts.isBindingElement(parent)) return isOptions(parent.parent.parent);
  return ts.isPropertyAccessExpression(parent) && isOptions(parent.expression);
}

/** Whether a name that the text never imports can be trusted to be the package. */
function isSafelyAssumed(absence: Absence, { assumed = '', specifier = '' }: Origin, context: Context): boolean {
  const members = context.nodes
    .filter(ts.isPropertyAccessExpression)
    .filter(({ expression }) => ts.isIdentifier(expression) && expression.text === assumed);
  const isBorneOut = members.some(({ name }) => context.checker.getSymbolAtLocation(name)?.declarations?.length);
  const isDirect = ts.isIdentifier(absence.subject) && absence.subject.text === assumed;
  if (!isDirect || absence.what === 'option' || absence.what === 'value') return true;
  // A variable is often named after the package that made it: `redis.get`, `knex.schema`.
  const files = context.program.getSourceFiles();
  const holder = context.packageOf(specifier);
  const related = files.filter(
    (file) => context.sourceOf(file) === 'language' || (holder && context.codePackageOf(file) === holder),
  );
  if (declaresMember(absence.name, related)) return false;
  const isExpected = holder
    ? context.packages.isDirectDependency(holder.name) || isMentioned(holder.name, context.place)
    : assumed !== 'path';
  return isBorneOut || (isExpected && isCalled(absence.node.parent));
}

/** Whether a variable of an earlier block is named like other values, and another package has the member. */
function mayBeAnotherValue({ name, holders, subject }: Absence, context: Context): boolean {
  const variable = subject.getText();
  const bindings = context.nodes.filter(
    (node) => (ts.isVariableDeclaration(node) || ts.isParameter(node)) && keyOf(node.name) === variable,
  );
  if (bindings.length < 2 && !COMMON_VARIABLE.test(variable)) return false;
  const own = context.codePackageOf(holders[0]);
  const others = context.program
    .getSourceFiles()
    .filter((file) => context.sourceOf(file) !== 'package' || context.codePackageOf(file) !== own);
  return declaresMember(name, others);
}

export function doubtFromText(absence: Absence, origin: Origin, context: Context): string | undefined {
  const { name, what, subject } = absence;
  const isMember = what === 'member' || what === 'export';
  if (isInBrokenStatement(absence)) return 'The code around it does not parse.';
  if (origin.isUnstable) return 'The text leaves more than one type possible for that value.';
  if (isProvided(absence, context) || (isMember && isDerived(absence, context)))
    return `The text's own code defines \`${name}\`, or asks whether it exists.`;
  if (origin.assumed && !isSafelyAssumed(absence, origin, context)) {
    return `\`${origin.assumed}\` is not imported, and may be something else.`;
  }
  if (origin.isCarried && isMember && ts.isIdentifier(subject) && mayBeAnotherValue(absence, context)) {
    return `\`${subject.text}\` may be another value than in the earlier block.`;
  }
  if (what === 'value' && EVENT_METHOD.test(subject.getText())) return 'An event may have any name.';
  if (specifierOf(subject)) return undefined;
  if (hasUnreadPlugin(absence, origin, context)) return 'A plugin that could not be read may add it.';
  return isMember && callerMayAdd(absence, context) ? 'Whoever passes that value may add to it.' : undefined;
}
