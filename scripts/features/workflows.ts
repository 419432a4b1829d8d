import { withEvidenceRule } from '../claims/require-evidence.ts';
import type { Workflow } from '../run/workflow.ts';
import { UserError } from '../schema/errors.ts';

/** Every workflow, by the name that its runs are stored under. Each is loaded on first use. */
const WORKFLOWS: Record<string, () => Promise<{ workflow: unknown }>> = {
  refs: () => import('./refs/workflow.ts'),
  think: () => import('./think/workflow.ts'),
  check: () => import('./check/workflow.ts'),
  prove: () => import('./prove/workflow.ts'),
  replay: () => import('./prove/replay/workflow.ts'),
  docs: () => import('./docs/workflow.ts'),
  work: () => import('./work/workflow.ts'),
  spec: () => import('./spec/workflow.ts'),
  eval: () => import('./eval/workflow.ts'),
};

export async function loadWorkflow(name: string): Promise<Workflow> {
  const load = Object.hasOwn(WORKFLOWS, name) ? WORKFLOWS[name] : undefined;
  if (!load) throw new UserError(`This version has no workflow "${name}". Update corroborate.`);
  return withEvidenceRule((await load()).workflow as Workflow);
}
