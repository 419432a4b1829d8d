import { type DateFigure, type DateParts, readAt } from './figure.ts';
import { ORDINALS, readScale } from './numerals.ts';
import { readUnit } from './units.ts';

/** Each month's spellings in English, then French, German, Spanish, Italian and Portuguese. */
const MONTHS = [
  'january jan janvier januar enero gennaio janeiro',
  'february feb février februar febrero febbraio fevereiro',
  'march mar mars märz marzo março',
  'april apr avril abril aprile',
  'may mai mayo maggio maio',
  'june jun juin juni junio giugno junho',
  'july jul juillet juli julio luglio julho',
  'august aug août agosto',
  'september sept sep septembre septiembre settembre setembro',
  'october oct octobre oktober octubre ottobre outubro',
  'november nov novembre noviembre novembro',
  'december dec décembre dezember diciembre dicembre dezembro',
].map((spellings) => spellings.split(' '));
const MONTH_NUMBERS = new Map(MONTHS.flatMap((spellings, at) => spellings.map((name) => [name, at + 1] as const)));

export const MONTH_NAMES = MONTHS.flat();

const YEAR = String.raw`(?<year>1\d{3}|2[01]\d\d)(?!\d|[.,]\d{3})`;
const MONTH = `(?<name>[a-zéäûç]{3,10})(?![a-z])`;
const ENDING = '(?:st|nd|rd|th|er)?';
const DAYS = String.raw`(?<day>[0-3]?\d)${ENDING}(?:(?: ?[-–] ?| to | and )(?<lastDay>[0-3]?\d)${ENDING})?(?![\d%]|[.,:]\d\d\d?\b)`;
const THEN_YEAR = String.raw`(?:\.?,?(?:\s|\sof\s|\sde\s|-)?${YEAR})`;

function sticky(pattern: string): RegExp {
  return new RegExp(pattern, 'iy');
}

const FROM_DIGIT = [
  String.raw`${YEAR}(?<mark>[-/.])(?<month>[01]?\d)\k<mark>(?<day>[0-3]?\d)(?!\d)(?:T[\d:.]{5,16}(?:Z|[-+][\d:]{4,5})?)?`,
  String.raw`(?:${YEAR} ?[年년] ?)?(?<month>[01]?\d) ?[月월](?: ?(?<day>[0-3]?\d) ?[日号일])?`,
  String.raw`(?<either>[0-3]?\d)(?<mark>[-/.])(?<or>[0-3]?\d)\k<mark>(?:${YEAR}|(?<=[/-]|\d\d\.\d\d\.)(?<shortYear>\d\d)(?![\d.]))`,
  String.raw`${DAYS}(?:\.?\s|\sof\s|\sde\s|-)?${MONTH}${THEN_YEAR}?`,
  String.raw`${YEAR},?[ -]${MONTH}\.?[ -]${DAYS}`,
  `(?<month>0[1-9]|1[0-2])/${YEAR}`,
  String.raw`${YEAR}[ -]?q(?<quarter>[1-4])\b`,
  String.raw`(?<quarter>[1-4])q ?(?:${YEAR}|(?<shortYear>\d\d)\b)`,
  String.raw`(?<quarter>[1-4])(?:\.|er?)\s(?:quartals?|trimestre)\b(?:\s${YEAR})?`,
].map(sticky);
const FROM_WORD = [
  String.raw`${MONTH}\.?\s?(?:the )?${DAYS}${THEN_YEAR}?`,
  `${MONTH}${THEN_YEAR}`,
  String.raw`q(?<quarter>[1-4]) ?(?:fy ?|['’])(?<shortYear>\d\d)\b`,
  `(?<dayWord>${ORDINALS.join('|')}) of ${MONTH}${THEN_YEAR}?`,
  String.raw`(?:q(?<quarter>[1-4])\b|(?<nth>first|second|third|fourth)[ -]quarter)(?:(?: of)? (?:fy ?|fiscal )?${YEAR})?`,
].map(sticky);
const COULD_BE_DATE =
  /\d{1,4}(?:[-–/.] ?\d| ?[年月년월]|[a-z.,]{0,2}[\s-]?(?:of |de |to \d|and \d|[–-] \d|(?:jan|f[eé][bv]|m[aä][rygi]|a[pvb]r|ju[nli]|a[uog]|se[pt]|o[ckut]t|nov|d[eéi][cz]|ene|gen|giu|lug|qua|tri|q ?\d)))/iy;
