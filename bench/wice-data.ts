import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A row of WiCE (Kamoi et al. 2023). `evidence` lists alternative gold sets of indexes into `sentences`. */
export interface WiceRow {
  claim: string;
  label: 'supported' | 'partial' | 'unsupported';
  sentences: string[];
  evidence: number[][];
}

export function squeeze(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** Reads the dev split from the data folder named on the command line. */
export function readWice(): WiceRow[] {
  const folder = process.argv[2];
  if (!folder) {
    console.error('Name the data folder, which holds wice/dev.jsonl.');
    process.exit(2);
  }
  return readFileSync(join(folder, 'wice', 'dev.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as WiceRow)
    .map((row) => ({
      ...row,
      sentences: row.sentences.map(squeeze),
      evidence: row.evidence.filter((set) => set.length > 0),
    }));
}

export function holdsGoldSet({ sentences, evidence }: WiceRow, passages: { text: string }[]): boolean {
  const texts = passages.map(({ text }) => squeeze(text));
  return evidence.some((set) => set.every((index) => texts.some((text) => text.includes(sentences[index] ?? ''))));
}

export function share(count: number, total: number): string {
  return `${count} of ${total} (${((100 * count) / total).toFixed(1)}%)`;
}
