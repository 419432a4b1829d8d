import { expect, test } from 'vitest';
import { byCode, byModel, makeClaim, setAside } from '../../scripts/claims/claim.ts';
import { withEvidenceRule } from '../../scripts/claims/require-evidence.ts';
import { Claim } from '../../scripts/schema/report.ts';

const subject = { id: 'c1', file: 'report.md', line: 3, text: 'It opened in 1889.' };
const evidence = [
  { source: 's1', quote: 'opened in 1889' },
  { source: 's1', quote: 'in March 1889' },
];

test('a new claim is whole and unchecked', () => {
  expect(Claim.parse(makeClaim(subject))).toMatchObject({ verdict: 'unchecked', decidedBy: null, sources: [] });
});

test("a claim's sources are those of its evidence, unless it names its own", () => {
  const fields = { ...subject, ...byCode('supported'), evidence };
  expect(makeClaim(fields).sources).toEqual(['s1']);
  expect(makeClaim({ ...fields, sources: ['s1', 's2'] }).sources).toEqual(['s1', 's2']);
});

test('a verdict without evidence does not stand, whether it comes from evaluate or from finish', async () => {
  const claims = [
    makeClaim({ ...subject, ...byModel('supported') }),
    makeClaim({ ...subject, ...byModel('supported'), evidence }),
    makeClaim({ ...subject, ...byCode('unsupported') }),
    makeClaim({ ...subject, ...setAside('It is an opinion.', 'model') }),
  ];
  const results = { claims, sources: [], findings: [] };
  const workflow = withEvidenceRule({ evaluate: () => results, finish: async () => results });
  for (const { claims: kept } of [workflow.evaluate(), await workflow.finish()]) {
    expect(kept[0]).toMatchObject({ verdict: 'unchecked', decidedBy: null });
    expect(kept.slice(1)).toEqual(claims.slice(1));
  }
});
