import fc from 'fast-check';
import { expect, test } from 'vitest';
import { satisfiedFigures } from '../../scripts/evidence/bounds.ts';
import { isRoundedResult } from '../../scripts/evidence/calc/rounded.ts';
import { findLineReferences } from '../../scripts/evidence/line-references.ts';

const isSatisfied = (text, known) => satisfiedFigures(text, [known]).length > 0;

test.each([
  ['at least 3 retries', 'It makes 12 retries.', true],
  ['under 2 seconds', 'It takes 150 ms.', true],
  ['under 100 ms', 'It takes 2 seconds.', false],
  ['no fewer than 500', 'There are 900.', true],
  ['no fewer than 500', 'There are 90.', false],
  ['no more than 500', 'There are 90.', true],
  ['50 files or fewer', 'There are 12 files.', true],
  ['between 5 and 10 million', 'It has 7,200,000.', true],
  ['between 5 and 10 million', 'It has 7,200.', false],
  ['100-200 ms', 'It takes 0.15 s.', true],
  ['rose from 100 to 200', 'It is 150.', false],
  ['over 200,000 users', 'It has 183,000 users and 500,000 downloads.', false],
  ['over 10,000', 'It has fewer than 183,000.', false],
  ['over 50%', 'It has 183,000 users.', false],
  ['over 1,000', 'It opened in 2019.', false],
])('"%s" against "%s": %s', (text, known, expected) => {
  expect(isSatisfied(text, known)).toBe(expected);
});

test('a value is on one side of a bound', () => {
  const count = fc.integer({ min: 10_000, max: 1e9 });
  fc.assert(
    fc.property(count, count, (bound, value) => {
      fc.pre(bound !== value);
      const sides = ['over', 'under'].map((side) => isSatisfied(`${side} ${bound} rows`, `It has ${value} rows.`));
      expect(sides).toEqual([value > bound, value < bound]);
    }),
    { seed: 1 },
  );
});

test.each([
  ['7.45 × 10^-9', '0.5^27 = 0.000000007450580596923828125', true],
  ['0.5^27 ≈ 0.00000000745', '0.5^27 = 0.000000007450580596923828125', true],
  ['7.45e-8', '0.5^27 = 0.000000007450580596923828125', false],
  ['66.7%', '2 / 3 = 2/3 (≈ 0.666666666666667)', true],
  ['0.666...', '2 / 3 = 2/3 (≈ 0.666666666666667)', true],
  ['134 million', '2^27 = 134217728', true],
  ['134217729', '2^27 = 134217728', false],
  ['3.11 miles', '5 km to miles = 78125/25146 miles (≈ 3.10685596118667 miles)', true],
  ['3.11 km', '5 km to miles = 78125/25146 miles (≈ 3.10685596118667 miles)', false],
  ['0.33', '-1 / 3 = -1/3 (≈ -0.333333333333333)', false],
  ['2024', '2024-03-01 + 1 day = 2024-03-02', false],
])('"%s" rounds %s: %s', (quote, calculation, expected) => {
  expect(isRoundedResult(quote, calculation)).toBe(expected);
});

test.each([
  ['See `src/a.ts:8`.', 'src/a.ts', 8, 8],
  ['See ./a.ts:8:14.', 'a.ts', 8, 8],
  ['See a.py#L8-L12.', 'a.py', 8, 12],
  ['See `a.go`, lines 8–12.', 'a.go', 8, 12],
  ['See line 8 of `a.rs`.', 'a.rs', 8, 8],
  ['See line 8.', '', 8, 8],
])('%s names its lines', (text, file, first, last) => {
  expect(findLineReferences(text)).toMatchObject([{ file, first, last }]);
});
