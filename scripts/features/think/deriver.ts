import * as z from 'zod';
import { figuresBeyond } from '../../evidence/revision.ts';
import type { BlindClaim } from '../../roles/blind.ts';
import { textual } from '../../roles/results.ts';
import type { Board } from '../../run/board.ts';
import type { Role } from '../../run/role.ts';

const DERIVATIONS = 2;

const Derivation = z.object({
  working: z.string().trim().min(1),
  answer: textual(z.string().trim().min(1)),
  needsSource: z.boolean().default(false).describe('It rests on a fact that the problem does not give'),
});
type Derivation = z.infer<typeof Derivation>;

/** `problem` is the user's own wording, so that a drafter's misreading does not reach the deriver. */
export const deriver: Role<{ problem: string; question: string }, Derivation, Derivation> = {
  name: 'deriver',
  answer: Derivation,
  packet: (input) => input,
  check: (value) => ({ problems: [], value }),
  hasFallback: true,
};

/** A claim that no source can settle, with what each blind deriver made of its question. */
export interface DerivedClaim extends Pick<BlindClaim, 'id' | 'text' | 'question' | 'expected'> {
  derivations: Derivation[];
}

/** `same`: all reach the claim. `other`: all reach one other result. `mixed`: they differ. */
export const Agreement = z.enum(['same', 'other', 'mixed']);
export type Agreement = z.infer<typeof Agreement>;

/** Undefined until every deriver has ended. Each `round` gets fresh ones. */
export function derive(board: Board, problem: string, claims: BlindClaim[], round: number): DerivedClaim[] | undefined {
  const asked = claims.map(({ id, text, question, expected }) => ({
    claim: { id, text, question, expected },
    outcomes: Array.from({ length: question ? DERIVATIONS : 0 }, (_, index) =>
      board.ask(deriver, { problem, question }, round * DERIVATIONS + index),
    ),
  }));
  if (asked.some(({ outcomes }) => outcomes.some(({ status }) => status === 'pending'))) return undefined;
  return asked.map(({ claim, outcomes }) => ({ ...claim, derivations: outcomes.flatMap(({ value }) => value ?? []) }));
}

/** Why the derivations cannot count, however well they agree. */
export function obstacleOf({ derivations }: DerivedClaim): string | undefined {
  if (derivations.length < DERIVATIONS) return 'It was not derived twice.';
  return derivations.some(({ needsSource }) => needsSource)
    ? 'It rests on facts that need a source, so reasoning cannot settle it.'
    : undefined;
}

export function agreementProblem({ expected, derivations }: DerivedClaim, agreement: Agreement): string | undefined {
  if (agreement !== 'same') return undefined;
  const [missing] = derivations.flatMap(({ answer }) => figuresBeyond(expected, [answer]));
  return missing && `A derivation's answer lacks "${missing.figure.text}", so they do not all reach the claim.`;
}
