import { parseDocument } from '../../../documents/read.ts';
import { indexText, type SourceText } from '../../../evidence/source-text.ts';
import type { RenderContext } from '../../../report/digest.ts';
import { groupBy } from '../../../report/group.ts';
import { blockAt, blocksOf, isExtracted, markupOf } from '../../../report/layout.ts';
import type { Span } from '../../../schema/position.ts';
import type { Finding, Report } from '../../../schema/report.ts';
import { clash, type Edit, editedSlice, extentOf } from './edits.ts';
import { linesAround } from './markup.ts';
import { type Case, PROPOSERS, type Proposal } from './proposals.ts';
import type { Removal } from './removal.ts';

export interface Offer {
  id: number;
  title: string;
  finding: Finding;
  /** The words around the change, before and after it. */
  before: string;
  after: string;
  /** Absent when the fix must be made by hand. */
  edits?: Edit[];
  removal?: Removal;
}

type Texts = Pick<RenderContext, 'documentText' | 'sourceText'>;
type Document = Report['documents'][number];

const CONTEXT_CHARACTERS = 90;

function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}

function previewOf(text: string, { edits, wording }: Proposal): Pick<Offer, 'before' | 'after'> {
  if (!edits) return wording ?? { before: '', after: '' };
  const extent = extentOf(edits);
  const words = text.slice(extent.start, extent.end);
  // A line that goes whole needs no context from the lines around it.
  const isLines = /[\r\n]$|^[\r\n]/.test(words) && edits.every(({ replacement }) => replacement === '');
  const span = isLines ? extent : linesAround(text, extent, CONTEXT_CHARACTERS);
  const opening = extent.start - span.start === CONTEXT_CHARACTERS ? '…' : '';
  const closing = span.end - extent.end === CONTEXT_CHARACTERS ? '…' : '';
  const framed = (excerpt: string): string => `${opening}${excerpt}${closing}`.trim();
  return { before: framed(text.slice(span.start, span.end)), after: framed(editedSlice(text, span, edits)) };
}

function offersFor(
  document: Document,
  text: string,
  { claims: own, findings }: Pick<Report, 'claims' | 'findings'>,
  sourceOf: (id: string) => SourceText | undefined,
): Omit<Offer, 'id'>[] {
  const { file } = document;
  const markup = markupOf(document);
  const doc = {
    file,
    text,
    markup,
    blocks: blocksOf(document, text).sort((a, b) => a.span.start - b.span.start),
  };
  const parsed = once(() => markup && parseDocument(text, file, markup === 'mdx' ? 'markdown' : markup));
  const claims = new Map(own.map((claim) => [claim.id, claim]));
  const status = [...claims.values()]
    .flatMap(({ span, verdict }) => (span && verdict !== 'unsupported' ? { span } : []))
    .sort((a, b) => a.span.start - b.span.start);
  const isShared = (span: Span): boolean => blockAt(status, span) !== undefined;
  const isWritable = !isExtracted(document) && !file.startsWith('<');

  const offers = new Map<Finding, Omit<Offer, 'id'>>();
  /** Edits so far, by the block that they are in, so that each is compared only with its neighbours. */
  const taken = new Map<unknown, Edit[]>();
  const corrected = new Set<string | undefined>();
  for (const propose of PROPOSERS) {
    for (const finding of findings.filter((entry) => !offers.has(entry) && !corrected.has(entry.claim))) {
      const claim = claims.get(finding.claim ?? '');
      const ids = [
        ...(claim?.sources ?? []),
        ...[...(claim?.evidence ?? []), ...(finding.evidence ?? [])].map(({ source }) => source),
      ];
      const sources: Case['sources'] = () => [...new Set(ids)].flatMap((id) => sourceOf(id) ?? []);
      const proposal = propose({ finding, claim, doc, parsed, sources, isShared });
      if (!proposal) continue;

      const { title, edits = [] } = proposal;
      const home = blockAt(doc.blocks, extentOf(edits));
      const others = taken.get(home) ?? [];
      const isRepeat = (a: Edit, b: Edit): boolean => JSON.stringify(a) === JSON.stringify(b);
      if (edits.some((edit) => others.some((other) => clash(edit, other) || isRepeat(edit, other)))) continue;
      taken.set(home, [...others, ...edits]);
      if (claim?.correction && finding.rule === `claim-${claim.verdict}`) corrected.add(claim.id);
      // Words are not written into source code, where they could end a comment.
      const canApply = isWritable && (markup !== undefined || finding.fix !== undefined);
      offers.set(finding, {
        title,
        finding,
        ...previewOf(text, proposal),
        edits: canApply ? proposal.edits : undefined,
        removal: proposal.removal,
      });
    }
  }
  return findings.flatMap((finding) => offers.get(finding) ?? []);
}

/** The fixes for a report, numbered in the order of its findings. Any choice of them can be applied together. */
export function offerFixes(report: Report, { documentText, sourceText }: Texts): Offer[] {
  const indexed = new Map<string, SourceText | undefined>();
  function sourceOf(id: string): SourceText | undefined {
    const text = indexed.has(id) ? undefined : sourceText(id);
    if (text) indexed.set(id, indexText(text));
    return indexed.get(id);
  }
  const findingsOf = groupBy(report.findings, ({ file }) => file);
  const claimsOf = groupBy(report.claims, ({ file }) => file);
  return report.documents
    .flatMap((document) => {
      const findings = findingsOf.get(document.file);
      const claims = claimsOf.get(document.file) ?? [];
      const text = findings && documentText(document.file);
      return findings && text ? offersFor(document, text, { claims, findings }, sourceOf) : [];
    })
    .map((offer, index) => ({ ...offer, id: index + 1 }));
}
