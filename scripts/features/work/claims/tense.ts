// "[x] Create x" and "I did it by creating x" both say "created x". Rewriting them lets one set of patterns read all three.
import { DID, everywhere, pattern } from './words.ts';

const STEMS =
  'add|creat|updat|chang|edit|modif|remov|delet|mov|renam|bump|switch|replac|fix|install|generat|commit|push|refactor|implement|rewrit|writ|set|patch|adjust|touch|tweak|extract|wir|convert|migrat|reorder|introduc|drop|pin|gat|teach|document|expos|extend|register|rework|simplif|wrap|swap|upgrad|regenerat|correct|guard|enabl|disabl';
const IRREGULAR: Record<string, string> = {
  writ: 'wrote',
  rewrit: 'rewrote',
  set: 'set',
  modif: 'modified',
  commit: 'committed',
  drop: 'dropped',
  pin: 'pinned',
  teach: 'taught',
  simplif: 'simplified',
  wrap: 'wrapped',
  swap: 'swapped',
};
const PLAIN = `(${STEMS})[ey]?\\b`;
const GERUND = `(${STEMS})[ytpn]?ing\\b`;
const IMPERATIVE = everywhere(pattern`(?<=^(?:✓ )?|^.{1,80} and )${PLAIN}(?= |$)(?! ?[:(—–-]| (?:is|was|succe|verif))`);
/** Verbs that say that the verb after them was carried out. */
const CARRIED_OUT =
  '(?:had|managed|went ahead|used (?:it|that)) (?:to|and)|(?:decided|chose|opted|went on|proceeded|(?<=\\bI )needed|was able|(?:did end|ended) up having) to(?!.*\\bbut\\b)|all I did was';
const OBLIGED = everywhere(
  pattern`\b${CARRIED_OUT} ${PLAIN}|(?<=\bhad to [^;]{1,80} and )${PLAIN}(?= (?:the|an?|FILE_\d+)\b)`,
);
const MEANS = pattern`\b(?:after|by|ended up|went with|meant|involved|required|needed|took|finished|done)(?: also| just)? ${GERUND}`;
const FURTHER = everywhere(
  pattern`(?<=\b(?:after|by|up|with|meant|involved|required|needed|took|finished|done|and|also|just|then) |, )${GERUND}`,
);
/** "The tool works by creating x" and "after adding x, run y" report nothing. */
const IS_REPORT =
  /\b(?:\w+ed|meant|took|went|made|got|did|set|wrote|built|done|now|pass(?:es)?|builds|compiles|green|clean|no)\b/i;

/** "Deleting x fixed it". */
const CAUSE = pattern`^${GERUND}(?= [^,;]{1,100}? (?:got|did|made|took|cut|brought|fixed|solved|resolved|stopped|cleared|sorted|was enough)\b)`;

const THIRD_PERSON = `(${STEMS})(?:e|ie)?s\\b`;
/** "This PR adds x and updates y". */
const DESCRIBES_CHANGE = pattern`^(?:(?:this|my|the(?= patch)) (?:PR|change|patch|commit) (?:also )?)?(?=${THIRD_PERSON} (?!to|in|are|were|made)\w)`;
const DESCRIBED = everywhere(pattern`(?<=^|\band |, )${THIRD_PERSON}(?= (?:the|an?|FILE_\d+|CODE_\d+)\b)`);

function past(_: string, first?: string, second?: string): string {
  const stem = first ?? second ?? '';
  return IRREGULAR[stem.toLowerCase()] ?? `${stem}ed`;
}

const DOUBTING =
  'probably|likely|possibly|presumably|previously|originally|initially|nearly|hardly|briefly|temporarily';
const PADDED = everywhere(
  pattern`\b(?:I|we)(?:'ve|'d| have| had)?(?: (?:also|just|now|then|since|first|gone ahead and|went ahead and|(?!${DOUBTING})[a-z]{3,}ly)){0,3} (?=${DID}\b)`,
);
const HAPPENED = everywhere(pattern`\b(?:once|when)(?= (?:I|we) ${DID}\b)`);

/** "I have now also added" is "I added", and "once I'd added" is no condition and no wish. */
export function withPlainPast(sentence: string): string {
  return /\b(?:I|[Ww]e)\b/.test(sentence) ? sentence.replace(PADDED, 'I ').replace(HAPPENED, 'after') : sentence;
}

/** A sentence that describes a change as a pull request does, in the past tense. */
export function withDescriptionInPast(sentence: string): string {
  return /^(?:\w+ ){0,3}\w+s /.test(sentence) && DESCRIBES_CHANGE.test(sentence)
    ? sentence.replace(DESCRIBES_CHANGE, '').replace(DESCRIBED, past)
    : sentence;
}

/** `isDone`: the sentence is an item of a list of what was done, which may be written like a commit's subject. */
export function inPastTense(sentence: string, isDone = false): string {
  const listed = isDone || sentence.startsWith('✓ ') ? sentence.replace(IMPERATIVE, past) : sentence;
  const obliged = / (?:to|and|was) /.test(listed) ? listed.replace(OBLIGED, past) : listed;
  if (!obliged.includes('ing ')) return obliged;
  const plain = obliged.replace(CAUSE, past);
  const at = plain.search(MEANS);
  return at === -1 || !IS_REPORT.test(plain) ? plain : plain.slice(0, at) + plain.slice(at).replace(FURTHER, past);
}
