import * as z from 'zod';

export type Configuration = 'with_skill' | 'without_skill' | 'old_skill';

const Id = z.union([z.number(), z.string()]);

/** skill-creator's three fields, and what a fair comparison needs besides. */
const ExpectationResult = z.object({
  text: z.string(),
  passed: z.boolean(),
  evidence: z.string().default(''),
  graded: z.boolean().default(true),
  score: z.number().min(0).max(1).optional(),
  weight: z.number().min(0).default(1),
  required: z.boolean().default(false),
});
export type ExpectationResult = z.infer<typeof ExpectationResult>;

const RunName = z.object({ eval_id: Id, eval_name: z.string().nullish(), configuration: z.string() });

/** What `compare` reads of a `benchmark.json`, be it ours or skill-creator's. */
export const Benchmark = z.looseObject({
  runs: z.array(
    z.looseObject({
      ...RunName.shape,
      /** Differs when the prompt or the files do. */
      task_hash: z.string().optional(),
      result: z.looseObject({ pass_rate: z.number().min(0).max(1) }),
      expectations: z.array(ExpectationResult).default([]),
    }),
  ),
  /** Kept apart, so that no reader of `runs` counts them as failures. */
  not_run: z.array(z.looseObject({ ...RunName.shape, reason: z.string() })).default([]),
});
export type Benchmark = z.infer<typeof Benchmark>;
