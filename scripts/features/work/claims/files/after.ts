// A file that comes before what is said of it: "x was deleted", "x (new)", "x, which I fixed".
import { clauseBefore, isAsserted } from '../mood.ts';
import { anyOf, BE, pattern } from '../words.ts';
import { WHOLE_FILE } from './newness.ts';
import {
  ADDITION,
  ADDS,
  CHANGE,
  CONSEQUENCE,
  CREATION,
  FIXED,
  PREPOSITION,
  type Reading,
  readPlace,
  readVerb,
  VERBS,
} from './verbs.ts';

const LABEL = pattern`^ ?[(:—–→-] ?(?:✓ ?:? ?)?(new(?: file)?|${VERBS})(?: ?$|(?<=created) for\b|[).,:;]| [—–(-])`;
const DESCRIPTION = pattern`^(?: \([^()]*\))?(?::| [—–→-]) ?(?:✓ ?:? ?)?(new|now|${VERBS})\b`;
const PASSIVE = pattern`^(?: \([^()]{0,80}\)|,(?= (?:ha\w+ been|were|are|was) )|, which(?= (?:is|are|ha\w+ been)(?: now)? (?:deleted|removed|gone)))?(?: (?:file|script|module|folder|directory)s?)? (${BE})(new|${VERBS})\b`;
/** With "is", these say how things are, and not that the agent made them so. */
const STATE = pattern`^ (?:is|are) ${anyOf(`
  generated, set, built, written(?! but| and), defined, declared, configured, exported, imported, linked, included, cached, covered,
  mounted, mocked, stubbed, pinned, made, saved, sorted, documented, registered, marked, limited, enabled, disabled, split`)}|already`;
const BY_OTHERS =
  /^ (?:by(?! \w+(?:ing|ed)\b)|when(?:ever)?|since the|on|at|each|every|automatically|in (?:commit|your|the last|version|v?\d|an? (?:earlier|previous)))\b/;
const ENDS_HEADLINE = /^(?:$|[.,;]| (?:and|with|to|successfully|accordingly)\b)/;
const NOW =
  /^ (?:now|no longer) (?!exists|pass(?:es)?\b(?! the| an?)|compiles|builds|fails|type)\w|^ (?!is|was|pass|works|exists|looks|loads|runs)\w+s (?:\S+ ){1,5}now\W*$|^ (?:has an? new|(?:gets|gained|got) an?) /;
/** A later verb may still have the file as its subject: "x was dead code and has been deleted". */
const GONE =
  /^ (?:no longer exists?|(?:is|are) no more|(?:is|are) out of the repo\w*(?: and .*)?|(?:is|are) no longer (?:there|in the (?:repo\w*|project|tree)))\W*$|^(?:(?!FILE_)[^;]){1,80}?\b(?:(?<=^ (?:was|were|is|are|had) .*)and|so (?:it|they))(?: ?(?:has|have|been|is|are|'s|'re|now|was|were))+ (?:deleted|removed|gone)\W*$/;
const NAMED_AS_FILES = pattern`\b${WHOLE_FILE} \($`;
/** "I opened x and swapped the arguments". */
const ENTERED = /\b(?:opened|went (?:through|into|over)|looked (?:at|through)) $/i;
const NO_EDIT = /^ (?:noted|made (?:sure|a note|no)|wrote|took|gave|stopped|(?:deleted|removed) it)\b/;
const THERE = pattern`^[,:]? (?:(?:I|we)(?:'ve| have)? )?(?:also |just )?(${VERBS})\b`;
const RESUMED = pattern`^[^;]{0,100}?(?:^, I(?= \w+ (?:it|them)\b)|;(?= (?:${FIXED}|removed) it)|; I(?= \w+ it)|\b(so|and|which|that|where),? (?:I|we)(?:'ve| have)?|and(?= (?:${FIXED}|deleted|removed) (?:it|them|both))) (?:\w+ly |now |just |also )?(${VERBS})\b( it\b| them\b| one\b| both\b(?! \w+s\b)| the files?\b(?!'s)| that\b(?! (?!too|and|as|with|by|in|file)\w))?`;

