import type { Span } from '../../schema/position.ts';
import type { ReportSource } from '../../schema/report.ts';
import type { Configuration } from './benchmark.ts';
import type { Mark } from './checks/mark.ts';
import { withoutSkillChecks } from './suite/expectation.ts';
import type { Case } from './suite/read.ts';

/** A saved session record, as a grader is given it. */
export interface RecordBrief {
  source: string;
  hash?: string;
  characters: number;
  /** All of it, or the start of a long one. */
  text: string;
  said: Span[];
  framing: Span[];
}

export interface Metrics {
  seconds?: number;
  tokens?: number;
  costUsd?: number;
  toolCalls: Record<string, number>;
  steps: number;
  errors: number;
  outputCharacters: number;
}

/** One run of one case on one side. */
export interface Slot {
  /** The case's place in `cases`. */
  case: number;
  configuration: Configuration;
  run: number;
}

export interface Finished {
  status: 'finished';
  marks: Record<string, Mark>;
  record: RecordBrief;
  /** The source that lists what code found. */
  checks: string;
  sources: ReportSource[];
  metrics: Metrics;
  model?: string;
}

export type Ending = Finished | { status: 'not-run' | 'leaked'; reason: string };
export type Attempt = Slot & Ending;

export type StoredCase = Case & { inputs: { path: string; text: string }[] };

export interface EvalState {
  file: string;
  skill: { name: string; path?: string; baseline?: string };
  /** Who ran the cases; nobody when absent. */
  candidate?: string;
  startedAt: string;
  repeat: number;
  cases: StoredCase[];
  attempts: Attempt[];
  notes: string[];
}

/** The folder of a run that holds its results, in skill-creator's layout. */
export const RESULTS = 'results';

export function folderOf({ slug }: Case, { configuration, run }: Slot): string {
  return `${RESULTS}/${slug}/${configuration}/run-${run}`;
}

export function expectationsOf({ expectations }: Case, { configuration }: Slot): Case['expectations'] {
  return configuration === 'without_skill' ? withoutSkillChecks(expectations) : expectations;
}
