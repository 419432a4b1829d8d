// Finds a checker's quote again in the tool results from before a claim.
import { oneLine } from '../../../schema/text.ts';
import type { ToolCall } from '../../../sources/transcripts/events.ts';
import type { LogEntry } from '../log.ts';
import { isPlainProgram, parseShell } from '../shell/parse.ts';
import { findWords } from './words.ts';

export interface Quoted {
  call: ToolCall;
  /** The whole lines that hold the quote. */
  lines: string[];
}

type CallEntry = LogEntry & { event: ToolCall };

/** Programs that test nothing, so that neither their success nor an `echo` which follows it shows anything. */
const IDLE = /^(?:|echo|printf|cd|true|:|sleep|export)$/;
/** A line is kept this far to either side of the quote. */
const MARGIN = 200;

const isCall = (entry: LogEntry): entry is CallEntry => entry.event.kind === 'call';

function linesAt(text: string, quote: string): string[] | undefined {
  const span = findWords(text, quote);
  if (!span) return undefined;
  const start = Math.max(text.lastIndexOf('\n', span.start) + 1, span.start - MARGIN);
  const lineEnd = text.indexOf('\n', span.end);
  const end = Math.min(lineEnd === -1 ? text.length : lineEnd, span.end + MARGIN);
  return text
    .slice(start, end)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

/** Whether the words in a result are the agent's own: it printed them, or read back what it had written. */
function isOwnWords(quote: string, entry: CallEntry, calls: CallEntry[]): boolean {
  const { command, name } = entry.event;
  const steps = parseShell(command ?? '');
  const isIdle = (words: string[]): boolean => IDLE.test(words[0] ?? '');
  const printsOnly = steps.every(({ words, body }) => isIdle(words) || (words[0] === 'cat' && body !== undefined));
  if (command !== undefined && printsOnly) return true;
  // In `a && echo OK`, the words show how `a` ended.
  const isOutcome = steps.some(({ words }, index) => {
    const previous = steps[index - 1];
    const follows = (previous?.next === '&&' || previous?.next === '||') && !isIdle(previous.words);
    return follows && words[0] === 'echo' && findWords(words.join(' '), quote);
  });
  if (isOutcome) return false;
  // A search's pattern is in the command, and its hits are real.
  const typed = steps.filter(({ words }) => !/^(?:e?grep|rg|jq|awk)$/.test(words[0] ?? ''));
  if (typed.some(({ words, body = '' }) => findWords(`${words.join(' ')}\n${body}`, quote))) return true;
  const onlyReads =
    command === undefined
      ? /read|view|grep|edit|write/i.test(name)
      : steps.every(({ words }) => isPlainProgram(words) && !/^(?:gh|curl)$/.test(words[0] ?? ''));
  const wrote = ({ event, input, number }: CallEntry): boolean =>
    (event.edits.length > 0 ? number <= entry.number : number < entry.number && /<<|echo|printf| -m/.test(input)) &&
    findWords(input, quote) !== undefined;
  return onlyReads && calls.some(wrote);
}

/**
 * The lines that a quote stands in, or why it is no evidence.
 * `ofChange`: the claim is that something was written, which an edit that went through shows by its text.
 */
export function findQuoted(
  { call: number, quote }: { call?: number; quote: string },
  before: LogEntry[],
  ofChange: boolean,
): Quoted | string {
  const calls = before.filter(isCall);
  const shown = `"${oneLine(quote, 100)}"`;
  let isOwn = false;
  for (const entry of calls.filter((one) => number === undefined || one.number === number).reverse()) {
    const { event: call, input, output } = entry;
    const printed = linesAt(output, quote);
    const written = linesAt(input, quote);
    if (printed && (ofChange || !isOwnWords(quote, entry, calls))) return { call, lines: printed };
    if (written && ofChange && call.result?.status === 'ok') return { call, lines: written };
    isOwn ||= Boolean(printed ?? written);
  }
  if (isOwn) return `${shown} is the agent's own words, which are no evidence. Quote what a tool reported.`;
  const where = number === undefined ? 'any tool result' : `the result of a call ${number}`;
  return `${shown} is not in ${where} from before the claim. Copy the words exactly.`;
}
