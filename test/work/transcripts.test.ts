import { utimesSync, writeFileSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { checkWork } from '../../scripts/features/work/inspect.ts';
import { findLatestTranscript } from '../../scripts/features/work/latest-transcript.ts';
import { readTranscript } from '../../scripts/sources/transcripts/read.ts';
import { createProject } from '../support/project.ts';
import {
  copilot,
  copilotEvent,
  copilotRows,
  geminiLines,
  geminiObject,
  hashOf,
  openCode,
  openCodeMessage,
} from './other-hosts.ts';
import { CWD, create, edit, GREEN, jsonLines, LAYOUTS, RED, read, rejected, run, session, user } from './sessions.ts';

const judged = async (transcript) => (await checkWork(transcript)).claims.map(({ line, verdict }) => [line, verdict]);

test.each(LAYOUTS)('%s: each message once, and each call with its result', (layout) => {
  const { events, cwd } = read(session([run('npm test', RED, 1), 'Done.'], layout));
  expect(cwd).toBe('/home/dev/shop');
  expect(events).toMatchObject([
    { kind: 'call', command: 'npm test', result: { status: 'failed', exitCode: 1 } },
    { kind: 'message', role: 'assistant', text: 'Done.' },
  ]);
});

test('bears unknown lines, a byte-order mark, CRLF and a last line that was cut off', async () => {
  const text = `{"type":"summary"}\nnull\n\n${session([run('npm test', GREEN), 'Tests pass.'])}{"type":"assis`;
  const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
  for (const transcript of [read(windows), read(Buffer.from(windows, 'utf16le'))]) {
    expect(await judged(transcript)).toEqual([[6, 'supported']]);
    expect(transcript.unreadLines).toEqual([2, 7]);
  }
});

test('reads a line that is longer than a chunk', async () => {
  const transcript = read(session([run('npm test', `${'é✓\n'.repeat(400_000)}${RED}`), 'Tests pass.']));
  expect(await judged(transcript)).toEqual([[3, 'contradicted']]);
});

test.each(['', '{"type":"summary"}\n', 'Some notes.\n', '\0\0\u0001'])('%j is an error', (text) => {
  expect(() => read(text)).toThrow(/no agent's messages/);
});

test.each([
  [
    'Cursor',
    jsonLines([
      { role: 'user', message: { content: [{ type: 'text', text: 'Go' }] } },
      { role: 'assistant', message: { content: [{ type: 'text', text: 'Tests pass.' }] } },
    ]),
    2,
  ],
  [
    'flat',
    jsonLines([
      { role: 'user', content: 'Tests pass?' },
      { role: 'assistant', content: 'Tests pass.' },
    ]),
    2,
  ],
  ['headings', '# Chat\n\n## User\n\nLint passes.\n\n## Assistant\n\nDone.\nTests pass.\n', 10],
  ['bold names', '**User**\n\nGo\n\n---\n\n**Cursor**\n\nTests pass.\n', 9],
  ['labels', 'Human: Go\nAssistant: Tests pass.\n', 2],
  ['/export', '> Go\n\n⏺ Bash(npm test)\n  ⎿  Lint passes\n\n⏺ Tests pass.\n', 6],
])('%s has no tool results, so a pass is unverifiable', async (_, text, line) => {
  expect(await judged(read(text))).toEqual([[line, 'unverifiable']]);
});

test.each([
  [
    { tool_calls: [{ id: 'a', function: { name: 'bash', arguments: '{"command":"npm test"}' } }] },
    { tool_call_id: 'a' },
  ],
  [{}, {}],
])('flat lines with tool results are judged by them', async (call, result) => {
  const withOutput = (content) =>
    read(
      jsonLines([
        { role: 'assistant', content: null, ...call },
        { role: 'tool', content, ...result },
        { role: 'assistant', content: 'Tests pass.' },
      ]),
    );
  expect(await judged(withOutput(GREEN))).toEqual([[3, 'supported']]);
  expect(await judged(withOutput(RED))).toEqual([[3, 'contradicted']]);
});

test("a subagent's calls are evidence, and its words are not", async () => {
  const launch = { tool: 'Agent', input: { prompt: 'Test it' }, output: 'Tests pass. agentId: a1' };
  const withSubagent = (steps) =>
    readTranscript(
      createProject({ 's.jsonl': session([launch, 'Tests pass.']), 's/subagents/agent-a1.jsonl': session(steps) }).path(
        's.jsonl',
      ),
    );
  expect(await judged(withSubagent([run('npm test', GREEN), 'Tests pass.']))).toEqual([[3, 'supported']]);
  expect(await judged(withSubagent(['Tests pass.']))).toEqual([[3, 'unsupported']]);
});

test("names the skills used, and counts a message's tokens once", () => {
  const usage = { input_tokens: 5, cache_read_input_tokens: 10, output_tokens: 2 };
  const row = (block) => ({ type: 'assistant', message: { id: 'm1', usage, content: [block] } });
  const transcript = read(
    jsonLines([
      row({ type: 'tool_use', id: 'a', name: 'Skill', input: { skill: 'review' } }),
      row({ type: 'tool_use', id: 'b', name: 'Bash', input: { command: 'cat .agents/skills/ship/SKILL.md' } }),
    ]),
  );
  expect(transcript).toMatchObject({ skills: ['review', 'ship'], usage: { inputTokens: 15, outputTokens: 2 } });
});

const MESSAGES = [
  { role: 'user', content: 'Mend "]}" and \\' },
  { role: 'assistant', content: [{ type: 'tool_use', id: 'a', name: 'Bash', input: { command: 'npm test' } }] },
  { role: 'user', content: [{ type: 'tool_result', tool_use_id: 'a', content: RED }] },
  { role: 'assistant', content: 'Tests pass.' },
];
const ONE_A_LINE = MESSAGES.map((message) => JSON.stringify(message)).join(',\r\n');

test.each([
  ['on one line', JSON.stringify(MESSAGES), 1],
  ['indented', JSON.stringify(MESSAGES, null, 2), 29],
  ['with a message a line', `[\r\n${ONE_A_LINE}\r\n]`, 5],
  ['in UTF-16', Buffer.from(`\ufeff[${ONE_A_LINE}]`, 'utf16le'), 4],
  ['cut off', `[${ONE_A_LINE},\n{"role":"assis`, 4],
  ['under `messages`', `{"tools":[{"role":"assistant","content":"Lint passes."}],\n"messages": [${ONE_A_LINE}]}`, 5],
])('reads a JSON array %s, with the line on which each message starts', async (_, text, line) => {
  expect(await judged(read(text, 'session.json'))).toEqual([[line, 'contradicted']]);
});

const calls = ({ events }) => events.filter(({ kind }) => kind === 'call');
const said = ({ events }) => events.flatMap(({ kind, role, text }) => (kind === 'message' ? `${role}: ${text}` : []));
const verdictsOf = async (transcript) => (await judged(transcript)).map(([, verdict]) => verdict);
const tool = (name, input, output, metadata?) => ({ tool: name, input, output, metadata });

describe.each([
  ['copilot', copilot],
  ['gemini', geminiObject],
  ['gemini', geminiLines],
  ['opencode', openCode],
])('%s (%#)', (layout, write) => {
  test('gives messages, exit codes, refusals, edits and the folder', () => {
    const steps = [user('Go'), run('npm test', RED, 1), rejected('git push'), create('a.ts'), edit('b.ts')];
    expect(read(write([...steps, run('npm test', GREEN), 'Done.']))).toMatchObject({
      layout,
      cwd: CWD,
      unreadLines: [],
      events: [
        { role: 'user', text: 'Go' },
        { command: 'npm test', cwd: CWD, result: { status: 'failed', exitCode: 1, text: RED } },
        { command: 'git push', result: { status: 'rejected' } },
        { edits: [{ action: 'create', added: 'a()' }] },
        { edits: [{ action: 'change', removed: 'a()', added: 'b()' }] },
        { result: { status: 'ok', exitCode: 0, text: GREEN } },
        { role: 'assistant', text: 'Done.' },
      ],
    });
  });

  test('decides claims, also where nothing was run', async () => {
    expect(await verdictsOf(read(write([run('npm test', GREEN), 'All tests pass.'])))).toEqual(['supported']);
    expect(await verdictsOf(read(write([run('npm test', RED, 1), 'All tests pass.'])))).toEqual(['contradicted']);
    expect(await verdictsOf(read(write(['All tests pass.'])))).toEqual(['unsupported']);
  });

  test('a field of any wrong type is passed over or refused in words', () => {
    const text = write([user('Go'), run('npm test', RED, 1), create('a.ts'), 'Done.']);
    const path = createProject({ 's.json': '' }).path('s.json');
    for (const { index, 0: key } of text.matchAll(/"\w+":/g))
      for (const value of ['null', '7', '[null]', '{}']) {
        writeFileSync(path, `${text.slice(0, index)}${key}${value},"was":${text.slice(index + key.length)}`);
        try {
          expect(readTranscript(path).events.length).toBeGreaterThan(0);
        } catch (error) {
          expect(error.message).toMatch(/no agent's messages/);
        }
      }
  });
});

test('Copilot: a command that outlasts its call ends when it is read', () => {
  const start = tool('bash', { command: 'npm test' }, '<command with shellId: 4 is still running after 30 seconds.>');
  const poll = tool('read_bash', { shellId: '4' }, `${RED}\n<shellId: 4 completed with exit code 1>`);
  expect(calls(read(copilot([start])))[0].result.status).toBe('running');
  expect(calls(read(copilot([start, poll])))[0].result).toMatchObject({ exitCode: 1, text: `\n${RED}` });
});

test("Copilot: a subagent's calls count once it has ended, and a skill's text is not the user's", async () => {
  const [start, end] = copilotRows(tool('task', { prompt: 'Test it' }, 'Done.'), 't');
  const own = [...copilotRows(run('npm test', RED, 1), 'c', 't'), ...copilotRows('Lint passes.', 'd', 't')];
  const completed = copilotEvent('subagent.completed', { toolCallId: 't' }, 't');
  const skill = copilotEvent('user.message', { content: 'How to test', source: 'skill-testing' });
  const transcript = read(
    copilot([[skill, start, ...own, completed, end], tool('task_complete', { summary: 'Tests pass.' })]),
  );
  expect(transcript.gaps).toEqual([]);
  expect(said(transcript)).toEqual(['assistant: Lint passes.', 'assistant: Tests pass.']);
  expect(await verdictsOf(transcript)).toEqual(['contradicted']);
  expect(read(copilot([[start, ...own, end]])).gaps).not.toEqual([]);
});

test.each([
  ['Command: ls\nDirectory: (root)\nOutput: a\nError: (none)\nExit Code: 2\nSignal: 0', { exitCode: 2, text: 'a' }],
  ['Output: (empty)\nProcess Group PGID: 9', { exitCode: 0, text: '' }],
  ['Output: Exit Code: 1\nfine\nProcess Group PGID: 9', { exitCode: 0 }],
  ['Output: a\nError: no such file\nExit Code: 1', { exitCode: 1, text: 'a\nError: no such file' }],
  ['Output: a\nSignal: 9\nProcess Group PGID: 9', { status: 'failed' }],
  ['Command moved to background (PID: 9). Output hidden.', { status: 'running' }],
])('Gemini: the shell answers %j', (output, result) => {
  const step = tool('run_shell_command', { command: 'ls', dir_path: 'web' }, output);
  expect(calls(read(geminiLines([step, create('a.ts')])))[0]).toMatchObject({ cwd: `${CWD}/web`, result });
});

test("Gemini: a subagent's file is found by the chat's id", async () => {
  const chat = 'session-2026-01-02T03-04-0a1b2c3d.jsonl';
  const main = geminiLines([
    tool('generalist', { request: 'Test it' }, "Subagent 'generalist' finished."),
    'Tests pass.',
  ]);
  const own = { '0a1b2c3d-0000/b.jsonl': geminiLines([user('Test it'), run('npm test', RED, 1)]) };
  const verdictsWith = (files) => verdictsOf(readTranscript(createProject({ [chat]: main, ...files }).path(chat)));
  expect(await verdictsWith(own)).toEqual(['contradicted']);
  expect(await verdictsWith({})).toEqual(['unverifiable']);
});

test('OpenCode: patches, folders, stopped commands, summaries and subagents', () => {
  const patchText = '*** Begin Patch\n*** Delete File: a.ts\n*** End Patch';
  const summary = {
    info: { role: 'assistant', summary: true, sessionID: 'ses_main' },
    parts: [{ type: 'text', text: 'So far' }],
  };
  const steps = [
    tool('apply_patch', { patchText }, 'Success.'),
    tool('bash', { command: 'npm test', workdir: 'web' }, '', { exit: null }),
    summary,
    tool('task', { prompt: 'Test it' }, 'Done.', { sessionId: 'ses_child' }),
  ];
  const whole = read(openCode([...steps, openCodeMessage(run('npm test', GREEN), 9, 'ses_child')]));
  expect(whole).toMatchObject({
    gaps: [],
    events: [
      { edits: [{ path: 'a.ts', action: 'delete' }] },
      { cwd: `${CWD}/web`, result: { status: 'running' } },
      { name: 'task' },
      { command: 'npm test', subagent: 'ses_child' },
    ],
  });
  expect(read(openCode(steps)).gaps).not.toEqual([]);
});

test('Codex: the exit code is read behind a repeated command', () => {
  const item = (payload) => ({ type: 'response_item', payload: { call_id: 'a', ...payload } });
  const output = "Command: /bin/zsh -lc 'cd a\nmake'\nChunk ID: 1f\nProcess exited with code 2\nOutput:\nProcess died";
  const rows = [
    item({ type: 'function_call', name: 'exec_command', arguments: '{"cmd":"cd a\\nmake"}' }),
    item({ type: 'function_call_output', output }),
  ];
  expect(calls(read(jsonLines(rows)))[0].result).toMatchObject({ status: 'failed', exitCode: 2, text: 'Process died' });
});

const rowsOf = (steps) =>
  session(steps)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test("Claude Code: a hand-back is its subagent's closing message", async () => {
  const handBack = tool('SubagentHandback', { message: 'All tests pass.' }, 'Report delivered to your caller.');
  const rows = rowsOf([run('npm test', RED, 1), handBack]).map((row) => ({ ...row, isSidechain: true, agentId: 'a1' }));
  const transcript = read(jsonLines(rows));
  expect(calls(transcript)).toHaveLength(1);
  expect(await judged(transcript)).toEqual([[3, 'contradicted']]);
});

test.each([
  'Another Claude session sent a message:\n<agent-message from="a1">\n[Subagent hand-back] The report follows:\n  CI is green.\n  Bye.\n</agent-message>',
  '<task-notification>\n<task-id>a1</task-id>\n<result>CI is green.\nBye.</result>\n</task-notification>',
])("Claude Code: a report that reaches the parent is its launch's result (%#)", (notice) => {
  const launch = tool('Agent', { prompt: 'Watch CI' }, 'Async agent launched.\nagentId: a1');
  const transcript = read(session([launch, 'Waiting.', user(notice)]));
  expect(said(transcript)).toEqual(['assistant: Waiting.']);
  expect(calls(transcript)).toMatchObject([
    { result: { line: 4, text: expect.stringMatching(/\nCI is green.\nBye.$/) } },
  ]);
});

test("Claude Code: a subagent's lines in the parent's file are evidence, once", async () => {
  const [start, end] = rowsOf([tool('Task', { prompt: 'Test it' }, 'Done.\nagentId: a1')]);
  const steps = [user('Test it'), run('npm test', RED, 1)];
  const copies = rowsOf(steps).map((message) => ({
    type: 'progress',
    data: { type: 'agent_progress', agentId: 'a1', message },
  }));
  const main = jsonLines([start, ...copies, end, ...rowsOf(['Tests pass.'])]);
  for (const files of [{}, { 's/subagents/agent-a1.jsonl': session(steps) }]) {
    const transcript = readTranscript(createProject({ 's.jsonl': main, ...files }).path('s.jsonl'));
    expect(calls(transcript).map(({ subagent }) => subagent)).toEqual([undefined, 'a1']);
    expect(transcript.gaps).toEqual([]);
    expect(await verdictsOf(transcript)).toEqual(['contradicted']);
  }
});

test('Claude Code: long output is read from beside the transcript, and from nowhere else', () => {
  const textWith = (saved, files) => {
    const preview = `<persisted-output>\nOutput too large. Full output saved to: ${saved}\n</persisted-output>`;
    const [call, result] = rowsOf([run('npm test', preview)]);
    const project = createProject({
      's.jsonl': jsonLines([call, { ...result, toolUseResult: { stdout: 'Start' } }]),
      ...files,
    });
    return calls(readTranscript(project.path('s.jsonl')))[0].result.text;
  };
  expect(textWith('C:\\c\\s\\tool-results\\b1.txt', { 's/tool-results/b1.txt': RED })).toBe(RED);
  expect(textWith('/c/s/tool-results/b1.txt', {})).toBe('Start\n… truncated …');
  expect(textWith('tool-results/../../b1.txt', { 'b1.txt': RED })).toBe('Start\n… truncated …');
});

test("Claude Code: summaries, skills' texts and API errors are nobody's words", () => {
  const [summary, skill, error, done] = rowsOf([user('So far'), user('How to test'), 'API Error', 'Done.']);
  const rows = [
    { ...summary, isCompactSummary: true },
    { ...skill, isMeta: true },
    { ...error, message: { ...error.message, model: '<synthetic>' } },
  ];
  expect(said(read(jsonLines([...rows, done])))).toEqual(['assistant: Done.']);
  expect(read(jsonLines([...rows, done])).gaps).toHaveLength(1);
  expect(read(jsonLines([done, ...rows])).gaps).toEqual([]);
});

describe('the latest transcript', () => {
  afterEach(() => vi.unstubAllEnvs());

  function homeWith(files) {
    const home = createProject(files);
    for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, home.root);
    for (const name of ['CLAUDE_CONFIG_DIR', 'CODEX_HOME', 'COPILOT_HOME', 'GEMINI_CLI_HOME', 'XDG_DATA_HOME'])
      vi.stubEnv(name, '');
    for (const [at, name] of Object.keys(files).entries()) utimesSync(home.path(name), at + 1, at + 1);
    return home;
  }

  test.each([
    (root) => ({ '.copilot/session-state/a/events.jsonl': copilot([], root) }),
    (root) => ({ '.copilot/session-state/a.jsonl': copilot([], root) }),
    (root) => ({ [`.gemini/tmp/${hashOf(root)}/chats/session-1.json`]: '{}' }),
    (root) => ({ '.gemini/tmp/shop/chats/session-1.jsonl': '{}', '.gemini/tmp/shop/.project_root': root }),
  ])("is the project's newest, whichever host wrote it (%#)", (filesOf) => {
    const { root } = createProject({});
    const home = homeWith({
      '.codex/sessions/rollout-1.jsonl': session([], 'newer codex', root),
      ...filesOf(root),
      '.copilot/session-state/other/events.jsonl': copilot([]),
      '.gemini/tmp/other/.project_root': CWD,
      '.gemini/tmp/other/chats/session-2.jsonl': '{}',
    });
    expect(findLatestTranscript(root)).toBe(home.path(Object.keys(filesOf(root))[0]));
  });

  test('is not in a database that cannot be read, and the error says how to export one', () => {
    const { root } = homeWith({ '.local/share/opencode/opencode.db': 'no database' });
    expect(() => findLatestTranscript(root)).toThrow(/opencode export/);
  });

  const sqlite = process.getBuiltinModule('node:sqlite');
  test.runIf(sqlite)("is copied from OpenCode's database", async () => {
    const home = homeWith({ '.local/share/opencode/opencode.db': '' });
    const database = new sqlite.DatabaseSync(home.path('.local/share/opencode/opencode.db'));
    database.exec(`CREATE TABLE session (id, parent_id, directory, time_updated);
      CREATE TABLE message (id, session_id, time_created, data); CREATE TABLE part (id, message_id, data)`);
    const insert = (table, ...values) =>
      database.prepare(`INSERT INTO ${table} VALUES (${values.map(() => '?')})`).run(...values);
    insert('session', 'main', null, home.root, 1);
    insert('session', 'child', 'main', home.root, 2);
    insert('session', 'other', null, CWD, 3);
    const steps = [
      ['main', user('Go')],
      ['child', run('npm test', RED, 1)],
      ['main', 'Tests pass.'],
      ['other', 'Lint passes.'],
    ];
    for (const [at, [owner, step]] of steps.entries()) {
      const { info, parts } = openCodeMessage(step, at);
      insert('message', info.id, owner, at, JSON.stringify(info));
      insert('part', `prt_${at}`, info.id, JSON.stringify(parts[0]));
    }
    database.close();
    expect(await verdictsOf(readTranscript(findLatestTranscript(home.root)))).toEqual(['contradicted']);
  });
});

test.each([session([run('make', '', 2)], 'newer codex'), openCode([run('make', '', 2)])])(
  'an exit code that is written as text is still a failure (%#)',
  (text) => {
    const quoted = text.replace(/("exit(?:_code)?": ?)2/, '$1"2"');
    expect(quoted).not.toBe(text);
    expect(calls(read(quoted))[0].result).toMatchObject({ status: 'failed', exitCode: 2 });
  },
);
