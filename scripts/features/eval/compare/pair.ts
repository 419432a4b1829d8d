import { oneLine, plural } from '../../../schema/text.ts';
import type { Benchmark, ExpectationResult } from '../benchmark.ts';
import { scoreOf } from '../score.ts';
import type { Pair } from './statistics.ts';

/** The runs of one configuration. */
export type Side = Pick<Benchmark, 'runs' | 'not_run'>;
type Run = Side['runs'][number];

export interface Shift {
  text: string;
  /** The share of runs that passed it. */
  before: number;
  after: number;
  /** Why it failed, where it did so more often. */
  evidence?: string;
}

/** One case on both sides. */
interface Paired {
  id: string;
  name?: string;
  /** Absent when the sides have nothing in common. */
  pair?: Pair;
  shifts: Shift[];
  /** What was left out. */
  gaps: string[];
}

export function sideOf({ runs, not_run }: Benchmark, isWanted: (configuration: string) => boolean): Side {
  return {
    runs: runs.filter(({ configuration }) => isWanted(configuration)),
    not_run: not_run.filter(({ configuration }) => isWanted(configuration)),
  };
}

const textsIn = (runs: Run[], isCounted: (one: ExpectationResult) => boolean): Set<string> =>
  new Set(runs.flatMap(({ expectations }) => expectations.filter(isCounted).map(({ text }) => text)));

function shiftsOf(texts: Set<string>, before: Run[], after: Run[]): Shift[] {
  const missesIn = (runs: Run[], text: string): ExpectationResult[] =>
    runs.flatMap(({ expectations }) => expectations.find((one) => one.text === text && !one.passed) ?? []);
  return [...texts]
    .map((text) => {
      const [was, is] = [
        1 - missesIn(before, text).length / before.length,
        1 - missesIn(after, text).length / after.length,
      ];
      return { text, before: was, after: is, evidence: is < was ? missesIn(after, text)[0]?.evidence : undefined };
    })
    .filter((shift) => shift.before !== shift.after)
    .sort((a, b) => a.after - a.before - (b.after - b.before));
}

/** Scores both sides on what was graded on both, with the later side's weights, so that only the results differ. */
function pairRuns(a: Run[], b: Run[], gaps: string[]): { pair: Pair; shifts: Shift[] } | undefined {
  if ([a, b].some((runs) => runs.every(({ expectations }) => expectations.length === 0))) {
    const [before = [], after = []] = [a, b].map((runs) =>
      runs
        .filter(({ expectations }) => expectations.every(({ graded }) => graded))
        .map(({ result }) => result.pass_rate),
    );
    return before.length > 0 && after.length > 0 ? { pair: { before, after }, shifts: [] } : undefined;
  }
  const earlier = textsIn(a, ({ graded }) => graded);
  const common = new Set([...textsIn(b, ({ graded }) => graded)].filter((text) => earlier.has(text)));
  const left = [...textsIn([...a, ...b], ({ text }) => !common.has(text))];
  if (left.length > 0) gaps.push(`not graded on both sides: ${oneLine(left.join('; '), 200)}`);

  const isWhole = (run: Run): boolean =>
    textsIn([run], ({ text, graded }) => graded && common.has(text)).size === common.size;
  const [before, after] = [a.filter(isWhole), b.filter(isWhole)];
  const partial = a.length + b.length - before.length - after.length;
  if (partial > 0) gaps.push(`${plural(partial, 'run')} left out as only partly graded`);

  const weights = new Map(b[0]?.expectations.map(({ text, weight, required }) => [text, { weight, required }]));
  const scoresOf = (runs: Run[]): number[] =>
    runs.flatMap(({ expectations }) => {
      const counted = expectations.filter(({ text, graded }) => graded && common.has(text));
      const marks = counted.map((one) => ({
        ...one,
        ...weights.get(one.text),
        score: one.score ?? Number(one.passed),
      }));
      return scoreOf(marks.map((mark) => ({ ...mark, status: mark.passed ? 'passed' : 'failed' }))) ?? [];
    });
  const pair = { before: scoresOf(before), after: scoresOf(after) };
  return pair.before.length > 0 && pair.after.length > 0
    ? { pair, shifts: shiftsOf(common, before, after) }
    : undefined;
}

function byCase<Entry extends { eval_id: string | number }>(entries: Entry[]): Map<string, Entry[]> {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const id = String(entry.eval_id);
    if (!groups.has(id)) groups.set(id, []);
    groups.get(id)?.push(entry);
  }
  return groups;
}

export function pairCases(before: Side, after: Side): Paired[] {
  const sides = Object.entries({ A: before, B: after }).map(([label, { runs, not_run }]) => ({
    label,
    runs: byCase(runs),
    lost: byCase(not_run),
  }));
  const all = [...after.runs, ...after.not_run, ...before.runs, ...before.not_run];
  return [...byCase(all)].map(([id, [first]]) => {
    const [a = [], b = []] = sides.map(({ runs }) => runs.get(id));
    const gaps = sides.flatMap(({ label, runs, lost }) => {
      const failures = lost.get(id);
      if (failures)
        return `${plural(failures.length, 'run')} in ${label} gave no result: ${oneLine(failures[0]?.reason ?? '', 200)}`;
      return runs.has(id) ? [] : `it is not in ${label}`;
    });
    const [was, is] = [a[0]?.task_hash, b[0]?.task_hash];
    const isOtherTask = was && is && was !== is;
    if (isOtherTask) gaps.push('its prompt or files changed');
    const paired = a.length > 0 && b.length > 0 && !isOtherTask ? pairRuns(a, b, gaps) : undefined;
    return { id, name: first?.eval_name ?? undefined, gaps, shifts: [], ...paired };
  });
}
