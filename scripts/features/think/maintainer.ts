import { revisionProblem } from '../../evidence/revision.ts';
import { Answer, type Comparison, foundFor, judge, shown, type VerifiedClaim } from '../../roles/maintainer.ts';
import { checkResults } from '../../roles/results.ts';
import type { Role } from '../../run/role.ts';

/** The maintainer of a draft: judges its claims, and rewrites it. */
export const draftMaintainer: Role<
  { question: string; draft: string; solved?: string[]; claims: VerifiedClaim[] },
  Answer,
  { answer?: string; comparisons: Record<string, Comparison> }
> = {
  name: 'maintainer',
  answer: Answer,
  packet: (input) => ({ ...input, claims: input.claims.map(shown) }),
  check({ answer, results }, { question, draft, solved = [], claims }) {
    const { problems, value: comparisons } = checkResults(claims, results, undefined, judge);
    const refuted = claims.filter(({ id }) => ['contradicted', 'outdated'].includes(comparisons[id]?.verdict ?? ''));
    const known = [question, draft, ...solved, ...claims.flatMap(foundFor)];
    if (!answer.trim()) problems.push('"answer" is empty. Give the draft, corrected.');
    else if (refuted.length > 0 && answer.trim() === draft.trim())
      problems.push('A claim is refuted, and "answer" is still the draft. Correct it.');
    else
      for (const claim of refuted) {
        const problem = revisionProblem(answer, { ...claim, found: foundFor(claim) }, known);
        if (problem) problems.push(`${claim.id} is refuted, and "answer" ${problem}. Correct it from the evidence.`);
      }
    return { problems, value: { answer: problems.length === 0 ? answer : undefined, comparisons } };
  },
};
