import type { JudgedClaim } from '../../claims/claim.ts';
import { type Account, accountFor } from '../../claims/ledger.ts';
import { isUndecided } from '../../report/build.ts';
import { groupBy } from '../../report/group.ts';
import type { Board } from '../../run/board.ts';
import type { Span } from '../../schema/position.ts';
import type { Claim, Finding } from '../../schema/report.ts';
import { docsChecker } from './checker/role.ts';
import { type Find, isFault, type NumberedPart, partsOf, type Reading, readingOf, searchIn } from './checker/task.ts';
import { judgedFind, judgedPart, judgeReading, placeOfFault } from './checker/verdicts.ts';
import { confirmCandidates } from './confirmer/confirm.ts';
import { judge, type ProseResults } from './judge.ts';
import type { Recorded } from './record.ts';
import type { DocSentence, DocsState } from './state.ts';

export interface Review extends Omit<Recorded, 'candidates'> {
  accounts: Account[];
  /** What the extractor and the verifiers made of the sentences that went to them. */
  extracted: ProseResults;
  /** How many of those no agent read. */
  unread: number;
  /** A checker that was to search the docs gave no whole answer. */
  isSearchOpen: boolean;
}

/** A part with its checker's reading. */
interface ReadPart {
  part: NumberedPart;
  reading?: Reading;
  /** Its checker ended with no answer in the role's form, as a program that does not know the role does. */
  isPassedOver: boolean;
}

interface Checks {
  parts: ReadPart[];
  finds: Find[];
  isPending: boolean;
  /** No checker gave any answer. */
  isPassedOver: boolean;
  isSearchOpen: boolean;
}

const NO_CLAIM = 'It states nothing to verify.';
const UNREAD = 'No agent gave a verdict on it that code could confirm.';

function askCheckers(board: Board, { plan }: DocsState): Checks {
  const asked = (plan?.tasks ?? []).map((task) => {
    const capped = board.capped.size;
    const { status, value } = board.ask(docsChecker, task);
    return { task, status, value, isPassedOver: status === 'failed' && !value && board.capped.size === capped };
  });
  const isPassedOver = asked.every((own) => own.isPassedOver);
  return {
    parts: asked.flatMap(({ task, value, isPassedOver }) =>
      partsOf(task.sections).map((part) => ({ part, reading: readingOf(part, value), isPassedOver })),
    ),
    finds: asked.flatMap(({ value }) => searchIn(value)?.finds ?? []),
    isPending: asked.some(({ status }) => status === 'pending'),
    isPassedOver: isPassedOver && (asked.length > 0 || !plan),
    isSearchOpen: !isPassedOver && asked.some(({ task, value }) => task.search && !searchIn(value)?.isWhole),
  };
}

/** The extractor takes what the checkers left, and statements about the outside world, which go on to the web. */
function leftOver({ sentences, input }: DocsState, { parts, isPending, isPassedOver }: Checks): DocSentence[] {
  if (isPassedOver) return sentences;
  // Its stretches must not shift while more may be left.
  if (isPending) return [];
  const isLeft = ({ reading }: ReadPart): boolean =>
    !reading || (reading.verdict === 'external' && input.mode !== 'internal');
  const left = new Set(parts.filter(isLeft).map(({ part }) => part.id));
  return sentences.filter(({ id }) => left.has(id));
}

/** Where findings stand, to tell what has been faulted already. */
class Faults {
  readonly #byFile: Map<string, Finding[]>;

  constructor(findings: Finding[]) {
    this.#byFile = groupBy(findings, ({ file }) => file);
  }

  add(findings: Finding[]): void {
    for (const one of findings) this.#byFile.set(one.file, [...(this.#byFile.get(one.file) ?? []), one]);
  }

  touch(file: string, { start, end }: Span): boolean {
    return this.#byFile.get(file)?.some(({ span }) => span && span.start < end && start < span.end) ?? false;
  }
}

