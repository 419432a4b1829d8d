import type { Declaration, Parameter } from '../../code/declarations.ts';
import { languageOf } from '../../code/languages/index.ts';
import { holdsWord } from '../../code/languages/language.ts';
import type { Repository } from '../../code/repository.ts';
import { partsOf } from '../../likeness.ts';
import { candidate, fails, type Settlement } from '../../outcome.ts';
import type { Piece } from '../../page.ts';
import { literalOf, sameValue } from '../../values.ts';
import { splitArguments } from './arguments.ts';

/** A signature states defaults and parameter names; a call and a passing mention only give arguments. */
type Use = 'signature' | 'call' | 'mention';

interface Argument extends Piece {
  /** Its name, when it is a bare name or `name=value`. */
  key: string;
  value?: string;
}

interface Callee extends Declaration {
  parameters: Parameter[];
  /** Its text, body included. */
  code: string;
  /** It takes any further arguments. */
  isOpen: boolean;
}

const NAMED = /^(\w+)\??(?:: ?[^=]+)?(?: ?=(?![=>]) ?(.+))?$/;
const GENERIC_NAME =
  /^(?:.{1,3}|options?|opts|config|callback|func|function|value|data|input|args|name|string|object)$/i;

function wrong(at: Piece, callee: Callee, what: string): Settlement {
  const list = callee.parameters.map(({ name }) => name || '{…}').join(', ');
  return fails(at, 'wrong-signature', `\`${callee.name}\` takes (${list}), ${what}.`, { ground: callee });
}

/** Docs often give a parameter a friendlier name than the code's. */
function isParaphrase(key: string, declared: string, { code }: Callee): boolean {
  const [stated, actual] = [key.toLowerCase(), declared.toLowerCase()];
  const overlaps = stated.includes(actual) || partsOf(key).some((part) => actual.includes(part));
  return overlaps || GENERIC_NAME.test(key) || GENERIC_NAME.test(declared) || holdsWord(code, key);
}

function nameFault({ key, value, start }: Argument, index: number, callee: Callee, use: Use): Settlement | undefined {
  if (!key || callee.isOpen || literalOf(key) || callee.parameters.some(({ name }) => name === key)) return undefined;
  const declared = callee.parameters[index]?.name;
  const isKeyword = value !== undefined && languageOf(callee.file)?.name === 'python';
  const isMisnamed = use === 'signature' && declared && !isParaphrase(key, declared, callee);
  if (!isKeyword && !isMisnamed) return undefined;
  // A positional parameter's name breaks no caller.
  const fault = wrong({ text: key, start }, callee, `and no \`${key}\``);
  return isKeyword ? fault : candidate({ ...fault, severity: 'warning' });
}

function defaultFault({ key, value = '', text, start }: Argument, callee: Callee): Settlement | undefined {
  const written = callee.parameters.find(({ name }) => name === key)?.value;
  const [stated, actual] = [literalOf(value), literalOf(written ?? '')];
  if (!stated || !actual || actual.kind === 'none' || sameValue(stated, actual, key)) return undefined;
  const at = { text: value, start: start + text.length - value.length };
  const reason = `\`${key}\` defaults to ${written}, not ${value}.`;
  return fails(at, 'wrong-default', reason, { ground: callee, replacement: written });
}

function orderFault(given: Argument[], callee: Callee): Settlement | undefined {
  const names = callee.parameters.map(({ name }) => name);
  const positional = given.filter(({ value }) => value === undefined);
  const places = positional.map(({ key }) => (key ? names.indexOf(key) : -1));
  const misplaced = positional.find((_, index) => (places[index] ?? 0) > (places[index + 1] ?? names.length));
  return misplaced && !places.includes(-1) ? wrong(misplaced, callee, 'in that order') : undefined;
}

function countFault(given: Argument[], callee: Callee, use: Use): Settlement | undefined {
  const last = given.at(-1);
  if (!last) return undefined;
  const required = callee.parameters.filter(({ isOptional }) => !isOptional).length;
  // One argument may stand for several: a spread, or in Go a call with several results.
  const mayExpand = given.some(({ text }) => text.startsWith('*')) || last.text.endsWith(')');
  const isTooFew =
    languageOf(callee.file)?.needsArguments && use !== 'mention' && given.length < required && !mayExpand;
  const isTooMany = !callee.isOpen && given.length > callee.parameters.length;
  const what = `and ${given.length} ${given.length === 1 ? 'is' : 'are'} given here`;
  // A heading or a list often leaves arguments out.
  if (isTooFew && use === 'signature') return candidate(wrong(last, callee, what));
  return isTooFew || isTooMany ? wrong(last, callee, what) : undefined;
}

function faultsAgainst(given: Argument[], callee: Callee, use: Use): Settlement[] {
  const count = countFault(given, callee, use);
  const faults = given.flatMap(
    (argument, index) =>
      nameFault(argument, index, callee, count ? 'call' : use) ??
      (use === 'signature' ? defaultFault(argument, callee) : undefined) ??
      [],
  );
  const whole = count ?? (use === 'call' ? undefined : orderFault(given, callee));
  return faults.length > 0 || !whole ? faults : [whole];
}

/** Undefined where the parameters cannot be told. */
function calleeOf(declaration: Declaration, repository: Repository): Callee | undefined {
  const { file, span, end, parameters } = declaration;
  const text = repository.read(file) ?? '';
  const isDecorated = /@(?!staticmethod|classmethod|overload|Override|Deprecated)[\w.]+(?:\(.*\))?\s*$/.test(
    file.endsWith('.py') ? text.slice(Math.max(0, span.start - 200), span.start) : '',
  );
  if (!parameters || isDecorated) return undefined;
  const code = text.slice(span.start, end);
  const isOpen = parameters.some(({ rest }) => rest) || (/\.[cm]?js$/.test(file) && holdsWord(code, 'arguments'));
  return { ...declaration, parameters, code, isOpen };
}

/** An argument list is at fault only when it fits no declaration of the name. */
export function checkSignature(
  list: Piece,
  declarations: Declaration[],
  use: Use,
  repository: Repository,
): Settlement[] {
  const given = splitArguments(list)?.map((piece) => {
    const [, key = '', value] = NAMED.exec(piece.text) ?? [];
    return { ...piece, key, value };
  });
  const callees = declarations.filter(({ kind }) => kind !== 'parameter').map((own) => calleeOf(own, repository));
  if (!given || callees.includes(undefined)) return [];
  const faults = callees.map((callee) => (callee ? faultsAgainst(given, callee, use) : []));
  const fewest = faults.sort((a, b) => a.length - b.length)[0] ?? [];
  // A blanked comment may stand for more arguments.
  return /, {4,}(?:,|$)|\n\s*\n\s*$/.test(list.text) ? fewest.map((fault) => candidate(fault)) : fewest;
}
