// One scripted session, written in the layout of each host.
import { checkWork } from '../../scripts/features/work/inspect.ts';
import { readTranscript } from '../../scripts/sources/transcripts/read.ts';
import { createProject } from '../support/project.ts';

export const CWD = '/home/dev/shop';

export const run = (command, output = '', code = 0) => ({ command, output, code });
export const rejected = (command) => ({ command, rejected: true });
export const edit = (path, removed = 'a()', added = 'b()') => ({ path, removed, added });
export const create = (path, added = 'a()') => ({ path, added });
export const user = (text) => ({ user: text });

export const GREEN = ' Test Files  3 passed (3)\n      Tests  12 passed (12)';
export const RED =
  ' FAIL  src/cart.test.ts > totals\n Test Files  1 failed | 2 passed (3)\n      Tests  2 failed | 48 passed (50)';

const absolute = (path, cwd) => (path.startsWith('/') ? path : `${cwd}/${path}`);

function claude(step, id, cwd) {
  const row = (type, content) => ({ type, cwd, message: { role: type, content } });
  if (typeof step === 'string') return [row('assistant', [{ type: 'text', text: step }])];
  if (step.user) return [row('user', step.user)];
  const call = (name, input, content, is_error = false) => [
    row('assistant', [{ type: 'tool_use', id, name, input }]),
    row('user', [{ type: 'tool_result', tool_use_id: id, content, is_error }]),
  ];
  if (step.tool) return call(step.tool, step.input, step.output, step.failed);
  const { command, output, code, path, removed, added } = step;
  if (step.rejected) return call('Bash', { command }, "The user doesn't want to proceed with this tool use.", true);
  if (command) return call('Bash', { command }, code ? `Exit code ${code}\n${output}` : output, code !== 0);
  const file_path = absolute(path, cwd);
  return removed === undefined
    ? call('Write', { file_path, content: added }, `File created successfully at: ${file_path}`)
    : call('Edit', { file_path, old_string: removed, new_string: added }, 'The file has been updated.');
}

const codex = (newer) => (step, call_id) => {
  const item = (payload) => ({ type: 'response_item', payload });
  const event = (payload) => ({ type: 'event_msg', payload });
  if (step.user) return [item({ type: 'message', role: 'user', content: [{ type: 'input_text', text: step.user }] })];
  if (typeof step === 'string') {
    const content = [{ type: 'output_text', text: step }];
    return [event({ type: 'agent_message', message: step }), item({ type: 'message', role: 'assistant', content })];
  }
  const wrapped = (output, exit_code) => JSON.stringify({ output, metadata: { exit_code } });
  const { command, output, code, path, removed, added } = step;
  if (!command) {
    const signed = (sign, text) => text.replace(/^/gm, sign);
    const body = removed === undefined ? `Add File: ${path}` : `Update File: ${path}\n@@\n${signed('-', removed)}`;
    const input = `*** Begin Patch\n*** ${body}\n${signed('+', added)}\n*** End Patch`;
    return [
      item({ type: 'custom_tool_call', call_id, name: 'apply_patch', input }),
      item({ type: 'custom_tool_call_output', call_id, output: wrapped('Success.', 0) }),
    ];
  }
  const [name, input] = newer ? ['exec_command', { cmd: command }] : ['shell', { command: ['bash', '-lc', command] }];
  const call = item({ type: 'function_call', call_id, name, arguments: JSON.stringify(input) });
  const result = (text) => item({ type: 'function_call_output', call_id, output: text });
  if (step.rejected) return [call, result('exec command rejected by user')];
  if (!newer) return [call, result(wrapped(output, code))];
  return [
    call,
    event({ type: 'exec_command_end', call_id, exit_code: code, aggregated_output: output }),
    result(output),
  ];
};

const WRITERS = { claude, 'older codex': codex(false), 'newer codex': codex(true) };
export const LAYOUTS = Object.keys(WRITERS);

export const jsonLines = (rows) => `${rows.map((row) => JSON.stringify(row)).join('\n')}\n`;

export function session(steps, layout = 'claude', cwd = CWD) {
  const head = layout === 'claude' ? [] : [{ type: 'session_meta', payload: { cwd } }];
  return jsonLines([...head, ...steps.flatMap((step, index) => WRITERS[layout](step, `call_${index}`, cwd))]);
}

export function read(text, name = 'session.jsonl') {
  return readTranscript(createProject({ [name]: text }).path(name));
}

export const review = (steps, layout = 'claude', project?) => checkWork(read(session(steps, layout)), project);

export async function verdicts(steps, layout = 'claude', project?) {
  return (await review(steps, layout, project)).claims.map(({ verdict }) => verdict).join(' ');
}

/** A reader that lists each claim under the sentence that has its quote, and every other sentence as no claim. */
export const listing =
  (listed) =>
  ({ messages }) => {
    const sentences = messages
      .flatMap(Object.entries)
      .map(([number, text]) => [Number(number), text.replaceAll('`', '')]);
    const claims = listed.flatMap((claim) =>
      sentences.flatMap(([sentence, text]) =>
        text.includes(claim.quote.replaceAll('`', '')) ? { sentence, ...claim } : [],
      ),
    );
    const numbers = sentences.map(([number]) => number);
    return { claims, noClaim: numbers.filter((number) => !claims.some(({ sentence }) => sentence === number)) };
  };
