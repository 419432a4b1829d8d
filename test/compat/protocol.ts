// Answers tasks as a program written against a release does: with `task`, `submit` and an agent's script.
import { execa } from 'execa';
import { fieldsOf, type Inputs, inputsOf, type Schema, sorted } from './fields.ts';

export interface Packet {
  role: string;
  answerSchema: Schema;
}

/** Runs a command, and gives its JSON output. */
export type Call = (args: string[], options?: { input: string }) => Promise<unknown>;

/** Gives the problems with the agent's answer. To a role that it does not know, the agent answers `{}`. */
export async function answerTask(call: Call, agent: string, token: string): Promise<string[]> {
  const packet = (await call(['task', token])) as Packet;
  const { stdout } = await execa(process.execPath, [agent, 'empty'], { input: JSON.stringify(packet) });
  const { problems } = (await call(['submit', token], { input: stdout })) as { problems: string[] };
  return problems;
}

/** What an agent can read in these packets, and what it may and must answer. */
export function protocolOf(packets: Packet[]): { roles: string[]; packets: string[]; answers: Inputs } {
  return {
    roles: sorted(packets.map(({ role }) => role)),
    packets: sorted(packets.flatMap(({ answerSchema, ...packet }) => fieldsOf(packet, packet.role))),
    answers: inputsOf(packets.map(({ role, answerSchema }) => [role, answerSchema])),
  };
}
