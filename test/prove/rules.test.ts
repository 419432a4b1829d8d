import { expect, test } from 'vitest';
import { proveRules } from '../../scripts/schema/rules/prove.ts';
import { after, before, counterEvidence, growth, messages, replay, statement } from './support.ts';

const computing = (compute) => ({ ...growth, computations: [{ id: 'growth', compute }] });
const checking = (crossCheck, ...facts) => ({ ...growth, facts: [before, after, ...facts], crossChecks: [crossCheck] });
const register = { id: 'register', source: 'register.txt', quote: 'The register lists 60,150 people' };
const bare = (claim, holds) => ({ claim, reading: claim, holds });
const drug = {
  claim: 'The drug causes lower blood pressure.',
  reading: 'As stated.',
  facts: ['a', 'b', 'c'].map(statement),
  counterEvidence,
};
const link = { id: 'link', claim: 'They go together.', shows: 'association', statedBy: ['a', 'b', 'c'] };
const searching = (term) => ({
  claim: 'No Model A or Model K kettle was recalled.',
  reading: 'As stated.',
  facts: [{ id: 'none', searches: [{ source: 'recalls.txt', terms: [term] }] }],
  counterEvidence,
  absent: ['none'],
});

const sale = (id, quote) => ({ id, source: 'sales.md', quote });
const sales = (claim, holds) => ({
  ...bare(claim, holds),
  facts: [sale('here', '€5 million'), sale('there', '$4 million'), sale('rate', '1.1 dollars')],
  counterEvidence,
});
const tabled = (column, claim, holds) => ({
  ...bare(claim, holds),
  facts: [{ id: 'cell', source: 'sales.md', cell: { row: '2019', column } }],
  counterEvidence,
});

