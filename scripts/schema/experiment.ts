import * as z from 'zod';

const MAX_FILE_CHARACTERS = 50_000;

export const ExperimentFile = z.object({
  path: z.string().min(1).max(300).describe("From the project's root"),
  content: z.string().max(MAX_FILE_CHARACTERS),
  replaces: z
    .string()
    .min(1)
    .max(MAX_FILE_CHARACTERS)
    .optional()
    .describe('Text that the file holds once, and that `content` takes the place of. Without it, the whole file.'),
});
export type ExperimentFile = z.infer<typeof ExperimentFile>;

/** What an agent wrote: files to lay over a copy of the project, and a command to run there. */
export const Script = z.object({
  files: z.array(ExperimentFile).max(20),
  command: z.string().min(1).max(10_000).describe("A bash line, run in the project's root"),
  seconds: z.number().positive().max(240).describe('The time limit'),
});
export type Script = z.infer<typeof Script>;

export const Limit = z.enum(['time', 'memory', 'output', 'processes']);
export type Limit = z.infer<typeof Limit>;

/** What code recorded of a script's run. */
export const Observation = z.object({
  exitCode: z.number().int().nullable().describe('Null when a limit stopped it'),
  stoppedBy: Limit.optional(),
  output: z.string().describe('Standard output and error, as they came'),
});
export type Observation = z.infer<typeof Observation>;

export const Experiment = z.object({
  id: z.string().describe('Its source has the path `run:ID`'),
  ...Script.shape,
  ...Observation.shape,
});
export type Experiment = z.infer<typeof Experiment>;

export function experimentIdOf(location = ''): string | undefined {
  return /^run:([0-9a-f]{8})$/.exec(location)?.[1];
}

export function endingOf({ exitCode, stoppedBy }: Observation): string {
  return stoppedBy ? `stopped at the limit on ${stoppedBy}` : `exit code ${exitCode}`;
}
