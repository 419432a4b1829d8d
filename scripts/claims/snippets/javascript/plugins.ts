// What else the text's code brings in or leaves unseen, and whether it could add a name to a package's value.
import ts from 'typescript-api';
import { nearestName, wordsOf } from '../nearest.ts';
import type { Absence } from './absence.ts';
import type { Context } from './context.ts';
import { declarationFor, isParameter, type Origin, originOf } from './origin.ts';
import { isCalled, specifierOf } from './syntax.ts';

const REGISTERS = /^(?:use|register|extend|plugin|mixin|install|addPlugin|apply|loadPlugin)$/;
/** The types on which frameworks have their users keep state. */
const HOLDS_STATE =
  /Request|IncomingMessage|Context|Session|(?:Instance|Application|Error|Config|Options|User|Payload)\b/;
/** The types that pass through several handlers, one of which may tag them. */
const MAY_BE_TAGGED = /Socket|Reply|Response|Client|Connection|Server|Document|Event|Node|Token|Job|File/;

/** What is joined with a package, and how far it can change it. */
interface Joined extends Origin {
  extends: 'anything' | 'members' | 'instances' | 'parameters';
}

function cannotBeRead({ specifier, undeclared }: Origin, context: Context): boolean {
  if (!specifier) return undeclared !== undefined && undeclared !== 'undefined';
  const written = context.nodes.map(specifierOf).find((each) => each?.text === specifier);
  return !context.packageOf(specifier) && !(written && context.checker.getSymbolAtLocation(written));
}

/** Whether the node is an imported name or a member of one, and so not a value that the code made. */
function isOnModule(node: ts.Node, context: Context): boolean {
  if (ts.isPropertyAccessExpression(node)) return isOnModule(node.expression, context);
  const declaration = ts.isIdentifier(node) ? declarationFor(node, context) : undefined;
  if (!declaration) return specifierOf(node) !== undefined;
  const variable = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
  if (ts.isVariableDeclaration(variable)) return Boolean(variable.initializer && specifierOf(variable.initializer));
  return ts.findAncestor(declaration, ts.isImportDeclaration) !== undefined;
}

function registeredBy(call: ts.CallExpression, context: Context): Joined[] {
  const signatures = context.checker.getTypeAtLocation(call.expression).getCallSignatures();
  const taken = signatures.flatMap(({ parameters }) => parameters.map(({ name }) => name));
  const isMiddleware = taken.some((name) => /^(?:handler|middleware)s?$/.test(name));
  const reach = isOnModule(call.expression, context) ? 'anything' : 'instances';
  return call.arguments.map((each) => ({ ...originOf(each, context), extends: isMiddleware ? 'parameters' : reach }));
}

/** What the code joins with a package: what it registers with it, hands it to, or imports for its effect. */
export function joinedWith({ specifier: hostSpecifier }: Origin, context: Context): Joined[] {
  const host = context.packageOf(hostSpecifier);
  const isHost = (node: ts.Node): boolean =>
    host !== undefined && context.packageOf(originOf(node, context).specifier) === host;
  return context.nodes.flatMap((node): Joined[] => {
    const specifier = specifierOf(node)?.text;
    if (specifier !== undefined) {
      if (/\.s?css$/.test(specifier)) return [];
      if (host && specifier.includes(host.name)) return [{ specifier, extends: 'anything' }];
      const isForEffect = ts.isImportDeclaration(node) ? !node.importClause : ts.isExpressionStatement(node.parent);
      return isForEffect ? [{ specifier, extends: specifier.startsWith('.') ? 'anything' : 'members' }] : [];
    }
    if (!ts.isCallExpression(node)) return [];
    const callee = node.expression;
    if (ts.isPropertyAccessExpression(callee) && REGISTERS.test(callee.name.text) && isHost(callee)) {
      return registeredBy(node, context);
    }
    const handed = node.arguments.find((each) => ts.isIdentifier(each) && isHost(each));
    const from = handed ? originOf(callee, context) : {};
    if (!handed || !from.specifier) return [];
    return [{ ...from, extends: isOnModule(handed, context) ? 'anything' : 'instances' }];
  });
}

export function hasUnreadPlugin({ what, subject }: Absence, origin: Origin, context: Context): boolean {
  const isMember = what === 'member' || what === 'export';
  const isReached = {
    anything: true,
    members: isMember,
    instances: !isOnModule(subject, context),
    parameters: isMember && origin.isPassed === true,
  };
  return joinedWith(origin, context).some((plugin) => isReached[plugin.extends] && cannotBeRead(plugin, context));
}

/** Whether code that the text does not show may have put the member on a function's parameter, as with `req.user`. */
export function callerMayAdd({ name, subject, node, choices, types }: Absence, context: Context): boolean {
  if (!isParameter(subject, context) || nearestName(name, choices.keys())?.isClose) return false;
  const isStranger = (specifier: string): boolean => /^[@\w]/.test(specifier) && cannotBeRead({ specifier }, context);
  if (isCalled(node.parent) && !context.specifiers.some(isStranger)) return false;
  const title = types.map((type) => context.checker.typeToString(type).replace(/<.*/, '')).join(' ');
  if (HOLDS_STATE.test(title)) return true;
  // A tag is in the user's own words (`socket.room`). An invented member borrows the package's (`bufferedBytes`).
  const vocabulary = new Set([...choices.keys()].flatMap(wordsOf));
  const [first = '', ...rest] = wordsOf(name);
  const isBorrowed = rest.length > 0 && first.length > 3 && vocabulary.has(first);
  return MAY_BE_TAGGED.test(title) && !isBorrowed;
}
