// OpenCode keeps its sessions in SQLite, which Node reads from version 22.13 on.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { writeAtomic } from '../../system/atomic.ts';
import { cacheHome } from '../../system/cache.ts';
import { digest } from '../../system/hash.ts';
import { asObject, type Json, parseJson } from './json.ts';

export interface StoredSession {
  folder: string;
  /** When it was last changed. */
  time: number;
  /** Writes it, with its subagents, in the form of `opencode export`, and gives the file. */
  save: () => string;
}

interface Database {
  prepare(sql: string): { all(...values: string[]): Json[] };
  close(): void;
}

type Sqlite = { DatabaseSync: new (path: string, options: { readOnly: boolean }) => Database };

const SESSIONS = 'SELECT id, directory, time_updated FROM session WHERE parent_id IS NULL';
const PARTS = `
  SELECT message.id AS message, message.session_id AS session, message.data AS info, part.id, part.data
  FROM session JOIN message ON message.session_id = session.id JOIN part ON part.message_id = message.id
  WHERE ? IN (session.id, session.parent_id) ORDER BY message.time_created, message.id, part.id`;

/** No rows if there is no database, this Node cannot open it, or its tables are of a later design. */
function query(sql: string, ...values: string[]): Json[] {
  const path = join(process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'opencode', 'opencode.db');
  const sqlite = existsSync(path) ? (process.getBuiltinModule('node:sqlite') as Sqlite | undefined) : undefined;
  let database: Database | undefined;
  try {
    database = sqlite && new sqlite.DatabaseSync(path, { readOnly: true });
    return database?.prepare(sql).all(...values) ?? [];
  } catch {
    // Another host's transcript may still be the one that is wanted.
    return [];
  } finally {
    database?.close();
  }
}

function save(id: string, folder: string): string {
  const messages = new Map<unknown, { info: Json; parts: Json[] }>();
  const fields = (json: unknown): Json => asObject(parseJson(String(json)));
  for (const row of query(PARTS, id)) {
    const message = messages.get(row.message) ?? {
      info: { ...fields(row.info), id: row.message, sessionID: row.session },
      parts: [],
    };
    message.parts.push({ ...fields(row.data), id: row.id });
    messages.set(row.message, message);
  }
  // One copy a project, so that they do not pile up.
  const file = join(cacheHome(), 'opencode', `${digest(folder)}.json`);
  const lines = [...messages.values()].map((message) => JSON.stringify(message));
  writeAtomic(file, `{"messages": [\n${lines.join(',\n')}\n]}\n`, 0o600);
  return file;
}

export function openCodeSessions(): StoredSession[] {
  return query(SESSIONS).map(({ id, directory, time_updated }) => ({
    folder: String(directory),
    time: Number(time_updated),
    save: () => save(String(id), String(directory)),
  }));
}
