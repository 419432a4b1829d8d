import type { Attempt } from './attempt.ts';
import type { Node } from './graph.ts';
import type { Solved } from './roles.ts';

export interface Solution {
  atom: Node;
  /** Every attempt that gave an answer, and the one that stands. With none, `failure` says why. */
  attempts: Attempt[];
  best?: Attempt;
  failure?: string;
}

export function solvedOf({ atom, best }: Solution): Solved {
  return {
    id: atom.id,
    question: atom.question,
    answer: best?.answer ?? 'No answer was found.',
    confidence: best?.confidence.level ?? 'low',
  };
}
