import type { Place } from '../../../schema/position.ts';
import type { Finding, Panel } from '../../../schema/report.ts';

/** A sentence of a checked document. */
export interface AuditSentence extends Place {
  id: string;
  file: string;
  text: string;
  context?: string;
}

/** A sentence that may state as fact what is only expected. An uncited forecast has no passages. */
export interface Assertion extends AuditSentence {
  passages: { source: string; text: string }[];
  /** What made code suspect it: a source's hedged sentence, or the words of the forecast. */
  lead?: string;
}

export interface Passage {
  title: string;
  /** Tells two sections with one title apart. */
  section: number;
  sentences: AuditSentence[];
}

/** What code alone settles of an audit, and what its roles need. */
export interface AuditState {
  tables: Record<'links' | 'precision' | 'figures', Panel>;
  findings: Finding[];
  /** False for a bibliography, which leaves a model nothing to read. */
  hasProse: boolean;
  assertions: Assertion[];
  /** Each document's prose; empty when no model will be asked. */
  prose: Passage[][];
  /** Sentences of different sections that differ only in a figure or a "not". */
  clashes: [AuditSentence, AuditSentence][];
}
