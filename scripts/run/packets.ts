import * as z from 'zod';
import { UserError } from '../schema/errors.ts';
import { readAgent } from './agents.ts';
import { MAX_EXPERIMENTS_A_TASK, mayExperiment } from './experiments.ts';
import type { Role } from './role.ts';
import type { RunSources } from './sources.ts';
import { keptOf, type Task } from './tasks.ts';
import type { Workflow } from './workflow.ts';

export const Packet = z.looseObject({
  role: z.string(),
  instructions: z.string(),
  answerSchema: z.record(z.string(), z.unknown()),
  rejected: z.array(z.string()).optional(),
});
export type Packet = z.infer<typeof Packet>;

const EXPERIMENTS = [
  `On: run_experiment runs a bash command, up to ${MAX_EXPERIMENTS_A_TASK} times, each in a fresh copy of the project.`,
  "The copy has the installed dependencies, read-only, and the project's own runners on PATH.",
  'It has no network, no git history and no ignored files, so build what you need in the same command.',
].join(' ');

export function roleOf(workflow: Workflow, name: string): Role {
  const role = workflow.roles.find((candidate) => candidate.name === name);
  if (!role) throw new UserError(`The ${workflow.name} workflow has no role "${name}". Start a new run.`);
  return role;
}

export async function packetOf(role: Role, task: Task, sources: RunSources): Promise<Packet> {
  const { $schema, ...answerSchema } = z.toJSONSchema(role.answer, { io: 'input' });
  const rejected = task.tries.at(-1)?.problems;
  return {
    role: role.name,
    instructions: (await readAgent(role.name)).instructions,
    ...role.packet(task.input, keptOf(task), sources),
    ...(mayExperiment(role.reach?.(task.input), sources.run) && { experiments: EXPERIMENTS }),
    answerSchema,
    ...(rejected && { rejected }),
  };
}
