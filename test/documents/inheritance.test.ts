import { describe, expect, test } from 'vitest';
import { inheritedOf, parse, sources } from './support.ts';

const read = (text) => parse(text + sources(3));
const TABLE = '| Year | Sales |\n|-|-|\n| 2020 | 5 |';

test.each([
  ['It makes 40 cars. Rain is rare [1].', ['It makes 40 cars. <- 1']],
  ['It makes 40 cars. Rain is rare. [1]', ['It makes 40 cars. <- 1']],
  ['Rain is rare.[1] We think it makes cars.', ['We think it makes cars. <- 1']],
  ['Tea [1]. Rice. Oil. Gas. Coal [2]. Tin [3].', ['Rice. <- 1 2 3', 'Oil. <- 2 1 3', 'Gas. <- 2 3 1']],
  ['Tea [1]. Rice. Oil [1].', ['Rice. <- 1']],
  ['- Tea rose. Rice fell [1].\n- Oil rose.', ['Tea rose. <- 1']],
  [
    '- Sales rose [1].\n  - 40% in Kent\n\n  They fell later.\n- Oil rose.',
    ['40% in Kent <- 1', 'They fell later. <- 1'],
  ],
  ['Tea is popular. Coffee is dear. Source: [1]', ['Tea is popular. <- 1']],
  ['[Acme](https://acme.test) made 40 cars (see [9]). Rain is rare [1].', []],
  [
    'See [the 40 charts](https://s.test/c). See [the map](https://s.test/m). Tea rose [1].',
    ['See the 40 charts. <- 1'],
  ],
  ['The survey [1] lists these:\n\n- 40% like tea\n- 30% like coffee [2]\n\nOil rose.', ['40% like tea <- 1']],
  ['It lists these [1]:\n\n- Tea rose. Rice fell [2].', ['Tea rose. <- 2 1']],
  ['**Findings** [1]\n\n- 40% like tea', ['40% like tea <- 1']],
  ['- It rose.\n  - [Acme](https://s.test/a)\n- Other ports\n  - [Beta](https://s.test/b)', ['It rose. <- a']],
  [`${TABLE}\n\nSource: [1]`, ['2020 | 5 <- 1']],
  [`${TABLE}\n\nSource: our own sums from the filings [1]`, ['2020 | 5 <- 1']],
  [`Table 1. Sales by year [1].\n\n${TABLE}`, ['Table 1. <- 1', '2020 | 5 <- 1']],
  [`${TABLE}\n\nTable: Sales by year [1]`, ['2020 | 5 <- 1']],
  ['| Year | Sales [1] |\n|-|-|\n| 2020 | 5 |', ['2020 | 5 <- 1']],
  ['| Firm | Sales | Staff | Sites |\n|-|-|-|-|\n| A | 5 [1] | 7 | 9 [2] |', ['A | 7 <- 2 1']],
  ['Tea rose [1].\n\nRice fell.', []],
  ['Tea rose [1].\n\n- Rice fell.', []],
  [`Tea rose [1]. Rice fell [2].\n\n${TABLE}`, []],
  ['Tea rose [1]. Rice fell [9].', []],
  ['See [the map](https://s.test/m). Rice fell.', []],
])('what inherits in %j', (text, expected) => expect(inheritedOf(read(text))).toEqual(expected));

describe('a lead-in', () => {
  const outline = (text) => read(text).sentences.map(({ text, leadIn, context }) => [text, leadIn ?? context]);

  test('is marked, and is the context of all that is under it', () => {
    expect(outline('It found [1]:\n\n- In Kent:\n  - tea\n- rice\n\nOil rose.')).toEqual([
      ['It found:', true],
      ['In Kent:', true],
      ['tea', 'It found: In Kent:'],
      ['rice', 'It found:'],
      ['Oil rose.', undefined],
    ]);
  });

  test.each([
    [`It found:[1]\n\n${TABLE}`, ['2020 | 5', 'It found: Year | Sales']],
    ['It found [1]:\n\n> Tea rose.', ['Tea rose.', 'It found:']],
    ['It found [1]:\n\nTea rose.', ['Tea rose.', 'It found:']],
    ['It found [1]:  \nTea rose.', ['Tea rose.', 'It found:']],
  ])('introduces %j', (text, next) => expect(outline(text)).toEqual([['It found:', true], next]));

  test('of code stays a claim, since no sentence carries it', () => {
    expect(outline('It retries by default [1]:\n\n```\nget()\n```')).toEqual([['It retries by default:', undefined]]);
  });
});
