// How many of the figures in the cited paragraphs of real reports are in a claim.
// Usage: tsx bench/coverage.ts DATA_FOLDER [--half tuning|held-out] [--misses]
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readDocument } from '../scripts/documents/read.ts';
import { findFigures } from '../scripts/evidence/figures.ts';
import { isClaim } from '../scripts/features/refs/claim-sentences.ts';
import type { Block, ParsedDocument } from '../scripts/schema/document.ts';

const MIN_COVERED = 0.97;
const HALVES = ['tuning', 'held-out'];

/** A paragraph, list item or row with a citation that supports something. */
function isCited({ kind, span }: Block, { citations }: ParsedDocument): boolean {
  if (kind === 'heading' || kind === 'code' || kind === 'reference') return false;
  return citations.some(
    ({ purpose, span: { start } }) => purpose === 'support' && start >= span.start && start < span.end,
  );
}

function measure(document: ParsedDocument): { figures: number; missed: string[] } {
  const counts = { figures: 0, missed: [] as string[] };
  for (const [index, block] of document.blocks.entries()) {
    if (!isCited(block, document)) continue;
    const claims = document.sentences.filter((sentence) => sentence.block === index && isClaim(sentence));
    const claimed = claims.flatMap(({ text }) => findFigures(text)).map(({ text }) => text);
    for (const { text } of findFigures(block.text)) {
      counts.figures++;
      if (claimed.includes(text)) claimed.splice(claimed.indexOf(text), 1);
      else counts.missed.push(`${document.file}:${block.line} ${text}`);
    }
  }
  return counts;
}

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { half: { type: 'string' }, misses: { type: 'boolean' } },
});
const [data] = positionals;
if (!data || (values.half && !HALVES.includes(values.half))) {
  console.error('Usage: tsx bench/coverage.ts DATA_FOLDER [--half tuning|held-out] [--misses]');
  process.exit(2);
}
const folder = resolve(data, 'reports');
const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md') && !name.startsWith('licenses'))
  .sort()
  .filter((_, index) => !values.half || HALVES[index % 2] === values.half);

const total = { figures: 0, covered: 0, claims: 0, inherited: 0 };
const rows: Record<string, typeof total> = {};
for (const file of files) {
  const document = await readDocument(folder, file);
  const { figures, missed } = measure(document);
  if (values.misses) for (const miss of missed) console.log(miss);
  const claims = document.sentences.filter(isClaim);
  const inherited = claims.filter((claim) => claim.inherited).length;
  const row = { figures, covered: figures - missed.length, claims: claims.length, inherited };
  rows[file] = row;
  for (const column of ['figures', 'covered', 'claims', 'inherited'] as const) total[column] += row[column];
}
console.table({ ...rows, total });
console.log(`Figures in a claim: ${((100 * total.covered) / total.figures).toFixed(1)}%`);
if (total.covered < MIN_COVERED * total.figures) process.exitCode = 1;
