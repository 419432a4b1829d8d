import type { ToolCall } from '../../sources/transcripts/events.ts';

const OWN_COMMAND =
  /^(?:node \S*launch\.mjs["']?|node "[^"]*launch\.mjs"|(?:npx )?corroborate) (?:work|check|next|report|task)\b/;

/** Whether a call is part of an earlier check of this session. Its output repeats the agent's words, and proves none. */
export function isOwnCheck({ command, name, input }: ToolCall): boolean {
  if (command !== undefined) return OWN_COMMAND.test(command);
  return name.includes('corroborate') || String(input.subagent_type).startsWith('corroborate:');
}
