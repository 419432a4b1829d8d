import fc from 'fast-check';
import { expect, test } from 'vitest';
import { simulate } from '../../bench/compare.ts';
import { Benchmark } from '../../scripts/features/eval/benchmark.ts';
import { compareSides } from '../../scripts/features/eval/compare/index.ts';
import { studentT } from '../../scripts/features/eval/compare/statistics.ts';
import { createProject } from '../support/project.ts';

/** Each case is its runs, and each run a letter an expectation: Passed, Failed or Ungraded. `-` did not run. */
function benchmark(cases: Record<string, string>) {
  const all = Object.entries(cases).flatMap(([id, runs]) =>
    runs.split(' ').map((letters) => ({ eval_id: id, configuration: 'with_skill', letters })),
  );
  return Benchmark.parse({
    runs: all
      .filter(({ letters }) => letters !== '-')
      .map(({ letters, ...run }) => ({
        ...run,
        result: { pass_rate: 0 },
        expectations: [...letters].map((letter, index) => ({
          text: `check ${index}`,
          passed: letter === 'P',
          graded: letter !== 'U',
          evidence: 'Seen.',
        })),
      })),
    not_run: all.filter(({ letters }) => letters === '-').map((run) => ({ ...run, reason: 'It crashed.' })),
  });
}
const compare = (a, b, tolerance?) => compareSides(benchmark(a), benchmark(b), tolerance);
const statuses = ({ cases }) => cases.map(({ id, status }) => `${id} ${status}`);

test('regressions come first, and outweigh wins', () => {
  const result = compare(
    { win: 'FF FF FF', flat: 'PF PF PF', flaky: 'PP PF PP', broken: 'PP PP PP', gone: 'PP' },
    { win: 'PP PP PP', flat: 'PF PF PF', flaky: 'PF PP PF', broken: 'PF PF PF' },
  );
  expect(statuses(result)).toEqual([
    'broken regressed',
    'flaky lower',
    'gone not-compared',
    'win improved',
    'flat same',
  ]);
  expect(result.verdict).toBe('regression');
  expect(result.cases[0].expectations).toEqual([{ text: 'check 1', before: 1, after: 0, evidence: 'Seen.' }]);
});

test('with single runs a drop is a regression, and a rise is no win until many cases agree', () => {
  const cases = (count, run) => Object.fromEntries(Array.from({ length: count }, (_, id) => [id, run]));
  expect(compare(cases(1, 'PP'), cases(1, 'PF')).verdict).toBe('regression');
  expect(compare(cases(1, 'PP'), cases(1, 'PF'), 0.5).verdict).toBe('no-clear-change');
  expect(compare(cases(3, 'F'), cases(3, 'P')).verdict).toBe('no-clear-change');
  expect(compare(cases(6, 'F'), cases(6, 'P')).verdict).toBe('improvement');
});

test('what did not run or was not graded moves no score', () => {
  const result = compare({ a: 'PP PP', b: 'PF PF', c: 'PP PP', d: 'P' }, { a: 'PU PU', b: 'PU PF', c: '- PP', d: '-' });
  expect(statuses(result)).toEqual(['d not-compared', 'a same', 'b same', 'c same']);
  expect(result.cases.map(({ gaps }) => gaps.length)).toEqual([1, 1, 1, 1]);
  expect(compare({ a: 'F F F F', b: 'F' }, { a: 'P P P P', b: '-' }).verdict).toBe('no-clear-change');
});

test('swapping the sides mirrors the change and its interval', () => {
  const runs = fc.array(fc.stringMatching(/^[PF]{3}$/), { minLength: 1, maxLength: 4 }).map((list) => list.join(' '));
  const side = fc.record({ a: runs, b: runs });
  const mirrors = fc.property(side, side, (a, b) => {
    const [there, back] = [compare(a, b).overall, compare(b, a).overall];
    expect(there.interval.low).toBeCloseTo(-back.interval.high, 3);
    expect(there.interval.low <= there.change && there.change <= there.interval.high).toBe(true);
  });
  fc.assert(mirrors, { seed: 9, numRuns: 60 });
});

test.each([
  [1, 12.706],
  [2, 4.303],
  [4, 2.776],
  [30, 2.042],
  [1000, 1.962],
])("Student's t with %i degrees of freedom is %f", (freedom, t) => {
  expect(studentT(0.95, freedom)).toBeCloseTo(t, 2);
});

test.each([
  { cases: 2, repeat: 1, expectations: 1 },
  { cases: 10, repeat: 1, expectations: 4 },
  { cases: 1, repeat: 3, expectations: 4 },
  { cases: 8, repeat: 3, expectations: 4 },
])('noise is seldom called a win in %j', (shape) => {
  const { improvement, regression } = simulate({ ...shape, gain: 0 }, 400);
  expect(improvement).toBeLessThan(0.05);
  if (shape.repeat >= 3) expect(regression).toBeLessThan(0.1);
});

test('a real gain is mostly found', () => {
  expect(simulate({ cases: 8, repeat: 3, expectations: 4, gain: 0.3 }, 100).improvement).toBeGreaterThan(0.8);
});

test("the command reads skill-creator's own files, and its exit code says what it found", async () => {
  const plain = (rate) =>
    JSON.stringify({
      runs: [{ eval_id: 1, eval_name: '<b>|\u001b', configuration: 'with_skill', result: { pass_rate: rate } }],
    });
  const project = createProject({
    'a/benchmark.json': plain(1),
    'b.json': plain(0.5),
    'other.json': JSON.stringify(benchmark({ x: 'P' })),
    'bad.json': '{}',
  });
  const worse = await project.run(['compare', 'a', 'b.json', '--format', 'markdown']);
  expect(worse).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining('| 1 \\<b\\>\\|\ufffd | regressed | 100% | 50% | -50 |'),
  });
  expect((await project.run(['compare', 'b.json', 'a'])).exitCode).toBe(0);
  expect((await project.run(['compare', 'a', 'other.json'])).exitCode).toBe(3);
  expect(await project.run(['compare', 'a', 'bad.json'])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('holds no evaluation'),
  });
});

test("two runs' grading.json can be compared", async () => {
  const grading = (passed) =>
    JSON.stringify({
      expectations: [{ text: 'Greets', passed, evidence: '' }],
      summary: { pass_rate: Number(passed) },
    });
  const project = createProject({ 'a.json': grading(true), 'b.json': grading(false) });
  expect(await project.json(['compare', 'a.json', 'b.json'])).toMatchObject({ exitCode: 1, verdict: 'regression' });
});
