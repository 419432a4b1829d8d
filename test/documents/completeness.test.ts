import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inheritedOf, parse, sources } from './support.ts';

/** Each `@` becomes a word of its own that a sentence must hold, and each `%` one that none may. */
const BLOCKS = [
  'The @ rose. Then @ fell [1].',
  '@',
  '**@:** @ [2]',
  'It found @ [1]:',
  '- @\n- The @ rose [2].\n  - @',
  '- The @ rose 4%%.\n  - [@](https://s.test/a)',
  '1. The @ rose\n2. @',
  '> The @ rose. The @ fell.',
  '> The @ rose [1].\n> — Ann @',
  '> "The @ rose." — @ [1]',
  '> The @ rose.\n>\n> — @, [@](https://s.test/a)',
  '> The @ rose.\n\n— @ [1]',
  '> **Note:** @ rose. — and @ fell [2]',
  '| % | % |\n|-|-|\n| @ | @ |\n| @ | @ [1] |',
  '| % | % | % |\n|-|-|-|\n| @ | @ [1] | The @ rose. The @ fell [2]. |',
  'Table 1: @ by year [1]',
  '![The @ rose in each year.](chart.png)',
  '<figure><img src="a.png"><figcaption>@</figcaption></figure>',
  'The @ rose.[^N]\n\n[^N]: Without @.',
  'The @ rose.[^N]\n\n[^N]: https://s.test/n This leaves out the @ of that year.',
  'The @ rose^[Without @.] in May.',
  'The @ rose.^[It leaves out the @, says https://s.test/n.]',
  'Source: the @ were all made up [1].',
  'It rose (The @ fell in that year, [Acme](https://s.test/a)).',
  'It rose. [The @ fell in that year](https://s.test/a).',
  'Sources in this section dispute the @.',
  '## %',
  '```\n%\n```',
  '<!-- % -->',
];

test('every word of prose is in a sentence, and no other word is', () => {
  const property = fc.property(fc.array(fc.constantFrom(...BLOCKS), { minLength: 1, maxLength: 6 }), (blocks) => {
    const prose = [];
    const letters = (number) => String(number).replace(/\d/g, (digit) => 'abcdefghij'[digit]);
    const body = blocks
      .map((block, index) => block.replaceAll('^N', `^n${index}`))
      .join('\n\n')
      .replace(/%%|%|@/g, (sign) => {
        if (sign !== '@') return sign === '%' ? 'zqx' : '%';
        prose.push(`qz${letters(prose.length)}z`);
        return prose.at(-1);
      });
    const { sentences } = parse(
      `---\ntitle: zqx\n---\n\n${body}\n\n## Sources\n\n1. zqx https://s.test/1\n2. https://s.test/2`,
    );
    const read = sentences.map(({ text }) => text).join(' ');
    expect(prose.filter((word) => !read.includes(word))).toEqual([]);
    expect(read).not.toContain('zqx');
  });
  fc.assert(property, { seed: 14, numRuns: 400 });
});

const textsOf = (...input) => parse(...input).sentences.map(({ text }) => text);

test.each([
  ['It rose.<a href="#fn1">1</a><ol><li id="fn1">Not in Kent.</li></ol>', 'html'],
  ['It rose.\\footnote{Not in Kent.}', 'latex'],
])('a footnote that explains is read in %s', (text, format) => {
  expect(textsOf(text, 'a', format)).toEqual(['It rose.', 'Not in Kent.']);
});

test('of a footnote that names a source, only the remarks are sentences, and they rest on it', () => {
  const note = 'Lee, A. (2020). The rise of tea in the east. https://s.test/a. It asked only 40 people.';
  const document = parse(
    `Tea rose.[^1] Rice fell.[^2]\n\n[^1]: ${note}\n[^2]: [How the rice was lost](https://s.test/b)`,
  );
  expect(document.sentences).toHaveLength(3);
  expect(inheritedOf(document)).toEqual(['It asked only 40 people. <- a']);
});

test.each([
  ['[Steps](#steps)\n\n1. Tea rose, says [one](https://s.test/a).', 'Tea rose, says one.'],
  ['## Sources\n\n- Coal gave most of the power in 2020.', 'Coal gave most of the power in 2020.'],
  ['- 40 sources', '40 sources'],
])('prose is not lost to a source list in %j', (text, sentence) => expect(textsOf(text)).toContain(sentence));

test.each([
  ['| A | | 7 |', [['A | 7', 'Firm | Staff']]],
  [
    '| A | ✓ [1] | It has more people than all the others together [2] |',
    [
      ['A', 'Firm'],
      ['A | ✓', 'Firm | Listed'],
      ['It has more people than all the others together', 'Staff (Firm: A)'],
    ],
  ],
])('each cell of %s is read under its own heading', (row, expected) => {
  const { sentences } = parse(`| Firm | Listed | Staff |\n|-|-|-|\n${row}${sources(2)}`);
  expect(sentences.map(({ text, context }) => [text, context])).toEqual(expected);
});

test('the first row heads a table that marks no headings', () => {
  const { sentences } = parse('<table><tr><td>Firm<td>Staff<tr><td>A<td>7</table>', 'a.html', 'html');
  expect(sentences.at(-1)).toMatchObject({ text: 'A | 7', context: 'Firm | Staff' });
});
