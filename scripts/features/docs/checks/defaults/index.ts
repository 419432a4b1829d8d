import { holdsWord } from '../../code/languages/language.ts';
import { type Check, fails, holds, type Settlement } from '../../outcome.ts';
import type { Piece } from '../../page.ts';
import { type Literal, literalOf, sameValue } from '../../values.ts';
import { type Setting, settingsOf } from './settings.ts';
import { type StatedDefault, statementsIn } from './statements.ts';

/** The port of a database or a broker, which its client supplies. */
const SERVICE_PORT = /^port (?:1883|3306|5432|5672|6379|9200|11211|27017)$/i;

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
  if (named.length > 0) return named.map((own) => ({ ...own, isInitial: true }));
  return initial.length > 0 || stated.kind !== 'number' ? initial : alike;
}

export function compareDefault(at: Piece, settings: Setting[], context = ''): Settlement[] {
  const bare = at.text.replaceAll('`', '');
  const stated = statedValue(bare);
  if (!stated || stated.kind === 'none' || /^["']?--\w/.test(bare)) return [];
  const readings = [stated, ...otherReadings(bare, context)];
  const rivals = rivalsOf(stated, settings, context);
  // A switch is set both ways somewhere, but the code seldom has any other value by chance.
  const isDistinct = stated.kind === 'text' || (stated.kind === 'number' && Math.abs(stated.value) > 1);
  const agreeing = (rivals.length > 0 && !isDistinct ? rivals : settings).find(({ name, literal }) =>
    readings.some((reading) => sameValue(reading, literal, name)),
  );
  if (agreeing) return [holds(at, 'wrong-default', agreeing.ground)];
  const [rival] = rivals;
  if (!rival) return [];
  const { name, written, literal, ground } = rival;
  const reason = `The code sets \`${name}\` to ${written}, not ${bare}.`;
  if (
    !rival.isInitial ||
    SERVICE_PORT.test(`${name} ${bare}`) ||
    rivals.some((other) => other.literal.value !== literal.value)
  )
    return [fails(at, 'wrong-default', reason, { ground, severity: 'warning', verdict: 'unverifiable' })];
  const hasUnit = [stated, literal].some((own) => own.kind === 'number' && own.unit);
  const value = literal.kind === 'boolean' && /^[TF]/.test(written) ? written : String(literal.value);
  const replacement = /^`*[\w.]+`*$/.test(at.text) && !hasUnit ? at.text.replace(bare, () => value) : undefined;
  return [fails(at, 'wrong-default', reason, { ground, replacement })];
}

export const checkDefaults: Check = async (page, { repository }) => {
  const outcomes: Settlement[] = [];
  const statements = statementsIn(page);
  const subjects = new Set(statements.map(({ subject }) => subject));
  // A default that is another setting, as `keyPrefix` may be for `tableName`, is no value.
  const isValue = ({ value: { text } }: StatedDefault): boolean =>
    !(/[a-z][A-Z_]/.test(text) && subjects.has(text.replaceAll('`', '')));
  for (const { subject, value, context } of statements.filter(isValue))
    outcomes.push(...compareDefault(value, await settingsOf(subject, repository), context));
  return outcomes;
};
