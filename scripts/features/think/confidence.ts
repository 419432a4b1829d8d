import { isPrimary, isUserGenerated, tierOfSource } from '../../evidence/tiers.ts';
import { type BlindResult, voicesOf, witnessesOf } from '../../roles/blind.ts';
import type { Verdict } from '../../schema/report.ts';

/** A refuted claim was corrected from evidence, and so counts for something; but the draft that held it is suspect. */
const WORTH: Partial<Record<Verdict, number>> = { partial: 0.5, contradicted: 0.3, outdated: 0.3, conflicting: 0.2 };

/** What one claim adds to its atom's confidence, which is the mean over its claims. docs/think.md gives the formula. */
export function worthOf({ judgement, backing }: BlindResult, overrides: Record<string, number>): number {
  if (judgement.verdict !== 'supported') return WORTH[judgement.verdict] ?? 0;
  const tiers = witnessesOf(backing).map(({ source }) => tierOfSource(source, overrides));
  if (tiers.every(isUserGenerated)) return 0.5;
  return tiers.some(isPrimary) || voicesOf(backing).length > 1 ? 1 : 0.8;
}

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
