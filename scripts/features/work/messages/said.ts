// All that the agent said, as numbered sentences.
import type { Transcript } from '../../../sources/transcripts/events.ts';
import type { StatedWork } from '../kinds.ts';
import { readPlainly } from './plain.ts';
import type { MessageSentence } from './sentences.ts';

/** When something was said. */
export interface Moment {
  /** The line of the transcript's file. */
  line: number;
  order: number;
  /** When the user last spoke. */
  turnStart: number;
}

export interface Said extends Moment, Pick<MessageSentence, 'text' | 'form'> {
  /** Its place among all of the agent's sentences, from 1. */
  number: number;
  /** Its claims in the plain forms. */
  plain: StatedWork[];
  /** Whether those are all that it says. */
  isWhole: boolean;
}

/** The main agent's sentences. A subagent's calls are evidence; its words are not checked. */
export function saidIn({ events, layout }: Transcript): Said[] {
  const said: Said[] = [];
  const speaker = events.every(({ subagent }) => subagent) ? events[0]?.subagent : undefined;
  let turnStart = 0;
  for (const message of events) {
    if (message.kind !== 'message' || message.subagent !== speaker) continue;
    const { order } = message;
    if (message.role === 'user') {
      turnStart = order;
      continue;
    }
    for (const { text, form, offset, plain, isWhole } of readPlainly(message.text)) {
      const line = layout === 'markdown' ? message.line + offset : message.line;
      said.push({ number: said.length + 1, text, form, line, order, turnStart, plain, isWhole });
    }
  }
  return said;
}
