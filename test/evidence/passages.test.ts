import { expect, test } from 'vitest';
import { mergePassages, pickPassages } from '../../scripts/evidence/passages.ts';
import { indexText } from '../../scripts/evidence/source-text.ts';

const filler = (count) =>
  Array.from({ length: count }, (_, at) => `Other business was heard on item ${at}.`).join('\n');
const pick = (claim, text, budget?) => pickPassages(claim, indexText(text), budget).map((passage) => passage.text);

test('finds evidence in two far places, in other word forms, the best first', () => {
  const page = [
    filler(300),
    'Engineers are repairing the harbour bridge.',
    filler(300),
    'It cost 4,200 crowns.',
    filler(300),
  ];
  const passages = pick('An engineer repaired the harbour bridge for 4200 crowns.', page.join('\n'));
  expect(passages.join('\n')).toContain('It cost 4,200 crowns.');
  expect(passages[0]).toContain('Engineers are repairing the harbour bridge.');
});

test('takes the sentence beside the best one, though it shares no word', () => {
  const page = `${filler(200)}\nMaria Okafor joined the orchestra. She left a year later.\n${filler(200)}`;
  expect(pick('Okafor quit the orchestra.', page)[0]).toContain('She left a year later.');
});

test('finds Chinese evidence', () => {
  const page = `${'会议讨论了其他事项。'.repeat(400)}新能源汽车销量增长三成。${'会议讨论了其他事项。'.repeat(400)}`;
  expect(pick('新能源汽车的销量上升', page, 15)).toEqual(['新能源汽车销量增长三成。']);
});

test('cuts a text without sentences around the match, in whole words', () => {
  const [passage] = pick('harbour', `${'lorem ipsum '.repeat(5000)}harbour ${'lorem ipsum '.repeat(5000)}`);
  expect(passage).toMatch(/^(?:(?:lorem|ipsum) )*harbour(?: (?:lorem|ipsum))*$/);
});

test('gives the opening of a source that shares no word, and nothing of an empty one', () => {
  expect(pick('harbour', `It begins here.\n${filler(200)}`)[0]).toMatch(/^It begins here/);
  expect(pick('harbour', ' \n')).toEqual([]);
});

test('drops menu items and page numbers, though there is room for them', () => {
  const page =
    'Log In\nHome\nThe harbour bridge opened to traffic in May.\n41\nIts deck is made of steel.\nF-7\nItem 1.';
  expect(pick('The harbour bridge has 7 lanes.', page)).toEqual([
    'The harbour bridge opened to traffic in May.',
    'Its deck is made of steel.',
  ]);
});

test('keeps a short line that is a label’s value, or that turns the sentence before it', () => {
  const page = `${filler(200)}\nCapacity\n41\n${filler(200)}\nThe ferry was tested in May. It sank.\n${filler(200)}`;
  const shown = pick('The ferry was tested with a capacity of 45.', page).join('\n');
  expect(shown).toContain('Capacity\n41');
  expect(shown).toContain('It sank.');
});

test('a source of one short line is shown when it matches', () => {
  expect(pick('It is at version 2.1.', '2.1')).toEqual(['2.1']);
});

test('gives a repeated sentence once', () => {
  const page = `The harbour bridge is closed.\n${filler(5)}\n`.repeat(20);
  expect(
    pick('The harbour bridge is closed.', page)
      .join('\n')
      .match(/harbour/g),
  ).toHaveLength(1);
});

test.each([100, 2000])('covers each figure and name, though %i other lines come between', (count) => {
  const echoes = Array.from(
    { length: 80 },
    (_, at) => `The council approved the harbour bridge repair plan, part ${at}.`,
  );
  const page = [
    ...echoes,
    filler(count),
    'The bill came to 4,275 crowns.',
    filler(count),
    'Okafor signed it that day.',
  ];
  const claim = 'The council approved the harbour bridge repair plan of Okafor for 4,275 crowns.';
  const shown = pick(claim, page.join('\n'), 300).join('\n');
  for (const words of ['council approved', '4,275', 'Okafor']) expect(shown).toContain(words);
});

test('gives 2,000 characters, and more for a long source or a claim with many figures', () => {
  const size = (claim, count) => pick(claim, filler(count)).join('').length;
  expect(size('Business was heard.', 500)).toBeLessThanOrEqual(2000);
  expect(size('Items 11, 52, 93, 134, 175, 216, 257, 298 and 339 were heard.', 500)).toBeGreaterThan(2000);
  const long = Array.from({ length: 900 }, (_, at) => `Business was heard ${'at length '.repeat(15)}on item ${at}.`);
  const characters = pick('Business was heard.', long.join('\n')).join('').length;
  expect(characters).toBeGreaterThan(4000);
  expect(characters).toBeLessThanOrEqual(5000);
});

test('merging joins spans that overlap or nearly touch', () => {
  const text = `One two three. Four five.${' far'.repeat(20)} Six.`;
  const spans = [
    [106, 110],
    [15, 25],
    [4, 14],
    [0, 7],
  ].map(([start, end]) => ({ start, end }));
  expect(mergePassages(text, spans).map((passage) => passage.text)).toEqual(['One two three. Four five.', 'Six.']);
});
