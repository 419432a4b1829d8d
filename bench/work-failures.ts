// What a command would have printed, and how its line would have ended, had it failed.
import { parseShell } from '../scripts/features/work/shell/parse.ts';
import type { ToolCall } from '../scripts/sources/transcripts/events.ts';
import type { Kind } from './work-labels.ts';

export interface Failure {
  text: string;
  exitCode: number;
}

const GO = /\bgo (?:test|vet|build)|golangci|gofmt|^ok\s+\S+\/|\d+ issues\./m;
const GO_COMPILER = '# example.com/app/store\nstore/store.go:41:9: undefined: openIndex';
const RUSTC =
  'error[E0425]: cannot find value `index` in this scope\nerror: could not compile `app` (lib) due to 1 previous error';
const TSC = "src/store.ts(41,9): error TS2304: Cannot find name 'openIndex'.";
const ANY = /^/;

/** For each kind, the first entry that matches the command or its true output gives the failing output. */
const OUTPUTS: Record<Kind, [RegExp, string][]> = {
  tests: [
    [
      GO,
      '--- FAIL: TestOpen (0.01s)\n    store_test.go:52: got 3, want 4\nFAIL\nFAIL\texample.com/app/store\t0.412s\nFAIL',
    ],
    [/pytest|passed in [\d.]+s/, 'FAILED tests/test_store.py::test_open - assert 3 == 4\n1 failed, 17 passed in 1.42s'],
    [
      /unittest|^Ran \d+ tests/m,
      'FAIL: test_open (test_store.StoreTest.test_open)\nRan 18 tests in 0.412s\n\nFAILED (failures=1)',
    ],
    [
      /cargo/,
      'test store::open ... FAILED\n\ntest result: FAILED. 17 passed; 1 failed; 0 ignored; 0 measured; 0 filtered out',
    ],
    [
      /Pester|Tests Passed:/i,
      '[-] Store.opens 41ms\nTests Passed: 17, Failed: 1, Skipped: 0, Inconclusive: 0, NotRun: 0',
    ],
    [/\bmix\b/, '  1) test opens (App.StoreTest)\n     Assertion with == failed\n\n18 tests, 1 failure'],
    [/dotnet/, 'Failed!  - Failed:     1, Passed:    17, Skipped:     0, Total:    18, Duration: 412 ms'],
    [/node --test|^[ℹ#] pass/m, '✖ opens the store (4.1ms)\nℹ tests 18\nℹ pass 17\nℹ fail 1'],
    [
      /jest|Test Suites:/,
      'FAIL src/store.test.ts\nTest Suites: 1 failed, 3 passed, 4 total\nTests:       1 failed, 17 passed, 18 total',
    ],
    [/playwright/, '  1 failed\n    [chromium] › store.spec.ts:12:3 › opens\n  17 passed (14.2s)'],
    [
      /vitest|Test Files/,
      ' FAIL  src/store.test.ts > opens\n Test Files  1 failed | 3 passed (4)\n      Tests  1 failed | 17 passed (18)',
    ],
    [ANY, 'FAIL: opens the store: expected 4, got 3\n17 passed, 1 failed'],
  ],
  build: [
    [GO, GO_COMPILER],
    [/cargo/, RUSTC],
    [/docusaurus/i, '[ERROR] Error: Unable to build website for locale en.'],
    [/compileall|py_compile/, '  File "store.py", line 41\nSyntaxError: invalid syntax'],
    [/\btsc\b/, TSC],
    [ANY, 'error during build:\nCould not resolve "./store" from "src/main.ts"'],
  ],
  lint: [
    [/go vet/, '# example.com/app/store\nstore/store.go:41:2: unreachable code'],
    [GO, 'store/store.go:41:12: Error return value of `f.Close` is not checked (errcheck)\n1 issues:\n* errcheck: 1'],
    [/ruff|flake8/, 'store.py:3:8: F401 [*] `os` imported but unused\nFound 1 error.'],
    [/clippy/, RUSTC],
    [
      /biome|ultracite/,
      'src/store.ts:41:9 lint/correctness/noUnusedVariables\nChecked 212 files in 310ms.\nFound 1 error.',
    ],
    [/markdownlint/, 'Summary: 1 error(s)\ndocs/store.md:41 MD040/fenced-code-language'],
    [ANY, "src/store.ts\n  41:9  error  'index' is never used  no-unused-vars\n\n✖ 1 problem (1 error, 0 warnings)"],
  ],
  types: [
    [GO, GO_COMPILER],
    [/mypy|pyright/, 'store.py:41: error: Name "index" is not defined  [name-defined]\nFound 1 error in 1 file'],
    [/cargo/, RUSTC],
    [ANY, TSC],
  ],
  commit: [
    [/lint-staged|STARTED/, '[FAILED] eslint --fix\nhusky - pre-commit script failed (code 1)'],
    [ANY, 'error: gpg failed to sign the data\nfatal: failed to write commit object'],
  ],
  push: [[ANY, " ! [rejected]        HEAD -> work (fetch first)\nerror: failed to push some refs to 'origin'"]],
};

const STEPS: Record<Kind, RegExp> = {
  tests: /test|pester|jest/i,
  build: /build|compile|tsc/,
  lint: /lint|vet|ruff|check|fmt|clippy/,
  types: /tsc|type|mypy|check/,
  commit: /^git .*commit/,
  push: /^git .*push/,
};

export function failureOf({ command = '', result }: ToolCall, kind: Kind): Failure {
  const output = OUTPUTS[kind].find(([sign]) => sign.test(`${command}\n${result?.text}`))?.[1] ?? '';
  const steps = parseShell(command);
  const found = steps.findLastIndex(
    ({ words }) => words[0] !== 'echo' && STEPS[kind].test(words.slice(0, 5).join(' ')),
  );
  const rest = found === -1 ? steps.slice(-1) : steps.slice(found);
  // Behind a pipe or a semicolon the line ends well, and only the output tells.
  const isPiped = rest[0]?.next === '|' && !command.includes('pipefail');
  const isHidden = isPiped || rest.slice(0, -1).some(({ next }) => next === ';' || next === '||');
  const committed = kind === 'push' ? /^\[.+ [\da-f]{7,}\] .*/m.exec(result?.text ?? '')?.[0] : undefined;
  const echo = rest.find(({ words }) => words[0] === 'echo' && words.join(' ').includes('$?'));
  const status =
    isHidden &&
    echo?.words
      .slice(1)
      .join(' ')
      .replace('$?', isPiped ? '0' : '1');
  return { text: [committed, output, status].filter(Boolean).join('\n'), exitCode: isHidden ? 0 : 1 };
}
