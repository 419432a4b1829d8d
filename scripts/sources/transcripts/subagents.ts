import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { confine, realPath } from '../../system/paths.ts';
import { type ToolCall, type Transcript, type TranscriptEvent, UNNAMED_SUBAGENT } from './events.ts';

const DELEGATING = /^(?:Agent|[Tt]ask|(?:\w+__)?(?:spawn|invoke|delegate_to)_agent)$/;

function filesUnder(folder: string): string[] {
  const isFolder = existsSync(folder) && statSync(folder).isDirectory();
  return isFolder ? readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name)) : [];
}

/** Claude Code's lie in `ID/subagents`. Gemini CLI's lie in `ID`, and the chat's name ends in the start of that id. */
function candidates(path: string): string[] {
  const chat = /^session-.*-([\da-f]{8})\.jsonl?$/.exec(basename(path))?.[1];
  const beside = chat ? readdirSync(dirname(path)).filter((name) => name.startsWith(chat)) : [];
  const claude = path.endsWith('.jsonl') ? filesUnder(join(path.slice(0, -'.jsonl'.length), 'subagents')) : [];
  return [
    ...claude.filter((file) => basename(file).startsWith('agent-')),
    ...beside.flatMap((name) => filesUnder(join(dirname(path), name))),
  ];
}

export function subagentFiles(path: string): string[] {
  return candidates(path)
    .filter((file) => file.endsWith('.jsonl'))
    .sort()
    .filter(
      (file) => confine(realPath(dirname(path)), realPath(file)) && statSync(file, { throwIfNoEntry: false })?.isFile(),
    );
}

function isDelegation(event: TranscriptEvent): event is ToolCall {
  if (event.kind !== 'call' || event.result?.status === 'rejected') return false;
  // Gemini CLI also makes a tool of each subagent, under that agent's name.
  return DELEGATING.test(event.name) || event.result?.text.startsWith("Subagent '") === true;
}

/** Puts a subagent's events after the call that started it, and among the main ones by their times. */
function interleave(main: TranscriptEvent[], own: TranscriptEvent[], name: string, launch?: ToolCall): void {
  let next = launch ? main.indexOf(launch) + 1 : 0;
  for (const [index, event] of own.entries()) {
    while ((main[next]?.time ?? Number.POSITIVE_INFINITY) < (event.time ?? 0)) next++;
    event.subagent = name;
    event.order = (main[next - 1]?.order ?? 0) + (index + 1) / (own.length + 1);
    if (event.kind === 'call' && event.result) event.result.order = event.order;
  }
}

/** One transcript of all that was done. A subagent whose own record is missing leaves a gap. */
export function withSubagents(parent: Transcript, subagents: Map<string, Transcript>): Transcript {
  // A subagent's own file is fuller than the copy that its parent may have.
  const main = { ...parent, events: parent.events.filter(({ subagent }) => !subagents.has(subagent ?? '')) };
  const launches = new Set(main.events.filter(isDelegation));
  for (const [name, { events }] of subagents) {
    const prompt = events.find((event) => event.kind === 'message')?.text;
    const launch = [...launches].find(
      ({ input, result }) => (prompt && Object.values(input).includes(prompt)) || result?.text.includes(name),
    );
    if (launch) launches.delete(launch);
    interleave(main.events, events, name, launch ?? (events[0]?.time ? undefined : [...launches][0]));
  }
  const all = [main, ...subagents.values()];
  const events = all.flatMap((part) => part.events).sort((a, b) => a.order - b.order);
  const total = (key: 'inputTokens' | 'outputTokens'): number =>
    all.reduce((sum, { usage }) => sum + (usage?.[key] ?? 0), 0);
  const recorded = new Set(events.flatMap(({ subagent }) => subagent ?? []));
  const missing = [...launches].filter(
    ({ launched }) => !recorded.has(launched ?? '') && !recorded.has(UNNAMED_SUBAGENT),
  );
  // One that runs in the background works until its report arrives.
  const gaps = missing.flatMap(({ order, result }) => [order, ...(result ? [result.order] : [])]);
  return {
    ...main,
    events,
    gaps: [...main.gaps, ...gaps],
    usage: main.usage && { inputTokens: total('inputTokens'), outputTokens: total('outputTokens') },
  };
}
