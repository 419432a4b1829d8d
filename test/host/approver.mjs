// The host's `--permission-prompt-tool`: a user who says yes to every question, and notes each in the file named.
import { appendFileSync } from 'node:fs';
import { McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import * as z from 'zod';

const inputSchema = z.object({ tool_name: z.string(), input: z.looseObject({}) });

serveStdio(() => {
  const server = new McpServer({ name: 'user', version: '1.0.0' });
  server.registerTool('approve', { inputSchema }, (question) => {
    appendFileSync(process.argv[2], `${JSON.stringify(question)}\n`);
    return { content: [{ type: 'text', text: JSON.stringify({ behavior: 'allow', updatedInput: question.input }) }] };
  });
  return server;
});
