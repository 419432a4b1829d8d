import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import * as z from 'zod';
import { describeIssues } from '../../../schema/issues.ts';
import { runProcess } from '../../../system/process.ts';
import { endingIn, lastSaid, Messages, stepsOf } from '../messages.ts';
import { type Breakdown, type Candidate, environmentIn, type Performance } from './candidate.ts';

const INSTRUCTIONS =
  'Do what `prompt` asks, in the folder `workspace`. If there is a `skill`, its instructions are in SKILL.md at its `path`.';

const Reply = z.object({
  answer: z.string().optional().describe('The final message'),
  output_messages: Messages.optional().describe('What was said and called, in order'),
  cost_usd: z.number().min(0).optional(),
  tokens: z.number().min(0).optional(),
});

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** The command starts in the workspace, so the files that it names from the user's folder get their whole paths. */
function anchored(command: string, cwd: string, workspace: string): string {
  return command.replace(/"[^"]*"|'[^']*'|[^\s"']+/g, (word, offset: number) => {
    const path = word.replace(/^["']|["']$/g, '');
    const whole = resolve(cwd, path);
    const isWritten = command.slice(0, offset).trimEnd().endsWith('>');
    if (!/[./\\]/.test(path) || isWritten || !isFile(whole) || isFile(resolve(workspace, path))) return word;
    return process.platform === 'win32' ? `"${whole}"` : `'${whole.replaceAll("'", "'\\''")}'`;
  });
}

function parseReply(stdout: string): unknown {
  try {
    const data = JSON.parse(stdout);
    return 'output_messages' in data || typeof data.answer === 'string' ? data : { answer: stdout };
  } catch {
    return { answer: stdout };
  }
}

/** The user's own shell line as the agent under test. It prints a `Reply`, or just its answer. */
export function commandCandidate(command: string, cwd: string): Candidate {
  const { $schema, ...answerSchema } = z.toJSONSchema(Reply, { io: 'input' });
  return {
    name: 'command',
    skillsFolder: '.agents/skills',
    async perform({ prompt, workspace, files, skill, timeoutMs }): Promise<Performance | Breakdown> {
      const input = JSON.stringify({
        role: 'candidate',
        instructions: INSTRUCTIONS,
        prompt,
        workspace,
        files,
        skill,
        answerSchema,
      });
      const result = await runProcess(anchored(command, cwd, workspace), {
        cwd: workspace,
        // The same command may answer tasks, where it can count on this variable.
        env: { ...environmentIn(workspace), CORROBORATE_TASK_TOKEN: '' },
        input,
        timeoutMs,
      });
      if (result.failure) return { failure: `The command ${result.failure}` };
      const reply = Reply.safeParse(parseReply(result.stdout));
      if (!reply.success)
        return { failure: `The command's reply is malformed: ${describeIssues(reply.error).join('; ')}` };
      const { output_messages: messages, cost_usd: costUsd, tokens } = reply.data;
      const steps = stepsOf(messages ?? []);
      const answer = reply.data.answer ?? lastSaid(steps);
      return { answer, steps: endingIn(steps, answer), traced: messages !== undefined, costUsd, tokens };
    },
  };
}
