// The route to the pages that a text cites. `refs` does the work.
import type { Account } from '../../../claims/ledger.ts';
import { isUndecided, type Results } from '../../../report/build.ts';
import { groupBy } from '../../../report/group.ts';
import { LEAD_IN } from '../../../roles/section/verdicts.ts';
import type { Board } from '../../../run/board.ts';
import type { RunContext } from '../../../run/workflow.ts';
import type { ParsedDocument, Sentence } from '../../../schema/document.ts';
import type { Claim, Finding } from '../../../schema/report.ts';
import { isBibliography, judgeCitations, prepareDocuments, supportsOf, withReferences } from '../../refs/index.ts';
import type { CheckState, Cited, TextSentence } from '../state.ts';

/** A long report may cite in a fifth of its sentences, and sum those up in the others. */
const CITING_SENTENCES_OF_A_REPORT = 10;

export const cites = (sentence: Sentence): boolean => supportsOf(sentence).length > 0;
export const hasOwnCitation = (sentence: Sentence): boolean => cites(sentence) && !sentence.inherited;

export function isCitedReport(document: ParsedDocument, isAnswer: boolean): boolean {
  const { sentences } = document;
  if (isBibliography(document) || sentences.filter(hasOwnCitation).length >= CITING_SENTENCES_OF_A_REPORT) return true;
  return !isAnswer && sentences.filter(cites).length >= Math.max(1, sentences.length / 2);
}

/** An answer's other links are often examples, so only its sources are opened. */
function sourcesOnly(document: ParsedDocument): ParsedDocument {
  const sentences = document.sentences.filter(cites);
  const used = new Set(sentences.flatMap(supportsOf).map(({ reference }) => reference));
  return { ...document, sentences, references: document.references.filter(({ id, listed }) => listed || used.has(id)) };
}

/** Reads the cited pages. `sentences` are the document's own, in its order, as code has examined them. */
export async function prepareCited(
  document: ParsedDocument,
  sentences: TextSentence[],
  kind: Omit<Cited, 'state'>,
  context: RunContext,
): Promise<Cited | undefined> {
  const { isReport } = kind;
  const left = document.sentences.filter((sentence, index) => {
    const examined = sentences[index]?.examined;
    return cites(sentence) ? !examined?.isSettled && !examined?.hasWork : !examined;
  });
  const part = isReport ? { ...document, sentences: left } : sourcesOnly({ ...document, sentences: left });
  if (!isReport && part.sentences.length === 0) return undefined;
  const state = await prepareDocuments({ read: [document], documents: [part] }, context);
  // An answer need not cite, so nobody audits it for claims that do not.
  return { state: isReport ? state : { ...state, sections: [] }, ...kind };
}

/** What the cited pages made of one sentence. */
export interface PageReading {
  claim?: Claim;
  account: Account;
  /** The findings that follow from the verdict, and so go when another route gives a better one. */
  findings: Finding[];
  /** The pages did not settle it. */
  goesOn: boolean;
}

export interface PageReadings {
  /** By the sentence's id. */
  readings: Map<string, PageReading>;
  /** All else that `refs` reports. */
  results: Results;
  pending: boolean;
}

const FOLLOWS_VERDICT = ['unsourced-claim', 'figure-not-in-source'];

function goesOn(
  { claim, account, findings }: Omit<PageReading, 'goesOn'>,
  isOwn: boolean,
  { isReport, isAnswer }: Cited,
): boolean {
  // `unchecked` is a page that was read and not judged, which no other source makes up for.
  if (account.standing === 'open') return !isOwn || claim?.verdict === 'unverifiable';
  // A section checker sets aside common knowledge and the author's own work, and an answer is checked for both.
  if (account.standing === 'setAside') {
    const isUnsourced = findings.some(({ rule }) => rule === 'unsourced-claim');
    return isUnsourced || (account.reason !== LEAD_IN && (isAnswer || !isReport));
  }
  // Where the citation is a neighbour's or there is none, the page's silence says little.
  return !isOwn && (claim?.verdict === 'unsupported' || (claim?.verdict === 'partial' && !isReport));
}

export function readCited(board: Board, { sentences, policy }: CheckState, cited: Cited): PageReadings {
  const { state } = cited;
  const waiting = board.waiting;
  const judged = judgeCitations(state, board);
  const results = withReferences(judged.results, state);
  const ids = new Map(sentences.map(({ id, span }) => [span.start, id]));
  const claims = new Map(results.claims.map((claim) => [claim.span?.start, claim]));
  const own = new Set(state.claims.flatMap(({ span, inherited }) => (inherited ? [] : span?.start)));
  const following = groupBy(
    results.findings.filter(({ rule }) => FOLLOWS_VERDICT.includes(rule) || rule.startsWith('claim-')),
    ({ span }) => span?.start,
  );
  const readings = new Map<string, PageReading>();
  for (const { start = -1, ...account } of judged.accounts) {
    const reading = { claim: claims.get(start), account, findings: following.get(start) ?? [] };
    const needsSecondSource = policy.strict && reading.claim?.verdict === 'supported';
    readings.set(ids.get(start) ?? '', {
      ...reading,
      goesOn: needsSecondSource || goesOn(reading, own.has(start), cited),
    });
  }
  const held = new Set([...readings.values()].flatMap(({ findings }) => findings));
  const findings = results.findings.filter((finding) => !held.has(finding));
  return { readings, results: { ...results, findings }, pending: board.waiting > waiting };
}

/** A page that could not be read leaves no doubt once all that cited it has been decided elsewhere. */
export function withoutIdleDoubts(findings: Finding[], { state }: Cited, claims: Claim[]): Finding[] {
  const rested = new Set(state.claims.flatMap(({ sources }) => sources));
  const standing = new Set(claims.map(({ id }) => id));
  const needed = new Set(state.claims.flatMap(({ id, sources }) => (standing.has(id) ? sources : [])));
  const isIdle = ({ rule, source = '' }: Finding): boolean =>
    rule === 'source-unavailable' && rested.has(source) && !needed.has(source) && !claims.some(isUndecided);
  return findings.map((finding) => ({
    ...finding,
    claim: standing.has(finding.claim ?? '') ? finding.claim : undefined,
    severity: isIdle(finding) ? 'info' : finding.severity,
  }));
}
