import { makeClaim } from '../../claims/claim.ts';
import { answerConfidence } from '../../claims/confidence.ts';
import type { Results } from '../../report/build.ts';
import { finding, verdictFindings } from '../../report/findings.ts';
import type { Atom, Claim, Confidence, Finding } from '../../schema/report.ts';
import type { Attempt } from './attempt.ts';
import { FINAL, type Node } from './graph.ts';
import type { Reasoning, Solution } from './solve.ts';

type Marker = 'verified' | 'high confidence' | 'needs external verification' | 'uncertain';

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
    ...claimsOf(atom.id, best).flatMap((claim) =>
      best?.unrevised ? verdictFindings(claim) : corrected(claim, { claim: claim.id }),
    ),
  ];
}

function markerOf({ level }: Confidence, claims: Claim[]): Marker {
  if (level === 'high') return claims.every((claim) => claim.verdict === 'supported') ? 'verified' : 'high confidence';
  return level === 'medium' ? 'needs external verification' : 'uncertain';
}

export function resultsOf(graph: Node[], { solutions, issues }: Reasoning): Results {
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
  const scores = atoms.map((atom) => atom.confidence?.score ?? 0);
  const final = atoms.find((atom) => atom.id === FINAL)?.confidence?.score ?? 0;
  const confidence = answerConfidence(scores, final, issues?.length === 0);
  const marker = markerOf(confidence, claims);
  const answer = solutions.get(FINAL)?.best?.answer;
  const unanswered = solved.filter(({ best }) => !best);
  const rows = atoms.map((atom) => [
    atom.id,
    atom.question,
    atom.answer ?? 'none',
    String(atom.confidence?.score ?? 0),
    String(atom.attempts),
  ]);
  return {
    answer,
    headline: `${marker[0]?.toUpperCase()}${marker.slice(1)}${answer ? ` (confidence ${confidence.score})` : ': no final answer was reached'}`,
    claims,
    atoms,
    sources: solved.flatMap(({ attempts }) =>
      attempts.flatMap((attempt) => attempt.claims.flatMap((claim) => claim.sources)),
    ),
    findings: [
      ...solved.flatMap(findingsOf),
      ...(issues ?? []).map(({ atom, reason }) => finding('reasoning-gap', placeOf(atom), reason)),
    ],
    notes: [
      ...unanswered.map(({ atom, failure }) => `${atom.id} has no answer. ${failure}`),
      ...(issues === undefined && answer ? ['The judge gave no verdict on how the atoms fit together.'] : []),
    ],
    // Without a final answer, the solved atoms are all that the user gets.
    panels: [
      {
        title: 'Atoms',
        detail: answer !== undefined,
        table: { columns: ['Atom', 'Question', 'Answer', 'Confidence', 'Attempts'], rows },
      },
    ],
    details: { marker, confidence },
    incomplete: !answer || unanswered.length > 0 || issues === undefined,
  };
}
