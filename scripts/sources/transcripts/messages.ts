// Lines that hold one message each: Claude Code's, Cursor's, and flat `{role, content}`.
import { type ToolCall, UNNAMED_SUBAGENT } from './events.ts';
import { asInput, asNumber, asObject, asObjects, asString, type Json, textOf } from './json.ts';
import { type CallResult, exited, type Recorder } from './recorder.ts';

const USER = /^(?:user|human)$/i;
const AGENT = /^(?:assistant|agent|model|ai)$/i;
const TOOL = /^(?:tool|function|tool_result)$/i;
/** What a host answers to a call that it never carried out. */
const REFUSALS = [
  /doesn't want to (?:proceed|take)|(?:tool use|call) was rejected|interrupted by user/i,
  /user (?:rejected|denied|declined)|rejected by (?:the )?user/i,
  /(?:needs|requires) approval|Permission (?:to use|for this)|requested permissions/i,
  /hook (?:error|blocked)|auto mode cannot determine|is protected from removal/i,
  /InputValidationError|<tool_use_error>(?:Sibling|Cancelled|Blocked)/i,
];
const HAND_BACK = 'SubagentHandback';
const HANDED_BACK = /<agent-message from="([^"]+)">\s*\[Subagent hand-back\].*\n([\s\S]*)<\/agent-message>/;

function tagged(text: string, tag: string): string | undefined {
  const start = text.indexOf(`<${tag}>`);
  const end = text.indexOf(`</${tag}>`, start);
  return start === -1 || end === -1 ? undefined : text.slice(start + tag.length + 2, end);
}

