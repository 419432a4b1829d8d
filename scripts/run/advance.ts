import { buildReport, type Results } from '../report/build.ts';
import { Report } from '../schema/report.ts';
import { writeAtomic } from '../system/atomic.ts';
import { Board } from './board.ts';
import { withCaveats } from './caveats.ts';
import { experimentsAmong } from './experiments.ts';
import { readDerived } from './files.ts';
import { recall } from './memory.ts';
import { roleOf } from './packets.ts';
import type { RunSources } from './sources.ts';
import { type Run, reportPath } from './store.ts';
import { createTask, outcomeOf, readTask, readTasks, type Task, wasPassedOver } from './tasks.ts';
import type { Workflow } from './workflow.ts';

/** A run, opened for work. */
export interface Session {
  run: Run;
  workflow: Workflow;
  state: unknown;
  sources: RunSources;
}

export interface RunProgress {
  /** Tasks that await an answer. The run has ended when there are none. */
  open: Task[];
  tasks: Task[];
  report(): Report;
}

function tally(labels: Iterable<string>): string {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return [...counts].map(([label, count]) => `${count} ${label}`).join(', ');
}

function reportOf(run: Run, results: Results, board: Board, all: Task[]): Report {
  const tasks = all.filter((task) => !wasPassedOver(task));
  const failures = tasks
    .filter((task) => !task.hasFallback)
    .map(outcomeOf)
    .filter((outcome) => outcome.status === 'failed');
  const exposed = tasks.filter(
    (task) => task.recalled?.exposed || task.tries.some((attempt) => attempt.exposed),
  ).length;
  const notes = [
    exposed > 0 &&
      `Verification was not blind: ${exposed} of ${tasks.length} tasks were answered by an agent that Corroborate did not isolate. For a blind run, use --agent or the Claude Code plugin.`,
    board.open.size > 0 && `The run has not ended. \`corroborate next ${run.id}\` goes on with it.`,
    board.capped.size > 0 &&
      `--max-tasks left out these tasks, and any that follow from them: ${tally(board.capped.values())}.`,
    failures.length > 0 && `${failures.length} of ${tasks.length} tasks failed. ${failures[0]?.reason}`,
  ].filter((note) => note !== false);

  const reused = tasks.filter((task) => task.recalled?.whole).length;
  const costs = tasks.flatMap((task) => task.tries.flatMap((attempt) => attempt.costUsd ?? []));
  const costUsd = costs.length > 0 ? costs.reduce((sum, cost) => sum + cost) : undefined;
  const incomplete = results.incomplete || board.open.size > 0 || board.capped.size > 0;
  const built = buildReport({ ...results, incomplete, notes: [...(results.notes ?? []), ...notes] }, run);
  const report = { ...built, experiments: experimentsAmong(built.sources, run) };
  return board.judged ? { ...report, usage: { tasks: tasks.length - reused, reused, costUsd } } : report;
}

/** The report of a finished run. One that is damaged, or is another run's, is made again from the answers. */
export function savedReport(run: Run): Report | undefined {
  const saved = readDerived<Report>(reportPath(run), {});
  const report = saved && Report.safeParse(saved).data;
  return report?.run === run.id ? report : undefined;
}

/** Replays the workflow, creates the tasks that are now ready, and saves the report once none is left. */
export async function advance(
  { run, workflow, state, sources }: Session,
  tasks = readTasks(run),
): Promise<RunProgress> {
  const saved = savedReport(run);
  if (saved) return { open: [], tasks: [...tasks.values()], report: () => withCaveats(run, saved) };

  for (;;) {
    const board = new Board(tasks, run);
    const results = workflow.evaluate(state, board);
    for (const record of board.wanted.values()) {
      createTask(run, { ...record, recalled: await recall(run, roleOf(workflow, record.role), record, sources) });
      tasks.set(record.key, readTask(run, record.key) as Task);
    }
    if (board.wanted.size > 0) continue;

    const all = [...tasks.values()];
    if (board.open.size > 0)
      return {
        open: [...board.open.values()],
        tasks: all,
        report: () => withCaveats(run, reportOf(run, results, board, all)),
      };
    const final = (await workflow.finish?.(results, state, { root: run.root, folder: run.folder, sources })) ?? results;
    const report = reportOf(run, final, board, all);
    writeAtomic(reportPath(run), JSON.stringify(report));
    return { open: [], tasks: all, report: () => withCaveats(run, report) };
  }
}
