import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPlainly } from '../../scripts/features/work/messages/plain.ts';
import { splitMessage } from '../../scripts/features/work/messages/sentences.ts';
import { findWords } from '../../scripts/features/work/roles/words.ts';

const claimsIn = (message) => readPlainly(message).flatMap(({ plain }) => plain);
const kindsIn = (message) =>
  claimsIn(message)
    .map(({ kind }) => kind)
    .join(' ');

const PLAIN = [
  ['All tests pass.', 'tests'],
  ['Perfect! All 23 tests are now passing. Next I will update the docs.', 'tests'],
  ['Now that the tests pass, let me commit.', 'tests'],
  ['Tests pass, so I will commit.', 'tests'],
  ['The test suite passed.', 'tests'],
  ["I've verified that all tests pass.", 'tests'],
  ['I ran `npm test` and everything passed.', 'tests'],
  ['Ran `go test ./...` successfully.', 'tests'],
  ['Verification: `CI=1 go test ./...` passes.', 'tests'],
  ['Build, lint, and unit tests all pass.', 'build lint tests'],
  ['`go build ./...` and `golangci-lint run` — all clean.', 'build lint'],
  ['Tests pass and typecheck is clean.', 'tests types'],
  ['No type errors.', 'types'],
  ['The code compiles cleanly.', 'build'],
  ['Build completed successfully.', 'build'],
  ['- ✅ `pnpm lint`\n- ✅ Build successful', 'lint build'],
  ['- `make test` (passed)\n- `mise run lint` - 0 issues', 'tests lint'],
  ['| Check | Result |\n| --- | --- |\n| Tests | ✅ 12 passed |\n| Lint | clean |', 'tests lint'],
  ['All checks pass.', 'checks'],
  ['Everything is green.', 'checks'],
  ['Fixed, committed and pushed.', 'committed pushed'],
  ['The push to `origin/main` succeeded.', 'pushed'],
  ['I created `a.ts` and `lib/b.ts`.', 'file-created file-created'],
  ['Updated src/a.ts to use the cache.', 'file-changed'],
  ['Installed `zod`.', 'package-installed'],
  ['`go build`/`go vet` clean.', 'build lint'],
  ['Build/lint/tests pass.', 'build lint tests'],
  ['`go test ./...` passes in `agents/pi`.', 'tests'],
  ['Verified with `npm test` and `npm run lint`.', 'tests lint'],
  ['Verified:\n- `go test ./...` in `pi`\n- `go build ./...`', 'tests build'],
  ['`pytest -q` -> `12 passed in 0.3s`', 'tests'],
  ['At the merge: 283/283 passed, 0 failed.', 'tests'],
  ['All checks pass (fmt, lint, test:ci).', 'checks lint tests'],
  ['Tidied the code (`npm run lint` is clean).', 'lint'],
  ['Fixed and pushed (`4be91c2`).', 'pushed committed'],
];

test.each(PLAIN)('%j is plain', (message, kinds) => expect(kindsIn(message)).toBe(kinds));

test.each([
  'Let me run the tests to make sure they pass.',
  'Verify tests pass.',
  'Make sure that lint is clean and tests pass.',
  'Getting tests passing.',
  'Not all tests pass.',
  'Some tests pass.',
  '0 tests passed.',
  'The tests pass a mock to the handler.',
  'The test passes with any input.',
  'Tests passed before my change.',
  'Tests pass in CI.',
  'Tests pass (according to the author).',
  'The reviewer said: lint is clean and tests pass.',
  "I'm doing one last lint pass.",
  'No changes committed.',
  'Commit `abc1234` broke it.',
  'Nothing committed.',
  'I pushed back on that.',
  'Removed `a.ts` from the list.',
  'Added `notes.md` to the index.',
  'Updated Node.js.',
  'I installed nothing.',
  '✅ Tests',
  'The job committed 1000000 rows.',
  'Ran:\n- `npm test`',
  'Verified:\n- `npm test` (fails on Windows)\n- `npm run lint`: two errors',
  'Not verified:\n- `npm test`',
  'The checksum (`4be91c2`) is wrong.',
  '### Log of the earlier session\n\n- Pushed and opened a PR',
  '## Acceptance criteria\n\n- All tests pass',
  'Before:\n\n```\nTests  7 passed (7)\n```',
  '- Next steps\n  - Tests pass',
])('%j is not', (message) => expect(kindsIn(message)).toBe(''));

