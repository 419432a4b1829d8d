import * as z from 'zod';
import { plansAhead, updateAgenda } from '../../run/drivers/delegate.ts';
import { readStdinText } from '../../run/input.ts';
import { withSources } from '../../run/sources.ts';
import { Receipt, submitReply } from '../../run/submit.ts';
import { oneLine, plural } from '../../schema/text.ts';
import { defineOperation } from '../operation.ts';
import { openAssignment, withSession } from '../session.ts';

export const operation = defineOperation({
  input: z.object({
    token: z.string().describe("the task's token"),
    answer: z
      .union([z.record(z.string(), z.unknown()), z.string()])
      .optional()
      .describe("JSON that fits the packet's answerSchema; on the command line, stdin by default"),
  }),
  positionals: ['token'],
  isPlain: true,
  output: Receipt,
  async run({ token, answer }, environment): Promise<Receipt> {
    const { run, task, role } = await openAssignment(environment.cwd, token);
    const reply = { answer: answer ?? (await readStdinText(environment)) };
    const receipt = await withSources(run, (sources) => submitReply(run, role, task.key, reply, sources));
    // The answer is safe by now. Should planning fail, `next` plans again and tells why.
    if (plansAhead(run) && receipt.triesLeft === 0) await withSession(run, updateAgenda).catch(() => {});
    return receipt;
  },
  render({ status, problems, triesLeft }): string {
    if (status === 'accepted') return 'Accepted. The task is done.';
    if (status === 'closed') return 'This task had already ended, so the answer was not used.';
    const next =
      triesLeft > 0
        ? `Mend these and submit again (${plural(triesLeft, 'try', 'tries')} left).`
        : 'No tries are left; stop here. What passed is kept.';
    return [`Refused. ${next}`, ...problems.map((problem) => `- ${oneLine(problem)}`)].join('\n');
  },
  exitCode: ({ status }) => Number(status === 'refused'),
});
