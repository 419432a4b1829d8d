import type { Span } from '../schema/position.ts';
import { wordSet } from './characters.ts';
import { perSource } from './source-text.ts';

/** These are followed by a name or an example, so their full stop never ends a sentence. */
const TITLES = wordSet(`
  mr mrs ms dr prof st mt gen gov sen rep rev lt col sgt capt maj cmdr adm hon pres fr messrs vs v cf e.g i.e viz
  mme mlle mmes hrn sra srta dott inkl exkl zzgl bzw bzgl vgl ggf evtl sog bspw z.b d.h p.ex`);
/** These end a sentence only when a word that usually opens one follows. */
const ABBREVIATIONS = wordSet(`
  al etc inc ltd co corp bros jr sr no nos vol vols fig figs eq eqs p pp ch sec art ed eds approx ca fl est dept univ ave
  blvd ft ref refs ph.d jan feb mar apr jun jul aug sep sept oct nov dec`);
/** The same in other languages. Their case counts, since "bio" and "tab" are English words. */
const OTHER_ABBREVIATIONS = wordSet('Mrd Mio Mia Bio Tsd mld Nr Abs Abb Tab Bd Jh usw rd MM aprox');
const OTHER_OPENERS = wordSet(`
  Der Die Das Den Dem Ein Eine Er Sie Es Wir Im Am Auch Aber Dies Diese Dieser Damit Dabei Davon Danach Für Mit Nach Bei
  Le La Les Un Une Il Elle Ils Ce Cette En El Los Las`);
/** German writes an ordinal with a full stop. It follows an article, or stands before a month or a like word. */
const BEFORE_ORDINAL =
  /(?<=\b(?:[Dd](?:e[mnrs]|as|ie)|[AaIi]m|[Vv]om|[Zz]u[mr]|[Bb]eim|[Ii]hre?[mnr]?|[Ss]eine?[mnr]?)\s\d{1,3})/y;
const AFTER_ORDINAL =
  /(?:Januar|Februar|März|Mai|Ju[nl]i|Oktober|Dezember|Quartals?|Halbjahr|Jahrhunderts?|Auflage)\b/y;
/** These months are English too, so "seit 3. April" is known by its first word. */
const BEFORE_DAY = /(?<=\b(?:[Ss]eit|[Aa]b|[Bb]is|und)\s\d\d?)\.\s(?:April|August|September|November)/y;
const OPENERS = wordSet(`
  The This That These Those It Its He She They We I You His Her Their Our In On At But And However There An If When
  While As For After Although Some Most Many`);
/** A line that ends in one of these was wrapped. */
const DANGLING = wordSet('a an the of in on at to for by with from and or that as is are was were than');

