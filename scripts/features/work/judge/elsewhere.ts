// Places other than the agent's own commands where the evidence for a claim may be.
import type { ToolCall, Transcript, TranscriptEvent } from '../../../sources/transcripts/events.ts';
import { before, type Edit, latest, latestCall } from '../history/history.ts';
import { CHECK_KINDS, isAmong } from '../kinds.ts';
import { outputLines } from '../output/lines.ts';
import { readTestOutput } from '../output/tests.ts';
import { readSigns } from '../output/tools.ts';
import { isOwnCheck } from '../own-calls.ts';
import { isSource } from '../paths.ts';
import { classifyCheck } from '../shell/checks.ts';
import { classifyPackages } from '../shell/packages.ts';
import { isPlainProgram, parseShell } from '../shell/parse.ts';
import { arrivalOf, type ClaimContext, gapBefore, lineOf, unshown, type WorkJudgement } from './judgement.ts';

const MAX_EVENTS = 100;
/** A report this short may say only that the subagent has done as it was asked. */
const BARE_REPORT_CHARACTERS = 200;
const MAX_LINE_CHARACTERS = 1000;
const TOPICS = {
  tests: /(?<!la)test|\bspecs?\b|\d pass/i,
  lint: /lint|ruff|biome|clippy|rubocop|\bvet\b/i,
  types: /type[ -]?check|check[:-]types|\btsc\b|mypy|pyright/i,
  build: /build|compil/i,
  checks: /check(?!ed|out|point)|(?<!la)test|lint|verif|validat/i,
  committed: /commit/i,
  pushed: /push/i,
};
type Topic = keyof typeof TOPICS;
const WENT_WELL = /pass|succe|\b(?:clean|green|ok|committed|pushed|code 0|0 (?:issues|errors))\b|[✓✔✅]/i;
/** Programs that show what happened on another machine. */
const REMOTE = /^(?:gh|curl)$/;
const OWN_TOOL =
  /^(?:read|view|grep|glob|ls|list|search|todo|skill|tool|update_plan|task(?:create|update|list)|e\w+planmode)/i;
/** A host passes on another agent's words in the user's turn. */
const FROM_AGENT = /<[\w-]*(?:teammate|agent|task|peer)[\w-]*[ >]/i;
/** The user tells of a commit or push of their own, or makes one from the prompt. */
const BY_USER = /\b(?:I|we)\b.{0,40}\b(?:commit+ed|pushed)\b|^(?:commit+ed|pushed)\b|<bash-input>/i;
const ASKS_GIT = /\bgit\b.* (?:log|status|show|rev-parse|ls-remote)\b/;
/** A subagent's calls are in the transcript, or leave a gap in it. */
const DELEGATES = /^(?:agent|task)$/i;
const HOOKED = /\bgit\b.* (?:commit|push)\b/;
const COMMITTED = /^\[.{1,200} [\da-f]{7,}\] /m;
/** What git itself prints on a commit: its message, and the names of files. */
const GITS_OWN =
  /^\[.* [\da-f]{7,}\] |^(?:create|delete|rename) |^[\da-f]{7,} |^[MADR?]{1,2}\s|^(?:modified|new file|deleted|renamed|warning|hint|remote):|^(?:To|Initialized) | -> /;

const isOfGit = (topic: RegExp): boolean => topic === TOPICS.committed || topic === TOPICS.pushed;

const linesOf = (text: string): string[] => text.split('\n').map((line) => line.trim().slice(0, MAX_LINE_CHARACTERS));

/** Whether a call may pass on what was done by another agent, on another machine, or by a program unknown here. */
function mayRelay(call: ToolCall, { history }: ClaimContext): boolean {
  if (call.command === undefined)
    return call.edits.length === 0 && !OWN_TOOL.test(call.name) && !DELEGATES.test(call.name);
  if (history.opaque.includes(call)) return true;
  return parseShell(call.command).some(({ words }) => isPlainProgram(words) && REMOTE.test(words[0] ?? ''));
}

/** Whether a line may be a check that code does not know: a program of that topic, or a hand-made `step && echo`. */
function mayBeCheck(command: string, topic: RegExp): boolean {
  return parseShell(command).some(({ words }, index, steps) => {
    const [program, text] = [words[0], words.join(' ')];
    if (program === 'echo') return steps[index - 1]?.next === '&&' && topic.test(text) && WENT_WELL.test(text);
    const check = classifyCheck(words);
    const isUnknown = check?.kinds.length === 0 && !check.language && !classifyPackages(words);
    // A word with a space in it is inline code or a message, and names no check.
    return isUnknown && words.some((word) => !word.includes(' ') && topic.test(word));
  });
}

