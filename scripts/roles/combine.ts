import { byCode, byModel, byNobody, type Judgement } from '../claims/claim.ts';
import { joinGrounds } from '../claims/evidence/joint.ts';
import { datesOf } from '../evidence/volatility.ts';
import { contentWords } from '../evidence/words.ts';
import { isUndecided } from '../report/build.ts';
import type { Calculation, Verdict } from '../schema/report.ts';
import type { Reading } from './fact-checker.ts';

/** The claim's words that every source lacks, by the fact-checkers' own accounts; nothing when those cannot be compared. */
function missingFromAll(claim: string, parts: Reading[]): string[] | undefined {
  const words = new Set(contentWords(claim));
  const gaps = parts.map((part) => contentWords(part.missing ?? ''));
  // A gap in other words than the claim's cannot be compared with another.
  if (gaps.some((gap) => gap.length === 0 || gap.some((word) => !words.has(word)))) return undefined;
  return [...words].filter((word) => gaps.every((gap) => gap.includes(word)));
}

/** The calculations that make the parts a whole, which may be none. Nothing when the parts leave a gap. */
function joinParts(claim: string, parts: Reading[]): Calculation[] | undefined {
  if (parts.length < 2 || parts.some((part) => part.fault === 'merged')) return undefined;
  const joint = joinGrounds(claim, parts);
  if (!joint) return undefined;
  // With no account of what is missing, only the figures show that each source has a part.
  const isUnexplained = parts.every(({ missing, fault }) => !missing && !fault);
  const isWhole = isUnexplained
    ? joint.eachAddsAFigure
    : missingFromAll(claim, parts)?.every((word) => joint.calculatedWords.includes(word));
  return isWhole ? joint.calculations : undefined;
}

function decide(claim: string, readings: Reading[]): { verdict: Verdict; from: Reading[]; joint?: Calculation[] } {
  const having = (...verdicts: Verdict[]): Reading[] =>
    readings.filter((reading) => verdicts.includes(reading.verdict));
  const [supporting, against, parts] = [having('supported'), having('contradicted', 'outdated'), having('partial')];
  if (supporting.length > 0 && against.length > 0) return { verdict: 'conflicting', from: [...against, ...supporting] };
  // One source that says so plainly is enough, whatever doubt there is about another.
  const plain = supporting.filter(({ caution }) => !caution);
  if (supporting.length > 0) return { verdict: 'supported', from: plain.length > 0 ? plain : supporting };
  if (against.length > 0)
    return { verdict: having('outdated').length > 0 ? 'outdated' : 'contradicted', from: against };
  const joint = joinParts(claim, parts);
  if (parts.length > 0) return { verdict: joint ? 'supported' : 'partial', from: parts, joint };
  // A source that was not read may be the one that says so.
  const verdict =
    (['unchecked', 'unverifiable', 'unsupported'] as const).find((open) => having(open).length > 0) ?? 'unverifiable';
  return { verdict, from: having(verdict) };
}

/** One verdict from what each of a claim's sources says of it. */
export function combineReadings(claim: string, readings: Reading[]): Judgement {
  const { verdict, from, joint } = decide(claim, readings);
  const checkedAt = from.flatMap((reading) => reading.checkedAt ?? []).sort()[0];
  const all = joint ?? from.flatMap((reading) => reading.calculations ?? []);
  const calculations = [...new Map(all.map((one) => [one.expression, one])).values()];
  const caution = from.flatMap((reading) => reading.caution ?? []).join(' ');
  const by = verdict === 'unchecked' ? byNobody : checkedAt ? byModel : byCode;
  return {
    ...by(verdict),
    evidence: from.flatMap((reading) => reading.evidence),
    ...(calculations.length > 0 && { calculations }),
    ...(caution && { caution }),
    reason: joint
      ? 'Each source holds a part, and together they hold it all.'
      : [...new Set(from.map((reading) => reading.reason))].join(' ').trim() || undefined,
    correction: verdict === 'supported' || from.length > 1 ? undefined : from[0]?.correction,
    ...(checkedAt && !isUndecided({ verdict }) && datesOf(claim, checkedAt)),
  };
}
