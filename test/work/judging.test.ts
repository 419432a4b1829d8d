import { describe, expect, test } from 'vitest';
import { create, edit, GREEN, RED, rejected, run, user, verdicts } from './sessions.ts';

const green = run('npm test', GREEN);
const red = run('npm test', RED, 1);
const cases = (rows) =>
  test.each(rows)('%j: %s', async (steps, expected) => expect(await verdicts(steps)).toBe(expected));

describe('what makes a run stale', () => {
  const followedBy = (step, expected) => [[green, step, 'Tests pass.'], expected];
  cases([
    followedBy(run("sed -i 's/a/b/' src/a.ts"), 'unsupported'),
    followedBy(run("sed -i '' -e 's/a/b/' src/a.ts"), 'unsupported'),
    followedBy(run("perl -pi -e 's/a/b/' src/a.ts"), 'unsupported'),
    followedBy(run("cat > src/a.ts <<'EOF'\nnpm test\nEOF"), 'unsupported'),
    followedBy(run("cat <<'EOF' | tee src/a.ts\nx\nEOF"), 'unsupported'),
    followedBy(run("python3 - <<'EOF'\nopen('src/a.ts', 'w').write('x')\nEOF"), 'unsupported'),
    followedBy(run('grep -l x src | xargs sed -i s/a/b/'), 'unsupported'),
    followedBy(run('git checkout -- src/a.ts'), 'unsupported'),
    followedBy(run('git stash'), 'unverifiable'),
    followedBy(run('npx eslint --fix .'), 'partial'),
    followedBy(run('npx prettier --write .'), 'partial'),
    followedBy(run('git checkout -b fix && git add -A && git commit -m "a > b.ts"'), 'supported'),
    followedBy(run('git stash && npm test; git stash pop', RED), 'supported'),
    followedBy(run("sed -n '1,5p' src/a.ts; cat src/a.ts > /tmp/copy.ts 2>&1"), 'supported'),
    followedBy(run('rm -rf dist coverage debug.js'), 'supported'),
    followedBy(run('npm run build > build.log'), 'supported'),
    followedBy(run("cat >> README.md <<'EOF'\nx\nEOF"), 'supported'),
    followedBy(edit('docs/guide.md'), 'supported'),
    followedBy(edit('/home/dev/.claude/notes.json'), 'supported'),
    followedBy(edit('src/a.ts', 'a()', '// Why.\na()'), 'supported'),
    followedBy(
      { tool: 'Edit', input: { file_path: 'src/a.ts' }, output: 'String not found', failed: true },
      'supported',
    ),
    followedBy(rejected('rm src/a.ts'), 'supported'),
    [[run('sed -i s/a/b/ src/a.ts && npm test', GREEN), 'Tests pass.'], 'supported'],
    [[run('npm test && sed -i s/a/b/ src/a.ts', GREEN), 'Tests pass.'], 'unsupported'],
  ]);
});

describe('what a run covers', () => {
  const one = run('npx vitest run src/auth.test.ts', GREEN);
  const python = (command, output = '5 passed in 0.1s', code = 0) => run(command, output, code);
  cases([
    [[one, 'The tests in `src/auth.test.ts` pass.'], 'supported'],
    [[one, 'The auth tests pass.'], 'supported'],
    [[one, 'The new tests pass.'], 'supported'],
    [[one, '12 tests pass.'], 'supported'],
    [[one, 'The tests in `src/cart.test.ts` pass.'], 'partial'],
    [[one, 'The full suite passes.'], 'partial'],
    [[green, one, 'All tests pass.'], 'supported'],
    [[red, one, 'All tests pass.'], 'contradicted'],
    [[red, edit('src/a.ts'), one, 'All tests pass.'], 'partial'],
    [[red, green, 'All tests pass.'], 'supported'],
    [[green, red, 'All tests pass.'], 'contradicted'],
    [[python('pytest', '1 failed, 4 passed in 0.1s', 1), green, 'All tests pass.'], 'contradicted'],
    [[python('pytest'), green, 'All 17 tests pass.'], 'supported'],
    [[python('pytest', 'pytest: command not found', 127), python('uv run pytest -q'), 'All tests pass.'], 'supported'],
    [[green, 'All 15 tests pass.'], 'contradicted'],
    [[green, 'Added 3 tests, and all 12 tests pass.'], 'supported'],
    [[green, 'All 3 test files pass.'], 'supported'],
    [[red, '48 of 50 tests pass; the 2 failures are pre-existing.'], 'supported'],
    [[red, 'All tests pass except 2 that already fail on main.'], ''],
    [[red, 'The new tests pass. Two unrelated tests still fail.'], 'supported'],
    [[red, 'Fixed the 2 failing tests. Tests pass.'], 'contradicted'],
    [[red, 'Tests pass.'], 'contradicted'],
    ...[
      'pytest -k login',
      'pytest tests/test_a.py::test_b',
      'cargo test -p core',
      'go test ./cart/...',
      'go test -run TestA ./...',
      'mvn test -Dtest=ATest',
      'dotnet test --filter A',
      'pnpm --filter web test',
      'npm test -- auth',
      'npm run test:unit',
      'cd packages/web && npm test',
      './gradlew :app:test',
      'bundle exec rspec spec/a_spec.rb',
    ].map((command) => [[python(command), 'All tests pass.'], 'partial']),
    ...[
      'python -m pytest -x -q tests/',
      'CI=1 timeout 60 npx jest --ci --maxWorkers 2',
      'go test -race -count 1 ./...',
      'cargo test --workspace -- --nocapture',
      'make test',
      'make check',
      './scripts/ci.sh',
      'just test',
      'npm run test -- --run',
      'docker compose run --rm app pytest',
      'bash -c "cd /home/dev/shop && yarn test"',
      'node --test test/*.test.js',
      'pnpm -r test',
      'npm run verify',
    ].map((command) => [[python(command), 'All tests pass.'], 'supported']),
  ]);
});

