import * as z from 'zod';
import type { CheckedSnippets } from '../../claims/snippets/index.ts';
import { revisionProblem } from '../../evidence/revision.ts';
import {
  type Comparison,
  foundFor,
  judge,
  shown,
  Answer as Verdicts,
  type VerifiedClaim,
} from '../../roles/maintainer.ts';
import { checkResults, type Vetted } from '../../roles/results.ts';
import type { Role } from '../../run/role.ts';
import { oneLine } from '../../schema/text.ts';
import { blocksOf, checkNames } from './answer/code.ts';
import { type Fact, standingOf } from './answer/facts.ts';
import { type AnswerSentence, Entry, readSentences } from './answer/sentences.ts';
import { Agreement, agreementProblem, type DerivedClaim } from './deriver.ts';

const Answer = Verdicts.extend({
  derived: z.array(z.object({ claim: z.string(), agreement: Agreement })).optional(),
  reframes: z.boolean().optional().describe('Verification shows that the question itself assumes something false'),
  sentences: z.array(Entry).optional().describe('Only when the packet has "final"'),
});
type Answer = z.infer<typeof Answer>;

export interface RevisionRequest {
  question: string;
  draft: string;
  solved?: string[];
  claims: VerifiedClaim[];
  derived?: DerivedClaim[];
  /** For the answer that the user reads: their question, and the claims that are already settled. */
  final?: { question: string; facts: Fact[] };
}

export interface Revision {
  answer?: string;
  comparisons: Record<string, Comparison>;
  agreements?: Record<string, Agreement>;
  reframes?: boolean;
  sentences?: AnswerSentence[];
  names?: CheckedSnippets;
}

function rewritingProblems(answer: string, request: RevisionRequest, revision: Revision): string[] {
  const { question, draft, solved = [], claims, derived = [] } = request;
  const refuted = claims.filter(({ id }) =>
    ['contradicted', 'outdated'].includes(revision.comparisons[id]?.verdict ?? ''),
  );
  const isRefuted = refuted.length > 0 || derived.some(({ id }) => revision.agreements?.[id] === 'other');
  if (!answer.trim()) return ['"answer" is empty. Give the draft, corrected.'];
  if (isRefuted && answer.trim() === draft.trim())
    return ['A claim is refuted, and "answer" is still the draft. Correct it.'];
  const known = [question, draft, ...solved, ...claims.flatMap(foundFor)];
  return refuted.flatMap((claim) => {
    const problem = revisionProblem(answer, { ...claim, found: foundFor(claim) }, known);
    return problem ? `${claim.id} is refuted, and "answer" ${problem}. Correct it from the evidence.` : [];
  });
}

function ownFacts({ claims, derived = [] }: RevisionRequest, { comparisons, agreements }: Revision): Fact[] {
  return [
    ...claims.map((claim) => ({
      id: claim.id,
      text: claim.text,
      standing: standingOf(comparisons[claim.id]?.verdict),
      found: [...foundFor(claim), ...claim.verification.evidence.map(({ source }) => source)],
    })),
    ...derived.map(({ id, text, derivations }) => ({
      id,
      text,
      standing: standingOf(undefined, agreements?.[id]),
      found: derivations.flatMap(({ answer, working }) => [answer, working]),
    })),
  ];
}

const sentenceProblem = ({ text, problem }: AnswerSentence): string[] =>
  problem
    ? [`"${oneLine(text, 120)}": ${problem} Mend its entry, cut it back to the evidence, or call it "unverified".`]
    : [];

/** The maintainer of a draft: judges its claims, rewrites it, and accounts for the sentences of a final answer. */
export const draftMaintainer: Role<RevisionRequest, Answer, Revision> = {
  name: 'maintainer',
  answer: Answer,
  packet: ({ claims, derived, ...input }) => ({
    ...input,
    claims: claims.map(shown),
    derived: derived?.map(({ expected, ...claim }) => claim),
  }),
  async check({ answer, results, derived = [], reframes, sentences: entries }, request, { sources, kept }) {
    const compared = checkResults(request.claims, results, undefined, judge);
    const agreed = checkResults(
      request.derived ?? [],
      derived,
      undefined,
      ({ agreement }, claim): Vetted<Agreement> => {
        const problem = agreementProblem(claim, agreement);
        return problem ? { problems: [problem] } : { value: agreement };
      },
    );
    const revision: Revision = { comparisons: compared.value, agreements: agreed.value, reframes };
    const problems = [...compared.problems, ...agreed.problems, ...rewritingProblems(answer, request, revision)];
    if (problems.length > 0) return { problems, value: revision };
    if (!request.final) return { problems, value: { ...revision, answer } };

    const sentences = readSentences(answer, entries?.length ? entries : undefined, {
      facts: [...request.final.facts, ...ownFacts(request, revision)],
      question: request.final.question,
      code: blocksOf(answer).map(({ code }) => code),
    });
    // A faulty account goes back once. After that its sentences stay open, which is the truth about them.
    const isSentBack = entries?.length && !kept?.sentences;
    return {
      problems: isSentBack ? sentences.flatMap(sentenceProblem) : [],
      value: { ...revision, answer, sentences, names: await checkNames(answer, sources) },
    };
  },
};
