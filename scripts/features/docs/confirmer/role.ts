import * as z from 'zod';
import { checkResults, textual, unsettled, type Vetted } from '../../../roles/results.ts';
import type { Role } from '../../../run/role.ts';
import type { Evidence, ReportSource } from '../../../schema/report.ts';
import { DAY } from '../../../system/cache.ts';
import { CodeQuote, CodeQuotes, standingProblem, unchangedIn } from '../quotes.ts';
import type { Excerpt } from '../record.ts';

/** A fault that code suspects, as its confirmer sees it. */
export interface Suspicion {
  id: string;
  file: string;
  line: number;
  section?: string;
  words: string;
  passage: string;
  suspicion: string;
  /** What code would write in the place of the words. */
  fix?: string;
  code: Excerpt[];
}

const Result = z.object({
  id: z.string(),
  verdict: z.enum(['confirmed', 'dismissed', 'unsure']),
  reason: z.string().default(''),
  evidence: z.array(CodeQuote).max(10).default([]),
  correction: textual(z.string()).optional().describe('What belongs in the place of `words`, if that mends it'),
});
type Result = z.infer<typeof Result>;

export interface Ruling extends Pick<Result, 'verdict' | 'reason' | 'correction'> {
  evidence: Evidence[];
  sources: ReportSource[];
  checkedAt: string;
}

type Rulings = Record<string, Ruling>;

async function readResult(result: Result, { file }: Suspicion, quotes: CodeQuotes): Promise<Vetted<Ruling>> {
  const { verdict, reason, correction } = result;
  if (!reason.trim()) return { problems: [`"${verdict}" needs a reason.`] };
  const said = { verdict, reason, checkedAt: new Date().toISOString() };
  if (verdict !== 'confirmed') return { value: { ...said, evidence: [], sources: [] } };
  const { quoted, problems } = await quotes.findAll(result.evidence, file);
  const problem = problems[0] ?? standingProblem(quoted, true);
  if (problem) return { problems: [problem] };
  const [evidence, sources] = [quoted.map((one) => one.evidence), quoted.map((one) => one.source)];
  return { value: { ...said, correction, evidence, sources } };
}

export const docsConfirmer: Role<{ candidates: Suspicion[] }, { results: Result[] }, Rulings> = {
  name: 'docs-confirmer',
  answer: z.object({ results: z.array(Result).max(200) }),
  hasFallback: true,
  timeFactor: 3,
  reach: () => ({ code: true }),
  items: ({ candidates }) =>
    candidates.map(({ id, line: _, ...candidate }) => ({ id, key: candidate, lifetimeMs: 182 * DAY })),
  stillHolding(rulings, _input, sources) {
    const areUnchanged = unchangedIn(sources);
    const holding = Object.entries(rulings).filter(([, own]) => own.verdict !== 'unsure' && areUnchanged(own.sources));
    return Object.fromEntries(holding);
  },
  packet: ({ candidates }, kept) => ({ candidates: unsettled(candidates, kept) }),
  async check({ results }, { candidates }, { kept, reach, sources }) {
    const quotes = new CodeQuotes(reach, sources);
    const vetted = new Map<string, Vetted<Ruling>>();
    for (const candidate of unsettled(candidates, kept)) {
      const result = results.find(({ id }) => id === candidate.id);
      if (result) vetted.set(candidate.id, await readResult(result, candidate, quotes));
    }
    const named = results.map(({ id }) => ({ claim: id }));
    return checkResults(candidates, named, kept, ({ claim }) => vetted.get(claim) as Vetted<Ruling>);
  },
};