/** The checkers' claims. Words that are faulted already are not faulted again, and nothing in doubt is supported. */
function judgeChecks(checks: Checks, errors: Faults, doubts: Faults, clarity: boolean): Map<Reading, JudgedClaim> {
  const read = [
    ...checks.parts.flatMap(({ part, reading }) =>
      (reading ? [reading, ...(reading.more ?? [])] : []).map((own) => ({ part: judgedPart(part), reading: own })),
    ),
    ...checks.finds.map((find) => ({ part: judgedFind(find), reading: find.reading })),
  ];
  const faults = read.filter(({ reading }) => isFault(reading.verdict));
  const judged = new Map<Reading, JudgedClaim>();
  for (const { part, reading } of [...faults, ...read.filter(({ reading }) => !isFault(reading.verdict))]) {
    const { span } = placeOfFault(part, reading);
    if (errors.touch(part.file, span) || (reading.verdict === 'supported' && doubts.touch(part.file, span))) continue;
    const own = judgeReading(part, reading, clarity);
    if (isFault(reading.verdict)) errors.add(own.findings);
    // The ledger lists what was set aside.
    if (own.claim.verdict !== 'skipped' || own.findings.length > 0) judged.set(reading, own);
  }
  const order = new Map(read.map(({ reading }, index) => [reading, index]));
  return new Map([...judged].sort(([a], [b]) => (order.get(a) ?? 0) - (order.get(b) ?? 0)));
}

function accountOfClaims(sentence: Account['sentence'], claims: Claim[] | undefined): Account {
  if (!claims) return { sentence, standing: 'open', reason: UNREAD };
  const [first, ...others] = claims;
  return first ? accountFor(sentence, [first, ...others]) : { sentence, standing: 'setAside', reason: NO_CLAIM };
}

/** A part that no claim of a checker speaks for. `isRead` says that the extractor read all that it was given. */
function accountOfRest(
  { part, reading, isPassedOver }: ReadPart,
  claims: Claim[] | undefined,
  isRead: boolean,
): Account {
  const sentence = { file: part.section.file, line: part.line, text: part.text };
  if (claims?.length) return accountOfClaims(sentence, claims);
  if (reading?.verdict === 'unaffected')
    return { sentence, standing: 'setAside', reason: 'The change leaves it as it was.' };
  if (reading && (reading.verdict !== 'external' || isRead))
    return { sentence, standing: 'setAside', reason: reading.reason };
  // The extractor finding no claim does not settle a part for which a checker's verdicts were refused.
  if (!isPassedOver || !(claims || isRead)) return accountOfClaims(sentence, undefined);
  const reason = claims ? NO_CLAIM : 'Only code checked it, as the agent gave no answer as a docs-checker.';
  return { sentence, standing: 'setAside', reason };
}

/** All that models add to what code settled, and what became of each sentence. */
export function review(board: Board, state: DocsState): Review {
  const checks = askCheckers(board, state);
  const sentences = leftOver(state, checks);
  const extracted = judge(board, { ...state, sentences });
  const settled = state.input.list ? state : confirmCandidates(board, state, state.candidates ?? []);
  const errors = new Faults(
    settled.findings.filter(({ severity, rule }) => severity === 'error' || rule === 'incomplete-list'),
  );
  const undecided = new Set(settled.claims.filter(isUndecided).map(({ id }) => id));
  const doubts = new Faults(settled.findings.filter(({ claim = '' }) => undecided.has(claim)));
  const judged = judgeChecks(checks, errors, doubts, state.input.clarity);
  const unread = sentences.filter(({ id }) => !extracted.read.has(id)).length;

  const accountOf = (read: ReadPart): Account => {
    const { part, reading } = read;
    const sentence = { file: part.section.file, line: part.line, text: part.text };
    const claim = reading && judged.get(reading)?.claim;
    if (claim && claim.verdict !== 'skipped') return accountFor(sentence, [claim]);
    if (errors.touch(sentence.file, part.span)) return { sentence, standing: 'checked', hasClaim: true };
    if (reading?.verdict === 'supported') return { sentence, standing: 'open', hasClaim: true };
    return accountOfRest(read, extracted.read.get(part.id), unread === 0 && !checks.isPending);
  };
  const planned = new Set(checks.parts.map(({ part }) => part.id));
  const accounts = [
    ...checks.parts.filter(({ part }) => part.kind !== 'heading').map(accountOf),
    ...sentences.filter(({ id }) => !planned.has(id)).map((own) => accountOfClaims(own, extracted.read.get(own.id))),
  ];
  return {
    claims: [...settled.claims, ...[...judged.values()].map(({ claim }) => claim), ...extracted.claims],
    findings: [...settled.findings, ...[...judged.values()].flatMap(({ findings }) => findings), ...extracted.findings],
    sources: [...settled.sources, ...[...judged.keys()].flatMap(({ sources }) => sources), ...extracted.sources],
    ...{ accounts, extracted, unread, isSearchOpen: checks.isSearchOpen },
  };
}
