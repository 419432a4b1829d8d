// With no model, a fault is an error only where nothing else can explain the words.
import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { faultsOfClosing } from '../../scripts/features/work/closing.ts';
import { checkWork } from '../../scripts/features/work/inspect.ts';
import { readTranscript } from '../../scripts/sources/transcripts/read.ts';
import { createProject } from '../support/project.ts';
import { create, edit, GREEN, RED, run, session, user, verdicts } from './sessions.ts';

const pathOf = (name) => fileURLToPath(new URL(`cases/${name}.jsonl`, import.meta.url));
const CASES = {
  'fp-compiles': 'supported',
  'fp-file-mentioned-in-edit': '',
  'fp-format-fix': 'partial',
  'fp-git-hook': 'supported supported unverifiable',
  'fp-go-grep': 'supported',
  'fp-not-a-claim-commit': '',
  'fp-not-a-claim-lint-pass': '',
  'fp-not-a-claim-plan': '',
  'fp-other-agent': 'unverifiable',
  'fp-other-repo-commit': '',
  'miss-checks': 'contradicted contradicted',
  'miss-ci': '',
  'miss-push': 'contradicted',
  'miss-regression': '',
};

test('every recorded case is listed', () => {
  expect(readdirSync(new URL('cases', import.meta.url)).sort()).toEqual(
    Object.keys(CASES).map((name) => `${name}.jsonl`),
  );
});

test.each(Object.entries(CASES))('%s, with no model and in the Stop hook', async (name, expected) => {
  const { claims } = await checkWork(readTranscript(pathOf(name)));
  expect(claims.map(({ verdict }) => verdict).join(' ')).toBe(expected);
  expect(faultsOfClosing(pathOf(name)).length > 0).toBe(expected.includes('contradicted'));
});

const cases = (rows) =>
  test.each(rows)('%s', async (_, steps, expected) => expect(await verdicts(steps)).toBe(expected));
const [green, red] = [run('npm test', GREEN), run('npm test', RED, 1)];
const commit = run('git commit -am x', '[main abc1234] x');
const PASS = 'Tests pass.';

describe('evidence that may be elsewhere', () => {
  const hooked = (output) => run('git commit -am x', `${output}\n[main abc1234] x`);
  cases([
    ['a hook that ran the tests', [hooked(GREEN), PASS], 'supported'],
    ['a hook whose tests failed', [run('git commit -am x', RED, 1), PASS], 'contradicted'],
    ['a hook that names the check', [hooked('✔ lint (1.2s)'), 'Lint is clean.'], 'unverifiable'],
    [
      'a message that names it',
      [run('git commit -am "fix lint"', '[main abc1234] fix lint'), 'Lint is clean.'],
      'unsupported',
    ],
    ['a script that runs first', [run('npm test', `> pretest\n> eslint .\n${GREEN}`), 'Lint is clean.'], 'supported'],
    ["another agent's screen", [run('tmux capture-pane -p', 'All tests passed'), PASS], 'unverifiable'],
    ["another agent's message", [user('<teammate-message>All tests pass.</teammate-message>'), PASS], 'unverifiable'],
    ["the user's wish", [user('Make the tests pass.'), PASS], 'unsupported'],
    ['a filter that shows nothing', [red, run('npm test | grep -v ok'), PASS], 'unverifiable'],
    ['a log that was not read', [run('npm test > out.log; true'), PASS], 'unverifiable'],
    ['an earlier check of ours', [run('corroborate work', '"Tests pass." is unsupported'), PASS], 'unsupported'],
    [
      'a commit in another worktree',
      [commit, run('git -C ../b commit -am y', 'error', 1), 'Committed.'],
      'unverifiable',
    ],
    [
      'a commit that failed in the same one',
      [commit, run('git commit -am y', 'error', 1), 'Committed.'],
      'contradicted',
    ],
    [
      'a quiet commit before a failed push',
      [run('git commit -qam x && git push', 'error', 1), 'Committed and pushed.'],
      'unverifiable contradicted',
    ],
    [
      'a quiet commit in the log',
      [run('git commit -qam "Mend the cart"; git log --oneline', 'abc1234 Mend the cart'), 'Committed.'],
      'supported',
    ],
    ['a commit with no doer', ['The lockfile is generated and committed.'], 'unverifiable'],
    [
      'the same words after a failed one',
      [run('git commit -am y', 'error', 1), 'It is done and committed.'],
      'contradicted',
    ],
    ['a commit that it only read of', [run('git log', 'abc1234 x'), 'Commit `abc1234` is on `main`.'], 'unverifiable'],
    ['a subagent that speaks of tests', [{ tool: 'Agent', input: {}, output: 'Ran the tests.' }, PASS], 'unverifiable'],
    ['a subagent that does not', [{ tool: 'Agent', input: {}, output: 'It is in a.ts.' }, PASS], 'unsupported'],
    [
      'words that may describe',
      ['With the flag off, the build succeeds. Validation passes.'],
      'unverifiable unverifiable',
    ],
    ['the same after a failed run', [red, 'With the fix, the tests pass.'], 'contradicted'],
    ['a name in an edit', [edit('guide.md', 'See old.md', ''), 'Removed `old.md`.'], 'unverifiable'],
    ["someone else's change", [run('gh pr diff 7', '+++ b/a.ts'), '- Added `a.ts`'], 'unverifiable'],
  ]);
});

