import type { Repository } from '../../code/repository.ts';
import type { Chain } from './chains.ts';
import { FOREIGN, type Scope, UNKNOWN, type Value, valueOfType } from './scope.ts';

const ASSIGNED = /(\w+)(?:, \w+)?(: [^=]+)? :?= (?:await |new |&)*$/;
/** `Cart cart =` and `Cart cart)` in Java; `cart *Cart` in Go; `cart: Cart` elsewhere. */
const TYPE_BEFORE = /((?:\w+\.)*[A-Z]\w*(?:<.*>|\[\])?) $/;
const TYPE_AFTER = /^:? (?:&mut |[&*])?((?:\w+(?:\.|::))*[A-Z]\w*(?:\[\])?)(?:<.*>)?(?: ?[,)=;]|\s*$)/;
const IS_ASSIGNED = /^(?:, \w+)? :?= /;
const IS_PARAMETER = /^[\w\s,]*\)? ?(?:=>|->)|^[\w\s,]*\|(?!\|)/;
const OPENS_BINDING = /\b(?:for|for \(\w+|as|lambda|catch ?\(|(?:function|def|fn) ?\w* ?\([^()]*) ?$/;
const DEFINES = /\b(?:function|def|fn|func|class|struct|interface|enum|type) $/;

/** Notes what a name stands for from here on, where the chain declares one. True for a definition, which is no use. */
export async function declare(
  { head, links, before, after }: Chain,
  scope: Scope,
  repository: Repository,
): Promise<boolean> {
  const name = head.at.text;
  if (DEFINES.test(before)) {
    scope.set(name, FOREIGN);
    return true;
  }
  if (head.list || links.length > 0 || /^(?:new|extends|implements|throws|return)$/.test(name)) return false;
  if (/^[A-Z]/.test(name) && /\w: $/.test(before)) return false;
  const written = /^ ?[=,):;]/.test(after) ? TYPE_BEFORE.exec(before)?.[1] : undefined;
  const type = written ?? (/[(,] ?$|\b(?:var|let|const|mut) $/.test(before) ? TYPE_AFTER.exec(after)?.[1] : undefined);
  const isImport = /^ = (?:require|await import)\b/.test(after);
  if (type) scope.set(name, await valueOfType(type, scope, repository));
  else if (!isImport && (IS_ASSIGNED.test(after) || IS_PARAMETER.test(after) || OPENS_BINDING.test(before)))
    scope.set(name, UNKNOWN);
  return false;
}

/** Gives the chain's value to the variable that it is assigned to, unless that has a type of its own. */
export function assign({ head, before, after }: Chain, value: Value, scope: Scope): void {
  const name = ASSIGNED.exec(before)?.[1] ?? (/\bwith $/.test(before) ? /^ as (\w+)/.exec(after)?.[1] : undefined);
  const isWhole = /^(?:\?|\{.*| as \w+:)?\s*;?\s*$/.test(after) && !/^(?:require|await|new|import)$/.test(head.at.text);
  if (name && isWhole && scope.get(name)?.kind === 'unknown') scope.set(name, value);
}
