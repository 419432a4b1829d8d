// The verdict on one name of a snippet: an attribute, a module or a keyword.
import { nearestName } from '../nearest.ts';
import { matchesCode, patternFor } from '../search.ts';
import { type Missing, type Named, type Use, unresolved } from '../use.ts';
import { literalsOf } from './annotations.ts';
import { DATA_MEMBERS } from './builtins.ts';
import { ADDED, doubtFromPackage, type Lack, packageFiles } from './certainty.ts';
import { lineageOf } from './classes.ts';
import { computesNames, listedNames, namesOf } from './modules.ts';
import { doubtAboutClass } from './openings.ts';
import { type Accepted, signatureOf } from './signatures.ts';
import type { Keyword } from './tree.ts';
import { declarationAt, gather, type Resolver, type Scope, type Site, textOf, type Value } from './values.ts';

/** What the verdicts on a text's names share. */
export interface Setting {
  resolver: Resolver;
  /** All the text's code blocks. */
  code: string;
  projectFiles(): Promise<string[]>;
}

interface Gap extends Lack, Named {
  holder: string;
  site: Site;
  sites: Map<string, Site | undefined>;
  unless?: string;
}

function areOwn(values: Value[]): boolean {
  return values.length > 0 && values.every((each) => each.kind === 'unknown' && each.isOwn);
}

export function foundAt(named: Named, site: Site | undefined, { resolver }: Setting): Use[] {
  const declaration = site && declarationAt(site, resolver);
  return declaration ? [{ kind: 'found', name: named.name, span: named.span, declaration }] : [];
}

function doubtFromText({ name, what, site, sites }: Gap, { code, resolver }: Setting): string | undefined {
  const home = site.module.files?.home;
  const defined = home === 'project' ? [/\b(?:def|class) NAME/, /^\s*NAME\s*[:=]/, /\bdef \w+\([^)]*NAME/] : [];
  const forms = what === 'member' || what === 'export' ? [...ADDED, ...defined] : defined;
  // A file that the text gives may have the name of an installed module.
  if (what === 'export') forms.push(/^(?:def|class) NAME/);
  if (forms.length > 0 && matchesCode(code, patternFor(name, forms)))
    return `The text's own code defines \`${name}\`, or asks whether it exists.`;
  const isGuess = home === 'standard' && resolver.environment.isGuessed && !nearestName(name, sites.keys())?.isClose;
  return isGuess ? 'The project has no environment, and may use another version of Python.' : undefined;
}

async function missing(gap: Gap, setting: Setting): Promise<Use[]> {
  const { resolver, projectFiles } = setting;
  const { name, span, what, holder, site, sites } = gap;
  const declaration = declarationAt(site, resolver);
  if (!declaration) return [unresolved(gap, `The text does not show \`${name}\` of \`${holder}\`.`)];
  const unless = gap.unless ?? doubtFromText(gap, setting) ?? (await doubtFromPackage(gap, projectFiles, resolver));
  const choices: Missing['choices'] = new Map(
    [...sites].map(([choice, at]) => [choice, () => at && declarationAt(at, resolver)]),
  );
  return [{ kind: 'missing', name, span, what, holder, declaration, choices, unless }];
}

async function moduleGap(
  scope: Scope,
  { resolver }: Setting,
): Promise<Pick<Gap, 'holder' | 'site' | 'sites' | 'modules' | 'receivers'>> {
  const { module } = scope;
  const listed = listedNames(scope);
  const names = [...(await namesOf(scope, resolver))].filter(([name]) => !listed || listed.includes(name));
  const sites: Gap['sites'] = new Map(
    names.map(([name, at]) => [name, at && { module: at.scope.module, offset: at.offset }]),
  );
  for (const name of module.files ? resolver.environment.submodulesOf(module.files) : [])
    sites.set(name, sites.get(name));
  const first = scope.bindings.get('__all__')?.[0] ?? [...scope.bindings.values()][0]?.[0];
  return {
    holder: module.files?.name ?? '',
    site: { module, offset: first?.offset ?? 0 },
    sites,
    modules: [module],
    receivers: [],
  };
}

/** A variable is often named like a module, or after the class in it: `requests.append`, `datetime.now`. */
function doubtAboutAssumption(
  scope: Scope,
  name: string,
  isCalled: boolean,
  { resolver }: Setting,
): string | undefined {
  const files = packageFiles(scope.module, /\.pyi?$/, resolver);
  const isSafe = isCalled && !DATA_MEMBERS.has(name) && !resolver.search.find(files, name, [/^\s+def NAME/]);
  return isSafe ? undefined : 'It is not imported, and may be something else.';
}