/** The lists of verbs are slow to compile, and need not be where no word follows. */
const endsSentence = (sentence: string, at: number): boolean => !/\w/.test(sentence.slice(at));

function fromPassive(before: string, after: string, isPlace: boolean): Reading | undefined {
  const [whole, auxiliary, verb = ''] = PASSIVE.exec(after) ?? [];
  const rest = after.slice(whole?.length);
  const isObserved = /\b(?:noticed|found|saw|see|shows|turns out|looks like|difference is) (?:that )?$/.test(before);
  if (!whole || isObserved || STATE.test(whole) || BY_OTHERS.test(rest) || !(auxiliary || ENDS_HEADLINE.test(rest)))
    return undefined;
  return isPlace ? readPlace(verb, before) : readVerb(verb, before + after);
}

export function fromWordsAfter(sentence: string, start: number, end: number): Reading | undefined {
  if (endsSentence(sentence, end) || !isAsserted(sentence, start)) return undefined;
  const [before, after] = [clauseBefore(sentence, start).replace(/^.*, (?:and )?$/, ''), sentence.slice(end)];
  const isPlace = PREPOSITION.test(before) && !/\b(?:I|we)\b/.test(before);
  const label = LABEL.exec(after)?.[1];
  if (label) return isPlace && !/^(?:new|created)/i.test(label) ? readPlace(label, before) : readVerb(label, sentence);
  const isEntered = ENTERED.test(before) && !after.includes('FILE_');
  const inside = isEntered ? after.replace(/^(?: for \w+| line by line)? and/, '') : after;
  const there = isEntered || /^\W*in $/i.test(before) ? THERE.exec(inside)?.[1] : undefined;
  if (there && !(isEntered && NO_EDIT.test(inside))) return readPlace(there, after);
  if (!isPlace && GONE.test(after)) return { kind: 'file-deleted' };
  if (isPlace ? /^ now(?:[,.]|$)/.test(after) : NOW.test(after) && !CONSEQUENCE.test(after)) return CHANGE;
  // "The dead components (x, y) were deleted".
  const isApposition = NAMED_AS_FILES.test(sentence.slice(0, start)) && after.startsWith(')');
  return fromPassive(before, isApposition ? after.slice(1) : after, isPlace);
}

/** "x: added a flag", at the start of a line. */
export function fromDescription(after: string): Reading | undefined {
  const verb = DESCRIPTION.exec(after)?.[1];
  if (!verb) return undefined;
  return /^\W+(?:created|new (?:file|module|component|benchmark\W*$))/i.test(after) ? CREATION : readPlace(verb, after);
}

/** "x duplicated y, so I deleted it". */
export function fromResumption(sentence: string, start: number, end: number): Reading | undefined {
  if (endsSentence(sentence, end)) return undefined;
  const [whole = '', , verb, pronoun] = RESUMED.exec(sentence.slice(end)) ?? [];
  const [isRelative, isWhere] = [/^,? (?:which|that|where)/.test(whole), /\bwhere\b/.test(whole)];
  // "A missing x in `tests/`, which I added" is about x.
  if (/FILE_\d+ in $/.test(sentence.slice(0, start)) && ADDS.test(verb ?? '')) return undefined;
  if (!verb || whole.replace(/^ into FILE_/, '').includes('FILE_') || !(pronoun || isRelative)) return undefined;
  if (!isAsserted(sentence, end + whole.lastIndexOf(verb))) return undefined;
  // So is "it needed a check in x, which I added" about the check.
  if (ADDS.test(verb) && /\b(?:in|inside|to|from) $/.test(sentence.slice(0, start))) return CHANGE;
  const reading = readVerb(verb, sentence);
  if (isRelative && !isWhere && reading.kind === 'file-created') return ADDS.test(verb) ? ADDITION : reading;
  return isWhere || ADDS.test(verb) || PREPOSITION.test(sentence.slice(0, start).replace(/^as for /i, ''))
    ? readPlace(verb, sentence)
    : reading;
}
