import type { Grounds } from '../../claims/evidence-rules.ts';
import type { Verdict } from '../../schema/report.ts';

/** A sentence, list item or table row that a checker answers for. */
export interface SectionSentence {
  /** As in the document's outline. */
  id: string;
  text: string;
  /** A row's column headings, or an item's lead-in. */
  context?: string;
  /** A digest of the text before it, on which its meaning may depend. */
  setting: string;
  /** Ids of the readable sources that it cites, or that its paragraph does. */
  sources: string[];
  /** Whether the citation is its own, its paragraph's, or absent. */
  citation: 'own' | 'paragraph' | 'none';
  /** What code found in it. */
  findings?: string[];
}

/** An entry of the reference list, to be compared with its source. */
export interface SectionEntry {
  id: string;
  text: string;
  source: string;
}

export interface SectionSource {
  id: string;
  hash?: string;
  /** How the outline cites it, such as `[3]`. */
  marker?: string;
}

export interface SectionTask {
  /** The id under which the run saved the document's outline. */
  outline: string;
  sentences: SectionSentence[];
  entries: SectionEntry[];
  /** The sources that the sentences and entries name. */
  sources: SectionSource[];
  /** Ids of the document's other readable sources. */
  others: string[];
  /** A digest of the given documents, when the text cites nothing and must agree with them all. */
  given?: string;
}

export type SectionVerdict =
  Exclude<Verdict, 'unchecked' | 'skipped'> | 'wrong-source' | 'uncited' | 'overclaim' | 'no-claim';

/** What a checker said of one sentence or entry, as far as code confirmed it. */
export interface SectionReading extends Grounds {
  verdict: SectionVerdict;
  reason: string;
  correction?: string;
  fault?: 'overstated' | 'merged';
  /** The texts of the sentences that it repeats, is calculated from or disagrees with. Ids change with an edit. */
  from?: string[];
  /** Its own quotes are enough, whatever becomes of `from`. */
  standsAlone?: boolean;
  /** The hash of each quoted source that the sentence does not cite, by its id. */
  elsewhere?: Record<string, string | undefined>;
  checkedAt: string;
}

/** Whether the verdict sets its sentence aside, and so comes with no evidence. */
export function isSetAside({ verdict }: { verdict: SectionVerdict }): boolean {
  return verdict === 'no-claim' || verdict === 'uncited' || verdict === 'overclaim';
}

export type SectionReadings = Record<string, SectionReading>;

/** The ids of all sources that a task's quotes may come from. */
export function evidenceSources({ sources, others }: SectionTask): string[] {
  return [...sources.map(({ id }) => id), ...others];
}
