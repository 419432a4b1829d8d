import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outputLines } from '../../scripts/features/work/output/lines.ts';
import { readTestOutput } from '../../scripts/features/work/output/tests.ts';
import { shellEdits } from '../../scripts/features/work/shell/edits.ts';
import { parseShell } from '../../scripts/features/work/shell/parse.ts';

const reportOf = (output) => readTestOutput(outputLines(output));
const recorded = (name) => readFileSync(new URL(`runners/${name}.txt`, import.meta.url), 'utf8');
const RECORDED = [
  'vitest',
  'jest',
  'node',
  'tap',
  'mocha',
  'pytest',
  'cargo',
  'maven',
  'go',
  'rspec',
  'gradle',
  'dotnet',
  'dotnetverbose',
  'ctest',
];
const SEEDED = { seed: 8, numRuns: 200 };

test.each(RECORDED)('reads what %s really printed, also coloured and behind a task runner', (runner) => {
  for (const dress of [(line) => line, (line) => `web:test: \u001b[32m${line}\u001b[0m\r`]) {
    const read = (name) => reportOf(recorded(name).split('\n').map(dress).join('\n'));
    expect(read(`${runner}-pass`)).toMatchObject({ outcome: 'passed', passed: 2, failed: 0, skipped: 1 });
    expect(read(`${runner}-fail`)).toMatchObject({ outcome: 'failed', passed: 1, failed: 1, skipped: 1 });
  }
});

test('reads the events of go test -json', () => {
  expect(reportOf(recorded('gojson-pass'))).toMatchObject({ outcome: 'passed', passed: 2, skipped: 1 });
  expect(reportOf(recorded('gojson-fail'))).toMatchObject({ outcome: 'failed', passed: 1, failed: 1 });
});

test.each([
  ['testing: warning: no tests to run\nPASS\nok  \tshop/cart\t0.022s', 'empty', undefined],
  ['Skipped! - Failed:     0, Passed:     0, Skipped:     4, Total:     4, Duration: 44 ms', 'empty', 0],
  ['Test summary: total: 0, failed: 0, succeeded: 0, skipped: 0\nBuild failed with 1 error(s) in 0.9s', 'failed', 0],
  [
    'Cart.cs(3,9): error CS1002: ; expected [/shop/Cart.csproj]\nPassed!  - Failed: 0, Passed: 3, Total: 3',
    'failed',
    3,
  ],
  ['There were failing tests. See the report at: file:///shop/index.html\nBUILD SUCCESSFUL in 3s', 'failed', undefined],
  ['> Task :test SKIPPED\n\nBUILD SUCCESSFUL in 3s', 'empty', undefined],
  ['ok  \tshop/cart\t0.4s\n?   \tshop/cmd\t[no test files]\nok  \tshop/stock\t(cached)', 'passed', undefined],
  ['ok  \tshop/cart\t0.4s\n--- FAIL: TestTotal (0.00s)\nFAIL\tshop/stock\t0.1s', 'failed', undefined],
  ['ok  \tshop/cart\t0.002s [no tests to run]', 'empty', undefined],
  ['> Task :test\n\nBUILD SUCCESSFUL in 3s', 'passed', undefined],
  ['> Task :test NO-SOURCE\n\nBUILD SUCCESSFUL in 3s', 'empty', undefined],
  ['9 tests completed, 2 failed, 1 skipped\nBUILD FAILED in 3s', 'failed', 6],
  [
    'Passed!  - Failed:     0, Passed:    14, Skipped:     1, Total:    15, Duration: 2 s - Shop.dll (net8.0)',
    'passed',
    14,
  ],
  ['Failed!  - Failed:     1, Passed:    14, Skipped:     0, Total:    15, Duration: 2 s', 'failed', 14],
  ['Test summary: total: 15, failed: 0, succeeded: 15, skipped: 0, duration: 1.2s', 'passed', 15],
  ['Total tests: 3\n     Passed: 2\n     Failed: 1', 'failed', 2],
  ['12 examples, 0 failures, 2 pending', 'passed', 10],
  ['0 examples, 0 failures, 1 error occurred outside of examples', 'failed', 0],
  ['Ran 4 tests in 0.1s\n\nFAILED (failures=1)', 'failed', 4],
  ['Test Suites: 1 failed, 2 passed, 3 total\nTests:       9 passed, 9 total', 'failed', 9],
  ['12 passed\n1 error', 'failed', 12],
  ['=== no tests ran in 0.01s ===', 'empty', undefined],
  ['=== 3 skipped in 0.01s ===', 'empty', 0],
  ['  0 passing (1ms)', 'empty', 0],
  [
    '✓ reports 3 failed logins\nError: expected\n=== 5 passed, 2 xfailed, 1 warning in 65.1s (0:01:05) ===',
    'passed',
    5,
  ],
])('reads %j', (output, outcome, passed) => {
  const report = reportOf(output);
  expect([report.outcome, report.passed]).toEqual([outcome, passed]);
});

test('a failure is never read as a pass, whatever surrounds it', () => {
  const noise = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom(...RECORDED.map((name) => recorded(`${name}-pass`))),
  );
  fc.assert(
    fc.property(noise, fc.constantFrom(...RECORDED), noise, (before, runner, after) => {
      expect(reportOf([before, recorded(`${runner}-fail`), after].join('\n')).outcome).toBe('failed');
    }),
    SEEDED,
  );
});

test('counts are read back as they were printed', () => {
  const forms = [
    (p, f) => `Tests  ${f} failed | ${p} passed (${p + f})`,
    (p, f) => `== ${f} failed, ${p} passed in 1.0s ==`,
    (p, f) => `[INFO] Tests run: ${p + f}, Failures: ${f}, Errors: 0, Skipped: 0`,
    (p, f) => `${p + f} examples, ${f} failures`,
  ];
  fc.assert(
    fc.property(fc.constantFrom(...forms), fc.integer({ min: 1, max: 1e5 }), fc.nat(3), (form, passed, failed) => {
      expect(reportOf(form(passed, failed))).toMatchObject({ passed, failed, outcome: failed ? 'failed' : 'passed' });
    }),
    SEEDED,
  );
});

test('quoted text is one word of a shell line, and never a command or a redirection', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a ;&|<>()$#"\\\n') }), (text) => {
      const steps = parseShell(`git commit -m '${text}'`);
      expect(steps.map(({ words }) => words)).toEqual([['git', 'commit', '-m', text]]);
      expect(steps.flatMap(shellEdits)).toEqual([]);
    }),
    SEEDED,
  );
});
