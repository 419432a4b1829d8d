import type { Board } from '../../run/board.ts';
import { checkLine } from './attempt/assess.ts';
import { type Mark, ungraded } from './checks/mark.ts';
import { type Grade, grader } from './grader.ts';
import { markOf, scoreOf, statusOf } from './score.ts';
import { type Attempt, type EvalState, expectationsOf, type Finished, type StoredCase } from './state.ts';
import { leavesOf } from './suite/expectation.ts';

export type Marked = StoredCase['expectations'][number] & Mark;

/** An attempt with all of its marks, as they stand. */
export interface Graded {
  case: StoredCase;
  attempt: Attempt;
  marks: Marked[];
  status: Mark['status'];
  score?: number;
  grade?: Grade;
}

function askGrader(one: StoredCase, attempt: Attempt & Finished, board: Board): { grade?: Grade; gap: string } {
  const leaves = leavesOf(expectationsOf(one, attempt));
  const list = (isPlain: boolean): { id: string; text: string }[] =>
    leaves.filter(({ type }) => (type === 'plain') === isPlain).map(({ id, text }) => ({ id, text }));
  if (list(true).length === 0) return { gap: '' };
  const outcome = board.ask(grader, {
    prompt: one.prompt,
    expectedOutput: one.expected,
    inputs: one.inputs,
    expectations: list(true),
    checkedByCode: list(false),
    record: attempt.record,
  });
  return {
    grade: outcome.value,
    gap: outcome.status === 'failed' ? outcome.reason : 'The grader has not answered yet.',
  };
}

function markerOf(one: StoredCase, attempt: Attempt, board: Board): { grade?: Grade; markLeaf(id: string): Mark } {
  if (attempt.status !== 'finished') {
    const cause = attempt.status === 'leaked' ? `The baseline is void: ${attempt.reason}` : attempt.reason;
    return { markLeaf: () => ungraded(cause) };
  }
  const { grade, gap } = askGrader(one, attempt, board);
  return {
    grade,
    markLeaf(id): Mark {
      const mark = attempt.marks[id];
      if (!mark) return grade?.marks[id] ?? ungraded(gap);
      return mark.status === 'ungraded'
        ? mark
        : { ...mark, evidence: [{ source: attempt.checks, quote: checkLine(id, mark) }] };
    },
  };
}

export function gradeAll({ cases, attempts }: EvalState, board: Board): Graded[] {
  return attempts.map((attempt) => {
    const one = cases[attempt.case] as StoredCase;
    const { grade, markLeaf } = markerOf(one, attempt, board);
    const marks = expectationsOf(one, attempt).map((expectation) => ({
      ...expectation,
      ...markOf(expectation, markLeaf),
    }));
    const status = attempt.status === 'finished' ? statusOf(marks, one.threshold) : 'ungraded';
    return { case: one, attempt, marks, status, score: scoreOf(marks), grade };
  });
}
