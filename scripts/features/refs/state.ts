import type { SourceBrief } from '../../roles/fact-checker.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';
import type { AuditState } from './audit/state.ts';
import type { AuditSection } from './claims-auditor.ts';
import type { WorksSummary } from './works/summary.ts';

/** A claim as code left it: decided, or `unchecked` with its passages. */
export interface CitedClaim extends Claim {
  context?: string;
  /** It has no marker of its own, so its author may not have meant the citation for it. */
  inherited?: boolean;
  /** It also cites something that could not be located. */
  citesUnlocated?: boolean;
}

export interface RefsState {
  claims: CitedClaim[];
  sources: ReportSource[];
  findings: Finding[];
  notes: string[];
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
