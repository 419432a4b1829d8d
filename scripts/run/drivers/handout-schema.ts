// Apart from handout.ts, which a plain `next` loads without zod.
import * as z from 'zod';

export const Handout = z.object({
  run: z.string(),
  done: z.boolean(),
  tasks: z.array(z.object({ agent: z.string(), role: z.string(), token: z.string() })),
  running: z.number().int(),
});
export type Handout = z.infer<typeof Handout>;
