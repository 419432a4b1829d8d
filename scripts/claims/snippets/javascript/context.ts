import { basename, resolve } from 'node:path';
import ts from 'typescript-api';
import type { Piece } from '../pieces.ts';
import { Search } from '../search.ts';
import type { Declaration, Missing, Named, Owner } from '../use.ts';
import type { Workplace } from '../workplace.ts';
import { type Package, Packages, packageNameOf } from './packages.ts';
import { createProgram, isLibrary } from './program.ts';
import { type Script, writeScripts } from './scripts.ts';
import { descendants, importsIn } from './syntax.ts';

export type Source = 'snippet' | 'language' | 'browser' | 'node' | 'package' | 'project';

/** A text's code as one program, with what the checks ask about it. */
export class Context {
  readonly place: Workplace;
  readonly search = new Search();
  readonly packages: Packages;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly scripts = new Map<ts.SourceFile, Script>();
  /** The nodes of all the text's code. */
  readonly nodes: ts.Node[];
  /** Every module that the code imports or is taken to import. */
  readonly specifiers: string[];
  readonly imported: Package[];
  /** The project's own source files. They are listed only once a name is missing. */
  projectFiles: string[] = [];
  readonly #sources = new Map<ts.SourceFile, Source>();
  readonly #written: Map<string, string>;
  readonly #origins = new Map<ts.SourceFile, Pick<Declaration, 'owner' | 'path'>>();

  constructor(pieces: Piece[], place: Workplace) {
    this.place = place;
    this.packages = new Packages(place, this.search);
    const { scripts, files } = writeScripts(pieces, place);
    this.#written = files;
    this.program = createProgram(files, place, this.packages);
    this.checker = this.program.getTypeChecker();
    for (const script of scripts) this.scripts.set(this.program.getSourceFile(script.path) as ts.SourceFile, script);
    const sourceFiles = [...this.scripts.keys()];
    this.nodes = sourceFiles.flatMap(descendants).filter((node) => !this.isInPrelude(node));
    const written = sourceFiles.flatMap(importsIn).filter((node) => !this.isInPrelude(node));
    const assumed = scripts.flatMap((script) => [...script.assumed.values()]);
    this.specifiers = [...new Set([...written.map(({ text }) => text), ...assumed])];
    this.imported = [...new Set(this.specifiers.flatMap((specifier) => this.packageOf(specifier) ?? []))];
  }

  packageOf(specifier: string | undefined): Package | undefined {
    const name = specifier && packageNameOf(specifier);
    return name ? this.packages.named(name) : undefined;
  }

  scriptOf(node: ts.Node): Script | undefined {
    return this.scripts.get(node.getSourceFile());
  }

  isInPrelude(node: ts.Node): boolean {
    return node.end < (this.scriptOf(node)?.start ?? 0);
  }

  sourceOf(node: ts.Node): Source {
    const file = node.getSourceFile();
    const source = this.#sources.get(file) ?? this.#sourceOfFile(file);
    this.#sources.set(file, source);
    return source;
  }

  #sourceOfFile({ fileName }: ts.SourceFile): Source {
    if (this.#written.has(fileName)) return 'snippet';
    if (isLibrary(fileName)) return /^lib\.(?:dom|webworker)/.test(basename(fileName)) ? 'browser' : 'language';
    const holder = this.packages.holding(fileName);
    if (!holder) return 'project';
    return ['@types/node', 'undici-types'].includes(holder.name) ? 'node' : 'package';
  }

  /** The installed code that a declaration is about. */
  codePackageOf(node: ts.Node): Package | undefined {
    const holder = this.sourceOf(node) === 'package' && this.packages.holding(node.getSourceFile().fileName);
    return holder ? this.packages.describedBy(holder, this.imported) : undefined;
  }

  /** A name as the snippet writes it, without the quotes of a string. */
  named(node: ts.Node, name = node.getText()): Named {
    const quote = ts.isStringLiteralLike(node) ? 1 : 0;
    const offset = this.scriptOf(node)?.start ?? 0;
    return { name, span: { start: node.getStart() + quote - offset, end: node.end - quote - offset } };
  }

  declarationOf(node: ts.Node): Declaration {
    const file = node.getSourceFile();
    const origin = this.#origins.get(file) ?? { owner: this.#ownerOf(file), path: this.#pathOf(file) };
    this.#origins.set(file, origin);
    const start = ts.isSourceFile(node) ? (node.statements.at(-1) ?? node) : node;
    const name = ts.getNameOfDeclaration(start as ts.Declaration);
    return { ...origin, text: file.text, offset: (name ?? start).getStart() };
  }

  /** Where a symbol is declared, past any imports and re-exports. */
  nodeOf(symbol: ts.Symbol | undefined): ts.Declaration | undefined {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    return target?.declarations?.[0] ?? symbol?.declarations?.[0];
  }

  choicesOf(symbols: ts.Symbol[]): Missing['choices'] {
    const declare = (symbol: ts.Symbol) => (): Declaration | undefined => {
      const node = this.nodeOf(symbol);
      return node && this.sourceOf(node) !== 'snippet' ? this.declarationOf(node) : undefined;
    };
    return new Map(symbols.map((symbol) => [symbol.name, declare(symbol)]));
  }

  #ownerOf(file: ts.SourceFile): Owner {
    const source = this.sourceOf(file);
    if (source === 'language') return { name: 'JavaScript' };
    if (source === 'browser') return { name: 'the web platform' };
    const holder = this.codePackageOf(file) ?? this.packages.holding(file.fileName);
    return holder ? { name: holder.name, version: holder.version } : { name: 'the project', isProject: true };
  }

  #pathOf({ fileName }: ts.SourceFile): string {
    if (isLibrary(fileName)) return `<TypeScript ${ts.versionMajorMinor}>/${basename(fileName)}`;
    return this.packages.pathOf(resolve(fileName));
  }
}