/** For each rule: what breaks it, the proof, and how the message starts. */
const BROKEN_RULES = {
  'proof-malformed': [
    ['an undefined name', computing('percent_change(before, later)'), 'growth: "later" is not defined'],
    ['a circle', computing('growth + before'), 'growth: It goes round'],
    ['an id used twice', { ...growth, facts: [before, after, after] }, 'after: This name is taken'],
    [
      'a fact named as a constant',
      { ...growth, facts: [before, after, { ...after, id: 'today' }] },
      'today: This name',
    ],
    ['two tests', { ...growth, open: 'Unsure.' }, 'claim: Give it one of'],
    ['two currencies', sales('Sales were higher here.', 'here - there > 0'), 'claim: "here - there" mixes'],
    [
      "another currency than the claim's",
      sales('Sales passed $3 million.', 'here > 3000000'),
      'claim: "here > 3000000" mixes',
    ],
    ['a runaway size', computing('after^before'), 'growth: That is too large'],
  ],
  'proof-typed-value': [
    ['a value on a fact', { ...growth, facts: [{ ...before, value: 48000 }, after] }, 'before: Its value is typed'],
    ['a literal as a fact', { ...growth, facts: [{ id: 'before', compute: 48000 }, after] }, 'before: 48000 is typed'],
    ['a literal in a computation', computing('percent_change(40000, after)'), 'growth: 40000 is typed'],
    ["the claim's figure as data", computing('20% + before / after'), 'growth: 20% is typed'],
    ['a number built from small ones', computing('before / after * (2 + 2)'), 'growth: 2 + 2 is typed'],
    [
      'a pick that the quote lacks',
      { ...growth, facts: [{ ...before, pick: '40,000' }, after] },
      'before: "40,000" is not',
    ],
    [
      'a scale that the source lacks',
      { ...growth, facts: [before, { ...after, scale: 'million' }] },
      'after: The source does not',
    ],
    ['another threshold', { ...growth, threshold: '10%' }, 'claim: The claim does not state 10%'],
    ['a typed date', { ...growth, holds: 'today > 2001-01-01' }, 'claim: 2001-01-01 is typed'],
    ['a typed constant', bare('Light travels 5 km in a blink.', '299792458 > 5'), 'claim: 299792458 is typed'],
  ],
  'proof-quote-missing': [
    [
      'an altered quote',
      { ...growth, facts: [{ ...before, quote: 'the town had 40,000 residents' }, after] },
      'before: "the town had',
    ],
    [
      'a missing cell',
      { ...growth, facts: [before, { ...after, cell: { row: '2021', column: 'Residents' } }] },
      'after: No table',
    ],
  ],
  'proof-value-unclear': [
    ['a decimal in brackets', tabled('Error', 'It is positive.', 'cell > 0'), 'cell: "(0.3)" may be'],
    [
      'a quote with two figures',
      { ...growth, facts: [{ ...before, pick: undefined }, after] },
      'before: Its words hold several',
    ],
  ],
  'proof-ungrounded': [
    [
      'an "any" that always holds',
      { ...growth, holds: 'any(growth > threshold, growth <= threshold)' },
      'claim: The conclusion has an "or"',
    ],
    ['a conclusion with no fact', { ...growth, holds: 'threshold > 0' }, 'claim: "threshold > 0" uses no cited fact'],
    [
      'a fact that cancels',
      computing('before / before + after - after'),
      'claim: "growth > threshold" comes out the same',
    ],
    [
      'an "or" that always holds',
      { ...growth, holds: 'growth > threshold or growth <= threshold' },
      'claim: The conclusion has an "or"',
    ],
    [
      "the claim's figure against itself",
      bare('The tower is 330 tall.', '330 * 1 == 330'),
      'claim: "330 * 1 == 330" uses no fact',
    ],
    [
      'a quote on another matter',
      { ...drug, claim: 'Cats purr.', statedBy: ['a', 'b', 'c'] },
      'claim: The quote of "a"',
    ],
    ['the opposite test', { ...growth, holds: 'growth < threshold' }, 'claim: The claim says over 20%'],
    ['the opposite test, turned round', { ...growth, holds: '20% >= growth' }, 'claim: The claim says over 20%'],
    [
      'absence for what is asserted',
      { ...searching('Model K'), claim: 'The Model K was recalled.' },
      'claim: Finding nothing',
    ],
    ['a search for nonsense', searching('xyzzy'), 'none: No term'],
  ],
  'proof-claim-uncovered': [
    [
      'quotes without its year',
      { ...drug, claim: 'The drug was tested in 1998.', statedBy: ['a', 'b', 'c'] },
      'claim: Nothing tests its "1998"',
    ],
    ['a harder test', { ...growth, threshold: '90%', thresholdBecause: 'Mine.' }, 'claim: Nothing tests its "20%"'],
    [
      'a harder test of a bound that the quote meets',
      {
        ...growth,
        claim: 'It has over 50,000 residents.',
        threshold: '90000',
        thresholdBecause: 'Mine.',
        holds: 'after > threshold',
      },
      'claim: Nothing tests its "50,000"',
    ],
    ['an easier test', { ...growth, holds: 'after > before' }, 'claim: Nothing tests its "20%"'],
  ],
  'proof-cross-check-void': [
    ['a value against itself', checking({ left: 'after', right: 'after' }), 'after against after: Both sides'],
    [
      'one figure under two ids',
      checking({ left: 'after', right: 'again' }, { ...after, id: 'again' }),
      'after against again: Both sides',
    ],
    ['a shared input', checking({ left: 'before', right: 'growth' }), 'before against growth: Both sides'],
    [
      'a wide tolerance',
      checking({ left: 'after', right: 'register', tolerance: '50%' }, register),
      'after against register: Its tolerance',
    ],
  ],
  'proof-counter-evidence': [
    ['no search', { ...growth, counterEvidence: [] }, 'counterEvidence: None is recorded'],
    [
      'no rebuttal',
      { ...growth, counterEvidence: [{ ...counterEvidence[0], facts: ['after'] }] },
      'counterEvidence: after speaks',
    ],
  ],
  'proof-causal-unsplit': [
    ['no split', { ...drug, statedBy: ['a', 'b', 'c'] }, 'claim: It is causal'],
    [
      'association given twice',
      { ...drug, subClaims: [link, { ...link, id: 'cause', shows: 'causation' }] },
      'claim: Causation needs',
    ],
  ],
  'proof-not-absent': [
    ['a term that is there', searching('model a'), 'none: recalls.txt does hold'],
    [
      'a quote that denies nothing',
      {
        ...searching('kettle'),
        facts: [
          { id: 'none', searches: [{ source: 'a.txt', terms: ['kettle'], quote: 'the drug lowers blood pressure' }] },
        ],
      },
      'none: "the drug',
    ],
  ],
};

test.each(Object.entries(BROKEN_RULES).flatMap(([rule, cases]) => cases.map((each) => [rule, ...each])))(
  '%s: %s',
  async (rule, _, proof, start) => {
    const report = await replay(proof);
    expect(messages(report, rule).map((message) => message.slice(0, start.length))).toContain(start);
    expect(report).toMatchObject({ exitCode: 1, details: { verdict: 'undetermined' }, summary: { supported: 0 } });
  },
);

test.each([
  ['proved', sales('Sales were higher here.', 'here * rate > there')],
  ['disproved', tabled('Net', 'The firm made a profit.', 'cell > 0')],
  ['proved', tabled('Rate (%)', 'The rate was over 4%.', 'cell > 4%')],
  [
    'proved',
    { ...growth, claim: 'The town did not grow by more than 30%.', threshold: '30%', holds: 'growth <= threshold' },
  ],
  [
    'proved',
    {
      ...bare('It was smaller by over 10% before.', 'percent_change(after, before) < -10%'),
      facts: [before, after],
      counterEvidence,
    },
  ],
])('a sound proof beside those is %s (%#)', async (verdict, proof) => {
  expect((await replay(proof)).details.verdict).toBe(verdict);
});

test('every rule that a proof can break has a case here', () => {
  const errors = Object.keys(proveRules).filter(
    (rule) => proveRules[rule].severity === 'error' && rule !== 'proof-changed',
  );
  expect(Object.keys(BROKEN_RULES).sort()).toEqual(errors.sort());
});
