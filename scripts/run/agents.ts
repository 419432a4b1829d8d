import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseFrontMatter } from '../system/front-matter.ts';
import { packageRoot } from '../system/package.ts';

export interface AgentFile {
  instructions: string;
  /** The host's tool names, as the file lists them. */
  tools: string[];
  maxTurns?: number;
}

export function readAgentSource(role: string): string {
  return readFileSync(join(packageRoot(), 'agents', `${role}.md`), 'utf8');
}

export async function readAgent(role: string): Promise<AgentFile> {
  const { data, content } = await parseFrontMatter(readAgentSource(role));
  return {
    instructions: content.trim(),
    maxTurns: typeof data.maxTurns === 'number' ? data.maxTurns : undefined,
    tools: String(data.tools ?? '')
      .split(/\s*,\s*/)
      .filter(Boolean),
  };
}
