import { digest } from '../system/hash.ts';
import type { Role } from './role.ts';
import { outcomeOf, type Task, type TaskOutcome, type TaskRecord, wasPassedOver } from './tasks.ts';

export const NO_MODEL = 'No model was asked.';

/** What a workflow sees of its run's tasks. Asking twice for one input is one task, so a workflow can simply be replayed. */
export class Board {
  /** Tasks that were asked for and do not exist yet. */
  readonly wanted = new Map<string, TaskRecord>();
  /** Tasks that were asked for and await an answer. */
  readonly open = new Map<string, Task>();
  /** The role of each task that the cap left out. */
  readonly capped = new Map<string, string>();
  /** How many askings so far got no answer yet. */
  waiting = 0;
  readonly #tasks: ReadonlyMap<string, Task>;
  readonly #secret: string;
  readonly #room: number;
  readonly judged: boolean;

  constructor(
    tasks: ReadonlyMap<string, Task>,
    run: { secret: string; judge: string | null; options: { maxTasks?: number } },
  ) {
    this.#tasks = tasks;
    this.#secret = run.secret;
    this.judged = run.judge !== null;
    const paid = [...tasks.values()].filter((task) => !task.recalled?.whole && !wasPassedOver(task)).length;
    this.#room = (run.options.maxTasks ?? Number.POSITIVE_INFINITY) - paid;
  }

  /** A `round` above 0 asks a fresh agent the same thing again. */
  ask<Input, Answer, Value>(role: Role<Input, Answer, Value>, input: Input, round = 0): TaskOutcome<Value> {
    if (!this.judged) return { status: 'failed', reason: NO_MODEL };
    const key = digest([this.#secret, role.name, input, round]).slice(0, 16);
    const task = this.#tasks.get(key);
    if (task) {
      const outcome = outcomeOf(task) as TaskOutcome<Value>;
      if (outcome.status !== 'pending') return outcome;
      this.open.set(key, task);
      return this.#wait();
    }
    if (!this.wanted.has(key) && this.wanted.size >= this.#room) {
      this.capped.set(key, role.name);
      return { status: 'failed', reason: 'Left out by --max-tasks.' };
    }
    this.wanted.set(key, { key, role: role.name, input, round, hasFallback: role.hasFallback });
    return this.#wait();
  }

  #wait(): { status: 'pending' } {
    this.waiting++;
    return { status: 'pending' };
  }
}
