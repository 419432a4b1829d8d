import { byModel, type JudgedClaim, setAside, sourcesOf } from '../../../claims/claim.ts';
import { batches } from '../../../roles/results.ts';
import type { Board } from '../../../run/board.ts';
import type { Finding } from '../../../schema/report.ts';
import { mendingOf } from '../mending.ts';
import type { Candidate, Recorded } from '../record.ts';
import { docsConfirmer, type Ruling, type Suspicion } from './role.ts';

const CANDIDATES_A_TASK = 25;

type Settled = Omit<Recorded, 'candidates'>;

function suspicionOf({ claim, finding, section, words, passage, code }: Candidate): Suspicion {
  const { file, line, message, fix } = finding;
  return { id: claim, file, line, section, words, passage, suspicion: message, fix: fix?.replacement, code };
}

/** Code's fix stands, unless the confirmer gives other words or none. */
function mended({ words, finding }: Candidate, { correction, evidence }: Ruling): Finding {
  const { change: _change, fix, ...bare } = finding;
  if (correction === undefined || correction === fix?.replacement || !bare.span) return finding;
  return { ...bare, ...mendingOf(words, correction, bare.span, evidence) };
}

function confirmed(candidate: Candidate, ruling: Ruling): JudgedClaim {
  const { refuted } = candidate;
  const evidence = [...ruling.evidence, ...refuted.evidence];
  const reason = `${refuted.reason} ${ruling.reason}`;
  const { checkedAt } = ruling;
  return {
    claim: { ...refuted, ...byModel(refuted.verdict), reason, evidence, sources: sourcesOf(evidence), checkedAt },
    findings: [{ ...mended(candidate, ruling), message: reason }],
  };
}

/** What code settled, with each candidate as a model ruled on it. One with no ruling stays as code left it. */
export function confirmCandidates(board: Board, settled: Settled, candidates: Candidate[]): Settled {
  // Those with the same words go together, and the shown ones first, in case `--max-tasks` ends the run.
  const ordered = candidates.toSorted(
    (a, b) => Number(b.isShown) - Number(a.isShown) || (a.words < b.words ? -1 : Number(a.words > b.words)),
  );
  const rulings = new Map(
    batches(ordered, CANDIDATES_A_TASK).flatMap((batch) =>
      Object.entries(board.ask(docsConfirmer, { candidates: batch.map(suspicionOf) }).value ?? {}),
    ),
  );
  const isRuled = (id = ''): boolean => (rulings.get(id)?.verdict ?? 'unsure') !== 'unsure';
  const judged = candidates.flatMap((candidate): JudgedClaim[] => {
    const ruling = rulings.get(candidate.claim);
    if (ruling?.verdict === 'confirmed') return [confirmed(candidate, ruling)];
    if (ruling?.verdict !== 'dismissed' || !candidate.isShown) return [];
    const claim = { ...candidate.refuted, ...setAside(ruling.reason, 'model'), evidence: [], sources: [] };
    return [{ claim, findings: [] }];
  });
  return {
    claims: [...settled.claims.filter(({ id }) => !isRuled(id)), ...judged.map(({ claim }) => claim)],
    findings: [...settled.findings.filter(({ claim }) => !isRuled(claim)), ...judged.flatMap((own) => own.findings)],
    sources: [...settled.sources, ...[...rulings.values()].flatMap(({ sources }) => sources)],
  };
}
