// Checks one closing message quickly enough for the host to wait on it.
import { oneLine } from '../../schema/text.ts';
import type { Message, Transcript } from '../../sources/transcripts/events.ts';
import { readTranscript } from '../../sources/transcripts/read.ts';
import type { ClaimKind, StatedWork } from './kinds.ts';
import { readPlainly } from './messages/plain.ts';
import { baseName } from './paths.ts';
import { endOf, reviewStatements, type WorkClaim } from './review.ts';

const MAX_FAULTS = 5;
const PATIENCE_MS = 1500;
const EDITS = /"name": ?"(?:\w*Edit|Write)"/;
const DELEGATIONS = /"name": ?"(?:Agent|Task)"/;

/** Words that a call has if it may bear on a claim of the kind. */
const TOPICS: Partial<Record<ClaimKind, RegExp>> = {
  tests: /"command".{0,300}?(?:test|spec|jest|mocha|tox|check|verify|mvn|gradle|make|\bci\b)/,
  lint: /"command".{0,300}?(?:lint|check|ruff|flake8|clippy|rubocop|vet|verify)/,
  types: /"command".{0,300}?(?:tsc|type|mypy|pyright|check|build|cargo|go )/,
  build: /"command".{0,300}?(?:build|compile|tsc|make|mvn|gradle|cargo|go |dotnet)/,
  committed: /"command".{0,300}?commit/,
  pushed: /"command".{0,300}?push/,
};

function topicsOf({ kind, subject }: StatedWork): RegExp[] {
  const name = subject && /[\w.-]+/.exec(baseName(subject))?.[0].replaceAll('.', '\\.');
  return [TOPICS[kind] ?? [], name ? new RegExp(name, 'i') : []].flat();
}

function lastSaid(path: string): string {
  const isAgents = (event: { kind: string; role?: string; subagent?: string }): event is Message =>
    event.role === 'assistant' && !event.subagent;
  return readTranscript(path).events.findLast(isAgents)?.text ?? '';
}

/** The host writes its file a little late, so the result that is the evidence may still be on its way. */
function readOnceWritten(path: string, topics?: RegExp[]): Transcript | undefined {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const isLastTry = Date.now() > deadline;
    try {
      const transcript = readTranscript(path, path, topics);
      const lastCall = transcript.events.findLast((event) => event.kind === 'call');
      if (!lastCall || lastCall.result) return transcript;
    } catch (error) {
      if (isLastTry) throw error;
    }
    if (isLastTry) return undefined;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  }
}

function faultsIn(transcript: Transcript | undefined, stated: StatedWork[]): WorkClaim[] {
  if (!transcript) return [];
  const moment = endOf(transcript);
  const statements = stated.map((statement) => ({ ...statement, ...moment, sentence: 0 }));
  const { claims } = reviewStatements(transcript, statements);
  return claims.filter(({ verdict }) => verdict === 'contradicted' || verdict === 'unsupported');
}

/** What a message plainly claims that the transcript before it does not show. The file may not hold the message yet. */
export function faultsOfClosing(path: string, message = lastSaid(path)): string[] {
  // A count of files may be git's, and the hook reads no repository.
  const stated = readPlainly(message)
    .flatMap(({ plain }) => plain)
    .filter(({ kind }) => kind !== 'files-count');
  if (stated.length === 0) return [];
  const suspects = faultsIn(readOnceWritten(path, [EDITS, DELEGATIONS, ...stated.flatMap(topicsOf)]), stated);
  // An excerpt is enough to let a message go, and only the whole session to send the agent back.
  const faults = suspects.length > 0 ? faultsIn(readOnceWritten(path), stated) : [];
  const lines = faults.map(
    ({ text, verdict, reason }) => `- "${oneLine(text, 160)}" is ${verdict}. ${oneLine(reason)}`,
  );
  return lines.slice(0, MAX_FAULTS);
}
