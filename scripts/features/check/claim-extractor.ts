import * as z from 'zod';
import { questionProblem } from '../../evidence/questions.ts';
import { indexText } from '../../evidence/source-text.ts';
import { bySentence, proseOf, sentencesWith } from '../../roles/prose.ts';
import { textual, unsettled } from '../../roles/results.ts';
import { Scope } from '../../roles/verifier.ts';
import type { Role } from '../../run/role.ts';
import type { Claim } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import { DAY } from '../../system/cache.ts';
import { closestPassages } from './closest.ts';
import { rewordingProblem } from './rewording.ts';
import { isBareLeadIn } from './sentences.ts';
import type { TextSentence } from './state.ts';

const Entry = z.object({
  quote: z.string().describe('The words of the text that make the claim, from one sentence'),
  text: z.string().min(1).describe('The claim, able to stand alone'),
  kind: z.enum(['fact', 'opinion', 'no-claim']).default('fact'),
  impact: z.number().int().min(1).max(3).default(2).describe('3 when the conclusion rests on it, 1 for an aside'),
  volatile: z.boolean().optional(),
  question: z.string().default('').describe('Needed for a fact when needsQuestions is true, as is expected'),
  expected: textual(z.string()).default(''),
  scope: Scope.optional(),
});
export type Extracted = z.infer<typeof Entry> & { passages: Claim['passages'] };

interface Input {
  sentences: Pick<TextSentence, 'id' | 'text' | 'block' | 'section' | 'context'>[];
  /** The given documents; without them, claims are verified blind. */
  against?: { id: string; hash?: string }[];
}

function blindnessProblem(entry: z.infer<typeof Entry>): string | undefined {
  if (!entry.question || !entry.expected)
    return `"${oneLine(entry.text, 100)}" needs a question and an expected value.`;
  const problem = questionProblem(entry);
  return problem && `"${oneLine(entry.question, 120)}" ${problem}.`;
}

export const claimExtractor: Role<Input, { claims: z.infer<typeof Entry>[] }, Record<string, Extracted[]>> = {
  name: 'claim-extractor',
  answer: z.object({ claims: z.array(Entry).max(400) }),
  items: ({ sentences, against }) =>
    sentences.map(({ id, text, section, context }) => ({
      id,
      key: [text, section, context, against],
      lifetimeMs: 182 * DAY,
    })),
  packet: ({ sentences, against }, kept) => ({
    text: proseOf(sentences, kept, ({ text, context }) => (context ? `[${context}] ${text}` : text)),
    needsQuestions: !against,
  }),
  check({ claims }, { sentences, against }, { kept, sources }) {
    const open = unsettled(sentences, kept);
    const documents = against?.map(({ id }) => ({ id, text: indexText(sources.get(id)?.text ?? '') })) ?? [];
    const entries: [string, Extracted][] = [];
    const strays: string[] = [];
    const problems: string[] = [];
    const refused = new Set<string>();
    for (const entry of claims) {
      const holders = sentencesWith(entry.quote, sentences);
      if (holders.length === 0)
        strays.push(`"${oneLine(entry.quote, 100)}" is not in the text. Copy its words exactly.`);
      // Words that stand in several sentences go to the first that has not been given them.
      const candidates = holders.filter((sentence) => open.includes(sentence));
      const twinsIn = ({ id }: { id: string }): Extracted[] =>
        entries.flatMap(([owner, other]) => (owner === id && other.quote === entry.quote ? other : []));
      const holder = candidates.find((sentence) => twinsIn(sentence).length === 0) ?? candidates[0];
      if (!holder || twinsIn(holder).some(({ text, question }) => text === entry.text && question === entry.question))
        continue;
      const problem =
        entry.kind === 'fact' &&
        (rewordingProblem(entry, holder, sentences, claims) ?? (against ? undefined : blindnessProblem(entry)));
      if (problem) {
        problems.push(problem);
        refused.add(holder.id);
      }
      entries.push([holder.id, { ...entry, passages: closestPassages(entry.text, documents) }]);
    }
    // Sentences that were passed over are asked for once more, and then stay open in the ledger.
    const holders = new Set(entries.map(([owner]) => owner));
    const isPassedOver = (sentence: Input['sentences'][number]): boolean =>
      !holders.has(sentence.id) && !isBareLeadIn(sentence);
    for (const { id, text } of kept || strays.length > 0 ? [] : open.filter(isPassedOver)) {
      problems.push(`"${oneLine(text, 100)}" has no entry. Give its claims, or the kind "opinion" or "no-claim".`);
      refused.add(id);
    }
    // A claim with a wrong span may belong to any sentence, so then none is settled.
    const settled = strays.length > 0 ? [] : open.filter(({ id }) => !refused.has(id));
    return { problems: [...strays, ...problems], value: bySentence(settled, entries) };
  },
  stillHolding(cached, { sentences }) {
    const accounted = sentences.filter((each) => cached[each.id]?.length || (each.id in cached && isBareLeadIn(each)));
    return Object.fromEntries(accounted.map(({ id }) => [id, cached[id] ?? []]));
  },
};
