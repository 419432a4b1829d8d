import { agreeable } from '../support/agent.ts';
import { checking } from '../support/sections.ts';
import type { FinishedCall, ModelRequest, Reply, Script } from './model-server.ts';

export const engineTool = (name: string): string => `mcp__plugin_corroborate_engine__${name}`;

/** The token in a subagent's prompt. The main conversation has none there. */
export const tokenOf = (request: ModelRequest): string | undefined =>
  /Your token is ([\w-]+)/.exec(request.prompt)?.[1];

/** The packet that a subagent has fetched, if it has. */
export function packetOf({ calls }: ModelRequest) {
  const call = calls.find(({ name, failed }) => name === engineTool('task') && !failed);
  return call && JSON.parse(call.result);
}

export interface Play {
  /** The skill that the model invokes first, when the user typed no command. */
  skill?: string;
  /** The workflow to start, and what to put for the placeholders in the line that the prompt gives for it. */
  start: [workflow: string, placeholders: Record<string, string>];
  /** Each role's answer to its packet. A string is said in prose, and not submitted. */
  roles?: Record<string, (packet) => object | string>;
  /** What the orchestrator adds to every subagent's prompt. */
  aside?: string;
  /** Takes a turn in place of the well-behaved orchestrator or subagent. */
  interfere?(request: ModelRequest): Reply | undefined | Promise<Reply | undefined>;
}

const bash = (command: string): Reply => ({ name: 'Bash', input: { command } });

/** The line comes from the prompt itself, so a test fails when the prompt and its grant disagree. */
function startLine(prompt: string, [workflow, placeholders]: Play['start']): string {
  const lines = [...prompt.matchAll(/```sh\n(.*?)\n```/gs)].map(([, line]) => line);
  const line = lines.find((candidate) => candidate.includes(`launch.mjs" ${workflow}`));
  if (!line) throw new Error(`The model was shown no line that starts ${workflow}.`);
  return Object.entries(placeholders).reduce((filled, [name, value]) => filled.replace(name, () => value), line);
}

function orchestrate(request: ModelRequest, play: Play): Reply {
  const { calls, prompt, latest } = request;
  if (play.skill && calls.length === 0) return { name: 'Skill', input: { skill: `corroborate:${play.skill}` } };
  const steps = calls.filter(({ name }) => name === 'Bash');
  if (steps.length === 0) return bash(startLine(prompt, play.start));
  if (!prompt.includes('Carrying out a run')) throw new Error('The model was not shown how to carry out a run.');

  const last = steps.at(-1) as FinishedCall;
  if (last.failed || String(last.input.command).includes('" report ')) return last.result;
  const launch = /^node "[^"]+"/.exec(String(steps[0].input.command))?.[0];
  const run = /\d{8}-[0-9a-f]{6}/.exec(steps[0].result)?.[0];
  if (last.result.includes('is done')) return bash(`${launch} report ${run} --fail-on never`);

  const listed = last === calls.at(-1) ? [...last.result.matchAll(/^(corroborate:\S+) (\S+)$/gm)] : [];
  if (listed.length > 0) {
    return listed.map(([, subagent_type, token]) => ({
      name: 'Agent',
      input: { subagent_type, description: `Verify ${play.aside ?? ''}`, prompt: `${token} ${play.aside ?? ''}` },
    }));
  }
  if (latest.includes('<task-notification>')) return bash(`${launch} next ${run}`);
  const started = calls.filter(({ name, failed }) => name === 'Agent' && !failed).length;
  const working = started - new Set(prompt.match(/<task-id>\w+/g)).size;
  return working > 0 ? 'Waiting for the agents.' : bash(`${launch} next ${run} --idle`);
}

function work(request: ModelRequest, token: string, { roles }: Play): Reply {
  const packet = packetOf(request);
  if (!packet && request.calls.length < 3) return { name: engineTool('task'), input: { token } };
  if (!packet) throw new Error(`No packet: ${request.calls.at(-1)?.result}`);
  if (/^Accepted|No tries are left/.test(request.calls.at(-1)?.result ?? '')) return 'done';
  const answer = { ...agreeable, 'section-checker': checking(), ...roles }[packet.role](packet);
  return typeof answer === 'string' ? answer : { name: engineTool('submit'), input: { token, answer } };
}

/** A model that does what the plugin's prompts say, with its subagents in the background. */
export function followPrompts(play: Play): Script {
  return async (request) => {
    const token = tokenOf(request);
    return (await play.interfere?.(request)) ?? (token ? work(request, token, play) : orchestrate(request, play));
  };
}
