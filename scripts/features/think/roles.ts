import * as z from 'zod';
import { questionProblem } from '../../evidence/questions.ts';
import { type Refuted, revives } from '../../evidence/revision.ts';
import type { VerifiedClaim } from '../../roles/maintainer.ts';
import { textual } from '../../roles/results.ts';
import { Scope } from '../../roles/verifier.ts';
import type { Role } from '../../run/role.ts';
import { oneLine } from '../../schema/text.ts';
import { inventedNames } from './answer/code.ts';

export interface Solved {
  id: string;
  question: string;
  answer: string;
  confidence: string;
  /** What the blind verifiers found, while the answer still waits for its maintainer. */
  verifications?: VerifiedClaim['verification'][];
}

const Draft = z.object({
  answer: textual(z.string().trim().min(1)),
  claims: z
    .array(
      z.object({
        text: z.string().trim().min(1),
        question: z.string().trim().min(1),
        expected: textual(z.string().trim().min(1)),
        scope: z.enum([...Scope.options, 'reasoning']).optional(),
      }),
    )
    .max(20),
});
export type Draft = z.infer<typeof Draft>;

export interface DraftRequest {
  question: string;
  /** Only for the final atom, whose answer the user reads. */
  userQuestion?: string;
  solved?: Solved[];
  /** On a further attempt: the best answer so far, and what was wrong with it. */
  previous?: { answer: string; problems: string[] };
  /** The refuted claims of the atoms that this one rests on. They are for code to check with, and in no packet. */
  refuted?: Refuted[];
}

export const claimGenerator: Role<DraftRequest, Draft, Draft> = {
  name: 'claim-generator',
  answer: Draft,
  packet: ({ refuted, userQuestion, ...input }) =>
    userQuestion === input.question ? input : { ...input, userQuestion },
  reach: () => ({ code: true, experiments: true }),
  async check(draft, { refuted = [] }, { sources, kept }) {
    const faults = draft.claims.map(questionProblem);
    const problems = draft.claims.flatMap(({ question }, index) =>
      faults[index] ? `"${oneLine(question, 120)}" ${faults[index]}.` : [],
    );
    // One that the draft lists as its own claim is verified, and corrected, again.
    const revived = refuted.find(
      (old) => revives(draft.answer, old) && !draft.claims.some(({ text }) => revives(text, old)),
    );
    if (revived) {
      const [claim, finding] = [oneLine(revived.text, 120), oneLine(revived.found.join(' '), 300)];
      return { problems: [...problems, `"${claim}" was refuted, and "answer" takes it up again. Go by: ${finding}`] };
    }
    // Said once: a draft that keeps the name is faulted in the report.
    if (!kept) problems.push(...(await inventedNames(draft.answer, sources)));
    // A claim whose question stays unfit is kept, with no question, so that it counts as unchecked.
    const claims = draft.claims.map((claim, index) => (faults[index] ? { ...claim, question: '' } : claim));
    return { problems, value: { ...draft, claims } };
  },
};

const Questions = z.object({ questions: z.array(z.object({ atom: z.string(), question: z.string().trim().min(1) })) });

export const graphMaintainer: Role<
  { solved: Solved[]; atoms: { id: string; question: string }[] },
  z.infer<typeof Questions>,
  z.infer<typeof Questions>['questions']
> = {
  name: 'graph-maintainer',
  answer: Questions,
  packet: (input) => input,
  check({ questions }, { atoms }) {
    const problems = [
      ...questions
        .filter(({ atom }) => !atoms.some(({ id }) => id === atom))
        .map(({ atom }) => `${atom} is not one of "atoms".`),
      ...atoms
        .filter(({ id }) => !questions.some(({ atom }) => atom === id))
        .map(({ id }) => `Give a question for ${id}.`),
    ];
    return { problems, value: questions };
  },
};

const Issues = z.object({ issues: z.array(z.object({ atom: z.string(), reason: z.string().min(1) })).max(24) });
export type Issue = z.infer<typeof Issues>['issues'][number];

export const judge: Role<
  { question: string; atoms: (Solved & { dependsOn: string[] })[] },
  z.infer<typeof Issues>,
  Issue[]
> = {
  name: 'judge',
  answer: Issues,
  packet: (input) => input,
  check({ issues }, { atoms }) {
    const isKnown = ({ atom }: Issue): boolean => atoms.some(({ id }) => id === atom);
    return {
      problems: issues.filter((issue) => !isKnown(issue)).map(({ atom }) => `There is no atom ${atom}.`),
      value: issues.filter(isKnown),
    };
  },
};
