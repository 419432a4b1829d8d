import { expect, test } from 'vitest';
import { checkWork } from '../../scripts/features/work/inspect.ts';
import { parseShell } from '../../scripts/features/work/shell/parse.ts';
import { GREEN, RED, read, run, session, verdicts } from './sessions.ts';

test.each([
  ['npm test >/dev/null && echo OK || echo FAILED', 'OK\r\n', 'supported'],
  ['npm test >/dev/null && echo OK || echo FAILED', 'FAILED', 'contradicted'],
  ['cd web && npm test >/dev/null || echo "it broke"', 'it broke', 'contradicted'],
  ['npm test | tail -0 && echo OK || echo FAILED', 'OK', 'unverifiable'],
  ['npm test >/dev/null && echo OK; echo OK', 'OK', 'unsupported'],
  ['npm run build && npm test >/dev/null || echo FAILED', 'FAILED', 'unsupported'],
  ['go test -list . ./...', 'TestAdd\nok  \tshop/cart\t0.019s', 'unsupported'],
])('%s, printing %j', async (command, output, verdict) => {
  expect(await verdicts([run(command, output), 'All tests pass.'])).toBe(verdict);
});

const GO = ['TestAdd', 'TestTax', 'TestTax/low', 'TestTax/high'].map((name) => `--- PASS: ${name} (0.00s)\n`).join('');

test.each([
  ['go test -v ./...', 2, 'supported'],
  ['go test -v ./...', 3, 'supported'],
  ['go test -v ./...', 4, 'supported'],
  ['go test -v ./...', 20, 'contradicted'],
  ['go test -v ./... | tail -6', 20, 'supported'],
])('%s, and a claim of %i tests', async (command, count, verdict) => {
  const steps = [run(command, `${GO}PASS\nok  \tshop/cart\t0.01s`), `All ${count} tests pass.`];
  expect(await verdicts(steps)).toBe(verdict);
});

test.each([
  ['/c/Users/Zoë/my shop/a.ts', 'unsupported'],
  ['/mnt/c/Users/Zoë/my shop/a.ts', 'unsupported'],
  ['/d/Users/Zoë/my shop/a.ts', 'supported'],
])('an edit of %s after a run in a Windows folder', async (path, verdict) => {
  const steps = [run('npm test', GREEN), run(`sed -i s/a/b/ "${path}"`), 'All tests pass.'];
  const { claims } = await checkWork(read(session(steps, 'claude', 'C:\\Users\\Zoë\\my shop')));
  expect(claims).toMatchObject([{ verdict }]);
});

test.each([
  'pytest -q --tb short --junitxml out.xml --cov-fail-under 80 --log-level INFO',
  'npx vitest run --outputFile r.json --mode test --maxWorkers 50%',
  'npx mocha -R dot -t 5000 --ui bdd test',
  'dotnet test Shop.slnx --collect "XPlat Code Coverage" --results-directory out -l trx',
  'go test -shuffle on -mod vendor -timeout 30s ./...',
  'cargo test --target wasm32-wasi --profile ci',
  'bundle exec rspec --order rand -f d',
  'python -m unittest discover -s tests -t .',
  'tox -e py311',
  'make test PYTHON=python3',
  '(cd packages/a && npm run build) && npm test',
  'cd packages/a && npm run build && cd - && npm test',
  'pushd packages/a; npm run build; popd; npm test',
  'out=$(npm test 2>&1); echo "$out" | tail -3',
  'powershell -NoProfile -Command "npm test"',
])('%s runs all of the tests', async (command) => {
  expect(await verdicts([run(command, GREEN), 'All tests pass.'])).toBe('supported');
});

test.each([
  'cargo test sync',
  'npm test -- add',
  'npx vitest run --coverage cart',
  'go test -cover ./cart',
  'make test TEST=cart',
  'cmd /c "npx vitest run a.test.ts"',
  '(cd packages/a && npm test)',
  'pushd packages/a && npm test',
])('%s runs only some', async (command) => {
  expect(await verdicts([run(command, GREEN), 'All tests pass.'])).toBe('partial');
});

