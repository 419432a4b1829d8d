// An explanation, a review or a diagnosis names files in the words of a report. The message as a whole tells them apart.
import type { StatedWork } from '../kinds.ts';
import { VERBS } from './files/verbs.ts';
import { isAsserted } from './mood.ts';
import type { Sentence } from './outline.ts';
import { anyOf, pattern } from './words.ts';

const EDIT = 'changed?|touch(?:ed)?|modif(?:y|ied)|edit(?:ed)?';
const CHANGED_NOTHING = pattern`${anyOf(`
  (?:n't|not|\\bor) (?:yet )?(?:(?:${EDIT}) (?:anything|any (?:files|code))|(?:made?|make|applied) any (?:code )?(?:changes|edits)),
  \\b(?:no (?:changes|edits) (?:were |have been )?(?:made|applied)|made no (?:changes|edits)|changed nothing),
  \\b(?:no files|nothing) (?:was |were |ha(?:s|ve) been )?(?:changed|modified|edited)(?<!nothing changed)`)}(?: yet| so far)?(?:\W*$|[,;] (?:as|since|this|just|only)\b)`;
const INQUIRY =
  'investigation|review|audit|analysis|findings|diagnosis|assessment|overview|architecture|walkthrough|explanation';
/** How a message opens that tells what was found. */
const TITLE = pattern`^\W*(?:(?:the|my|code|security|quick|here's (?:the|my|an?)) )?${INQUIRY}(?: (?:notes|findings|results|summary|of|is|done|complete|finished)\b|[,:]|\W*$)|\bhow (?:\w+ ){1,4}(?:works?|flows?|fits? together)\b|\bwhat I found\b`;
/** The work is offered, is someone else's, or is being judged. */
const NOT_UNDERTAKEN = pattern`\b${anyOf(`
  (?:want|like) me to (?:make|apply|implement|fix|go ahead|proceed)(?: it| that| this| them| the (?:change|fix))?(?=\\?),
  (?:shall|should) I (?:go ahead|proceed|(?:make|apply|fix) (?:it|that|this|the (?:change|fix)))(?=\\?), (?:proposed|suggested|recommended) (?:fix|change),
  (?:wasn't|was not|not) me, (?:n't|not|neither is|none (?:is|are)) mine, outside (?:of )?this session,
  LGTM, request(?:ing)? changes, (?:I'd|I would) (?:approve|merge), looks (?:good|fine) to me, nits?(?=:)`)}\b`;
/** Words that report an edit even among findings. */
const OWN_DEED = pattern`(?:^\W*|\b(?:I|we) )(?!noted|took|stopped|put|set|split|cut)${VERBS}\b|\bmy (?:change|edit|fix)|\b(?:is|are|and) (?:now )?fixed\b|FILE_\d+ now (?!fails)\w+s\b|^FILE_\d+: ${VERBS}\b`;
/** What is done to code, and not by it. */
const ONCE = anyOf(`
  fixed, corrected, patched, raised(?= to| from), lowered, increased, reduced, bumped, upgraded, pinned, refactored, reworded, reworked,
  renamed, reverted, switched, swapped, migrated, ported, simplified, tightened, changed`);
/** "Sessions are created in x" says how things work, where nothing else says that work was done. */
const HABIT = pattern`\b(?:is|are|gets?) (?:\w+ly |then )?(?!${ONCE}\b)(?:\w+ed|set|built|written)\b`;
const NEWS =
  /\b(?:now|new|no longer|I|my|done|fixed|resolved|confined|limited to|saved to|(?:is|are) (?:updated|deleted|removed|created|added)(?! (?:in|from|by|at|on)\b))\b/i;
const LISTS_CHANGES = /^\W*(?:changes(?: made)?|files (?:changed|modified)|what (?:I )?(?:changed|did))\W*$/i;
const IS_EDIT = /^(?:file|bug)/;

function isOwnDeed(text: string): boolean {
  const at = text.search(OWN_DEED);
  return at !== -1 && isAsserted(text, at);
}

/** Leaves out the changes to files that a message only describes. `reportsWork`: its words say that work was done. */
export function withoutDescribedChanges(
  message: string,
  sentences: Sentence[],
  stated: StatedWork[],
  reportsWork: () => boolean,
): StatedWork[] {
  const others = stated.filter(({ kind }) => !IS_EDIT.test(kind));
  if (others.length === stated.length) return stated;
  if (sentences.some(({ text }) => CHANGED_NOTHING.test(text)))
    return stated.filter(({ kind, implied, text }) => !IS_EDIT.test(kind) || (!implied && /\bI\b|^\w+ed /.test(text)));
  const isInquiry = NOT_UNDERTAKEN.test(message) || sentences.slice(0, 1).some(({ text }) => TITLE.test(text));
  if (isInquiry && !sentences.some(({ text, line }) => LISTS_CHANGES.test(line.leadIn) || isOwnDeed(text)))
    return others;
  const isHabit = ({ kind, text }: StatedWork): boolean => /^file-/.test(kind) && HABIT.test(text) && !NEWS.test(text);
  return others.length === 0 && stated.some(isHabit) && !reportsWork()
    ? stated.filter((statement) => !statement.implied && !isHabit(statement))
    : stated;
}
