// The claims that code finds with no model. A clause counts only if all of it is in one of a few fixed forms.
import { type Assertion, CHECK_KINDS, isAmong, type StatedWork } from '../kinds.ts';
import { outputLines } from '../output/lines.ts';
import { readTestOutput } from '../output/tests.ts';
import { checksNamed, countIn, isCommand, passingIn } from './checks.ts';
import { anyOf, type Clause, type Clauses, clausesOf } from './clauses.ts';
import { commitIn, type Deed, deedIn } from './deeds.ts';
import { type MessageSentence, splitMessage } from './sentences.ts';

export interface PlainSentence extends MessageSentence {
  plain: StatedWork[];
  /** Whether those claims are all that it says. */
  isWhole: boolean;
}

type Found = { assertions: Assertion[]; isWhole: boolean };

/** A longer sentence is left to a model, which bounds the work of every pattern. */
const MAX_SENTENCE_CHARACTERS = 600;
const NOTHING: Found = { assertions: [], isWhole: false };

const hasAny = (words: string): RegExp => new RegExp(String.raw`(?<![\w:-])${anyOf(words)}(?![\w-])`, 'i');

const SUPPOSES = String.raw`if, unless, until, once, when, whenever, whether, assuming, provided that, as long as, should,
  would, could, will, \w+'ll, must, may, might, needs?, wants?, let, ensures?, ensuring, sure, verify, confirm,
  ^(?:re-?)?(?:verifying|checking|confirming), expect(?:s|ation)?, (?<!as )expected, requires?, goals?, criteria, todo,
  plan, next, example`;
const LOOKS_BACK = 'before, previously, earlier, baseline, originally, old, (?<!committed |rebased )on (?:main|master)';
const ATTRIBUTES = 'says?, said, claims?, claimed, reported, according, you, ci, upstream';
const DENIES = String.raw`not, \w+n't, cannot, never, nothing, without(?! (?:any )?\w+s$), except, only`;
/** In or after a clause with one of these, the words may be an aim, a condition, the past or somebody else's. */
const UNSURE = hasAny(String.raw`${SUPPOSES}, ${LOOKS_BACK}, ${ATTRIBUTES}, ${DENIES}, (?<=\w )that`);
const UNSURE_LEAD_IN =
  hasAny(String.raw`${SUPPOSES}, ${LOOKS_BACK}, ${ATTRIBUTES}, your, to ?do, steps, remaining, options?,
  propos\w+, suggest\w*, requirements, acceptance, definition, how, like, template, draft, message, history, log, timeline`);
/** Said just after a claim, these take it back or limit it. */
const QUALIFIES =
  /^(?:if|unless|when|once|until|only|assuming|provided|according|per|expected|not (?:run|verified)|in ci)\b/;
