// Codex's rollout files. Most things are recorded twice, as the model's item and as an event, and either may be missing.
import type { FileEdit, Message, ToolCall } from './events.ts';
import { asInput, asNumber, asObject, asString, type Json, parseJson, textOf } from './json.ts';
import { type CallResult, exited, type Recorder } from './recorder.ts';

const ITEMS = /^(?:message|(?:function|custom_tool|local_shell)_call(?:_output)?)$/;
const REJECTED =
  /^.{0,200}?(?:rejected by (?:the )?user|aborted by user|\bRejected\(|^(?:exec command |patch )?rejected)/i;
const FAILED =
  /^(?:apply_patch verification failed|failed to |error\b|execution error|unsupported call|invalid patch)/i;
const HEADER = /^(?:(?:Chunk ID|Wall time|Exit code|Process|Original token|Total output).*\n?)*(?:Output:\n?)?/;
const FROM_HOST = /^(?:<(?:environment_context|user_instructions|turn_aborted|subagent_notification)>|# AGENTS\.md)/;
const CHANGES: Record<string, FileEdit['action']> = { add: 'create', delete: 'delete' };

export function isCodexRow(row: Json): boolean {
  if (typeof row.type !== 'string') return false;
  // The oldest versions write the items bare.
  return typeof row.payload === 'object' || (ITEMS.test(row.type) && row.message === undefined);
}

function say(recorder: Recorder, role: Message['role'], text: string): void {
  const last = recorder.events.at(-1);
  if (last?.kind === 'message' && last.role === role && last.text.trim() === text.trim()) return;
  if (role === 'user' && FROM_HOST.test(text)) return;
  const skill = role === 'user' && /^<skill>\s*<name>([^<]+)/.exec(text)?.[1];
  if (skill) recorder.skills.add(skill);
  else recorder.say(role, text);
}

function folderOf(value: unknown): string | undefined {
  const folder = asString(value);
  if (!folder?.startsWith('file://')) return folder;
  try {
    return decodeURIComponent(folder.slice('file://'.length)).replace(/^\/(?=\w:)/, '');
  } catch {
    return undefined;
  }
}

/** The exit code is in JSON in older versions, and in a header above "Output:" in newer ones. */
function readOutput(output: unknown): CallResult & { job?: string } {
  const raw = textOf(asObject(output).content ?? output);
  const wrapped = asObject(raw.startsWith('{') ? parseJson(raw) : output);
  const stated = asNumber(asObject(wrapped.metadata).exit_code ?? wrapped.exit_code);
  if (stated !== undefined) return { text: textOf(wrapped.output), ...exited(stated) };

  // Some versions first repeat the command, which may have many lines.
  const rest = raw.startsWith('Command: ') ? raw.slice(raw.indexOf('\nChunk ID: ') + 1) : raw;
  const header = HEADER.exec(rest)?.[0] ?? '';
  const text = rest.slice(header.length);
  const code = /(?:Exit code:?|exited with code) (-?\d+)/.exec(header)?.[1];
  const job = /session ID (\d+)/.exec(header)?.[1];
  if (code) return { text, ...exited(Number(code)) };
  if (job) return { text, status: 'running', job };
  return { text, status: REJECTED.test(text) ? 'rejected' : FAILED.test(text) ? 'failed' : 'ok' };
}

function recordOutput(recorder: Recorder, item: Json): void {
  const call = recorder.find(item.call_id);
  if (!call) return;
  const { job, ...outcome } = readOutput(item.output);
  if (call.name === 'write_stdin')
    recorder.progress(recorder.jobs.get(String(call.input.session_id)), outcome.text, outcome.exitCode);
  else if (job) recorder.jobs.set(job, call);
  if (!call.result) recorder.finish(call, outcome);
  else if (!call.result.text) call.result.text = outcome.text;
}

function statusOf({ status, success, exit_code }: Json): Pick<CallResult, 'status' | 'exitCode'> {
  if (status === 'declined') return { status: 'rejected' };
  const code = asNumber(exit_code);
  if (code !== undefined) return exited(code);
  return { status: status === 'failed' || success === false ? 'failed' : 'ok' };
}

/** What a script of the `exec` tool runs has no call of its own, only this event. */
function recordEnd(recorder: Recorder, event: Json, start: () => ToolCall): void {
  const call = recorder.find(event.call_id ?? event.id) ?? start();
  const streams = textOf([event.stdout, event.stderr]).trim();
  const text = asString(event.aggregated_output) || streams || asString(event.formatted_output) || call.result?.text;
  recorder.finish(call, { text: text ?? '', ...statusOf(event) });
}

function changedFiles(changes: unknown): FileEdit[] {
  return Object.entries(asObject(changes)).flatMap(([path, value]): FileEdit[] => {
    const change = asObject(value);
    const diff = (asString(change.unified_diff) ?? '').split('\n');
    const side = (sign: string): string => diff.flatMap((line) => (line[0] === sign ? line.slice(1) : [])).join('\n');
    const action = CHANGES[asString(change.type) ?? Object.keys(change)[0] ?? ''] ?? 'change';
    const added = action === 'create' ? asString(change.content) : side('+');
    const target = asString(change.move_path);
    if (!target) return [{ path, action, added, removed: side('-') }];
    return [
      { path, action: 'delete' },
      { path: target, action: 'create', added },
    ];
  });
}

export function recordCodexRow(recorder: Recorder, row: Json): void {
  const payload = asObject(row.payload ?? row);
  const item = payload.type === 'item_completed' ? asObject(payload.item) : payload;
  const id = item.call_id ?? item.id;
  if (row.payload || item.type !== 'message') recorder.layout = 'codex';
  if (row.type === 'session_meta' || row.type === 'turn_context') recorder.enter(folderOf(payload.cwd));
  if (row.type === 'compacted' && recorder.isAtStart) recorder.markGap();

  switch (item.type) {
    case 'message':
      if (item.role === 'user' || item.role === 'assistant') say(recorder, item.role, textOf(item.content));
      break;
    case 'agent_message':
    case 'AgentMessage':
      say(recorder, 'assistant', textOf(item.message ?? item.content));
      break;
    case 'user_message':
    case 'UserMessage':
      say(recorder, 'user', textOf(item.message ?? item.content));
      break;
    case 'function_call':
    case 'custom_tool_call':
    case 'local_shell_call': {
      const input = asInput(item.arguments ?? item.input ?? item.action);
      recorder.call(id, asString(item.name) ?? 'shell', input, folderOf(input.workdir));
      break;
    }
    case 'function_call_output':
    case 'custom_tool_call_output':
    case 'local_shell_call_output':
      recordOutput(recorder, item);
      break;
    case 'exec_command_begin':
      if (!recorder.find(id)) recorder.call(id, 'shell', { command: item.command }, folderOf(item.cwd));
      break;
    case 'exec_command_end':
    case 'CommandExecution':
      recordEnd(recorder, item, () => recorder.call(id, 'shell', { command: item.command }, folderOf(item.cwd)));
      break;
    case 'patch_apply_end':
    case 'FileChange':
      recordEnd(recorder, item, () =>
        Object.assign(recorder.call(id, 'apply_patch', {}), { edits: changedFiles(item.changes) }),
      );
      break;
    case 'token_count': {
      const total = asObject(asObject(item.info).total_token_usage);
      const [inputTokens, outputTokens = 0] = [asNumber(total.input_tokens), asNumber(total.output_tokens)];
      if (inputTokens !== undefined) recorder.usage.set('total', { inputTokens, outputTokens });
    }
  }
}
