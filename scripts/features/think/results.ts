import { makeClaim } from '../../claims/claim.ts';
import { withLedger } from '../../claims/ledger.ts';
import type { Results } from '../../report/build.ts';
import { finding, verdictFindings } from '../../report/findings.ts';
import type { Atom, Claim, Finding } from '../../schema/report.ts';
import type { Attempt } from './attempt.ts';
import { FINAL, type Node } from './graph.ts';
import { bottomLineOf } from './marker.ts';
import { panelsOf } from './panels.ts';
import type { Solution } from './solution.ts';
import type { Reasoning } from './solve.ts';

const NOT_RUN = "The answer's code was not run. With --run it is, in a sandbox, with the project's tests.";

/** A claim of a run with no document stands at its atom. */
const placeOf = (atom: string): Pick<Claim, 'file' | 'line'> => ({ file: atom, line: 0 });

function claimsOf(atom: string, attempt: Attempt | undefined): Claim[] {
  return (attempt?.claims ?? []).map(({ id, text, judgement }) =>
    makeClaim({ id: `${atom}.${id}`, ...placeOf(atom), text, ...judgement }),
  );
}

/** A refuted draft claim is no fault of the answer once the maintainer has corrected it. */
function findingsOf({ atom, best, attempts }: Solution): Finding[] {
  const corrected = (claim: Claim, more: Partial<Finding>): Finding[] =>
    ['contradicted', 'outdated', 'partial'].includes(claim.verdict)
      ? [
          finding(
            'draft-corrected',
            claim,
            `Verification changed the draft (${claim.verdict})${claim.reason ? `: ${claim.reason}` : ''}`,
            more,
          ),
        ]
      : verdictFindings(claim, { severity: 'warning' });
  const earlier = attempts.slice(0, best ? attempts.indexOf(best) : 0).flatMap((attempt) => claimsOf(atom.id, attempt));
  return [
    ...earlier
      .filter(({ verdict }) => verdict === 'contradicted' || verdict === 'outdated')
      .map((claim) =>
        finding('draft-corrected', claim, `An earlier draft said "${claim.text}", which is ${claim.verdict}`, {
          evidence: claim.evidence,
        }),
      ),
    ...claimsOf(atom.id, best)
      .filter(({ id }) => !best?.ledger?.code.findings.some(({ claim }) => claim === id))
      .flatMap((claim) => (best?.unrevised ? verdictFindings(claim) : corrected(claim, { claim: claim.id }))),
  ];
}

/** Agreeing derivations have no verdict of their own, so a finding tells of them. */
function derivationFindings({ atom, best }: Solution): Finding[] {
  return (best?.claims ?? []).flatMap(({ id, standing, judgement: { category, reason = '' } }) => {
    if (category !== 'derivation' || standing === 'open') return [];
    const rule = standing === 'derived' ? 'derivations-agree' : 'draft-corrected';
    return finding(rule, placeOf(atom.id), reason, { claim: `${atom.id}.${id}` });
  });
}

export function resultsOf(graph: Node[], { solutions, issues }: Reasoning, canRun = false): Results {
  const solved = [...solutions.values()];
  const claims = solved.flatMap(({ atom, best }) => claimsOf(atom.id, best));
  const atoms = graph.map((atom): Atom => {
    const { best, attempts = [] } = solutions.get(atom.id) ?? {};
    return {
      ...atom,
      answer: best?.answer,
      attempts: attempts.length,
      confidence: best?.confidence,
      claims: claimsOf(atom.id, best).map(({ id }) => id),
    };
  });
  const final = solutions.get(FINAL)?.best;
  const { answer, ledger } = final ?? {};
  const { headline, ...details } = bottomLineOf(atoms, claims, final, issues?.length === 0);
  const unanswered = solved.filter(({ best }) => !best);
  const results: Results = {
    answer,
    headline,
    claims: [...claims, ...(ledger?.code.claims ?? [])],
    atoms,
    sources: [
      ...solved.flatMap(({ attempts }) => attempts.flatMap(({ claims }) => claims.flatMap(({ sources }) => sources))),
      ...(ledger?.code.sources ?? []),
    ],
    findings: [
      ...solved.flatMap((solution) => [...findingsOf(solution), ...derivationFindings(solution)]),
      ...(ledger?.code.findings ?? []),
      ...(issues ?? []).map(({ atom, reason }) => finding('reasoning-gap', placeOf(atom), reason)),
    ],
    notes: [
      ...unanswered.map(({ atom, failure }) => `${atom.id} has no answer. ${failure}`),
      ...(issues === undefined && answer ? ['The judge gave no verdict on how the atoms fit together.'] : []),
      ...(ledger?.hasUnrunCode && !canRun ? [NOT_RUN] : []),
    ],
    panels: panelsOf(atoms, solutions),
    details,
    incomplete: !answer || unanswered.length > 0 || issues === undefined,
    nothingChecked: ledger?.isDerived ? false : undefined,
  };
  return ledger ? withLedger(results, ledger.accounts, true) : results;
}
