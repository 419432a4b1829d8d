import { type Mark, ungraded } from './checks/mark.ts';
import type { Expectation, Group } from './suite/expectation.ts';

export interface Weighed {
  weight: number;
  required: boolean;
  status: Mark['status'];
  score: number;
}

/** Sums of weights are not exact. */
const SLACK = 1e-9;

const missesRequired = (marks: Weighed[]): boolean =>
  marks.some(({ required, status }) => required && status === 'failed');

/** The weighted mean of what was graded, or 0 when a required one failed; undefined when nothing with a weight was graded. */
export function scoreOf(marks: Weighed[]): number | undefined {
  if (missesRequired(marks)) return 0;
  const graded = marks.filter(({ status }) => status !== 'ungraded');
  const total = graded.reduce((sum, { weight }) => sum + weight, 0);
  return total > 0 ? graded.reduce((sum, { weight, score }) => sum + weight * score, 0) / total : undefined;
}

/** A run has failed only if it would however the rest were graded, and has passed only once all is graded. */
export function statusOf(marks: Weighed[], threshold: number | undefined): Mark['status'] {
  const best = marks.map(
    (mark): Weighed => (mark.status === 'ungraded' ? { ...mark, status: 'passed', score: 1 } : mark),
  );
  const isShort =
    threshold === undefined
      ? best.some(({ status, weight }) => status === 'failed' && weight > 0)
      : (scoreOf(best) ?? 1) < threshold - SLACK;
  if (isShort || missesRequired(marks)) return 'failed';
  return marks.some(({ status }) => status === 'ungraded') ? 'ungraded' : 'passed';
}

function markGroup({ mode, threshold, members }: Group, markLeaf: (id: string) => Mark): Mark {
  const marks = members.map((member) => ({ ...member, ...markOf(member, markLeaf) }));
  const describe = (wanted: Mark['status']): string =>
    marks.flatMap(({ status, text, reason }) => (status === wanted ? `[${status}: ${text}] ${reason}` : [])).join(' ');
  // Deciding early would grade a group only in the runs that go one way, and so skew its rate.
  if (marks.some(({ status }) => status === 'ungraded')) return ungraded(describe('ungraded'));
  const passes =
    mode === 'any'
      ? !missesRequired(marks) && marks.some(({ status }) => status === 'passed')
      : statusOf(marks, mode === 'average' ? threshold : undefined) === 'passed';
  const reason = passes
    ? `${describe('passed')} ${describe('failed')}`.trim()
    : describe('failed') || describe('passed');
  const score = mode === 'average' ? (scoreOf(marks) ?? 0) : Number(passes);
  return {
    status: passes ? 'passed' : 'failed',
    score,
    reason,
    evidence: marks.flatMap(({ evidence = [] }) => evidence),
  };
}

export function markOf(expectation: Expectation, markLeaf: (id: string) => Mark): Mark {
  return expectation.type === 'group' ? markGroup(expectation, markLeaf) : markLeaf(expectation.id);
}
