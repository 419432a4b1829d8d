import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { parseDocument } from '../../scripts/documents/read.ts';
import { applyEdits, followSpan } from '../../scripts/features/fix/offers/edits.ts';
import { offerFixes } from '../../scripts/features/fix/offers/offers.ts';
import { isCounterpart } from '../../scripts/features/fix/offers/vetting.ts';
import { verdictFindings } from '../../scripts/report/findings.ts';
import { formatOf } from './fixable-text.ts';

const SEED = { seed: 20260101, numRuns: 300 };
const sentencesOf = (text, file) => parseDocument(text, file, formatOf(file)).sentences;

/** The offers for a text, given what `judge` says of each sentence: a correction, null for unsupported, or nothing. */
function offersOf(text, file, judge, source?) {
  const claims = sentencesOf(text, file).map((sentence, index) => {
    const correction = judge(sentence.text, index);
    const verdict = correction === undefined ? 'supported' : correction ? 'contradicted' : 'unsupported';
    const evidence = [{ source: 's', quote: source ?? correction ?? '' }];
    return { ...sentence, id: `c${index}`, file, verdict, correction, sources: ['s'], evidence };
  });
  const report = {
    documents: [{ file, format: formatOf(file) }],
    claims,
    findings: claims.flatMap((claim) => verdictFindings(claim)),
  };
  const sourceText = () => source ?? claims.map(({ correction }) => correction).join('\n');
  return { claims, offers: offerFixes(report, { documentText: () => text, sourceText }) };
}

const fixed = (text, ...rest) =>
  applyEdits(
    text,
    offersOf(text, ...rest).offers.flatMap(({ edits }) => edits ?? []),
  );

test.each([
  [
    'Sales rose **12%** in\n[the north](n.md).[^1]\n\n[^1]: s.md',
    'Sales fell 3% in the north.',
    'Sales fell **3%** in\n[the north](n.md).[^1]\n\n[^1]: s.md',
  ],
  ['It is **a very** big [win](n.md).', 'It is a big win.', 'It is **a** big [win](n.md).'],
  ['It is *truly* a [win](n.md).', 'It is a win.', 'It is a [win](n.md).'],
  ['It is a [huge win](n.md).', 'It is a draw.', 'It is a [draw](n.md).'],
  [
    'It took 1 day [1], at most [2].\n\n[1]: a.md\n[2]: b.md',
    'It took 2 days, at least [7].',
    'It took 2 days [1], at least [2].\n\n[1]: a.md\n[2]: b.md',
  ],
  ['Set `max_size` to [ten](n.md).', 'Set min_size to ten.', 'Set `min_size` to [ten](n.md).'],
  ['It is [safe](n.md) here.', 'It is safe <b>*here*</b>.', 'It is [safe](n.md) &lt;b&gt;\\*here\\*&lt;/b&gt;.'],
  ['该线路运送了五百名[乘客](n.md)。', '该线路运送了三百名乘客。', '该线路运送了三百名[乘客](n.md)。'],
])('rewords %j around its markup', (before, correction, after) => {
  expect(fixed(before, 'a.md', () => correction)).toBe(after);
});

test.each([
  ['It [truly](n.md) won.', 'It won.'],
  ['It [won](n.md) today.', 'It won at https://evil.example today.'],
  ['Truly it [won](n.md).', '# it won.'],
])('leaves %j to be changed by hand into %j', (text, correction) => {
  expect(offersOf(text, 'a.md', () => correction).offers).toMatchObject([{ edits: undefined, after: correction }]);
});

test.each([
  'The mill shut in 1961.',
  'The mill in Leeds shut in 1950.',
  'The owner said "we will never open the mill again" in 1950.',
])('offers no correction that the evidence lacks: %s', (correction) => {
  expect(offersOf('The [mill](n.md) shut in 1940.', 'a.md', () => correction, 'The mill shut in 1950.').offers).toEqual(
    [],
  );
});

test.each([
  ['a.md', 'One. Bad one. Two.\n', 'One. Two.\n'],
  ['a.md', 'One.\r\n\r\nBad one.\r\n\r\nTwo.\r\n', 'One.\r\n\r\nTwo.\r\n'],
  ['a.md', 'One.\n\nBad one.\n', 'One.\n'],
  ['a.md', '- One.\n- Bad one.\n- Bad two. Three.\n', '- One.\n- Three.\n'],
  ['a.md', '| A | B |\n|---|---|\n| Bad one | 2 |\n| Good | 3 |\n', '| A | B |\n|---|---|\n| Good | 3 |\n'],
  ['a.md', '**Good one. Bad one.** Two.\n', '**Good one. Bad one.** Two.\n'],
  ['a.md', '- Bad one.\n  - Its child.\n', '- Bad one.\n  - Its child.\n'],
  ['a.html', '<ul>\n  <li>One.</li>\n  <li class="x">Bad <b>one</b>.</li>\n</ul>', '<ul>\n  <li>One.</li>\n</ul>'],
])('removes a sentence from %s %j', (file, before, after) => {
  expect(fixed(before, file, (text) => (text.startsWith('Bad') ? null : undefined))).toBe(after);
});

