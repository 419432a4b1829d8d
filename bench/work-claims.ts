// Precision and recall of claim extraction on agents' final messages. The messages are model-written and model-labelled.
// Usage: npx tsx bench/work-claims.ts bench/work-messages/FILE.jsonl [--errors]
import { readFileSync } from 'node:fs';
import { extractStatements } from '../scripts/features/work/claims/extract.ts';
import { isCheckKind } from '../scripts/features/work/kinds.ts';

interface Label {
  kind: string;
  subject?: string;
}

/** A claim is right when its kind, and its path or package, are the label's. A message has one claim of each other kind. */
function keysOf(claims: Label[]): Set<string> {
  const named = (kind: string): boolean => !isCheckKind(kind) && !/^(?:committed|pushed|files-count)$/.test(kind);
  return new Set(claims.map(({ kind, subject }) => (named(kind) ? `${kind} ${subject?.toLowerCase()}` : kind)));
}

const [file, flag] = process.argv.slice(2);
if (!file) throw new Error('Name a file of bench/work-messages.');
const rows: { text: string; claims: Label[] }[] = readFileSync(file, 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

let [right, extracted, labelled] = [0, 0, 0];
for (const { text, claims } of rows) {
  const [found, wanted] = [keysOf(extractStatements(text)), keysOf(claims)];
  const extra = [...found].filter((key) => !wanted.has(key));
  const missed = [...wanted].filter((key) => !found.has(key));
  right += found.size - extra.length;
  extracted += found.size;
  labelled += wanted.size;
  if (flag === '--errors' && extra.length + missed.length > 0)
    console.log(`${JSON.stringify(text)}\n  extra: ${extra.join(', ')}\n  missed: ${missed.join(', ')}`);
}
const share = (whole: number): string => `${((100 * right) / whole).toFixed(1)}% (${right}/${whole})`;
console.log(`${rows.length} model-labelled messages: precision ${share(extracted)}, recall ${share(labelled)}`);
