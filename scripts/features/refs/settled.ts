import { withoutSettledFigures } from '../../claims/evidence-rules.ts';
import { isUndecided } from '../../report/build.ts';
import type { Finding } from '../../schema/report.ts';
import type { Verdicts } from './accounts.ts';
import { placeKey, type RefsState } from './state.ts';

/** Code's findings, without the doubts about figures that a verdict has settled. */
export function unsettledFindings({ findings }: RefsState, verdicts: Verdicts): Finding[] {
  return findings.filter((finding) => {
    const { claim, given } = verdicts.get(placeKey(finding)) ?? {};
    if (!claim || isUndecided(claim) || claim.verdict === 'skipped') return true;
    return finding.rule !== 'self-contradiction' && withoutSettledFigures(claim, [finding], given).length > 0;
  });
}

/** A source that a claim should have cited is unused for that reason, and must not be removed. */
export function withoutMeantSources(findings: Finding[], { documents = [] }: RefsState): Finding[] {
  const entries = new Map(documents.map(({ file, listedAt }) => [file, listedAt]));
  const meant = findings.flatMap(({ rule, severity, file, source = '' }) =>
    rule === 'wrong-source' && severity !== 'info' ? `${entries.get(file)?.[source]} ${file}` : [],
  );
  return findings.filter(
    (finding) => finding.rule !== 'unused-source' || !meant.includes(`${finding.line} ${finding.file}`),
  );
}
