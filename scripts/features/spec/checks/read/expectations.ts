import { messageOf, UserError } from '../../../../schema/errors.ts';
import { oneLine } from '../../../../schema/text.ts';
import type { Codes, Expression, TextTest } from '../check.ts';
import { Fields, fold, isMapping, listOf, textOf } from './fields.ts';

type Kind = TextTest['kind'] | 'pattern';

/** The folded words for each text that a check can test. The one under '' is meant when none is named. */
export type Subjects = Record<string, string>;

const KINDS: [Kind, RegExp][] = [
  ['contains', /^(?:contains?|includes?|has|text|value|string|substring|contents?)$/],
  ['equals', /^(?:equals?|is|exact|exactly)$/],
  ['matches', /^(?:match|matches|regexp?)$/],
  ['pattern', /^patterns?$/],
];
const NEGATION = /^(?:should|must|does)?not/;

/** `exit_code 0` or `contains "ok"` as a mapping; undefined for other text. */
function phraseOf(text: string): Record<string, string> | undefined {
  const phrase = /^(exit[ _-]?code|exit|status|(?:\w+[ _-])?(?:not[ _-])?(?:contains|matches|equals)):? (.+)$/is;
  const [, key, value] = phrase.exec(text.trim()) ?? [];
  return key && value ? { [key]: value.trim().replace(/^(["'])(.*)\1$/s, '$2') } : undefined;
}

/** The entries of `expect`: a mapping, a phrase, a bare value that `bare` names the key for, or a list of them. */
export function takeExpect(fields: Fields, bare: (text: string) => string, ...more: string[]): Fields[] {
  return listOf(fields.take('expect', 'expected', 'expects', 'assert', 'assertions', 'then', ...more)).map((entry) => {
    if (isMapping(entry)) return new Fields(entry, '"expect"');
    const text = textOf(entry, 'expect');
    return new Fields(phraseOf(text) ?? { [bare(text)]: text }, '"expect"');
  });
}

/** The key's own name, and the ways to say outside `expect` that it is expected. */
export function expected(...names: string[]): [string, ...string[]] {
  return names.flatMap((name) => [name, `expect_${name}`, `expected_${name}`]) as [string, ...string[]];
}

const escapeExpression = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Takes `(?i)` and `/…/i` as well. A path such as `/api/` keeps its slashes. */
export function expressionOf(written: string, ignoreCase = false): Expression {
  const inline = /^\(\?([ims]+)\)/.exec(written);
  const slashed = /^\/(.+)\/([gims]*)$/s.exec(written);
  const isLiteral = slashed && (slashed[2] || /[\\^$*+?([|]/.test(written));
  const source = inline ? written.slice(inline[0].length) : isLiteral ? (slashed[1] as string) : written;
  const given = `${inline?.[1] ?? (isLiteral ? slashed[2] : '')}${ignoreCase ? 'i' : ''}m`;
  const flags = [...'ims'].filter((flag) => given.includes(flag)).join('');
  try {
    new RegExp(source, flags);
  } catch (error) {
    throw new UserError(`${oneLine(messageOf(error), 200)}. Mend it, or use "contains" for plain text`);
  }
  return { source, flags };
}

/** People write both `add(a, b)` and `log.*password` as a pattern, so it is found as either. */
function patternOf(written: string, ignoreCase: boolean): Expression {
  try {
    const { source, flags } = expressionOf(written, ignoreCase);
    return { source: `${source}|${escapeExpression(written)}`, flags };
  } catch {
    return { source: escapeExpression(written), flags: ignoreCase ? 'i' : '' };
  }
}

function textTest(subject: string, kind: Kind, negated: boolean, written: string, ignoreCase: boolean): TextTest {
  // The line break that ends a YAML block is no part of what is sought.
  const value = (kind === 'equals' ? written.trim() : written.replace(/(?<=.)\n$/s, '')).normalize();
  if (value === '' && kind !== 'equals') throw new UserError('An empty text is found everywhere. Say what to look for');
  const test = { subject, value, negated };
  if (kind === 'matches') return { ...test, kind, expression: expressionOf(value, ignoreCase) };
  const literal = escapeExpression(value);
  if (kind === 'pattern' && literal !== value)
    return { ...test, kind: 'matches', expression: patternOf(value, ignoreCase) };
  const source = kind === 'equals' ? `^\\s*${literal}\\s*$` : literal;
  return {
    ...test,
    kind: kind === 'equals' ? kind : 'contains',
    expression: ignoreCase ? { source, flags: 'i' } : undefined,
  };
}

function operatorOf(word: string): { kind: Kind; negated: boolean } | undefined {
  const plain = word.replace(/^(?:excludes?|absent|lacks)$/, 'notcontains').replace(/^(?:should|must)/, '');
  const kind = KINDS.find(([, words]) => words.test(plain.replace(NEGATION, '')))?.[0];
  return kind && { kind, negated: NEGATION.test(plain) };
}

/** What is said of one text: a mapping of tests, a phrase, or words that it must contain. */
export function testsOn(subject: string, said: unknown, ignoreCase = false): TextTest[] {
  return listOf(said).flatMap((entry) => {
    const text = isMapping(entry) ? undefined : textOf(entry, subject);
    const phrase =
      text === undefined ? entry : /^(?:not[ _-])?(?:contains|matches|equals) ["']/.test(text) && phraseOf(text);
    if (!phrase) return textTest(subject, text === '' ? 'equals' : 'contains', false, text ?? '', ignoreCase);
    const fields = new Fields(phrase, `"${subject}"`);
    const tests = takeTests(fields, { '': subject }, ignoreCase);
    fields.finish('contains, not_contains, matches, not_matches or equals');
    return tests;
  });
}

/** Takes every key such as `contains`, `stdout_not_matches` or `expected_output`. */
export function takeTests(fields: Fields, subjects: Subjects, inherited = false): TextTest[] {
  const ignoreCase = takeIgnoreCase(fields) ?? inherited;
  return fields.keys().flatMap((key) => {
    const word = key.replace(/^expect(?:ed)?/, '');
    for (const [prefix, subject] of Object.entries(subjects)) {
      if (!word.startsWith(fold(prefix))) continue;
      const operator = operatorOf(word.slice(prefix.length));
      if (!operator && (word !== prefix || !prefix)) continue;
      const said = fields.take(key);
      if (listOf(said).length === 0) throw new UserError(`"${key}" is an empty list. Say what to look for`);
      if (!operator) return testsOn(subject, said, ignoreCase);
      return listOf(said).map((value) =>
        textTest(subject, operator.kind, operator.negated, textOf(value, key), ignoreCase),
      );
    }
    return [];
  });
}

export function takeIgnoreCase(fields: Fields): boolean | undefined {
  const sensitive = fields.flag('case_sensitive');
  return sensitive === undefined ? fields.flag('ignore_case', 'case_insensitive') : !sensitive;
}

/** How a shell says that it could not find or start the program, which is not the failure that a check expects. */
const NEVER_STARTED = [126, 127, 9009];

/** A number, a class such as `2xx`, `nonzero`, `any`, or a list. */
export function codesOf(written: string[]): Codes {
  const word = fold(written.join());
  if (/^(?:nonzero|fail|fails|failure|!0|not0)$/.test(word))
    return { label: 'a failure code of its own', values: [0, ...NEVER_STARTED], negated: true };
  if (word === 'any') return { label: 'any code of its own', values: NEVER_STARTED, negated: true };
  if (/^(?:success|pass|passes)$/.test(word)) return codesOf(['0']);
  const values = written.flatMap((code) => {
    if (/^[1-5]xx$/i.test(code)) return Array.from({ length: 100 }, (_, index) => Number(code[0]) * 100 + index);
    if (/^\d{1,10}$/.test(code)) return Number(code);
    throw new UserError(`"${oneLine(code, 40)}" is not a code. Give a number, a list, 2xx, nonzero or any`);
  });
  return { label: written.join(' or '), values };
}

export function takeCodes(all: Fields[], ...names: string[]): Codes | undefined {
  const [first, second] = all.map((fields) => fields.texts(...expected(...names))).filter((codes) => codes.length > 0);
  if (second) throw new UserError(`"${names[0]}" is given twice. Keep one`);
  return first && codesOf(first);
}
