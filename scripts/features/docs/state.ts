import type { ProseSentence } from '../../roles/prose.ts';
import type { Place } from '../../schema/position.ts';
import type { Claim, Coverage, Finding, ReportSource } from '../../schema/report.ts';
import type { Hidden } from '../../sources/code/hidden.ts';
import { digest } from '../../system/hash.ts';
import type { Plan } from './checker/task.ts';
import type { Depth, Input } from './input.ts';
import type { Candidate } from './record.ts';

export interface DocSentence extends ProseSentence, Place {
  file: string;
  /** What a code-verifier must not see of it. */
  hidden: Hidden;
  /** For a comment, the lines that follow it. */
  code?: string;
  /** The depth that its claims needed in an earlier run. */
  depth?: Depth;
}

export interface DocsState {
  input: Input;
  today: string;
  /** What code settled. */
  claims: Claim[];
  findings: Finding[];
  sources: ReportSource[];
  notes: string[];
  /** What the extractor reads, where no checker does. */
  sentences: DocSentence[];
  hasBenchmarks: boolean;
  /** The agents' instructions file, and the part of it that a glossary would take. */
  glossary?: Place & { file: string };
  /** The faults of which code is not certain, for a model to confirm. */
  candidates?: Candidate[];
  /** What the checkers read. Absent with no model, and when the user chooses among the extractor's claims. */
  plan?: Plan;
  /** With no model, the ledger's counts. A run of a release that kept no ledger has neither this nor `candidates`. */
  coverage?: Coverage;
}

export const partId = (file: string, start: number): string => digest([file, start]).slice(0, 8);

export const depthKey = ({ file, text }: Pick<DocSentence, 'file' | 'text'>): unknown => ['docs-depth', file, text];
