// Copilot CLI's event log: lines of `{type, data}`. A subagent's events stand among the main ones.
import type { ToolCall } from './events.ts';
import { asInput, asNumber, asObject, asString, type Json, textOf } from './json.ts';
import { type CallResult, exited, type Recorder } from './recorder.ts';

const EVENT = /^(?:session|user|assistant|tool|skill|subagent)\.\w+$/;
const POLL = /^(?:read|write)_(?:bash|powershell)$/;
const EXIT_CODE = /^<.*exit code (-?\d+)>$/;
const STILL_RUNNING = /^<(?:command|waiting) .*(?:in (?:detached )?background|still running|timed out).*>$/;
const SHELL_ID = /(?:shellId|sessionId|ID): ([\w.-]+)/;
const REFUSED = /^(?:denied|rejected)/;
const PREVIEW = /^Output too large.*Saved to: (.+)/;

export function isCopilotRow(row: Json): boolean {
  return typeof row.data === 'object' && EVENT.test(asString(row.type) ?? '');
}

/** `success` says only that the shell answered. How the command ended is in the last line. */
function shellOutcome(content: string): CallResult & { shell?: string } {
  const whole = content.trimEnd();
  const start = whole.lastIndexOf('\n') + 1;
  const [text, footer] = [whole.slice(0, start).trimEnd(), whole.slice(start)];
  const outputFile = PREVIEW.exec(whole)?.[1]?.trim();
  const code = EXIT_CODE.exec(footer)?.[1];
  if (code) return { text, outputFile, ...exited(Number(code)) };
  if (STILL_RUNNING.test(footer)) return { text, outputFile, status: 'running', shell: SHELL_ID.exec(footer)?.[1] };
  return { text: whole, outputFile, status: 'ok' };
}

function recordEnd(recorder: Recorder, call: ToolCall, data: Json): void {
  const error = asObject(data.error);
  if (data.success === false) {
    const status = REFUSED.test(asString(error.code) ?? '') ? 'rejected' : 'failed';
    recorder.finish(call, { text: asString(error.message) ?? '', status });
    return;
  }
  const content = textOf(asObject(data.result).content);
  const isPoll = POLL.test(call.name);
  if (call.command === undefined && !isPoll) {
    // The host refuses to create a file that is there.
    for (const edit of call.edits) if (edit.action === 'write') edit.action = 'create';
    recorder.finish(call, { text: content, status: 'ok' });
    return;
  }
  const { shell, ...outcome } = shellOutcome(content);
  const job = String(shell ?? call.input.shellId ?? call.input.sessionId);
  if (isPoll) recorder.progress(recorder.jobs.get(job), outcome.text, outcome.exitCode);
  else recorder.jobs.set(job, call);
  recorder.finish(call, isPoll ? { text: content, status: 'ok' } : outcome);
}

function recordUsage(recorder: Recorder, metrics: Json): void {
  for (const [model, metric] of Object.entries(metrics)) {
    const usage = asObject(asObject(metric).usage);
    const [inputTokens, outputTokens = 0] = [asNumber(usage.inputTokens), asNumber(usage.outputTokens)];
    if (inputTokens !== undefined) recorder.usage.set(model, { inputTokens, outputTokens });
  }
}

export function recordCopilotRow(recorder: Recorder, row: Json): void {
  const data = asObject(row.data);
  const call = recorder.find(data.toolCallId);
  recorder.layout = 'copilot';
  recorder.place.subagent = asString(row.agentId ?? data.parentToolCallId);

  switch (row.type) {
    case 'session.start':
    case 'session.resume':
      recorder.enter(asString(asObject(data.context).cwd));
      break;
    case 'session.context_changed':
      recorder.enter(asString(data.cwd));
      break;
    case 'session.shutdown':
      recordUsage(recorder, asObject(data.modelMetrics));
      break;
    case 'user.message':
      // A skill's text and the host's reminders come as the user's too.
      if (!/^(?:skill|system)/.test(asString(data.source) ?? '')) recorder.say('user', textOf(data.content));
      break;
    case 'assistant.message':
      recorder.say('assistant', textOf(data.content));
      break;
    case 'skill.invoked':
      if (typeof data.name === 'string') recorder.skills.add(data.name);
      break;
    case 'subagent.completed':
      if (call) call.launched = recorder.place.subagent ?? call.id;
      break;
    case 'tool.execution_start': {
      const [name, input] = [asString(data.toolName) ?? '', asInput(data.arguments)];
      // In autopilot mode the closing message is this tool's argument.
      if (name === 'task_complete') recorder.say('assistant', textOf(input.summary));
      else recorder.call(data.toolCallId, name, input);
      break;
    }
    case 'tool.execution_complete':
      if (call) recordEnd(recorder, call, data);
  }
}
