// One scripted session (see sessions.ts), written as Copilot CLI, Gemini CLI and OpenCode write it.
import { createHash } from 'node:crypto';
import { CWD, jsonLines } from './sessions.ts';

export const copilotEvent = (type, data, agentId?) => ({ type, data, agentId });

export function copilotRows(step, toolCallId, agentId?) {
  const event = (type, data) => copilotEvent(type, data, agentId);
  if (typeof step === 'string') return [event('assistant.message', { content: step, toolRequests: [] })];
  if (step.user) return [event('user.message', { content: step.user })];
  const call = (toolName, input, ending) => [
    event('tool.execution_start', { toolCallId, toolName, arguments: input }),
    event('tool.execution_complete', { toolCallId, ...ending }),
  ];
  const done = (content) => ({ success: true, result: { content } });
  const { command, output, code, path, removed, added } = step;
  if (step.tool) return call(step.tool, step.input, done(output));
  if (step.rejected) return call('bash', { command }, { success: false, error: { message: 'No.', code: 'rejected' } });
  if (command) return call('bash', { command }, done(`${output}\n<exited with exit code ${code}>`));
  return removed === undefined
    ? call('create', { path: `${CWD}/${path}`, file_text: added }, done('Created file'))
    : call('edit', { path: `${CWD}/${path}`, old_str: removed, new_str: added }, done('Updated'));
}

export const copilot = (steps, cwd = CWD) =>
  jsonLines([
    copilotEvent('session.start', { context: { cwd } }),
    ...steps.flatMap((step, index) => (Array.isArray(step) ? step : copilotRows(step, `call_${index}`))),
  ]);

function geminiMessage(step, id) {
  if (typeof step === 'string') return { id, type: 'gemini', content: step };
  if (step.user) return { id, type: 'user', content: [{ text: step.user }] };
  const call = (name, args, response, status = 'success') => ({
    id,
    type: 'gemini',
    content: '',
    toolCalls: [{ id: `${name}_${id}`, name, args, status, result: [{ functionResponse: { response } }] }],
  });
  const { command, output, code, path, removed, added } = step;
  if (step.tool) return call(step.tool, step.input, { output });
  if (step.rejected) return call('run_shell_command', { command }, { error: '[Operation Cancelled]' }, 'cancelled');
  const footer = `${code ? `\nExit Code: ${code}` : ''}\nProcess Group PGID: 7`;
  if (command) return call('run_shell_command', { command }, { output: `Output: ${output}${footer}` });
  if (removed === undefined) {
    const response = { output: `Successfully created and wrote to new file: ${CWD}/${path}.` };
    return call('write_file', { file_path: path, content: added }, response);
  }
  const response = { output: `Successfully modified file: ${CWD}/${path} (1 replacements).` };
  return call('replace', { file_path: path, old_string: removed, new_string: added }, response);
}

export const hashOf = (folder) => createHash('sha256').update(folder).digest('hex');
const geminiHead = { sessionId: 's', projectHash: hashOf(CWD) };

export const geminiObject = (steps) => JSON.stringify({ ...geminiHead, messages: steps.map(geminiMessage) }, null, 2);

/** Each message is written twice, the first time without its calls. */
export const geminiLines = (steps) =>
  jsonLines([
    geminiHead,
    ...steps.map(geminiMessage).flatMap((message) => [{ ...message, toolCalls: undefined }, { $set: {} }, message]),
  ]);

export function openCodeMessage(step, index, sessionID = 'ses_main') {
  const info = { id: `msg_${index}`, sessionID, role: step.user ? 'user' : 'assistant', path: { cwd: CWD } };
  if (typeof step === 'string' || step.user) return { info, parts: [{ type: 'text', text: step.user ?? step }] };
  const call = (tool, input, state) => ({
    info,
    parts: [{ type: 'tool', id: `prt_${index}`, tool, state: { status: 'completed', input, ...state } }],
  });
  const { command, output, code, path, removed, added } = step;
  if (step.tool) return call(step.tool, step.input, { output, metadata: step.metadata });
  if (step.rejected) return call('bash', { command }, { status: 'error', error: 'The user rejected permission' });
  if (command) return call('bash', { command }, { output, metadata: { exit: code } });
  return removed === undefined
    ? call('write', { filePath: `${CWD}/${path}`, content: added }, { output: 'Wrote', metadata: { exists: false } })
    : call('edit', { filePath: `${CWD}/${path}`, oldString: removed, newString: added }, { output: 'Applied' });
}

export const openCode = (steps) =>
  JSON.stringify(
    { info: { id: 'ses_main' }, messages: steps.map((step, at) => (step.parts ? step : openCodeMessage(step, at))) },
    null,
    2,
  );
