import type { Readable } from 'node:stream';
import { McpServer } from '@modelcontextprotocol/server';
import { StdioServerTransport, serveStdio } from '@modelcontextprotocol/server/stdio';
import { KEEP_RESULTS_INLINE } from '../launcher/agent-tools.mjs';
import { messageOf } from '../schema/errors.ts';
import { printable } from '../schema/text.ts';
import { packageVersion } from '../system/package.ts';
import { loadTools, loadToolsOfTask, type Tool } from './tools.ts';

function createServer(tools: Tool[], cwd: string): McpServer {
  const server = new McpServer({ name: 'corroborate', version: packageVersion() });
  for (const { name, description, input, call } of tools) {
    const annotations = {
      readOnlyHint: name !== 'submit' && name !== 'run_experiment',
      destructiveHint: false,
      openWorldHint: name.endsWith('_source'),
    };
    server.registerTool(
      name,
      { description, inputSchema: input, annotations, _meta: KEEP_RESULTS_INLINE },
      async (args) => {
        const { text, isError } = await call(args, cwd).catch((error: unknown) => ({
          text: printable(messageOf(error)),
          isError: true,
        }));
        return { content: [{ type: 'text', text }], isError };
      },
    );
  }
  return server;
}

/** `corroborate mcp`. The process goes on serving after this returns, until `input` ends. */
export async function main(input: Readable): Promise<number> {
  const { CLAUDE_PROJECT_DIR, CORROBORATE_TASK_TOKEN: token } = process.env;
  const cwd = CLAUDE_PROJECT_DIR || process.cwd();
  try {
    const tools = await (token ? loadToolsOfTask(token, cwd) : loadTools());
    serveStdio(() => createServer(tools, cwd), { transport: new StdioServerTransport(input) });
    return 0;
  } catch (error) {
    process.stderr.write(`corroborate: ${printable(messageOf(error))}\n`);
    return 2;
  }
}
