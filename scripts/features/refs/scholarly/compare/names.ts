import { wordSet } from '../../../../evidence/characters.ts';
import { differInScript, unmarked, wordsOf } from './words.ts';

interface Name {
  written: string;
  family: string[];
  given: string[];
}

export interface AuthorComparison {
  /** `unknown`: one side names no person, or the two are in different scripts. */
  kind: 'same' | 'partly' | 'other' | 'unknown';
  /** Cited, and not in the record. */
  strangers: string[];
  /** In the record, and left out of a list that looks complete. */
  omitted: string[];
}

const MAX_CITED = 50;
const MAX_LISTED = 500;
const COMPANY_SIZE = 20;
const UNKNOWN: AuthorComparison = { kind: 'unknown', strangers: [], omitted: [] };
const PARTICLES = wordSet('van von der den de del della di da das dos du la le el al bin ibn ter ten zu st y');
const SUFFIXES = wordSet('jr sr ii iii iv 2nd 3rd dr prof phd eds');
const GROUP =
  /\b(?:group|team|consortium|collaborat\w+|committee|investigators|organi[sz]ation|association|institute|society|council|network|project|university|foundation|agency|department|contributors|anonymous|inc\.?)$|^the |\b(?:of|for) /i;
/** As in "OpenAI" and "DeepSeek-AI". Case tells it from "Kai". */
const LABORATORY = /[a-z]-?AI$/;
const AND_OTHERS = /\bet\.? ?al\b|\bothers\b|\bu\. ?a\.|\.\.\.|\. \. \.|…|等|ほか/i;
/** Familiar names that start with another letter than the formal one. */
const FORMAL_INITIALS = new Map(
  Object.entries({
    bill: 'w',
    billy: 'w',
    bob: 'r',
    bobby: 'r',
    dick: 'r',
    tony: 'a',
    ted: 'e',
    liz: 'e',
    beth: 'e',
    peggy: 'm',
    sasha: 'a',
    sandy: 'a',
    drew: 'a',
  }),
);

function nameWords(text: string): string[] {
  // Müller is also spelled Mueller, and Bjørn Bjoern. Some indexes number namesakes.
  const words = wordsOf(text).filter((word) => !SUFFIXES.has(word) && !/^\d+$/.test(word));
  return words.map((word) => word.replace(/([aou])e/g, '$1').replaceAll('aa', 'a'));
}

/** Reads "Berg, A. von", "A. von Berg" and "von Berg AB". */
function parseName(written: string): Name {
  const text = unmarked(written).replace(/,? (?:Jr|Sr|II|III|2nd|3rd)\b\.?/g, '');
  const spaced = (given: string): string[] =>
    nameWords(given.replace(/\b\p{Lu}{2,3}\b/gu, (run) => `${run} ${[...run].join(' ')}`));
  const [, family, given] =
    /^([^,]+),(.*)$/.exec(text) ?? /^(.*\p{L}{2}) ((?:\p{Lu}[.\- ]{0,2}){1,4})$/u.exec(text) ?? [];
  if (family !== undefined) return { written, family: nameWords(family), given: spaced(given ?? '') };
  const parts = text.split(/[ .]+/).filter((part) => nameWords(part).length > 0);
  return { written, family: nameWords(parts.at(-1) ?? ''), given: spaced(parts.slice(0, -1).join(' ')) };
}

/** Transliterations and typing differ by a letter in a long name. */
function isSameWord(a: string, b: string): boolean {
  if (a === b) return true;
  if (Math.min(a.length, b.length) < 6 || Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a.slice(at + Number(a.length >= b.length)) === b.slice(at + Number(b.length >= a.length));
}

function initialsOf(words: string[]): string[] {
  return words.flatMap((word) => [word.charAt(0), FORMAL_INITIALS.get(word) ?? []].flat());
}

/** Whether `a`'s family name is anywhere in `b`, since the order and the split of a name's parts vary, and the rest agrees. */
function fits(a: Name, b: Name): boolean {
  const proper = a.family.filter((word) => !PARTICLES.has(word));
  const family = [...(proper.length > 0 ? proper : a.family), a.family.join('')];
  const all = [...b.given, ...b.family];
  const isFamily = (word: string): boolean => family.some((part) => isSameWord(part, word));
  if (![...all, all.join(''), all.slice(-2).join(''), all.slice(-3).join(''), b.family.join('')].some(isFamily))
    return false;
  const at = all.findLastIndex(isFamily);
  const rest = initialsOf(all.filter((word, index) => index !== at && !(PARTICLES.has(word) && index > 0)));
  const given = initialsOf(
    a.given.filter((word, index) => !PARTICLES.has(word) || (index === 0 && a.given.length === 1 && word.length < 3)),
  );
  return rest.length === 0 || given.length === 0 || given.some((initial) => rest.includes(initial));
}

function isSamePerson(a: Name, b: Name): boolean {
  return fits(a, b) || fits(b, a);
}

function people(names: string[], limit: number): Name[] {
  const written = names.slice(0, limit).map((name) => name.replace(AND_OTHERS, '').trim());
  return written
    .filter((name) => !GROUP.test(unmarked(name)) && !LABORATORY.test(name))
    .map(parseName)
    .filter(({ family }) => family.length > 0);
}

/** Whether a reference's text has this author's family name. */
export function mentions(reference: string, author: string): boolean {
  const words = nameWords(reference);
  return parseName(author).family.some((word) => !PARTICLES.has(word) && words.includes(word));
}

/** The order of authors is not compared. `reference` is the whole text, which shows an "et al." and names that were not told apart. */
export function compareAuthors(citedNames: string[], listedNames: string[], reference: string): AuthorComparison {
  const [cited, listed] = [people(citedNames, MAX_CITED), people(listedNames, MAX_LISTED)];
  if (cited.length === 0 || listed.length === 0 || differInScript(citedNames.join(), listedNames.join())) {
    return UNKNOWN;
  }
  const unmatched = cited.filter((name) => !listed.some((other) => isSamePerson(name, other)));
  if (unmatched.length === cited.length) {
    // A lone word is often a company that stands for the authors, or all that a publisher deposited of them.
    const isLoneWord = ([only, ...others]: Name[]): boolean => others.length === 0 && only?.given.length === 0;
    if (isLoneWord(listed) || (isLoneWord(cited) && listed.length > COMPANY_SIZE)) return UNKNOWN;
    return { kind: 'other', strangers: unmatched.map(({ written }) => written), omitted: [] };
  }
  // Some records hold only the first author, or a group in place of its members.
  const isRecordShort = cited.length > listed.length && (listed.length === 1 || listed.length < listedNames.length);
  const strangers = isRecordShort ? [] : unmatched.map(({ written }) => written);

  const isCited = listed.map((name) => cited.some((other) => isSamePerson(name, other)));
  const isComplete = citedNames.length <= MAX_CITED && !AND_OTHERS.test(`${reference} ${citedNames.join()}`);
  // Many styles cut a long list short, so only a gap before the last author named is an omission.
  const gaps =
    isComplete && strangers.length === 0
      ? listed.slice(0, isCited.lastIndexOf(true)).filter((_, at) => !isCited[at])
      : [];
  const omitted = gaps.map(({ written }) => written).filter((name) => !mentions(reference, name));
  return { kind: strangers.length * 2 >= cited.length ? 'partly' : 'same', strangers, omitted };
}
