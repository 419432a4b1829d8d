import { type Cache, DAY, noCache } from '../system/cache.ts';
import { digest } from '../system/hash.ts';
import { readAgentSource } from './agents.ts';
import { mayExperiment } from './experiments.ts';
import type { Role } from './role.ts';
import { cacheFor, type RunSources } from './sources.ts';
import type { Run } from './store.ts';
import type { TaskRecord, Try } from './tasks.ts';

const prompts = new Map<string, string>();

/** A verdict is reused only for the same judge and the same prompt. */
function cacheKey(run: Run, role: Role, task: TaskRecord, subject: unknown): unknown {
  if (!prompts.has(role.name)) prompts.set(role.name, digest(readAgentSource(role.name)));
  return ['answer', run.judge, prompts.get(role.name), task.round, subject];
}

const wholeKey = (run: Run, role: Role, task: TaskRecord): unknown =>
  cacheKey(run, role, task, role.memory?.key?.(task.input) ?? task.input);

const basisOf = (role: Role, value: unknown): string => digest(role.memory?.basis?.(value) ?? null);

/** An experiment depends on the whole project, and an answer made without one is no substitute for it. */
function answerCache(run: Run, role: Role, task: TaskRecord): Cache {
  return mayExperiment(role.reach?.(task.input), run) ? noCache : cacheFor(run);
}

/** What earlier runs already settled of a task. */
export async function recall(
  run: Run,
  role: Role,
  task: TaskRecord,
  sources: RunSources,
): Promise<TaskRecord['recalled']> {
  const cache = answerCache(run, role, task);
  if (role.items) {
    const items = role.items(task.input);
    const known = items.flatMap(({ id, key }) => {
      const entry = cache.get<{ value: unknown; exposed?: boolean }>(cacheKey(run, role, task, key));
      return entry ? { id, ...entry } : [];
    });
    const cached = Object.fromEntries(known.map((entry) => [entry.id, entry.value]));
    const value = (role.stillHolding?.(cached, task.input, sources) ?? cached) as Record<string, unknown>;
    const holding = known.filter(({ id }) => id in value);
    if (holding.length === 0) return undefined;
    return { value, whole: holding.length === items.length, exposed: holding.some((entry) => entry.exposed) };
  }

  const entry =
    role.memory && cache.get<{ answer: unknown; basis: string; exposed?: boolean }>(wholeKey(run, role, task));
  const answer = entry && role.answer.safeParse(entry.answer);
  if (!answer?.success) return undefined;
  const reach = role.reach?.(task.input) ?? {};
  const { problems, value } = await role.check(answer.data, task.input, { sources, reach, kept: undefined });
  return problems.length === 0 && basisOf(role, value) === entry?.basis
    ? { value, whole: true, exposed: entry.exposed }
    : undefined;
}

export function remember(run: Run, role: Role, task: TaskRecord, attempt: Try): void {
  const { exposed } = attempt;
  const cache = answerCache(run, role, task);
  if (role.items) {
    const values = (attempt.value ?? {}) as Record<string, unknown>;
    const recalled = (task.recalled?.value ?? {}) as Record<string, unknown>;
    for (const { id, key, lifetimeMs } of role.items(task.input)) {
      if (id in values && !(id in recalled))
        cache.set(cacheKey(run, role, task, key), { value: values[id], exposed }, lifetimeMs);
    }
  } else if (role.memory && attempt.problems.length === 0) {
    const entry = { answer: attempt.answer, basis: basisOf(role, attempt.value), exposed };
    cache.set(wholeKey(run, role, task), entry, role.memory.lifetimeMs(task.input, attempt.value));
  }
}

const unknownRoleKey = (run: Run, role: Role): unknown => ['unknown role', run.judge, role.name];

/** Notes for a day that the run's judge does not know a role, so that its tasks go straight to the fallback. */
export function rememberUnknownRole(run: Run, role: Role): void {
  cacheFor(run).set(unknownRoleKey(run, role), true, DAY);
}

export function isUnknownRole(run: Run, role: Role): boolean {
  return role.hasFallback === true && cacheFor(run).get<boolean>(unknownRoleKey(run, role)) === true;
}
