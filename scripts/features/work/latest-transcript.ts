import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { UserError } from '../../schema/errors.ts';
import { asObject, asString, parseJson } from '../../sources/transcripts/json.ts';
import { readLines } from '../../sources/transcripts/lines.ts';
import { openCodeSessions } from '../../sources/transcripts/opencode-store.ts';
import { isInside, realPath } from '../../system/paths.ts';

const HEAD_LINES = 40;
const SUBAGENT = /[\\/](?:agent-[^\\/]*$|subagents[\\/])/;

interface Candidate {
  /** When the host last wrote it. */
  time: number;
  /** Gives its file if it is the project's. */
  open: () => string | undefined;
}

function entriesOf(folder: string, recursive = false): string[] {
  const isFolder = existsSync(folder) && statSync(folder).isDirectory();
  return isFolder ? readdirSync(folder, { recursive, encoding: 'utf8' }).map((name) => join(folder, name)) : [];
}

function startedIn(file: string, root: string): boolean {
  let count = 0;
  for (const line of readLines(file)) {
    const row = asObject(parseJson(line ?? ''));
    const cwd = asString(row.cwd ?? asObject(row.payload).cwd ?? asObject(asObject(row.data).context).cwd);
    if (cwd) return isInside(root, realPath(cwd));
    if (++count === HEAD_LINES) break;
  }
  return false;
}

/** Without `root`, the files' place has shown already that they are the project's. */
function candidates(files: string[], root?: string): Candidate[] {
  return files.map((file) => ({
    time: statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0,
    open: () => (root === undefined || startedIn(file, root) ? file : undefined),
  }));
}

const sessionsIn = (folder: string, recursive = false): string[] =>
  entriesOf(folder, recursive).filter((file) => file.endsWith('.jsonl') && !SUBAGENT.test(file.slice(folder.length)));

const hostFolder = (variable: string, name: string): string => process.env[variable] || join(homedir(), name);

const slugOf = (root: string): string => root.replace(/[^a-zA-Z0-9]/g, '-');

function ofClaude(root: string): Candidate[] {
  const projects = join(hostFolder('CLAUDE_CONFIG_DIR', '.claude'), 'projects');
  const slug = slugOf(root);
  // Sessions begun in a subfolder have a longer slug, as do those of a neighbour; and the host cuts a long slug.
  return entriesOf(projects)
    .filter((folder) => basename(folder).startsWith(slug.slice(0, 200)))
    .flatMap((folder) => candidates(sessionsIn(folder), basename(folder) === slug ? undefined : root));
}

function ofCodex(root: string): Candidate[] {
  return candidates(sessionsIn(join(hostFolder('CODEX_HOME', '.codex'), 'sessions'), true), root);
}

function ofCursor(root: string): Candidate[] {
  const project = join(homedir(), '.cursor', 'projects', slugOf(root).replace(/^-/, ''));
  return candidates(sessionsIn(join(project, 'agent-transcripts'), true));
}

function ofCopilot(root: string): Candidate[] {
  const sessions = entriesOf(join(hostFolder('COPILOT_HOME', '.copilot'), 'session-state'));
  const files = sessions.map((entry) => (entry.endsWith('.jsonl') ? entry : join(entry, 'events.jsonl')));
  return candidates(files, root);
}

/** A project's folder is named by the hash of its path, or has that path in `.project_root`. */
function ofGemini(root: string): Candidate[] {
  const hash = createHash('sha256').update(root).digest('hex');
  const isOwn = (folder: string): boolean => {
    const marker = entriesOf(folder).find((file) => basename(file) === '.project_root');
    const project = marker && readFileSync(marker, 'utf8').trim();
    return project ? isInside(root, realPath(project)) : basename(folder) === hash;
  };
  const chats = entriesOf(join(process.env.GEMINI_CLI_HOME || homedir(), '.gemini', 'tmp'))
    .filter(isOwn)
    .flatMap((folder) => entriesOf(join(folder, 'chats')));
  return candidates(chats.filter((file) => /^session-.*\.jsonl?$/.test(basename(file))));
}

function ofOpenCode(root: string): Candidate[] {
  return openCodeSessions().map(({ time, folder, save }) => ({
    time,
    open: () => (isInside(root, realPath(folder)) ? save() : undefined),
  }));
}

/** The transcript that a host wrote last for the project at `root`. */
export function findLatestTranscript(root: string): string {
  const all = [ofClaude, ofCodex, ofCopilot, ofCursor, ofGemini, ofOpenCode].flatMap((find) => find(root));
  for (const { time, open } of all.sort((a, b) => b.time - a.time)) {
    const file = time > 0 && open();
    if (file) return file;
  }
  throw new UserError(
    `Claude Code, Codex, Copilot CLI, Cursor, Gemini CLI and OpenCode have no transcript of ${root} that can be found. ` +
      "Name one: corroborate work TRANSCRIPT. To save one of OpenCode's: opencode export SESSION > session.json",
  );
}
