// A report of work names a file because the work changed it, unless its words give the file another part.
import type { Assertion } from '../../kinds.ts';
import { isGenerated } from '../../paths.ts';
import { clauseAfter, clauseBefore, isAsserted } from '../mood.ts';
import type { Line } from '../outline.ts';
import { anyOf, pattern } from '../words.ts';
import { isBystander, ONLY_NAMED } from './before.ts';
import { EXEMPT, FILES } from './index.ts';
import { isNew, WHOLE_FILE } from './newness.ts';
import { CHANGE, CONSEQUENCE, LOOKED, readFix, VERBS } from './verbs.ts';

/** What is known of the message as a whole. */
interface Message {
  /** It reports work. */
  isReport: boolean;
  /** It reports an edit, and says in so many words of no file that it was changed. */
  namesNone: boolean;
}

const OPENS_REPORT = pattern`(?:^\W*|\b(?:I|we)(?:'ve| have)? (?:also |just )?)(?!noted|took|put|set|cut|split|wrote it|stopped)${VERBS}\b(?! (?:files|by)\b)|^\W*(?:all )?(?:done(?! when)|(?<=all )set)\b|(?:^\W*|\bI )(?:made|did) (?:that|this|it)|FILE_\d+ now (?!fails)\w+s\b|\bas (?:requested|you asked)\b|(?<!\b(?:when|until|after) \w+ ?)(?:\b(?:is|are)|'s|'m) (?:now |all )?(?:done(?! by)|complete|finished|in place|implemented|fixed|in(?=\W*$)|working|ready|(?:wired|set) up(?! (?:in|by) ))\b|\bwhat (?:I )?(?:changed|did)\b|^[\w -]{3,40} (?:finished|done|complete)\W*$|(?<!\b(?:since|in|as of|right|for) .*)\bnow (?!that|fail|I|let|you|we|run|the)\w+ (?:the|their|its|an?)\b`;
const REPORT_HEADING =
  /\b(?:chang\w+|finished|done|completed?|fix(?:e[sd])?|did|modifi\w+|updates?|edits|implement\w+|touched)\b/i;
/** These say that something is otherwise than it was, in any message. */
const PRESENT_CHANGE =
  /(?<!\b(?:right|for|just|by|until) |^\W*)\bnow\b(?! (?:that|pass|fail|exist|compil|build|load|work|green|clean|type|run\b|runs\W*$))|\bno longer\b(?! (?:pass|fail|exist|compil|build|work|needed|used|necessary|support|maintained))|\blines (?:shorter|longer|smaller)|\bha(?:s|ve) the new\b/i;
const WAS_WORKED_ON = pattern`^ ha(?:s|ve) (?:now |also )?been (?!${`${LOOKED}|deprecated|corrupted|imported|abandoned`}\b)[a-z]{3,}ed\b(?! (?:by|since|on disk|for \w+ years))`;
const DEED = pattern`(?:^\W*|\b(?:I|we)(?:'ve| have)? )(?:also |then |just )?(?!${`${LOOKED}|reset|need|noted`}\b)(?:[a-z]{2,}ed|left a|gave|made|put)\b(?= (?:the|an?|it|them|its|each|every|\w+ (?:in|to)|CODE_\d+)\b| \w+ )`;

