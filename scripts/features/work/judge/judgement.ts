import type { Verdict } from '../../../schema/report.ts';
import { oneLine } from '../../../schema/text.ts';
import type { ToolCall } from '../../../sources/transcripts/events.ts';
import type { History } from '../history/history.ts';
import type { Repository } from '../repository.ts';

/** What was recorded or seen, in words that can be saved and quoted. */
export interface Exhibit {
  from: 'transcript' | 'repository' | 'retest';
  text: string;
}

export interface WorkJudgement {
  verdict: Extract<Verdict, 'supported' | 'partial' | 'contradicted' | 'unsupported' | 'unverifiable'>;
  reason: string;
  exhibits: Exhibit[];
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

export function recorded(call: ToolCall, lines: string[] = []): Exhibit {
  const { command, name, edits, result } = call;
  const action = command === undefined ? [name, ...edits.map(({ path }) => path)].join(' ') : `$ ${command}`;
  const ending = result?.exitCode === undefined ? (result?.status ?? 'no result') : `exit code ${result.exitCode}`;
  return {
    from: 'transcript',
    text: [`${lineOf(call)}: ${oneLine(action, 300)} (${ending})`, ...lines.slice(-MAX_QUOTED_LINES)].join('\n'),
  };
}

export const seen = (text: string): Exhibit => ({ from: 'repository', text });

/** Why the transcript's silence proves nothing, if that is so. */
export function blindSpot({ history: { transcript }, order }: ClaimContext, since = 0): string | undefined {
  if (!transcript.recordsResults) return 'This transcript records no tool results.';
  const hasGap = transcript.gaps.some((gap) => since < gap && gap < order);
  return hasGap ? 'Some of the work, by a subagent or before a summary, is not in the transcript.' : undefined;
}

/** The verdict when the transcript shows nothing: an accusation only if it would have shown it. */
export function unshown(context: ClaimContext, reason: string, since = 0): WorkJudgement {
  const excuse = blindSpot(context, since);
  return excuse ? judged('unverifiable', excuse) : judged('unsupported', reason);
}
