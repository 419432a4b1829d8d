export interface Interval {
  low: number;
  high: number;
}

/** One case's scores, a run each. */
export interface Pair {
  before: number[];
  after: number[];
}

const CONFIDENCE = 0.95;
const Z = 1.959964;

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
export const rounded = (value: number): number => Number(value.toFixed(4)) || 0;
export const signed = (value: number, digits: number): string =>
  `${Number(value.toFixed(digits)) < 0 ? '-' : '+'}${Math.abs(value).toFixed(digits)}`;

function squares(values: number[]): number {
  const centre = mean(values);
  return values.every((value) => value === values[0])
    ? 0
    : values.reduce((sum, value) => sum + (value - centre) ** 2, 0);
}

export const variance = (values: number[]): number => squares(values) / Math.max(1, values.length - 1);
export const changeOf = ({ before, after }: Pair): number => mean(after) - mean(before);

const sizeFactor = ({ before, after }: Pair): number => 1 / before.length + 1 / after.length;
const around = (centre: number, radius: number): Interval => ({
  low: rounded(Math.max(-1, centre - radius)),
  high: rounded(Math.min(1, centre + radius)),
});

/** Student's t that holds `coverage` of the distribution. With t = √df · tan θ the density is cos^(df-1) θ, which is summed. */
export function studentT(coverage: number, freedom: number): number {
  const steps = 4000;
  const width = Math.PI / 2 / steps;
  const densities = Array.from({ length: steps }, (_, step) => Math.cos((step + 0.5) * width) ** (freedom - 1));
  let left = coverage * mean(densities) * steps;
  let step = 0;
  for (; left > (densities[step] ?? left); step++) left -= densities[step] as number;
  return Math.sqrt(freedom) * Math.tan((step + left / (densities[step] ?? 1)) * width);
}

/**
 * The mean change over the cases, paired by case. Its variance is what shuffling each case's runs between the two sides
 * would give, so it needs no repeats, and a few lucky runs cannot make it narrow as they would a t interval.
 */
export function overallInterval(pairs: Pair[]): Interval {
  const shuffled = pairs.map((pair) => variance([...pair.before, ...pair.after]) * sizeFactor(pair));
  return around(mean(pairs.map(changeOf)), Z * Math.sqrt(mean(shuffled) / pairs.length));
}

/**
 * Each case's change, widened so that the intervals hold together (Bonferroni). A few runs understate a case's noise,
 * so one that varies at all is given at least that of the others that do. A case without repeats has no interval.
 */
export function caseIntervals(pairs: Pair[]): (Interval | undefined)[] {
  const noises = pairs.map(({ before, after }) => ({
    squares: squares(before) + squares(after),
    freedom: before.length + after.length - 2,
  }));
  const noisy = noises.filter((noise) => noise.squares > 0);
  const freedom = noisy.reduce((sum, noise) => sum + noise.freedom, 0);
  const pooled = noisy.reduce((sum, noise) => sum + noise.squares, 0) / freedom;
  const t = freedom > 0 ? studentT(1 - (1 - CONFIDENCE) / noisy.length, freedom) : 0;
  return pairs.map((pair, index) => {
    const own = noises[index] as (typeof noises)[number];
    if (own.squares === 0 && Math.min(pair.before.length, pair.after.length) < 2) return undefined;
    const noise = own.squares > 0 ? Math.max(pooled, own.squares / own.freedom) : 0;
    return around(changeOf(pair), t * Math.sqrt(noise * sizeFactor(pair)));
  });
}
