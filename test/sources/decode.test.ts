import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, encodeText } from '../../scripts/sources/formats/decode.ts';
import { readContent } from '../../scripts/sources/formats/read.ts';

const WESTERN = 'The café said “prices rose 5 €” — naïve.\r\nNext line\n';

test.each([
  ['utf-8', true, WESTERN],
  ['utf-16le', true, WESTERN],
  ['utf-16le', false, WESTERN],
  ['utf-16be', false, WESTERN],
  ['utf-32le', true, WESTERN],
  ['utf-32be', true, WESTERN],
  ['windows-1252', false, WESTERN],
  ['windows-1252', false, 'Müller'],
  ['windows-1252', false, 'A informação sobre a população e a educação.'],
  ['shift_jis', false, '東京の人口は約千四百万人で、日本でもっとも多いとされています。'],
  ['windows-1252', false, 'It’s 5 °C, £3 or ½ – don’t ask'],
  ['windows-1252', false, 'Det er lett å se.'],
  ['windows-1250', false, 'Sprzedaż wzrosła o połowę.'],
  ['shift_jis', false, '売上は12%増えた。'],
  ['shift_jis', false, 'Sales of ソニー rose.'],
  ['euc-jp', false, '売上は12%増えた。'],
  ['gb18030', false, '收入增长了12%。'],
  ['gb18030', false, 'Müller, Café. 收入增长'],
  ['big5', false, '收入增長了12%。'],
  ['euc-kr', false, '매출이 12% 늘었다.'],
  ['windows-1251', false, 'Рост 12%'],
  ['koi8-r', false, 'Выручка выросла на 12%.'],
  ['windows-1253', false, 'Οι πωλήσεις αυξήθηκαν.'],
  ['gb18030', false, '北京是中华人民共和国的首都，也是全国的政治和文化中心，人口超过两千万。'],
  ['windows-1251', false, 'Москва является столицей России и самым большим по населению городом страны.'],
])('finds unlabelled %s (mark: %s) and writes it back', (encoding, bom, text) => {
  expect(decodeText(encodeText(text, { encoding, bom }))).toEqual({ text, encoding, bom });
});

test('believes a declaration, unless the bytes are plainly UTF-8', () => {
  const html = `<!--${' '.repeat(3000)}--><meta http-equiv="Content-Type" content="text/html; charset=ISO-8859-2">Łódź`;
  const bytes = encodeText(html, { encoding: 'iso-8859-2', bom: false });
  expect(decodeText(bytes, { markup: true, charset: 'utf-8' }).text).toBe(html);
  expect(decodeText(Buffer.from(html), { markup: true, charset: 'latin1' }).text).toBe(html);
});

test('one bad byte does not turn UTF-8 into something else', () => {
  expect(decodeText(Buffer.concat([Buffer.from(WESTERN), Buffer.of(0xff)])).text).toBe(`${WESTERN}\uFFFD`);
});

test('refuses to write a character that the encoding lacks', () => {
  expect(() => encodeText('東', { encoding: 'windows-1252', bom: false })).toThrow(/cannot hold/);
});

test('any bytes decode', () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 60 }), (bytes) => decodeText(bytes).text.length <= bytes.length),
    { seed: 1, numRuns: 300 },
  );
});

test("JSON's escapes are read as their characters, unless they are its syntax", async () => {
  const { text } = await readContent(Buffer.from(String.raw`["Z\u00fcrich \u000a \\u00fc"]`), { name: 'a.json' });
  expect(text).toBe(String.raw`["Zürich \u000a \\u00fc"]`);
});
