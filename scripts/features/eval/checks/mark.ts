import type { Evidence } from '../../../schema/report.ts';
import type { Performance } from '../attempt/candidate.ts';
import type { Case } from '../suite/read.ts';

/** How one expectation fared in one run. `ungraded` is neither a pass nor a fail. */
export interface Mark {
  status: 'passed' | 'failed' | 'ungraded';
  /** From 0 to 1. Only a judge or a group gives one in between. */
  score: number;
  reason: string;
  /** The grader's quotes. */
  evidence?: Evidence[];
}

/** All that a check in code may look at. */
export interface FinishedSession {
  case: Case;
  performance: Performance;
  workspace: string;
  /** The session's transcript file. */
  transcript: string;
  /** The eval file's folder. */
  folder: string;
  skillName: string;
  /** For a session that was handed in: the part that was not. */
  missing?: ('transcript' | 'outputs')[];
}

export function decided(holds: boolean, reason: string): Mark {
  return { status: holds ? 'passed' : 'failed', score: Number(holds), reason };
}

export function ungraded(reason: string): Mark {
  return { status: 'ungraded', score: 0, reason };
}
