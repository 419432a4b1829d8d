import * as z from 'zod';
import { Packet, packetOf } from '../../run/packets.ts';
import { withSources } from '../../run/sources.ts';
import { outcomeOf } from '../../run/tasks.ts';
import { UserError } from '../../schema/errors.ts';
import { toJson } from '../../schema/text.ts';
import { defineOperation } from '../operation.ts';
import { openAssignment } from '../session.ts';

export const operation = defineOperation({
  input: z.object({ token: z.string().describe("the task's token") }),
  positionals: ['token'],
  isPlain: true,
  output: Packet,
  async run({ token }, { cwd }): Promise<Packet> {
    const { run, task, role } = await openAssignment(cwd, token);
    if (outcomeOf(task).status !== 'pending')
      throw new UserError('This task has ended. There is nothing more to do for it.');
    return withSources(run, (sources) => packetOf(role, task, sources));
  },
  render: toJson,
});
