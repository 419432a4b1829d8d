import { finding } from '../../report/findings.ts';
import type { Claim, Finding, Fix, ReportSource, Severity } from '../../schema/report.ts';
import { locationOf } from '../../schema/source.ts';
import type { CitedClaim } from './state.ts';

/** Puts the right label in a marker whose source gave no evidence, or else adds a marker. */
function fixOf({ markers = [] }: CitedClaim, { evidence }: Claim, label: string): Fix | undefined {
  const idle = markers.find((marker) => !evidence.some(({ source }) => source === marker.source));
  const marker = idle ?? markers.at(-1);
  if (!marker) return undefined;
  const replacement = `${marker.opening}${label}]`;
  const span = idle ? marker.span : { start: marker.span.end, end: marker.span.end };
  return { span, replacement, title: `Cite ${replacement}` };
}

/** Says that a claim's support is in `source`, which it does not cite. `label` is that source's number or key. */
export function wrongSource(
  cited: CitedClaim,
  judged: Claim,
  { source, label }: { source: ReportSource; label: string | undefined },
  severity: Severity,
): Finding {
  const isPart = judged.evidence.some((evidence) => cited.sources.includes(evidence.source));
  const found = `${isPart ? 'Part of the' : 'The'} support is in ${locationOf(source)}, which the claim does not cite`;
  return finding('wrong-source', judged, label ? `${found}. Cite [${label}]` : found, {
    claim: judged.id,
    source: source.id,
    severity,
    fix: label ? fixOf(cited, judged, label) : undefined,
  });
}
