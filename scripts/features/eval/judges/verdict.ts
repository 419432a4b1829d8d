import * as z from 'zod';
import { isUndecided } from '../../../report/build.ts';
import type { Claim, Finding } from '../../../schema/report.ts';
import { oneLine, plural } from '../../../schema/text.ts';
import { rounded } from '../compare/statistics.ts';

/** Other tools pass a score of 0.8, which four true claims would give to one lie. */
const BEST_WITH_A_MISS = 0.5;

/** A code judge's reply. AgentV's early versions read `hits` and `misses`, and its later ones `assertions`. */
export const JudgeVerdict = z.object({
  score: z.number().min(0).max(1),
  hits: z.array(z.string()),
  misses: z.array(z.string()),
  reasoning: z.string(),
  assertions: z.array(z.object({ text: z.string(), passed: z.boolean(), evidence: z.string().optional() })),
  passed: z.boolean(),
  checked: z.boolean().describe('False when no fault was found and yet the answer could not be passed'),
});
export type JudgeVerdict = z.infer<typeof JudgeVerdict>;

export function notChecked(cause: string): JudgeVerdict {
  const reasoning = `Not checked: ${cause}`;
  const assertions = [{ text: reasoning, passed: false }];
  return { score: 0, hits: [], misses: [reasoning], reasoning, assertions, passed: false, checked: false };
}

type ScoredClaim = Pick<Claim, 'id' | 'text' | 'verdict' | 'reason'> & { evidence: { quote: string }[] };

/** `claims` are those that had to hold: one that is undecided keeps the answer from passing. */
export function verdictOf(claims: ScoredClaim[], findings: Pick<Finding, 'claim' | 'message'>[] = []): JudgeVerdict {
  const assertions = claims.flatMap((claim) => {
    const fault = findings.find((finding) => finding.claim === claim.id)?.message;
    const text = oneLine(claim.text, 300);
    if (!fault && isUndecided(claim)) return [];
    if (!fault && claim.verdict === 'supported')
      return { text, passed: true, evidence: oneLine(claim.evidence[0]?.quote ?? '', 300) };
    return { text, passed: false, evidence: oneLine(fault ?? `${claim.verdict}: ${claim.reason ?? ''}`, 300) };
  });
  const hits = assertions.filter(({ passed }) => passed).map(({ text }) => text);
  const misses = assertions.filter(({ passed }) => !passed).map(({ text, evidence }) => `"${text}" ${evidence}`);
  const open = claims.length - assertions.length;
  const reasoning = `${hits.length} of ${plural(claims.length, 'claim')} supported${open > 0 ? `, ${open} undecided` : ''}.`;
  if (misses.length === 0 && open > 0)
    return notChecked(`${reasoning} ${claims.find(isUndecided)?.reason ?? ''}`.trim());
  const passed = misses.length === 0;
  const score = passed ? 1 : rounded(Math.min(BEST_WITH_A_MISS, hits.length / claims.length));
  return { score, hits, misses, reasoning, assertions, passed, checked: true };
}
