// Whether the words around a file say that it was not there before.
import { baseName } from '../../paths.ts';
import { pattern } from '../words.ts';

const NEW = 'new|newly \\w+|fresh(?:ly \\w+)?|brand-new|(?:its|their) own|separate|dedicated|standalone|an empty';
export const WHOLE_FILE =
  'files?|modules?|class|components?|pages?|scripts?|packages?|migrations?|workflows?|notebooks?|benchmarks?|guides?|specs?|unit|report|ADR|runbook';
/** "New" is in the file's own noun phrase: "a new x", "its own module, x", "a new page at x". */
const BEFORE = pattern`(?<!\b(?:is|are) )\b${NEW}(?:(?: (?!(?:to|in|into|from|of|for|and|is|are|the) |FILE_)[\w-]+){0,3}(?:[,:]| called| named| at| [—–]| (?:next to|beside|alongside) it,)?|(?: [\w-]+)? ${WHOLE_FILE} (?:is|lives) at) \(?$|\b(?:exists now|now exists) (?:as|at|in) $|\bnew files(?: [\w-]+){1,3}: $|\ba first [\w-]+, $|\bin (?:its|their) place (?:is|are) $|\b(?:saved|dumped|exported the \w+s|copied FILE_\d+) (?:[\w-]+ ){0,4}(?:to|as|at) $`;
const AFTER = pattern`^(?:,? \(?|: | [—–-] )(?:(?:which|that) )?(?:(?:is|are|an?|also|both|all) )*(?:brand[ -])?(?:new(?: [\w-]+)?? ${WHOLE_FILE}\b|new(?= ?(?:$|[,.;:)—–]))|(?<=^, )new \w+\)|(?<=^ )replaces (?:the old )?FILE_|(?:newly|just|freshly) (?:created|added|generated)|(?<=^ is an? |^ is the )new\b|now exists?\b|exists? now|did(?:n't| not) exist before|file that(?:'s| is) new|I(?:'ve)? created(?! (?:FILE_|an? |the ))|file (?:that )?I (?:added|created))|^(?:(?!FILE_)[^;]){1,60} and (?:is|are) new\W*$|^ (?:that )?I (?:added|created|wrote)\b(?! (?:it|the|an?|to|in|into)\b|:)|^ in FILE_\d+, which I(?:'ve)? (?:added|created)\W*$|^[^;]{0,60}\bI(?:'ve)? (?:added|created|wrote|made) one\b|^[^;]{0,120}[,(] ?(?:both|all)(?: of them)?(?: are)? new\b`;

const FILE_NOUN = pattern`\b${`${WHOLE_FILE}|images?|assets?|fixtures?|snapshots?|configs?|templates?|stylesheets?|docs?|suite|copy|copies|duplicates?|ones?|leftovers?`}(?: (?:for|to|that) .*| in)?,? \(?$`;

/** Whether some words name a file as a whole, by a noun such as "script" or by the file's own name. */
export function namesWholeFile(words: string, path: string): boolean {
  const stem = /([a-z]{3,})\.[^/]*$/i.exec(path.split(/,| and /)[0]?.replace(/[_-]/g, '') ?? '')?.[1]?.toLowerCase();
  const letters = words.replace(/[^a-z]/gi, '').toLowerCase();
  return (
    FILE_NOUN.test(words) ||
    (stem !== undefined && letters.includes(stem) && /^[A-Z]|^use[A-Z]|\($/.test(`${baseName(path)}${words}`))
  );
}

/** In "the new x format" it is the format that is new. */
export const DESCRIBES_NOUN =
  /^ (?:format|option|setting|key|field|syntax|flag|location|API|function|method|property|variable)s?\b/;

export const isSaidNewAfter = (after: string): boolean => AFTER.test(after);

export function isNew(sentence: string, start: number, end: number): boolean {
  const [before, after] = [sentence.slice(0, start), sentence.slice(end)];
  // Only a file that was not there is "a x".
  const isIntroduced = /\b(?:there's|there is|now has) an? (?:[\w-]+ ){0,2}$/i.test(before) && /\bnow\b/.test(sentence);
  return isIntroduced || (BEFORE.test(before) && !DESCRIBES_NOUN.test(after)) || isSaidNewAfter(after);
}
