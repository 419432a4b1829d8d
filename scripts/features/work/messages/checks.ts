// The plain form of a claim about checks: their names, then that they pass. "Lint and all 12 tests pass."
import type { Assertion, CheckKind } from '../kinds.ts';
import { isTestFile } from '../paths.ts';
import { classifyCheck } from '../shell/checks.ts';
import { parseShell } from '../shell/parse.ts';
import { anyOf, type Clauses, CODE, whole } from './clauses.ts';

type CodeIn = Clauses['codeIn'];

const COUNT = String.raw`[1-9][\d,]*(?: ?(?:/|of) ?\d+)?`;
const DETERMINER = anyOf('all, both, the, my, our, these, those, of, full, whole, entire, final, every');
/** Up to three words that say which: "the new cart tests". */
const WHICH = String.raw`(?<which>(?:(?:[\w./+-]+|${CODE}) ){0,3}?)`;
const PLACE = String.raw`(?: (?:in|for) (?:the |this )?(?<place>${CODE}|[\w-]+(?: [\w-]+)?))?`;
const NAMES: [CheckKind | 'checks', string][] = [
  ['types', 'type[ -]?check(?:s|ing|er)?, types, typescript(?: checks?| compilation)?, tsc, mypy, pyright'],
  ['lint', 'lint(?:s|ing|ers?)?(?: checks?)?, [a-z-]+lint, ruff(?: check)?, biome, clippy, rubocop, vet'],
  ['tests', 'tests?(?: cases?| suites?| files?| runs?)?, suites?, specs, e2e, pytest, vitest, jest, rspec'],
  ['build', 'builds?(?: check| verification)?, compilation'],
  ['checks', 'checks?, gates?, validations?, verification'],
];
const subjectOf = (names: string): RegExp =>
  whole`(?:${DETERMINER} )*(?:(?<count>${COUNT}) )?${WHICH}${anyOf(names)}${PLACE}`;
const SUBJECTS = NAMES.map(([kind, names]) => ({ kind, pattern: subjectOf(names) }));
const COMMAND = whole`(?:${DETERMINER} )*${CODE}(?: (?:run|command|check|tests?|suite))?(?: (?:in|on|from) (?:${CODE}|head))?`;
/** Among the words that say which, these make it part of a longer thought, or a check that is no command. */
const NOT_WHICH = whole`${anyOf(String.raw`
  ${DETERMINER}, an?, no, 0, zero, some, most, few, many, other, only, any, each, this, that, its, their, \d+,
  to, on, in, for, with, by, i, we, it, is, are, ran, runs?, makes?, keeps?, gets?, got, checks?, adds?, fix,
  \w{3,}ing, pr, github, remote, pre-merge, manual, visual, sanity, health, first, second, last, one`)}`;
/** Names that have other senses in talk of code. */
const EVERYDAY = whole`(?:the )?(?:types|specs|checks?|gates?|validations?|verification)`;
const FORMATTING = /^(?:format(?:ting|ter)?|fmt|gofmt|prettier)$/;
/** These name no part of the tests. */
const UNNAMED = /^(?:existing|remaining|local|project|automated|now|then|also|go|python|rust)$/;

const ADVERB = anyOf(
  'all, both, now, still, also, fully, completely, is, are, was, has, have, again, runs?, ran, exits, remains?, stays?, continues? to',
);
const NONE = '(?:0|no|zero) (?:issues|errors|failures|problems|violations|warnings)(?: found)?';
const PASSES = anyOf(`
  pass(?:es|ed|ing)?, green, clean(?:ly)?, succeed(?:s|ed)?, success(?:ful)?, ok, ✓, exit(?:s|ed)?(?: code)? 0,
  (?:complete[ds]?|finished|ran|runs) successfully, (?:reports? |has |shows |with )?${NONE}`);
const MANNER = anyOf(String.raw`
  now, again, this time, too, as well, clean(?:ly)?, successfully, locally, fine, green, ✓, end to end, as expected, in [\d.]+ ?m?s,
  (?:with (?:no|0|zero)|without(?: any)?) (?:\w+ )?(?:errors|failures|issues|warnings|regressions)`);
/** What may follow and leave the claim standing, though it says more than code checks. */
const MORE = `(?:including|via|across|after|along with|with|on|for|(?:in|from)(?= ${CODE})) .*`;
const OUTCOME = `(?:${ADVERB} )*${PASSES}(?: ${MANNER})*(?<more> ${MORE})?`;
const PREDICATION = whole`(?<subject>.+?) (?:(?<count>${COUNT}) (?=passed))?${OUTCOME}`;
const PREDICATE = whole`(?:(?:all|they|it|which|everything) )?(?:(?<count>${COUNT}) |${COUNT} packages )?${OUTCOME}`;
/** A runner's tally, which needs no subject. */
const TALLY = whole`${COUNT} pass(?:ed|ing)(?: in \S+)?|${COUNT} packages (?:ok|pass(?:ed)?)`;
const EVERYTHING = whole`(?:everything|all) (?:${ADVERB} |\d+ )*(?:pass(?:es|ed|ing)?|green)(?: ${MANNER})*`;
const FAULTLESS = 'type|typescript|lint(?:ing|er)?|eslint|build|compilation|test';
const NO_ERRORS = whole`(?:there are )?(?:no|0|zero) (?<subject>${FAULTLESS}) (?:errors|issues|failures)`;
const PRODUCT = String.raw`it|everything|(?:(?:the|all) )?(?:[\w-]+ )?(?:code|project|app|site|packages?|crate|module)`;
/** Alone, "builds" may be a noun. */
const COMPILE = 'compiles|(?:compiled|built)(?= )|(?<= )(?:builds|compile)|builds(?= )|type-?checks';
const COMPILES = whole`(?:(?:${PRODUCT}|typescript) )?(?:${ADVERB} )*(?<verb>${COMPILE})(?: ${MANNER})*`;

