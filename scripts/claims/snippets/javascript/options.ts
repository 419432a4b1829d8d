import ts from 'typescript-api';
import { oneLine } from '../../../schema/text.ts';
import { unresolved } from '../use.ts';
import type { Context } from './context.ts';
import { type Check, usesOf } from './members.ts';
import { declarationFor, originOf } from './origin.ts';
import { ELISION } from './scripts.ts';
import { isReference, keyOf, withoutWrappers } from './syntax.ts';
import { alternativesOf, holdersOf, indexedType, UNKNOWN } from './types.ts';

const OPTIONS_NAME = /^opt$|opts|option(?!al)|config|settings|init$|props/i;
const MAX_DEPTH = 12;

/** A place that a value is given to: a parameter in any of a function's overloads, or an option. */
interface Slot {
  types: ts.Type[];
  /** The parameters or properties. */
  declarations: ts.Node[];
  label: string;
  /** The function or type that is given the value. */
  subject: ts.Node;
  depth: number;
  unless?: string;
}

const nameOf = (node: ts.Node): string => keyOf((node as ts.NamedDeclaration).name) ?? '';

const takesOptions = ({ declarations }: Slot): boolean => declarations.some((node) => OPTIONS_NAME.test(nameOf(node)));

/** What a slot allows. `isLoose` when it also allows what cannot be listed. */
function allowedBy(slot: Slot, { checker }: Context): { types: ts.Type[]; isLoose: boolean } {
  let isLoose = false;
  const expand = (type: ts.Type): ts.Type[] => {
    if (type.isUnion()) return alternativesOf(type).flatMap(expand);
    const parts = type.isIntersection() ? type.types : [type];
    if (parts.some(({ flags }) => flags & ts.TypeFlags.InstantiableNonPrimitive)) {
      // `T extends Options` takes options, but `T extends { id: string }` takes any record that has an id.
      const constraint = checker.getBaseConstraintOfType(type);
      const isUnbounded = (part: ts.Type): boolean => part.isTypeParameter() && !checker.getBaseConstraintOfType(part);
      const isObject = constraint && alternativesOf(constraint).some(({ flags }) => !(flags & ts.TypeFlags.StringLike));
      isLoose ||= !constraint || parts.some(isUnbounded) || (Boolean(isObject) && !takesOptions(slot));
      return constraint && constraint !== type ? expand(constraint) : [];
    }
    const isEmpty = (part: ts.Type): boolean =>
      Boolean(part.flags & ts.TypeFlags.Object) &&
      part.getProperties().length + part.getCallSignatures().length + part.getConstructSignatures().length === 0 &&
      !indexedType(part, checker);
    const isMapped = (part: ts.Type): boolean => Boolean((part as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped);
    const isBlank = parts.every(isEmpty) || parts.some((part) => isEmpty(part) && isMapped(part));
    isLoose ||= Boolean(type.flags & UNKNOWN) || isBlank || type.getSymbol()?.name === 'Object';
    return alternativesOf(type);
  };
  const types = slot.types.flatMap(expand);
  return { types, isLoose };
}

function isRecord(type: ts.Type, { checker }: Context): boolean {
  const isObject =
    type.flags & ts.TypeFlags.Object ||
    (type.isIntersection() && type.types.every(({ flags }) => !(flags & ts.TypeFlags.StringLike)));
  const isFunction = type.getCallSignatures().length > 0;
  return Boolean(isObject) && !isFunction && !checker.isArrayLikeType(type) && type.getSymbol()?.name !== 'RegExp';
}

function checkKey(name: ts.Node, key: string, value: ts.Expression | undefined, slot: Slot, context: Context): Check[] {
  const { checker } = context;
  const { types: allowed, isLoose } = allowedBy(slot, context);
  const types = allowed.filter((type) => isRecord(type, context));
  const symbols = types.flatMap((type) => type.getProperty(key) ?? []);
  const indexed = types.flatMap((type) => (type.getProperty(key) ? [] : (indexedType(type, checker) ?? [])));
  const inner: Slot = {
    ...slot,
    types: [
      ...symbols.map((symbol) => checker.getTypeOfSymbol(symbol)),
      ...indexed,
      ...(isLoose ? [checker.getAnyType()] : []),
    ],
    declarations: symbols.flatMap(({ declarations }) => declarations ?? []),
    label: key,
    depth: slot.depth + 1,
  };
  const below = value && inner.types.length > 0 ? checkValue(value, inner, context) : [];
  if (symbols[0]) return [...usesOf(symbols[0], name, context), ...below];

  const named = context.named(name, key);
  const known = types.flatMap((type) => type.getProperties());
  const unknown = [
    unresolved(named, `The options of \`${slot.label}\` are not all declared, so \`${key}\` is not known.`),
  ];
  if (/headers$/i.test(slot.label)) return [];
  if (isLoose || indexed.length > 0) {
    const isUntyped = slot.declarations.some((node) => /\.[cm]?js$/.test(node.getSourceFile().fileName));
    // Headers, bodies and schemas hold the user's own keys.
    return takesOptions(slot) || isUntyped ? unknown : below;
  }
  const holders = holdersOf(types, context);
  if (!holders) return unknown;
  const { label: holder, subject, unless } = slot;
  const lack = { what: 'option' as const, holder, choices: context.choicesOf(known), unless };
  return [{ kind: 'absent', ...named, ...lack, node: name, subject, holders, types }];
}

function checkString(node: ts.StringLiteralLike, slot: Slot, context: Context): Check[] {
  const { types, isLoose } = allowedBy(slot, context);
  const literals = types.filter((type) => type.isStringLiteral()).map(({ value }) => value);
  const [holder] = slot.declarations;
  if (!holder || literals.length === 0 || context.sourceOf(holder) === 'snippet') return [];
  const named = context.named(node, node.text);
  if (literals.includes(node.text)) return [{ kind: 'found', ...named, declaration: context.declarationOf(holder) }];
  const takesText = (type: ts.Type): boolean =>
    !type.isStringLiteral() &&
    (type.isIntersection()
      ? type.types.some(takesText)
      : Boolean(type.flags & ts.TypeFlags.StringLike) ||
        context.checker.isTypeAssignableTo(context.checker.getStringType(), type));
  if (isLoose || types.some(takesText)) return [];
  const choices = new Map(literals.map((literal) => [literal, () => undefined]));
  const { label, subject, unless } = slot;
  return [
    {
      kind: 'absent',
      ...named,
      what: 'value',
      holder: label,
      choices,
      unless,
      node,
      subject,
      holders: [holder],
      types,
    },
  ];
}

/** Options that are written into a constant first. One that is used twice may serve two functions. */
function checkConstant(name: ts.Identifier, slot: Slot, context: Context): Check[] {
  const declaration = declarationFor(name, context);
  if (!declaration || !ts.isVariableDeclaration(declaration) || declaration.type || !declaration.initializer) return [];
  const value = withoutWrappers(declaration.initializer);
  if (!ts.isObjectLiteralExpression(value)) return [];
  if (declaration.getSourceFile() !== name.getSourceFile()) {
    const isKnown = checkValue(value, slot, context).every(({ kind }) => kind === 'found');
    return isKnown ? [] : [unresolved(context.named(name), `Not all options in \`${name.text}\` were found.`)];
  }
  const calleeOf = (use: ts.Node): string =>
    ts.isCallOrNewExpression(use.parent) ? use.parent.expression.getText() : '';
  const uses = context.nodes.filter((node) => isReference(node) && node.text === name.text);
  const isShared = uses.some((use) => use !== name && calleeOf(use) !== calleeOf(name));
  return checkValue(value, isShared ? { ...slot, unless: `\`${name.text}\` is also used elsewhere.` } : slot, context);
}

function checkValue(written: ts.Expression, slot: Slot, context: Context): Check[] {
  const node = withoutWrappers(written);
  if (slot.depth > MAX_DEPTH) return [unresolved(context.named(node), 'The options are nested too deeply.')];
  const deeper = { ...slot, depth: slot.depth + 1 };
  if (ts.isStringLiteralLike(node)) return checkString(node, slot, context);
  if (ts.isIdentifier(node)) return checkConstant(node, deeper, context);
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].flatMap((each) => checkValue(each, deeper, context));
  if (ts.isArrayLiteralExpression(node)) {
    const { types, isLoose } = allowedBy(slot, context);
    const elementOf = (type: ts.Type): ts.Type[] => {
      const element = type.getNumberIndexType();
      if (type.flags & ts.TypeFlags.StringLike) return [];
      return element ? [element] : isRecord(type, context) ? [context.checker.getAnyType()] : [];
    };
    const elements = [...types.flatMap(elementOf), ...(isLoose ? [context.checker.getAnyType()] : [])];
    return elements.length === 0
      ? []
      : node.elements.flatMap((each) => checkValue(each, { ...deeper, types: elements }, context));
  }
  if (!ts.isObjectLiteralExpression(node)) return [];
  return node.properties.flatMap((property) => {
    const key = keyOf(property.name);
    if (!property.name || !key || key === ELISION || key === '$') return [];
    return checkKey(
      property.name,
      key,
      ts.isPropertyAssignment(property) ? property.initializer : undefined,
      slot,
      context,
    );
  });
}

