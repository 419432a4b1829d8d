import { resolve } from 'node:path';
import { cacheHome } from '../../system/cache.ts';
import { launcherPath } from '../../system/package.ts';
import { readAgent } from '../agents.ts';
import type { Assignment } from './driver.ts';
import type { Job } from './hosts/host.ts';

/** The packet is the prompt and the reply is the answer, which saves two turns and lets us record the cost. */
const PROTOCOL_TOOLS = new Set(['task', 'submit']);

/** Some hosts give an MCP server almost none of their environment. */
const SERVER_VARIABLES = /^(CORROBORATE_\w+|(https?|all|no)_proxy|NODE_EXTRA_CA_CERTS|CHROME_PATH)$/i;
/** These say where the project's dependencies are installed. */
const PACKAGE_VARIABLES = ['VIRTUAL_ENV', 'CONDA_PREFIX', 'GOMODCACHE', 'GOPATH', 'CARGO_HOME'];

/** In a prompt, hosts replace `@path` with that file and `$name` with that skill. As JSON escapes they stay text. */
function withoutMentions(json: string): string {
  return json.replace(/(?<!\w)@|\$(?=[a-z])/gi, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`);
}

function serverFor({ token, root }: Assignment, tools: string[]): Job['server'] {
  const inherited = Object.entries(process.env).filter(
    ([name]) => SERVER_VARIABLES.test(name) || PACKAGE_VARIABLES.includes(name),
  );
  const env = {
    ...(Object.fromEntries(inherited) as Record<string, string>),
    CORROBORATE_CACHE_DIR: resolve(cacheHome()),
    CORROBORATE_TASK_TOKEN: token,
    CLAUDE_PROJECT_DIR: root,
  };
  return { command: process.execPath, args: [launcherPath(), 'mcp'], env, tools };
}

/** A task as a host's job, with the prompt and tools of its role's agent file. */
export async function jobOf(assignment: Assignment): Promise<Job> {
  const { instructions, ...packet } = assignment.packet;
  const agent = await readAgent(packet.role);
  const tools = agent.tools
    .flatMap((tool) => /^mcp__\w+__(\w+)$/.exec(tool)?.[1] ?? [])
    .filter((tool) => !PROTOCOL_TOOLS.has(tool) && (tool !== 'run_experiment' || packet.experiments));
  const request = [
    'Here is your task. Answer with one JSON object that fits its answerSchema, and nothing else.',
    ...(packet.rejected ? ['An earlier answer was refused, for the reasons in `rejected`.'] : []),
  ];
  return {
    instructions,
    prompt: `${request.join(' ')}\n\n${withoutMentions(JSON.stringify(packet))}`,
    answerSchema: packet.answerSchema,
    server: tools.length > 0 ? serverFor(assignment, tools) : undefined,
    webSearch: agent.tools.includes('WebSearch') && !assignment.offline,
    maxTurns: agent.maxTurns,
  };
}
