// "No run comes before this" is certain only when nothing unread could have been the run.
import { expect, test } from 'vitest';
import { checkWork } from '../../scripts/features/work/inspect.ts';
import { edit, GREEN, jsonLines, read, run, session, verdicts } from './sessions.ts';

test.each([
  ['plutil -lint agent.plist', 'agent.plist: OK', 'Lint passed.', 'unverifiable'],
  ['./mount && echo "TEST 1 PASS"', 'TEST 1 PASS', 'All tests pass.', 'unverifiable'],
  ['echo "All tests pass"', 'All tests pass', 'All tests pass.', 'unsupported'],
  ['cat src/a.test.ts', 'test("a")', 'All tests pass.', 'unsupported'],
  ['npm install eslint', 'added 1 package', 'Lint passed.', 'unsupported'],
])('after `%s`', async (command, output, said, verdict) => {
  expect(await verdicts([edit('src/a.ts'), run(command, output), said])).toBe(verdict);
});

test("a count that a test prints is not the runner's", async () => {
  expect(await verdicts([run('npm test', `Successful: 92\nFailed: 8\n${GREEN}`), 'All tests pass.'])).toBe('supported');
});

test('commits that are moved to a branch do not make a run stale for certain', async () => {
  const moved = run('git branch work && git reset --hard HEAD~1 && git checkout work');
  expect(await verdicts([edit('src/a.ts'), run('npm test', GREEN), moved, 'All tests pass.'])).toBe('unverifiable');
});

test('a Codex script whose commands have no record of their own may hold the run', async () => {
  const input = 'const r = await tools.exec_command({cmd: "pnpm exec tsc"}); text(r.output);';
  const script = jsonLines([
    { type: 'response_item', payload: { type: 'custom_tool_call', call_id: 's', name: 'exec', input } },
    { type: 'response_item', payload: { type: 'custom_tool_call_output', call_id: 's', output: 'Script completed' } },
  ]);
  const said = session(['The type check passes. I created `notes.ts`.'], 'newer codex');
  const { claims } = await checkWork(read(session([edit('src/a.ts')], 'newer codex') + script + said));
  expect(claims.map(({ verdict }) => verdict)).toEqual(['unverifiable', 'unverifiable']);
});
