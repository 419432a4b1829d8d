// Lines that hold one message each: Claude Code's, Cursor's, and flat `{role, content}`.
import type { ToolCall } from './events.ts';
import { asInput, asNumber, asObject, asObjects, asString, type Json, textOf } from './json.ts';
import { type CallResult, exited, type Recorder } from './recorder.ts';

const USER = /^(?:user|human)$/i;
const AGENT = /^(?:assistant|agent|model|ai)$/i;
const TOOL = /^(?:tool|function|tool_result)$/i;
const REJECTED =
  /InputValidationError|doesn't want to (?:proceed|take)|(?:tool use|call) was rejected|user (?:rejected|denied|declined)|rejected by (?:the )?user|(?:needs|requires) approval|Permission (?:to use|for this)|requested permissions|hook (?:error|blocked)|interrupted by user|<tool_use_error>(?:Sibling|Cancelled|Blocked)/i;

function tagged(text: string, tag: string): string | undefined {
  const start = text.indexOf(`<${tag}>`);
  const end = text.indexOf(`</${tag}>`, start);
  return start === -1 || end === -1 ? undefined : text.slice(start + tag.length + 2, end);
}

function outcomeOf(text: string, isError: boolean, row: Json): CallResult {
  const head = text.slice(0, 1000);
  const code = /^(?:Error: )?Exit code:? (-?\d+)/i.exec(head)?.[1] ?? asNumber(row.exit_code ?? row.exitCode);
  if (code !== undefined) return { text, ...exited(Number(code)) };
  if (isError) return { text, status: row.toolDenialKind || REJECTED.test(head) ? 'rejected' : 'failed' };
  if (/^The user doesn't want to/.test(head)) return { text, status: 'rejected' };
  return { text, status: asObject(row.toolUseResult).interrupted === true ? 'failed' : 'ok' };
}

/** An editor's result says whether the file was new, and what a rewritten one held. */
function refineEdit({ edits: [edit] }: ToolCall, text: string, details: Json): void {
  if (edit?.action !== 'write') return;
  if (details.type === 'create' || text.startsWith('File created')) edit.action = 'create';
  else if (details.type === 'update')
    Object.assign(edit, { action: 'change', removed: asString(details.originalFile) });
}

function recordResult(recorder: Recorder, id: unknown, text: string, isError: boolean, row: Json): void {
  const known = recorder.find(id);
  const call = known && (id !== undefined || !known.result) ? known : recorder.call(id, '', {});
  const head = text.slice(0, 1000);
  const job = call.command && /^Command .{0,80}background.{0,20}? ID: ([\w-]+)/.exec(head)?.[1];
  if (job) {
    recorder.jobs.set(job, call);
    const outputFile = /written to: (.+?\.output)/.exec(head)?.[1];
    recorder.finish(call, { text: '', status: 'running', outputFile });
    return;
  }
  const { stdout, stderr } = asObject(row.toolUseResult);
  const outcome = outcomeOf(text || textOf([stdout, stderr]).trim(), isError, row);
  // Whatever the host answers to a start in the background, it is not the command's end.
  const isStart = call.input.run_in_background === true && outcome.status === 'ok' && outcome.exitCode === undefined;
  recorder.finish(call, isStart && call.command ? { ...outcome, status: 'running' } : outcome);
  refineEdit(call, head, asObject(row.toolUseResult));
  const polled = recorder.jobs.get(String(call.input.bash_id ?? call.input.task_id ?? call.input.shell_id));
  if (!polled) return;
  const code = tagged(text, 'exit_code');
  recorder.progress(polled, text.replace(/<\/?(?:stdout|stderr|output)>/g, '\n'), code ? Number(code) : undefined);
}

/** The host writes into the user's turn too: a background job's end, a slash command, a command that the user ran. */
function recordUserText(recorder: Recorder, text: string): void {
  const code = /exit code (\d+)/.exec(tagged(text, 'summary') ?? '')?.[1];
  if (code) recorder.progress(recorder.jobs.get(tagged(text, 'task-id') ?? ''), '', Number(code));
  if (text.includes('<task-notification>')) return;
  const skill = tagged(text, 'command-name');
  if (skill) recorder.skills.add(skill.replace(/^\//, ''));
  const [command, output] = [tagged(text, 'bash-input'), tagged(text, 'bash-stdout')];
  const typed = output !== undefined && recorder.find('typed');
  // No exit code is recorded for these, so the output must decide.
  if (command) recorder.call('typed', 'Bash', { command: `${command} || true` });
  else if (typed) recorder.finish(typed, { status: 'ok', text: `${output}\n${tagged(text, 'bash-stderr') ?? ''}` });
  else recorder.say('user', text);
}

function recordUsage(recorder: Recorder, message: Json): void {
  const usage = asObject(message.usage);
  const count = (key: string): number => asNumber(usage[key]) ?? 0;
  if (usage.output_tokens === undefined) return;
  recorder.usage.set(message.id ?? recorder.place.line, {
    inputTokens: count('input_tokens') + count('cache_read_input_tokens') + count('cache_creation_input_tokens'),
    outputTokens: count('output_tokens'),
  });
}

export function recordMessageRow(recorder: Recorder, row: Json): void {
  if (row.type === 'attachment') {
    const notice = asString(asObject(row.attachment).prompt);
    if (notice) recordUserText(recorder, notice);
    return;
  }
  const fromHost = row.type === 'user' || row.type === 'assistant';
  const message = typeof row.message === 'object' ? asObject(row.message) : row;
  const role = asString(fromHost ? row.type : row.role) ?? '';
  const content = message.content ?? asString(row.text ?? row.message);
  if (TOOL.test(role)) {
    recordResult(recorder, row.tool_call_id ?? row.tool_use_id, textOf(content), row.is_error === true, row);
    return;
  }
  const fromAgent = AGENT.test(role);
  if (!fromAgent && !USER.test(role)) return;
  if (fromHost && message !== row) recorder.layout = 'claude';
  if (row.isCompactSummary && recorder.events.length === 0) recorder.markGap();
  if (row.isSidechain || row.parent_tool_use_id) recorder.place.subagent = asString(row.agentId) ?? 'subagent';
  recorder.enter(asString(row.cwd));
  recordUsage(recorder, message);

  for (const block of typeof content === 'string' ? [{ text: content } as Json] : asObjects(content)) {
    const text = asString(block.text);
    if (block.type === 'tool_use') recorder.call(block.id, asString(block.name) ?? '', asInput(block.input));
    else if (block.type === 'tool_result')
      recordResult(recorder, block.tool_use_id, textOf(block.content), block.is_error === true, row);
    else if (!text || /thinking|reasoning/.test(asString(block.type) ?? '')) continue;
    else if (fromAgent) recorder.say('assistant', text);
    else recordUserText(recorder, text);
  }
  for (const call of asObjects(message.tool_calls)) {
    const { name, arguments: input } = asObject(call.function ?? call);
    recorder.call(call.id, asString(name) ?? '', asInput(input ?? call.input));
    const output = call.output ?? call.result;
    if (output !== undefined && output !== null)
      recordResult(recorder, call.id, textOf(output), call.is_error === true, call);
  }
}
