import type { Report } from '../../schema/report.ts';
import { advance, type Session } from '../advance.ts';
import { mayExperiment } from '../experiments.ts';
import { isUnknownRole, rememberUnknownRole } from '../memory.ts';
import { packetOf, roleOf } from '../packets.ts';
import { type Reply, submitReply } from '../submit.ts';
import { markIsolated, readTask, readTasks, type Task, tokenOf, wasPassedOver } from '../tasks.ts';
import type { Driver } from './driver.ts';

/** An agent that experiments spends most of its time waiting for them. */
const EXPERIMENT_TIME_FACTOR = 3;

const UNKNOWN_ROLE: Reply = { failure: 'The agent command does not know this role.', final: true };

/** Carries a run to its end. Each task starts as soon as it is ready and a place is free. */
export async function drive(
  session: Session,
  driver: Driver,
  concurrency: number,
  progress: (message: string) => void,
): Promise<Report> {
  const { run, workflow, sources } = session;
  const tasks = readTasks(run);
  const running = new Map<string, Promise<string>>();

  async function attempt(task: Task): Promise<string> {
    markIsolated(run, task);
    const role = roleOf(workflow, task.role);
    const reply = isUnknownRole(run, role)
      ? UNKNOWN_ROLE
      : await driver.answer({
          packet: await packetOf(role, task, sources),
          token: tokenOf(run, task),
          root: run.root,
          offline: run.options.offline,
          timeFactor: mayExperiment(role.reach?.(task.input), run) ? EXPERIMENT_TIME_FACTOR : role.timeFactor,
        });
    // An agent with our tools may have submitted by itself, and then what it printed is no further try.
    if (readTask(run, task.key)?.tries.length === task.tries.length)
      await submitReply(run, role, task.key, reply, sources);
    const isFirstNews = driver.isProgram && role.hasFallback && reply !== UNKNOWN_ROLE;
    if (isFirstNews && wasPassedOver(readTask(run, task.key) as Task)) rememberUnknownRole(run, role);
    return task.key;
  }

  try {
    for (;;) {
      const { open, report } = await advance(session, tasks);
      if (open.length === 0) return report();
      for (const task of open) {
        if (running.size < concurrency && !running.has(task.key)) running.set(task.key, attempt(task));
      }
      progress(`Judging in run ${run.id}: ${tasks.size - open.length} of ${tasks.size} tasks done`);
      const key = await Promise.race(running.values());
      running.delete(key);
      tasks.set(key, readTask(run, key) as Task);
    }
  } finally {
    await Promise.allSettled(running.values());
  }
}
