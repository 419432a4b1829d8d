import { expect, test } from 'vitest';
import { readHtml } from '../../scripts/sources/formats/html/read.ts';
import { readMarkdown } from '../../scripts/sources/formats/markdown.ts';
import { readContent } from '../../scripts/sources/formats/read.ts';
import { makeDocx, run } from './support.ts';

const rows = '<tr><th>Port<th>Ships<tr><td>Oslo<td>5</tr>';
const table = `<table>${rows}</table>`;
const lines = 'Port | Ships\nOslo | 5';
const long = 'Dredged. '.repeat(80).trim();

test.each([
  ['a caption', `<table><caption>Calls</caption>${rows}</table>`, `Calls\n${lines}`],
  ['a caption written last', `<table>${rows}<caption>Calls</caption></table>End`, `Calls\n${lines}\nEnd`],
  ["a figure's caption", `Top<figure>${table}<figcaption>Calls</figcaption></figure>End`, `Top\nCalls\n${lines}\nEnd`],
  ["another figure's caption", `${table}<figure><img><figcaption>A ship</figcaption></figure>`, `${lines}\nA ship`],
  [
    'captions below',
    `${table}<p>Table 1: A</p>${table}<p><b>Table 2.</b> B</p>End`,
    `Table 1: A\n${lines}\nTable 2. B\n${lines}\nEnd`,
  ],
  ["the next table's caption", `${table}<p>Table 2: B</p>${table}`, `${lines}\nTable 2: B\n${lines}`],
  ['a sentence about a table', `${table}<p>Table 1 shows calls.`, `${lines}\nTable 1 shows calls.`],
  [
    'a long cell',
    `<table>${rows}<tr><td>Bergen<td><p>${long}<p>Twice.<td>7</table>`,
    `${lines}\nBergen | ${long} Twice. | 7`,
  ],
  ['a long cell of layout', `<table><tr><td><p>${long}<p>Twice.<td>Menu</table>`, `${long}\nTwice.\nMenu`],
  [
    'cells that span',
    `<table><tr><th rowspan=2>Port<th colspan=2>2020<th>2021<tr><th>In<th>Out<th>In
     <tr><td rowspan=2>Oslo<td>1<td>2<td rowspan=2>3<tr><td>4<td>5<tr><td>Bergen<td>6<td>7<td>8</table>`,
    'Port | 2020 | | 2021\nPort | In | Out | In\nOslo | 1 | 2 | 3\nOslo | 4 | 5 | 3\nBergen | 6 | 7 | 8',
  ],
  ['a panel beside the rows', '<table><tr><td rowspan=2>A<br>B<td>1<tr><td>2</table>', 'A B | 1\n| 2'],
  [
    'roles',
    `<div role="table"><div role="row"><div role="columnheader">Port</div><div role="columnheader">Ships</div></div>
     <div role="row"><span role="cell">Oslo</span><span role="cell">5</span></div></div>`,
    lines,
  ],
])('HTML with %s', (_, html, text) => expect(readHtml(html).text).toBe(text));

test('spans cannot make a small page large', () => {
  const html = `<table>${`<tr>${`<td rowspan=999 colspan=999>${'x'.repeat(90)}`.repeat(50)}`.repeat(100)}`;
  expect(readHtml(html).text.length).toBeLessThan(html.length);
});

test('Markdown', () => {
  const { text } = readMarkdown(`|Port|Note|Ships|\n|-|-|-|\n|Oslo|${long}<br>Twice.|5|\n\nTable: Calls\n`);
  expect(text).toBe(`Table: Calls\nPort | Note | Ships\nOslo | ${long} Twice. | 5`);
});

test('Word, whose heading rows are seldom marked', async () => {
  const paragraph = (text) => `<w:p>${run(text)}</w:p>`;
  const row = (...cells) =>
    `<w:tr>${cells.map((cell) => `<w:tc>${cell.map(paragraph).join('')}</w:tc>`).join('')}</w:tr>`;
  const body = `<w:tbl>${row(['Note'], ['Ships'])}${row([long, 'Twice.'], ['5'])}</w:tbl>${paragraph('Table 1. Calls')}`;
  const { text } = await readContent(makeDocx(body), { name: 'a.docx' });
  expect(text).toBe(`Table 1. Calls\nNote | Ships\n${long} Twice. | 5`);
});
