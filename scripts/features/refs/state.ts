import type { SourceBrief } from '../../roles/fact-checker.ts';
import type { ProseSentence } from '../../roles/prose.ts';
import type { SectionTask } from '../../roles/section/task.ts';
import type { Place, Span } from '../../schema/position.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';
import type { AuditState } from './audit/state.ts';
import type { WorksSummary } from './works/summary.ts';

/** A marker such as `[2]` or `[^2]`, in which a fix can put another label. */
export interface PlainMarker {
  source: string;
  span: Span;
  /** What stands before the label. */
  opening: string;
}

/** A claim as code left it: decided, or `unchecked` with its passages. */
export interface CitedClaim extends Claim {
  context?: string;
  /** The sentence before it in its paragraph, for a checker that sees the claim alone. */
  before?: string;
  /** It has no marker of its own, so its author may not have meant the citation for it. */
  inherited?: boolean;
  leadIn?: boolean;
  /** It also cites something that could not be located. */
  citesUnlocated?: boolean;
  markers?: PlainMarker[];
}

export interface UncitedSentence extends Place {
  text: string;
  section?: string;
  leadIn?: boolean;
}

/** What the ledger and the section checkers need of a document, beyond its claims. */
export interface DocumentPlan {
  file: string;
  uncited: UncitedSentence[];
  /** Empty with no model, and with `--by-source`. */
  tasks: SectionTask[];
  /** The id that the tasks give a sentence, by the start of its span. */
  sentenceIds: Record<number, string>;
  /** Where each entry of the tasks stands, by its id. */
  entries: Record<string, Place>;
  /** The number or key of each source that has one, by the source's id. */
  labels: Record<string, string>;
  /** The line of each listed source's entry, by the source's id. */
  listedAt: Record<string, number>;
}

/** A stretch of prose for the claims auditor. */
export interface AuditSection {
  file: string;
  sentences: (ProseSentence & Place & { cited: boolean })[];
}

export interface RefsState {
  claims: CitedClaim[];
  sources: ReportSource[];
  findings: Finding[];
  notes: string[];
  /** Absent from a run of version 0.1.0, which goes on by source and has no ledger. */
  documents?: DocumentPlan[];
  /** What fact-checkers are told of each readable source; empty when no model will be asked, as are the two below. */
  briefs: SourceBrief[];
  /** The ids of each document's sources. */
  sourceLists: Record<string, string[]>;
  sections: AuditSection[];
  /** What became of the scholarly references; absent when there are none. */
  works?: WorksSummary;
  /** A document is only a list of references, so the run has something to check without claims. */
  isBibliography: boolean;
  audit?: AuditState;
  /** The git ref of `--changed`. */
  changed?: string;
}

/** A claim as the report has it. */
export function publicClaim({
  context,
  before,
  inherited,
  leadIn,
  citesUnlocated,
  markers,
  ...claim
}: CitedClaim): Claim {
  return claim;
}

/** Names a sentence among all of a run's. */
export function placeKey({ file, span }: Pick<Claim, 'file' | 'span'>): string {
  return `${span?.start} ${file}`;
}
