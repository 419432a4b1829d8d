import type { Citation, ParsedDocument, Reference, Sentence } from '../../schema/document.ts';
import type { Finding } from '../../schema/report.ts';
import { checkClaim } from './check-claim.ts';
import { checkLink } from './check-link.ts';
import { claimSentences, supportsOf } from './claim-sentences.ts';
import type { Examine } from './examiner/memory.ts';
import type { Locate } from './locate.ts';
import type { Located } from './located.ts';
import type { CitedClaim } from './state.ts';

export interface CheckedReference {
  reference: Reference;
  located: Located;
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
  locate: Locate;
  examine: Examine;
  nextId(): string;
}

function checkReference({ reference, located }: CheckedReference, file: string, isEvidence: boolean): Finding[] {
  const { link, evidence, work } = located;
  const where = { ...reference, file: reference.file ?? file };
  // A publisher's wall does not matter once the work was read elsewhere.
  const isBypassed = link?.source.status === 'blocked' && evidence !== link;
  return [...(link && !isBypassed ? checkLink(where, link, isEvidence) : []), ...(work?.findings ?? [])];
}

/** Follows a document's references, and checks its links and claims in code. */
export async function checkDocument(
  document: ParsedDocument,
  { locate, examine, nextId }: DocumentTools,
): Promise<CheckedDocument> {
  const evidential = new Set(supportsOf(document).map((citation) => citation.reference));
  const following = new Map(
    document.references.map((reference) => [
      reference.id,
      locate(reference, document, evidential.has(reference.id)).then((located) => ({ reference, located })),
    ]),
  );
  const checking = claimSentences(document).map(async (sentence) => {
    const id = nextId();
    const uses = await Promise.all(
      supportsOf(sentence).map(async (citation) => {
        const followed = await following.get(citation.reference);
        return followed && { ...followed, citation };
      }),
    );
    const sources = uses.map((use) => use?.located.evidence);
    const checked = await checkClaim(id, sentence, document, sources, examine);
    return { sentence, cited: uses.filter((use) => use !== undefined), ...checked };
  });

  const [references, claims] = await Promise.all([Promise.all(following.values()), Promise.all(checking)]);
  const findings = [
    ...document.findings,
    ...references.flatMap((each) => checkReference(each, document.file, evidential.has(each.reference.id))),
    ...claims.flatMap((claim) => claim.findings),
  ];
  return { document, references, claims, findings };
}
