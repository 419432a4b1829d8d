// How often `compare` calls noise a win or a regression, and how often it finds a real change: npx tsx bench/compare.ts
import { pathToFileURL } from 'node:url';
import { type Comparison, compareSides } from '../scripts/features/eval/compare/index.ts';
import type { Side } from '../scripts/features/eval/compare/pair.ts';

interface Shape {
  cases: number;
  repeat: number;
  expectations: number;
  /** Added to every expectation's chance of passing on the second side. */
  gain: number;
}

/** Park and Miller's generator, so that every run gives the same figures. */
function seeded(): () => number {
  let state = 20_260_101;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** The share of trials with each verdict. Every expectation is flaky, with its own chance of passing from 10% to 90%. */
export function simulate(
  { cases, repeat, expectations, gain }: Shape,
  trials: number,
): Record<Comparison['verdict'], number> {
  const random = seeded();
  const times = <T>(length: number, make: () => T): T[] => Array.from({ length }, make);
  const runOf = (id: number, chances: number[], lift: number): Side['runs'][number] => ({
    eval_id: id,
    configuration: 'with_skill',
    result: { pass_rate: 0 },
    expectations: chances.map((chance, index) => ({
      ...{ text: String(index), evidence: '', graded: true, weight: 1, required: false },
      passed: random() < chance + lift,
    })),
  });
  const shares = { regression: 0, improvement: 0, 'no-clear-change': 0, 'nothing-compared': 0 };
  for (let trial = 0; trial < trials; trial++) {
    const chances = times(cases, () => times(expectations, () => 0.1 + 0.8 * random()));
    const side = (lift: number): Side => ({
      runs: chances.flatMap((own, id) => times(repeat, () => runOf(id, own, lift))),
      not_run: [],
    });
    shares[compareSides(side(0), side(gain)).verdict] += 1 / trials;
  }
  return shares;
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? '').href) {
  const shapes = [3, 10].flatMap((cases) =>
    [1, 3, 5].flatMap((repeat) => [0, 0.2, -0.2].map((gain) => ({ cases, repeat, expectations: 4, gain }))),
  );
  console.table(
    shapes.map((shape) => {
      const { improvement, regression } = simulate(shape, 2000);
      return { ...shape, 'win %': (100 * improvement).toFixed(1), 'regression %': (100 * regression).toFixed(1) };
    }),
  );
}
