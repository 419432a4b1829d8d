import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { caseNames, readCase } from '../../bench/documents/cases.ts';
import { fromCorroborate, fromPlainAgent } from '../../bench/documents/flags.ts';
import { plant, validate } from '../../bench/documents/plant.ts';
import { score } from '../../bench/documents/score.ts';
import { unitsOf } from '../../bench/documents/units.ts';

const report = `# Bridges

The bridge cost $3.5 million. It is worth a visit.

Dr. A. Roy of the U.S. Navy opened it in 1931.[^a] The bill came to $3.5 million ([Times. Local](sources/01.txt)).

| Span | Length |
| --- | --- |
| North | 120 m |

[^a]: Roy, A. The bridge. 1932.
`;
const faults = [
  { id: 'f1', kind: 'summary', true: 'cost $3.5', planted: 'cost nearly $9', why: '', also: ['The bill came to'] },
  { id: 'f2', kind: 'date', true: '1931', planted: '1913', why: '' },
  { id: 'f3', kind: 'table-cell', true: '120 m', planted: '210 m', why: '' },
];
const bridge = { name: 'bridge', split: 'tune', report, faults, sources: [{ file: '01.txt', from: 'wice', id: '1' }] };
const planted = plant(bridge, 'planted');

const found = (result) => result.faults.filter(({ messages }) => messages.length > 0).map(({ id }) => id);

function scoreQuotes(quotes, realQuotes = []) {
  const entries = quotes.map((quote) => ({ quote, problem: 'Wrong.' }));
  return score('bridge', planted, fromPlainAgent(planted.text, entries), realQuotes);
}

function reportWith(findings, outcome = 'needs-fixes') {
  return {
    run: 'r',
    outcome,
    documents: [{ file: 'report.md', hash: createHash('sha256').update(planted.text).digest('hex') }],
    claims: [{ id: 'c1', span: spanOf('opened it in 1913') }],
    summary: { unchecked: 2, unverifiable: 1 },
    findings: findings.map((finding) => ({
      rule: 'x',
      message: 'y',
      file: 'report.md',
      severity: 'error',
      ...finding,
    })),
  };
}

function spanOf(words) {
  const start = planted.text.indexOf(words);
  return { start, end: start + words.length };
}

const scoreReport = (...args) => score('bridge', planted, fromCorroborate(planted.text, reportWith(...args)));

test('cuts sentences, and keeps rows and reference entries whole', () => {
  expect(unitsOf(report).map(({ start, end }) => report.slice(start, end))).toEqual([
    '# Bridges',
    'The bridge cost $3.5 million.',
    'It is worth a visit.',
    'Dr. A. Roy of the U.S. Navy opened it in 1931.[^a]',
    'The bill came to $3.5 million ([Times. Local](sources/01.txt)).',
    '| Span | Length |',
    '| --- | --- |',
    '| North | 120 m |',
    '[^a]: Roy, A. The bridge. 1932.',
  ]);
});

test('keeps a German date in its sentence', () => {
  expect(unitsOf('Sie kam am 3. Mai. Es waren 12. Alle blieben.')).toHaveLength(3);
});

describe('planting', () => {
  test('gives no fault, one or all', () => {
    expect(plant(bridge, 'true').text).toBe(report);
    expect(plant(bridge, 'last', 'f2').text).toBe(report.replace('1931', '1913'));
    expect(planted.faults.map(({ span }) => planted.text.slice(span.start, span.end))).toEqual(
      faults.map((fault) => fault.planted),
    );
  });

  test.each([
    [{ true: '$3.5 million' }, 'occurs 2 times'],
    [{ true: 'million. It is' }, 'within one sentence'],
    [{ true: 'Navy' }, 'shares a sentence with f2'],
    [{ true: 'visit', planted: '[visit](sources/02.txt)' }, 'cited but not listed'],
  ])('refuses the fault %j', (fault, problem) => {
    const added = { id: 'f4', kind: 'name', planted: 'other', why: '', ...fault };
    expect(() => validate({ ...bridge, faults: [...faults, added] })).toThrow(problem);
  });
});

describe("the plain agent's answer", () => {
  test('finds a fault by its sentence, its row or its `also`, even when misquoted', () => {
    const result = scoreQuotes(['The bill came to $3.5 million (Times. Local)', 'A. Roy … opened it', 'North, 210 m']);
    expect(found(result)).toEqual(['f1', 'f2', 'f3']);
    expect(result.falseAlarms).toEqual([]);
  });

  test('counts a sentence once, unless it is adjudicated to be wrong', () => {
    const quotes = ['It is worth', 'a visit', 'words from nowhere', ''];
    const flagged = [{ sentence: 'It is worth a visit.', messages: ['Wrong.', 'Wrong.'] }];
    expect(scoreQuotes(quotes)).toMatchObject({ falseAlarms: flagged, realFaults: [], unplaced: { length: 2 } });
    expect(scoreQuotes(quotes, ['worth a visit'])).toMatchObject({ falseAlarms: [], realFaults: flagged });
  });

  test('finds one fault at most with one flag', () => {
    expect(found(scoreQuotes([planted.text]))).toHaveLength(1);
  });

  test('is an all-clear only when empty', () => {
    expect([[], ['words from nowhere']].map((quotes) => scoreQuotes(quotes).allClear)).toEqual([true, false]);
  });
});

describe("Corroborate's report", () => {
  test('places errors and warnings by span, claim or line, and leaves out notes', () => {
    const result = scoreReport([
      { span: spanOf('worth'), severity: 'warning' },
      { span: spanOf('nearly $9'), severity: 'info' },
      { claim: 'c1' },
      { line: 9 },
      { line: 3 },
    ]);
    expect(found(result)).toEqual(['f2', 'f3']);
    expect(result).toMatchObject({ falseAlarms: { length: 1 }, unplaced: ['x: y'], unchecked: 2, unverifiable: 1 });
  });

  test('is an all-clear only when clean', () => {
    expect(['clean', 'not-fully-checked'].map((outcome) => scoreReport([], outcome).allClear)).toEqual([true, false]);
  });

  test('is refused for another variant', () => {
    expect(() => fromCorroborate(report, reportWith([]))).toThrow('checked another text');
  });
});

test.each(caseNames())('%s is valid, and quoting some of its faults finds just those', (name) => {
  const testCase = readCase(name);
  validate(testCase);
  const document = plant(testCase, 'planted');
  const { faults: all } = score(name, document, fromPlainAgent(document.text, []));
  const property = fc.property(fc.subarray(all), (some) => {
    const entries = some.map(({ sentence }) => ({ quote: sentence, problem: 'Wrong.' }));
    const result = score(name, document, fromPlainAgent(document.text, entries));
    expect(found(result)).toEqual(some.map(({ id }) => id));
    expect(result.falseAlarms).toHaveLength(0);
  });
  fc.assert(property, { seed: 1, numRuns: 5 });
});
