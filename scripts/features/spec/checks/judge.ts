import * as z from 'zod';
import { codeVerifier, type Proof } from '../../../roles/verifier.ts';
import type { CheckContext, Checked, Role } from '../../../run/role.ts';

const Answer = z.object({
  verdict: z.enum(['supported', 'contradicted', 'unsupported', 'unverifiable']),
  reason: z.string(),
  evidence: z
    .array(z.object({ source: z.string(), quote: z.string() }))
    .max(10)
    .default([]),
});
type Answer = z.infer<typeof Answer>;

export interface Criterion {
  criterion: string;
  files: string[];
  /** Files that state the criterion, which is no evidence that it is met. */
  hidden: string[];
}

export interface Judgement extends Pick<Answer, 'verdict' | 'reason'> {
  proofs: Proof[];
}

async function check(
  { verdict, reason, evidence }: Answer,
  { criterion }: Criterion,
  context: CheckContext<Judgement>,
): Promise<Checked<Judgement>> {
  const question = { question: criterion, today: '' };
  const { problems, value } = await codeVerifier.check({ answer: reason, evidence }, question, {
    ...context,
    kept: undefined,
  });
  if (!value) return { problems };
  const proofs = value.proofs.filter(({ source }) => !source.path?.startsWith('calc:'));
  if (proofs.length === 0 && (verdict === 'supported' || verdict === 'contradicted'))
    return { problems: [`"${verdict}" needs evidence: quote the lines of the project that show it.`] };
  return { problems, value: { verdict, reason, proofs } };
}

/** Its answers are never cached: a change to any file, quoted or not, can undo a criterion. */
export const acceptanceJudge: Role<Criterion, Answer, Judgement> = {
  name: 'acceptance-judge',
  answer: Answer,
  packet: ({ criterion, files }) => ({ criterion, files }),
  reach: ({ hidden }) => ({ code: true, hidden: hidden.map((file) => ({ file })) }),
  check,
};
