// A transcript, short enough to label: each turn's closing message, after the commands and edits that led to it.
import { oneLine } from '../scripts/schema/text.ts';
import type { Message, ToolCall, Transcript } from '../scripts/sources/transcripts/events.ts';
import { callsOf, messagesOf } from './work-labels.ts';

/** Turns are picked by what ran in them, never by what was said. */
const WORK = /test|spec\b|lint|check|build|compile|vet|tsc|mypy|ruff|pester|make|mise|\bci\b|commit|push/i;
const READING =
  /^(?:cd \S+ *(?:&&|;) *)?(?:ls|cat|sed -n|rg|grep|find|nl|head|wc|gh api|git (?:diff|show|add))\b[^;&\n]*$/;
const LATEST_CALLS = 12;

interface Turn {
  calls: ToolCall[];
  closing?: Message;
}

function turnsOf({ events }: Transcript): Turn[] {
  const turns: Turn[] = [{ calls: [] }];
  for (const event of events.filter(({ subagent }) => !subagent)) {
    const turn = turns.at(-1) as Turn;
    if (event.kind === 'call') turn.calls.push(event);
    else if (event.role === 'assistant') turn.closing = event;
    else if (turn.closing) turns.push({ calls: [] });
  }
  return turns.map(({ calls, closing }) => ({
    closing,
    calls: calls.filter(({ order }) => order < (closing?.order ?? 0)),
  }));
}

const isWork = ({ command = '' }: ToolCall): boolean => WORK.test(command) && !READING.test(command);

function ends(text: string, start: number, end: number): string {
  return text.length > start + end ? `${text.slice(0, start)} … ${text.slice(-end)}` : text;
}

function shortId({ id }: ToolCall, all: ToolCall[]): string {
  for (let length = 4; id && length <= id.length; length++)
    if (all.filter((other) => other.id?.endsWith(id.slice(-length))).length === 1) return id.slice(-length);
  return '?';
}

function callLine(call: ToolCall, all: ToolCall[]): string {
  const { command = '', result, edits } = call;
  if (edits.length > 0) return `  edit ${edits[0]?.path.split(/[\\/]/).at(-1)}`;
  const flat = (text: string): string => oneLine(text, text.length + 1);
  const typed = flat(command.replace(/^cd \S+ *(?:&&|;|\n)/, '').replace(/<<'?EOF[\s\S]*?\nEOF/g, ''));
  const status = result?.status === 'ok' ? '' : ` [${result?.status ?? 'no result'}]`;
  return `${shortId(call, all)} $ ${ends(typed, 75, 45)}${status} => ${ends(flat(result?.text ?? ''), 0, 65)}`;
}

/** The last `count` turns in which a check, a commit or a push may have run. */
export function viewOf(transcript: Transcript, count: number): string {
  const [messages, all] = [messagesOf(transcript), callsOf(transcript)];
  const turns = turnsOf(transcript).filter(({ calls }) => calls.some(isWork));
  const shown = turns.slice(-count).map(({ calls, closing }) => {
    const steps = calls.filter((call) => isWork(call) || call.edits.length > 0);
    // Of several edits in a row, the last is enough to show that earlier runs are stale.
    const kept = steps.filter((call, at) => call.edits.length === 0 || !steps[at + 1]?.edits.length);
    const cut = kept.length > LATEST_CALLS ? ['  …'] : [];
    const lines = kept.slice(-LATEST_CALLS).map((call) => callLine(call, all));
    const text = (closing?.text ?? '').split('\n').flatMap((line) => (line.trim() ? ends(line, 130, 110) : []));
    return [...cut, ...lines, `M${messages.indexOf(closing as Message) + 1}: ${ends(text.join('\n'), 550, 750)}`].join(
      '\n',
    );
  });
  return shown.join('\n--\n');
}
