import { isPrimary, isUserGenerated, type Tier } from '../evidence/tiers.ts';
import type { Confidence, Verdict } from '../schema/report.ts';

const MEDIUM = 0.4;
const HIGH = 0.7;
const JUST_UNDER_HIGH = 0.69;

const AUTHORITY: Record<Tier, number> = { 1: 1, 2: 0.9, 3: 0.75, 4: 0.55, 5: 0.3, 6: 0.1 };

/** A refuted claim was corrected from evidence, and so counts for something; but the draft that held it is suspect. */
const WORTH: Partial<Record<Verdict, number>> = { partial: 0.5, contradicted: 0.3, outdated: 0.3, conflicting: 0.2 };

/** The evidence behind a verdict. */
export interface Backing {
  tiers: Tier[];
  /** How many independent sources it comes from. */
  voices: number;
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
const rounded = (value: number): number => Math.round(value * 100) / 100;

/** A score as a report gives it: rounded, and with its level. */
export function confidenceOf(exact: number, parts?: Record<string, number>): Confidence {
  const score = rounded(exact);
  const level = score < MEDIUM ? 'low' : score < HIGH ? 'medium' : 'high';
  return {
    score,
    level,
    parts: parts && Object.fromEntries(Object.entries(parts).map(([name, value]) => [name, rounded(value)])),
  };
}

/** For a claim of `check`. `opposed` counts the independent sources against it. docs/check.md gives the formula. */
export function claimConfidence({ tiers, voices }: Backing, recency: number, opposed: number): Confidence {
  const authority = Math.max(...tiers.map((tier) => AUTHORITY[tier]));
  const agreement = voices >= 3 ? 1 : voices === 2 ? 0.85 : 0.5;
  const contradiction = opposed / (voices + opposed);
  const score = (0.45 * authority + 0.2 * recency + 0.35 * agreement) * (1 - contradiction);
  return confidenceOf(score, { authority, recency, agreement, contradiction });
}

/** What agreeing blind derivations are worth: more than nothing, and less than any evidence. */
export const DERIVED_WORTH = 0.6;

/** What one claim of `think` is worth. docs/think.md has the table. */
export function worthOf({ verdict, tiers, voices }: Backing & { verdict: Verdict }): number {
  if (verdict !== 'supported') return WORTH[verdict] ?? 0;
  if (tiers.every(isUserGenerated)) return 0.5;
  return tiers.some(isPrimary) || voices > 1 ? 1 : 0.8;
}

/** For an atom of `think`: the mean worth of its claims. */
export function atomConfidence(worths: number[]): Confidence {
  return confidenceOf(mean(worths));
}

/** For a final answer: the mean worth of its sentences. One that is open or weak keeps it under high. */
export function sentenceConfidence(worths: number[]): Confidence {
  if (worths.length === 0) return confidenceOf(0);
  return confidenceOf(Math.min(mean(worths), Math.min(...worths) >= HIGH ? 1 : JUST_UNDER_HIGH));
}

/** For the answer of `think`, from the scores that count. A weak one, or a gap in the reasoning, keeps it under high. */
export function answerConfidence(scores: number[], final: number, isSound: boolean): Confidence {
  const weakest = Math.min(...scores);
  const ceiling = isSound && weakest >= MEDIUM ? 1 : JUST_UNDER_HIGH;
  return confidenceOf(Math.min(final, mean(scores), ceiling), { final, mean: mean(scores), weakest });
}
