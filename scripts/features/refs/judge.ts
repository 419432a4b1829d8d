import { type JudgedClaim, setAside } from '../../claims/claim.ts';
import { findFigures, missingFigures } from '../../evidence/figures.ts';
import { indexText } from '../../evidence/source-text.ts';
import { isUndecided } from '../../report/build.ts';
import { finding, verdictFindings } from '../../report/findings.ts';
import { combineReadings } from '../../roles/combine.ts';
import type { Reading } from '../../roles/fact-checker.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';
import { locationOf } from '../../schema/source.ts';
import type { Review } from './claim-reviewer.ts';
import type { CitedClaim } from './state.ts';

const SET_ASIDE = { editorial: "It is the author's opinion.", synthesis: "It is the author's own synthesis." };

function unread(source: ReportSource | undefined): Reading {
  const reason = source
    ? `${locationOf(source)} is ${source.status}.`
    : 'A reference that it cites could not be located.';
  return { verdict: 'unverifiable', reason, evidence: [] };
}

/** Several sources each hold a part, and between them their quotes hold every figure. */
function sharesFigures({ text, evidence }: Claim): boolean {
  const quotes = evidence.map(({ quote }) => indexText(quote));
  const isShared = new Set(evidence.map(({ source }) => source)).size > 1 && findFigures(text).length > 1;
  return isShared && missingFigures(text, quotes).length === 0;
}

function findingsOf(claim: Claim, readings: Reading[], inherited: boolean): Finding[] {
  if (claim.verdict === 'partial') {
    // What is missing may be in a source that nobody read.
    if (readings.some(isUndecided)) return verdictFindings(claim, { severity: 'info' });
    if (readings.every((reading) => !reading.missing) && sharesFigures(claim)) return [];
  }
  return verdictFindings(claim, inherited && claim.verdict === 'unsupported' ? { severity: 'warning' } : {});
}

/** A claim's final verdict, from its review and from what each source says of it. */
export function judgeClaim(
  { context, inherited = false, citesUnlocated, ...claim }: CitedClaim,
  review: Review | undefined,
  sources: Map<string, ReportSource>,
  readingOf: (source: string) => Reading | undefined,
): JudgedClaim {
  if (claim.verdict !== 'unchecked') return { claim, findings: [] };
  if (review && review.kind !== 'sourced') {
    return {
      claim: { ...claim, ...setAside(SET_ASIDE[review.kind], 'model'), passages: [] },
      findings: [],
    };
  }

  const cited = claim.sources.map((id) => readingOf(id) ?? unread(sources.get(id)));
  if (citesUnlocated) cited.push(unread(undefined));
  const other = review?.moved && sources.get(review.moved.source);
  const otherReading = other && readingOf(other.id);
  const isMoved = other && otherReading && otherReading.evidence.length > 0;
  const readings = isMoved ? [...cited, otherReading] : cited;

  const judgement = combineReadings(claim.text, readings);
  const judged: Claim = {
    ...claim,
    ...judgement,
    sources: isMoved ? [...claim.sources, other.id] : claim.sources,
    passages: isUndecided(judgement) ? claim.passages : [],
  };
  const findings = findingsOf(judged, readings, inherited);
  if (isMoved && judged.verdict === 'supported' && cited.every((reading) => reading.verdict !== 'supported')) {
    const more = { claim: claim.id, source: other.id, ...(cited.some(isUndecided) && { severity: 'info' as const }) };
    findings.push(
      finding('wrong-source', claim, `The support is in ${locationOf(other)}, which the claim does not cite`, more),
    );
  }
  return { claim: judged, findings };
}
