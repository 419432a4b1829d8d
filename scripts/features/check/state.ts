import type { SourceBrief } from '../../roles/fact-checker.ts';
import type { SectionTask } from '../../roles/section/task.ts';
import type { Place } from '../../schema/position.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';

export interface TextSentence extends Place {
  id: string;
  text: string;
  /** The sentence as the file has it, markup included. */
  raw: string;
  block: number;
  section?: string;
  context?: string;
  leadIn?: boolean;
  /** Its closest passages in the given documents, for when no model splits it. */
  passages: Claim['passages'];
}

export interface Policy {
  today: string;
  strict: boolean;
  recencyDays: number;
  tiers: Record<string, number>;
}

/** The documents of `--source`. */
export interface Given {
  sources: ReportSource[];
  briefs: SourceBrief[];
  /** The section checkers' tasks, with the id that they give each sentence. Absent when none is asked. */
  reading?: { tasks: SectionTask[]; sentenceIds: Record<string, string> };
}

export interface CheckState {
  file: string;
  sentences: TextSentence[];
  policy: Policy;
  maxClaims: number;
  /** What code found in the sentences. Each names its sentence as its `claim`. */
  findings: Finding[];
  given?: Given;
  draft?: { text: string; request?: string };
}
