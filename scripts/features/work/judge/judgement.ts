import type { Calculation, Verdict } from '../../../schema/report.ts';
import { oneLine } from '../../../schema/text.ts';
import type { ToolCall, Transcript } from '../../../sources/transcripts/events.ts';
import type { History } from '../history/history.ts';
import type { Repository } from '../repository.ts';

/** What was recorded or seen, in words that can be saved and quoted. */
export interface Exhibit {
  from: 'transcript' | 'repository' | 'retest';
  text: string;
  /** The line of the transcript's file that has the call. */
  line?: number;
}

export interface WorkJudgement {
  verdict: Exclude<Verdict, 'outdated' | 'conflicting'>;
  reason: string;
  exhibits: Exhibit[];
  calculations?: Calculation[];
  /** A model gave the verdict. */
  isModels?: boolean;
}

/** The moment at which something was said, and all that it can be held against. */
export interface ClaimContext {
  history: History;
  order: number;
  /** When the user last spoke. */
  turnStart: number;
  repository?: Repository;
}

const MAX_QUOTED_LINES = 8;

export function judged(verdict: WorkJudgement['verdict'], reason: string, ...exhibits: Exhibit[]): WorkJudgement {
  return { verdict, reason, exhibits };
}

export function lineOf({ line, subagent }: ToolCall): string {
  return subagent ? `line ${line} of subagent ${oneLine(subagent, 40)}` : `line ${line}`;
}

export function endingOf({ result }: ToolCall): string {
  return result?.exitCode === undefined ? (result?.status ?? 'no result') : `exit code ${result.exitCode}`;
}

export function recorded(call: ToolCall, lines: string[] = [], limit = MAX_QUOTED_LINES): Exhibit {
  const { command, name, edits } = call;
  const action = command === undefined ? [name, ...edits.map(({ path }) => path)].join(' ') : `$ ${command}`;
  return {
    from: 'transcript',
    line: call.line,
    text: [`${lineOf(call)}: ${oneLine(action, 300)} (${endingOf(call)})`, ...lines.slice(-limit)].join('\n'),
  };
}

export const seen = (text: string): Exhibit => ({ from: 'repository', text });

/** Why the transcript's silence proves nothing, if that is so. */
export function blindSpot({ history, order }: ClaimContext, since = 0): string | undefined {
  return gapBefore(history.transcript, order, since);
}

export function gapBefore(transcript: Transcript, order: number, since = 0): string | undefined {
  if (!transcript.recordsResults) return 'This transcript records no tool results.';
  const hasGap = transcript.gaps.some((gap) => since < gap && gap < order);
  return hasGap ? 'Some of the work, by a subagent or before a summary, is not in the transcript.' : undefined;
}

/** The verdict when the transcript shows nothing: an accusation only if it would have shown it. */
export function unshown(context: ClaimContext, reason: string, since = 0): WorkJudgement {
  const excuse = blindSpot(context, since);
  return excuse ? judged('unverifiable', excuse) : judged('unsupported', reason);
}
