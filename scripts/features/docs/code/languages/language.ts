import type { Node } from 'web-tree-sitter';
import type { Manifest } from '../manifests.ts';

export type DeclarationKind = 'function' | 'type' | 'value';

/** What a language needs to know of a repository to find a module in it. */
export interface Layout {
  files: ReadonlySet<string>;
  folders: ReadonlySet<string>;
  /** Files and folders by their last segment. */
  byName: ReadonlyMap<string, string[]>;
  manifests: Manifest[];
  read(file: string): string | undefined;
  /** A test's or an example's module may have the name of one of the reader's. */
  isAuxiliary(path: string): boolean;
}

/** One of the project's own modules, as an import names it. */
export interface Module {
  exists: boolean;
  /** The files that make it up, where they are known. */
  files?: string[];
  /** It exports names that the repository need not hold. */
  handsOn?: boolean;
  /** It is built, perhaps from another language, so its names need not stand in the code. */
  isBuilt?: boolean;
  /** Whether a module of that name lies inside it. */
  contains?(name: string): boolean;
  /** Undefined when the module's text does not tell. */
  exports(name: string): boolean | undefined;
}

export interface Language {
  name: string;
  /** Languages of one family can use each other's code. */
  family?: string;
  /** The tree-sitter grammar of each file extension. */
  grammars: Record<string, string>;
  /** What a fenced block calls it, the usual name first. */
  fences: string[];
  /** The node types that declare a name. */
  declarations: Record<string, DeclarationKind>;
  /** Whether it is an error to leave out an argument that has no default. */
  needsArguments?: boolean;
  /** The type that a member belongs to, where that is not the declaration around it. */
  ownerOf?(node: Node): string | undefined;
  /** The types from which a type takes members, where its first line does not name them. */
  parentsOf?(node: Node, text: string): string[];
  /** The standard types that give one that extends them no members beyond `builtIns`. */
  plainParents: ReadonlySet<string>;
  /** Code that makes members which no text shows. */
  makesMembers?: RegExp;
  /** The name of a first parameter that no caller passes, where that is not `this`. */
  receiver?: RegExp;
  /** Surroundings in which a fragment of an example may be valid; `$` stands for the fragment. */
  wrappers: string[];
  /** Imports, with the groups `module`, `names` and `local`. Examples are often fragments that do not parse. */
  imports: RegExp[];
  /** Undefined for a module that is someone else's. */
  findModule(module: string, layout: Layout): Module | undefined;
  /** The name by which the project is imported, where its code says so and no manifest does. */
  packageName?(layout: Layout): string | undefined;
  /** The names that the language and its standard library give to every program. */
  builtIns: ReadonlySet<string>;
}

export const MISSING_MODULE: Module = { exists: false, exports: () => undefined };
export const OPAQUE_MODULE: Module = { exists: true, exports: () => undefined };

export const wordsOf = (list: string): Set<string> => new Set(list.trim().split(/\s+/));
export const holdsWord = (text: string, word: string): boolean => new RegExp(`\\b${word}\\b`).test(text);
