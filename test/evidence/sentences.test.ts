import { expect, test } from 'vitest';
import { splitSentences } from '../../scripts/evidence/sentences.ts';
import { contentWords } from '../../scripts/evidence/words.ts';

test.each([
  'The U.S. Senate met Dr. Jones at 3.30 p.m. on Jan. 5. |It voted.',
  'They moved to the U.S. |The rest stayed.',
  'J. K. Rowling and Smith et al. (2020) agree, e.g. Table 2. |See example.org/a.b for more.',
  'It is large.[1][2] |It is old.¹² |Is it? |"Yes." |(Quite.) |Done.',
  'He said "Stop!" and left... then came back.',
  'A painter (b. 1460, fl. 1491–1510) made it.',
  'It took 30 ms. |Nobody noticed.',
  '1. Open the lid.\n|2. Pour.',
  'A heading\n|A line that was\nwrapped in the\nMiddle Ages.\r\n\r\n|a new paragraph',
  'Er stieg im 3. Quartal um 2 Mio. Euro, d. h. Kosten inkl. Steuern. |Es waren 9 Mrd. |Der Rest blieb.',
  'Seit 3. April ist der 25. Laden offen. |Es sind 25. |Kunden kommen.',
  'I am 30. |The rest are 40. |Open the tab. |Read my bio. |Done.',
  '今天下雨。|他说：“不去了！”|好。',
])('splits at the bars: %j', (marked) => {
  const text = marked.replaceAll('|', '');
  expect(splitSentences(text).map(({ start, end }) => text.slice(start, end))).toEqual(
    marked.split('|').map((sentence) => sentence.trim()),
  );
});

test('content words are folded and stemmed, and numbers stay whole', () => {
  expect(contentWords('The Cafés were closing at 3.5 or 1,200 in Sept.')).toEqual([
    'cafe',
    'close',
    '3.5',
    '1200',
    'sep',
  ]);
  expect(contentWords('新政策')).toEqual(['新政', '政策']);
});

test('a straight quotation mark after a Chinese stop goes with the sentence that it belongs to', () => {
  const text = '收入增加。"十四五"时期很重要。他说："不会涨价。"大家放心。';
  expect(splitSentences(text).map(({ start, end }) => text.slice(start, end))).toEqual([
    '收入增加。',
    '"十四五"时期很重要。',
    '他说："不会涨价。"',
    '大家放心。',
  ]);
});
