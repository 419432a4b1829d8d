import { posix } from 'node:path';
import { type Layout, MISSING_MODULE, type Module, OPAQUE_MODULE } from './language.ts';

const ENDINGS = ['', '.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs', '.d.ts', '/index.ts', '/index.tsx', '/index.js'];
const DECLARED =
  /\bexport (?:(?:declare|async|abstract|const) )*(?:function\*?|class|const|let|var|type|interface|enum|namespace|\* as) +([\w$]+)/g;
const LISTED = /\bexport ?(?:type |const )?\{([^{}]*)\}/g;
const STAR = /\bexport (?:type )?\* from ['"]([^'"]+)/g;
const FROM_OTHERS = /^export \* from ['"][^.]|^module\.exports = require\(['"][^.]/m;
/** CommonJS builds its exports as it runs, and one `export const` may declare several names. */
const OPAQUE =
  /\bmodule\.exports\b|\bexports[.[,]|\bexport =|\bdeclare module\b|^export (?:const|let|var) \w+ = [^;({[]*,$/m;

/** The file behind a path, which may lack its ending or name the built file in place of its source. */
function resolveFile(path: string, { files }: Layout): string | undefined {
  const stem = path.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '');
  const stems = [path, stem, stem.replace(/(^|\/)(?:dist|build|lib|out)\/(?:esm\/|cjs\/)?/, '$1src/')];
  return stems.flatMap((own) => ENDINGS.map((end) => posix.normalize(own + end))).find((file) => files.has(file));
}

/** The declarations that lie beside a built file. */
function typesOf(file: string | undefined, { files }: Layout): string | undefined {
  const types = file?.replace(/\.([cm]?)js$/, '.d.$1ts');
  return types && files.has(types) ? types : undefined;
}

/** Undefined when the file, or one that it hands on, does not show all that it exports. */
function exportsOf(file: string | undefined, layout: Layout, seen = new Set<string>()): string[] | undefined {
  if (file && seen.has(file)) return [];
  const text = file && layout.read(file);
  if (!file || !text || OPAQUE.test(text) || !/\bexport\b/.test(text)) return undefined;
  seen.add(file);
  const names = [...text.matchAll(DECLARED), ...text.matchAll(LISTED)].flatMap(
    ([, list = '']) => list.replace(/[\w$]+ as /g, '').match(/[\w$]+/g) ?? [],
  );
  for (const [, from = ''] of text.matchAll(STAR)) {
    const code = from.startsWith('.') ? resolveFile(posix.join(posix.dirname(file), from), layout) : undefined;
    const source = (/\.d\.[cm]?ts$/.test(file) && typesOf(code, layout)) || code;
    const more = exportsOf(source, layout, seen);
    if (!more) return undefined;
    names.push(...more);
  }
  return names;
}

function moduleOf(paths: string[], layout: Layout): Module {
  const entries = paths.map((path) => resolveFile(path, layout));
  const lists = [...entries, ...entries.flatMap((file) => typesOf(file, layout) ?? [])].map((file) =>
    exportsOf(file, layout),
  );
  const handsOn = paths.some((path) => FROM_OTHERS.test(layout.read(resolveFile(path, layout) ?? '') ?? ''));
  if (lists.length === 0 || lists.includes(undefined))
    return { ...OPAQUE_MODULE, handsOn, isBuilt: !entries.some(Boolean) };
  return { exists: true, exports: (name) => lists.some((list) => list?.includes(name)) };
}

const stringsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(value ?? {}).flatMap(stringsIn);

/** The files that package.json gives for `.` or `./part`; undefined when its `exports` shut that path out. */
function entriesOf(manifest: string, subpath: string): string[] | undefined {
  const { exports, main, module, types } = JSON.parse(manifest) as Record<string, unknown>;
  if (!exports) return subpath === '.' ? stringsIn([main ?? 'index', module, types]) : [subpath];
  const subpaths = Object.keys(exports).filter((key) => key.startsWith('.'));
  if (subpaths.length === 0) return subpath === '.' ? stringsIn(exports) : undefined;
  if (subpaths.includes(subpath)) return stringsIn((exports as Record<string, unknown>)[subpath]);
  return subpaths.some((key) => /[*/]$|\*/.test(key) && subpath.startsWith(key.split('*')[0] ?? '')) ? [] : undefined;
}

export function findScriptModule(module: string, layout: Layout): Module | undefined {
  if (module.startsWith('.')) {
    if (/^\.\.?\/?$/.test(module)) return OPAQUE_MODULE;
    // Any other relative path may be one of the reader's own files.
    return /^\.\/(?:src|lib)\//.test(module) && resolveFile(module, layout) ? moduleOf([module], layout) : undefined;
  }
  // Of two packages with one name, the outer is the published one.
  const outerFirst = layout.manifests.toSorted((a, b) => a.file.length - b.file.length);
  const manifest = outerFirst.find(
    ({ ecosystem, name, file }) =>
      ecosystem === 'npm' && !layout.isAuxiliary(file) && `${module}/`.startsWith(`${name}/`),
  );
  if (!manifest) return undefined;
  const entries = entriesOf(layout.read(manifest.file) ?? '{}', `.${module.slice(manifest.name?.length)}`);
  const folder = posix.dirname(manifest.file);
  return entries
    ? moduleOf(
        entries.map((entry) => posix.join(folder, entry)),
        layout,
      )
    : MISSING_MODULE;
}
