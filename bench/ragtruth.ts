// `check --source` beside a plain agent, on RAGTruth's answers and summaries.
//   tsx bench/ragtruth.ts write DATA OUT tune|held-out   a folder a response, with text.md and source.txt
//   tsx bench/ragtruth.ts score DATA OUT tune|held-out   reads each folder's report.json (ours) and answer.json
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../scripts/schema/report.ts';
import { digest } from '../scripts/system/hash.ts';

interface Row {
  source_id: number;
  source: string | Record<string, unknown>;
  responses: { response: string; labels: unknown[] }[];
}

interface Case {
  name: string;
  source: string;
  text: string;
  isFaithful: boolean;
}

const SPLITS: Record<string, [from: number, to: number]> = { tune: [0, 12], 'held-out': [12, 72] };

function sourceText({ source }: Row): string {
  if (typeof source === 'string') return source;
  return 'passages' in source ? `Question: ${source.question}\n\n${source.passages}` : JSON.stringify(source, null, 1);
}

/** One response a source, faithful and unfaithful in turn, in an order that only the data decides. */
function sample(data: string): Case[] {
  const lines = readFileSync(join(data, 'ragtruth', 'dev.jsonl'), 'utf8')
    .trim()
    .split('\n');
  const byDigest = (a: unknown, b: unknown): number => digest(a).localeCompare(digest(b));
  const rows = lines.map((line): Row => JSON.parse(line)).sort((a, b) => byDigest(a.source_id, b.source_id));
  const cases: Case[] = [];
  for (const row of rows) {
    const isFaithful = cases.length % 2 === 0;
    const [chosen] = row.responses.filter(({ labels }) => (labels.length === 0) === isFaithful).sort(byDigest);
    if (chosen)
      cases.push({
        name: digest(row.source_id).slice(0, 6),
        source: sourceText(row),
        text: chosen.response,
        isFaithful,
      });
  }
  return cases;
}

const SIDES: Record<string, (json: string) => boolean> = {
  'report.json': (json) => (JSON.parse(json) as Report).findings.some(({ severity }) => severity !== 'info'),
  'answer.json': (json) => (JSON.parse(json) as unknown[]).length > 0,
};

function score(cases: Case[], out: string): void {
  for (const [file, isFlagged] of Object.entries(SIDES)) {
    const played = cases.filter(({ name }) => existsSync(join(out, name, file)));
    const flagged = played.filter(({ name }) => isFlagged(readFileSync(join(out, name, file), 'utf8')));
    const share = (isFaithful: boolean): string =>
      [flagged, played].map((some) => some.filter((each) => each.isFaithful === isFaithful).length).join(' of ');
    console.log(`${file}: unfaithful found ${share(false)}, false alarms ${share(true)}`);
  }
}

const [command, data, out, split = ''] = process.argv.slice(2);
const range = SPLITS[split];
if (!data || !out || !range || (command !== 'write' && command !== 'score')) {
  console.error('Usage: tsx bench/ragtruth.ts write|score DATA OUT tune|held-out');
  process.exit(2);
}
const cases = sample(data).slice(...range);
if (command === 'score') score(cases, out);
for (const { name, source, text } of command === 'write' ? cases : []) {
  mkdirSync(join(out, name), { recursive: true });
  writeFileSync(join(out, name, 'source.txt'), source);
  writeFileSync(join(out, name, 'text.md'), text);
}