const SPACED_ABBREVIATION = /(?<=(?<!\S)\(?[Zzduv])\.\s[BTUah]\.|(?<=(?<!\S)\(?[Zzduv]\.\s[BTUah])/y;

const LONGEST_SENTENCE = 900;
const PART_LENGTH = 450;

const CANDIDATE = /[.!?。！？؟।\n]/g;
/** What still belongs to a sentence after its stop: more stops, closing marks and footnote markers. */
const TAIL = /(?:[.!?。！？"'”’»)）」』*_⁰¹²³⁴-⁹]|\[\^?[\w ,–-]{1,24}\](?!\()){0,40}/y;

function isSpace(code: number): boolean {
  return code <= 0x20 || code === 0xa0 || code === 0x3000 || (code >= 0x2000 && code <= 0x200a);
}

function isLowerCase(character: string): boolean {
  const code = character.charCodeAt(0);
  return code < 0x80 ? code >= 0x61 && code <= 0x7a : character !== character.toUpperCase();
}

/** "iPhone" and "eBay" open a sentence as they are. */
function goesOnInLowerCase(text: string, at: number): boolean {
  return isLowerCase(text.charAt(at)) && !/^[A-Z][a-zA-Z]/.test(text.slice(at + 1, at + 3));
}

/** The ASCII letters and full stops that end at `end`, as far back as the longest abbreviation. */
function wordBefore(text: string, end: number): string {
  let start = end;
  for (; start > 0 && end - start < 8; start--) {
    const code = text.charCodeAt(start - 1);
    if (code !== 0x2e && ((code | 0x20) < 0x61 || (code | 0x20) > 0x7a)) break;
  }
  return text.slice(start, end);
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

function wordAt(text: string, at: number): string {
  return /^[\wà-ÿ]*/.exec(text.slice(at, at + 10))?.[0] ?? '';
}

function opensSentence(text: string, at: number): boolean {
  const word = wordAt(text, at);
  return OPENERS.has(word) || OTHER_OPENERS.has(word);
}

function isOrdinal(text: string, stop: number, next: number): boolean {
  if (!/(?<![\d.,])\d{1,3}$/.test(text.slice(Math.max(0, stop - 4), stop))) return false;
  if (matchesAt(AFTER_ORDINAL, text, next) || matchesAt(BEFORE_DAY, text, stop)) return true;
  return matchesAt(BEFORE_ORDINAL, text, stop) && !opensSentence(text, next);
}

function isAbbreviation(text: string, stop: number, next: number): boolean {
  const word = wordBefore(text, stop);
  if (word.length === 0) return isOrdinal(text, stop, next);
  if (word.length > 7) return false;
  const lower = word.toLowerCase();
  // "z. B." and "d. h." are written with a space.
  if (word.length === 1 && matchesAt(SPACED_ABBREVIATION, text, stop)) return true;
  if (OTHER_ABBREVIATIONS.has(word)) return !opensSentence(text, next);
  if (word.length > 1 && !TITLES.has(lower) && !ABBREVIATIONS.has(lower) && !word.includes('.')) return false;
  if (/[\p{L}\d'’°]/u.test(text.charAt(stop - word.length - 1))) return false;
  if (TITLES.has(lower) && word !== 'ms') return true;
  if (word.length === 1 && /\d/.test(text.charAt(next))) return true;
  if (!ABBREVIATIONS.has(lower) && !/^(?:[A-Z]|(?:[A-Za-z]\.)+[A-Za-z])$/.test(word)) return false;
  return !OPENERS.has(wordAt(text, next));
}

function endOfTail(text: string, from: number, sentenceStart: number): number {
  if (from === text.length || text.charCodeAt(from) <= 0x20) return from;
  // With no space after a Chinese stop, a straight mark that closes nothing opens the next sentence.
  const isUnspaced = text.charAt(from - 1) > '\u3000' && text[from] === '"';
  if (isUnspaced && text.slice(sentenceStart, from).split('"').length % 2 === 1 && /[^\s"]/.test(text.charAt(from + 1)))
    return from;
  TAIL.lastIndex = from;
  TAIL.test(text);
  return TAIL.lastIndex;
}

function isWrapped(text: string, lineEnd: number, next: number): boolean {
  if (isLowerCase(text.charAt(next))) return true;
  const end = text[lineEnd - 1] === '\r' ? lineEnd - 1 : lineEnd;
  return (text[end - 1] === ',' || DANGLING.has(wordBefore(text, end))) && !/[-*#|>•]/.test(text.charAt(next));
}

/** Sentences without the space around them. A line break ends one unless the line was plainly wrapped. */
export function splitSentences(text: string): Span[] {
  const sentences: Span[] = [];
  const skipSpace = (from: number): number => {
    let at = from;
    while (at < text.length && isSpace(text.charCodeAt(at))) at++;
    return at;
  };
  let start = skipSpace(0);
  const close = (at: number): void => {
    let end = at;
    while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
    if (end > start) sentences.push({ start, end });
  };
  CANDIDATE.lastIndex = start;
  while (CANDIDATE.test(text)) {
    const stop = CANDIDATE.lastIndex - 1;
    const mark = text.charAt(stop);
    const end = mark === '\n' ? stop : endOfTail(text, stop + 1, start);
    const next = skipSpace(end);
    CANDIDATE.lastIndex = next;
    const lineBreaks = next === end + 1 ? Number(text[end] === '\n') : text.slice(end, next).split('\n', 3).length - 1;
    if (mark === '\n') {
      if (lineBreaks === 1 && isWrapped(text, stop, next)) continue;
    } else if (lineBreaks < 2 && mark < '\u3000') {
      if (next === end || goesOnInLowerCase(text, next) || /[.,;]/.test(text.charAt(next))) continue;
      if (mark === '.' && end === stop + 1 && isAbbreviation(text, stop, next)) continue;
      const isListNumber = lineBreaks === 0 && stop - start <= 2 && /^\d+$/.test(text.slice(start, stop));
      if (isListNumber) continue;
    }
    close(end);
    start = next;
  }
  close(text.length);
  return sentences;
}

function cutToSize(text: string, { start, end }: Span): Span[] {
  const parts: Span[] = [];
  let from = start;
  while (end - from > LONGEST_SENTENCE) {
    const stretch = text.slice(from, from + PART_LENGTH);
    // A cut between clauses keeps a "not" with what it denies.
    const clause = Math.max(stretch.lastIndexOf(', '), stretch.lastIndexOf('; ')) + 1;
    const space = clause > PART_LENGTH / 2 ? clause : stretch.lastIndexOf(' ');
    const splitsPair = /[\ud800-\udbff]$/.test(stretch);
    parts.push({ start: from, end: from + (space > 0 ? space : PART_LENGTH - Number(splitsPair)) });
    from += space > 0 ? space + 1 : PART_LENGTH - Number(splitsPair);
  }
  return [...parts, { start: from, end }];
}

/** A source's sentences, with any that is too long to show as a passage cut into parts. */
export const sentencesOf = perSource((text: string): Span[] => {
  const sentences = splitSentences(text);
  const isLong = ({ start, end }: Span): boolean => end - start > LONGEST_SENTENCE;
  return sentences.some(isLong)
    ? sentences.flatMap((span) => (isLong(span) ? cutToSize(text, span) : span))
    : sentences;
});

/** The index of the last of some ordered spans that starts at or before `offset`. */
export function spanIndexAt(spans: readonly Span[], offset: number): number {
  let low = 0;
  let high = spans.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((spans[middle] as Span).start <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
