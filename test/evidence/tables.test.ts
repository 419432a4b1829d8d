import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { mergePassages, pickPassages } from '../../scripts/evidence/passages.ts';
import { findTables } from '../../scripts/evidence/ranking/tables.ts';
import { indexText } from '../../scripts/evidence/source-text.ts';
import { readContent } from '../../scripts/sources/formats/read.ts';

const check = (...parts) =>
  fc.assert(fc.property(...parts), { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 200) });
const pick = (claim, text, budget?) => pickPassages(claim, indexText(text), budget).map((passage) => passage.text);
const filler = (count) =>
  Array.from({ length: count }, (_, at) => `Other business was heard on item ${at}.`).join('\n');
const plots = (from, count) => Array.from({ length: count }, (_, at) => [`plot ${from + at}`, `${at}.25`, `${at}.75`]);

const CAPTION = 'Table 4: Harvest in tonnes';
const ROWS = [['Farm', 'Spring', 'Autumn'], ...plots(0, 150), ['St. Anne', '412', '977'], ...plots(150, 150)];
const lines = (separator, rows = ROWS) => rows.map((row) => row.join(separator)).join('\n');
const tagged = (row, cell, end = '') =>
  ROWS.map((cells) => `<${row}>${cells.map((text) => `${cell}${text}${end}`).join('')}</${row}>`).join('');
const docx = (body) =>
  zipSync({
    '[Content_Types].xml': strToU8('<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>'),
    'word/document.xml': strToU8(
      `<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>${body}</w:body></w:document>`,
    ),
  });

const FILES = {
  'a.html': `<table><caption>${CAPTION}</caption>${tagged('tr', '<td>')}</table>`,
  'a.md': `${CAPTION}\n\n${lines(' | ', ROWS.toSpliced(1, 0, ['---', '---', '---']))}`,
  'a.docx': docx(
    `<w:p><w:r><w:t>${CAPTION}</w:t></w:r></w:p><w:tbl>${tagged('w:tr', '<w:tc><w:p><w:r><w:t>', '</w:t></w:r></w:p></w:tc>')}</w:tbl>`,
  ),
  'commas.csv': `${CAPTION}\r\n${lines(',').replaceAll('\n', '\r\n')}`,
  'semicolons.csv': `${CAPTION}\n${lines(';')}`,
  'a.tsv': `${CAPTION}\n${lines('\t')}`,
  'aligned.txt': `${CAPTION}\n\n${lines('     ')}`,
};

test.each(Object.keys(FILES))('a row of %s comes whole, after its caption and headings', async (name) => {
  const file = FILES[name];
  const { text } = await readContent(typeof file === 'string' ? strToU8(file) : file, { name });
  const shown = pick('St. Anne harvested 977 tonnes in autumn.', text, 200).join('\n');
  expect(shown).toMatch(/^Table 4: Harvest in tonnes\s+Farm\W+Spring\W+Autumn\n(?:.*\n)*St\. Anne\W+412\W+977/);
});

test('a row has all lines of its headings, and the name of its own section', () => {
  const text = `${filler(100)}\nStatement of income\n(in thousands)\n| Year ended June 30,\n| 2024 | 2023
Revenue:\n${lines(' | ', plots(0, 50))}\nLicences | 5,120 | 4,300\nCosts:\n${lines(' | ', plots(50, 50))}\nFreight | 815 | 790`;
  expect(pick('Freight was 815.', text, 120).slice(0, 3)).toEqual([
    'Statement of income\n(in thousands)\n| Year ended June 30,\n| 2024 | 2023',
    'Costs:',
    expect.stringContaining('Freight | 815 | 790'),
  ]);
});

test('of two tables with like rows, the one whose caption the claim names comes first', () => {
  const table = (town, value) => `Budget of ${town}\nItem | 2024\n${lines(' | ', plots(0, 40))}\nRoads | ${value}`;
  const text = [table('Aston', 310), table('Brill', 520), table('Corby', 730)].join('\n');
  const shown = pick('Brill cut its spending on roads.', text, 60).join('\n');
  expect(shown).toMatch(/^Budget of Brill\nItem \| 2024\n(?:.*\n)*Roads \| 520/);
});

test('a rounded figure finds its row in a table of thousands', () => {
  const text = `${filler(2000)}\n\n| 2024 | 2023\n${lines(' | ', plots(0, 90))}\nCash | 33,912 | 38,230\n\n${filler(9)}`;
  expect(pick('Other business left $33.9 million.', text)).toContainEqual(expect.stringContaining('Cash | 33,912'));
});

