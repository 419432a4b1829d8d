import { declaredIn } from '../../code/declarations.ts';
import { type Module, OPAQUE_MODULE } from '../../code/languages/language.ts';
import type { Repository } from '../../code/repository.ts';
import { findType } from '../../code/types.ts';
import { fails, holds, type Result } from '../../outcome.ts';
import { blank, type Example, groupOf, type Page, type Piece } from '../../page.ts';
import { isPlaceholder } from '../../wording.ts';
import { isDefinedIn } from '../names/defined.ts';
import { missingName, type Ownership } from '../names/missing.ts';
import { presenceOf } from '../names/presence.ts';
import { packageNames } from '../project.ts';
import { FOREIGN, type Scope } from './scope.ts';

interface Import {
  module: Piece;
  /** What it takes from the module by name, and what it calls each. */
  names: { at: Piece; local: string }[];
  /** What it takes from modules inside that one. */
  nested: string[];
  /** What it calls the module as a whole. */
  local?: string;
}

const ENTRY = /(?:type )?([\w$]+)(?![\w$]|::)(?:(?: as |: )(\w+))?/dg;

function importOf(example: Example, match: RegExpExecArray): Import {
  const group = (name: string): Piece => ({
    text: match.groups?.[name] ?? '',
    start: example.start + (match.indices?.groups?.[name]?.[0] ?? 0),
  });
  const [module, list] = [group('module'), group('names')];
  // A nested path, as in `use a::{b::C, D}`, is another module's.
  const nested = [...list.text.matchAll(/::(\w+)(?=\s*[,}])/g)].map(([, name = '']) => name);
  list.text = list.text.replace(/(?:\/\/|#).*|\w+::(?:\{[^{}]*\}|[\w:*]+)/g, blank);
  const names = [...list.text.matchAll(ENTRY)]
    .filter(([, name]) => name !== 'self' && name !== 'default')
    .map((entry) => ({ at: groupOf(list, entry, 1), local: entry[2] ?? entry[1] ?? '' }));
  const implied = module.text.includes('/')
    ? /(\w+)(?:[./]v\d+)?$/.exec(module.text)?.[1]
    : /^\w+$/.exec(module.text)?.[0];
  return { module, names, nested, local: match.groups?.local ?? (list.text ? undefined : implied) };
}

const importsOf = (example: Example): Import[] =>
  (example.language?.imports ?? []).flatMap((pattern) =>
    [...example.text.matchAll(pattern)].map((match) => importOf(example, match)),
  );

/** The names that any example gives to the project's modules. Readers know them before the page shows the import. */
export function moduleAliases(examples: Example[], repository: Repository): Scope {
  const scope: Scope = new Map();
  for (const name of packageNames(repository)) {
    const files = examples[0]?.language?.findModule(name, repository)?.files;
    // Scripts often name an instance after its package.
    const isGuessed = !files || examples[0]?.language?.family === 'javascript';
    scope.set(name, { kind: 'module', module: { ...OPAQUE_MODULE, files }, isGuessed });
  }
  for (const example of examples) {
    for (const { module: path, local } of importsOf(example)) {
      const module = example.language?.findModule(path.text, repository);
      if (local && module?.exists) scope.set(local, { kind: 'module', module });
    }
  }
  return scope;
}

export function ownershipIn({ handsOn, isBuilt }: Module): Ownership {
  if (handsOn) return 'possible';
  return isBuilt ? 'likely' : 'own';
}

/** A name that is taken from one of the project's modules. */
export async function checkExport(at: Piece, module: Module, page: Page, repository: Repository): Promise<Result[]> {
  const isExported = module.exports(at.text);
  if (module.contains?.(at.text) || (module === OPAQUE_MODULE && isDefinedIn(page, at.text))) return [];
  const presence = await presenceOf(at.text, true, repository);
  if (presence !== 'present')
    return isPlaceholder(at.text) ? [] : missingName(at, ownershipIn(module), presence, page, repository);
  const declared = (await repository.declarationsOf(at.text)).filter(({ kind }) => kind !== 'parameter');
  const ground = declared.find(({ owner }) => !owner) ?? declared[0];
  if (isExported !== false) return ground ? [holds(at, 'unknown-name', ground, declaredIn(ground))] : [];
  const reason = `The module does not export \`${at.text}\`${ground ? `, which is declared in ${ground.file}` : ''}.`;
  return [fails(at, 'unknown-name', reason, ground && { ground })];
}

/** A name that is imported from a module may be a module itself, unless that one declares a function of its name. */
function innerModule(path: string, name: string, { language }: Example, repository: Repository): Module | undefined {
  const inner = language?.findModule([path, name].join(language.name === 'rust' ? '::' : '.'), repository);
  const texts = inner?.files?.flatMap((file) => repository.read(file) ?? []) ?? [];
  const shadows = new RegExp(`^(?:pub |async )*(?:(?:def|class|fn) ${name}\\b|${name} = )`, 'm');
  return texts.length > 0 && !texts.some((text) => shadows.test(text)) ? inner : undefined;
}

/** Checks an example's imports from the project, and notes in the scope what all its imports stand for. */
export async function checkImports(
  example: Example,
  scope: Scope,
  page: Page,
  repository: Repository,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const { module: path, names, nested, local } of importsOf(example)) {
    const module = example.language?.findModule(path.text, repository);
    if (module?.exists === false && !isPlaceholder(path.text.split(/[./]/).at(-1) ?? ''))
      results.push(fails(path, 'unknown-name', `The project has no module \`${path.text}\` to import.`));
    if (local) scope.set(local, module?.exists ? { kind: 'module', module } : FOREIGN);
    for (const name of nested)
      scope.set(name, module?.exists ? { kind: 'export', name, type: await findType(name, repository) } : FOREIGN);
    // `import whatever, you, need`
    const isSketch = names.length > 1 && /^(?:whatever|anything|foo)$/.test(names[0]?.at.text ?? '');
    for (const { at, local: name } of names) {
      const type = module?.exists ? await findType(at.text, repository) : undefined;
      const inner = module?.exists && !type ? innerModule(path.text, at.text, example, repository) : undefined;
      if (inner) scope.set(name, { kind: 'module', module: inner });
      else scope.set(name, module?.exists ? { kind: 'export', name: at.text, type } : FOREIGN);
      if (module?.exists && !isSketch) results.push(...(await checkExport(at, module, page, repository)));
    }
  }
  return results;
}
