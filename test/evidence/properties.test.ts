import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findFigures, missingFigures, sameFigure } from '../../scripts/evidence/figures.ts';
import { linkToText, matchTextFragment, parseTextFragments } from '../../scripts/evidence/fragments.ts';
import { pickPassages } from '../../scripts/evidence/passages.ts';
import { findQuotations } from '../../scripts/evidence/quotations.ts';
import { describeChanges, matchQuote } from '../../scripts/evidence/quote.ts';
import { splitSentences } from '../../scripts/evidence/sentences.ts';
import { indexText } from '../../scripts/evidence/source-text.ts';

const check = (...parts) =>
  fc.assert(fc.property(...parts), { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 200) });

const SCRAPS =
  `the not drug May one half third million 0 1 12 2019 1,200 3.5 e9 % $ ½ ² ¹² - – / : . , ... … [ ] ( ) [1] [sic] ](/x)
  " “ ” ' « 「 」 不 三 万 年 月 。 é \u0301 \u00ad \u200b 😀 \ud83d != ≤ km pm Q3 constructor __proto__`.split(/\s+/);
const noise = fc
  .array(fc.constantFrom(...SCRAPS, ...Array(20).fill(' '), '\n'), { maxLength: 40, size: 'max' })
  .map((parts) => parts.join(''));
const words = fc.array(
  fc.constantFrom(..."river council café built the wide bridge mayor's over stone and".split(' ')),
  { minLength: 4, maxLength: 20 },
);
const isWithin = ({ start, end }, text) => start >= 0 && start < end && end <= text.length;

test('any text gives a well-formed match', () => {
  check(noise, noise, fc.nat(20), fc.nat(60), (text, other, start, length) => {
    for (const quote of [other, text.slice(start, start + length)]) {
      const match = matchQuote(quote, indexText(text));
      if (match.kind === 'exact') expect(text.slice(match.span.start, match.span.end)).toBe(quote.trim());
      if (match.kind === 'altered') expect(describeChanges(match.changes)).not.toBe('');
      if (match.kind !== 'absent') expect(isWithin(match.span ?? match.closest, text)).toBe(true);
    }
  });
});

test('a whole text is a faithful quotation of itself', () => {
  check(noise, (scraps) => {
    const text = `Start ${scraps} end`;
    expect(matchQuote(text, indexText(text)).kind).toBe('exact');
  });
});

test('words match however they are retyped, and not with a word put in', () => {
  check(words, noise, fc.constantFrom(' ', '\u00a0', '\n', '[3] ', '** '), fc.nat(), (list, before, space, at) => {
    const source = indexText(`${before}.\n\nFirst. ${list.join(space).replaceAll("'", '’')}.`);
    expect(matchQuote(list.join(' ').toUpperCase(), source)).toHaveProperty('span');
    for (const added of ['never', '[never]', '77']) {
      const quote = list.toSpliced(1 + (at % (list.length - 1)), 0, added).join(' ');
      expect(matchQuote(quote, source)).not.toHaveProperty('span');
    }
  });
});

test('a link to some words finds them again', () => {
  check(words, (list) => {
    const [fragment] = parseTextFragments(linkToText('https://example.org/', list.join(' ')));
    expect(matchTextFragment(fragment, indexText(list.join(' ')))).toHaveProperty('span');
  });
});

test("a quote's own words add no directive to its link, and a malformed directive spoils no other", () => {
  check(noise, (text) => {
    expect(parseTextFragments(linkToText('https://example.org/', `one&text=two ${text}`))).toMatchObject([
      { start: expect.stringMatching(/^one&text=two/) },
    ]);
    expect(parseTextFragments(`#:~:text=${text}&text=last`).at(-1)).toEqual({ start: 'last' });
  });
});

test('figures and quotations lie where they say, and a text holds its own figures', () => {
  check(noise, (text) => {
    for (const found of [...findFigures(text), ...findQuotations(text)]) {
      expect(isWithin(found.span, text)).toBe(true);
      expect(text.slice(found.span.start, found.span.end)).toBe(found.text);
    }
    expect(missingFigures(text, [indexText(text)])).toEqual([]);
  });
});

test("a whole number is the same in every locale's spelling, and not the next number", () => {
  check(
    fc.integer({ min: 3000, max: 1e11 }),
    fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'),
    (value, locale) => {
      const [written] = findFigures(value.toLocaleString(locale));
      expect(sameFigure(written, findFigures(String(value))[0])).toBe(true);
      if (value % 10 > 0 && value % 10 < 9) expect(sameFigure(written, findFigures(String(value + 1))[0])).toBe(false);
    },
  );
});

test("a date is the same in every locale's spelling, and not a year later", () => {
  const locales = fc.constantFrom('en-US', 'en-GB', 'de-DE', 'fr-FR', 'es-ES', 'ja-JP', 'zh-CN');
  check(fc.integer({ min: 0, max: 20_000 }), locales, fc.constantFrom('long', 'short'), (day, locale, dateStyle) => {
    const date = new Date(day * 86_400_000);
    const options = dateStyle === 'long' ? { dateStyle } : {};
    const source = indexText(date.toLocaleDateString(locale, { ...options, timeZone: 'UTC' }));
    const iso = date.toISOString().slice(0, 10);
    expect(missingFigures(iso, [source])).toEqual([]);
    expect(missingFigures(`${date.getUTCFullYear() + 1}${iso.slice(4)}`, [source])).toHaveLength(1);
  });
});

test('sentences are in order and lose nothing but space', () => {
  check(noise, (text) => {
    const parts = splitSentences(text).map(({ start, end }) => text.slice(start, end));
    expect(parts.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
    for (const part of parts) expect(part.trim()).toBe(part);
  });
});

test('passages are the source’s own words, apart from each other and within the budget', () => {
  check(noise, fc.array(noise), fc.integer({ min: 0, max: 300 }), (claim, lines, budget) => {
    const text = lines.join('\n');
    const passages = pickPassages(claim, indexText(text), budget).sort((a, b) => a.span.start - b.span.start);
    expect(passages.map((passage) => passage.text).join('').length).toBeLessThanOrEqual(budget);
    for (const [at, { span, text: passage }] of passages.entries()) {
      expect(text.slice(span.start, span.end)).toBe(passage);
      expect(span.start).toBeGreaterThanOrEqual(passages[at - 1]?.span.end ?? 0);
    }
  });
});

test.each(['a ', '1,', '. ', '"a ', '](/', '[1]', 'a … ', '不', 'one ', '\n'])(
  'repeating %j does not stall anything',
  (unit) => {
    const source = indexText(unit.repeat(60_000 / unit.length));
    const quote = `${unit.repeat(100)} zebra 77`;
    expect(matchQuote(quote, source)).not.toHaveProperty('span');
    expect(missingFigures('There are 77 zebras.', [source])).toHaveLength(1);
    expect(
      pickPassages(quote, source)
        .map(({ text }) => text)
        .join('').length,
    ).toBeLessThanOrEqual(2000);
    expect(findQuotations(source.text)).toEqual([]);
  },
);
