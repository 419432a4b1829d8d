import fc from 'fast-check';
import { expect, test } from 'vitest';
import { claimsOf, parse, sources, written } from './support.ts';

const options = { seed: 20, numRuns: 200 };

const PIECES = [
  ...'[]()<>*_`\\|#!^"“”$@&:;,.-\t\0 。¹😀'.match(/./gsu),
  ...['\n', '\n\n', '\r\n', '\r', '  \n', '> ', '- ', '1. ', '    ', '```', '**', '](', '<!--', '-->', '&amp;', '— '],
  ...['[1]', '[2-3]', '[^1]', '[^1]: ', '[1]: ', '[a]', '[a]: ', '[@a]', '.2 ', '(Lee, 2020)', 'Source: ', '|-|-|\n'],
  ...['Tea rose. ', 'word', 'Sources\n', 'https://s.test/a', '[b](https://s.test/b)', 'Lee, A. (2020). A title. '],
  ...[
    '<p>',
    '</p>',
    '<li>',
    '<ol>',
    '<td>',
    '<tr>',
    '<table>',
    '<sup>',
    '</sup>',
    '<a href="x">',
    '</a>',
    '<pre>',
    '<blockquote cite="y">',
  ],
];
const noise = fc.array(fc.constantFrom(...PIECES), { maxLength: 60, size: 'max' }).map((pieces) => pieces.join(''));

test.each(['markdown', 'text', 'html'])('any %s is read, with places that hold together', (format) => {
  const property = fc.property(noise, fc.boolean(), (text, hasList) => {
    const document = parse(text + (hasList ? sources(3) : ''), 'a', format);
    const { sentences, citations, references, blocks, findings } = document;
    for (const { span, line } of [...sentences, ...citations, ...references, ...blocks, ...findings]) {
      expect(span.start >= 0 && span.start <= span.end && span.end <= document.text.length).toBe(true);
      expect(line).toBe(
        document.text
          .slice(0, span.start + 1)
          .replace(/\r\n?$|\n$/, '')
          .split(/\r\n?|\n/).length,
      );
    }
    // An inline note lies within the sentence that it stands in.
    const edge = /\^(?!1\]).*\[/s.test(text) ? 'start' : 'end';
    for (const [index, { span, block }] of sentences.entries()) {
      expect(span.start).toBeGreaterThanOrEqual(
        Math.max(sentences[index - 1]?.span[edge] ?? 0, blocks[block].span.start),
      );
      expect(span.end).toBeLessThanOrEqual(blocks[block].span.end);
    }
    for (const citation of citations) expect(references.map(({ id }) => id)).toContain(citation.reference);
  });
  fc.assert(property, options);
});

const word = fc.constantFrom('tea', 'rose', '4.5%', 'café', '1,200', 'grew', '$3');
const styled = fc
  .tuple(word, fc.constantFrom('', '', '*', '**', '`'))
  .map(([text, sign]) => ({ text, markup: sign + text + sign }));
const CITE = [
  (n) => ` [${n}].`,
  (n) => `.[${n}]`,
  (n) => `.<sup>${n}</sup>`,
  (n) => ` ([Site](https://s.test/${n})).`,
  (n) => ` (https://s.test/${n}).`,
];
const claim = fc
  .tuple(fc.array(styled, { minLength: 1, maxLength: 5 }), fc.integer({ min: 1, max: 9 }), fc.constantFrom(...CITE))
  .map(([words, source, cite]) => ({
    markup: `Sales ${words.map(({ markup }) => markup).join(' ')} there${cite(source)}`,
    expected: `Sales ${words.map(({ text }) => text).join(' ')} there. <- ${source}`,
  }));
const block = fc.tuple(
  fc.constantFrom('', '- ', '> [!NOTE]\n> ', '* - '),
  fc.array(claim, { minLength: 1, maxLength: 3 }),
);

test('planted claims are found with their exact spans, whatever the line ending', () => {
  const property = fc.property(
    fc.array(block, { minLength: 1, maxLength: 4 }),
    fc.constantFrom('\n', '\r\n', '\r'),
    (blocks, ending) => {
      const body = blocks.map(([prefix, claims]) => prefix + claims.map(({ markup }) => markup).join(' ')).join('\n\n');
      const document = parse((body + sources(9)).replaceAll('\n', ending));
      const planted = blocks.flatMap(([, claims]) => claims);
      expect(claimsOf(document)).toEqual(planted.map(({ expected }) => expected));
      expect(document.sentences.map((sentence) => written(document, sentence))).toEqual(
        planted.map(({ markup }) => markup),
      );
    },
  );
  fc.assert(property, options);
});