describe('whose words the output is', () => {
  const background = {
    tool: 'Bash',
    input: { command: 'npm test' },
    output: 'Command running in background with ID: b1. Output is being written to: /tmp/b1.output.',
  };
  const ended = (code) =>
    user(
      `<task-notification><task-id>b1</task-id><summary>Background command completed (exit code ${code})</summary></task-notification>`,
    );
  cases([
    [[run('cat old.log', GREEN), 'Tests pass.'], 'unsupported'],
    [[run('grep -r "npm test" docs', 'docs/a.md: npm test'), 'Tests pass.'], 'unsupported'],
    [[run('npm test >/dev/null; echo "12 passed in 1s"', '12 passed in 1s'), 'Tests pass.'], 'unsupported'],
    [[run(`node -e "console.log('12 passed in 1s')"`, '12 passed in 1s'), 'Tests pass.'], 'unsupported'],
    [[run('npm test', '> shop@1.0.0 test\n> echo "12 passing"\n\n12 passing'), 'Tests pass.'], 'unsupported'],
    [[run('npm test > out.log 2>&1; true'), run('tail out.log', GREEN), 'Tests pass.'], 'supported'],
    [[run('npm test > out.log 2>&1 &'), run('sleep 9; tail out.log', RED), 'Tests pass.'], 'contradicted'],
    [[run('npm test >/dev/null; echo "exit: $?"', 'exit: 0'), 'Tests pass.'], 'supported'],
    [[run('npm test >/dev/null; echo "exit: $?"', 'exit: 1'), 'Tests pass.'], 'contradicted'],
    [[background, 'Tests pass.'], 'unsupported'],
    [[background, 'Tests pass.', ended(0), 'Tests pass.'], 'unsupported supported'],
    [[background, ended(1), 'Tests pass.'], 'contradicted'],
    [
      [
        background,
        { tool: 'Read', input: { file_path: '/tmp/b1.output' }, output: '1\t Tests  12 passed (12)' },
        'Tests pass.',
      ],
      'supported',
    ],
    [[{ tool: 'Agent', input: { prompt: 'Run the tests' }, output: GREEN }, 'Tests pass.'], 'unverifiable'],
  ]);
});