function signaturesOf(callee: ts.Node, isNew: boolean, { checker }: Context): readonly ts.Signature[] {
  return alternativesOf(checker.getTypeAtLocation(callee)).flatMap((type) => {
    const [calls, constructs] = [type.getCallSignatures(), type.getConstructSignatures()];
    return (isNew && constructs.length > 0) || calls.length === 0 ? constructs : calls;
  });
}

function slotAt(index: number, signatures: readonly ts.Signature[], callee: ts.Node): Slot | undefined {
  const parameterOf = ({ parameters }: ts.Signature): ts.Declaration | undefined => {
    const last = parameters.at(-1)?.valueDeclaration;
    const rest = last && ts.isParameter(last) && last.dotDotDotToken ? last : undefined;
    return parameters[index]?.valueDeclaration ?? rest;
  };
  const taking = signatures.filter((signature) => index < signature.parameters.length || parameterOf(signature));
  if (taking.length === 0) return undefined;
  const name = ts.isPropertyAccessExpression(callee) && !ts.isIdentifier(callee.expression) ? callee.name : callee;
  return {
    types: taking.map((signature) => signature.getTypeParameterAtPosition(index)),
    declarations: taking.flatMap((signature) => parameterOf(signature) ?? []),
    label: oneLine(name.getText(), 60),
    subject: callee,
    depth: 0,
  };
}