test('a row too wide for the usual budget is still shown', () => {
  const row = (name, cell) => [name, ...Array.from({ length: 60 }, (_, at) => `${cell}${at}`)].join(',');
  const text = [row('town', 'a_rather_long_name_of_column_'), row('Aston', 1), row('Brill', 2)].join('\n');
  expect(pick('Brill', text).join('\n')).toMatch(/^town,.*column_59\n(?:.*\n)?Brill,20,/s);
});

test.each([
  'It is for client programs,\nwhich run in a browser, and\nfor servers, too',
  'We sold 1,200 pumps\nWe sold 1,300 valves\nWe sold 1,400 pipes',
  'It rained.   We left.\nIt cleared.   We came back.',
  '1.\tThe tenant pays rent.\n2.\tThe owner mends the roof.',
  '| • | Lower prices. |\n| • | Higher costs. |',
  '{\n  "a": "b",\n  "c": "d",\n  "e": "f",\n}',
  'if (a || b) go();\nif (c || d) stop();',
])('%j is no table', (text) => {
  expect(findTables(text)).toEqual([]);
});

const word = fc.constantFrom(...'harbour bridge toll ferry cargo Aston Brill U.S. rail'.split(' '));
const phrase = fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' '));
const sentence = fc.array(word, { minLength: 4, maxLength: 12 }).map((words) => `The ${words.join(' ')} grew.`);
const table = fc.record({
  separator: fc.constantFrom(' | ', '\t', '    '),
  rows: fc.array(fc.tuple(phrase, fc.nat(999), fc.nat(999)), { minLength: 1, maxLength: 30 }),
  after: fc.array(sentence, { minLength: 1 }),
});

test('no row is shown in part, or without its own table’s headings before it', () => {
  check(fc.array(table, { minLength: 1, maxLength: 4 }), phrase, fc.nat(1500), (tables, claim, budget) => {
    const parts = tables.map(({ separator, rows, after }, at) => {
      const own = rows.map(([name, ...cells]) => [`${name} of t${at}`, ...cells]);
      return `${lines(separator, [[`Head${at}`, 'Then', 'Now'], ...own])}\n${after.join(' ')}`;
    });
    const text = parts.join('\n');
    let heading: string | undefined;
    for (const line of pick(claim, text, budget).join('\n').split('\n')) {
      heading = /^Head(\d)/.exec(line)?.[1] ?? heading;
      if (!/ of t\d|\d$/.test(line)) continue;
      expect(text.split('\n')).toContain(line);
      expect(line).toContain(` of t${heading}`);
    }
  });
});

test('whatever the lines, passages are verbatim, apart and within the budget', () => {
  const piece = fc.constantFrom(
    '|',
    ' | ',
    '\t',
    '   ',
    ',',
    ';',
    '"',
    '\n',
    '\n',
    '\r\n',
    '. ',
    '---',
    '41',
    '2024',
    'toll',
    'Aston',
  );
  const noise = fc.array(piece, { maxLength: 80, size: 'max' }).map((pieces) => pieces.join(''));
  check(noise, noise, fc.nat(200), (claim, text, budget) => {
    const passages = pickPassages(claim, indexText(text), budget).sort((a, b) => a.span.start - b.span.start);
    expect(passages.map((passage) => passage.text).join('').length).toBeLessThanOrEqual(budget);
    for (const [at, { span, text: passage }] of passages.entries()) {
      expect(passage).toBe(text.slice(span.start, span.end).trim());
      expect(span.start).toBeGreaterThanOrEqual(passages[at - 1]?.span.end ?? 0);
    }
  });
});

test('the merged passages of many claims hold each of theirs, in order, and never more text than the source', () => {
  check(
    fc.array(sentence, { maxLength: 30, size: 'max' }),
    fc.array(phrase, { maxLength: 5 }),
    fc.nat(400),
    (sentences, claims, budget) => {
      const text = sentences.join('\n');
      const spans = claims.flatMap((claim) => pickPassages(claim, indexText(text), budget)).map(({ span }) => span);
      const before = structuredClone(spans);
      const merged = mergePassages(text, spans);
      expect(spans).toEqual(before);
      expect(merged.map((passage) => passage.text).join('').length).toBeLessThanOrEqual(text.length);
      for (const { start, end } of spans)
        expect(merged.filter(({ span }) => span.start <= start && end <= span.end)).toHaveLength(1);
      for (const [at, { span, text: passage }] of merged.entries()) {
        expect(passage).toBe(text.slice(span.start, span.end));
        expect(span.start).toBeGreaterThan(merged[at - 1]?.span.end ?? -1);
      }
    },
  );
});
