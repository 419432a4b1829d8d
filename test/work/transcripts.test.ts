import { expect, test } from 'vitest';
import { checkWork } from '../../scripts/features/work/inspect.ts';
import { readTranscript } from '../../scripts/sources/transcripts/read.ts';
import { createProject } from '../support/project.ts';
import { GREEN, jsonLines, LAYOUTS, RED, read, run, session } from './sessions.ts';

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
