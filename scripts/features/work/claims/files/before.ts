// A file that follows its verb: "created x", "fixed the leak in x".

import type { Masked } from '../mask.ts';
import { clauseBefore, isAsserted } from '../mood.ts';
import { anyOf, everywhere, pattern } from '../words.ts';
import { DESCRIBES_NOUN, isNew, isSaidNewAfter, namesWholeFile, WHOLE_FILE } from './newness.ts';
import {
  ADDITION,
  CHANGE,
  CREATES,
  CREATION,
  DELETES,
  FIXED,
  FIXES,
  LOOKED,
  PREPOSITION,
  type Reading,
  readFix,
  readVerb,
  VERBS,
} from './verbs.ts';

/** In "the old generated x" and "our hand-written x", a verb only describes the file. */
const NOT_AN_ADJECTIVE =
  '(?<!\\b(?:the|an?|its|my|our|your|their|this|old|stale|unused|newly|of|s|is|are|be|being|gets?|already) (?:\\w+-)?)';
/** Any other thing that the agent says it did, unless that is only looking. */
const OTHER_VERB = `(?<=^|\\b(?:I|I've|I have|I also) )(?!(?:${LOOKED})\\b)[a-z-]{3,}ed(?= (?:the|an?|its) |(?<=(?:i[sz]|i|at)ed) $)`;
const NOUN = 'edits?|changes?|tweaks?|updates?|fix';
const NOUN_PHRASE = `(?<!\\byour (?:\\w+ )?)(?<=\\b(?:an?|the|only|actual|real|one|my|small|minor|tiny|quick|single|\\w+-line|^bug|with|required|needed|involved|follow-\\w+|matching|corresponding|some|few) )(?:${NOUN})(?= (?:(?!belongs|goes|(?:is|was) to (?!$))\\w+ )?(?:to|in)\\b|(?<=my fix) for)`;
const PRESENT_PASSIVE = `(?<=\\b(?:s|is|are) )(?:${FIXED}|updated|changed|added|removed)(?= in\\b)|(?<=\\b(?:is|are) )(?:bumped|raised|lowered|increased|reduced)(?= to \\S+(?: \\w+)? in\\b)`;
const ACTION = everywhere(
  pattern`\b(?:${NOT_AN_ADJECTIVE}${VERBS}|${OTHER_VERB}|${NOUN_PHRASE}|${PRESENT_PASSIVE})\b(?!-)`,
);
const RELOCATED =
  /\bnow (?:lives?|sits?) in (?:the )?$|\b(?:is|are) (?:now )?gone from $|\b(?:the|my) work (?:is|was) in $|\b(?:changes?|edits?) (?:is|are) (?:confined|limited) to $/i;
const IS_NOUN = pattern`^${NOUN}$`;

/** "Put the migration in x": what was written is a file's worth. */
const WRITTEN_WHOLE = pattern`^ (?:up |together )?(?:an?|the) (?:[\w-]+ ){0,2}${`${WHOLE_FILE}|[\\w-]+ up`} (?:in|to) $`;
const DATA_FROM = /\b(?:data(?:base)?|numbers|figures|list|rows|results|totals|text|values) from $/;
const ANNOUNCED = pattern`\b(?:there(?:'s| is) now|you now have|now (?:has|includes)|I(?:'ve)? started) an? (?:[\w-]+ )?$`;

