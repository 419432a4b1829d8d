import { byCode, byModel, byNobody, type Judgement } from '../claims/claim.ts';
import { datesOf } from '../evidence/volatility.ts';
import { contentWords } from '../evidence/words.ts';
import { isUndecided } from '../report/build.ts';
import type { Verdict } from '../schema/report.ts';
import type { Reading } from './fact-checker.ts';

/** Each source holds a part, and by the fact-checkers' own accounts no word of the claim is missing from all of them. */
function coverTogether(claim: string, parts: Reading[]): boolean {
  if (parts.some((part) => part.fault === 'merged')) return false;
  const words = new Set(contentWords(claim));
  const gaps = parts.map((part) => contentWords(part.missing ?? ''));
  // A gap in other words than the claim's cannot be compared with another.
  if (gaps.length < 2 || gaps.some((gap) => gap.length === 0 || gap.some((word) => !words.has(word)))) return false;
  return ![...words].some((word) => gaps.every((gap) => gap.includes(word)));
}

function decide(claim: string, readings: Reading[]): { verdict: Verdict; from: Reading[] } {
  const having = (...verdicts: Verdict[]): Reading[] =>
    readings.filter((reading) => verdicts.includes(reading.verdict));
  const [supporting, against, parts] = [having('supported'), having('contradicted', 'outdated'), having('partial')];
  if (supporting.length > 0 && against.length > 0) return { verdict: 'conflicting', from: [...against, ...supporting] };
  if (supporting.length > 0) return { verdict: 'supported', from: supporting };
  if (against.length > 0)
    return { verdict: having('outdated').length > 0 ? 'outdated' : 'contradicted', from: against };
  if (parts.length > 0) return { verdict: coverTogether(claim, parts) ? 'supported' : 'partial', from: parts };
  // A source that was not read may be the one that says so.
  const verdict =
    (['unchecked', 'unverifiable', 'unsupported'] as const).find((open) => having(open).length > 0) ?? 'unverifiable';
  return { verdict, from: having(verdict) };
}

/** One verdict from what each of a claim's sources says of it. */
export function combineReadings(claim: string, readings: Reading[]): Judgement {
  const { verdict, from } = decide(claim, readings);
  const checkedAt = from.flatMap((reading) => reading.checkedAt ?? []).sort()[0];
  const isJoint = verdict === 'supported' && from[0]?.verdict === 'partial';
  const by = verdict === 'unchecked' ? byNobody : checkedAt ? byModel : byCode;
  return {
    ...by(verdict),
    evidence: from.flatMap((reading) => reading.evidence),
    reason: isJoint
      ? 'Each source holds a part, and together they hold it all.'
      : [...new Set(from.map((reading) => reading.reason))].join(' ').trim() || undefined,
    correction: verdict === 'supported' || from.length > 1 ? undefined : from[0]?.correction,
    ...(checkedAt && !isUndecided({ verdict }) && datesOf(claim, checkedAt)),
  };
}
