import type { Calculation, Verdict } from '../../../schema/report.ts';
import { oneLine } from '../../../schema/text.ts';
import type { ToolCall, Transcript, TranscriptEvent } from '../../../sources/transcripts/events.ts';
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

/** When all of an event was known: for a call, when its result came. */
export const arrivalOf = (event: TranscriptEvent): number =>
  (event.kind === 'call' && event.result?.order) || event.order;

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

/** Why the transcript's silence before a moment proves nothing, if that is so. Only the gaps that `matter` count. */
export function gapBefore(transcript: Transcript, order: number, matters = (_gap: number) => true): string | undefined {
  if (!transcript.recordsResults) return 'This transcript records no tool results.';
  const hasGap = transcript.gaps.some((gap) => gap < order && matters(gap));
  return hasGap ? 'Some of the work, by a subagent or before a summary, is not in the transcript.' : undefined;
}

export function blindSpot({ history, order }: ClaimContext, since = 0): string | undefined {
  return gapBefore(history.transcript, order, (gap) => gap > since);
}

/** The verdict when the transcript shows nothing: an accusation only if there is no excuse. */
export function unshown(reason: string, excuse: string | undefined): WorkJudgement {
  return excuse ? judged('unverifiable', `${reason} ${excuse}`) : judged('unsupported', reason);
}