function fits({ parameters }: ts.Signature, count: number, { checker }: Context): boolean {
  const declared = parameters.flatMap(({ valueDeclaration: node }) => (node && ts.isParameter(node) ? node : []));
  const required = declared.filter((node) => !node.dotDotDotToken && !checker.isOptionalParameter(node));
  return count >= required.length && (count <= parameters.length || declared.some((node) => node.dotDotDotToken));
}

/** The options and values in a call's arguments. One that any overload takes is no fault. */
export function checkArguments(call: ts.CallExpression | ts.NewExpression, context: Context): Check[] {
  const written = call.arguments ?? [];
  const all = signaturesOf(call.expression, ts.isNewExpression(call), context);
  if (all.length > 0 && all.every(({ declaration }) => declaration && context.sourceOf(declaration) === 'snippet'))
    return [];
  const fitting = all.filter((signature) => fits(signature, written.length, context));
  // After a spread or an elision, an argument's position is not known.
  const gap = written.findIndex((each) => ts.isSpreadElement(each) || [ELISION, '$'].includes(each.getText()));
  return written.flatMap((argument, index) => {
    const isPlaced = gap === -1 || index < gap;
    const slot = isPlaced
      ? slotAt(index, fitting.length > 0 && gap === -1 ? fitting : all, call.expression)
      : undefined;
    // A call that fits no overload leaves out an argument, as prose does in `get({ timeout })`.
    const unless =
      fitting.length === 0 && gap === -1 ? 'The call has other arguments than the function takes.' : undefined;
    if (slot) return checkValue(argument, { ...slot, unless }, context);
    const reason = `What \`${oneLine(call.expression.getText(), 40)}\` takes is not known.`;
    if (!ts.isObjectLiteralExpression(argument)) return [];
    const isOwn = all.length === 0 && !originOf(call.expression, context).specifier;
    return [unresolved(context.named(argument, ''), reason, isOwn)];
  });
}

/** A component's attributes are its options. */
export function checkAttributes({ tagName, attributes }: ts.JsxOpeningLikeElement, context: Context): Check[] {
  const slot = /^[a-z][\w-]*$/.test(tagName.getText())
    ? undefined
    : slotAt(0, signaturesOf(tagName, false, context), tagName);
  if (!slot || slot.declarations.every((node) => context.sourceOf(node) === 'snippet')) return [];
  return attributes.properties.filter(ts.isJsxAttribute).flatMap(({ name, initializer }) => {
    const key = name.getText();
    if (/^(?:key|ref)$|[-:]/.test(key)) return [];
    const value = initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
    return checkKey(name, key, value, slot, context);
  });
}

/** `const options: Options = { ... }` and `{ ... } satisfies Options`. */
export function checkTyped(value: ts.Expression, type: ts.TypeNode, context: Context): Check[] {
  const types = [context.checker.getTypeFromTypeNode(type)];
  if (!ts.isObjectLiteralExpression(withoutWrappers(value)) || !holdersOf(types.flatMap(alternativesOf), context))
    return [];
  return checkValue(
    value,
    { types, declarations: [], label: oneLine(type.getText(), 60), subject: type, depth: 0 },
    context,
  );
}
