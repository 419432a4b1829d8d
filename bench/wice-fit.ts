// Fits the weights that rank passages, and cross-validates them: tsx bench/wice-fit.ts DATA_FOLDER
import { pickPassages } from '../scripts/evidence/passages.ts';
import { describeCandidates, type Features } from '../scripts/evidence/ranking/features.ts';
import { layoutOf } from '../scripts/evidence/ranking/layout.ts';
import { indexText, type SourceText } from '../scripts/evidence/source-text.ts';
import { termsOf } from '../scripts/evidence/terms.ts';
import { holdsGoldSet, readWice, share, type WiceRow } from './wice-data.ts';

interface Example {
  row: WiceRow;
  source: SourceText;
  /** `label` is the share of the gold sets that need the sentence. */
  samples: { features: Features; label: number }[];
}

const FOLDS = 5;
const ROUNDS = 8;
const RIDGE = 2;

function exampleOf(row: WiceRow): Example {
  const source = indexText(row.sentences.join('\n'));
  const lineOf = row.sentences.flatMap((sentence, line) => Array<number>(sentence.length + 1).fill(line));
  const { units } = layoutOf(source);
  const samples = describeCandidates(row.claim, source, termsOf(row.claim, source, units)).map(
    ({ index, features }) => {
      const { start = 0, end = 1 } = units[index] ?? {};
      const isIn = (line: number): boolean => line >= (lineOf[start] ?? 0) && line <= (lineOf[end - 1] ?? 0);
      return { features, label: row.evidence.filter((set) => set.some(isIn)).length / row.evidence.length };
    },
  );
  return { row, source, samples };
}

function dot(a: number[], b: number[]): number {
  return a.reduce((sum, value, at) => sum + value * (b[at] ?? 0), 0);
}

/** Solves linear equations whose last column is the right-hand side. */
function solve(equations: number[][]): number[] {
  let rows = equations;
  for (let at = 0; at < rows.length; at++) {
    const pivot = (rows[at] ?? []).map((value, _, row) => value / (row[at] ?? 1));
    rows = rows.map((row, index) =>
      index === at ? pivot : row.map((value, column) => value - (row[at] ?? 0) * (pivot[column] ?? 0)),
    );
  }
  return rows.map((row) => row.at(-1) ?? 0);
}

/** Ridge logistic regression by Newton's method. The intercept is fitted and dropped, since only order matters. */
function fitWeights(examples: Example[]): Features {
  const samples = examples.flatMap((example) => example.samples);
  const names = Object.keys(samples[0]?.features ?? {});
  let weights: number[] = Array(names.length + 1).fill(0);
  for (let round = 0; round < ROUNDS; round++) {
    const equations = weights.map((weight, at) => [
      ...weights.map((_, other) => (other === at ? RIDGE : 0)),
      -RIDGE * weight,
    ]);
    for (const { features, label } of samples) {
      const values = [...Object.values(features), 1];
      const chance = 1 / (1 + Math.exp(-dot(weights, values)));
      const addends = [...values.map((value) => value * chance * (1 - chance)), label - chance];
      for (const [at, value] of values.entries()) {
        const row = equations[at] ?? [];
        for (let column = 0; column < row.length; column++)
          row[column] = (row[column] ?? 0) + value * (addends[column] ?? 0);
      }
    }
    const steps = solve(equations);
    weights = weights.map((weight, at) => weight + (steps[at] ?? 0));
  }
  return Object.fromEntries(names.map((name, at) => [name, Number(weights[at]?.toFixed(2))])) as unknown as Features;
}

const examples = readWice()
  .filter((row) => row.evidence.length > 0)
  .map(exampleOf);
const byFold = Array.from({ length: FOLDS }, (_, fold) => fitWeights(examples.filter((_, at) => at % FOLDS !== fold)));
const held = examples.filter(({ row, source }, at) =>
  holdsGoldSet(row, pickPassages(row.claim, source, 2000, byFold[at % FOLDS])),
);
console.log(`A whole gold set, with weights fitted on the other folds: ${share(held.length, examples.length)}`);
console.log(fitWeights(examples));
