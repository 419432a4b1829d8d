import { makeClaim } from '../../claims/claim.ts';
import { hasMajorFigure } from '../../evidence/figures.ts';
import { finding } from '../../report/findings.ts';
import { readSections } from '../../roles/section/checker.ts';
import { isSetAside, type SectionReading, type SectionReadings } from '../../roles/section/task.ts';
import { type JudgedSentence, judgeReadings, type ReadSentence } from '../../roles/section/verdicts.ts';
import type { Board } from '../../run/board.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';
import { locationOf } from '../../schema/source.ts';
import { type CitedClaim, type DocumentPlan, placeKey, publicClaim } from './state.ts';
import { wrongSource } from './wrong-source.ts';

/** What a document's section checkers have said. */
export interface DocumentReading {
  plan: DocumentPlan;
  readings: SectionReadings;
  /** The sentences that they answered for, each with its claim of the state if it cites anything. */
  sentences: (ReadSentence & { cited?: CitedClaim })[];
  pending: boolean;
}

type Sources = Map<string, ReportSource>;

/** Why a source of the claim was not read in full, if one was not. */
function unreadOf({ sources: ids, citesUnlocated }: CitedClaim, sources: Sources): string | undefined {
  const cited = ids.flatMap((id) => sources.get(id) ?? []);
  const unread = cited.find(({ status }) => status !== 'ok');
  if (unread) return `${locationOf(unread)} is ${unread.status}.`;
  if (citesUnlocated) return 'A reference that it cites could not be located.';
  return cited.some(({ coverage }) => coverage === 'abstract')
    ? 'Only the abstract could be read, and it does not say.'
    : undefined;
}

/** An author who cites a source for a figure means it as a fact, so one checker's word does not set that aside. */
function needsSecondOpinion({ text, inherited }: CitedClaim, { verdict }: SectionReading): boolean {
  return verdict === 'no-claim' && !inherited && hasMajorFigure(text);
}

/** Asks a document's section checkers. `nextId` numbers the uncited sentences that turn out to be claims. */
export function readDocument(
  board: Board,
  plan: DocumentPlan,
  claims: CitedClaim[],
  sources: Sources,
  nextId: () => string,
): DocumentReading {
  const { readings, pending } = readSections(board, plan.tasks);
  const readingOf = ({ span }: Pick<Claim, 'span'>): SectionReading | undefined =>
    readings[plan.sentenceIds[span?.start ?? -1] ?? ''];
  const cited = claims.flatMap((claim): DocumentReading['sentences'] => {
    const reading = readingOf(claim);
    if (!reading || needsSecondOpinion(claim, reading)) return [];
    const { inherited, leadIn } = claim;
    const citation = inherited ? 'paragraph' : 'own';
    return [{ claim: publicClaim(claim), cited: claim, reading, citation, leadIn, unread: unreadOf(claim, sources) }];
  });
  const uncited = plan.uncited.flatMap(({ leadIn, ...sentence }): ReadSentence[] => {
    const reading = readingOf(sentence);
    if (!reading) return [];
    const isClaim = !isSetAside(reading) && !(leadIn && reading.verdict === 'supported');
    const claim = makeClaim({ id: isClaim ? nextId() : '', file: plan.file, ...sentence });
    return [{ claim, reading, citation: 'none', leadIn }];
  });
  return { plan, readings, sentences: [...cited, ...uncited], pending };
}

function categoryOf({ reading, citation }: ReadSentence): string | undefined {
  if (isSetAside(reading)) return reading.verdict === 'uncited' ? 'uncited' : undefined;
  if (reading.calculations) return 'calculated';
  if (reading.from && citation === 'none') return 'repeated';
  return { own: 'cited', paragraph: 'covered', none: 'uncited' }[citation];
}

function hasWrongMarker(
  { cited, reading }: DocumentReading['sentences'][number],
  covered: CitedClaim,
  right: string,
): boolean {
  const isLender = cited && !cited.inherited && cited.sources.some((id) => covered.sources.includes(id));
  return Boolean(isLender) && reading.verdict === 'wrong-source' && right in (reading.elsewhere ?? {});
}

/** What is to be said of a supported sentence whose quotes are from a source that it does not cite. */
function citationFindings(
  sentence: DocumentReading['sentences'][number],
  claim: Claim,
  { plan, sentences }: DocumentReading,
  sources: Sources,
): Finding[] {
  const { reading, cited, unread } = sentence;
  const source = sources.get(Object.keys(reading.elsewhere ?? {})[0] ?? '');
  if (!source || claim.verdict !== 'supported') return [];
  const label = plan.labels[source.id];
  if (!cited) {
    const message = `It cites no source, and ${label ? `[${label}]` : locationOf(source)} supports it`;
    return reading.from ? [] : [finding('unsourced-claim', claim, message, { claim: claim.id, severity: 'info' })];
  }
  const lacksOwn = !cited.inherited && !reading.evidence.some((evidence) => cited.sources.includes(evidence.source));
  // Where the paragraph's marker is wrong, the sentence that has it gets the one warning.
  const isMarkerFaulted = cited.inherited && sentences.some((other) => hasWrongMarker(other, cited, source.id));
  const isWrong = !unread && !isMarkerFaulted && (reading.verdict === 'wrong-source' || lacksOwn);
  return [wrongSource(cited, claim, { source, label }, isWrong ? 'warning' : 'info')];
}

/** The verdicts on the sentences that were read, by their place. `others` are the claims that were judged otherwise. */
export function judgeDocument(
  document: DocumentReading,
  others: Claim[],
  sources: Sources,
): [string, JudgedSentence][] {
  const verdicts = judgeReadings(document.sentences, others);
  return document.sentences.map((sentence) => {
    const { claim, findings, given } = verdicts.get(sentence) as JudgedSentence;
    const judged = {
      claim: { ...claim, category: categoryOf(sentence) },
      findings: [...findings, ...citationFindings(sentence, claim, document, sources)],
      given,
    };
    return [placeKey(claim), judged];
  });
}

export function entryFindings({ plan: { file, entries }, readings }: DocumentReading): Finding[] {
  return Object.entries(entries).flatMap(([id, place]) => {
    const { reason = '', evidence = [] } = readings[id] ?? {};
    const source = evidence[0]?.source;
    return source ? finding('reference-differs', { file, ...place }, reason, { source, evidence }) : [];
  });
}
