import type { Module } from '../../code/languages/language.ts';
import type { Repository } from '../../code/repository.ts';
import { coreOf, findType, type OwnType } from '../../code/types.ts';
import { partsOf } from '../../likeness.ts';
import { isBuiltIn } from '../project.ts';

/** What a name or an expression in an example stands for. */
export type Value = Meaning & {
  /** It rests on a name alone, with no import or declaration that shows whose it is. */
  isGuessed?: boolean;
};

type Meaning =
  | { kind: 'module'; module: Module }
  | { kind: 'export'; name: string; type?: OwnType }
  | { kind: 'instance'; type: OwnType }
  /** The project's code gave it, and did not say of what type it is. */
  | { kind: 'derived' }
  | { kind: 'foreign' }
  | { kind: 'unknown' };

/** An example goes on from the imports and variables of the ones before it. */
export type Scope = Map<string, Value>;

export const FOREIGN: Value = { kind: 'foreign' };
export const DERIVED: Value = { kind: 'derived' };
export const UNKNOWN: Value = { kind: 'unknown' };

/** The project's type of that name, unless the examples mean another by it. */
export async function ownType(name: string, scope: Scope, repository: Repository): Promise<OwnType | undefined> {
  const bound = scope.get(name);
  if (bound) return bound.kind === 'export' ? bound.type : undefined;
  return /^[A-Z]/.test(name) && !isBuiltIn(name, repository) ? findType(name, repository) : undefined;
}

/** A type that no example imports is surely the project's only when its name has several words. */
export const isGuess = (name: string, scope: Scope): boolean => !scope.has(name) && partsOf(name).length < 2;

/** A value of a type that an example writes, such as `*mux.Router`. */
export async function valueOfType(written: string, scope: Scope, repository: Repository): Promise<Value> {
  const qualifier = /(\w+)(?:\.|::)/.exec(written)?.[1];
  const isOurs = qualifier && ['module', 'export'].includes(scope.get(qualifier)?.kind ?? '');
  if (qualifier && !isOurs) return FOREIGN;
  const name = coreOf(written);
  const type = isOurs ? await findType(name, repository) : await ownType(name, scope, repository);
  if (type) return { kind: 'instance', type, isGuessed: !isOurs && isGuess(name, scope) };
  return scope.has(name) || isBuiltIn(name, repository) || repository.words.has(name) ? FOREIGN : UNKNOWN;
}