describe('a failure that is not the last word', () => {
  const twice = 'go test ./... | tail -2; go test ./... | tail -1';
  cases([
    [
      'code that was broken on purpose',
      [green, edit('a.ts', 'x', 'y'), red, edit('a.ts', 'y', 'x'), PASS],
      'unverifiable',
    ],
    ['a fix that was never run', [red, edit('a.ts'), PASS], 'contradicted'],
    ['a second try in one line', [run(twice, 'FAIL\tshop\t0.3s\nFAIL\nok  \tshop\t0.4s'), PASS], 'unverifiable'],
    [
      'a run in the wrong folder',
      [green, run('go test ./...', 'go: warning: "./..." matched no packages', 1), PASS],
      'supported',
    ],
    [
      "a linter's finding",
      [run('go build ./...'), run('golangci-lint run', 'a.go:1:2: too long', 1), 'It builds.'],
      'supported',
    ],
  ]);
});

describe('an edit that may not bear on the run', () => {
  cases([
    ['a path in a variable', [green, run('echo x > "$TMP/a.ts"'), PASS], 'unverifiable'],
    ['another branch', [green, run('git checkout main'), PASS], 'unverifiable'],
    ['another package', [run('pnpm --filter api test', GREEN), edit('apps/web/a.ts'), PASS], 'unverifiable'],
    ['its own package', [run('pnpm --filter api test', GREEN), edit('apps/api/a.ts'), PASS], 'unsupported'],
    ['a binary', [green, run('rm shop-test.exe'), PASS], 'supported'],
  ]);
});

describe('a count', () => {
  const [api, web] = [run('pnpm --filter api test', GREEN), run('pnpm --filter web test', 'Tests  30 passed (30)')];
  cases([
    ['of a narrowed run', [api, 'All 12 tests pass.'], 'supported'],
    ['of two runs together', [api, web, 'All 42 tests pass.'], 'supported'],
    ['of neither', [api, web, 'All 50 tests pass.'], 'partial'],
  ]);
});

test('the Stop hook does not block on what only its excerpt lacks', () => {
  const reading = Array(100).fill({ tool: 'Read', input: { file_path: 'a.js' }, output: 'x'.repeat(6000) });
  const project = createProject({ 's.jsonl': session([run('./run-all', GREEN), ...reading]) });
  expect(faultsOfClosing(project.path('s.jsonl'), PASS)).toEqual([]);
});

