import * as z from 'zod';
import type { Results } from '../../report/build.ts';
import { claimReviewer } from '../../roles/claim-reviewer.ts';
import { factChecker } from '../../roles/fact-checker.ts';
import { sectionChecker } from '../../roles/section/checker.ts';
import type { Workflow } from '../../run/workflow.ts';
import { consistencyAuditor } from './audit/contradictions.ts';
import { withAudit } from './audit/evaluate.ts';
import { speculationAuditor } from './audit/speculation.ts';
import { asChanged } from './changed.ts';
import { claimsAuditor } from './claims-auditor.ts';
import { evaluate } from './evaluate.ts';
import { prepare, type RefsInput } from './prepare.ts';
import type { RefsState } from './state.ts';
import { withReferences } from './with-references.ts';

export const workflow: Workflow<RefsInput, RefsState> = {
  name: 'refs',
  input: z.object({
    files: z.array(z.string()).min(1).describe('files, folders or globs'),
    audit: z
      .boolean()
      .default(false)
      .describe('add tables of links, content, precision, figures, speculation, tiers and contradictions'),
    bySource: z.boolean().default(false).describe('give each agent one source, so that no page is read beside another'),
    changed: z.string().min(1).optional().describe('check only what changed since the branch left this git ref'),
  }),
  roles: [sectionChecker, claimReviewer, factChecker, claimsAuditor, speculationAuditor, consistencyAuditor],
  prepare,
  evaluate(state, board): Results {
    const judged = evaluate(state, board);
    const results = withReferences(state.changed ? asChanged(judged, state.changed) : judged, state);
    return state.audit ? withAudit(results, state.audit, board) : results;
  },
};
