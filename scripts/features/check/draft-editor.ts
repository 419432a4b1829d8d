import * as z from 'zod';
import { parseDocument } from '../../documents/read.ts';
import { missingFigures } from '../../evidence/figures.ts';
import { indexText } from '../../evidence/source-text.ts';
import type { Role } from '../../run/role.ts';
import type { RunSources } from '../../run/sources.ts';
import { oneLine } from '../../schema/text.ts';
import type { ExaminedText } from './state.ts';

const Answer = z.object({
  text: z.string().min(1).describe('The whole answer, repaired'),
  unanswered: z.array(z.string()).default([]).describe('Parts of the request that it still does not answer'),
});
type Answer = z.infer<typeof Answer>;
export type Repair = Answer & { examined?: ExaminedText };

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
  /** Has code examine the repair, under this name and with ids that start so. */
  examineAs?: { file: string; prefix: string };
}

/** How often a text has the words, whatever their emphasis, case and spacing. In code, only spacing may differ. */
function timesIn(text: string, words: string): number {
  const isCode = /`|~~~/.test(words);
  const plain = (marked: string): string =>
    (isCode ? marked : marked.replace(/[*_`]/g, '').toLowerCase()).replace(/\s+/g, ' ');
  return plain(text).split(plain(words)).length - 1;
}

async function examineRepair(
  text: string,
  { file, prefix }: NonNullable<Repairs['examineAs']>,
  sources: RunSources,
): Promise<ExaminedText> {
  const { examine } = await import('./routes/examine.ts');
  const noWorkCheck = 'A claim of work that a repair words anew is not checked.';
  // A run keeps the record of one search of the project, so a code-verifier reads what a repair says of it.
  const context = { root: sources.run.root, sources, prefix, codePrefix: prefix, noWorkCheck, searchesProject: false };
  return examine(parseDocument(text, file, 'markdown'), context);
}

function faultsOfCode({ pieces }: ExaminedText): string[] {
  const errors = pieces.flatMap(({ findings }) => findings).filter(({ severity }) => severity === 'error');
  return errors.map(
    ({ line, message }) => `The code at line ${line} cannot work. ${message} Correct it, or take it out.`,
  );
}

export const draftEditor: Role<Repairs, Answer, Repair> = {
  name: 'draft-editor',
  answer: Answer,
  packet: ({ examineAs, ...shown }) => shown,
  async check(repair, { draft, request = '', today, recency, stressTest, examineAs }, { sources }) {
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
    const examined = examineAs && (await examineRepair(repair.text, examineAs, sources));
    if (examined) problems.push(...faultsOfCode(examined));
    return problems.length > 0 ? { problems } : { problems, value: { ...repair, examined } };
  },
};