/** Without a verb, "a new x" may be advice; "the new x" is there. */
const EXISTS =
  /\bthe new|newly|\bown\b|\b(?:went|goes|moved|(?:is|are) \w+ed) (?:in|into|to) an? new|^an? fresh|(?:^\W*|[:—–] )(?:\w+ )?new\b|\b(?:saved|dumped|copied)\b|\b(?:there(?:'s| is| are)|now ha\w+|now includes|lives? in|is in|'s in|plus|you'll \w+|new files|exists)\b/i;

const ONLOOKING = anyOf(`
  like, same as, matche?s?, matching, mirror\\w*, based on, per, see, using, uses?, used, reads?, reading, than, against, next to,
  beside, alongside, according, following, follows, similar, except, (?<!the )left, kept, found, checked, looked, ran, runs?,
  around, about, (?:path|URL|call) to, called, calls(?! in| from), (?<!unused |stale |dead |the )imports?(?! in| from), lives?, for, by, covers?, covering, model+ed, (?<=ed )after, such as, tests?(?= FILE),
  (?:described|defined|declared|documented|listed|shown|reported|mentioned|noted|seen|raised) in`);
/** Between a verb and a file, these show that the verb is not about the file. */
const BARRIERS = [
  pattern`\b${ONLOOKING}\b(?: (?:the|a|an|in|to|at|on|of|from|existing|ones?|how|what|pattern))* $`,
  /\bto (?:re-export|import|read|write|load|use|point|call|fetch|output|save|log|emit|serve|look|pull|include|exclude|ignore|run|generate|export|store)\b/i,
  /\bto (?:match|reuse|respect|mirror|follow|honou?r|align with|agree with)\b(?!.*(?:,| and ))/i,
  /^ (?:\w+ ){0,2}(?:references?|mentions?|calls?|imports?) (?:to|of) (?:the )?$|^ an? link to $|^ no\b/i,
  /^ (?:an? (?:breakpoint|possible|potential)|the (?:\w+ )?(?:failure|problem|cause) (?:down )?to $)/,
  /[;—]|\b(?:but|because|since|so|which|when|where|while|if)\b|\w(?<!\b(?:for|in|of|to|on)) that\b(?! (?:in|to) $)/i,
];
const OWN_VERB =
  /^ (?:is|are|was|were|has|have|had|still|already|does|remains|stays|needs|(?!as|plus|its)[a-z]+s (?:it|them|the|an?))\b/;
const NOUN_BEFORE =
  /\b(?!(?:I|we|and|also|then|now|both|all|have|ve|has|been|is|are|was|were|just|which|\w+ly) )[a-z]\w* $/i;
const SENTENCE_GOES_ON = /^ (?!and|to|with|by|as|so|for|too|along|next to|under|at |covering|[—–(-])\w/;
const DIRECT =
  /^:?(?: (?!and )(?:\d+\.)?[\w'-]+){0,4}?[,:]? \(?$|\b(?:along|together) with $|(?:FILE|^ CODE)_\d+.*(?:,|\band|\bplus)(?: [\w'-]+){0,3} $|\bfiles?[,:] $|^(?: [\w-]+){1,6}: $/;
/** "Added x to .gitignore" and "removed the x import" leave x alone. */
export const ONLY_NAMED =
  /^(?:(?:,| and) CODE_\d+)* (?:to|from) (?:the |your )?(?:FILE_|\w+ (?:list|config|script))|^ (?:import|reference|entry|dependency|link|section)s?\b/;

/** A verb that has its file reaches a second one through "and", or as the other end of a move. */
function isSpent(between: string): boolean {
  const tail = /FILE_\d+((?:(?!FILE_).)*)$/.exec(between)?.[1];
  if (tail === undefined || /\b(?:and|plus|then|as well as|along with)\b(?!.* (?:by|to \w+) )/.test(tail)) return false;
  if (/^, (?:an? (?:\w+ )?(?:duplicate|copy) of|\w+ed by) /.test(tail)) return true;
  return /^ (?:to (?!the |an? |its |live |CODE_)\w+ |with the \w+ (?:from|in|of) |in favou?r of |\w+ed by |\w+ing (?:to|at) )[^,(]*$/.test(
    tail,
  );
}

/** Whether the words between a verb and a file, or those after it, show that the verb is not about that file. */
export function isBystander(between: string, after: string, { unmask }: Masked): boolean {
  // "Changed the entry point to x in y": x is a value that is written in y.
  const holder = /^(?: to FILE_\d+)? (?:in|inside) (FILE_\d+)/.exec(after)?.[1];
  if (holder && !unmask(holder).endsWith('/')) return true;
  if (
    / (?:parsing|handling|reading|loading|detection) of (?:\w+ )?$|\b(?:an?|the) (?:missing|empty|malformed|invalid) $|\bdependency on $|^ sure\b/.test(
      between,
    )
  )
    return true;
  if (DESCRIBES_NOUN.test(after) && /\bnew $/.test(between)) return true;
  if (isSpent(between) || (/\bto [a-z]+ FILE_\d+ into $/.test(between) && /FILE_.*FILE_/.test(between))) return true;
  // "Applied x to the database" runs it.
  if (/^ (?:to|into|against) (?:the |your )?(?:\w+ )?(?:database|DB|cluster|staging|production)\b(?! \w)/.test(after))
    return true;
  // "Fixed the test in x by editing y".
  return BARRIERS.some((barrier) => barrier.test(between)) || /^ by \w+(?:ed|ing) (?:the )?FILE_/.test(after);
}

function asObject(verb: string, between: string, after: string, isWhole: boolean): Reading | undefined {
  const reading = readVerb(verb, between);
  if (/^gave$/i.test(verb) && /^ an? (?:\w+ )?(?:read|look|skim|try|once-over)\b/.test(after)) return undefined;
  // "Made x faster".
  if (/^made$/i.test(verb) && /^ (?:the )?$/.test(between) && /^ (?!and|for|with|to|in)\w/.test(after)) return CHANGE;
  if (!DIRECT.test(between)) return /(?:,| \() ?$/.test(between) && reading === CHANGE ? CHANGE : undefined;
  if (/^eliminated$/i.test(verb) && /^ (?:the \w+ )?$/.test(between)) return { kind: 'file-deleted' };
  if (/^stopped$/i.test(verb) && /^ (?:from )?\w+ing\b/.test(after)) return { kind: 'bug-fixed' };
  if (reading === CHANGE || reading.kind === 'bug-fixed') return reading;
  // "Dropped the needless clone (x)" names the place.
  if (after.startsWith("'s") || (/\w \($/.test(between) && !isWhole)) return CHANGE;
  return ONLY_NAMED.test(after) ? undefined : reading;
}

function asPlace(verb: string, between: string, sentence: string, isWhole: boolean): Reading | undefined {
  if (/\b(?:is|are|was|were)\b/.test(between) && !IS_NOUN.test(verb)) return undefined;
  if (/^stopped$/i.test(verb) && /^ (?:with|at|on|in) /.test(between)) return undefined;
  if (FIXES.test(verb) && /\b(?:tests?|cases?) in $/.test(between) && /\b(?:with|and) an? /.test(between))
    return CHANGE;
  if (FIXES.test(verb))
    return readFix(
      verb,
      /^ (?:it |this |that |them )?in $/.test(between)
        ? `${sentence}${/^ (?:it|this|that) /.test(between) && /^(?:fixed|patched)/i.test(verb) ? ' bug' : ''}`
        : between,
    );
  const creates = readVerb(verb, between).kind === 'file-created';
  if (creates && /\b(?:at|as) $/.test(between)) return ADDITION;
  if (creates && isWhole && /^ an? .* in $| in an? [\w -]+, $/.test(between)) return ADDITION;
  if (/^(?:split|broke)/i.test(verb) && /^ (?:[\w-]+ ){0,3}FILE_\d+ (?:up )?into $/.test(between)) return ADDITION;
  if (/^dropped$/i.test(verb) && /^ an? .*\bin(?:to| at|(?:to)? .* as)? $/.test(between))
    return / a[ts] $/.test(between) ? ADDITION : CHANGE;
  if (DELETES.test(verb) && /^ the (?:\w+ )?(?:file|copy|duplicate|one) at $/.test(between))
    return { kind: 'file-deleted' };
  if (/^(?:wrote|put|drafted|generated)/i.test(verb) && WRITTEN_WHOLE.test(between)) return ADDITION;
  // "Pulled the numbers from x" only reads it.
  if (/^(?:pulled|extracted|restored|recorded)$/i.test(verb) && DATA_FROM.test(between)) return undefined;
  const isOrigin =
    /\b(?:from|of|on) (?:\w+ )?$/.test(between) &&
    (CREATES.test(verb) || /^(?:built|made|imported|ported|adapted|took)$/i.test(verb));
  return isOrigin && !/\bout of $/.test(between) ? undefined : CHANGE;
}

export function fromWordsBefore(sentence: string, start: number, end: number, masked: Masked): Reading | undefined {
  const before = sentence.slice(0, start).replace(/\([^()]*\)/g, (aside) => ' '.repeat(aside.length));
  const after = sentence.slice(end);
  const { 0: verb, index: at = start } = [...before.matchAll(ACTION)].at(-1) ?? {};
  if (!isAsserted(sentence, start, end)) return undefined;
  if (verb && IS_NOUN.test(verb) && /^ (?:failed|was (?:rejected|not|lost))/.test(after)) return undefined;
  if (isNew(sentence, start, end) || ANNOUNCED.test(before)) {
    if (/^ in (?:this|the|your|their) (?:PR|branch|diff)\b/.test(after) && !verb) return undefined;
    if (verb) return isAsserted(sentence, at) ? (/\bnew\b/i.test(sentence) ? CREATION : ADDITION) : undefined;
    return EXISTS.test(before) || ANNOUNCED.test(before) || isSaidNewAfter(after) ? ADDITION : undefined;
  }
  if (RELOCATED.test(before)) return CHANGE;
  if (/\b(?:gone|deleted|removed),? including $|^out went $|^no more $/i.test(before)) return { kind: 'file-deleted' };
  if (!verb || !isAsserted(sentence, at)) return undefined;

  // These are imperatives as well.
  const isTenseless = /^(?:put|set|cut|split)$/i.test(verb) && !/\b(?:I|we|\w+ed)\b/i.test(sentence.slice(0, at));
  if (isTenseless && /\b(?:will|should|then|your)\b/.test(sentence)) return undefined;
  const between = before
    .slice(at + verb.length)
    .replace(/ +/g, ' ')
    .replace(' :', ':');
  // "Created the page as three files: x, y and z".
  if (CREATES.test(verb) && /\bfiles(?:, [\w -]{1,30})?: $/.test(between)) return CREATION;
  if (isBystander(between, after, masked)) return undefined;
  const isWhole = namesWholeFile(masked.unmask(between), masked.unmask(sentence.slice(start, end)));
  if (!PREPOSITION.test(between))
    return OWN_VERB.test(after) || /^took$/i.test(verb) ? undefined : asObject(verb, between, after, isWhole);
  // "The timeout set in x is too low" describes, and does not report.
  const describes =
    /^ (?:in|by|at|on|from) /.test(between) && NOUN_BEFORE.test(clauseBefore(sentence, at)) && !IS_NOUN.test(verb);
  const isHeadline = !SENTENCE_GOES_ON.test(after) && !/\b(?:is|are|the|an?)\b/i.test(clauseBefore(sentence, at));
  if (describes && !isHeadline) return undefined;
  return /^took$/i.test(verb) && !/\bout\b/.test(between) ? undefined : asPlace(verb, between, sentence, isWhole);
}
