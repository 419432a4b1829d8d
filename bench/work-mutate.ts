// Rewrites a transcript, in its host's own format, so that some calls fail and others were never made.
import type { Layout, ToolCall } from '../scripts/sources/transcripts/events.ts';
import { asObject, asObjects, type Json, parseJson } from '../scripts/sources/transcripts/json.ts';
import type { Failure } from './work-failures.ts';

/** By a call's id. */
export type Changes = Map<unknown, Failure | 'removed'>;

/** Changes one line or listed message in place, and says whether to keep it. */
type Rewrite = (row: Json, changes: Changes) => boolean;

function claude(row: Json, changes: Changes): boolean {
  const message = asObject(row.message);
  if (!Array.isArray(message.content)) return !changes.has(row.parentToolUseID);
  const blocks = asObjects(message.content).filter((block) => changes.get(block.tool_use_id ?? block.id) !== 'removed');
  for (const block of blocks) {
    const failure = changes.get(block.tool_use_id);
    if (typeof failure !== 'object') continue;
    const { text, exitCode } = failure;
    Object.assign(block, { content: exitCode ? `Exit code ${exitCode}\n${text}` : text, is_error: exitCode !== 0 });
    row.toolUseResult = exitCode ? `Error: ${block.content}` : { stdout: text, stderr: '', interrupted: false };
  }
  message.content = blocks;
  return blocks.length > 0;
}

function codex(row: Json, changes: Changes): boolean {
  const item = asObject(row.payload);
  const failure = changes.get(item.call_id);
  if (typeof failure !== 'object') return failure === undefined;
  const { text, exitCode } = failure;
  if (item.type === 'exec_command_end') {
    const status = exitCode ? 'failed' : 'completed';
    Object.assign(item, {
      aggregated_output: text,
      stdout: '',
      stderr: '',
      formatted_output: '',
      exit_code: exitCode,
      status,
    });
  } else if (typeof item.output === 'string') {
    const header = item.output.startsWith('Exit code') ? 'Exit code:' : 'Chunk ID: 5e0c1a\nProcess exited with code';
    item.output = item.output.startsWith('{')
      ? JSON.stringify({ output: text, metadata: { exit_code: exitCode } })
      : `${header} ${exitCode}\nOutput:\n${text}`;
  }
  return true;
}

function copilot(row: Json, changes: Changes): boolean {
  const data = asObject(row.data);
  if (data.toolRequests)
    data.toolRequests = asObjects(data.toolRequests).filter(({ toolCallId }) => changes.get(toolCallId) !== 'removed');
  const failure = changes.get(data.toolCallId);
  if (typeof failure === 'object' && row.type === 'tool.execution_complete')
    data.result = { content: `${failure.text}\n<exited with exit code ${failure.exitCode}>` };
  return failure !== 'removed';
}

function gemini(row: Json, changes: Changes): boolean {
  for (const message of asObjects(asObject(row.$set).messages)) gemini(message, changes);
  if (!row.toolCalls) return true;
  row.toolCalls = asObjects(row.toolCalls).flatMap((call) => {
    const failure = changes.get(call.id);
    if (typeof failure !== 'object') return failure ? [] : call;
    const output = `Output: ${failure.text}${failure.exitCode ? `\nExit Code: ${failure.exitCode}` : ''}`;
    const functionResponse = { id: call.id, name: call.name, response: { output } };
    return { ...call, result: [{ functionResponse }], resultDisplay: failure.text };
  });
  return true;
}

function opencode(row: Json, changes: Changes): boolean {
  row.parts = asObjects(row.parts).flatMap((part) => {
    const failure = changes.get(part.id);
    if (typeof failure !== 'object') return failure ? [] : part;
    const metadata = { output: failure.text, exit: failure.exitCode };
    return { ...part, state: { ...asObject(part.state), output: failure.text, metadata } };
  });
  return true;
}

const REWRITES: Partial<Record<Layout, Rewrite>> = { claude, codex, copilot, gemini, opencode };
const JOB_ID = /(?:background with (?:ID|shellId):|session ID|with shellId:) ([\w-]+)/;
const POLLED = ['task_id', 'bash_id', 'shell_id', 'session_id', 'shellId'];

/** A command that went on in the background has polls and a notice, which would give its true end away. */
function followersOf(call: ToolCall, lines: string[], calls: ToolCall[]): { polls: ToolCall[]; notice?: string } {
  const job = lines.flatMap((line) => (line.includes(`"${call.id}"`) && JOB_ID.exec(line)?.[1]) || [])[0];
  if (!job) return { polls: [] };
  const isPoll = ({ input, order }: ToolCall): boolean =>
    order > call.order && POLLED.some((key) => `${input[key]}` === job);
  return { polls: calls.filter(isPoll), notice: `<task-id>${job}<` };
}

export function mutate(text: string, layout: Layout, calls: ToolCall[], wanted: Changes): string {
  const rewrite = REWRITES[layout];
  if (!rewrite) throw new Error(`A transcript in the ${layout} layout cannot be rewritten.`);
  const whole = asObject(parseJson(text));
  if (whole.messages)
    return JSON.stringify(
      { ...whole, messages: asObjects(whole.messages).filter((row) => rewrite(row, wanted)) },
      null,
      2,
    );

  const lines = text.split('\n');
  const followers = calls.filter(({ id }) => wanted.has(id)).map((call) => followersOf(call, lines, calls));
  const polls = followers.flatMap(({ polls }) => polls.map(({ id }) => [id, 'removed'] as const));
  const changes: Changes = new Map([...polls, ...wanted]);
  // A removed line is left empty, so that the others keep their numbers.
  const rewritten = lines.map((line) => {
    if (followers.some(({ notice }) => notice && line.includes(notice))) return '';
    const row = [...changes.keys()].some((id) => line.includes(`"${id}"`)) ? parseJson(line) : undefined;
    if (row === undefined) return line;
    return rewrite(asObject(row), changes) ? JSON.stringify(row) : '';
  });
  return rewritten.join('\n');
}
