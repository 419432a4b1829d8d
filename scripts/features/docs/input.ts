import * as z from 'zod';

export const Grade = z.enum(['A', 'B', 'C', 'D', 'F']);
export type Grade = z.infer<typeof Grade>;

export const Depth = z.enum(['read', 'trace', 'run']);
export type Depth = z.infer<typeof Depth>;

export const Input = z.object({
  files: z.array(z.string()).default([]).describe('documents, source files, folders or globs; by default all the docs'),
  changed: z
    .string()
    .min(1)
    .optional()
    .describe('check what changed since the branch left this git ref, and the docs that mention it'),
  uncommitted: z.boolean().default(false).describe('the same for the uncommitted changes'),
  comments: z.boolean().default(false).describe('also check the comments of every source file'),
  pr: z.string().optional().describe("a file with a pull request's text, or - for stdin"),
  mode: z
    .enum(['internal', 'external', 'both'])
    .default('both')
    .describe('have claims about the code judged, those about the outside world, or both'),
  list: z.boolean().default(false).describe('stop before verifying, and list the claims with a suggested depth'),
  skip: z.array(z.string()).default([]).describe('claim ids or categories not to verify'),
  depth: Depth.optional().describe('verify at this depth, not the suggested one'),
  clarity: z
    .boolean()
    .default(false)
    .describe('also flag misleading or ambiguous claims, and comments that repeat the code'),
  glossary: z.boolean().default(false).describe('offer verified key facts for CLAUDE.md or AGENTS.md as a fix'),
  runExamples: z.boolean().default(false).describe('execute the fenced examples, with your own rights'),
  exampleTimeout: z.number().positive().max(3600).default(10).describe('seconds that one example may run'),
  minGrade: Grade.optional().describe('fail below this grade'),
});
export type Input = z.infer<typeof Input>;
