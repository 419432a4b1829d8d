import { dirname, join, resolve } from 'node:path';
import ts from 'typescript-api';
import { foldersUpTo, readManifest } from '../../../sources/code/dependencies/disk.ts';
import type { Workplace } from '../workplace.ts';
import type { Packages } from './packages.ts';

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'],
  // Together these resolve `import` and `require` each in its own way, and allow both in one file.
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  customConditions: ['node'],
  types: ['node'],
  jsx: ts.JsxEmit.ReactJSX,
  allowJs: true,
  maxNodeModuleJsDepth: 3,
  resolveJsonModule: false,
  allowImportingTsExtensions: true,
  libReplacement: false,
  strict: true,
  noEmit: true,
};

const LIBRARY = resolve(dirname(ts.getDefaultLibFilePath(OPTIONS)));

/** The language's own declarations take longest to parse, and are the same for every text. */
const libraries = new Map<string, ts.SourceFile | undefined>();

export const isLibrary = (file: string): boolean => resolve(dirname(file)) === LIBRARY;

/** The project's aliases for its own modules. Nothing else of its configuration counts. */
function aliasesOf({ root, folder }: Workplace): ts.CompilerOptions {
  for (const base of foldersUpTo(root, folder)) {
    const text = readManifest(base, 'tsconfig.json') ?? readManifest(base, 'jsconfig.json');
    if (text === undefined) continue;
    const { paths, baseUrl } = ts.parseConfigFileTextToJson('tsconfig.json', text).config?.compilerOptions ?? {};
    const from = typeof baseUrl === 'string' ? join(base, baseUrl) : base;
    const entries = Object.entries(paths ?? {}).map(([alias, targets]) => [
      alias,
      [targets].flat().map((target) => join(from, String(target))),
    ]);
    return { paths: Object.fromEntries(entries) };
  }
  return {};
}

/** A program of modules that lie on no disk. It is only read: nothing is emitted or run. */
export function createProgram(files: Map<string, string>, place: Workplace, packages: Packages): ts.Program {
  const options = { ...OPTIONS, ...aliasesOf(place) };
  const mayRead = (file: string): boolean => isLibrary(file) || packages.mayRead(file);
  const readFile = (file: string): string | undefined =>
    files.get(file) ?? (mayRead(file) ? ts.sys.readFile(file) : undefined);
  const isRemote = (path: string): boolean => path.startsWith('//') && !mayRead(path);
  const host: ts.CompilerHost = {
    ...ts.createCompilerHost(options),
    getCurrentDirectory: () => place.folder,
    readFile,
    directoryExists: (path) => !isRemote(path) && ts.sys.directoryExists(path),
    fileExists: (file) => files.has(file) || (!isRemote(file) && ts.sys.fileExists(file) && mayRead(file)),
    getSourceFile(file, target) {
      if (libraries.has(file)) return libraries.get(file);
      const text = readFile(file);
      const parsed = text === undefined ? undefined : ts.createSourceFile(file, text, target, true);
      if (isLibrary(file)) libraries.set(file, parsed);
      return parsed;
    },
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
  };
  return ts.createProgram([...files.keys()], options, host);
}
