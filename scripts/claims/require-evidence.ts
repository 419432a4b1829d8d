import type { Results } from '../report/build.ts';
import type { Workflow } from '../run/workflow.ts';
import { type Claim, NEEDS_EVIDENCE } from '../schema/report.ts';
import { byNobody } from './claim.ts';

export function lacksEvidence({ verdict, evidence, calculations = [] }: Claim): boolean {
  return NEEDS_EVIDENCE.includes(verdict) && evidence.length + calculations.length === 0;
}

function requireEvidence(claim: Claim): Claim {
  if (!lacksEvidence(claim)) return claim;
  return { ...claim, ...byNobody(), reason: 'The verdict came without evidence.' };
}

function applyRule(results: Results): Results {
  return { ...results, claims: results.claims.map(requireEvidence) };
}

/** Whatever the workflow says, a verdict does not stand without evidence. Every workflow is run through this. */
export function withEvidenceRule<Input, State>(workflow: Workflow<Input, State>): Workflow<Input, State> {
  return {
    ...workflow,
    evaluate: (state, board) => applyRule(workflow.evaluate(state, board)),
    finish: async (results, state, context) => applyRule((await workflow.finish?.(results, state, context)) ?? results),
  };
}
