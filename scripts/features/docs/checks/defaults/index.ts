import { holdsWord } from '../../code/languages/language.ts';
import { type Check, candidate, fails, holds, type Settlement } from '../../outcome.ts';
import type { Piece } from '../../page.ts';
import { type Literal, literalOf, sameValue } from '../../values.ts';
import { type Setting, settingsOf } from './settings.ts';
import { type StatedDefault, statementsIn } from './statements.ts';

const MAX_RELATED = 3;

/** Docs leave the quotation marks off a string. A dotted or underscored name in capitals is a constant. */
function statedValue(bare: string): Literal | undefined {
  const isWord =
    /^[\w./:-]+$/.test(bare) && !/^(?:process|os|options)\.|^[A-Z].*[_.]|\w\.[A-Za-z]+[A-Z]|\w\.[A-Z]/.test(bare);
  return (
    literalOf(bare.replace(/^['"](true|false)['"]$/i, '$1')) ?? (isWord ? { kind: 'text', value: bare } : undefined)
  );
}

/** "The number of seconds … 60" has its unit apart from it, "128K" may count by 1,024, and a mode is octal. */
function otherReadings(bare: string, context: string): Literal[] {
  const isSeconds = /^\d+$/.test(bare) && /\b(?:of|in) seconds\b/i.test(context);
  const mode = /\b(?:mode|permissions?)\b/i.test(context) ? /^'?0?([0-7]{3})'?$/.exec(bare)?.[1] : undefined;
  const other = literalOf(mode ? `0o${mode}` : isSeconds ? `${bare} s` : bare.replace(/^(\d+)k$/i, '$1 kb'));
  return other ? [other] : [];
}

/** A message that happens to be kept under the setting's name. */
const isSentence = ({ value }: Literal): boolean => /\S+ \S+ \S/.test(String(value));

/** The settings that best tell what the default is: the named function's, else the initial ones. */
function rivalsOf(stated: Literal, settings: Setting[], context: string): Setting[] {
  const alike = settings.filter(
    ({ literal }) =>
      literal.kind === stated.kind && literal.value !== '' && (isSentence(stated) || !isSentence(literal)),
  );
  const starting = alike.filter(({ isInitial }) => isInitial);
  const hasFallback = starting.some(({ ground }) => !('kind' in ground));
  const initial = starting.filter(({ isAssigned }) => !(isAssigned && hasFallback));
  const named = alike.filter(
    ({ owner, isInitial, ground }) =>
      (isInitial || ('kind' in ground && ground.kind === 'parameter')) &&
      owner &&
      [`\`${owner}`, `${owner}(`].some((own) => context.includes(own)) &&
      holdsWord(context, owner),
  );
  if (named.length > 0) return named.map((own) => ({ ...own, isInitial: true, isNamed: true }));
  return initial.length > 0 || stated.kind !== 'number' ? initial : alike;
}

/** A fault is certain only where the text is tied to the setting: it documents its declaration, or names its function. */
export function compareDefault(at: Piece, settings: Setting[], subject?: string, context = ''): Settlement[] {
  const bare = at.text.replaceAll('`', '');
  const stated = statedValue(bare);
  if (!stated || stated.kind === 'none' || /^["']?--\w/.test(bare)) return [];
  const readings = [stated, ...otherReadings(bare, context)];
  const rivals = rivalsOf(stated, settings, context);
  // A switch is set both ways somewhere, but the code seldom has any other value by chance.
  const isDistinct = stated.kind === 'text' || (stated.kind === 'number' && Math.abs(stated.value) > 1);
  const agrees = ({ name, literal }: Setting): boolean => readings.some((reading) => sameValue(reading, literal, name));
  const [rival] = rivals;
  if (rival?.isInitial && rivals.every(agrees))
    return [holds(at, 'wrong-default', rival.ground, `\`${rival.name}\` starts as ${rival.written}.`)];
  // Where only some of the code's values agree, code cannot tell which is meant.
  if (!rival || (isDistinct ? settings : rivals).some(agrees)) return [];
  const { name, written, literal, ground } = rival;
  const hasUnit = [stated, literal].some((own) => own.kind === 'number' && own.unit);
  const value = literal.kind === 'boolean' && /^[TF]/.test(written) ? written : String(literal.value);
  const isSole = rival.isInitial && rivals.every((other) => other.literal.value === literal.value);
  const replacement =
    isSole && !hasUnit && /^`*[\w.]+`*$/.test(at.text) ? at.text.replace(bare, () => value) : undefined;
  const related = settings
    .filter((own) => own.ground !== ground)
    .slice(0, MAX_RELATED)
    .map((own) => own.ground);
  const fault = fails(at, 'wrong-default', `The code sets \`${name}\` to ${written}, not ${bare}.`, {
    ground,
    related,
    replacement,
  });
  const isConstant = subject === name && /^[A-Z]+_[A-Z_]+$/.test(name) && 'kind' in ground;
  const isParameter = rival.isNamed && subject === name && 'kind' in ground && ground.kind === 'parameter';
  if (isSole && (subject === undefined || isConstant || isParameter)) return [fault];
  const isUndisputed = !settings.some(
    (other) => agrees(other) || (other.isInitial && other.literal.value !== literal.value),
  );
  return [candidate(fault, isSole && isUndisputed ? 'warning' : 'quiet')];
}

export const checkDefaults: Check = async (page, { repository }) => {
  const outcomes: Settlement[] = [];
  const statements = statementsIn(page);
  const subjects = new Set(statements.map(({ subject }) => subject));
  // A default that is another setting, as `keyPrefix` may be for `tableName`, is no value.
  const isValue = ({ value: { text } }: StatedDefault): boolean =>
    !(/[a-z][A-Z_]/.test(text) && subjects.has(text.replaceAll('`', '')));
  for (const { subject, value, context } of statements.filter(isValue))
    outcomes.push(...compareDefault(value, await settingsOf(subject, repository), subject, context));
  return outcomes;
};
