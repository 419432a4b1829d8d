import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import ts from 'typescript-api';
import { oneLine } from '../../../schema/text.ts';
import { projectPath } from '../../../system/paths.ts';
import { escapeName } from '../search.ts';
import { type Declaration, type Missing, type Named, type Use, unresolved } from '../use.ts';
import type { Context } from './context.ts';
import { type Check, usesOf } from './members.ts';
import { type Package, packageNameOf, SCRIPT_FILE } from './packages.ts';
import { ELISION, REQUIRE_MODULE } from './scripts.ts';
import { descendants, keyOf, REQUIRE } from './syntax.ts';

function moduleOf(specifier: ts.StringLiteralLike, { checker, program }: Context): ts.Symbol | undefined {
  const { parent, text } = specifier;
  if (!ts.isCallExpression(parent) || parent.expression.getText() !== REQUIRE)
    return checker.getSymbolAtLocation(specifier);
  const overloads = program.getSourceFiles().find(({ fileName }) => fileName.endsWith(`/${REQUIRE_MODULE}`));
  const imports = overloads ? descendants(overloads).filter(ts.isImportTypeNode) : [];
  const same = imports
    .map(({ argument }) => (argument as ts.LiteralTypeNode).literal)
    .find((each) => keyOf(each) === text);
  return same && checker.getSymbolAtLocation(same);
}

function manifestLine(holder: Package, field: string, context: Context): Declaration {
  const file = join(holder.folder, 'package.json');
  const text = context.search.read(file) ?? '';
  const owner = { name: holder.name, version: holder.version };
  return { owner, path: context.packages.pathOf(file), text, offset: Math.max(text.indexOf(`"${field}"`), 0) };
}

/** A path into an installed package that the compiler did not resolve: a stylesheet, say, or an invented one. */
function checkSubpath(named: Named, holder: Package, context: Context): Use {
  const subpath = `.${named.name.slice(holder.name.length)}`.replace(/\?.*/, '');
  const { exports } = holder.manifest;
  const keys = Object.keys(exports ?? {}).filter((key) => key.startsWith('.'));
  const files = context.search.list(holder.folder, /./).map((file) => `./${projectPath(holder.folder, file)}`);
  const isFile = files.some(
    (file) => file === subpath || file.startsWith(`${subpath}.`) || file.startsWith(`${subpath}/`),
  );
  const covers = (key: string): boolean =>
    new RegExp(`^${key.split('*').map(escapeName).join('.*')}${key.endsWith('/') ? '' : '$'}`).test(subpath);
  const isHidden = /\/(?:tests?|examples?|docs?|\.\w+)(?:\/|$)/.test(subpath);
  if (subpath === '.' || isFile || isHidden || keys.some(covers)) {
    return unresolved(named, `\`${oneLine(named.name, 60)}\` has no types or source that can be read.`);
  }
  const paths = exports
    ? keys
    : files.filter((file) => SCRIPT_FILE.test(file)).map((file) => file.replace(SCRIPT_FILE, ''));
  const choices: Missing['choices'] = new Map(
    paths.map((path) => [
      holder.name + path.slice(1),
      () => (exports ? manifestLine(holder, path, context) : undefined),
    ]),
  );
  const declaration = manifestLine(holder, exports ? 'exports' : 'name', context);
  return { kind: 'missing', ...named, what: 'module', holder: holder.name, declaration, choices };
}

function checkModule(specifier: ts.StringLiteralLike, module: ts.Symbol | undefined, context: Context): Use {
  const named = context.named(specifier, specifier.text);
  const shown = `\`${oneLine(specifier.text, 60)}\``;
  const node = context.nodeOf(module);
  const installed = context.packageOf(specifier.text);
  if (node && context.sourceOf(node) !== 'snippet') {
    const lacksCode = context.sourceOf(node) === 'package' && !context.codePackageOf(node);
    if (lacksCode) return unresolved(named, `Only the types of ${shown} are installed.`);
    return { kind: 'found', ...named, declaration: context.declarationOf(node) };
  }
  if (installed) return checkSubpath(named, installed, context);
  if (isBuiltin(specifier.text) || specifier.text.startsWith('node:')) {
    return unresolved(named, `No installed @types/node declares ${shown}.`);
  }
  return unresolved(
    named,
    packageNameOf(specifier.text) ? `${shown} is not installed.` : `${shown} was not found in the project.`,
  );
}

function importedNames(statement: ts.Node): { local: ts.Node; name: ts.Node; exported: string }[] {
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const list = ts.isExportDeclaration(statement) ? statement.exportClause : clause?.namedBindings;
  const elements = list && 'elements' in list ? [...list.elements] : [];
  const named = elements.map(({ name, propertyName = name }) => ({
    local: name,
    name: propertyName,
    exported: propertyName.text,
  }));
  return clause?.name ? [{ local: clause.name, name: clause.name, exported: 'default' }, ...named] : named;
}

/** The module of an import, and each name taken from it. */
export function checkImport(specifier: ts.StringLiteralLike, context: Context): Check[] {
  const { checker } = context;
  const module = moduleOf(specifier, context);
  const first = checkModule(specifier, module, context);
  const holder = context.nodeOf(module);
  if (first.kind !== 'found' || !module || !holder) return [first];
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  const whole =
    assigned &&
    checker.getTypeOfSymbol(assigned.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(assigned) : assigned);
  const exported = [...checker.getExportsOfModule(module), ...(whole?.getProperties() ?? [])];
  const names = importedNames(specifier.parent).flatMap(({ local, name, exported: wanted }): Check[] => {
    const named = context.named(name, wanted);
    const alias = checker.getSymbolAtLocation(local);
    const target = alias && alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : undefined;
    const symbol = exported.find((each) => each.name === wanted) ?? (target?.declarations?.length ? target : undefined);
    if (symbol) return usesOf(symbol, name, context);
    const isAnything = whole && (whole.flags & ts.TypeFlags.Any || whole.getStringIndexType());
    const isBodiless = ts.isModuleDeclaration(holder) && !holder.body;
    if (
      isAnything ||
      isBodiless ||
      passesOnUnknown(holder, context) ||
      !/^[\w$]{2,}$/.test(wanted) ||
      wanted === ELISION
    ) {
      return [unresolved(named, `Not all exports of \`${oneLine(specifier.text, 60)}\` are known.`)];
    }
    const lack = { what: 'export' as const, holder: specifier.text, choices: context.choicesOf(exported) };
    return [{ kind: 'absent', ...named, ...lack, node: name, subject: specifier.parent, holders: [holder], types: [] }];
  });
  return [first, ...names];
}

/** Whether a module has an `export *` from one that cannot be found. */
export function passesOnUnknown(module: ts.Node, context: Context, seen = new Set<ts.Node>()): boolean {
  if (!ts.isSourceFile(module) || seen.has(module)) return false;
  seen.add(module);
  return module.statements.some((statement) => {
    if (!ts.isExportDeclaration(statement) || statement.exportClause || !statement.moduleSpecifier) return false;
    const next = context.nodeOf(context.checker.getSymbolAtLocation(statement.moduleSpecifier));
    return !next || passesOnUnknown(next, context, seen);
  });
}
