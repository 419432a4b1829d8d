import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkOffer } from '../../scripts/claims/evidence-rules.ts';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 7, numRuns: 150 });
const sourceOf = (text, more = {}) => ({ id: 's1', path: 's.txt', status: 'ok', text, ...more });

function offer(claim, source, quotes, more = {}) {
  const located = quotes.map((quote) => ({ source, quote }));
  return checkOffer({ text: claim }, { verdict: 'supported', quotes: located, calculations: [], ...more });
}

function withAside(text, kind, words) {
  const start = text.indexOf(words);
  return sourceOf(text, { asides: [{ kind, start, end: start + words.length }] });
}

test("a reader's comment is evidence with a caution, unless the claim is about the comment", () => {
  const source = withAside(
    'The plant is open.\nI heard the plant will close.',
    'comment',
    'I heard the plant will close.',
  );
  expect(offer('The plant will close.', source, ['the plant will close'])).toMatchObject({
    evidence: [{ quote: 'I heard the plant will close.' }],
    caution: expect.stringContaining("a reader's comment"),
  });
  const aboutIt = offer('One commenter expects the plant to close.', source, ['the plant will close']);
  expect(Object.keys(aboutIt)).toEqual(['evidence']);
});

test('only a claim that rests on deleted words gets a caution', () => {
  const source = withAside('The ticket costs $10 $12 at the door.', 'deleted', '$10');
  expect(offer('A ticket costs $10.', source, [source.text]).caution).toContain('struck out');
  expect(Object.keys(offer('A ticket costs $12.', source, [source.text]))).toEqual(['evidence']);
});

test('code never takes a figure from deleted text or a comment', () => {
  const source = withAside('The ticket is cheap. The ticket costs $10.', 'comment', 'The ticket costs $10.');
  expect(offer('The ticket costs $10.', source, ['The ticket is cheap.'])).toHaveProperty('problems');
  const inline = withAside('The ticket costs $10 a lot.', 'deleted', '$10');
  expect(offer('The ticket costs $10.', inline, ['The ticket costs'])).toHaveProperty('problems');
});

test("a page's title or date gives the year", () => {
  const text = 'The mayor resigned today.';
  const dated = (more) => offer('The mayor resigned in 2021.', sourceOf(text, more), [text]);
  expect(dated({ publishedAt: '2021-05-03' })).toHaveProperty('evidence');
  expect(dated({ title: 'The year 2021 in review' })).toHaveProperty('evidence');
  expect(dated({ publishedAt: '2017-05-03' })).toHaveProperty('problems');
});

test('a source in another language may spell a figure in words, but not give another', () => {
  const against = (text) => offer('The town has 12 bridges.', sourceOf(text), [text]);
  expect(against('Die Stadt hat zwölf Brücken.')).toHaveProperty('evidence');
  expect(against('Die Stadt hat 31 Brücken.')).toHaveProperty('problems');
});

test('checked sentences of the document stand in for quotes', () => {
  const given = ['The north had 23,000 visitors.', 'The south had 9,000.'];
  const from = (claim, calculations = []) =>
    checkOffer({ text: claim }, { verdict: 'supported', quotes: [], calculations, given });
  expect(from('The north drew 23,000.')).toEqual({ evidence: [] });
  expect(from('The north drew 32,000.')).toHaveProperty('problems');
  expect(from('In all, 32,000 came.', ['23000 + 9000']).calculations).toEqual([
    { expression: '23000 + 9000', result: '32000' },
  ]);
});

const count = fc.integer({ min: 101, max: 1400 });

test('a rightly calculated change is accepted, and one that is a point or more off is refused', () => {
  holds(count, fc.integer({ min: 5, max: 400 }), fc.integer({ min: 1, max: 30 }), (before, rise, off) => {
    const source = sourceOf(`Last spring had ${before} leaks. This spring had ${before + rise} leaks.`);
    const calculations = [`(${before + rise} - ${before}) / ${before}`];
    const stating = (share) =>
      offer(`Leaks are ${share.toFixed(2)}% above last spring.`, source, [source.text], { calculations });
    expect(stating((100 * rise) / before)).toHaveProperty('calculations');
    expect(stating((100 * rise) / before + off)).toHaveProperty('problems');
  });
});

test('no calculation carries in a figure of its own', () => {
  const forms = fc.constantFrom('X', 'X * 1', 'X + 0', 'Q - Q + X', 'Q / Q * X', 'Q * 0 + X', 'max(X, 0)', 'X * Q / Q');
  holds(fc.integer({ min: 2, max: 99 }), count, forms, (claimed, quoted, form) => {
    const source = sourceOf(`The fund rose ${quoted}%. The fee rose ${claimed}%.`);
    const calculations = [form.replaceAll('X', claimed).replaceAll('Q', quoted)];
    expect(offer(`The fund rose ${claimed}%.`, source, [`The fund rose ${quoted}%.`], { calculations })).toHaveProperty(
      'problems',
    );
  });
});

test("any offer gets problems or the source's own words, and never throws", () => {
  const piece = fc.constantFrom(
    ...'Sales rose that not 12% 1,200 2019 $4.8 billion times as | \n . , 销量 0 / ( ) - ^ to km'.split(' '),
  );
  const text = fc.array(piece, { maxLength: 25 }).map((pieces) => pieces.join(' '));
  const verdict = fc.constantFrom('supported', 'partial', 'contradicted', 'unsupported');
  const number = fc.constantFrom('12', '1200', '0', '4.8 billion', '1e308', '1e-300', '2019-01-01', '12%');
  const sum = fc.tuple(number, fc.constantFrom('+', '/', '*', '^', '-'), number).map((parts) => parts.join(' '));
  holds(
    text,
    text,
    fc.nat(40),
    verdict,
    fc.array(fc.oneof(text, sum), { maxLength: 2 }),
    (claim, page, cut, verdict, calculations) => {
      const grounds = offer(claim, sourceOf(page), [page.slice(cut)], { verdict, calculations });
      if ('problems' in grounds) expect(grounds.problems).not.toEqual([]);
      else for (const { quote } of grounds.evidence) expect(page).toContain(quote);
    },
  );
});
