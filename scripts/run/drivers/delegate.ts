import { existsSync } from 'node:fs';
import { writeAtomic } from '../../system/atomic.ts';
import { advance, type Session } from '../advance.ts';
import type { Run } from '../store.ts';
import { type Agenda, agendaPath, type HandoutOptions, listTasks } from './handout.ts';
import type { Handout } from './handout-schema.ts';

/** Replays the workflow, and saves which tasks are open so that `next` need not. */
export async function updateAgenda(session: Session): Promise<Agenda> {
  const { open, tasks } = await advance(session);
  const agenda = {
    tries: tasks.reduce((sum, task) => sum + task.tries.length, 0),
    // Listing a task takes none of its input, which can be long.
    open: open.map(({ key, role }) => ({ key, role, input: null })),
  };
  if (open.length > 0) writeAtomic(agendaPath(session.run), JSON.stringify(agenda));
  return agenda;
}

/** Whether a submit should update the agenda. Under a cap it must not: two at once could each take the last place. */
export function plansAhead(run: Run): boolean {
  return run.options.maxTasks === undefined && existsSync(agendaPath(run));
}

export async function handOut(session: Session, options: HandoutOptions): Promise<Handout> {
  for (;;) {
    const handout = listTasks(session.run, await updateAgenda(session), options);
    if (handout) return handout;
  }
}
