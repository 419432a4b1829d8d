import { STOP_WORDS } from '../words.ts';
import { readRate, withHalf } from './compounds.ts';
import { type Amount, type Hedge, type NumberFigure, readAt, type Unit } from './figure.ts';
import type { Notation } from './notation.ts';
import { type Numeral, readDigits, readHan, readScale, readWords, scaled } from './numerals.ts';
import { roleOf } from './roles.ts';
import { CLOCK, otherSenses, PERCENT, RATIO, readUnit, unitNamed } from './units.ts';

interface Measured {
  readings: Amount[];
  end: number;
}

const LOOK_AHEAD = 32;
const SCALE_LETTERS: Record<string, number> = { k: 1e3, m: 1e6, mm: 1e6, b: 1e9, t: 1e12 };

// These look behind from a number's start, so they cost the same wherever in a text it stands.
const CURRENCY = /(?<=(?:US|[A-Z])?([$€£¥￥₹]|\b(?:USD|EUR|GBP|JPY|CNY|RMB|INR))( ?))/y;
const MINUS = /(?<=(?:^|[\s(])([-−–]|minus ))/y;
const HEDGE =
  /(?<=(?:\b(about|around|approximately|approx\.|roughly|some|circa|estimated|close to|estimated at)|\b(nearly|almost)|\b((?:no|not) more than|less than|fewer than|under|below|up to|at most)|\b(more than|greater than|over|above|at least|upwards of|exceed(?:s|ed|ing)?|in excess of)) (?:an? )?|([~≈约約]) ?|(近)|([<≤]|不到|不足) ?|([>≥]|超过|超|逾) ?)/iy;
const HEDGES: Hedge[] = ['about', 'nearly', 'under', 'over'];
const OR_MORE = /\+|[ -]plus\b| or more\b|[多余]|以上/y;
const SCALE_LETTER = /(?:mm|[kmbt])(?![a-z\d²/])/iy;
const NOUN = /[ \u00a0-]([A-Za-z]{2,24})|([\u3040-\u9fff])/y;
const ORDINAL_ENDING = /(?:st|nd|rd|th)\b/iy;
const TIME = /([01]?\d|2[0-4])(?:[:.]([0-5]\d))? ?([ap])\.?m\b|([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d))?(?!\d)/iy;
/** The year of "ISO 9001:2015" is no divisor. */
const TO_ONE = /(?::(?!(?:19|20)\d\d)|-to-| to )(\d{1,4}(?:\.\d{1,2})?|one)(?![\w%]|[.,]\d)/y;

function readTime(text: string, at: number): NumberFigure | undefined {
  const match = readAt(TIME, text, at);
  if (!match) return undefined;
  const [written, , , half] = match;
  const [hours, minutes] = [Number(match[1] ?? match[4]), Number(match[2] ?? match[5] ?? 0)];
  const clock = (hour: number): Amount => ({ value: 60 * hour + minutes, step: 0, unit: CLOCK });
  const readings: NumberFigure['readings'] = half
    ? [clock((hours % 12) + (/p/i.test(half) ? 12 : 0))]
    : [clock(hours), clock(hours + 12)];
  // "2:01:09" is as often the time that something took.
  if (match[6])
    readings.push({ value: 60 * clock(hours).value + Number(match[6]), step: 1, unit: unitNamed('second') });
  return { kind: 'number', text: written, span: { start: at, end: at + written.length }, role: 'figure', readings };
}

function readNumeral(text: string, at: number, notation: Notation): Numeral | undefined {
  const first = text.charAt(at);
  if (first > '\u3000') return readHan(text, at);
  if (!/[a-z]/i.test(first))
    return /^\d+[万萬亿億兆千]\d/.test(text.slice(at, at + 7)) ? readHan(text, at) : readDigits(text, at, notation);
  const afterArticle = /\ba $/i.test(text.slice(Math.max(0, at - 3), at));
  // "A third of them" and "by a third." are shares, but "a third album" is not.
  const standsAlone =
    /^[a-z]+(?:$|[ -](?:century|mile|million|billion|(?:percentage[ -])?point)\b|[^\w -]| (?:of|in|over|to|from|since|and|more|less|higher|lower|are|were|have|had|said)\b)/i;
  return readWords(text, at, afterArticle && standsAlone.test(text.slice(at, at + LOOK_AHEAD)));
}

function hedgeAt(text: string, start: number, end: number): Hedge | undefined {
  const match = readAt(HEDGE, text, start);
  if (match) return HEDGES[match.slice(1).findIndex(Boolean) % HEDGES.length];
  return readAt(OR_MORE, text, end) ? 'over' : undefined;
}

/** "128K tokens" may be 131,072. */
function inKibi(amount: Amount): Amount {
  return { value: 1024 * amount.value, step: 1 };
}

/** Applies the scale and the unit that follow a numeral. */
function measure(text: string, numeral: Numeral, currency: Unit | undefined, notation: Notation): Measured {
  let { end } = numeral;
  let readings: Amount[] = numeral.readings;
  if (numeral.form === 'ordinal') return { readings, end };
  if (readAt(ORDINAL_ENDING, text, end)) return { readings, end: ORDINAL_ENDING.lastIndex };
  if (numeral.form === 'fraction') {
    const rest = end + (/^(?: of)? an?(?= )/.exec(text.slice(end, end + 7))?.[0].length ?? 0);
    if (!readScale(text, rest) && !readUnit(text, rest)) return { readings, end };
    [readings, end] = [readings.slice(1), rest];
  }
  const scale = readScale(text, end, notation);
  const letter = scale || numeral.form !== 'digits' ? undefined : readAt(SCALE_LETTER, text, end)?.[0];
  const byLetter = readings.map((amount) => scaled(amount, SCALE_LETTERS[letter?.toLowerCase() ?? ''] ?? 1));
  const isResolution = letter === 'K' && /^[248]$/.test(String(readings[0]?.value));
  if (scale) [readings, end] = [readings.map((amount) => scaled(amount, scale.scale)), scale.end];
  else if (letter && (currency || (!isResolution && !unitNamed(letter))))
    [readings, end] = [byLetter, end + letter.length];
  const written = currency ? undefined : readUnit(text, end);
  const unit = currency ?? written?.unit;
  if (!unit) return { readings: letter === 'K' ? [...readings, ...numeral.readings.map(inKibi)] : readings, end };
  const others = letter === 'm' && written ? byLetter : [];
  // Pounds are money as well as weight.
  if (written && /pounds?$/.test(text.slice(end, written.end)))
    others.push(...readings.map((amount) => ({ ...amount, unit: unitNamed('£') })));
  const senses = [unit, ...otherSenses(unit)].flatMap((sense) =>
    readings.map((amount) => ({ ...amount, unit: sense })),
  );
  return { readings: [...senses, ...others], end: written?.end ?? end };
}

/** "50:1" is one figure. "50 to 1" may be the same, or the start of a range. */
function withRatio(text: string, { readings, end }: Measured): Measured {
  const [written, divisor = ''] = readAt(TO_ONE, text, end) ?? [];
  if (!written) return { readings, end };
  const ratio = { value: (readings[0]?.value ?? 0) / Number(divisor.replace('one', '1')), step: 0, unit: RATIO };
  return written.startsWith(':')
    ? { readings: [ratio], end: end + written.length }
    : { readings: [...readings, ratio], end };
}

/** The currency sign or the Chinese "percent" that stands before a numeral. */
function readPrefix(text: string, at: number): { unit?: Unit; start: number } {
  if (at >= 3 && text.startsWith('百分之', at - 3)) return { unit: PERCENT, start: at - 3 };
  const [, sign = '', space = ''] = readAt(CURRENCY, text, at) ?? [];
  return { unit: unitNamed(sign), start: at - sign.length - space.length };
}

/** The number that starts at `at`, with its sign, currency, scale, unit and hedge. */
export function readAmount(text: string, at: number, notation: Notation): NumberFigure | undefined {
  const time = readTime(text, at);
  const numeral = time ? undefined : readNumeral(text, at, notation);
  if (!numeral) return time;
  const prefix = readPrefix(text, at);
  const measured = measure(text, numeral, prefix.unit, notation);
  const { readings: unsigned, end } =
    measured.end === numeral.end && !prefix.unit ? withRatio(text, measured) : measured;
  const minus = readAt(MINUS, text, prefix.start)?.[1];
  const start = prefix.start - (minus?.length ?? 0);
  const readings = unsigned.map((amount) =>
    minus ? { ...amount, value: -amount.value } : amount,
  ) as NumberFigure['readings'];
  const [, word, character] = readAt(NOUN, text, end) ?? [];
  const noun = character ?? (word && !STOP_WORDS.has(word) ? word : undefined);
  const span = { start, end };
  const { role, label } = roleOf(text, at, numeral, { span, readings, noun });
  return withHalf(text, {
    kind: 'number',
    text: text.slice(start, end),
    span,
    role,
    label,
    readings,
    noun,
    hedge: hedgeAt(text, start, end),
    rate: readRate(text, end),
  });
}
