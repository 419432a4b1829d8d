import { resolve } from 'node:path';
import { overlaps } from '../../documents/positions.ts';
import type { DriverFlags } from '../../run/drivers/flags.ts';
import type { Handout } from '../../run/drivers/handout-schema.ts';
import { openRun, type Run } from '../../run/store.ts';
import type { Claim, Finding, Report } from '../../schema/report.ts';
import { updateHistory } from './history.ts';
import { trace } from './offers/edits.ts';
import type { Recheck } from './result.ts';
import type { WorkingCopy } from './working-copy.ts';

export type Judges = DriverFlags & { delegate: boolean };

/** Runs a workflow's command, as if it were typed in `cwd`. */
export type RunCommand = (name: string, input: object, cwd: string) => Promise<Report | Handout>;

/** These say something useful with no model. */
const LINTERS = ['refs', 'docs'];

export function hasJudge(judges: Judges): boolean {
  return Boolean(judges.delegate || judges.agentCommand || judges.agent);
}

/** A copied run's arguments are not trusted, so only its documents are named again. */
function callOf(run: Run, copies: WorkingCopy[]): Run['call'] {
  const files = copies.map(({ document }) => resolve(run.root, document.file));
  return run.call ?? (LINTERS.includes(run.workflow) ? { input: { files }, cwd: run.root } : undefined);
}

/** Of the new report, the claims and findings that stand where the last step wrote. */
function changedPart(report: Report, copies: WorkingCopy[]): Recheck {
  const written = new Map(
    copies.map(({ document, steps }) => [document.file, trace(steps.at(-1)?.edits ?? []).map(({ result }) => result)]),
  );
  const isChanged = ({ file, span }: Claim | Finding): boolean =>
    span !== undefined && overlaps(written.get(file) ?? [], span);
  const { run, outcome, headline, summary, sources, claims, findings } = report;
  return {
    run,
    outcome,
    headline,
    summary,
    sources,
    claims: claims.filter(isChanged),
    findings: findings.filter(isChanged),
  };
}

/** Runs the same check again, with the same reading options. Unchanged claims come from the cache. */
export async function recheck(
  run: Run,
  copies: WorkingCopy[],
  judges: Judges,
  runCommand: RunCommand,
): Promise<Recheck | Handout | undefined> {
  const call = callOf(run, copies);
  if (!call || !(hasJudge(judges) || LINTERS.includes(run.workflow))) return undefined;
  const { copies: saved = {}, timeoutMs, maxTasks: _, ...options } = run.options;
  const input = {
    ...call.input,
    ...options,
    ...judges,
    root: run.root,
    copy: Object.entries(saved).map(([url, file]) => `${url}=${file}`),
    timeout: timeoutMs && timeoutMs / 1000,
  };
  const result = await runCommand(run.workflow, input, call.cwd);
  updateHistory(run, { recheck: result.run });
  updateHistory(openRun(run.root, result.run), { recheckOf: run.id });
  return 'claims' in result ? changedPart(result, copies) : result;
}
