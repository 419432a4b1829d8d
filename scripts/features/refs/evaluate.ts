import { withLedger } from '../../claims/ledger.ts';
import type { Results } from '../../report/build.ts';
import { groupBy } from '../../report/group.ts';
import type { Board } from '../../run/board.ts';
import type { Claim } from '../../schema/report.ts';
import { plural } from '../../schema/text.ts';
import { accountsOf, inOrder, type PlacedAccount, type Verdicts } from './accounts.ts';
import { type DocumentReading, entryFindings, judgeDocument, readDocument } from './by-section.ts';
import { judgeBySource } from './by-source.ts';
import { audit } from './claims-auditor.ts';
import { unsettledFindings, withoutMeantSources } from './settled.ts';
import { placeKey, type RefsState } from './state.ts';

const ASK_A_MODEL =
  'Code checked the links, quotations and figures. To have the claims judged, use /verify-refs in your coding agent, or add --agent claude.';
const NO_CITATION = 'No claim with a citation was found. For uncited text, use `corroborate check`.';

function takeoverNotes(readings: DocumentReading[]): string[] {
  const asked = readings.flatMap(({ plan }) => plan.tasks.flatMap(({ sentences }) => sentences)).length;
  const left = asked - readings.flatMap(({ sentences }) => sentences).length;
  const isPartial = left > 0 && left < asked && !readings.some(({ pending }) => pending);
  return isPartial ? [`The section checkers left ${plural(left, 'sentence')} to the checkers of --by-source.`] : [];
}

/** Section checkers go first. What they leave goes by source, once all have ended, so that those tasks are asked once. */
export function judgeCitations(state: RefsState, board: Board): { results: Results; accounts: PlacedAccount[] } {
  const sources = new Map(state.sources.map((source) => [source.id, source]));
  const claimsByFile = groupBy(state.claims, ({ file }) => file);
  let count = state.claims.length;
  const readings = (state.documents ?? []).map((plan) =>
    readDocument(board, plan, claimsByFile.get(plan.file) ?? [], sources, () => `c${++count}`),
  );
  const pending = readings.some((reading) => reading.pending);
  const read = new Set(readings.flatMap(({ sentences }) => sentences.map(({ claim }) => placeKey(claim))));

  const left = state.claims.filter((claim) => !read.has(placeKey(claim)));
  const bySource = judgeBySource(board, state, left, pending);
  const isAudited = !pending && (state.claims.length > 0 || (state.documents && state.changed));
  const audited = audit(board, isAudited ? state.sections : [], read);

  const others = groupBy(
    bySource.map(({ claim }) => claim),
    ({ file }) => file,
  );
  const bySection = readings.flatMap((reading) => judgeDocument(reading, others.get(reading.plan.file) ?? [], sources));
  const verdicts: Verdicts = new Map([
    ...bySource.map((judged) => [placeKey(judged.claim), judged] as const),
    ...bySection,
  ]);
  const judged = [...bySource, ...bySection.map(([, sentence]) => sentence)];
  const claims = judged.flatMap(({ claim }) => (claim.id ? claim : []));

  const isReadable = (claim: Claim): boolean => claim.sources.some((id) => sources.get(id)?.status === 'ok');
  const needsModel = !board.judged && claims.some((claim) => claim.verdict === 'unchecked' && isReadable(claim));
  const isAllAside = !state.changed && claims.every(({ verdict }) => verdict === 'skipped');
  const findings = [
    ...unsettledFindings(state, verdicts),
    ...judged.flatMap((sentence) => sentence.findings),
    ...readings.flatMap(entryFindings),
    ...audited.findings,
  ];
  const results: Results = {
    claims: state.documents ? inOrder(claims, state) : claims,
    sources: state.sources,
    findings: withoutMeantSources(findings, state),
    notes: [
      ...state.notes,
      ...takeoverNotes(readings),
      ...(needsModel ? [ASK_A_MODEL] : []),
      ...(state.claims.length === 0 ? [NO_CITATION] : []),
    ],
    // A partial claim is only a note when the rest may be in what nobody read, and that is no all-clear.
    incomplete:
      !audited.complete || findings.some(({ rule, severity }) => rule === 'claim-partial' && severity === 'info'),
    nothingChecked: isAllAside || !claims.some(isReadable),
  };
  return { results, accounts: accountsOf(state, verdicts, audited, board.judged) };
}

export function evaluate(state: RefsState, board: Board): Results {
  const { results, accounts } = judgeCitations(state, board);
  return state.documents ? withLedger(results, accounts, board.judged) : results;
}
