import { loadWorkflow } from '../features/workflows.ts';
import { advance, type Session, savedReport } from '../run/advance.ts';
import { withCaveats } from '../run/caveats.ts';
import { roleOf } from '../run/packets.ts';
import type { Role } from '../run/role.ts';
import { openSession } from '../run/start.ts';
import type { Run } from '../run/store.ts';
import { openTask, type Task } from '../run/tasks.ts';
import { UserError } from '../schema/errors.ts';
import type { Report } from '../schema/report.ts';

export async function withSession<T>(run: Run, use: (session: Session) => Promise<T>): Promise<T> {
  const session = openSession(run, await loadWorkflow(run.workflow));
  try {
    return await use(session);
  } catch (error) {
    if (!run.foreign || !(error instanceof TypeError || error instanceof RangeError)) throw error;
    throw new UserError(
      `Run ${run.id} was copied from elsewhere, and its files do not fit together. Check again for a new run.`,
    );
  } finally {
    await session.sources.close();
  }
}

/** All that a token gives access to. */
export async function openAssignment(cwd: string, token: string): Promise<{ run: Run; task: Task; role: Role }> {
  const { run, task } = openTask(cwd, token);
  return { run, task, role: roleOf(await loadWorkflow(run.workflow), task.role) };
}

/** The saved report of a finished run, or the results so far of one that goes on. */
export async function currentReport(run: Run): Promise<Report> {
  const saved = savedReport(run);
  return saved ? withCaveats(run, saved) : withSession(run, async (session) => (await advance(session)).report());
}
