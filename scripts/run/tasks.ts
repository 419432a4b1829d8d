import { existsSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../schema/errors.ts';
import { createOnce, writeAtomic } from '../system/atomic.ts';
import { listFolder, readJson } from './files.ts';
import { openRun, type Run } from './store.ts';

export const MAX_TRIES = 3;

/** How long a started agent is taken to be at work, unless the orchestrator says that none is. */
const LEASE_MS = 15 * 60_000;

export interface TaskRecord {
  key: string;
  role: string;
  input: unknown;
  /** Which asking of the same input this is, for a second, independent answer. */
  round?: number;
  /** Other roles take over what it leaves open, so its failure costs no verdict. */
  hasFallback?: boolean;
  /** What the cache already held. */
  recalled?: { value: unknown; whole: boolean; exposed?: boolean };
}

/** One answer, or one failure to give any. With no problems it was accepted. */
export interface Try {
  problems: string[];
  value?: unknown;
  answer?: unknown;
  costUsd?: number;
  /** It came from an agent that we did not start, which may have seen more than its packet. */
  exposed?: boolean;
  /** No further try is wanted. */
  final?: boolean;
}

export interface Task extends TaskRecord {
  tries: Try[];
}

export type TaskOutcome<Value> =
  | { status: 'pending'; value?: undefined }
  | { status: 'done'; value: Value }
  | { status: 'failed'; reason: string; value?: Value };

const pathOf = (run: Run, key: string, part: string): string => join(run.folder, 'tasks', `${key}.${part}`);

export function createTask(run: Run, record: TaskRecord): void {
  createOnce(pathOf(run, record.key, 'json'), JSON.stringify(record));
}

export function readTask(run: Run, key: string): Task | undefined {
  const record = readJson<TaskRecord>(pathOf(run, key, 'json'), { role: 'string' });
  if (!record) return undefined;
  const task: Task = { ...record, key, tries: [] };
  while (outcomeOf(task).status === 'pending') {
    const next = readJson<Try>(pathOf(run, key, `try-${task.tries.length + 1}.json`), { problems: 'array' });
    if (!next) break;
    task.tries.push(next);
  }
  return task;
}

export function readTasks(run: Run): Map<string, Task> {
  const tasks = new Map<string, Task>();
  for (const name of listFolder(join(run.folder, 'tasks'))) {
    const task = /^[0-9a-f]+\.json$/.test(name) ? readTask(run, name.slice(0, -5)) : undefined;
    if (task) tasks.set(task.key, task);
  }
  return tasks;
}

/** Adds the task's next try. False when another process added one first. */
export function addTry(run: Run, task: Task, attempt: Try): boolean {
  return createOnce(pathOf(run, task.key, `try-${task.tries.length + 1}.json`), JSON.stringify(attempt));
}

/** What has passed so far. */
export function keptOf(task: Task): unknown {
  return task.tries.findLast((attempt) => attempt.value !== undefined)?.value ?? task.recalled?.value;
}

export function outcomeOf(task: Task): TaskOutcome<unknown> {
  const last = task.tries.at(-1);
  if (task.recalled?.whole || last?.problems.length === 0) return { status: 'done', value: keptOf(task) };
  if (!last || (task.tries.length < MAX_TRIES && !last.final)) return { status: 'pending' };
  return {
    status: 'failed',
    reason: `The ${task.role} gave no acceptable answer: ${last.problems[0]}`,
    value: keptOf(task),
  };
}

/** A task with a fallback that ended with no answer in its role's form, as when a program does not know the role. */
export function wasPassedOver(task: Task): boolean {
  const hasAnswer = task.tries.some(({ answer }) => answer !== undefined);
  return task.hasFallback === true && !hasAnswer && outcomeOf(task).status === 'failed';
}

export const tokenOf = (run: Run, task: TaskRecord): string => `${run.id}-${task.key}`;

export function openTask(cwd: string, token: string): { run: Run; task: Task } {
  const [, id, key] = /^(\d{8}-[0-9a-f]{6})-([0-9a-f]{16})$/.exec(token.trim()) ?? [];
  const run = id ? openRun(cwd, id) : undefined;
  const task = run && key ? readTask(run, key) : undefined;
  if (!run || !task) throw new UserError('That is no task token. Use the token exactly as `next` listed it.');
  return { run, task };
}

/** Notes that we started the task's agent ourselves, with only its packet and its role's tools. */
export function markIsolated(run: Run, task: TaskRecord): void {
  writeAtomic(pathOf(run, task.key, 'isolated'), '');
}

export const isIsolated = (run: Run, task: TaskRecord): boolean => existsSync(pathOf(run, task.key, 'isolated'));

/** Notes that an agent was started for the task, so that `next` does not hand it out again meanwhile. */
export function markRunning(run: Run, task: TaskRecord): void {
  markIsolated(run, task);
  writeAtomic(pathOf(run, task.key, 'running'), '');
}

export function clearRunning(run: Run, task: TaskRecord): void {
  rmSync(pathOf(run, task.key, 'running'), { force: true });
}

export function isRunning(run: Run, task: TaskRecord): boolean {
  const stats = statSync(pathOf(run, task.key, 'running'), { throwIfNoEntry: false });
  return stats !== undefined && Date.now() - stats.mtimeMs < LEASE_MS;
}