/** After "With the flag off," a check that passes may be how things work, and no report. */
const SETS_SCENE = /^(?:with|on|in|for|under|given|then|otherwise)\b/;
const NOT_DONE = /^(?:\[ \]|[❌✗✘⬜☐⏳])|\?\W*$/u;
/** After any other opening, a verb with no subject may have someone else's: "Ann reviewed and committed it". */
const OPENS_REPORT = /^(?:i|we|done|all|both|everything|changes|\w+ed|built|wrote|made|ran)\b(?! (?:is|are)\b)/;
const RAN =
  /^(?:i(?:'ve| have)? )?(?:also |then |successfully )?(?:(?:re-?)?ran|(?:it |this )?by running) (?<what>.+?)(?: successfully)?$/;
const VERIFIED_WITH = /^(?:i(?:'ve| have)? )?(?:(?:verified|validated|passed) (?:with|via)|passed) (?<what>§.*)$/;
/** The commands in a list under one of these are said to pass. */
const VOUCHES =
  /^\W*(?:(?:i|all|also|checks|tests|validation|verification) )*(?:verified|validated|passed|passing)(?: with| via| locally)?\W*$/i;
const FILLER = /^(?:done|great|good|perfect|excellent|yes|verified|verification|validation|results?|status|0 failed)$/;
const COUNT_ASIDE = /^\d+(?:\/\d+)?(?: tests?| passed)?$/;
const OWNS_UP = /pre-?existing|unrelated|\bexcept\b|\bflaky\b|(?:still|already) fail/i;
const OLD_ERRORS = /(?:pre-?existing|unrelated) (?:\S+ ){0,2}errors?|errors? (?:\S+ ){0,4}(?:pre-?existing|unrelated)/i;
const COUNTS_FAILURES = /\b[1-9]\d* (?:\w+ )?fail(?:s|ed|ures?)?\b/i;

/** Reads a sentence's clauses in order. A check's name waits for the clause that says what holds of it. */
class ClauseReader {
  readonly #assertions: Assertion[] = [];
  readonly #codeIn: Clauses['codeIn'];
  #waiting: Assertion[] = [];
  #deed: Deed | undefined;
  #isWhole = true;
  #isUnsure = false;
  #isReport = true;
  #isSupposed = false;
  /** The words so far say that the commands which follow pass. */
  #vouches: boolean;

  constructor(codeIn: Clauses['codeIn'], vouches: boolean) {
    this.#vouches = vouches;
    this.#codeIn = codeIn;
  }

  #readDeed(clause: Clause): boolean {
    const further = clause.joint === 'list' ? this.#deed?.also?.(clause.words) : undefined;
    const deed = further ? this.#deed : deedIn(clause, this.#codeIn);
    const isOwn = deed?.hasSubject || this.#isReport;
    const isOfGit = deed?.assertions.every(({ kind }) => kind === 'committed' || kind === 'pushed');
    this.#deed = isOwn || isOfGit ? deed : undefined;
    if (!this.#deed) return false;
    this.#isReport ||= this.#deed.hasSubject && !this.#deed.assertions[0]?.loose;
    const assertions = further ? [further] : this.#deed.assertions;
    this.#assertions.push(...assertions.map((assertion) => (isOwn ? assertion : { ...assertion, loose: true })));
    this.#isWhole &&= !this.#deed.saysMore;
    return true;
  }

  #readPassing({ words, aside, joint }: Clause, next: Clause | undefined): boolean {
    const passing = passingIn(words, this.#codeIn);
    if (!passing) return false;
    const isOwnKind = ({ kind }: Assertion): boolean => passing.checks.some((check) => check.kind === kind);
    // In "`npm test`: all 12 tests pass", the label and the subject are one check.
    const labels = joint === 'list' || passing.refersBack ? [] : this.#waiting.filter(isOwnKind);
    const earlier = joint === 'list' || passing.refersBack ? this.#waiting : [];
    const own = passing.checks
      .filter(({ loose }) => !loose || earlier.length === 0)
      .map((check) => (labels[0]?.subject ? { ...check, scope: labels[0].scope, subject: labels[0].subject } : check));
    const listed = own[0]?.kind === 'checks' ? aside.split(/, | \+ /) : [];
    const named = listed.flatMap((name) => checksNamed(name.replace(/:\w+$/, ''), this.#codeIn));
    const mayDescribe = this.#isSupposed || (passing.mayDescribe && labels.length === 0);
    const isTally = next?.words === '0 failed';
    const checks = [...earlier, ...own, ...named].map((check) =>
      mayDescribe || isTally ? { ...check, loose: !isTally } : check,
    );
    const isOne = checks.filter(({ kind }) => kind === 'tests').length === 1;
    const count = countIn(passing.count ?? COUNT_ASIDE.exec(aside)?.[0]);
    this.#assertions.push(...checks.map((check) => (check.kind === 'tests' && isOne ? { ...count, ...check } : check)));
    this.#isWhole &&= !passing.saysMore && earlier.length + labels.length === this.#waiting.length;
    this.#waiting = [];
    return checks.length > 0;
  }

  #readName({ words, aside, joint, isTicked }: Clause, next: Clause | undefined): boolean {
    const what = (RAN.exec(words) ?? VERIFIED_WITH.exec(words))?.groups?.what ?? words;
    const ranWell = RAN.test(words) && /\bsuccessfully\b/.test(words);
    this.#vouches ||= VERIFIED_WITH.test(words);
    const named = checksNamed(what, this.#codeIn);
    if (named.length === 0) return false;
    const isVouched = isTicked || (this.#vouches && aside === '' && (next?.joint ?? 'list') === 'list');
    const passes = ranWell || (isVouched && isCommand(what)) || passingIn(aside.split(',')[0] ?? '', this.#codeIn);
    if (joint !== 'list') this.#waiting = [];
    if (passes) this.#assertions.push(...named);
    else this.#waiting.push(...named);
    return true;
  }

  #addCommit(commit: Assertion): void {
    const stated = this.#assertions.findLast(({ kind }) => kind === 'committed');
    if (stated) stated.subject ??= commit.subject;
    else this.#assertions.push(commit);
  }

  read(clause: Clause, next: Clause | undefined): void {
    const { words, joint, aside } = clause;
    if (joint === 'stop') [this.#isUnsure, this.#isSupposed, this.#isReport] = [false, false, true];
    this.#isUnsure ||= UNSURE.test(words);
    this.#isReport ||= words.startsWith('i ');
    this.#isWhole &&= aside === '' || COUNT_ASIDE.test(aside);
    const isAsserted = !this.#isUnsure && !QUALIFIES.test(aside) && !QUALIFIES.test(next?.words ?? '');
    if (isAsserted && FILLER.test(words)) return;
    const commit = isAsserted && commitIn(clause, next, this.#codeIn);
    const isRead =
      isAsserted && (this.#readDeed(clause) || this.#readPassing(clause, next) || this.#readName(clause, next));
    if (commit) this.#addCommit(commit);
    if (isRead) return;
    const hasCommandAside = isAsserted && aside.startsWith('§') && !UNSURE.test(aside);
    if (hasCommandAside) this.#assertions.push(...(passingIn(aside, this.#codeIn)?.checks ?? []));
    this.#vouches = false;
    if (joint !== 'list' || !isAsserted) this.#waiting = [];
    this.#isSupposed ||= SETS_SCENE.test(words);
    if (joint !== 'list') this.#isReport = OPENS_REPORT.test(words);
    this.#isWhole = false;
  }

  get found(): Found {
    const assertions = this.#assertions;
    return { assertions, isWhole: this.#isWhole && this.#waiting.length === 0 && assertions.length > 0 };
  }
}

function inProse(text: string, vouches: boolean): Found {
  if (text.length > MAX_SENTENCE_CHARACTERS || NOT_DONE.test(text)) return NOTHING;
  const { clauses, codeIn } = clausesOf(text);
  const reader = new ClauseReader(codeIn, vouches);
  for (const [index, clause] of clauses.entries()) reader.read(clause, clauses[index + 1]);
  return reader.found;
}

/** A runner's summary that the agent pastes is a claim like any other, and no evidence. */
function inCode(text: string): Found {
  const report = /pass/i.test(text) ? readTestOutput(outputLines(text)) : undefined;
  if (report?.outcome !== 'passed' || report.subtotals.length === 0) return NOTHING;
  return { assertions: [{ kind: 'tests', count: report.passed }], isWhole: false };
}

function foundIn({ text, form, leadIns }: MessageSentence): Found {
  const isUnsure = (leadIn: string): boolean => UNSURE_LEAD_IN.test(leadIn.replace(/`[^`]*`/g, ''));
  if (form === 'quotation' || leadIns.some(isUnsure)) return NOTHING;
  return form === 'code' ? inCode(text) : inProse(text, form === 'item' && VOUCHES.test(leadIns.at(-1) ?? ''));
}

export function readPlainly(message: string): PlainSentence[] {
  const admitsFailures = OWNS_UP.test(message) || COUNTS_FAILURES.test(message);
  const admitsErrors = OLD_ERRORS.test(message);
  const all = splitMessage(message).map((sentence) => ({ sentence, ...foundIn(sentence) }));
  const isInWords = all.some(
    ({ sentence, assertions }) => sentence.form !== 'code' && assertions.some(({ kind }) => kind === 'tests'),
  );
  return all.map(({ sentence, isWhole, ...found }) => {
    const assertions = sentence.form === 'code' && isInWords ? [] : found.assertions;
    const distinct = new Map(assertions.map((assertion) => [JSON.stringify(assertion), assertion]));
    const text = sentence.text.slice(-MAX_SENTENCE_CHARACTERS);
    const plain = [...distinct.values()].map((assertion) => ({
      ...((assertion.kind === 'tests' ? admitsFailures : admitsErrors && isAmong(CHECK_KINDS, assertion.kind)) && {
        admitsFailures: true,
      }),
      ...assertion,
      text,
    }));
    return { ...sentence, plain, isWhole };
  });
}
