import * as z from 'zod';
import { checkOffer, type Grounds, RULES_VERSION } from '../claims/evidence-rules.ts';
import { lifetimeMs } from '../evidence/volatility.ts';
import type { Board } from '../run/board.ts';
import type { Role } from '../run/role.ts';
import type { RunSource } from '../run/sources.ts';
import { Verdict } from '../schema/report.ts';
import { latestDateOf } from '../schema/source.ts';
import { batches, checkResults, unsettled, type Vetted } from './results.ts';

const CLAIMS_PER_TASK = 8;

/** A source this short costs less to send whole than one search of it would. */
const WHOLE_SOURCE_CHARACTERS = 6000;

const Answer = z.object({
  results: z.array(
    z.object({
      claim: z.string(),
      verdict: Verdict.extract(['supported', 'partial', 'contradicted', 'outdated', 'unsupported', 'unverifiable']),
      quotes: z.array(z.string()).max(12).default([]),
      calculations: z
        .array(z.string())
        .optional()
        .describe('For a figure that is worked out from quoted ones: its expression, such as "1200 / 80"'),
      reason: z.string().default(''),
      missing: z.string().optional().describe("For partial: the claim's own words that this source does not support"),
      fault: z
        .enum(['overstated', 'merged'])
        .optional()
        .describe('For partial: it says more than the source, or joins what the source keeps apart'),
      correction: z
        .string()
        .optional()
        .describe('The claim, changed as little as it takes for the quotes to support it'),
    }),
  ),
});

export interface SourceBrief
  extends Pick<RunSource, 'id' | 'url' | 'path' | 'title' | 'hash' | 'coverage' | 'publishedAt'> {
  characters: number;
  text?: string;
}

export interface ClaimBrief {
  id: string;
  text: string;
  context?: string;
  /** The heading that it stands under. */
  section?: string;
  passages: string[];
}

/** What one source says of one claim. */
export interface Reading extends Grounds {
  verdict: Verdict;
  reason: string;
  missing?: string;
  fault?: 'overstated' | 'merged';
  correction?: string;
  checkedAt?: string;
}

export function briefOf(source: RunSource): SourceBrief {
  const { id, url, path, title, hash, coverage, text } = source;
  const publishedAt = latestDateOf(source);
  const whole = text.length <= WHOLE_SOURCE_CHARACTERS ? text : undefined;
  return { id, url, path, title, hash, coverage, publishedAt, characters: text.length, text: whole };
}

export const factChecker: Role<
  { source: SourceBrief; claims: ClaimBrief[] },
  z.infer<typeof Answer>,
  Record<string, Reading>
> = {
  name: 'fact-checker',
  answer: Answer,
  reach: ({ source }) => ({ sources: [source.id] }),
  items: ({ source, claims }) =>
    claims.map(({ id, text, context, section }) => ({
      id,
      key: [
        RULES_VERSION,
        source.id,
        source.hash,
        source.title,
        source.publishedAt,
        source.coverage,
        text,
        context,
        section,
      ],
      lifetimeMs: lifetimeMs(text),
    })),
  packet({ source: { hash, text, ...source }, claims }, kept) {
    const open = unsettled(claims, kept);
    const squeezed = (words: string): string => words.replace(/\s+/g, '');
    const isInPassages = open.some(({ passages }) => squeezed(passages.join('')) === squeezed(text ?? ''));
    return {
      source: { ...source, complete: text !== undefined, text: isInPassages ? undefined : text },
      claims: open.map((claim) => ({ ...claim, passages: claim.passages.map((passage) => ({ text: passage })) })),
    };
  },
  check({ results }, input, { sources, kept }) {
    const source = sources.get(input.source.id);
    if (!source) return { problems: ['The saved source is missing from the run.'] };
    return checkResults(input.claims, results, kept, (result, claim): Vetted<Reading> => {
      const { verdict, reason, calculations = [], missing, fault, correction } = result;
      const quotes = result.quotes.map((quote) => ({ source, quote }));
      const grounds = checkOffer(claim, { verdict, quotes, calculations });
      if ('problems' in grounds) return grounds;
      return {
        value: { verdict, reason, ...grounds, missing, fault, correction, checkedAt: new Date().toISOString() },
      };
    });
  },
};

/** Has one source read against its claims, and gives each claim's reading by its id. One that got none is `unchecked`. */
export function readAgainst(board: Board, source: SourceBrief, claims: ClaimBrief[]): Map<string, Reading> {
  const readings = new Map<string, Reading>();
  for (const batch of batches(claims, CLAIMS_PER_TASK)) {
    const outcome = board.ask(factChecker, { source, claims: batch });
    const reason = outcome.status === 'failed' ? outcome.reason : 'The fact-checker has not answered yet.';
    for (const { id } of batch) {
      const reading = outcome.value?.[id] ?? { verdict: 'unchecked', reason, evidence: [] };
      const beyondAbstract = source.coverage === 'abstract' && reading.verdict === 'unsupported';
      readings.set(
        id,
        beyondAbstract
          ? { ...reading, verdict: 'unverifiable', reason: 'Only the abstract could be read, and it does not say.' }
          : reading,
      );
    }
  }
  return readings;
}
