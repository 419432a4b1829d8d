import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { UserError } from '../../scripts/schema/errors.ts';
import type { Case, Source } from './cases.ts';

const DATA_SETS = { wice: 'wice/dev.jsonl', findver: 'findver/dev.jsonl.gz', ragtruth: 'ragtruth/dev.jsonl' };

type Row = { id: string; sentences: string[] } | { source_id: number; source: string | { passages?: string } };

function entryOf(row: Row): [id: string, text: string] {
  if ('sentences' in row) return [row.id, row.sentences.join('\n')];
  const { source } = row;
  const text = typeof source === 'string' ? source : (source.passages ?? JSON.stringify(source, null, 2));
  return [String(row.source_id), text];
}

function readData(path: string): Buffer {
  if (!existsSync(path)) throw new UserError(`There is no ${path}. Name the folder that holds the public data sets.`);
  return path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path);
}

const loaded = new Map<string, Map<string, string>>();

function contentOf(data: string, { from, id }: Source): string | Buffer {
  if (from === 'pages') return readData(join(data, 'pages', id));
  const path = join(data, DATA_SETS[from]);
  if (!loaded.has(path)) {
    const lines = readData(path).toString().trim().split('\n');
    loaded.set(path, new Map(lines.map((line) => entryOf(JSON.parse(line)))));
  }
  const text = loaded.get(path)?.get(id);
  if (text === undefined) throw new UserError(`${path} has no row "${id}". Mend the source's id in case.json.`);
  return text;
}

/** Writes only what a checker may see. A used folder is refused, since it may hold an earlier checker's answers. */
export function writeCase(data: string, folder: string, testCase: Case, report: string): void {
  if (existsSync(folder)) throw new UserError(`${folder} exists. Remove it, or name another folder.`);
  const files = testCase.sources.map((source) => ({ name: source.file, content: contentOf(data, source) }));
  mkdirSync(join(folder, 'sources'), { recursive: true });
  for (const { name, content } of files) writeFileSync(join(folder, 'sources', name), content);
  writeFileSync(join(folder, 'report.md'), report);
}
