import { type JudgedClaim, setAside } from '../../claims/claim.ts';
import { cautionFindings } from '../../claims/evidence-rules.ts';
import { hasMajorFigure } from '../../evidence/figures.ts';
import { isUndecided } from '../../report/build.ts';
import { verdictFindings } from '../../report/findings.ts';
import { REVIEWED_AS, type Review } from '../../roles/claim-reviewer.ts';
import { combineReadings } from '../../roles/combine.ts';
import type { Reading } from '../../roles/fact-checker.ts';
import { LEAD_IN } from '../../roles/section/verdicts.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';
import { locationOf } from '../../schema/source.ts';
import { type CitedClaim, publicClaim } from './state.ts';
import { wrongSource } from './wrong-source.ts';

function unread(source: ReportSource | undefined): Reading {
  const reason = source
    ? `${locationOf(source)} is ${source.status}.`
    : 'A reference that it cites could not be located.';
  return { verdict: 'unverifiable', reason, evidence: [] };
}

function findingsOf(claim: Claim, readings: Reading[], inherited: boolean): Finding[] {
  // What is missing may be in a source that nobody read.
  if (claim.verdict === 'partial' && readings.some(isUndecided)) return verdictFindings(claim, { severity: 'info' });
  return verdictFindings(claim, inherited && claim.verdict === 'unsupported' ? { severity: 'warning' } : {});
}

/** What is known of a claim's sources. `readingOf` gives nothing for one that could not be read. */
export interface SourceReadings {
  sources: Map<string, ReportSource>;
  labels: Record<string, string>;
  readingOf(source: string): Reading | undefined;
}

/** A lead-in with no figure has nothing that a fact-checker could judge apart from what follows it. */
export function isBareLeadIn({ leadIn, text }: CitedClaim): boolean {
  return leadIn === true && !hasMajorFigure(text);
}

function judgeSourced(
  cited: CitedClaim,
  review: Review | undefined,
  { sources, labels, readingOf }: SourceReadings,
): JudgedClaim {
  const own = cited.sources.map((id) => readingOf(id) ?? unread(sources.get(id)));
  if (cited.citesUnlocated) own.push(unread(undefined));
  const other = review?.moved && sources.get(review.moved.source);
  const otherReading = other && readingOf(other.id);
  const isMoved = other && otherReading && otherReading.evidence.length > 0;
  const readings = isMoved ? [...own, otherReading] : own;

  const judgement = combineReadings(cited.text, readings);
  const claim: Claim = {
    ...publicClaim(cited),
    ...judgement,
    sources: isMoved ? [...cited.sources, other.id] : cited.sources,
    passages: judgement.evidence.length === 0 ? cited.passages : [],
  };
  const findings = [...findingsOf(claim, readings, cited.inherited ?? false), ...cautionFindings(claim)];
  if (isMoved && claim.verdict === 'supported' && own.every((reading) => reading.verdict !== 'supported')) {
    const severity = own.some(isUndecided) ? 'info' : 'warning';
    findings.push(wrongSource(cited, claim, { source: other, label: labels[other.id] }, severity));
  }
  return { claim, findings };
}

/** A claim's final verdict, from its review and from what each source says of it. */
export function judgeClaim(cited: CitedClaim, review: Review | undefined, known: SourceReadings): JudgedClaim {
  const claim = publicClaim(cited);
  if (claim.verdict !== 'unchecked') return { claim, findings: [] };
  if (isBareLeadIn(cited)) return { claim: { ...claim, ...setAside(LEAD_IN, 'code'), passages: [] }, findings: [] };
  const judged = judgeSourced(cited, review, known);
  if (!review || review.kind === 'sourced') return judged;
  // An author's own opinion or sum is in no source, and that is no fault, unless the source or the arithmetic says otherwise.
  if (['supported', 'contradicted', 'outdated'].includes(judged.claim.verdict)) return judged;
  return { claim: { ...claim, ...setAside(REVIEWED_AS[review.kind], 'model'), passages: [] }, findings: [] };
}
