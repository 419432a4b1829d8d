import { finding } from '../../report/findings.ts';
import type { Citation, ParsedDocument, Reference, Sentence } from '../../schema/document.ts';
import type { Finding } from '../../schema/report.ts';
import { checkClaim } from './check-claim.ts';
import { checkEntryDate, entryOf } from './check-entry.ts';
import { checkLink } from './check-link.ts';
import { checkUncitedFigures } from './check-uncited.ts';
import { claimSentences, supportsOf } from './claim-sentences.ts';
import type { Examine } from './examiner/memory.ts';
import type { Locate } from './locate.ts';
import type { Located } from './located.ts';
import { selfCitationTest } from './self-citation.ts';
import type { CitedClaim, PlainMarker } from './state.ts';

export interface CheckedReference {
  reference: Reference;
  located: Located;
  /** It leads to the document, so it is a link to check and no evidence. */
  citesItself?: boolean;
}

export interface CheckedClaim {
  sentence: Sentence;
  claim: CitedClaim;
  cited: (CheckedReference & { citation: Citation })[];
}

export interface CheckedDocument {
  document: ParsedDocument;
  references: CheckedReference[];
  claims: CheckedClaim[];
  findings: Finding[];
}

export interface DocumentTools {
  root: string;
  locate: Locate;
  examine: Examine;
  nextId(): string;
}

function checkReference(
  { reference, located, citesItself }: CheckedReference,
  document: ParsedDocument,
  isEvidence: boolean,
): Finding[] {
  const { link, evidence, work } = located;
  const where = { ...reference, file: reference.file ?? document.file };
  // A publisher's wall does not matter once the work was read elsewhere.
  const isBypassed = link?.source.status === 'blocked' && evidence !== link;
  const entry = link?.source.publishedAt && entryOf(reference, document);
  return [
    ...(link && !isBypassed ? checkLink(where, link, isEvidence) : []),
    ...(work?.findings ?? (link && entry ? checkEntryDate(where, entry, link.source) : [])),
    ...(citesItself && isEvidence
      ? [finding('self-citation', where, 'This is the document itself, which is no evidence for its claims')]
      : []),
  ];
}

/** The markers that the document writes as a label in brackets, one to a source. */
function plainMarkers(text: string, cited: CheckedClaim['cited']): PlainMarker[] {
  return cited.flatMap(({ citation: { span }, reference: { label }, located: { evidence } }) => {
    const written = text.slice(span.start, span.end);
    const opening = ['[', '[^', '[@'].find((start) => written === `${start}${label}]`);
    return opening && evidence ? { source: evidence.source.id, span, opening } : [];
  });
}

/** Follows a document's references, and checks its links and claims in code. */
export async function checkDocument(
  document: ParsedDocument,
  { root, locate, examine, nextId }: DocumentTools,
): Promise<CheckedDocument> {
  const evidential = new Set(supportsOf(document).map((citation) => citation.reference));
  const isDocumentItself = selfCitationTest(root, document);
  async function follow(reference: Reference): Promise<CheckedReference> {
    const located = await locate(reference, document, evidential.has(reference.id));
    const citesItself = located.evidence && isDocumentItself(located.evidence.source);
    return citesItself
      ? { reference, located: { ...located, evidence: undefined }, citesItself }
      : { reference, located };
  }
  const following = new Map(document.references.map((reference) => [reference.id, follow(reference)]));
  const checking = claimSentences(document).map(async (sentence) => {
    const id = nextId();
    const uses = await Promise.all(
      supportsOf(sentence).map(async (citation) => {
        const followed = await following.get(citation.reference);
        return followed && { ...followed, citation };
      }),
    );
    const sources = uses.map((use) => use?.located.evidence);
    const { claim, findings } = await checkClaim(id, sentence, document, sources, examine);
    const cited = uses.filter((use) => use !== undefined);
    const markers = sentence.inherited ? undefined : plainMarkers(document.text, cited);
    return { sentence, cited, claim: { ...claim, markers }, findings };
  });

  const [references, claims] = await Promise.all([Promise.all(following.values()), Promise.all(checking)]);
  const findings = [
    ...document.findings,
    ...references.flatMap((each) => checkReference(each, document, evidential.has(each.reference.id))),
    ...claims.flatMap((claim) => claim.findings),
    ...checkUncitedFigures(document),
  ];
  return { document, references, claims, findings };
}