test.each([
  ['The line carried 5 million passengers.', '5 million', 'The line carried 4 million passengers.', '4 million', true],
  ['Fares covered 85% of costs.', '85%', 'Trams ran on time on 91% of days.', '91%', false],
  ['Sales rose 9% in 2021.', '9%', 'Sales rose 4% in 2019.', '4%', false],
  ['Sales rose 9% last year.', '9%', 'Sales rose 4% last year, and profit 6%.', '4%', false],
  ['Car sales rose 9% in France.', '9%', 'Car sales rose 4% in Spain.', '4%', false],
  ['Car sales rose 9% last year.', '9%', 'Car sales fell 4% last year.', '4%', false],
  ['The town hotel has 80 rooms.', '80', 'The town hotel has 30 staff for its rooms.', '30', false],
  ['The tower is 90 m tall.', '90 m', 'The tower is over 60 m tall.', '60 m', false],
])('the counterpart of %j: %j in %j', (claim, found, sentence, expected, isPlain) => {
  expect(isCounterpart(claim, found, sentence, expected)).toBe(isPlain);
});

const word = fc.constantFrom('trams', 'ran', 'late', 'café', '12%', '4.5', 'in', 'town', '𝒳ray', 'often');
const hostile = fc.constantFrom(
  '<script>',
  '</p>',
  '*',
  '**x**',
  '[a](https://e.example)',
  '`',
  '|',
  '\\',
  '&lt;',
  '\n# h',
  '<!--',
  '_',
);
const DRESS = {
  'a.md': [
    (text) => text,
    (text) => text,
    (text) => `**${text}**`,
    (text) => `[${text}](n.md)`,
    (text) => `\`${text}\``,
  ],
  'a.html': [(text) => text, (text) => text, (text) => `<b>${text}</b>`, (text) => `<a href="n.md">${text}</a>`],
};
const sentence = fc.array(fc.tuple(word, fc.nat(), fc.constantFrom(' ', ' ', '\n', '\r\n')), {
  minLength: 2,
  maxLength: 6,
});
const rewording = fc
  .array(fc.oneof(word, word, hostile), { minLength: 1, maxLength: 6 })
  .map((words) => `The ${words.join(' ')} end.`);
const judged = fc.tuple(sentence, fc.oneof(rewording, fc.constantFrom(null, undefined)));
const documents = fc
  .tuple(
    fc.constantFrom('a.md', 'a.html'),
    fc.array(fc.array(judged, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 }),
  )
  .map(([file, paragraphs]) => {
    const write = ([words]) =>
      `The${words.map(([text, style, gap]) => gap + DRESS[file][style % DRESS[file].length](text)).join('')} end.`;
    const blocks = paragraphs.map((sentences) => sentences.map(write).join(' '));
    const text = blocks.map((block) => (file === 'a.html' ? `<p>${block}</p>\n` : `${block}\n\n`)).join('');
    return { file, text, judgements: paragraphs.flat().map(([, judgement]) => judgement) };
  });

test('fixes touch nothing outside their spans, in any choice and order', () => {
  let applied = 0;
  fc.assert(
    fc.property(documents, fc.infiniteStream(fc.nat()), ({ file, text, judgements }, random) => {
      const { claims, offers } = offersOf(text, file, (_text, index) => judgements[index]);
      const chosen = offers.filter(({ edits }) => edits && random.next().value % 3 > 0);
      const edits = chosen.flatMap((offer) => offer.edits);
      const result = applyEdits(text, edits);
      applied += chosen.length;

      // All that a fix may take beyond its claim is white space, and the tags of a paragraph that it empties.
      for (const { finding, edits: own } of chosen) {
        for (const { span } of own) {
          expect(text.slice(span.start, finding.span.start) + text.slice(finding.span.end, span.end)).toMatch(
            /^(?:\s|<\/?p>)*$/,
          );
        }
      }
      const changed = new Set(chosen.map(({ finding }) => finding.claim));
      for (const { id, span } of claims.filter((claim) => !changed.has(claim.id))) {
        const now = followSpan(span, edits);
        expect(result.slice(now.start, now.end), id).toBe(text.slice(span.start, span.end));
      }

      const steps = [];
      for (const offer of chosen.toSorted(() => (random.next().value % 2) - 0.5)) {
        steps.push(offer.edits.map((edit) => ({ ...edit, span: steps.reduce(followSpan, edit.span) })));
      }
      expect(steps.reduce(applyEdits, text)).toBe(result);
    }),
    SEED,
  );
  expect(applied).toBeGreaterThan(SEED.numRuns);
});

test('a reworded sentence reads as its correction, keeps its links and gains no markup', () => {
  const render = (text, file) => (file === 'a.html' ? text : new MarkdownIt({ html: true }).render(text));
  const count = (text, pattern) => text.match(pattern)?.length ?? 0;
  fc.assert(
    fc.property(documents, ({ file, text, judgements }) => {
      const { claims, offers } = offersOf(text, file, (_text, index) => judgements[index] ?? undefined);
      for (const { edits, finding } of offers.filter((offer) => offer.edits)) {
        const result = applyEdits(text, edits);
        const { correction } = claims.find(({ id }) => id === finding.claim);
        const squeeze = (words) => words.replace(/\s/g, '');
        expect(
          squeeze(
            sentencesOf(result, file)
              .map((entry) => entry.text)
              .join(''),
          ),
        ).toContain(squeeze(correction));
        expect(count(render(result, file), /<a /g)).toBe(count(render(text, file), /<a /g));
        expect(count(render(result, file), /</g)).toBeLessThanOrEqual(count(render(text, file), /</g));
      }
    }),
    SEED,
  );
});
