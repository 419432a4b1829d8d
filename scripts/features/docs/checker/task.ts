import type { Span } from '../../../schema/position.ts';
import type { Calculation, Evidence, ReportSource } from '../../../schema/report.ts';
import type { Depth } from '../input.ts';

/** A numbered part of a section, for which a checker answers. */
export interface Part {
  /** For a sentence or a row, the id of its `DocSentence`. */
  id: string;
  kind: 'sentence' | 'row' | 'example' | 'heading';
  span: Span;
  line: number;
  column: number;
  /** Without markup. */
  text: string;
  /** Where it stands in its section's text. */
  within: Span;
  /** The change under review wrote it, or there is no such change. Otherwise it may be `unaffected`. */
  isDue: boolean;
  /** Its names that no file of code holds, in any spelling. */
  unknown?: string[];
  /** The faults that code is certain of. */
  found?: string[];
}

/** What stands under one heading, or a stretch of it; in a source file, a comment with the code that follows. */
export interface DocSection {
  file: string;
  line: number;
  lastLine: number;
  /** Its heading, after those above it. */
  headings: string[];
  /** As written. A stretch that starts inside a table has the table's head first. */
  text: string;
  parts: Part[];
}

/** Lines of a file of code, each after its number. */
export interface Lead {
  path: string;
  lines: string;
}

/** The change under review, as one checker sees it. */
export interface ShownChange {
  /** The id under which the run saved the whole diff. */
  source: string;
  hash: string;
  diff: string;
  /** The changed files of which `diff` lacks something. */
  alsoChanged: string[];
}

export interface CheckerTask {
  sections: DocSection[];
  leads: Lead[];
  change?: ShownChange;
  /** Set when the checker also searches the docs in scope for what the change made wrong. */
  search?: { files: string[]; hash: string };
  depth?: Depth;
  clarity: boolean;
}

export interface Plan {
  tasks: CheckerTask[];
  /** What of a change no checker is shown. While there is any, the run is not complete. */
  omissions: string[];
}

export const FAULTS = ['contradicted', 'outdated', 'incomplete'] as const;
export const VERDICTS = ['supported', ...FAULTS, 'unverifiable', 'external', 'no-claim', 'unaffected'] as const;
export type PartVerdict = (typeof VERDICTS)[number];

export const isFault = (verdict: PartVerdict): boolean => FAULTS.some((fault) => fault === verdict);

/** What a checker said of a part, as far as code confirmed it. */
export interface Reading {
  verdict: PartVerdict;
  reason: string;
  evidence: Evidence[];
  sources: ReportSource[];
  calculations?: Calculation[];
  /** Its only lines of code are those of tests and examples. */
  isIndirect?: boolean;
  /** The words at fault, from the start of the part as it is written. */
  words?: Span;
  /** What belongs in their place. */
  correction?: string;
  /** The part's other faults. */
  more?: Reading[];
  flaw?: { kind: 'misleading' | 'incomplete' | 'ambiguous' | 'redundant'; reason: string };
  checkedAt: string;
}

/** A fault that a checker found by searching, outside its sections. */
export interface Find {
  file: string;
  span: Span;
  line: number;
  column: number;
  text: string;
  reading: Reading;
}

export interface Search {
  finds: Find[];
  /** False while code refuses one of the checker's finds. */
  isWhole: boolean;
}

/** By the part's id, with the search under `SEARCH`. */
export type Readings = Record<string, Reading | Search>;
export const SEARCH = 'search';

export const searchIn = (readings: Readings | undefined): Search | undefined =>
  readings?.[SEARCH] as Search | undefined;

export const readingOf = ({ id }: Part, readings: Readings | undefined): Reading | undefined =>
  readings?.[id] as Reading | undefined;

/** A part with the number by which its checker knows it. */
export interface NumberedPart extends Part {
  number: number;
  section: DocSection;
  written: string;
}

export function partsOf(sections: DocSection[]): NumberedPart[] {
  return sections
    .flatMap((section) => section.parts.map((part) => ({ ...part, section })))
    .map((part, index) => ({
      ...part,
      number: index + 1,
      written: part.section.text.slice(part.within.start, part.within.end),
    }));
}