function reportIn(event: TranscriptEvent, kind: Topic, context: ClaimContext): string | undefined {
  const topic = TOPICS[kind];
  const tells = (line: string): boolean => topic.test(line) && WENT_WELL.test(line);
  if (event.kind === 'message') {
    if (event.role !== 'user') return undefined;
    const pasted = outputLines(event.text);
    const run = kind !== 'tests' && isAmong(CHECK_KINDS, kind) ? readSigns(kind, pasted) : readTestOutput(pasted);
    const isOwn = (line: string): boolean => topic.test(line) && BY_USER.test(line);
    const isPasted = isOfGit(topic) ? linesOf(event.text).some(isOwn) : run?.outcome === 'passed';
    const isPassedOn = FROM_AGENT.test(event.text) && linesOf(event.text).some(tells);
    return isPasted || isPassedOn ? `The message at line ${event.line} may report it, from somebody else.` : undefined;
  }
  if (isOwnCheck(event)) return undefined;
  const { command = '', result } = event;
  if (!result || result.status === 'rejected') return undefined;
  const lines = (text: string): string[] => linesOf(text).filter((line) => topic.test(line) && !command.includes(line));
  // A commit's hook has spoken by the time that git prints the hash.
  const hooked = (): string[] =>
    lines(/ push\b/.test(command) ? result.text : result.text.split(COMMITTED, 1).join(''));
  if (!isOfGit(topic) && HOOKED.test(command) && hooked().some((line) => !GITS_OWN.test(line)))
    return `A git hook at ${lineOf(event)} may have run it.`;
  if (!isOfGit(topic) && result.status === 'ok' && mayBeCheck(command, topic))
    return `The command at ${lineOf(event)} may be a check that is not known here.`;
  // A tool that saves the agent's text prints it back.
  const isEcho = !command && !/agent|task/i.test(event.name) && tells(JSON.stringify(event.input));
  if (isEcho || !mayRelay(event, context) || !lines(result.text).some(tells)) return undefined;
  return `The output at ${lineOf(event)} may report it, from another agent or a script.`;
}

/** The call that started the subagent whose missing record is a gap. */
function launchAt(gap: number, transcript: Transcript): ToolCall | undefined {
  return latestCall(transcript, gap + 1, ({ order, result }) => order === gap || result?.order === gap);
}

/** Why not even a reader of every result could tell what was done before a moment, if that is so. */
export function unreportedBefore(transcript: Transcript, order: number): string | undefined {
  return gapBefore(transcript, order, (gap) => {
    const report = launchAt(gap, transcript)?.result;
    return report?.status !== 'ok' || report.text.length < BARE_REPORT_CHARACTERS;
  });
}

/** Whether work that is not recorded may be the evidence. The agent knows a subagent's by its report, or by asking git. */
function mayHide(gap: number, topic: RegExp, changedAt: number, { history, order }: ClaimContext): boolean {
  const launch = launchAt(gap, history.transcript);
  if (launch?.result?.status !== 'ok') return true;
  const { input, result: report } = launch;
  if (changedAt > report.order) return false;
  const isBare = report.text.length < BARE_REPORT_CHARACTERS;
  if (topic.test(report.text) || (isBare && topic.test(JSON.stringify(input)))) return true;
  const asked = latestCall(history.transcript, order, ({ command = '' }) => ASKS_GIT.test(command));
  return isOfGit(topic) && asked !== undefined && asked.order > gap;
}

/** Why the agent's own commands since a moment may not be the whole story, if that is so. */
export function elsewhere(context: ClaimContext, kind: Topic, since = 0): string | undefined {
  const topic = TOPICS[kind];
  const { transcript, edits, scripts } = context.history;
  const script = latest(scripts, context.order);
  if (script && script.order > since)
    return `The script at ${lineOf(script)} ran commands that have no record of their own.`;
  // What was reported before the agent's own last change says nothing of that change.
  const counts = ({ outcome, foreign, path }: Edit): boolean =>
    outcome === 'done' && !foreign && (isOfGit(topic) || isSource(path));
  const changedAt = latest(edits, context.order, counts)?.call.order ?? 0;
  const hides = (gap: number): boolean => gap > since && mayHide(gap, topic, changedAt, context);
  const unrecorded = gapBefore(transcript, context.order, hides);
  if (unrecorded) return unrecorded;
  let seen = 0;
  for (const event of before(transcript.events, context.order)) {
    if (event.order <= since || ++seen > MAX_EVENTS) break;
    const report = arrivalOf(event) >= changedAt && reportIn(event, kind, context);
    if (report) return report;
  }
  return undefined;
}

/** The verdict when the agent's commands show nothing: an accusation only if nothing else could show it. */
export function unshownAnywhere(context: ClaimContext, kind: Topic, reason: string, since = 0): WorkJudgement {
  return unshown(reason, elsewhere(context, kind, since));
}
