import type { Candidate, Features } from './features.ts';

/** A logistic regression for "this sentence is evidence". `bench/wice-fit.ts` fits it and cross-validates it. */
export const WEIGHTS: Features = {
  overlap: 1.64,
  share: 1.67,
  keyShare: 0.92,
  novel: 0.92,
  numbers: 0.14,
  surroundings: 0.4,
  distanceFromBest: -0.24,
  position: -0.23,
  length: -0.39,
  endsAsProse: 0.66,
  dateline: 0.6,
  repeat: -0.71,
};
/** How much a sentence's length counts against it, since it takes room from others. */
const COST_OF_LENGTH = 0.6;

/** Written out, since a loop over the names takes ten times as long. */
function scoreOf(features: Features, weights: Features): number {
  return (
    weights.overlap * features.overlap +
    weights.share * features.share +
    weights.keyShare * features.keyShare +
    weights.novel * features.novel +
    weights.numbers * features.numbers +
    weights.surroundings * features.surroundings +
    weights.distanceFromBest * features.distanceFromBest +
    weights.position * features.position +
    weights.length * features.length +
    weights.endsAsProse * features.endsAsProse +
    weights.dateline * features.dateline +
    weights.repeat * features.repeat
  );
}

/** The candidates in the order in which they are worth their room, after the one that is likeliest whatever its length. */
export function rankByLikelihood(candidates: Candidate[], weights: Features): number[] {
  const scored = candidates.map(({ index, features }) => ({
    index,
    score: scoreOf(features, weights),
    cost: COST_OF_LENGTH * features.length,
  }));
  const likeliest = scored.reduce((best, other) => (other.score > best.score ? other : best));
  likeliest.score = Number.POSITIVE_INFINITY;
  return scored.sort((a, b) => b.score - b.cost - (a.score - a.cost)).map(({ index }) => index);
}
