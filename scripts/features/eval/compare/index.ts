import * as z from 'zod';
import { plural } from '../../../schema/text.ts';
import { pairCases, type Side } from './pair.ts';
import {
  caseIntervals,
  changeOf,
  type Interval,
  mean,
  overallInterval,
  type Pair,
  rounded,
  signed,
} from './statistics.ts';

/** Two runs on each side agree by luck too often for one case to be called a win. */
const RUNS_FOR_A_WIN = 3;

const Change = z.object({
  before: z.number(),
  after: z.number(),
  change: z.number(),
  interval: z.object({ low: z.number(), high: z.number() }).optional().describe('95%'),
});
type Change = z.infer<typeof Change>;

/** In the order in which they are shown. `lower` and `higher` are changes that noise could explain. */
const CaseStatus = z.enum(['regressed', 'lower', 'not-compared', 'improved', 'higher', 'same']);

const CaseComparison = z.object({
  id: z.string(),
  name: z.string().optional(),
  status: CaseStatus,
  ...Change.partial().shape,
  runs: z.object({ before: z.number().int(), after: z.number().int() }).optional(),
  expectations: z.array(
    z.object({ text: z.string(), before: z.number(), after: z.number(), evidence: z.string().optional() }),
  ),
  gaps: z.array(z.string()).describe('What was left out of the comparison'),
});
export type CaseComparison = z.infer<typeof CaseComparison>;

export const Comparison = z.object({
  verdict: z.enum(['regression', 'improvement', 'no-clear-change', 'nothing-compared']),
  overall: Change.optional(),
  cases: z.array(CaseComparison),
  notes: z.array(z.string()),
});
export type Comparison = z.infer<typeof Comparison>;

/** A drop with no repeats to excuse it is a regression, while a rise with none is no win. */
function statusOf(pair: Pair, { change, interval }: Change, tolerance: number): CaseComparison['status'] {
  if (change === 0) return 'same';
  if (change < 0) return change < -tolerance && (interval?.high ?? change) < 0 ? 'regressed' : 'lower';
  const isRepeated = Math.min(pair.before.length, pair.after.length) >= RUNS_FOR_A_WIN;
  return isRepeated && interval && interval.low > 0 ? 'improved' : 'higher';
}

function changeIn(pairs: Pair[], interval: Interval | undefined): Change {
  const average = (of: (pair: Pair) => number): number => rounded(mean(pairs.map(of)));
  return {
    before: average(({ before }) => mean(before)),
    after: average(({ after }) => mean(after)),
    change: average(changeOf),
    interval,
  };
}

export function compareSides(before: Side, after: Side, tolerance = 0): Comparison {
  const paired = pairCases(before, after);
  const pairs = paired.flatMap(({ pair }) => pair ?? []);
  const intervals = new Map(caseIntervals(pairs).map((interval, index) => [pairs[index], interval]));
  const cases = paired.map((one): CaseComparison => {
    const { id, name, gaps } = one;
    if (!one.pair) return { id, name, status: 'not-compared', expectations: [], gaps };
    const change = changeIn([one.pair], intervals.get(one.pair));
    const runs = { before: one.pair.before.length, after: one.pair.after.length };
    return { id, name, status: statusOf(one.pair, change, tolerance), ...change, runs, expectations: one.shifts, gaps };
  });
  const rank = ({ status }: CaseComparison): number => CaseStatus.options.indexOf(status);
  cases.sort((a, b) => rank(a) - rank(b) || (a.change ?? 0) - (b.change ?? 0));
  if (pairs.length === 0) return { verdict: 'nothing-compared', cases, notes: [] };

  const interval = overallInterval(pairs);
  const overall = changeIn(pairs, interval);
  const isWorse =
    cases.some(({ status }) => status === 'regressed') || (interval.high < 0 && overall.change < -tolerance);
  // The cases that broke down may be just those that would have failed.
  const isWin = interval.low > 0 && after.not_run.length <= before.not_run.length;
  const thin = cases.filter(
    ({ runs, change }) => change && runs && Math.min(runs.before, runs.after) < RUNS_FOR_A_WIN,
  ).length;
  return {
    verdict: isWorse ? 'regression' : isWin ? 'improvement' : 'no-clear-change',
    overall,
    cases,
    notes: [
      ...(thin > 0
        ? [
            `${plural(thin, 'case')} changed in too few runs to rule out noise. Evaluate with --repeat ${RUNS_FOR_A_WIN} or more.`,
          ]
        : []),
      ...(interval.low > 0 && !isWin
        ? ['The score rose, but more runs gave no result, so it is not called a win.']
        : []),
    ],
  };
}

export const percent = (share: number): string => `${Math.round(share * 100)}%`;
export const points = (change: number): string => signed(change * 100, 0);
export const range = ({ low, high }: Interval): string => `${points(low)} to ${points(high)}`;

export function describeChange({ before, after, change, interval }: Change): string {
  return `${percent(before)} to ${percent(after)}, ${points(change)} points${interval ? ` (95% interval ${range(interval)})` : ''}`;
}

export function caseLabel({ id, name }: { id: string | number; name?: string }): string {
  return name && name !== String(id) ? `${id} ${name}` : String(id);
}
