import * as z from 'zod';
import { checkData, readData } from '../../../documents/data-file.ts';
import type { Step } from '../../../run/drivers/hosts/host.ts';
import { readStdinText } from '../../../run/input.ts';
import type { Environment } from '../../../run/workflow.ts';
import { UserError } from '../../../schema/errors.ts';
import { contentText, endingIn, lastSaid, Messages, stepsOf } from '../messages.ts';

const Text = z.string().nullish();
const Texts = z.union([z.string().transform((text) => [text]), z.array(z.string())]).nullish();
const Said = z.union([z.string(), Messages]).nullish();

/** A code judge's input, under the names of our own `eval` and of AgentV's versions. */
const Payload = z.object({
  question: Text,
  input: Said,
  candidate_answer: Text,
  output: Said,
  /** A long answer comes in this file. */
  output_path: Text,
  output_messages: Messages.nullish(),
  messages: Messages.nullish(),
  reference_answer: Text,
  input_files: Texts,
  workspace_path: Text,
  config: z.object({ sources: Texts, context: Texts, transcript: Text }).nullish(),
});

/** An answer to judge, with what it may rest on. */
export interface Answered {
  question: string;
  answer: string;
  /** Ends in the answer. */
  steps: Step[];
  files: string[];
  texts: string[];
  reference?: string;
  workspace?: string;
  transcript?: string;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new UserError('A judge reads one JSON object on stdin, such as {"candidate_answer": "…"}. Pipe it in.');
  }
}

export async function readPayload(environment: Environment): Promise<Answered> {
  const payload = checkData(parse(await readStdinText(environment)), Payload, "the judge's input");
  const { input, output_path: path, config } = payload;
  const output = payload.output ?? (path ? checkData(await readData(path, 'JSON'), Said, path) : undefined);
  const messages = payload.output_messages ?? payload.messages ?? (Array.isArray(output) ? output : undefined);
  const given = payload.candidate_answer ?? (typeof output === 'string' ? output : undefined);
  if (given === undefined && !messages && !config?.transcript)
    throw new UserError('The input holds no answer. Give candidate_answer or output_messages.');
  const steps = stepsOf(messages ?? []);
  const answer = given ?? lastSaid(steps);
  return {
    question:
      payload.question ?? contentText(Array.isArray(input) ? input.map(({ content }) => contentText(content)) : input),
    answer,
    steps: endingIn(steps, answer),
    files: config?.sources ?? payload.input_files ?? [],
    texts: config?.context ?? [],
    reference: payload.reference_answer ?? undefined,
    workspace: payload.workspace_path ?? undefined,
    transcript: config?.transcript ?? undefined,
  };
}
