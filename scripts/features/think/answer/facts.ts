import type { Verdict } from '../../../schema/report.ts';
import type { Agreement } from '../deriver.ts';

/** A claim of any atom, as a sentence of the final answer may rest on it. */
export interface Fact {
  /** `c1` for one of the final atom's own, and else `ATOM.c1`. */
  id: string;
  text: string;
  /** `corrected`: the evidence says what holds in its place. */
  standing: 'supported' | 'corrected' | 'derived' | 'open';
  /** The verifier's answer, then its quotes and where they stand. */
  found: string[];
}

const CORRECTED: Verdict[] = ['partial', 'contradicted', 'outdated', 'conflicting'];

export function standingOf(verdict: Verdict | undefined, agreement?: Agreement): Fact['standing'] {
  if (agreement === 'same') return 'derived';
  if (agreement === 'other') return 'corrected';
  if (verdict === 'supported') return 'supported';
  return verdict && CORRECTED.includes(verdict) ? 'corrected' : 'open';
}

/** The texts from which a sentence that rests on these facts may take its figures and names. */
export function wordsOf(facts: Fact[]): string[] {
  return facts.flatMap(({ text, standing, found }) => {
    if (standing === 'open') return [];
    return standing === 'corrected' ? found : [text, ...found];
  });
}
