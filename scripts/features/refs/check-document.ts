import type { Citation, ParsedDocument, Reference, Sentence } from '../../schema/document.ts';
import type { Finding } from '../../schema/report.ts';
import { checkClaim } from './check-claim.ts';
import { checkLink } from './check-link.ts';
import type { Examine } from './examiner/memory.ts';
import { addressOf, type Locate, type Located } from './locate.ts';
import type { OpenSource } from './open-source.ts';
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

/** What the documents of a run share. */
export interface Checker {
  locate: Locate;
  nextId(): string;
  /** Told of each source once its last claim has been handed to `examine`. */
  release(source: OpenSource): void;
  /** For each address, how many citations have yet to be checked against it. */
  awaiting: Map<string, number>;
}

const supports = (citation: Citation): boolean => citation.purpose === 'support';

export function isClaim(sentence: Sentence): boolean {
  return sentence.citations.some(supports);
}

const POINTS_BACK =
  /^(?:it|its|he|his|she|her|they|their|this|these|that|those|such|both|the (?:former|latter|same))\b/i;

/** A fact-checker sees a claim alone, so one that opens with "It" or "This" takes the sentence before it along. */
function withAntecedents(sentences: Sentence[]): Sentence[] {
  return sentences.map((sentence, index) => {
    const before = sentences[index - 1];
    const needsOne = before?.block === sentence.block && !sentence.context && POINTS_BACK.test(sentence.text);
    return needsOne ? { ...sentence, context: before.text } : sentence;
  });
}

/** Follows a document's references, and checks its links and claims in code. */
export async function checkDocument(
  document: ParsedDocument,
  { locate, nextId, release, awaiting }: Checker,
  examine: Examine,
): Promise<CheckedDocument> {
  const evidential = new Set(document.citations.filter(supports).map((citation) => citation.reference));
  const following = new Map(
    document.references.map((reference) => [
      reference.id,
      locate(reference, document, evidential.has(reference.id)).then((located) => ({ reference, located })),
    ]),
  );
  const addresses = new Map(document.references.map((reference) => [reference.id, addressOf(reference)]));
  const tally = ({ reference }: Citation, change: number): number => {
    const address = addresses.get(reference) ?? reference;
    const count = (awaiting.get(address) ?? 0) + change;
    awaiting.set(address, count);
    return count;
  };
  const checking = withAntecedents(document.sentences)
    .filter(isClaim)
    .map(async (sentence) => {
      const id = nextId();
      const uses = await Promise.all(
        sentence.citations.filter(supports).map(async (citation) => {
          tally(citation, 1);
          const followed = await following.get(citation.reference);
          return followed && { ...followed, citation };
        }),
      );
      const checked = checkClaim(
        id,
        sentence,
        document,
        uses.map((use) => use?.located.evidence),
        examine,
      );
      const cited = uses.filter((use) => use !== undefined);
      for (const { citation, located } of cited) {
        if (tally(citation, -1) === 0 && located.evidence) release(located.evidence);
      }
      return { sentence, cited, ...(await checked) };
    });

  const [references, claims] = await Promise.all([Promise.all(following.values()), Promise.all(checking)]);
  const ofReferences = references.flatMap(({ reference, located: { link, evidence, work } }) => {
    const where = { ...reference, file: reference.file ?? document.file };
    // A publisher's wall does not matter once the work was read elsewhere.
    const isBypassed = link?.source.status === 'blocked' && evidence !== link;
    return [
      ...(link && !isBypassed ? checkLink(where, link, evidential.has(reference.id)) : []),
      ...(work?.findings ?? []),
    ];
  });
  return {
    document,
    references,
    claims,
    findings: [...document.findings, ...ofReferences, ...claims.flatMap(({ findings }) => findings)],
  };
}
