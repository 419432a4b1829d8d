import type { Place } from '../../schema/position.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';

/** `resolved` says that every name taken from a package exists. It does not say that the code works. */
export type Standing = 'resolved' | 'faulted' | 'open' | 'nothing to check';

/** A code block with its fences, or a piece of inline code with its backticks. */
export interface Snippet extends Place {
  kind: 'block' | 'inline';
  /** `javascript`, `typescript`, `python`, another label of a fence, or empty. */
  language: string;
  standing: Standing;
  reason: string;
  /** The id of its claim. It has none when there is nothing to check, nor has inline code that resolves to nothing. */
  claim?: string;
  /**
   * A name is certainly missing, but only the prose can tell whether the text offers the code as working.
   * If a model says that it does, this claim and these findings replace those with the same claim id.
   */
  ifOffered?: { claim: Claim; findings: Finding[] };
}

export interface CheckedSnippets {
  snippets: Snippet[];
  claims: Claim[];
  findings: Finding[];
  /** The files that the evidence quotes. */
  sources: ReportSource[];
}
