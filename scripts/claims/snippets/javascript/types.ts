import ts from 'typescript-api';
import type { Context } from './context.ts';
import { REQUIRE_MODULE } from './scripts.ts';

const NOTHING = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void | ts.TypeFlags.Never;
export const UNKNOWN = ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive;

/** The members of a union, without `null` and `undefined`. */
export function alternativesOf(type: ts.Type): ts.Type[] {
  return (type.isUnion() ? type.types : [type]).filter(({ flags }) => !(flags & NOTHING));
}

/** The type of the values under any key such as `name`, when the type has an index signature for it. */
export function indexedType(type: ts.Type, checker: ts.TypeChecker): ts.Type | undefined {
  const keys = ts.TypeFlags.String | ts.TypeFlags.TemplateLiteral;
  return checker.getIndexInfosOfType(type).find(({ keyType }) => keyType.flags & keys)?.type;
}

/**
 * Where types and their properties are declared, one node a file, the type's own declaration first.
 * Undefined when the snippet gives a type its shape, as it does for a schema's output: then no package answers for it.
 */
export function holdersOf(types: ts.Type[], context: Context): [ts.Node, ...ts.Node[]] | undefined {
  const properties = types
    .flatMap((type) => type.getProperties())
    .flatMap(({ declarations }) => declarations?.[0] ?? []);
  const parts = types.flatMap((type) => (type.isIntersection() ? [type, ...type.types] : type));
  const declared = parts.flatMap((type) => (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0] ?? []);
  const own = declared.filter((node) => !node.getSourceFile().fileName.endsWith(REQUIRE_MODULE));
  const isWritten = (node: ts.Node): boolean => context.sourceOf(node) === 'snippet';
  const isModule = own.some(ts.isSourceFile);
  const isCallable = types.some((type) => type.getCallSignatures().length + type.getConstructSignatures().length > 0);
  if (properties.some(isWritten) || own.some(isWritten) || (properties.length === 0 && !isModule && !isCallable)) {
    return undefined;
  }
  const rank = (node: ts.Node): number =>
    ['project', 'package', 'node', 'browser', 'language'].indexOf(context.sourceOf(node));
  const sorted = [...own, ...properties.flatMap(({ parent }) => parent ?? [])].sort((a, b) => rank(a) - rank(b));
  const files = new Set<ts.SourceFile>();
  const [first, ...rest] = sorted.filter((node) => !files.has(node.getSourceFile()) && files.add(node.getSourceFile()));
  return first && [first, ...rest];
}

function derivesFrom(type: ts.Type, bases: Set<ts.Symbol | undefined>, seen = new Set<ts.Type>()): boolean {
  if (seen.has(type)) return false;
  seen.add(type);
  const declared = (type as ts.TypeReference).target ?? type;
  const parents = type.isIntersection() ? type.types : (declared.getBaseTypes() ?? []);
  return parents.some((parent) => bases.has(parent.getSymbol()) || derivesFrom(parent, bases, seen));
}

/** A class or interface that extends one of the types and has the member. The value may well be one of those. */
export function subtypeWith(name: string, types: ts.Type[], { program, checker }: Context): string | undefined {
  const bases = new Set(types.flatMap((type) => type.getSymbol() ?? []));
  const visit = (node: ts.Node): string | undefined => {
    if (ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) return ts.forEachChild(node, visit);
    if (!(ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)) || !node.heritageClauses) return undefined;
    const type = checker.getTypeAtLocation(node);
    const implemented = node.heritageClauses.flatMap((clause) => clause.types);
    const isSubtype = (): boolean =>
      derivesFrom(type, bases) ||
      implemented.some((each) => bases.has(checker.getTypeAtLocation(each).getSymbol() as ts.Symbol));
    return node.getText().includes(name) && type.getProperty(name) && isSubtype() ? node.name?.text : undefined;
  };
  const files = program.getSourceFiles().filter(({ text }) => text.includes(name));
  return files.map((file) => ts.forEachChild(file, visit)).find(Boolean);
}

/** Whether a class, an interface or a namespace in one of the files has a member of this name. */
export function declaresMember(name: string, files: ts.SourceFile[]): boolean {
  const visit = (node: ts.Node): boolean => {
    const isMember = ts.isTypeElement(node) || ts.isClassElement(node) || ts.isFunctionDeclaration(node);
    if (isMember && node.name && ts.isIdentifier(node.name) && node.name.text === name) return true;
    return ts.forEachChild(node, visit) ?? false;
  };
  return files.some((file) => file.text.includes(name) && visit(file));
}
