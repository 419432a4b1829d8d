import { join } from 'node:path';
import { writeAtomic } from '../../system/atomic.ts';
import { listFolder, readDerived } from '../files.ts';
import { isFinished, type Run } from '../store.ts';
import { addTry, clearRunning, isRunning, MAX_TRIES, readTask, type Task, type TaskRecord, tokenOf } from '../tasks.ts';
import type { Handout } from './handout-schema.ts';

/** Hosts run few subagents at once, and every listed task costs the orchestrator's context. */
const MAX_LISTED = 16;

/** Which tasks were open when the run had this many tries. Only a try changes that, and tries are never removed. */
export interface Agenda {
  tries: number;
  open: TaskRecord[];
}

interface HandoutLog {
  /** How many tries the run had at the last hand-out. */
  tries: number;
  /** For each task that was handed out, how often that led to nothing. */
  losses: Record<string, number>;
}

export interface HandoutOptions {
  idle: boolean;
  afresh?: boolean;
}

export const agendaPath = (run: Run): string => join(run.folder, 'agenda.json');

/** The saved agenda, unless an answer has come in since. One that came with a clone is never believed. */
export function currentAgenda(run: Run): Agenda | undefined {
  if (isFinished(run)) return { tries: 0, open: [] };
  const agenda = run.foreign ? undefined : readDerived<Agenda>(agendaPath(run), { open: 'array' });
  const tries = listFolder(join(run.folder, 'tasks')).filter((name) => /\.try-\d+\.json$/.test(name)).length;
  return agenda?.tries === tries && agenda.open.length > 0 ? agenda : undefined;
}

/**
 * Lists the tasks that the host should start agents for. A task that was listed before and is not running is listed again.
 * That counts against it only when the whole run stood still, so answering tasks one at a time costs none of them a try.
 * Gives nothing when it has given up on a task, since the workflow must then be replayed.
 */
export function listTasks(run: Run, { open, tries }: Agenda, options: HandoutOptions): Handout | undefined {
  const path = join(run.folder, 'handouts.json');
  const log = (options.afresh ? undefined : readDerived<HandoutLog>(path, { losses: 'object' })) ?? {
    tries: -1,
    losses: {},
  };
  if (options.idle) for (const task of open) clearRunning(run, task);
  const waiting = open.filter((task) => !isRunning(run, task));
  const running = open.length - waiting.length;
  const listed = waiting.slice(0, Math.max(0, MAX_LISTED - running));
  for (const { key } of listed) {
    const losses = log.losses[key];
    log.losses[key] = losses === undefined ? 0 : losses + Number(tries === log.tries);
  }
  if (open.length > 0) writeAtomic(path, JSON.stringify({ ...log, tries }));

  const lost = listed.filter(({ key }) => (log.losses[key] ?? 0) >= MAX_TRIES);
  const failure = { problems: ['No agent came back with an answer.'], final: true };
  for (const { key } of lost) addTry(run, readTask(run, key) as Task, failure);
  if (lost.length > 0) return undefined;

  const tasks = listed.map((task) => ({
    agent: `corroborate:${task.role}`,
    role: task.role,
    token: tokenOf(run, task),
  }));
  return { run: run.id, done: open.length === 0, tasks, running };
}

/** The orchestrator reads this at every step, so it is as short as it can be and holds nothing of the tasks. */
export function renderHandout({ run, done, tasks, running }: Handout): string {
  if (done) return `Run ${run} is done. Next: report ${run}`;
  const lines = tasks.map(({ agent, token }) => `${agent} ${token}`);
  const start =
    tasks.length > 0 ? [`Start one agent a line, with the token as its prompt. Then: next ${run}`, ...lines] : [];
  const wait = running > 0 ? [`${running} running: wait. If none of yours is: next ${run} --idle`] : [];
  return [...start, ...wait].join('\n');
}
