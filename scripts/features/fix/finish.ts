import { byNobody } from '../../claims/claim.ts';
import { markupOf, readDraft } from '../../report/layout.ts';
import { readDocumentText } from '../../run/store.ts';
import { UserError } from '../../schema/errors.ts';
import type { Span } from '../../schema/position.ts';
import type { Claim, Report } from '../../schema/report.ts';
import { plural } from '../../schema/text.ts';
import type { FixableRun } from './fixable-run.ts';
import type { Step } from './history.ts';
import { citeEdits } from './offers/cite.ts';
import { editsWithin, followSpan } from './offers/edits.ts';
import type { FixableText } from './offers/reword.ts';
import { type DocumentStatus, isDoubted, summaryEdit } from './offers/summary.ts';
import type { WorkingCopy } from './working-copy.ts';

export interface Finishing {
  cite: boolean;
  summary: boolean;
}

type Document = Report['documents'][number];

function takes(option: keyof Finishing, document: Document): boolean {
  const markup = document.file.startsWith('<') ? undefined : markupOf(document);
  return markup !== undefined && (option === 'cite' || markup !== 'text');
}

/** The documents that can take a summary or citations. It is an error when none can. */
export function finishable({ run, report: { documents, claims } }: FixableRun, finishing: Finishing): Document[] {
  if (finishing.summary && run.call?.input.changed) {
    throw new UserError(
      'A summary speaks for the whole document, and this run checked a part. Check without --changed.',
    );
  }
  const claimed = new Set(claims.map(({ file }) => file));
  const candidates = documents.filter(({ file }) => documents.length === 1 || claimed.has(file));
  const options = (['cite', 'summary'] as const).filter((option) => finishing[option]);
  for (const option of options) {
    if (candidates.some((document) => takes(option, document))) continue;
    const kinds = option === 'cite' ? 'Markdown, HTML or text' : 'Markdown or HTML';
    throw new UserError(
      `--${option} writes into a ${kinds} file, and this run checked no claim in one. Save the text as one and check that.`,
    );
  }
  return candidates.filter((document) => options.some((option) => takes(option, document)));
}

/** Where a span of the run's text now is, and whether a fix has changed its words. */
function follow(span: Span, steps: Step[]): { span: Span; isFixed: boolean } {
  let isFixed = false;
  let now = span;
  for (const { edits, fixes } of steps) {
    isFixed ||= fixes.length > 0 && editsWithin(now, edits).length > 0;
    now = followSpan(now, edits);
  }
  return { span: now, isFixed };
}

/** A verdict is about the words that were judged, so a claim that a fix changed afterwards has none. */
function statusOf(fixable: FixableRun, later: FixableRun | undefined, copy: WorkingCopy): DocumentStatus {
  const { file } = copy.document;
  const sinceRecheck = later && copy.stepsSince(readDocumentText(later.run, file));
  const [report, steps] = later && sinceRecheck ? [later.report, sinceRecheck] : [fixable.report, copy.steps];
  const claims = report.claims.flatMap((claim): Claim | [] => {
    if (claim.file !== file) return [];
    if (!claim.span) return claim;
    const { span, isFixed } = follow(claim.span, steps);
    if (!isFixed) return { ...claim, span };
    const text = `the sentence fixed at line ${claim.line}`;
    return span.end > span.start ? { ...claim, span, text, ...byNobody(), expiresAt: undefined } : [];
  });
  const findings = report.findings.filter(
    (finding) => finding.file === file && !(finding.span && follow(finding.span, steps).isFixed),
  );
  return { ...report, claims, findings };
}

function fixableTextOf({ document, text }: WorkingCopy): FixableText {
  const markup = markupOf(document) ?? 'text';
  return { file: document.file, text, markup, blocks: readDraft(text, document.file, markup).blocks };
}

function cite(copy: WorkingCopy, status: DocumentStatus): string[] {
  const { file } = copy.document;
  const { edits, sources, uncited, dropped } = citeEdits(fixableTextOf(copy), status);
  if (sources === 0)
    return [`${file} has nothing to cite, since no claim in it is supported. Check it with an agent first.`];
  copy.change({ edits, fixes: [] });
  const open = status.claims.filter(isDoubted).length;
  return [
    `${file} cites ${plural(sources, 'source')}.`,
    open > 0 && `${plural(open, 'claim is', 'claims are')} not supported, and got no new citation.`,
    uncited > 0 && `Removed ${plural(uncited, 'source')} that nothing cites.`,
    dropped > 0 && `Removed ${plural(dropped, 'marker')} that named no listed source.`,
  ].filter((note) => note !== false);
}

/** Writes citations and the summary into a working copy, and says what it did. `later` checked the fixes. */
export function finish(
  fixable: FixableRun,
  later: FixableRun | undefined,
  file: string,
  finishing: Finishing,
): string[] {
  const copy = fixable.copyOf(file);
  const { document } = copy;
  const notes: string[] = [];
  if (finishing.cite && takes('cite', document)) {
    notes.push(...cite(copy, statusOf(fixable, later, copy)));
  }
  if (finishing.summary && takes('summary', document)) {
    copy.change({ edits: [summaryEdit(fixableTextOf(copy), statusOf(fixable, later, copy))], fixes: [] });
    notes.push(`${document.file} has its verification summary.`);
  }
  return notes;
}