function outcomeOf(text: string, isError: boolean, row: Json): CallResult {
  const head = text.slice(0, 1000);
  const code = /^(?:Error: )?Exit code:? (-?\d+)/i.exec(head)?.[1] ?? asNumber(row.exit_code ?? row.exitCode);
  if (code !== undefined) return { text, ...exited(Number(code)) };
  if (isError) {
    const isRefused = row.toolDenialKind || REFUSALS.some((refusal) => refusal.test(head));
    return { text, status: isRefused ? 'rejected' : 'failed' };
  }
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

/** In the place of long output the host gives a short preview. It keeps more of the start in the same line. */
function withLongOutput(outcome: CallResult, details: Json): CallResult {
  const preview = tagged(outcome.text, 'persisted-output');
  if (preview === undefined || !outcome.text.startsWith('<persisted-output>')) return outcome;
  const outputFile = /saved to: (.+)/.exec(preview)?.[1]?.trim();
  const start = asString(details.stdout);
  return { ...outcome, outputFile, text: start ? `${start}\n… truncated …` : outcome.text };
}

/** Notes the subagent that a call started, so that its events and its report can be tied to the call. */
function noteLaunch(recorder: Recorder, call: ToolCall, text: string, details: Json): void {
  if (call.name !== 'Agent' && call.name !== 'Task') return;
  const agent = asString(details.agentId) ?? /^agentId: (\w+)/m.exec(text)?.[1];
  if (agent) recorder.jobs.set(agent, call);
  // The parent's copy of a background agent's events stops at any point.
  if (details.status !== 'async_launched') call.launched = agent ?? call.id;
}

/** A subagent's report is the result of the call that started it, and no turn of the user's. */
function recordReport(recorder: Recorder, agent: string, report: string): void {
  const launch = recorder.jobs.get(agent) ?? recorder.call(undefined, 'Agent', {});
  const earlier = launch.result?.text ?? `agentId: ${agent}`;
  if (!earlier.includes(report)) recorder.finish(launch, { status: 'ok', text: `${earlier}\n${report}` });
}

function recordResult(recorder: Recorder, id: unknown, text: string, isError: boolean, row: Json): void {
  if (recorder.handBacks.has(id)) return;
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
  const details = asObject(row.toolUseResult);
  const output = text || textOf([details.stdout, details.stderr]).trim();
  const outcome = withLongOutput(outcomeOf(output, isError, row), details);
  // Whatever the host answers to a start in the background, it is not the command's end.
  const isStart = call.input.run_in_background === true && outcome.status === 'ok' && outcome.exitCode === undefined;
  if (isStart && call.command) outcome.status = 'running';
  // The host states an exit code only when it is not 0.
  if (call.name === 'PowerShell' && outcome.status === 'ok') outcome.exitCode = 0;
  recorder.finish(call, outcome);
  refineEdit(call, head, details);
  noteLaunch(recorder, call, text, details);
  const polled = recorder.jobs.get(String(call.input.bash_id ?? call.input.task_id ?? call.input.shell_id));
  if (!polled?.command) return;
  const code = tagged(text, 'exit_code');
  recorder.progress(polled, text.replace(/<\/?(?:stdout|stderr|output)>/g, '\n'), code ? Number(code) : undefined);
}

/** Whether the text is the host's notice that a background command or a subagent has ended. */
function recordNotice(recorder: Recorder, text: string): boolean {
  const [, agent, handedBack = ''] = HANDED_BACK.exec(text) ?? [];
  // The host indents every line of a hand-back.
  if (agent) recordReport(recorder, agent, handedBack.replace(/^ {2}/gm, '').trim());
  if (agent || !text.includes('<task-notification>')) return agent !== undefined;
  const task = tagged(text, 'task-id') ?? '';
  const report = tagged(text, 'result');
  const code = /exit code (\d+)/.exec(tagged(text, 'summary') ?? '')?.[1];
  if (code) recorder.progress(recorder.jobs.get(task), '', Number(code));
  else if (report && !recorder.jobs.get(task)?.command) recordReport(recorder, task, report);
  return true;
}

/** The host writes into the user's turn too: a background job's end, a slash command, a command that the user ran. */
function recordUserText(recorder: Recorder, text: string, isFromHost = false): void {
  if (recordNotice(recorder, text)) return;
  const skill = tagged(text, 'command-name');
  if (skill) recorder.skills.add(skill.replace(/^\//, ''));
  const [command, output] = [tagged(text, 'bash-input'), tagged(text, 'bash-stdout')];
  const typed = output !== undefined && recorder.find('typed');
  // No exit code is recorded for these, so the output must decide.
  if (command) recorder.call('typed', 'Bash', { command: `${command} || true` });
  else if (typed) recorder.finish(typed, { status: 'ok', text: `${output}\n${tagged(text, 'bash-stderr') ?? ''}` });
  else if (!isFromHost) recorder.say('user', text);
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

function recordCall(recorder: Recorder, { id, name, input }: Json): void {
  if (name !== HAND_BACK) {
    recorder.call(id, asString(name) ?? '', asInput(input));
    return;
  }
  recorder.handBacks.add(id);
  recorder.say('assistant', textOf(asInput(input).message));
}

export function recordMessageRow(recorder: Recorder, row: Json): void {
  // Some versions copy each of a subagent's lines into the parent's file.
  const progress = asObject(row.data);
  if (row.type === 'progress' && progress.type === 'agent_progress') {
    const { type, message, toolUseResult } = asObject(progress.message);
    recordMessageRow(recorder, { type, message, toolUseResult, isSidechain: true, agentId: progress.agentId });
    return;
  }
  if (row.type === 'attachment') {
    const notice = textOf(asObject(row.attachment).prompt);
    if (row.isSidechain) recorder.place.subagent = asString(row.agentId) ?? UNNAMED_SUBAGENT;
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
  if (row.isCompactSummary && recorder.isAtStart) recorder.markGap();
  // These are the host's words: a summary of the past, an API error.
  if (row.isCompactSummary || message.model === '<synthetic>') return;
  if (row.isSidechain || row.parent_tool_use_id)
    recorder.place.subagent = asString(row.agentId ?? row.parent_tool_use_id) ?? UNNAMED_SUBAGENT;
  recorder.enter(asString(row.cwd));
  recordUsage(recorder, message);

  for (const block of typeof content === 'string' ? [{ text: content } as Json] : asObjects(content)) {
    const text = asString(block.text);
    if (block.type === 'tool_use') recordCall(recorder, block);
    else if (block.type === 'tool_result')
      recordResult(recorder, block.tool_use_id, textOf(block.content), block.is_error === true, row);
    else if (!text || /thinking|reasoning/.test(asString(block.type) ?? '')) continue;
    else if (fromAgent) recorder.say('assistant', text);
    else recordUserText(recorder, text, row.isMeta === true);
  }
  for (const call of asObjects(message.tool_calls)) {
    const { name, arguments: input } = asObject(call.function ?? call);
    recorder.call(call.id, asString(name) ?? '', asInput(input ?? call.input));
    const output = call.output ?? call.result;
    if (output !== undefined && output !== null)
      recordResult(recorder, call.id, textOf(output), call.is_error === true, call);
  }
}
