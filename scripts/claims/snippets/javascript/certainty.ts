// Types can lag behind the code, so a name that they lack is looked for in the code that would run.
import { resolve } from 'node:path';
import ts from 'typescript-api';
import { nearestName } from '../nearest.ts';
import { matchesCode, patternFor } from '../search.ts';
import type { Missing } from '../use.ts';
import type { Absence } from './absence.ts';
import type { Context } from './context.ts';
import { codeProvides } from './definitions.ts';
import { passesOnUnknown } from './imports.ts';
import { type Origin, originOf } from './origin.ts';
import { type Package, SCRIPT_FILE, TYPES_FILE } from './packages.ts';
import { engineHas, nodeExports, nodeHas } from './platform.ts';
import { joinedWith } from './plugins.ts';
import { isCalled } from './syntax.ts';
import { doubtFromText } from './text-doubts.ts';
import { declaresMember, subtypeWith } from './types.ts';

const QUOTED = /['"`]NAME['"`]/;
const ASSIGNED = /\.NAME\s*(?:\?\?|\|\|)?=(?!=)/;
const KEY = /(?:^|[{,])[ \t]*NAME\s*[,:=}]/;
const METHOD = /(?:^|[{};,*]|\b(?:async|get|static))[ \t]*NAME\s*(?:\([^()]*\)\s*\{|\([^)\n]*$|\([^()]*\()/;
const EXPORTED = /\b(?:as|export (?:const|let|var|class|(?:async )?function\*?)) NAME/;
const DEFINED = [QUOTED, ASSIGNED, KEY, METHOD, EXPORTED, /^[ \t]*NAME;?$/];

/** How a package's code would show a name, by what the name is. */
const IN_CODE = { module: [], export: DEFINED, member: DEFINED, option: [QUOTED, KEY, /\.NAME/], value: [QUOTED, KEY] };
const DECLARED = [/NAME\??\s*[:(<]/, /\b(?:as|const|class|interface|type) NAME/];
const ADDED = [
  /(?<!\bexports|\bthis)\.NAME\s*(?:\?\?|\|\|)?=(?!=)/,
  /\b(?:decorate\w*|defineProperty|add\w+|method|static|virtual|extend)\([^()]*['"]NAME['"]/,
];
const AUGMENTATION = /\bdeclare (?:module|global)\b|\bnamespace [A-Z]/;
const COMPUTED_MEMBER = [
  /new Proxy\b|Object\.setPrototypeOf|__proto__\s*=/,
  /(?:exports|[pP]roto\w*|this)\[[^\]'"\d][^\]]*\]\s*=(?!=)/,
  /\[[^\]\n]*[+`][^\]\n]*\]\s*[=:(](?!=)/,
  /\]\s*=\s*(?:function|async|\(|\w+\s*=>)/,
  /definePropert(?:y\([^,]+,\s*[^\s'"]|ies\([^,]+,\s*[^\s{])|fromEntries/,
];

/** JavaScript with no types is certain only when the word is nowhere in it, and it computes no names. */
function doubtFromUntyped({ name, holders }: Absence, context: Context): string | undefined {
  const { search, packages } = context;
  const scripts = holders.map((node) => node.getSourceFile().fileName).filter((file) => SCRIPT_FILE.test(file));
  if (scripts.length === 0) return undefined;
  const reaches = scripts.map((file) => packages.reach(resolve(file), true));
  const holder = context.codePackageOf(holders[0]);
  const entries = holder ? packages.codeOf(holder, context.specifiers) : [];
  const texts = [...reaches.flatMap(({ files }) => files), ...entries].map((file) => search.read(file) ?? '');
  const word = patternFor(name, [/NAME/], 'i');
  const builtIn = context.program.getSourceFiles().filter((file) => context.sourceOf(file) === 'node');
  const inherits = texts.some((text) => /\binherits\(|\bextends\b|Object\.create\(/.test(text));
  const isInherited = inherits && (builtIn.length === 0 || declaresMember(name, builtIn));
  const computes = texts.some((text) => COMPUTED_MEMBER.some((pattern) => pattern.test(text)));
  const isCertain =
    reaches.every(({ isWhole }) => isWhole) &&
    !computes &&
    !isInherited &&
    !texts.some((text) => matchesCode(text, word));
  return isCertain ? undefined : 'That code has no types, and its source does not rule the name out.';
}

function augments(files: string[], name: string, context: Context): string | undefined {
  const unloaded = files.filter((file) => !context.program.getSourceFile(file));
  const declaring = unloaded.filter(
    (file) => context.search.read(file)?.includes(name) && AUGMENTATION.test(context.search.read(file) ?? ''),
  );
  return context.search.find(declaring, name, DECLARED);
}

function doubtFromPackage(absence: Absence, holder: Package, context: Context): string | undefined {
  const { name, what, choices } = absence;
  const { search, packages, program } = context;
  const types = search.list(holder.folder, TYPES_FILE);
  const loaded = types.filter((file) => program.getSourceFile(file));
  const isDeclaredElsewhere = search.find(
    what === 'export' ? types : loaded,
    name,
    what === 'value' ? [QUOTED] : DECLARED,
  );
  const optional = isDeclaredElsewhere ? undefined : augments(types, name, context);
  if (optional) return `${packages.pathOf(optional)} adds it.`;
  // Types that ship with the code, and that have the name in another place, account for its being in the code.
  // Options are merged and passed along, so one that is declared for one function often works for another.
  const isPassedAlong = what === 'option' && !nearestName(name, choices.keys())?.isClose;
  const isAccountedFor = isDeclaredElsewhere && loaded.length > 0 && !isPassedAlong;
  // An interface does not say which class is behind it, so a method on any prototype may be its own.
  const mayBeMethod = what === 'member' && ts.isInterfaceDeclaration(absence.holders[0]);
  if (isAccountedFor && !mayBeMethod) return undefined;
  const forms = isAccountedFor ? [/\.prototype\.NAME\s*=(?!=)/] : IN_CODE[what];
  const file = packages
    .codeOf(holder, context.specifiers, what === 'export')
    .find((each) => search.find([each], name, forms) && codeProvides(search.read(each) ?? '', absence));
  return file && `The types may lag behind the code: ${packages.pathOf(file)} has that name.`;
}

function doubtFromPlugins(
  { name, what }: Absence,
  origin: Origin,
  hosts: Package[],
  context: Context,
): string | undefined {
  const { search, packages } = context;
  const joined = joinedWith(origin, context).flatMap(({ specifier }) => context.packageOf(specifier) ?? []);
  const plugins = new Set([...packages.pluginsOf(hosts), ...joined.filter((each) => !hosts.includes(each))]);
  const forms = what === 'option' || what === 'value' ? [...ADDED, /(?:config|opt\w*)\??\.NAME/] : ADDED;
  const adding = (plugin: Package): string | undefined =>
    augments(search.list(plugin.folder, TYPES_FILE), name, context) ??
    search.find(search.list(plugin.folder, SCRIPT_FILE), name, forms);
  for (const plugin of plugins) {
    const file = adding(plugin);
    if (file) return `${packages.pathOf(file)} may add it.`;
  }
  const own = augments(context.projectFiles, name, context) ?? search.find(context.projectFiles, name, forms);
  return own && `${packages.pathOf(own)} may add it.`;
}

function doubtFromPlatform(absence: Absence, origin: Origin, context: Context): string | undefined {
  const { name, what, holders, types, node } = absence;
  const source = context.sourceOf(holders[0]);
  const names = types
    .flatMap((type) => (type.isIntersection() ? type.types : type))
    .map((type) => type.getSymbol()?.name ?? '');
  const isGlobal = names.some((each) => each === 'Window');
  if (
    source === 'browser' ||
    isGlobal ||
    (source === 'node' && holders.some((each) => context.sourceOf(each) === 'browser'))
  ) {
    return 'Browsers and runtimes add to the web platform.';
  }
  const isBuiltIn = holders.some((each) => context.sourceOf(each) === 'language');
  if (isBuiltIn && engineHas(names, name)) return 'It is newer than the declarations that we have.';
  if (source === 'language') {
    const isStatic = names.every((each) => /Constructor$|^(?:Math|JSON|Reflect|Atomics|Intl)$/.test(each));
    const isGeneral = names.some((each) => /^(?:Error|Object|Function)$/.test(each));
    if (what !== 'member' && what !== 'export') return 'Newer engines take more options.';
    if (isGeneral || !(isStatic || isCalled(node.parent)))
      return 'A value of a built-in type may carry more properties.';
  }
  const [main] = holders;
  const isModule = source === 'node' && ts.isModuleDeclaration(main) && ts.isStringLiteral(main.name);
  const exported = isModule ? nodeExports(main.name.text, name) : undefined;
  if (exported !== undefined) return exported ? 'Node has it, though the installed types do not.' : undefined;
  // Types for this Node or a later one have all its public options.
  const typed = Number.parseInt(context.declarationOf(main).owner.version ?? '', 10);
  const areCurrent = source === 'node' && typed >= Number.parseInt(process.versions.node, 10);
  if (what === 'option' && areCurrent) return undefined;
  const files = holders
    .filter((each) => context.sourceOf(each) === 'node')
    .map((each) => each.getSourceFile().fileName);
  const modules = files.map((file) => /@types\/node\/(?:ts[\d.]+\/)?(\w+)/.exec(file)?.[1] ?? 'deps/undici');
  const imported = origin.specifier?.replace(/^node:|\/.*/g, '');
  if (
    files.length > 0 &&
    nodeHas([...modules, ...(source === 'node' && imported ? [imported] : [])], name, IN_CODE[what])
  ) {
    return `The types may lag behind Node: the code of Node ${process.versions.node} has that name.`;
  }
  return undefined;
}

function doubtAboutValue({ name, choices, holders }: Absence, context: Context): string | undefined {
  const plain = (value: string): string => value.toLowerCase().replace(/[-_ ]|s$/g, '');
  if ([...choices.keys()].some((choice) => plain(choice) === plain(name)))
    return 'The code may accept that spelling too.';
  const { program, packages } = context;
  const home = packages.holding(holders[0].getSourceFile().fileName);
  const files = program
    .getSourceFiles()
    .filter((file) => !context.scripts.has(file) && packages.holding(file.fileName) === home);
  const isDeclared = (choice: string): boolean => {
    const pattern = patternFor(choice, [QUOTED, /NAME\??:/]);
    return files.some(({ text }) => text.includes(choice) && matchesCode(text, pattern));
  };
  const isOwn = (choice: string): boolean =>
    context.nodes.some((node) => ts.isObjectLiteralElement(node) && node.name?.getText() === choice);
  const all = [...choices.keys()];
  return all.some(isDeclared) && !all.every(isOwn) ? undefined : "The allowed values come from the text's own code.";
}

function doubtAbout(absence: Absence, context: Context): string | undefined {
  const { name, what, holders, types } = absence;
  const origin = originOf(absence.subject, context);
  const early =
    absence.unless ?? doubtFromText(absence, origin, context) ?? doubtFromPlatform(absence, origin, context);
  if (early) return early;
  if (passesOnUnknown(holders[0], context)) return 'It passes on the exports of a module that was not found.';
  const subtype = what === 'member' && !ts.isNewExpression(absence.subject) && subtypeWith(name, types, context);
  if (subtype) return `The value may be a \`${subtype}\`, which has it.`;
  const declared = holders
    .filter((node) => context.sourceOf(node) === 'package')
    .map((node) => context.codePackageOf(node));
  if (context.sourceOf(holders[0]) === 'package' && !declared[0]) return 'Only its types are installed.';
  const hosts = [...new Set([...declared, context.packageOf(origin.specifier)])].filter((each) => each !== undefined);
  if (name === 'default') {
    const code = hosts.flatMap((host) => context.packages.codeOf(host, context.specifiers));
    const isModule = hosts.every(({ manifest }) => manifest.type === 'module');
    const hasDefault = context.search.find(code.slice(0, 1), 'default', [/(?:export|as) NAME|exports\.NAME/]);
    return isModule && !hasDefault ? undefined : 'A CommonJS module can be imported whole.';
  }
  return (
    (what === 'value' ? doubtAboutValue(absence, context) : undefined) ??
    doubtFromUntyped(absence, context) ??
    hosts.map((host) => doubtFromPackage(absence, host, context)).find(Boolean) ??
    doubtFromPlugins(absence, origin, hosts, context)
  );
}

export function weigh(absence: Absence, context: Context): Missing {
  const { name, span, what, holder, choices, holders } = absence;
  const declaration = context.declarationOf(holders[0]);
  return { kind: 'missing', name, span, what, holder, choices, declaration, unless: doubtAbout(absence, context) };
}
