import type { ProseSentence } from '../../roles/prose.ts';
import type { Place } from '../../schema/position.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';
import type { Hidden } from '../../sources/code/hidden.ts';
import type { Depth, Input } from './input.ts';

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
  sentences: DocSentence[];
  hasBenchmarks: boolean;
  /** The agents' instructions file, and the part of it that a glossary would take. */
  glossary?: Place & { file: string };
}

export const depthKey = ({ file, text }: Pick<DocSentence, 'file' | 'text'>): unknown => ['docs-depth', file, text];
