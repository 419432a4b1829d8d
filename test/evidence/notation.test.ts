import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findFigures, missingFigures } from '../../scripts/evidence/figures.ts';
import { indexText } from '../../scripts/evidence/source-text.ts';

const valuesOf = (text, language?) => findFigures(text, language)[0].readings.map(({ value }) => value);

test.each([
  ['Das sind 1.250 Läden', [1250]],
  ['Das sind 1,250 Läden', [1.25]],
  ['That is 1.250 shops', [1.25]],
  ['1.250', [1.25, 1250]],
  ['Van Gogh: 1,250 per room', [1250]],
  ['Das sind 1,250 Läden und 3.5% mehr', [1250, 1.25]],
  ['Das ist 1 Billion', [1e12]],
  ['That is 1 billion', [1e9]],
  ['2 Bio. Euro', [2e12]],
  ['20 bio labs', [20]],
  ["4 millions d'euros", [4e6]],
  ['40 k€', [4e4]],
  ['２０，３０', [20]],
])('%s is read as %j', (text, values) => expect(valuesOf(text)).toEqual(values));

test("a document's language decides only for a text that does not show its own", () => {
  expect(valuesOf('1,250', 'German')).toEqual([1.25]);
  expect(valuesOf('That is 1,250', 'German')).toEqual([1250]);
});

test('a quote too short to show its language holds the figure that it repeats', () => {
  expect(missingFigures('Die Last ist 1,250 kg.', [indexText('1,250 kg')])).toEqual([]);
  expect(missingFigures('1,250 kg', [indexText('Die Last ist 1,250 kg.')])).toEqual([]);
});

test('a number is the same in every language that writes it, and not a thousandth of itself', () => {
  const SENTENCES = { en: 'The load is # kg.', de: 'Die Last ist # kg.', fr: 'Le poids est de # kg.' };
  const locale = fc.constantFrom(...Object.keys(SENTENCES));
  const write = (name, value) => SENTENCES[name].replace('#', value.toLocaleString(name));
  const property = fc.property(fc.integer({ min: 3000, max: 999_999 }), locale, locale, (value, ours, theirs) => {
    const source = indexText(write(theirs, value));
    expect(missingFigures(write(ours, value), [source])).toEqual([]);
    // With a plain or narrow space between them, the groups of digits may be two cells of a table.
    if (theirs !== 'fr') expect(missingFigures(write(ours, value / 1000), [source])).toHaveLength(1);
  });
  fc.assert(property, { seed: 14, numRuns: 200 });
});
