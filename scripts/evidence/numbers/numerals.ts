import { type Amount, readAt } from './figure.ts';
import type { Notation } from './notation.ts';
import { PERCENT } from './units.ts';

/** A number as it is written, before any scale word or unit. */
export interface Numeral {
  readings: [Amount, ...Amount[]];
  end: number;
  form: 'digits' | 'words' | 'fraction' | 'ordinal';
}

const UNITS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
export const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth'.split(' ');
export const CARDINAL_VALUES = new Map([
  ...UNITS.map((word, at) => [word, at] as const),
  ...TENS.map((word, at) => [word, 20 + 10 * at] as const),
]);
const ORDINAL_VALUES = new Map(
  [...CARDINAL_VALUES].slice(1).map(([word, value]) => [ORDINALS[value - 1] ?? `${word.replace(/y$/, 'ie')}th`, value]),
);
const SCALES = new Map(
  Object.entries({
    12: 'dozen',
    100: 'hundred 百',
    1e3: 'thousand tausend tsd duizend 千',
    1e4: '万 萬 만',
    1e5: 'lakh 十万',
    1e6: 'million millionen millón millones milhão milhões milione milioni miljoen mio mln mn 百万',
    1e7: 'crore 千万',
    1e8: '亿 億 억',
    1e9: 'billion milliard milliarde milliarden miliardo miliardi miljard bilhão bilhões mrd mia md mld bln bn 十亿',
    1e10: '百亿',
    1e11: '千亿',
    1e12: 'trillion billionen billón billones biljoen bio trn tn 万亿 兆',
  }).flatMap(([scale, words]) => words.split(' ').map((word) => [word, Number(scale)] as const)),
);
/** These are scales only before a full stop or a currency: "3 Bio. Euro", but not "3 bio labs". */
const SHORT_SCALES = /^(?:bio|mia|mds?|mld)$/;
const BEFORE_MONEY = /\.|\s?(?:[€$£]|(?:d['’])?eur|de |USD|CHF)/iy;
/** The "M" of "3,5 M€". */
const SCALE_OF_SIGN = /\s?([kKM])(?=[€$£](?!\d))/y;
/** What stands between a scale and its unit: "Mrd. Euro", "millions d'euros". */
const BEFORE_UNIT = /\.(?= ?[€$£%]| (?:Euro|EUR|US|Dollar))| d['’](?=euro)| d[ei](?= (?:euro|dollar))/y;
const HAN_DIGITS = '零一二三四五六七八九';
const VULGAR = /[¼-¾⅐-⅞]/;

/** The words that can start a number. */
export const NUMBER_WORDS = [
  ...CARDINAL_VALUES.keys(),
  ...ORDINAL_VALUES.keys(),
  'half',
  'quarter',
  'dozen',
  'hundred',
  'thousand',
  'million',
  'billion',
  'trillion',
];

const DIGITS =
  /[1-9]\d{0,2}(?:([ \u00a0\u2009\u202f'’_])\d{3}(?!\d))(?:\1\d{3}(?!\d)){0,5}(?:[.,]\d{1,9})?|\.?\d{1,30}(?:[.,]\d{1,30}){0,8}/y;
const EXPONENT = /(?:[eE]| ?[×x*·] ?10\^)([-+−]?\d{1,3})(?!\w)|(?: ?[×x*·] ?10)(⁻?[⁰¹²³⁴-⁹]{1,3})/y;
const POWER_OF_TEN = /10(?:\^([-−]?\d{1,3})|(⁻?[⁰¹²³⁴-⁹]{1,3}))/y;
const FRACTION = /(?:(\d{1,4})[ -])?(\d{1,2})[/⁄](\d{1,2})(?![\d/])|(\d{0,4}) ?([¼-¾⅐-⅞])/y;
const SCALE = /[ \u00a0\u202f-]?([a-zA-Zãóõ]{2,10}(?![a-zA-Z])|[十百千]万|[十百千万]亿|[百千万萬亿億兆만억])/y;
const WORD = /(?:^|(?<![a-z])|[ -])(?:and )?([a-z]{3,12})\b/iy;
const HAN = /[零一二两三四五六七八九十百千万萬亿億兆\d]{1,24}/y;

function decimal(digits: string): Amount {
  const point = digits.indexOf('.');
  return { value: Number(digits), step: point < 0 ? 1 : 10 ** (point + 1 - digits.length) };
}

/** "1.250" and "1,250", whose one mark may group digits or start the decimals. */
function readAmbiguous(written: string, mark: string, { decimalMark }: Notation): Amount[] {
  const [whole, fractional] = [decimal(written.replace(mark, '')), decimal(written.replace(mark, '.'))];
  if (decimalMark === '.' || decimalMark === ',') return [mark === decimalMark ? fractional : whole];
  if (mark === '.') return [fractional, whole];
  return decimalMark === 'either' ? [whole, fractional] : [whole];
}

/** Reads separators in any locale's way. There is no reading of a version or an address such as 1.2.3. */
function readSeparators(written: string, notation: Notation): Amount[] {
  const mark = /^[1-9]\d{0,2}([.,])\d{3}$/.exec(written)?.[1];
  if (mark) return readAmbiguous(written, mark, notation);
  if (/^\d*\.?\d+$/.test(written)) return [decimal(written)];
  const digits = written.replace(/[^\d.,]/g, '');
  if (/^[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$|^\d+(?:\.\d+)?$/.test(digits))
    return [decimal(digits.replaceAll(',', ''))];
  if (/^[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$|^\d+,\d+$/.test(digits))
    return [decimal(digits.replaceAll('.', '').replace(',', '.'))];
  return [];
}

function share(numerator: number, denominator: number, end: number): Numeral {
  const value = numerator / denominator;
  return {
    readings: [
      { value: 100 * value, step: 2, unit: PERCENT },
      { value, step: 0.01 },
    ],
    end,
    form: 'fraction',
  };
}

function exponentOf(match: RegExpExecArray): number {
  return 10 ** Number((match[1] ?? match[2] ?? '').normalize('NFKC').replace('−', '-'));
}

function readFraction(text: string, at: number): Numeral | undefined {
  const match = readAt(FRACTION, text, at);
  if (!match) return undefined;
  const [top = 0, bottom = 0] = (match[5]?.normalize('NFKC').split('⁄') ?? [match[2], match[3]]).map(Number);
  if (top >= bottom || top === 0 || bottom > 10) return undefined;
  const [whole, end] = [Number(match[1] ?? match[4] ?? 0), at + match[0].length];
  return whole
    ? { readings: [{ value: whole + top / bottom, step: 0.01 }], end, form: 'digits' }
    : share(top, bottom, end);
}

export function readDigits(text: string, at: number, notation: Notation): Numeral | undefined {
  const power = text[at] === '1' && readAt(POWER_OF_TEN, text, at);
  if (power)
    return {
      readings: [{ value: exponentOf(power), step: exponentOf(power) / 10 }],
      end: at + power[0].length,
      form: 'digits',
    };
  const fraction = readFraction(text, at);
  if (fraction || VULGAR.test(text.charAt(at))) return fraction;
  const [written = '', separator] = readAt(DIGITS, text, at) ?? [];
  const [first, ...others] = readSeparators(written, notation);
  if (!first) return undefined;
  // "100 200" may be two cells of a table.
  if (separator === ' ') others.push(...written.split(' ').flatMap((part) => readSeparators(part, notation)));
  const exponent = readAt(EXPONENT, text, at + written.length);
  if (!exponent) return { readings: [first, ...others], end: at + written.length, form: 'digits' };
  return { readings: [scaled(first, exponentOf(exponent))], end: exponent.index + exponent[0].length, form: 'digits' };
}

export function scaled(amount: Amount, scale: number): Amount {
  return { ...amount, value: amount.value * scale, step: amount.step * scale };
}

/** A scale word at `at`, such as " million" or "万". */
export function readScale(
  text: string,
  at: number,
  { longScale }: Notation = {},
): { scale: number; end: number } | undefined {
  const letter = readAt(SCALE_OF_SIGN, text, at);
  if (letter) return { scale: letter[1] === 'M' ? 1e6 : 1e3, end: at + letter[0].length };
  const match = readAt(SCALE, text, at);
  const word = match?.[1]?.toLowerCase() ?? '';
  const scale = longScale && /^billions?$/.test(word) ? 1e12 : (SCALES.get(word) ?? SCALES.get(word.replace(/s$/, '')));
  if (!match || !scale) return undefined;
  const end = at + match[0].length;
  if (SHORT_SCALES.test(word) && !readAt(BEFORE_MONEY, text, end)) return undefined;
  return { scale, end: end + (readAt(BEFORE_UNIT, text, end)?.[0].length ?? 0) };
}

function denominatorOf(word: string): number | undefined {
  if (/^(?:half|halves)$/.test(word)) return 2;
  const value = /^quarters?$/.test(word) ? 4 : ORDINAL_VALUES.get(word.replace(/s$/, ''));
  return value && value > 2 && value <= 10 ? value : undefined;
}

/** English number words: "two hundred and five", "twenty-first", "two-thirds", and "third" when `afterArticle`. */
export function readWords(text: string, at: number, afterArticle: boolean): Numeral | undefined {
  let [total, group, step, end, room] = [0, 0, 1, at, 100];
  for (let match = readAt(WORD, text, at); match; match = readAt(WORD, text, end)) {
    const word = (match[1] as string).toLowerCase();
    const [isFirst, next] = [end === at, end + match[0].length];
    if (/^.?and /i.test(match[0]) && step < 100) break;
    const denominator = denominatorOf(word);
    const isShare = isFirst
      ? word === 'half' || afterArticle
      : group < (denominator ?? 0) && (group === 1) !== word.endsWith('s');
    if (denominator && isShare && total === 0) return share(group || 1, denominator, next);
    const [ordinal, cardinal, scale] = [ORDINAL_VALUES.get(word), CARDINAL_VALUES.get(word), SCALES.get(word)];
    if (ordinal && ordinal < room && (isFirst || word !== 'second' || match[0].startsWith('-'))) {
      return { readings: [{ value: total + group + ordinal, step: 1 }], end: next, form: 'ordinal' };
    }
    if (cardinal !== undefined && cardinal < room) [group, step, room] = [group + cardinal, 1, cardinal >= 20 ? 10 : 0];
    else if (scale && scale <= 100 && group < 100 && (isFirst || group > 0))
      [group, step, room] = [(group || 1) * scale, scale, 100];
    else if (scale && scale > 100 && (isFirst || group > 0))
      [total, group, step, room] = [total + (group || 1) * scale, 0, scale, 100];
    else break;
    end = next;
  }
  if (end === at) return undefined;
  const half = /^[ -]and[ -]a[ -]half/i.test(text.slice(end, end + 11));
  const amount = half
    ? { value: total + group + step / 2, step: step / 10 }
    : { value: total + group, step: step === 12 ? 1 : step };
  return { readings: [amount], end: half ? end + 11 : end, form: 'words' };
}

/** Chinese and Japanese numerals, alone or mixed with digits: "三千五百", "3万5000". */
export function readHan(text: string, at: number): Numeral | undefined {
  const written = readAt(HAN, text, at)?.[0];
  if (!written) return undefined;
  let [total, section, digits, step] = [0, 0, 0, 1];
  for (const character of written.replaceAll('两', '二')) {
    const scale = character === '十' ? 10 : SCALES.get(character);
    if (!scale)
      digits = 10 * digits + (HAN_DIGITS.includes(character) ? HAN_DIGITS.indexOf(character) : Number(character));
    else if (scale < 1e4) [section, digits] = [section + (digits || 1) * scale, 0];
    else
      [total, section, digits] = [
        total < scale ? (total + section + digits) * scale : total + (section + digits) * scale,
        0,
        0,
      ];
    step = scale && scale >= 1e4 ? scale : 1;
  }
  return {
    readings: [{ value: total + section + digits, step }],
    end: at + written.length,
    form: /\d/.test(written) ? 'digits' : 'words',
  };
}
