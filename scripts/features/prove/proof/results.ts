import { byCode, byModel, byNobody, makeClaim, sourcesOf } from '../../../claims/claim.ts';
import type { Results } from '../../../report/build.ts';
import { finding, verdictFindings } from '../../../report/findings.ts';
import type { Claim, Finding, Severity, Verdict } from '../../../schema/report.ts';
import type { Decision, Examination } from './examine.ts';
import { headlineOf, notesOf, panelsOf } from './panels.ts';
import type { ProofVerdict } from './schema.ts';

const REPORTED_AS: Record<ProofVerdict, Verdict> = {
  proved: 'supported',
  supported: 'supported',
  disproved: 'contradicted',
  'partly verified': 'partial',
  undetermined: 'unverifiable',
  declined: 'skipped',
};

export type Locate = (subject: string) => Pick<Finding, 'file' | 'line'>;

function claimOf({ id, claim, verdict, reason, evidence, isInterpreted }: Decision, locate: Locate): Claim {
  const by = verdict === 'undetermined' ? byNobody : isInterpreted ? byModel : byCode;
  return makeClaim({
    id,
    ...locate(id),
    text: claim,
    sources: sourcesOf(evidence),
    ...by(REPORTED_AS[verdict]),
    category: verdict,
    evidence,
    passages: [],
    reason,
  });
}

/** `severity` is that of the finding on a claim that does not hold, where it is not the rule's own. */
export function resultsOf(examination: Examination, locate: Locate, severity?: Severity): Results {
  const { whole, subClaims, faults, facts, sources } = examination;
  const claim = claimOf(whole, locate);
  const values = Object.fromEntries(facts.flatMap(({ id, value }) => (value ? [[id, value]] : [])));
  const unverified = faults.filter(({ rule }) => rule === 'proof-citation-unverified').map(({ subject }) => subject);
  return {
    headline: headlineOf(examination),
    claims: [claim, ...subClaims.map((decision) => claimOf(decision, locate))],
    sources,
    findings: [
      ...verdictFindings(claim, severity && { severity }),
      ...faults.map(({ rule, subject, message }) => finding(rule, locate(subject), message)),
    ],
    panels: panelsOf(examination),
    notes: notesOf(examination),
    details: { verdict: whole.verdict, values, unverified },
  };
}