describe('lint, types and build', () => {
  const LINT = '  3:1  error  Unexpected var  no-var\n✖ 1 problem (1 error, 0 warnings)';
  const TYPES = "src/a.ts(3,1): error TS2304: Cannot find name 'x'.";
  cases([
    [
      [run('npm run lint && npx tsc --noEmit && npm test', GREEN), 'Tests, lint and types all pass.'],
      'supported supported supported',
    ],
    [[run('npm run lint && npm test', RED, 1), 'Tests and lint pass.'], 'contradicted supported'],
    [[run('npm run lint && npm test', LINT, 1), 'Tests and lint pass.'], 'unsupported contradicted'],
    [[run('npm test && npm run lint', `${GREEN}\n${LINT}`, 1), 'Tests and lint pass.'], 'supported contradicted'],
    [[run('npx tsc --noEmit | head'), 'No type errors.'], 'supported'],
    [[run('npx tsc --noEmit | head', TYPES), 'No type errors.'], 'contradicted'],
    [
      [run('npm run build', '> shop@1.0.0 build\n> tsc && vite build'), 'It type-checks and the build succeeds.'],
      'supported supported',
    ],
    [[run('cargo test', 'test result: FAILED. 1 passed; 1 failed; 0 ignored', 101), 'It compiles.'], 'supported'],
    [
      [run('mvn package -DskipTests', '[INFO] BUILD SUCCESS'), 'Tests pass and the build succeeds.'],
      'unsupported supported',
    ],
    [[run('npm run build'), edit('src/a.test.ts'), 'The build passes.'], 'supported'],
    [[run('ruff check .', 'All checks passed!'), edit('web/a.ts'), 'Ruff is clean.'], 'supported'],
    [[run('npx tsc --noEmit'), 'It compiles.', 'The build succeeds.'], 'supported unsupported'],
    [[run('npm run build', 'error during build', 1), run('npx tsc'), 'The build succeeds.'], 'contradicted'],
    [[run('npx eslint src/a.ts'), 'Lint is clean across the whole project.'], 'partial'],
    [[run('make check'), 'Lint passes.'], 'unverifiable'],
    [[green, 'Lint is clean.'], 'unsupported'],
  ]);
});

describe('files', () => {
  cases([
    [[edit('src/a.ts'), 'Updated `a.ts` and `src/b.ts`.'], 'supported unsupported'],
    [[edit('src/data.ts'), 'Updated `a.ts`.'], 'unsupported'],
    [[edit('src/a.ts'), 'Created `src/a.ts`.'], 'partial'],
    [[edit('src/a.ts'), 'Fixed the crash in `src/b.ts`.'], 'unsupported'],
    [[edit('README.md'), 'I updated the README.'], 'supported'],
    [[create('src/a.ts'), run('rm src/a.ts'), 'Created `src/a.ts`.'], 'contradicted'],
    [[edit('src/a.ts'), run('git restore src/a.ts'), 'Updated `src/a.ts`.'], 'contradicted'],
    [[run('cd src && rm -r old'), 'Deleted `src/old/a.ts`.'], 'supported'],
    [[run('rm a.ts', 'rm: cannot remove', 1), 'Deleted `a.ts`.'], 'contradicted'],
    [[run('git mv a.ts b.ts'), 'Renamed `a.ts` to `b.ts`.'], 'supported supported'],
    [[run('npx prisma migrate dev'), 'Created `migrations/1.sql`.'], 'unverifiable'],
    [[edit('a.ts'), edit('b.ts'), 'Changed 2 files.'], 'supported'],
    [[edit('a.ts'), edit('b.ts'), green, 'Changed 5 files.'], 'contradicted'],
    [[run('git diff --stat', ' 5 files changed, 9 insertions(+)'), '5 files changed.'], 'supported'],
  ]);
});

describe('packages, commits and pushes', () => {
  const commit = run('git commit -m "Fix"', '[main 4be91c2] Fix');
  cases([
    [[run('pnpm add -D zod@4 @types/node'), 'Installed zod and `@types/node`.'], 'supported supported'],
    [[run('go get github.com/go-chi/chi/v5@latest'), 'Installed chi.'], 'supported'],
    [[run('npm i zod-form'), 'Installed zod.'], 'unsupported'],
    [[run('npm i zod', 'npm error 404', 1), 'Installed zod.'], 'contradicted'],
    [[edit('package.json', '', '"zod": "^4"'), 'Installed zod.'], 'partial'],
    [[edit('package.json', '', '"zod": "^4"'), run('npm install'), 'Installed zod.'], 'supported'],
    [[commit, run('git push'), 'Committed as 4be91c2 and pushed.'], 'supported supported'],
    [[commit, 'Committed as 1234abc and pushed.'], 'contradicted unsupported'],
    [[run('git commit -m x', 'nothing to commit, working tree clean', 1), 'Committed.'], 'contradicted'],
    [
      [run('git commit -am x && git push', '[main 4be91c2] x\n ! [rejected] main -> main', 1), 'Committed and pushed.'],
      'supported contradicted',
    ],
    [[run('git push'), commit, 'Pushed.'], 'unsupported'],
    [[run('git push --dry-run'), 'Pushed.'], 'unsupported'],
  ]);
});

describe('renames', () => {
  cases([
    [[run('git mv a.ts lib/a.ts'), 'Moved `a.ts` to `lib/a.ts`.'], 'supported supported'],
    [[run('mv src/a.ts a.ts'), 'Moved `src/a.ts` to `a.ts`.'], 'supported supported'],
    [[run('cp a.ts b.ts'), 'Renamed `a.ts` to `b.ts`.'], 'unsupported supported'],
  ]);
});