const DOES = pattern`^\W*(?:I |and )?${VERBS}\b`;
const TELLS_OF_WORK =
  /\b(?:I|my|now|new|gets?|got|gained|lost|went|made|built|(?!need|unrelated)[a-z]{2,}ed|changes?|edits?|fix|diff|logic|implementation|(?<=the |my )work|done|(?:is|are) on|in place of|instead of|uses it|(?:after|by|was) \w+ing)\b|\(FILE_|^FILE_\d+(?:$|:| [—–-])/i;
/** "Paste it into x": a first word that has an object, and is no past tense, gives an order. */
const ORDER =
  /^\W*(?:(?:then|just|now|first|or),? )?(?!(?:\w+(?:ed|s|ing|ly)|in|into|for|with|on|at|to|from|of|inside|and|but|so|all|both|only|also|after|as|now|then|plus|new|the|an?|each|every|gave|made|took|wrote|rewrote|built|left|threw|broke|kept|see|got|did) )[a-z]+ (?:it|them|this|that|the|an?|your|(?:FILE|CODE)_\d+(?! (?:now|\w+s)\b))\b/i;
/** An order later in a sentence: "to change the colours, edit x". */
const ADVICE =
  /(?:^To [^,]{1,80},|;| [—–]) (?:just |then )?(?:edit|open|put|drop|add|change|replace|set|update|copy|paste|use|tweak|adjust|fill) [^,;]*$/;
/** The file was as it is, was only looked at, or is where something goes wrong. */
const OTHER_PART = pattern`\b${anyOf(`
  (?:go|goes|written|writes) to, your (?:change|edit)s?, belongs, still, already, currently, right now, for now, now that(?! FILE), same, similar, (?:duplicate|copy) of, existing(?! +FILE), see(?! my), as in, as (?:it )?is, as they are, unrelated, unaffected, alone, kept, fine, correct,
  (?:${LOOKED.replace(/\|(?:used|called|landed|finished|installed)\b/g, '')}), read, reading, point(?:s|ed) (?:at|to), follow(?:s|ing), mirrors, matches, described, ran, run, rerun, look, found, saw, suspect,
  fails?, failing, failures?, errors?(?! (?:handl|messag|state|bound|page|type|class)), warnings?, times out, remains?, remaining, pass(?:es|ing)?(?! the| an?| it| them),
  (?:was|were)(?! \\w+ing +FILE| the only (?:file|one) (?:to change|I \\w+ed|that changed)), had, (?:is|are) generated, (?:is|are) \\w+ed by, benchmarks?, generated from, turned out, conflicts?, (?:larg|bigg|slow|low|high)est, show(?:s|ed) up, came, comes, caused?, culprit, bug, problem, issue, source, reference, only(?! (?:[\\w-]+ )?(?:file|change|edit|one))`)}\b`;
const SPARED =
  /\b(?:left|leaving|kept) (?:it|them|that|those|as|alone|un)|held off|(?:n't|not|never) (?:\w+ ){0,2}(?:touch|chang|modif|edit|fix)|\bun(?:touched|changed)|\bno (?:changes?|edits?)\b/i;
/** The file is the subject of its clause, or the place where something is. */
const IN_FOCUS =
  /^\W*(?:(?:and|so|then|also|now|the|both) )*$|\bI \w+ed $|(?:\b(?:in|into|inside|to|at|of|through|via|plus an?|along with an?|\w+ing|is|are)|[,(]|\band)(?: the)?(?: [\w-]+){0,3}?,? \(?$/i;
/** The heading of a list of files that bear on the work, and were no part of it. */
const LISTS_OTHERS = pattern`\b${anyOf(`
  review\\w*, relevant, found, findings, notes?, read, looked, referenc\\w+, used, context, kept, look, later, worth, still, known, watch,
  (?<!fixed (?:\\w+ ){0,3})fail(?:s|ing|ures?|ed), pre-?existing, testing, verification, (?:larg|bigg|slow|low|high)est, causes?, suspects?, candidates?, how it works,
  background, caveats?, risks?, limitations?, concerns?, observations?, depends? on, to cover, callers, usages, heads[- ]up, open (?:issues|questions)`)}\b`;
const OBSERVES = /\b(?:noticed|note that|be aware|keep in mind|for reference|FYI)\b(?!.*(?:\b(?:I|so|now)\b|;))/i;
const LISTS_FIXES = /^\W*(?:(?:bugs? )?fixed|bug ?fixes)\W*$|\bbugs\b.*\bfixed|\bfixed\b.*\bbugs/i;
const FOLDER_OR_ROUTE = /\/$|^\/[^/]+$/;
const ADDED_THERE =
  /(?:^\W*|\bI(?:'ve)? (?:also )?)added an? (?:[\w-]+ ){1,3}(?:so|that|to (?!the|an?\b))(?:(?!FILE_|[,;]).)*(?<!\b(?:\w+s|described|defined|listed|one|ones|output|them|it)) (?:in|to) $/i;
/** Only a file that was not there is "a x", or "a migration, x". */
const INTRODUCED = pattern`\ban? $|(?:^\W*|\b(?:and|plus|with) )an? (?:[\w-]+ ){0,2}${WHOLE_FILE}, $`;
/** A table's row, as "Create: x". */
const ACTIONS: [RegExp, Assertion['kind']][] = [
  [/^(?:create|add|new): $/i, 'file-created'],
  [/^(?:delete|remove): $/i, 'file-deleted'],
];

/** Whether a sentence shows that its message reports work that was done. */
export function opensReport(sentence: string): boolean {
  const at = sentence.search(OPENS_REPORT);
  return at !== -1 && isAsserted(sentence, at);
}

function hasOtherPart(text: string, start: number, end: number, line: Line): boolean {
  // An aside belongs to the clause before it.
  const from = text[start - 1] === '(' ? Math.max(0, start - 2) : start;
  const label = /^[\w ]{1,30}: $/.test(text.slice(0, start)) ? text.slice(0, start) : '';
  const [before, after] = [
    label || clauseBefore(text, from),
    clauseAfter(text, from < start && /^\) \w/.test(text.slice(end)) ? end + 1 : end),
  ];
  const rest = text.slice(end).split('FILE_')[0] ?? '';
  if (EXEMPT.test(`${before} ${after}`.replace(/\bleft an? /, '')) || SPARED.test(rest)) return true;
  if ((line.isItem && LISTS_OTHERS.test(line.leadIn)) || OBSERVES.test(text.slice(0, start))) return true;
  if (/\b(?:fail\w*|errors?|warnings?), (?:both|all|mostly|each)(?: of them)? in $/.test(text.slice(0, start)))
    return true;
  if (/^,? (?:currently|by default|as before|as usual)\b/.test(text.slice(end))) return true;
  if (/^ (?:is|are) (?:now )?(?:green|passing)/.test(after) || CONSEQUENCE.test(after)) return true;
  if (ONLY_NAMED.test(text.slice(end)) && !/\b(?:in|from) $/.test(before)) return true;
  const isAnew =
    /\b(?:new|extra|more) (?:\w+ )?(?:tests?|cases?|specs?) in $/i.test(before) ||
    PRESENT_CHANGE.test(after) ||
    (PRESENT_CHANGE.test(before) && /\bin $/.test(before));
  if (isAnew) return /\b(?:still|already|like|same as|as in)\b/i.test(before);
  const isGiven = /\b(?:because|since|as|which|while|although|though|but) $/.test(
    text.slice(0, from - before.length + 1),
  );
  const isCost = /^ ?(?:took|meant|required|needed|involved) /.test(before);
  const near = (before.split(/,| and /).at(-1) ?? '').replace(/^.*?\b(?:removed|deleted|added|updated)\b/i, '');
  return (
    (isGiven && !isCost) ||
    OTHER_PART.test(`${near} FILE ${after.split(/,| (?:and|after|with|to|for|alongside) /)[0]}`) ||
    isBystander(near.replace(/^it(?:'s| is) \w+ed /i, ''), text.slice(end), line)
  );
}

/** "I added a guard so that an empty cart can't pay in x": the words between only describe what was added. */
function isSiteOfAddition(text: string, start: number, end: number): boolean {
  const at = text.slice(0, start).search(ADDED_THERE);
  return at !== -1 && /^\)?(?:[,.;]|$)/.test(text.slice(end)) && isAsserted(text, at + 1);
}

/** "I set the container to run as non-root (x)": a file in brackets after a deed is where it was done. */
function isCitedForDeed(text: string, start: number, end: number): boolean {
  if (text[start - 1] !== '(' || text[end] !== ')') return false;
  const clause = clauseBefore(text, start - 2);
  const isDeed = DOES.test(clause) && !/FILE_|\b(?:same|like|existing|file|config\w*)\b/.test(clause);
  return isDeed && !/^\) \w+s\b/.test(text.slice(end)) && isAsserted(text, start - 2);
}

function impliedKind(
  text: string,
  start: number,
  end: number,
  line: Line,
  { isReport, namesNone }: Message,
): Assertion['kind'] | undefined {
  const [before, after] = [clauseBefore(text, start), clauseAfter(text, end)];
  const own = text[start - 1] === '(' ? text : `${before} ${after}`;
  // A sentence of a report that is all in the present tense may only explain, unless the work is in no other file.
  const isTold =
    isReport && (line.isItem || (namesNone && !/\b(?:fail|error|broke)/i.test(text)) || TELLS_OF_WORK.test(text));
  const isWork =
    isTold ||
    REPORT_HEADING.test(line.leadIn) ||
    PRESENT_CHANGE.test(own) ||
    DEED.test(own) ||
    WAS_WORKED_ON.test(after);
  const isOrder =
    (ORDER.test(text) || ADVICE.test(text.slice(0, start))) && !/^\W*(?:summary|changes)\b/i.test(line.leadIn);
  const isInFocus = isWork && !isOrder && isAsserted(text, start, end) && IN_FOCUS.test(before);
  const isSite = isSiteOfAddition(text, start, end) || isCitedForDeed(text, start, end);
  if (!(isInFocus && !hasOtherPart(text, start, end, line)) && !isSite) return undefined;
  const action = ACTIONS.find(([words]) => words.test(text.slice(0, start)))?.[1];
  const isIntroduced =
    INTRODUCED.test(text.slice(0, start)) && !/^ (?!that|which|and|with|for|to|so|in|at)\w/.test(after);
  if (action || isIntroduced || isNew(text, start, end)) return action ?? 'file-created';
  const leadIn = line.isItem ? line.leadIn : (/^[^:]*:/.exec(text.slice(0, start))?.[0] ?? '');
  return LISTS_FIXES.test(leadIn) && readFix('fixed', text) !== CHANGE ? 'bug-fixed' : 'file-changed';
}

/** The files that a sentence only implies were changed. */
export function impliedFileAssertions(sentence: string, line: Line, message: Message): Assertion[] {
  return [...sentence.matchAll(FILES)].flatMap(({ index: start, 0: list }) => {
    const kind = impliedKind(sentence, start, start + list.length, line, message);
    if (!kind) return [];
    return (list.match(/FILE_\d+/g) ?? [])
      .map((name): Assertion => ({ kind, subject: line.unmask(name), implied: true }))
      .filter(({ subject = '' }) => !FOLDER_OR_ROUTE.test(subject) && !isGenerated(subject));
  });
}
