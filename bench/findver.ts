// Picks passages from FinDVer's company filings: tsx bench/findver.ts DATA_FOLDER [--budget CHARACTERS] [--tuning]
import { parseArgs } from 'node:util';
import { pickPassages } from '../scripts/evidence/passages.ts';
import { indexText } from '../scripts/evidence/source-text.ts';
import {
  type Example,
  isShownWithHeadings,
  reachesGold,
  readFindver,
  rowsTouched,
  sharesWordsWithGold,
  showsFigures,
} from './findver-data.ts';
import { share } from './wice-data.ts';

const GOAL = 0.7;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { budget: { type: 'string' }, tuning: { type: 'boolean' } },
});
const [folder] = positionals;
if (!folder) {
  console.error('Name the data folder, which holds findver/dev.jsonl.gz.');
  process.exit(2);
}

function measure(example: Example) {
  const passages = pickPassages(example.claim, indexText(example.text), Number(values.budget) || undefined);
  const spans = passages.map(({ span }) => span);
  const rows = rowsTouched(example.text, spans);
  const isReached = reachesGold(example, spans);
  return {
    ...example,
    sharesWords: sharesWordsWithGold(example, spans),
    isReached,
    isStrictlyReached: isReached && showsFigures(example, spans),
    characters: passages.reduce((sum, { text }) => sum + text.length, 0),
    rows: rows.length,
    bareRows: rows.filter((row) => !isShownWithHeadings(row, spans)).length,
    passages: passages.length,
    scraps: passages.filter(({ text }) => text.length < 12).length,
  };
}

type Outcome = ReturnType<typeof measure>;

function print(name: string, outcomes: Outcome[]): void {
  if (outcomes.length === 0) return;
  const total = (key: keyof Outcome): number => outcomes.reduce((sum, outcome) => sum + Number(outcome[key]), 0);
  console.log(`${name}
  Hold 40 characters of every gold paragraph and table: ${share(total('sharesWords'), outcomes.length)}
  Reach every one in its own place: ${share(total('isReached'), outcomes.length)}
  And show the claim's figures there, rows with their headings: ${share(total('isStrictlyReached'), outcomes.length)}
  Characters a claim: ${Math.round(total('characters') / outcomes.length)}
  Rows without their headings: ${total('bareRows')} of ${total('rows')}
  Passages under 12 characters: ${total('scraps')} of ${total('passages')}`);
}

const outcomes = readFindver(folder)
  .filter(({ half }) => !values.tuning || half === 'tuning')
  .map(measure);
const trueOnes = outcomes.filter(({ isTrue }) => isTrue);
for (const half of ['tuning', 'held-out']) {
  const own = outcomes.filter((outcome) => outcome.half === half);
  print(
    `True claims, ${half} half`,
    own.filter(({ isTrue }) => isTrue),
  );
  print(
    `False claims, ${half} half`,
    own.filter(({ isTrue }) => !isTrue),
  );
}
print('All true claims', trueOnes);
if (trueOnes.filter(({ sharesWords }) => sharesWords).length < GOAL * trueOnes.length) {
  console.log(`The goal of ${100 * GOAL}% of true claims is MISSED.`);
  process.exitCode = 1;
}
