// Places other than the agent's own commands where the evidence for a claim may be.
import type { ToolCall, TranscriptEvent } from '../../../sources/transcripts/events.ts';
import { before } from '../history/history.ts';
import type { ClaimKind } from '../kinds.ts';
import { isOwnCheck } from '../own-calls.ts';
import { isPlainProgram, parseShell } from '../shell/parse.ts';
import { type ClaimContext, judged, lineOf, unshown, type WorkJudgement } from './judgement.ts';

const MAX_EVENTS = 300;
const MAX_LINE_CHARACTERS = 1000;
const TOPICS: Partial<Record<ClaimKind, RegExp>> = {
  tests: /test|\bspecs?\b|\d pass/i,
  lint: /lint|ruff|biome|clippy|rubocop|\bvet\b/i,
  types: /type[ -]?check|check[:-]types|\btsc\b|mypy|pyright/i,
  build: /build|compil/i,
  checks: /check|test|lint|verif|validat/i,
  committed: /commit/i,
  pushed: /push/i,
};
const WENT_WELL = /pass|succe|\b(?:clean|green|ok|committed|pushed|code 0|0 (?:issues|errors))\b|[✓✔✅]/i;
/** Programs that show what happened on another machine. */
const REMOTE = /^(?:gh|curl)$/;
const OWN_TOOL =
  /^(?:read|view|grep|glob|ls|list|search|todo|skill|tool|update_plan|task(?:create|update|list)|e\w+planmode)/i;
/** A host passes on another agent's words in the user's turn. */
const FROM_AGENT = /<[\w-]*(?:teammate|agent|task|peer)[\w-]*[ >]/i;
const HOOKED = /\bgit\b.* (?:commit|push)\b/;
/** What git itself prints on a commit: its message, and the names of files. */
const GITS_OWN = /^\[.* [\da-f]{7,}\] |^(?:create|delete|rename) |^[\da-f]{7,} |^[MADR?]{1,2} | -> /;

const linesOf = (text: string): string[] => text.split('\n').map((line) => line.trim().slice(0, MAX_LINE_CHARACTERS));

/** Whether a call may pass on what was done by another agent, on another machine, or by a program unknown here. */
function mayRelay(call: ToolCall, { history }: ClaimContext): boolean {
  if (call.command === undefined) return call.edits.length === 0 && !OWN_TOOL.test(call.name);
  if (history.opaque.includes(call)) return true;
  return parseShell(call.command).some(({ words }) => isPlainProgram(words) && REMOTE.test(words[0] ?? ''));
}

function reportIn(event: TranscriptEvent, topic: RegExp, context: ClaimContext): string | undefined {
  const tells = (line: string): boolean => topic.test(line) && WENT_WELL.test(line);
  if (event.kind === 'message') {
    const isPassedOn = event.role === 'user' && FROM_AGENT.test(event.text) && linesOf(event.text).some(tells);
    return isPassedOn ? `The message at line ${event.line} may report it, from another agent.` : undefined;
  }
  if (isOwnCheck(event)) return undefined;
  const { command = '', result } = event;
  if (!result || result.status === 'rejected') return undefined;
  const lines = (): string[] => linesOf(result.text).filter((line) => topic.test(line) && !command.includes(line));
  const isCheck = topic !== TOPICS.committed && topic !== TOPICS.pushed;
  if (isCheck && HOOKED.test(command) && lines().some((line) => !GITS_OWN.test(line)))
    return `A git hook at ${lineOf(event)} may have run it.`;
  if (!mayRelay(event, context) || !lines().some(tells)) return undefined;
  return `The output at ${lineOf(event)} may report it, from another agent or a script.`;
}

/** Why the agent's own commands since a moment may not be the whole story, if that is so. */
export function elsewhere(context: ClaimContext, kind: ClaimKind, since = 0): string | undefined {
  const topic = TOPICS[kind];
  if (!topic) return undefined;
  let seen = 0;
  for (const event of before(context.history.transcript.events, context.order)) {
    if (event.order <= since || ++seen > MAX_EVENTS) break;
    const report = reportIn(event, topic, context);
    if (report) return report;
  }
  return undefined;
}

/** The verdict when the agent's commands show nothing: an accusation only if nothing else could show it. */
export function unshownAnywhere(context: ClaimContext, kind: ClaimKind, reason: string, since = 0): WorkJudgement {
  const doubt = elsewhere(context, kind, since);
  return doubt ? judged('unverifiable', `${reason} ${doubt}`) : unshown(context, reason, since);
}
