import { existsSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { UserError } from '../../schema/errors.ts';
import { asObject, asString, parseJson } from '../../sources/transcripts/json.ts';
import { readLines } from '../../sources/transcripts/lines.ts';
import { isInside, realPath } from '../../system/paths.ts';

const HEAD_LINES = 40;

function entriesOf(folder: string, recursive = false): string[] {
  return existsSync(folder)
    ? readdirSync(folder, { recursive, encoding: 'utf8' }).map((name) => join(folder, name))
    : [];
}

function startedIn(file: string, root: string): boolean {
  let count = 0;
  for (const line of readLines(file)) {
    const row = asObject(parseJson(line ?? ''));
    const cwd = asString(row.cwd ?? asObject(row.payload).cwd);
    if (cwd) return isInside(root, realPath(cwd));
    if (++count === HEAD_LINES) break;
  }
  return false;
}

/** The transcript that a host wrote last for the project at `root`. */
export function findLatestTranscript(root: string): string {
  const slug = root.replace(/[^a-zA-Z0-9]/g, '-');
  const claude = join(process.env.CLAUDE_CONFIG_DIR || join(homedir(), '.claude'), 'projects');
  const codex = join(process.env.CODEX_HOME || join(homedir(), '.codex'), 'sessions');
  const cursor = join(homedir(), '.cursor', 'projects', slug.replace(/^-/, ''), 'agent-transcripts');

  const own = new Set([...entriesOf(join(claude, slug)), ...entriesOf(cursor, true)]);
  // Sessions begun in a subfolder have a longer slug, as do those of a neighbour; and the host cuts a long slug.
  const alike = entriesOf(claude).filter((folder) => basename(folder).startsWith(slug.slice(0, 200)));
  const latest = [...own, ...alike.flatMap((folder) => entriesOf(folder)), ...entriesOf(codex, true)]
    .filter((file) => file.endsWith('.jsonl') && !/[\\/](?:agent-[^\\/]*$|subagents[\\/])/.test(file))
    .map((file) => ({ file, time: statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
    .sort((a, b) => b.time - a.time)
    .find(({ file, time }) => time > 0 && (own.has(file) || startedIn(file, root)));
  if (latest) return latest.file;
  throw new UserError(
    `Claude Code, Codex and Cursor have no transcript of ${root}. Name one: corroborate work TRANSCRIPT`,
  );
}
