import fc from 'fast-check';
import { expect, test } from 'vitest';
import { show } from '../../scripts/evidence/calc/value.ts';
import { findCell } from '../../scripts/features/prove/proof/cells.ts';
import { readCitedValue } from '../../scripts/features/prove/proof/cited-value.ts';
import { isCausal, unprovableKind } from '../../scripts/features/prove/proof/wording.ts';

/** The quote is the part between braces. */
function read(marked, more = {}) {
  const span = { start: marked.indexOf('{'), end: marked.indexOf('}') - 1 };
  return show(readCitedValue(marked.replace(/[{}]/g, ''), span, { id: 'fact', ...more }).value);
}

test.each([
  ['{Revenue was $1.2} billion.', '1200000000'],
  ['{It is 330 metres tall}.', '330 m'],
  ['{The rate was -4.35%}.', '-4.35%'],
  ['{It rose 25 basis points}.', '0.25%'],
  ['{It has twelve moons}.', '12'],
  ['{It opened on 31 March 1889}.', '1889-03-31'],
  ['{It was founded in 1998}.', '1998'],
  ['{The count is 9,007,199,254,740,993}.', '9007199254740993'],
  ['Sales rose 12% to {4,200} units.', '4200'],
  ['Sales rose {12%} to 4,200 units.', '12%'],
  ['It went from {5} to 7 million.', '5000000'],
  ['It has {5} to 7 million users.', 'between 5000000 and 7000000'],
  ['It weighs {12.5} ± 0.5 kg.', 'between 12 kg and 13 kg'],
  ['The ratio was {1.4} (95% CI 0.9-2.1).', 'between 0.9 and 2.1'],
  ['It has about {1,200} staff.', 'between 1150 and 1250'],
  ['It has up to {80} seats.', 'between 0 and 80'],
])('%s reads as %s', (text, value) => {
  expect(read(text)).toBe(value);
});

test('a pick chooses among the figures, and a scale needs the word of the source', () => {
  expect(read('{From $3.1 million to $4.5 million}', { pick: '4.5' })).toBe('4500000');
  expect(read('Sales, in millions. Total: {383}', { scale: 'million' })).toBe('383000000');
  expect(() => read('{It opened in May 1889}')).toThrow(/not one number/);
});

test('any written number is read exactly', () => {
  fc.assert(
    fc.property(fc.bigInt(1n, 10n ** 20n), fc.integer({ min: 1, max: 9 }), (whole, digit) => {
      expect(read(`the total was {${whole.toLocaleString('en')}.0${digit}} that day`)).toBe(`${whole}.0${digit}`);
    }),
    { seed: 4 },
  );
});

test('a cell is found by its headings, and never guessed', () => {
  const cell = (text, wanted) => {
    const { start, end } = findCell(text, { row: 'Oslo', column: 'People', ...wanted }).cell;
    return text.slice(start, end).trim();
  };
  const two = 'Old\nCity | People\nOslo | 5\nNew\nCity | People\nOslo | 7';
  expect(cell('City,Area,People\n"Oslo",454,"709,037"')).toBe('"709,037"');
  expect(cell(two, { after: 'New' })).toBe('7');
  expect(() => cell(two)).toThrow(/Several cells/);
  expect(() => cell('City | Area | People\nOslo | 7')).toThrow(/No table/);
});

test.each([
  'Parasite was the Best Picture winner.',
  'Thriller is the best-selling album.',
  'Model A is better than Model B on MMLU.',
  'The year after next will be a leap year in 2028.',
  'Node 24 will reach end of life in 2028.',
  'Heart disease is the leading cause of death.',
])('"%s" is neither declined nor causal', (claim) => {
  expect([unprovableKind(claim, '2025-06-15'), isCausal(claim)]).toEqual([undefined, false]);
});
