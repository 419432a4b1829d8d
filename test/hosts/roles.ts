import type { ModelRequest } from '../host/model-server.ts';
import { agreeable } from '../support/agent.ts';
import { checking } from '../support/sections.ts';

export function packetIn({ prompt }: ModelRequest) {
  return JSON.parse(/^\{"role".*$/m.exec(prompt)[0]);
}

/** Gives an answer in the way that the host asks for one. */
export const answer = ({ tools }: ModelRequest, input) =>
  tools.includes('StructuredOutput') ? { name: 'StructuredOutput', input } : JSON.stringify(input);

export function agree(request: ModelRequest) {
  const packet = packetIn(request);
  return answer(request, { ...agreeable, 'section-checker': checking() }[packet.role](packet));
}

export const call = ({ tools }: ModelRequest, tool: string, input) => ({
  name: tools.find((name) => name.endsWith(tool)),
  input,
});

/** Codex adds three tools for MCP resources beside any server; ours has no resources. */
const HOSTS_OWN = /^(StructuredOutput|(list|read)_mcp_resource\w*)$/;

/** The tools that the model was offered, without our server's prefix. */
export const offered = ({ tools }: ModelRequest) =>
  tools
    .filter((name) => !HOSTS_OWN.test(name))
    .map((name) => name.replace(/^(mcp__corroborate__|corroborate-)/, ''))
    .sort();