const YEARS = /(1\d{3}|2[01]\d\d)(?:(['’]?s)\b|[-–/](\d\d|\d{4})(?![\d%]))?(?![\d%a-z]|[.,]\d)/iy;
const SHORT_YEAR = /(?<=(?:^|\s)['’‘]|FY ?)(\d\d)(s?)\b/y;
const CITATION = /(?<=et al\.?,? \(?|\([A-Z][^\s()]{1,30}(?: (?:and|&) [A-Z][^\s()]{1,30})?, )/y;
const NOT_A_YEAR = /(?<=[$€£¥₹#.]|(?<!FY)(?<=[A-Za-z])|\b(?:[A-Z]{2,9}-|(?:RFC|ISO|IEC|IEEE|RTX|GTX) ))/y;

const BEFORE_PLURAL =
  /(?<!\b(?:[Ii]n|[Ss]ince|[Uu]ntil|[Bb]y|of|from) )\d{4} (?!was\b|has\b|his\b|its\b|this\b)(?:[a-z]{2,20}s|people)\b/y;

function fullYear(digits: string): number {
  return Number(digits) + (Number(digits) < 40 ? 2000 : 1900);
}

function isReal({ month, day }: DateParts): boolean {
  return (month === undefined || (month >= 1 && month <= 12)) && (day === undefined || (day >= 1 && day <= 31));
}

function readingsOf(groups: Record<string, string | undefined>): DateParts[] {
  const number = (name: string): number | undefined => (groups[name] ? Number(groups[name]) : undefined);
  const { name, nth, dayWord, shortYear } = groups;
  const year = shortYear ? fullYear(shortYear) : number('year');
  if (groups.either) {
    const [a, b] = [number('either'), number('or')];
    return [
      { year, month: a, day: b },
      { year, month: b, day: a },
    ];
  }
  // "5 may be enough" and "to march 20 miles" hold verbs.
  if (name && (!MONTH_NUMBERS.has(name.toLowerCase()) || (!year && /^(?:may|mar|march)$/.test(name)))) return [];
  const month = name ? MONTH_NUMBERS.get(name.toLowerCase()) : number('month');
  const quarter = nth ? ORDINALS.indexOf(nth.toLowerCase()) + 1 : number('quarter');
  const first = { year, quarter, month, day: dayWord ? ORDINALS.indexOf(dayWord.toLowerCase()) + 1 : number('day') };
  return groups.lastDay ? [first, { ...first, day: number('lastDay') }] : [first];
}

function dateFigure(
  text: string,
  start: number,
  length: number,
  [first, ...others]: DateParts[],
): DateFigure | undefined {
  const span = { start, end: start + length };
  return (
    first && { kind: 'date', text: text.slice(start, span.end), span, role: 'figure', readings: [first, ...others] }
  );
}

/** A year, a decade, or a season such as "2018-19". The far end of a longer range is read as a figure of its own. */
function readYears(text: string, at: number): DateFigure | undefined {
  const short = readAt(SHORT_YEAR, text, at);
  const rangeStart = /(\d\d)(\d\d)[-–]$/.exec(text.slice(Math.max(0, at - 5), at));
  const rangeEnd = rangeStart && /^\d\d(?![\d%])/.exec(text.slice(at, at + 3))?.[0];
  if (rangeEnd && /^(?:1[5-9]|20)$/.test(rangeStart[1] as string)) {
    const century = Number(rangeStart[1]) + Number(rangeEnd < (rangeStart[2] as string));
    return dateFigure(text, at, 2, [{ year: 100 * century + Number(rangeEnd) }]);
  }
  const match = short ?? readAt(YEARS, text, at);
  if (!match) return undefined;
  const [written, digits = '', plural, next] = match;
  const year = short ? fullYear(digits) : Number(digits);
  if (plural)
    return dateFigure(text, at, written.length, [
      { year, lastYear: year + (year % 100 === 0 && year < 2000 ? 99 : 9) },
    ]);
  if (
    !short &&
    (readScale(text, at + 4) || (year % 100 === 0 && readUnit(text, at + 4)) || readAt(NOT_A_YEAR, text, at))
  )
    return undefined;
  const mayCount = year < 1900 || year % 100 === 0;
  if (!short && mayCount && readAt(BEFORE_PLURAL, text, at)) return undefined;
  const readings: DateParts[] = [];
  if (next && Number(next) % 100 === (year + 1) % 100) readings.push({ year }, { year: year + 1 });
  if (
    next?.length === 2 &&
    written[4] === '-' &&
    Number(next) <= 12 &&
    (readings.length > 0 || Number(next) < year % 100)
  ) {
    readings.push({ year, month: Number(next) });
  }
  const figure =
    readings.length > 0
      ? dateFigure(text, at, written.length, readings)
      : dateFigure(text, at, digits.length, [{ year }]);
  return figure && readAt(CITATION, text, at) ? { ...figure, role: 'name' } : figure;
}

/** The date that starts at `at`, in whatever spelling. */
export function readDate(text: string, at: number): DateFigure | undefined {
  const startsWithDigit = text.charCodeAt(at) <= 0x39;
  const patterns = startsWithDigit ? (readAt(COULD_BE_DATE, text, at) ? FROM_DIGIT : []) : FROM_WORD;
  for (const pattern of patterns) {
    const match = readAt(pattern, text, at);
    const figure = match?.groups && dateFigure(text, at, match[0].length, readingsOf(match.groups).filter(isReal));
    if (figure) return figure;
  }
  return startsWithDigit ? readYears(text, at) : undefined;
}

/** A month named with no day or year, as in "last March". It is too slight to check, but a source's can hold a date. */
export function readLoneMonth(text: string, at: number, word: string): DateFigure | undefined {
  const month = MONTH_NUMBERS.get(word.toLowerCase());
  const figure = month && /^[A-Z]/.test(word) ? dateFigure(text, at, word.length, [{ month }]) : undefined;
  return figure && { ...figure, role: 'name' };
}
