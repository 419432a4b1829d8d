import { wordSet } from '../../../../evidence/characters.ts';
import { differInScript, unmarked, wordsOf } from './words.ts';

const LINKING = wordSet('the of on in and for at to a an de la le des du der die und fur');
/** Words that one name of a venue has and another leaves out. */
const OPTIONAL = wordSet(`
  proceedings proc annual ieee acm cvf rsj advances adv vol volume pp no track long short papers main
  united states america usa u s print online london england first second third fourth fifth sixth seventh eighth ninth
  tenth eleventh twelfth twenty thirty forty fifty`);
const SOCIETIES = wordSet('ieee acm cvf');
const MEETING = /\b(?:conf|proc|symp|workshop|meeting|congress|advances in neural|(?:19|20)\d\d\b)/i;
const PREPRINT_SERVER = /rxiv|\bcorr\b|preprint|\bssrn\b|research square|working paper|eprint/i;
/** A series holds many meetings' proceedings, and so names none of them. */
const SERIES =
  /^(?:lecture notes in|lncs\b|pmlr\b|proc(?:eedings|\.)? (?:of )?mach(?:ine|\.)? learn|ceur\b|communications in computer and)/i;
/** Crossref's name for several years of NAACL ends here. */
const CUT_SHORT = /conference of the north$/i;
/** Short names that are not the initials of the long one. */
const LONG_NAMES = new Map(
  Object.entries({
    neurips: 'neural information processing systems',
    nips: 'neural information processing systems',
    aistats: 'artificial intelligence and statistics',
    colt: 'conference on learning theory',
    corl: 'conference on robot learning',
    coling: 'international conference on computational linguistics',
    conll: 'computational natural language learning',
    naacl: 'chapter of the association for computational linguistics',
    kdd: 'knowledge discovery and data mining',
    www: 'web conference',
    siggraph: 'transactions on graphics',
  }),
);

export function isPreprintServer(venue: string): boolean {
  return PREPRINT_SERVER.test(venue);
}

function namingWords(venue: string): string[] {
  return wordsOf(venue).filter((word) => !LINKING.has(word) && !/^\d|^[a-z]+(?:teen|tie)th$/.test(word));
}

/** "Natl" for "National" and "J" for "Journal": the same first letter, and the others in order. */
function abbreviates(short: string, long: string): boolean {
  return (
    long.startsWith(short) ||
    (short.length <= 5 && short[0] === long[0] && short.at(-1) === long.at(-1) && isInOrder([...short], [...long]))
  );
}

function isInOrder(few: string[], many: string[], isSame = (a: string, b: string): boolean => a === b): boolean {
  let at = 0;
  for (const item of many) if (at < few.length && isSame(few[at] ?? '', item)) at++;
  return few.length > 0 && at === few.length;
}

function isAcronymOf(short: string, long: string): boolean {
  const words = namingWords(long);
  const initials = words.filter((word) => !SOCIETIES.has(word)).map((word) => word.charAt(0));
  const acronyms = (unmarked(short).match(/\p{L}+/gu) ?? []).map((token) => ({ token, acronym: token.toLowerCase() }));
  return acronyms.some(({ token, acronym }) => {
    const longName = LONG_NAMES.get(acronym);
    const isLongName = longName && isInOrder(namingWords(longName), words, (full, word) => abbreviates(word, full));
    if (isLongName || (longName && words.some((word) => LONG_NAMES.get(word) === longName))) return true;
    if (!/\p{Lu}.*\p{Lu}/u.test(token) || OPTIONAL.has(acronym) || LINKING.has(acronym)) return false;
    // "CVPR" is any meeting with that in its name, but "JAMA" is not "JAMA Surgery".
    return words.includes(acronym) ? MEETING.test(`${short} ${long}`) : isInOrder([...acronym], initials);
  });
}

/** Whether each word that `name` needs is in `other`, in full or cut short. */
function covers(name: string[], other: string[]): boolean {
  const needed = name.filter((word) => !OPTIONAL.has(word));
  return isInOrder(needed, other, (a, b) => abbreviates(a, b) || abbreviates(b, a));
}

function isSameName(a: string, b: string, loosely: boolean): boolean {
  const [first, second] = [namingWords(a), namingWords(b)];
  if (first.join('') === second.join('') || (covers(first, second) && covers(second, first))) return true;
  // A meeting's name comes with its number, place and sponsors. A journal's with one more word is another journal's.
  const isWithin = (name: string[], other: string[]): boolean => name.length > 1 && covers(name, other);
  return (loosely || MEETING.test(`${a} ${b}`)) && (isWithin(first, second) || isWithin(second, first));
}

function formsOf(venue: string): string[] {
  return [venue, venue.split(/:| ?\(| [-–—] |,/)[0] ?? venue].filter((form) => namingWords(form).length > 0);
}

/** Whether a cited venue can be one of a record's. `loosely` also finds it inside a note such as "Accepted at ICML 2021". */
export function isVenueAmong(cited: string, listed: string[], loosely = false): boolean {
  const named = listed.filter((venue) => !SERIES.test(venue) && !CUT_SHORT.test(venue));
  if (named.length === 0 || formsOf(cited).length === 0 || (!loosely && SERIES.test(cited))) return true;
  return listed.some(
    (venue) =>
      differInScript(cited, venue) ||
      isAcronymOf(cited, venue) ||
      isAcronymOf(venue, cited) ||
      (loosely && isInOrder(namingWords(cited), namingWords(venue))) ||
      formsOf(cited).some((form) => formsOf(venue).some((other) => isSameName(form, other, loosely))),
  );
}
