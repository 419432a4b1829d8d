import type { Judgement } from '../../claims/claim.ts';
import type { ReportSource } from '../../schema/report.ts';
import type { Spec, SpecText } from './spec-file.ts';

export type Decision = Judgement & { sources: ReportSource[] };

/** A check as the report needs it. What it would run is not kept, so stored state can run nothing. */
export interface Entry {
  number: number;
  line: number;
  type: string;
  text: string;
  /** Absent for a check that an agent judges. */
  decision?: Decision;
  criterion?: { criterion: string; files: string[] };
  durationMs?: number;
  /** Files of the evidence folder. */
  artifacts: { path: string; sha256: string }[];
}

export interface State extends Pick<Spec, 'name' | 'description'> {
  spec: Omit<SpecText, 'text'>;
  /** It also keeps two runs apart, so that none is taken up again after the code has changed. */
  startedAt: string;
  entries: Entry[];
  /** How many checks `--only` left out. */
  omitted: number;
  /** The round of a loop; 0 for the run that begins one and checks nothing. */
  round?: number;
  /** The spec is not the one with which the loop began. */
  edited?: boolean;
  /** In a loop, the project's files as the checks left them. */
  tree?: string;
}