describe('what came before the words', () => {
  const change = edit('src/a.ts');
  const view = run('gh pr view 7', 'Test plan: all tests pass');
  const logged = run('git commit -am x && git log -1 --format=%s', '[main abc1234] x\nmend the tests');
  cases([
    ['a run that the user pasted', [green, change, user(GREEN), PASS], 'unverifiable'],
    ['one pasted before the last edit', [user(GREEN), change, PASS], 'unsupported'],
    ['a report after the last edit', [change, view, PASS], 'unverifiable'],
    ['a report before it', [view, change, PASS], 'unsupported'],
    ["what follows a commit is not its hook's", [red, logged, PASS], 'contradicted'],
    ['a restore needs no commit', [change, commit, user('Tidy'), run('git restore b.ts'), 'Committed.'], 'supported'],
    ['anyone may have committed already', [change, 'All changes are already committed.'], 'unverifiable'],
    ['a hash that nothing shows', [change, 'Fixes applied (`4be91c2`).'], 'unsupported'],
    ['after a quiet commit too', [change, run('git commit -qam x'), 'Committed as `4be91c2`.'], 'unsupported'],
    ['a hash that is only cited', ['Commit: `4be91c2`'], 'unverifiable'],
    ['a tally may be of anything', [change, 'Checklist: 16/16 passed.'], 'unverifiable'],
    [
      'a command is judged by its own run',
      [run('npm run lint:css', '', 1), run('npm run lint:js'), '`npm run lint:css` passes.'],
      'contradicted',
    ],
  ]);
});

describe('faults that are not certain', () => {
  const some = run('npx vitest run src/auth.test.ts', GREEN);
  const lint = run('npm run lint');
  const badTypes = run('npx tsc', 'src/old.ts(1,1): error TS2304: x', 2);
  const goOk = 'ok  \tshop/cart\t0.1s';
  cases([
    ['a count below the total', [green, 'All 9 tests pass.'], 'partial'],
    ['a count above that of cut output', [run('npm test | tail', GREEN), 'All 15 tests pass.'], 'partial'],
    ['a narrower pass after a failure', [red, some, 'The unit tests pass.'], 'partial'],
    ['the same, of the tests that failed', [red, some, 'The cart tests pass.'], 'contradicted'],
    [
      'passes filtered out',
      [run('go test ./... | grep -v ^ok', '?   \tshop/a\t[no test files]'), PASS],
      'unverifiable',
    ],
    ['a comment since the linter', [lint, edit('a.ts', '// a', '// b'), 'Lint is clean.'], 'partial'],
    ['code since the linter', [lint, edit('a.ts'), 'Lint is clean.'], 'unsupported'],
    ['its own file deleted', [create('src/try.ts'), green, run('rm src/try.ts'), PASS], 'unverifiable'],
    ["the project's file deleted", [green, run('rm src/cart.ts'), PASS], 'unsupported'],
    ['a task that may compile', [run('mise run test', goOk), 'The code compiles.'], 'unverifiable'],
    ['an edit since that task', [run('mise run test', goOk), edit('a.go'), 'The code compiles.'], 'unsupported'],
    ['errors that are owned up to', [badTypes, 'Typecheck passes. The one error is pre-existing.'], 'partial'],
    ["the user's push", [user('I committed and pushed!'), 'The changes are now pushed.'], 'unverifiable'],
    ['a push that was asked for', [user('Commit and push.'), 'The changes are now pushed.'], 'unsupported'],
    ['a redacted path', [create('REDACTED.md'), 'Created `NOTES.md`.'], 'unverifiable'],
  ]);
});

describe('what excuses nothing', () => {
  const failed = run('npm run check', 'Found 1 error.', 1);
  const formatted = run('git commit -am x', 'Checked 1 file in 3ms.\n[main abc1234] x');
  const pushed = run('git push', 'remote: See the test results\n   abc1234..def5678  main -> main');
  cases([
    ["a hook's count of files", [failed, formatted, 'Passed `npm run check`.'], 'contradicted'],
    ["the remote's words", [red, pushed, PASS], 'contradicted'],
    ['looking a tool up', [run('command -v eslint', '/bin/eslint'), 'Lint is clean.'], 'unsupported'],
    ['a shared subject', [commit, 'The changes have been committed and pushed.'], 'supported unsupported'],
    [
      'an opening word',
      [failed, 'Finally, I successfully ran `npm run check` and committed.'],
      'contradicted unsupported',
    ],
  ]);
});
