import { cautionFindings, withoutSettledFigures } from '../../claims/evidence-rules.ts';
import type { Results } from '../../report/build.ts';
import { type ClaimBrief, type Reading, readAgainst } from '../../roles/fact-checker.ts';
import { batches } from '../../roles/results.ts';
import { type Board, NO_MODEL } from '../../run/board.ts';
import type { Finding } from '../../schema/report.ts';
import { claimReviewer, type Review } from './claim-reviewer.ts';
import { audit } from './claims-auditor.ts';
import { judgeClaim } from './judge.ts';
import type { CitedClaim, RefsState } from './state.ts';

const CLAIMS_PER_REVIEW = 50;
const MAX_LISTED_SOURCES = 200;
const ASK_A_MODEL =
  'Code checked the links, quotations and figures. To have the claims judged, use /verify-refs in your coding agent, or add --agent claude.';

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

/** For each source, what it says of each claim that rests on it. */
function factCheck(
  board: Board,
  state: RefsState,
  claims: CitedClaim[],
  reviews: Map<string, Review>,
): Map<string, Map<string, Reading>> {
  const bySource = new Map(state.briefs.map((brief) => [brief.id, [] as ClaimBrief[]]));
  for (const { id, text, context, section, sources, passages } of claims) {
    const { kind = 'sourced', moved } = reviews.get(id) ?? {};
    if (kind !== 'sourced') continue;
    const all = [...passages, ...(moved?.passages ?? [])];
    for (const source of moved ? [...sources, moved.source] : sources) {
      bySource.get(source)?.push({
        id,
        text,
        context,
        section,
        passages: all.filter((passage) => passage.source === source).map((passage) => passage.text),
      });
    }
  }
  return new Map(state.briefs.map((brief) => [brief.id, readAgainst(board, brief, bySource.get(brief.id) ?? [])]));
}

export function evaluate(state: RefsState, board: Board): Results {
  const sources = new Map(state.sources.map((source) => [source.id, source]));
  const isReadable = (id: string): boolean => sources.get(id)?.status === 'ok';
  const open = state.claims.filter((claim) => claim.verdict === 'unchecked' && claim.sources.some(isReadable));

  const reviews = review(board, state, open);
  const audited = audit(board, state.claims.length > 0 ? state.sections : []);
  const readings = reviews && factCheck(board, state, open, reviews);
  const awaited: Reading = {
    verdict: 'unchecked',
    reason: board.judged ? 'It has not been judged yet.' : NO_MODEL,
    evidence: [],
  };
  const judged = state.claims.map((claim) =>
    judgeClaim(claim, reviews?.get(claim.id), sources, (id) =>
      isReadable(id) ? (readings?.get(id)?.get(claim.id) ?? awaited) : undefined,
    ),
  );

  // An author's own sum or estimate is in no source, and that is no fault.
  const setAside = new Set(judged.flatMap(({ claim }) => (claim.verdict === 'skipped' ? claim.id : [])));
  const eased = (finding: Finding): Finding =>
    finding.rule === 'figure-not-in-source' && setAside.has(finding.claim ?? '')
      ? { ...finding, severity: 'info' }
      : finding;
  const claims = judged.map(({ claim }) => claim);
  const unsettled = claims.reduce((rest, claim) => withoutSettledFigures(claim, rest), state.findings);
  return {
    claims,
    sources: state.sources,
    findings: [
      ...unsettled.map(eased),
      ...claims.flatMap(cautionFindings),
      ...judged.flatMap(({ findings }) => findings),
      ...audited.findings,
    ],
    notes: [
      ...state.notes,
      ...(!board.judged && open.length > 0 ? [ASK_A_MODEL] : []),
      ...(state.claims.length === 0
        ? ['No claim with a citation was found. For uncited text, use `corroborate check`.']
        : []),
    ],
    incomplete: !audited.complete,
    nothingChecked: !state.claims.some((claim) => claim.sources.some(isReadable)),
  };
}
