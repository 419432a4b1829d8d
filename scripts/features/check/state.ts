import type { Snippet } from '../../claims/snippets/index.ts';
import type { SourceBrief } from '../../roles/fact-checker.ts';
import type { SectionTask } from '../../roles/section/task.ts';
import type { Place } from '../../schema/position.ts';
import type { Claim, Finding, ReportSource } from '../../schema/report.ts';
import type { RefsState } from '../refs/index.ts';
import type { SavedRecord } from '../work/index.ts';

/** What code found in a sentence or a code block, from the project, its packages and the transcript. */
export interface Examination {
  claims: Claim[];
  findings: Finding[];
  /** It says in a plain form that work was done. */
  hasWork?: boolean;
  /** Nothing is left for a model: it is refuted, or its claims are all that it says. */
  isSettled?: boolean;
}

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
  examined?: Examination;
}

/** A code block, or words of which code is in doubt, such as a name or a path. Its `text` is the code. */
export interface CodePiece extends TextSentence, Pick<Snippet, 'language' | 'standing' | 'reason' | 'ifOffered'> {
  /** The verdict of the lookup of its names. */
  lookup?: Claim;
  findings: Finding[];
  /** For words in doubt: the id of their sentence or block. */
  within?: string;
  /** The doubt is about the repository. */
  isOfProject?: boolean;
}

/** A text, with all that code found in it. */
export interface ExaminedText {
  sentences: TextSentence[];
  pieces: CodePiece[];
  /** What stands in no sentence and no code block, such as a path in a heading. */
  rest: Pick<Examination, 'claims' | 'findings'>;
  sources: ReportSource[];
}

/** The sentences that go to the pages they cite. */
export interface Cited {
  state: RefsState;
  /** The text is a cited report, so `state` has its uncited sentences too. */
  isReport: boolean;
  /** It is an agent's answer, which may tell of the agent's work where a report would not. */
  isAnswer: boolean;
}

/** Where a text's claims go, beside the web. */
export interface Routes extends Omit<ExaminedText, 'sentences'> {
  cited?: Cited;
  /** The installed packages that the text names, each with its version. */
  installed: string[];
  /** Why a claim of the author's own work stays open. */
  noWorkCheck: string;
  /** The session's tool calls, when there is a transcript and a model to read it. */
  session?: SavedRecord;
  /** Present when code blocks are to be run. */
  experiments?: { text: string };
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
  /** The text's code blocks. */
  code?: Pick<Claim, 'line' | 'text'>[];
}

export interface CheckState {
  file: string;
  sentences: TextSentence[];
  policy: Policy;
  maxClaims: number;
  /** What code found in the sentences. Each names its sentence as its `claim`. */
  findings: Finding[];
  given?: Given;
  /** Absent with `--source`, and from a run of version 0.1.0. */
  routes?: Routes;
  draft?: { text: string; request?: string };
}