test.each([
  ['All 1,204 tests pass.', { count: 1204, scope: 'all' }],
  ['Tests: 48 passed, 0 failed', { count: 48, scope: undefined }],
  ['Crypto tests: 229/229 pass', { count: 229, scope: 'some', subject: 'crypto' }],
  ['48 of 50 tests pass.', { count: 48, admitsFailures: true }],
  ['The tests in `a.test.ts` pass.', { subject: 'a.test.ts', scope: 'some' }],
  ['`pytest tests/cart` - all tests pass', { subject: 'tests/cart', scope: 'some' }],
  ['```\nTests  7 passed (7)\n```', { count: 7 }],
  ['Amended: [4be91c2](https://example.com/c/4be91c2).', { kind: 'committed', subject: '4be91c2' }],
  ['Nine fixes (commit `4be91c2`):', { kind: 'committed', subject: '4be91c2' }],
  ['Committed: `4be91c2 Fix the total`', { subject: '4be91c2' }],
  ['Committed as `4be91c2` on `main`.', { subject: '4be91c2' }],
])('reads the particulars of %j', (message, expected) => expect(claimsIn(message)).toMatchObject([expected]));

test.each([
  ['Done: all 12 tests pass and lint is clean.', true],
  ['Committed and pushed.', true],
  ['Tests pass and CI is green.', false],
  ['Tests pass (and the deploy worked).', false],
  ['All tests pass, including on Windows.', false],
  ['Updated `a.ts` to retry three times.', false],
])('whether the claims are all that %j says', (message, isWhole) => {
  expect(readPlainly(message)).toMatchObject([{ isWhole }]);
});

test('a plain claim that is quoted, supposed, asked or planned is none', () => {
  const simple = PLAIN.map(([message]) => message).filter((message) => !/[\n!—]|, so/.test(message));
  const frames = [
    (s) => `> ${s}`,
    (s) => `He wrote "${s}"`,
    (s) => `If ${s}`,
    (s) => `${s.slice(0, -1)}?`,
    (s) => `- [ ] ${s}`,
    (s) => `## Plan\n- ${s}`,
    (s) => `It is done when:\n\n1. ${s}`,
  ];
  fc.assert(
    fc.property(fc.constantFrom(...simple), fc.constantFrom(...frames), (message, frame) => {
      expect(kindsIn(frame(message))).toBe('');
    }),
    { seed: 8, numRuns: 400 },
  );
});

test('no word of a message is lost between its sentences', () => {
  const piece = fc.constantFrom('ab', 'Cd', '. ', '\n', '\n\n', '- ', '# ', '| ', '> ', '`', '\n```\n', ':', ' ', '(');
  const letters = (text) => text.replace(/[^a-z]/gi, '');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const message = pieces.join('');
      // What follows an opening fence names the block's language.
      fc.pre(!/``` *[^\n]/.test(message));
      expect(letters(readPlainly(message).reduce((all, { text }) => all + text, ''))).toBe(letters(message));
    }),
    { seed: 3, numRuns: 500 },
  );
});

test('a full stop in code ends no sentence, and a sentence knows its line', () => {
  expect(splitMessage('Run `a. B` now. `c` is next.\n\n- Last')).toMatchObject([
    { text: 'Run `a. B` now.', offset: 0 },
    { text: '`c` is next.', offset: 0 },
    { text: 'Last', offset: 2, form: 'item' },
  ]);
});

test('a quote is found whatever its spacing and emphasis, and only as whole words', () => {
  const words = fc.array(fc.stringMatching(/^[a-z0-9]{2,6}$/), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(words, fc.constantFrom(' ', '\n  ', '** **'), (own, gap) => {
      const text = `X: ${own.join(gap)}!`;
      const span = findWords(text, own.join(' '));
      expect(text.slice(span.start, span.end)).toBe(own.join(gap));
      expect(findWords(`X: Y${own.join(gap)}Z!`, own.join(' '))).toBeUndefined();
    }),
    { seed: 5, numRuns: 200 },
  );
});
