import * as z from 'zod';
import { readPayload } from '../../features/eval/judges/payload.ts';
import { JudgeVerdict } from '../../features/eval/judges/verdict.ts';
import { DriverFlags } from '../../run/drivers/flags.ts';
import { toJson } from '../../schema/text.ts';
import { defineOperation } from '../operation.ts';

/** It exits 0 whatever the score, since the tools that call it take any other code for a crash. */
export const operation = defineOperation({
  input: z.object({
    check: z
      .enum(['grounded', 'work'])
      .describe('grounded: its sources support the answer; work: the agent did what it says'),
    source: z.array(z.string()).optional().describe('for grounded: files, folders or globs'),
    ...DriverFlags.shape,
  }),
  positionals: ['check'],
  output: JudgeVerdict,
  async run({ check, source, ...flags }, environment): Promise<JudgeVerdict> {
    const answered = await readPayload(environment);
    if (check === 'work')
      return (await import('../../features/eval/judges/work.ts')).judgeAnsweredWork(answered, environment.cwd);
    const { judgeGrounded } = await import('../grounded.ts');
    return judgeGrounded({ ...answered, files: source ?? answered.files }, flags, environment);
  },
  render: toJson,
});
