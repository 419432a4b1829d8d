import type { Span } from '../../schema/position.ts';

/** Who declares a name: a package, a standard library or the project. */
export interface Owner {
  name: string;
  version?: string;
  isProject?: boolean;
}

/** A place in a file that declares something. `path` is how a report names the file. */
export interface Declaration {
  owner: Owner;
  path: string;
  text: string;
  offset: number;
}

/** A name as a snippet writes it. The span counts in the piece's `code`. */
export interface Named {
  name: string;
  span: Span;
}

export interface Found extends Named {
  kind: 'found';
  declaration: Declaration;
}

export interface Missing extends Named {
  kind: 'missing';
  what: 'module' | 'export' | 'member' | 'option' | 'value';
  /** What lacks the name, such as a class or a function. */
  holder: string;
  /** Where the holder is declared. */
  declaration: Declaration;
  /** The names that the holder has, each with a way to its declaration. */
  choices: Map<string, () => Declaration | undefined>;
  /** Why the name may exist all the same. Without it, the name is certainly missing. */
  unless?: string;
}

export interface Unresolved extends Named {
  kind: 'unresolved';
  reason: string;
  /** It belongs to a value of the user's own, which the text does not declare or gives no type. */
  isOwn?: boolean;
}

/** What became of one name in a snippet. */
export type Use = Found | Missing | Unresolved;

/** What a language's reader made of a piece of code. */
export interface Reading {
  language: string;
  uses: Use[];
}

export function unresolved({ name, span }: Named, reason: string, isOwn = false): Unresolved {
  return { kind: 'unresolved', name, span, reason, isOwn };
}

export function describeOwner({ name, version }: Owner): string {
  return version ? `${name} ${version}` : name;
}