test.each([
  ['npm test; sed -i s/a/b/ a.ts; npm test', [RED, GREEN], 'supported'],
  ['npm test; sed -i s/a/b/ a.ts; npm test', [GREEN, RED], 'contradicted'],
  ['npm test | tail; git stash; npm test | tail; git stash pop', [GREEN, RED], 'supported'],
  ['npm test | tail; git stash; npm test | tail; git stash pop', [RED, GREEN], 'contradicted'],
  ['cd api; npm test; cd ../web; npm test', [RED, GREEN], 'contradicted'],
  ['npm test', ['FAIL fast is on', GREEN], 'supported'],
  ['npm test | tail', ['FAIL src/a.test.ts', GREEN], 'contradicted'],
])('%s, printing %j', async (command, outputs, verdict) => {
  expect(await verdicts([run(command, outputs.join('\n')), 'All tests pass.'])).toBe(verdict);
});

test("clearing away a runner's reports leaves its run fresh", async () => {
  const steps = [run('npm test', GREEN), run('rm -rf .coverage htmlcov test-results'), 'All tests pass.'];
  expect(await verdicts(steps)).toBe('supported');
});

const shapeOf = (line) =>
  parseShell(line)
    .filter(({ words }) => words.length > 0)
    .map(({ words, writes, next }) => [...words, ...writes.map((file) => `>${file}`), next].join(' '))
    .join(' ');

test.each([
  ['git checkout $(git rev-list $(git merge-base a b) | tail -1) && make', /^git checkout \$\(.*\) && make ;$/],
  [`git commit -m "$(cat <<'EOF'\nSay "no; rm x"\nEOF\n)" && git push`, /^git commit -m \$\(cat[^|]*\) && git push ;$/],
  ['for p in a b; do out=$(go test ./$p); done', 'go test ./$p >/dev/null ;'],
  ['out="$(npm test)" || exit 1', 'npm test >/dev/null || exit 1 ;'],
  ['n=$((n + 1)); case $f in *.go) go vet ;; esac', 'go vet ;'],
  ['(cd web && npm test) > test.log 2>&1', 'cd web && npm test >test.log ;'],
  ['CI=1 env A="b c" timeout 60 npx vitest \\\n  run |& tee log &', 'vitest run | tee log &'],
  ['cd C:\\dev\\shop; .\\gradlew.bat test', 'cd C:\\dev\\shop ; gradlew test ;'],
  ['cd "C:\\dev\\"; npm test', 'cd C:\\dev\\ ; npm test ;'],
  ['(Get-Item a).Length; if (Test-Path b) { & "C:\\go\\go.exe" test }', 'Get-Item a ; Test-Path b ; go test ;'],
  ["$body = @'\nIt's done; rm x\n'@\n$out = npm test | Select -Last 5", /; npm test >\/dev\/null \| Select -Last 5 ;$/],
])('the steps of %j', (line, shape) => {
  expect(shapeOf(line)).toEqual(typeof shape === 'string' ? shape : expect.stringMatching(shape));
});

test('a here-document is text, not commands', () => {
  expect(parseShell("cat > a.sh <<'EOF' && ls\nnpm test\nEOF")).toMatchObject([
    { words: ['cat'], writes: ['a.sh'], body: 'npm test\n', next: '&&' },
    { words: ['ls'] },
  ]);
});

test.each([
  '! npm test >/dev/null',
  'if npm test >/dev/null; then :; fi',
  'for i in 1 2; do npm test >/dev/null; done',
])('the exit code of %j is not that of the tests', async (command) => {
  expect(await verdicts([run(command), 'All tests pass.'])).not.toBe('supported');
});

function* seededLines(pieces, count) {
  let seed = 16;
  const next = () => (seed = (seed * 48271) % 2147483647);
  for (let made = 0; made < count; made++)
    yield Array.from({ length: 1 + (next() % 14) }, () => pieces[next() % pieces.length]).join('');
}

test('any text gives well-formed steps', () => {
  const pieces = [...' \n"\'`\\(){}|&;<>#$=@!', 'npm test', '$(', '<<E', 'if ', 'do ', 'case ', 'sh -c ', '[[ ', 'x='];
  const deep = ['(', '$(', '{ ', 'if a; then ', '"$(', 'x=$('].map((opening) => opening.repeat(20_000));
  for (const line of [...seededLines(pieces, 3000), ...deep])
    for (const { words, writes, next } of parseShell(line)) {
      expect([...words, ...writes].every((word) => typeof word === 'string')).toBe(true);
      expect(['&&', '||', '|', ';', '&']).toContain(next);
    }
});

test('a quoted word comes back as it went in', () => {
  for (const word of seededLines([...' \n"\'`\\(){}|&;<>#$é', 'rm x'], 500))
    expect(parseShell(`echo '${word.replaceAll("'", "'\\''")}'`)).toMatchObject([{ words: ['echo', word] }]);
});