export async function checkAttribute(
  values: Value[],
  named: Named,
  isCalled: boolean,
  setting: Setting,
): Promise<Use[]> {
  const { resolver } = setting;
  const { name, span } = named;
  const owners = values.filter(({ kind }) => kind !== 'none');
  const lookups = await gather(owners, async (owner) => [await resolver.member(owner, name)]);
  const found = lookups.find((each) => each.kind === 'found');
  if (found) return foundAt(named, found.site, setting);
  if (/^__(?:name|doc|class|dict|file|module|init)__$/.test(name)) return [];
  const [first] = owners;
  const unknown = lookups.find((each) => each.kind === 'unknown');
  if (!first || unknown || /^__\w+__$/.test(name))
    return [unresolved(named, unknown?.reason ?? `What \`${name}\` is taken from is not known.`, areOwn(owners))];
  if (first.kind === 'module') {
    const unless = lookups.map((each) => (each.kind === 'absent' ? each.unless : undefined)).find(Boolean);
    const assumed = first.isAssumed ? doubtAboutAssumption(first.scope, name, isCalled, setting) : undefined;
    return missing(
      { name, span, what: 'export', ...(await moduleGap(first.scope, setting)), unless: unless ?? assumed },
      setting,
    );
  }
  const receivers = owners.flatMap((each) =>
    each.kind === 'super' ? each.receiver : each.kind === 'class' || each.kind === 'instance' ? each : [],
  );
  const lineage = await gather(receivers, async ({ of }) => (await lineageOf(of, resolver)).classes);
  const classes = lineage.filter(({ scope }) => scope.module.files);
  const sites: Gap['sites'] = new Map();
  for (const { node, scope } of classes.toReversed()) {
    const { module } = scope;
    for (const { 1: set = '', index } of textOf(node, scope).matchAll(/\bself\.(\w+) *[:=]/g))
      sites.set(set, { module, offset: node.range.start + index });
    for (const [member, [binding]] of scope.bindings) sites.set(member, binding && { module, offset: binding.offset });
  }
  const main = classes[0] ?? lineage[0];
  if (!main) return [unresolved(named, `What \`${name}\` is taken from is not known.`)];
  const lack = {
    modules: classes.map(({ scope }) => scope.module),
    receivers: receivers.filter(({ isExact }) => !isExact),
  };
  const question = { name, isCalled, code: setting.code };
  const doubts = await gather(receivers, async (each) => [await doubtAboutClass(each, question, resolver)]);
  const unless = doubts.find(Boolean);
  const site = { module: main.scope.module, offset: main.node.span.start };
  return missing({ name, span, what: 'member', holder: main.node.name, site, sites, ...lack, unless }, setting);
}

/** A step of an import's path that is no file of its package. */
export async function checkSubmodule(parent: Scope, named: Named, setting: Setting): Promise<Use[]> {
  const lookup = await setting.resolver.member({ kind: 'module', scope: parent }, named.name);
  const { files, text } = parent.module;
  const source = (files?.source && setting.resolver.search.read(files.source)) || text;
  if (lookup.kind !== 'absent' || computesNames(parent) || /\bsys\.(?:modules\[|meta_path)/.test(source)) {
    return [unresolved(named, `\`${files?.name}.${named.name}\` is no module that can be read.`)];
  }
  // The text may be giving the reader a new file.
  if (files?.home === 'project')
    return [unresolved(named, `\`${files.name}.${named.name}\` was not found in the project.`)];
  const gap = await moduleGap(parent, setting);
  const sites = new Map(
    (files ? setting.resolver.environment.submodulesOf(files) : []).map((name) => [name, undefined]),
  );
  return missing({ name: named.name, span: named.span, what: 'module', ...gap, sites }, setting);
}

async function checkValue({ name: holder, value }: Keyword, accepted: Accepted[], setting: Setting): Promise<Use[]> {
  const [site] = accepted;
  if (value.kind !== 'string' || !site?.module.files) return [];
  const lists = await gather(accepted, async ({ annotation, scope }) => [
    annotation && (await literalsOf(annotation, scope, setting.resolver)),
  ]);
  const literals = lists.flatMap((list) => list ?? []);
  if (lists.includes(undefined) || literals.length === 0 || literals.includes(value.name)) return [];
  const isVariant = literals.some((each) => each.toLowerCase() === value.name.toLowerCase() || value.name.length === 1);
  const unless = isVariant ? 'The code may accept that spelling too.' : undefined;
  const sites = new Map(literals.map((each) => [each, undefined]));
  const modules = accepted.map(({ module }) => module);
  return missing(
    { name: value.name, span: value.span, what: 'value', holder, site, sites, modules, receivers: [], unless },
    setting,
  );
}

export async function checkKeyword(
  callees: Value[],
  holder: string,
  keyword: Keyword,
  setting: Setting,
): Promise<Use[]> {
  const { name, span } = keyword;
  if (callees.every(({ kind }) => kind === 'data')) return [];
  const { keywords, sites: places, receivers, unless } = await signatureOf(callees, name, setting.resolver);
  const accepted = keywords.get(name);
  if (accepted) return [...foundAt(keyword, accepted[0], setting), ...(await checkValue(keyword, accepted, setting))];
  const [site] = places;
  if (!site) return [unresolved(keyword, `What \`${holder}\` takes is not known.`, areOwn(callees))];
  const sites = new Map(
    [...keywords].filter(([each]) => each !== 'self' && each !== 'cls').map(([each, [at]]) => [each, at]),
  );
  return missing(
    { name, span, what: 'option', holder, site, sites, modules: places.map(({ module }) => module), receivers, unless },
    setting,
  );
}
