// The route to the repository. `docs` does the work, but takes a text to be about the project as it is, and an answer may not be.
import { byModel } from '../../../claims/claim.ts';
import type { RunContext } from '../../../run/workflow.ts';
import type { ParsedDocument } from '../../../schema/document.ts';
import type { Span } from '../../../schema/position.ts';
import type { Claim, Finding, ReportSource } from '../../../schema/report.ts';
import { checkAgainstCode } from '../../docs/index.ts';

/** A fault, unless the text proposes the thing or speaks of another project. */
export interface Doubt {
  refuted: Claim;
  finding: Finding;
  /** It is likely enough for a warning while no model has read it. */
  isShown: boolean;
}

export interface ProjectFindings {
  claims: Claim[];
  findings: Finding[];
  doubts: Doubt[];
  sources: ReportSource[];
}

const LINE_REFERENCE = /(?::|#L)\d/;

export const holds = (outer: Span, inner: Span | undefined): boolean =>
  inner !== undefined && outer.start <= inner.start && inner.start < outer.end;

/** A line of one of the project's files cannot be proposed, and an answer that proposes a script names it twice. */
function isCertain({ rule, span }: Finding, text: string, isReport = false): boolean {
  const words = text.slice(span?.start, span?.end);
  if (rule === 'unknown-script') return !isReport && text.split(words.replace(/.*\s/, '')).length === 2;
  return rule === 'missing-path' && LINE_REFERENCE.test(words);
}

/** `taken` are the words that another route answers for. */
export async function againstProject(
  document: ParsedDocument,
  taken: Span[],
  context: Pick<RunContext, 'root' | 'sources'> & { isReport?: boolean },
): Promise<ProjectFindings> {
  const { claims, findings, candidates, sources } = await checkAgainstCode(document, context);
  const isOurs = ({ span }: Claim | Finding): boolean => !taken.some((other) => holds(other, span));
  const faults = findings.flatMap((finding): Doubt[] => {
    const refuted = claims.find(({ id }) => id === finding.claim);
    return refuted && finding.severity === 'error' && isOurs(finding) ? [{ refuted, finding, isShown: true }] : [];
  });
  const certain = faults.filter(({ finding }) => isCertain(finding, document.text, context.isReport));
  const doubts = [
    ...faults.filter((fault) => !certain.includes(fault)),
    // An answer's code is often a fragment, which need not parse.
    ...candidates.filter(({ finding }) => isOurs(finding) && finding.rule !== 'example-syntax'),
  ];
  return {
    claims: [
      ...claims.filter((claim) => claim.verdict === 'supported' && isOurs(claim)),
      ...certain.map(({ refuted }) => refuted),
    ],
    findings: certain.map(({ finding }) => finding),
    doubts: doubts.map(({ refuted, finding, isShown }) => ({
      refuted: { ...refuted, ...byModel(refuted.verdict) },
      finding,
      isShown,
    })),
    sources,
  };
}
