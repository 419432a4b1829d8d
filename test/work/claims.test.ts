import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractStatements } from '../../scripts/features/work/claims/extract.ts';

/** Each line is a message, `=>`, and its claims. */
const PHRASINGS = readFileSync(new URL('phrasings.txt', import.meta.url), 'utf8')
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split(' =>'));

const shorthand = ({ kind, subject }) =>
  kind.replace(/file-|-installed|-fixed/, '') + (subject && kind !== 'tests' ? `:${subject}` : '');
const claimsIn = (message) => extractStatements(message).map(shorthand).sort();

test.each(PHRASINGS)('%s', (message, claims) => {
  expect(claimsIn(message.replaceAll('\\n', '\n'))).toEqual(claims.split(' ').filter(Boolean).sort());
});

test.each([
  ['All 1,204 tests pass.', { count: 1204, scope: 'all' }],
  ['Tests: 48 passed, 0 failed', { count: 48, scope: undefined }],
  ['Vitest: 12/12 passing', { count: 12 }],
  ['All tests pass on Node 20.', { count: undefined, scope: 'all' }],
  ['The tests in `a.test.ts` pass.', { subject: 'a.test.ts', scope: 'some' }],
  ['```\nTests  7 passed (7)\n```', { count: 7 }],
])('reads the count and scope of %j', (message, expected) => {
  expect(extractStatements(message)).toMatchObject([{ kind: 'tests', ...expected }]);
});

test('a claim that is quoted, supposed, asked or planned is none', () => {
  const plain = PHRASINGS.map(([message]) => message).filter(
    (message) => /^[\w `/.]+\.$/.test(message) && !/\. |but/.test(message),
  );
  const frames = [
    (s) => `> ${s}`,
    (s) => `He wrote "${s}"`,
    (s) => `If ${s}`,
    (s) => `Is it true that ${s.slice(0, -1)}?`,
    (s) => `- [ ] ${s}`,
    (s) => `## Plan\n- ${s}`,
  ];
  fc.assert(
    fc.property(fc.constantFrom(...plain), fc.constantFrom(...frames), (message, frame) => {
      expect(claimsIn(frame(message))).toEqual([]);
    }),
    { seed: 8, numRuns: 400 },
  );
});
