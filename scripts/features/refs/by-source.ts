import type { JudgedClaim } from '../../claims/claim.ts';
import { CLAIMS_PER_REVIEW, claimReviewer, type Review } from '../../roles/claim-reviewer.ts';
import { type ClaimBrief, type Reading, readAgainst } from '../../roles/fact-checker.ts';
import { batches } from '../../roles/results.ts';
import { type Board, NO_MODEL } from '../../run/board.ts';
import { isBareLeadIn, judgeClaim } from './judge.ts';
import type { CitedClaim, RefsState } from './state.ts';

const MAX_LISTED_SOURCES = 200;

/** Each claim's review by its id, or undefined while one is awaited: a review can move a claim to any source. */
function review(board: Board, state: RefsState, claims: CitedClaim[]): Map<string, Review> | undefined {
  const records = new Map(state.sources.map(({ id, url, path, title }) => [id, { id, url, path, title }]));
  const outcomes = Object.entries(state.sourceLists).flatMap(([file, ids]) =>
    batches(
      claims.filter((claim) => claim.file === file),
      CLAIMS_PER_REVIEW,
    ).map((batch) => {
      const listed = new Set([...ids.slice(0, MAX_LISTED_SOURCES), ...batch.flatMap((claim) => claim.sources)]);
      return board.ask(claimReviewer, {
        claims: batch.map(({ id, text, context, sources }) => ({ id, text, context, sources })),
        sources: [...listed].flatMap((id) => records.get(id) ?? []),
      });
    }),
  );
  if (outcomes.some((outcome) => outcome.status === 'pending')) return undefined;
  return new Map(outcomes.flatMap((outcome) => Object.entries(outcome.value ?? {})));
}

function contextOf({ context, before }: CitedClaim): string | undefined {
  return [...new Set([context, before])].filter(Boolean).join('\n') || undefined;
}

/** For each source, what it says of each claim that rests on it. */
function factCheck(
  board: Board,
  state: RefsState,
  claims: CitedClaim[],
  reviews: Map<string, Review>,
): Map<string, Map<string, Reading>> {
  // Where code doubts a figure, a calculation may clear it or show it wrong, whatever the reviewer took the claim for.
  const doubted = new Set(state.documents ? state.findings.map(({ claim }) => claim) : []);
  const bySource = new Map(state.briefs.map((brief) => [brief.id, [] as ClaimBrief[]]));
  for (const claim of claims) {
    const { id, text, section, sources, passages } = claim;
    const { kind = 'sourced', moved } = reviews.get(id) ?? {};
    if (kind !== 'sourced' && !doubted.has(id)) continue;
    const all = [...passages, ...(moved?.passages ?? [])];
    for (const source of moved ? [...sources, moved.source] : sources) {
      bySource.get(source)?.push({
        id,
        text,
        context: contextOf(claim),
        section,
        passages: all.filter((passage) => passage.source === source).map((passage) => passage.text),
      });
    }
  }
  return new Map(state.briefs.map((brief) => [brief.id, readAgainst(board, brief, bySource.get(brief.id) ?? [])]));
}

/** Judges claims with a reviewer, and then a fact-checker for each source. While `isHeldBack`, nobody is asked. */
export function judgeBySource(
  board: Board,
  state: RefsState,
  claims: CitedClaim[],
  isHeldBack: boolean,
): JudgedClaim[] {
  const sources = new Map(state.sources.map((source) => [source.id, source]));
  const labels = new Map(state.documents?.map((plan) => [plan.file, plan.labels]));
  const isReadable = (id: string): boolean => sources.get(id)?.status === 'ok';
  const open = claims.filter(
    (claim) => claim.verdict === 'unchecked' && claim.sources.some(isReadable) && !isBareLeadIn(claim),
  );
  const reviews = isHeldBack ? undefined : review(board, state, open);
  const readings = reviews && factCheck(board, state, open, reviews);
  const awaited: Reading = {
    verdict: 'unchecked',
    reason: board.judged ? 'It has not been judged yet.' : NO_MODEL,
    evidence: [],
  };
  return claims.map((claim) =>
    judgeClaim(claim, reviews?.get(claim.id), {
      sources,
      labels: labels.get(claim.file) ?? {},
      readingOf: (id) => (isReadable(id) ? (readings?.get(id)?.get(claim.id) ?? awaited) : undefined),
    }),
  );
}
