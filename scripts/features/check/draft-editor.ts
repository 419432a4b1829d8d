import * as z from 'zod';
import { missingFigures } from '../../evidence/figures.ts';
import { indexText } from '../../evidence/source-text.ts';
import type { Role } from '../../run/role.ts';
import { oneLine } from '../../schema/text.ts';

const Answer = z.object({
  text: z.string().min(1).describe('The whole answer, repaired'),
  unanswered: z.array(z.string()).default([]).describe('Parts of the request that it still does not answer'),
});
export type Repair = z.infer<typeof Answer>;

export interface Problem {
  /** The draft's own words. */
  quote: string;
  verdict: string;
  reason?: string;
  correction?: string;
  evidence: string[];
}

export interface Repairs {
  draft: string;
  request?: string;
  today: string;
  /** Claims that time has overtaken or may have. */
  recency: Problem[];
  /** Claims that did not stand up to verification and the search for counter-evidence. */
  stressTest: Problem[];
}

/** How often a text has the words, whatever their emphasis, case and spacing. */
function timesIn(text: string, words: string): number {
  const plain = (marked: string): string => marked.replace(/[*_`]/g, '').replace(/\s+/g, ' ').toLowerCase();
  return plain(text).split(plain(words)).length - 1;
}

export const draftEditor: Role<Repairs, Repair, Repair> = {
  name: 'draft-editor',
  answer: Answer,
  packet: (input) => ({ ...input }),
  check(repair, { draft, request = '', today, recency, stressTest }) {
    const all = [...recency, ...stressTest];
    const known = [draft, request, today, ...all.flatMap(({ evidence, correction = '' }) => [correction, ...evidence])];
    const prose = repair.text.replace(/^\s*\d+[.)]\s/gm, '');
    const problems = [
      ...missingFigures(
        prose,
        known.map((text) => indexText(text)),
      ).map(({ figure }) => `"${figure.text}" is in neither the draft nor the evidence. Take it out.`),
      ...all
        .filter(
          ({ verdict, quote }) =>
            verdict === 'contradicted' && timesIn(repair.text, quote) >= Math.max(1, timesIn(draft, quote)),
        )
        .map(({ quote }) => `"${oneLine(quote, 100)}" is contradicted and still stands. Correct it, or take it out.`),
    ];
    if (all.length > 0 && repair.text.trim() === draft.trim())
      problems.push('The draft is unchanged. Repair or qualify each listed claim.');
    return problems.length > 0 ? { problems } : { problems, value: repair };
  },
};