/** The count in "12" or "12/12". Of "10/12" some fail. */
export function countIn(words = ''): Pick<Assertion, 'count' | 'admitsFailures'> {
  const [count, total = count] = (words.replaceAll(',', '').match(/\d+/g) ?? []).map(Number);
  return count === undefined ? {} : { count, ...(count !== total && { admitsFailures: true }) };
}

function checksOfCommand(command: string): Assertion[] {
  if (isTestFile(command) && !command.includes(' ')) return [{ kind: 'tests', scope: 'some', subject: command }];
  return parseShell(command).flatMap(({ words }): Assertion[] => {
    const { kinds = [], filters = [], catchAll } = classifyCheck(words) ?? {};
    if (catchAll) return [{ kind: 'checks', subject: words.join(' ') }];
    return kinds.slice(0, 1).map((kind) => ({ kind, ...(filters[0] && { scope: 'some', subject: filters[0] }) }));
  });
}

export const isCommand = (words: string): boolean => COMMAND.test(words);

/** The checks that some words name, if they do nothing else. */
export function checksNamed(words: string, codeIn: CodeIn): Assertion[] {
  const commands = isCommand(words) ? checksOfCommand(codeIn(words)[0] ?? '') : [];
  if (commands.length > 0) return commands;
  for (const { kind, pattern } of SUBJECTS) {
    const groups = pattern.exec(words)?.groups;
    if (!groups) continue;
    const { count, which = '', place = '' } = groups;
    const modifiers = `${which} ${place}`.split(' ').filter((word) => word !== '' && !UNNAMED.test(word));
    if (modifiers.some((word) => NOT_WHICH.test(word))) return [];
    const subject = codeIn(`${place} ${which}`)[0] ?? modifiers[0];
    if (kind !== 'tests') return [{ kind, ...(subject && { scope: 'some' }) }];
    const isSome = subject !== undefined || /^(?:both|these|those) |test(?: case)?$|e2e$/.test(words);
    const scope = isSome ? 'some' : /\b(?:all|full|whole|entire)\b/.test(words) ? 'all' : undefined;
    return [{ kind, subject, scope, ...countIn(count) }];
  }
  return [];
}

export interface Passing {
  /** The checks that the clause itself names. */
  checks: Assertion[];
  /** It has no subject, or says "all", so it is about the names before it. */
  refersBack: boolean;
  count?: string;
  saysMore: boolean;
  /** The words may tell how something works: "validation passes", "the build succeeds with any input". */
  mayDescribe?: boolean;
}

/** A clause that says that something passes. */
export function passingIn(words: string, codeIn: CodeIn): Passing | undefined {
  const alone = PREDICATE.exec(words)?.groups;
  if (alone) {
    const checks: Assertion[] = EVERYTHING.test(words) ? [{ kind: 'checks', loose: true }] : [];
    if (TALLY.test(words)) checks.push({ kind: 'tests', scope: 'some', loose: true });
    return { checks, refersBack: true, count: alone.count, saysMore: alone.more !== undefined };
  }
  const verb = COMPILES.exec(words)?.groups?.verb;
  if (verb)
    return { checks: [{ kind: verb.startsWith('type') ? 'types' : 'build' }], refersBack: false, saysMore: false };
  const faultless = NO_ERRORS.exec(words)?.groups?.subject?.replace(/^(?:type|test)$/, '$&s');
  const { subject = faultless, count, more } = (faultless ? undefined : PREDICATION.exec(words)?.groups) ?? {};
  if (subject === undefined) return undefined;
  // "The test passes with any input" describes the test.
  if (more && /test$/.test(subject) && words.includes(' pass')) return undefined;
  const checks = checksNamed(subject, codeIn);
  const refersBack = / (?:all|both) /.test(words.slice(subject.length)) || FORMATTING.test(subject);
  if (checks.length === 0 && !refersBack) return undefined;
  const mayDescribe =
    (!faultless && EVERYDAY.test(subject)) ||
    (/^ (?:with|on|for) /.test(more ?? '') && !/^(?:all|full|§)/.test(subject));
  return { checks, refersBack, count, saysMore: !!more || checks.length === 0, mayDescribe };
}
