import * as z from 'zod';
import { passagesOf } from '../claims/passages.ts';
import { indexText } from '../evidence/source-text.ts';
import type { Role } from '../run/role.ts';
import type { Claim, ReportSource } from '../schema/report.ts';
import { locationOf } from '../schema/source.ts';
import { DAY } from '../system/cache.ts';
import { checkResults, unsettled, type Vetted } from './results.ts';

export const CLAIMS_PER_REVIEW = 50;

export const REVIEWED_AS = { editorial: "It is the author's opinion.", synthesis: "It is the author's own synthesis." };

const Answer = z.object({
  results: z.array(
    z.object({
      claim: z.string(),
      kind: z.enum(['sourced', 'editorial', 'synthesis']),
      source: z
        .string()
        .optional()
        .describe('Only when the claim cites the wrong one: the listed source that it belongs to'),
    }),
  ),
});
type Answer = z.infer<typeof Answer>;

export interface ReviewInput {
  claims: { id: string; text: string; context?: string; sources: string[] }[];
  sources: Pick<ReportSource, 'id' | 'url' | 'path' | 'title' | 'hash'>[];
}

export interface Review {
  kind: Answer['results'][number]['kind'];
  /** Another source to check the claim against, beside those that it cites. */
  moved?: { source: string; passages: Claim['passages'] };
}

export const claimReviewer: Role<ReviewInput, Answer, Record<string, Review>> = {
  name: 'claim-reviewer',
  answer: Answer,
  items: ({ claims }) => claims.map(({ id, ...key }) => ({ id, key, lifetimeMs: 182 * DAY })),
  packet: ({ claims, sources }, kept) => ({
    claims: unsettled(claims, kept),
    sources: sources.map(({ hash, ...source }) => source),
  }),
  check({ results }, { claims, sources }, context) {
    // A claim that the reviewer passes over is checked as it stands.
    const passedOver = claims.filter(({ id }) => !results.some((result) => result.claim === id));
    const all = [
      ...results,
      ...passedOver.map(({ id }): Answer['results'][number] => ({ claim: id, kind: 'sourced' })),
    ];
    return checkResults(claims, all, context.kept, ({ kind, source: named }, claim): Vetted<Review> => {
      if (!named) return { value: { kind } };
      const listed = sources.find((source) =>
        [source.id, locationOf(source)].includes(named.replace(/^\.\/|#.*/gs, '')),
      );
      const source = listed && context.sources.get(listed.id);
      if (!source) return { problems: [`"${named}" is not in the document's source list. Name one that is, or none.`] };
      if (claim.sources.includes(source.id)) return { value: { kind } };
      return {
        value: {
          kind,
          moved: { source: source.id, passages: passagesOf(claim, { source, text: indexText(source.text) }) },
        },
      };
    });
  },
};
