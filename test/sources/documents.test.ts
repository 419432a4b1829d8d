import { constants, deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { encodeText } from '../../scripts/sources/formats/decode.ts';
import { docxToHtml } from '../../scripts/sources/formats/docx.ts';
import { asTyped } from '../../scripts/sources/formats/pdf/glyphs.ts';
import { readPdf } from '../../scripts/sources/formats/pdf.ts';
import { readContent } from '../../scripts/sources/formats/read.ts';
import { column, draw, makeDocx, makePdf, run, scannedPdf } from './support.ts';

describe('PDF', () => {
  const textOf = async (...pages) => (await readPdf(makePdf(pages))).text;
  const left = [
    'The survey covered eleven inter-',
    'national ports and found that the',
    'amount of cargo handled in each',
  ];
  const right = [
    'of them had doubled since the last',
    'count, which was made by the same',
    'team in the spring of 1990.',
  ];
  const whole = [...left, ...right].join(' ').replace('- ', '');

  test('reads columns, drawn one after the other or row by row', async () => {
    expect(await textOf(column(50, 700, left) + column(320, 700, right))).toBe(whole);
    const rows = left.map((text, row) => draw(50, 700 - 12 * row, text) + draw(320, 700 - 12 * row, right[row]));
    expect(await textOf(draw(50, 740, 'Ports', 18) + rows.join(''))).toBe(`Ports\n${whole}`);
  });

  test('keeps a table as rows', async () => {
    const rows = [
      ['Port', 'Tonnes'],
      ['Oslo', '5,200'],
      ['Bergen', '4,100'],
    ];
    const page = rows.map(([name, value], row) => draw(50, 700 - 14 * row, name) + draw(200, 700 - 14 * row, value));
    expect(await textOf(page.join(''))).toBe('Port | Tonnes\nOslo | 5,200\nBergen | 4,100');
  });

  test('mends ligatures and broken words, and keeps real hyphens and superscripts', async () => {
    const lines = [
      'The \x01nal \x02ight of the co-op was a well-',
      'known one, backed by the workers\x92 co-',
      'op and logged in full at https://example.',
      'org/log for the season of 1990-',
      '1991 and after.',
    ];
    expect(await textOf(column(50, 700, lines) + draw(50, 600, 'Cells: 10') + draw(89.5, 604, '6', 7))).toBe(
      'The final flight of the co-op was a well-known one, backed by the workers’ co-op and logged in full at https://example.org/log for the season of 1990-1991 and after.\nCells: 10⁶',
    );
  });

  test('a sentence runs on past footnotes, running heads and page numbers', async () => {
    const framed = (body, number) => draw(50, 760, 'Harbour Review') + body + draw(300, 30, String(number));
    const bodies = [
      column(50, 700, left) + draw(50, 80, 'Ferries are left out.', 7),
      column(50, 700, right),
      draw(50, 700, 'The end.'),
    ];
    const { text, pages } = await readPdf(makePdf(bodies.map((body, index) => framed(body, index + 1))));
    expect(text).toBe(`Ferries are left out.\nHarbour Review\n${whole}\nThe end.`);
    expect(pages.map((offset) => text.slice(offset, offset + 7))).toEqual(['Ferries', 'of them', 'The end']);
  });

  test('gives links with their words, the title and the date', async () => {
    const annotations =
      '<< /Subtype /Link /Rect [86 698 119 710] /A << /S /URI /URI (https://example.org/census) >> >>';
    const trailer = '/Info << /Title (Ports) /CreationDate (D:20200304120000Z) >>';
    const pdf = await readPdf(makePdf([draw(50, 700, 'See the census for more.')], { annotations, trailer }));
    expect(pdf.links.map(({ url, span }) => [url, pdf.text.slice(span.start, span.end)])).toEqual([
      ['https://example.org/census', 'census'],
    ]);
    expect(pdf).toMatchObject({ title: 'Ports', publishedAt: '2020-03-04' });
  });

  test('gives the characters that a person would type', () => {
    expect(asTyped('M¨uller \u2f08\u2f1d \u2ed1').normalize()).toBe('Müller 人口 長');
  });

  const cjkPdf = (map, encoding) => {
    const hex = (text) => Buffer.from(encodeText(text, { encoding, bom: false })).toString('hex');
    const font = `/Subtype /Type0 /BaseFont /Mincho /Encoding /${map} /DescendantFonts [<< /Type /Font /Subtype /CIDFontType0 /BaseFont /Mincho /CIDSystemInfo << /Registry (Adobe) /Ordering (Japan1) /Supplement 2 >> /FontDescriptor << /Type /FontDescriptor /FontName /Mincho /Flags 6 >> >>]`;
    return makePdf([`BT /F1 10 Tf 50 700 Td <${hex('東京の人口は約')}> Tj 0 -12 Td <${hex('1400万人です。')}> Tj ET`], {
      font,
    });
  };

  test.each([
    ['UniJIS-UCS2-H', 'utf-16be'],
    ['90ms-RKSJ-H', 'shift_jis'],
  ])('reads Japanese in %s', async (map, encoding) => {
    expect((await readPdf(cjkPdf(map, encoding))).text).toBe('東京の人口は約1400万人です。');
  });

  const key = `<${'ab'.repeat(32)}>`;
  test.each([
    ['scanned', scannedPdf(), /scanned images/],
    [
      'encrypted',
      makePdf(['x'], {
        trailer: `/ID [<01> <01>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O ${key} /U ${key} >>`,
      }),
      /encrypted/,
    ],
    ['cut short', makePdf([draw(50, 700, 'Text.')]).subarray(0, 90), /damaged/],
    ['empty', Buffer.alloc(0), /damaged/],
    ['without a map of its glyphs', cjkPdf('Identity-H', 'utf-16be'), /fonts do not say/],
  ])('names the cause when the file is %s', async (_, bytes, cause) => {
    await expect(readPdf(bytes)).rejects.toMatchObject({ name: 'UserError', message: expect.stringMatching(cause) });
  });

  test('stops a compression bomb, and reads the next file', async () => {
    const block = deflateRawSync(Buffer.alloc(8 << 20, ' '), { finishFlush: constants.Z_FULL_FLUSH });
    const bomb = Buffer.concat([Buffer.of(0x78, 0x9c), ...Array(500).fill(block)]);
    await expect(readPdf(makePdf([bomb]))).rejects.toThrow(/takes more than/);
    expect(await textOf(draw(50, 700, 'Fine.'))).toBe('Fine.');
  });
});

describe('DOCX', () => {
  test('keeps footnotes, endnotes and links', async () => {
    const docx = makeDocx(
      `<w:p><w:hyperlink r:id="link">${run('The census')}</w:hyperlink>${run(' found 900 seals.')}<w:r><w:footnoteReference w:id="1"/></w:r><w:r><w:endnoteReference w:id="1"/></w:r></w:p>`,
    );
    expect(await docxToHtml(docx)).toContain('<a href="https://example.org/census">The census</a>');
    expect((await readContent(docx, { name: '/download', contentType: '' })).text).toBe(
      'The census found 900 seals.[1][2]\nCounted in spring.\nFigures are rounded.',
    );
  });

  const ole = (text) => Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(text, 'utf16le')]);
  test.each([
    ['encrypted', () => ole('EncryptedPackage'), /encrypted/],
    ['an old .doc', () => ole('WordDocument'), /old Office format/],
    ['cut short', () => makeDocx('').subarray(0, 200), /damaged/],
    ['broken inside', () => makeDocx('<w:p><'), /damaged/],
    ['another archive', () => zipSync({ 'xl/workbook.xml': new Uint8Array(1) }), /not a Word document/],
    [
      'a compression bomb',
      () => makeDocx('', { 'word/styles.xml': new Uint8Array(34 << 20) }),
      /unpacks to more than 32 MB/,
    ],
  ])('names the cause when the file is %s', async (_, make, cause) => {
    await expect(docxToHtml(make())).rejects.toMatchObject({
      name: 'UserError',
      message: expect.stringMatching(cause),
    });
  });
});
