import * as z from 'zod';
import { questionProblem } from '../../evidence/questions.ts';
import { bySentence, type ProseSentence, proseOf, sentencesWith } from '../../roles/prose.ts';
import { unsettled } from '../../roles/results.ts';
import type { Role } from '../../run/role.ts';
import { oneLine } from '../../schema/text.ts';
import { DAY } from '../../system/cache.ts';
import { Depth } from './input.ts';

const Entry = z.object({
  quote: z.string().describe('The words that make the claim, from one sentence'),
  text: z.string().min(1).describe('The claim, able to stand alone'),
  category: z
    .enum(['behaviour', 'security', 'concurrency', 'complexity', 'architecture', 'performance', 'external'])
    .default('behaviour'),
  depth: Depth.default('read'),
  question: z.string().default(''),
  expected: z.string().default(''),
  flaw: z
    .object({ kind: z.enum(['misleading', 'incomplete', 'ambiguous', 'redundant']), reason: z.string() })
    .optional(),
});
export type Extracted = z.infer<typeof Entry>;

interface Input {
  file: string;
  sentences: (ProseSentence & { code?: string })[];
  clarity: boolean;
}

function problemOf(entry: Extracted): string | undefined {
  if (!entry.question && entry.flaw) return undefined;
  const problem = entry.question && entry.expected ? questionProblem(entry) : 'needs a question and an expected value';
  return problem && `"${oneLine(entry.question || entry.text, 120)}" ${problem}.`;
}

export const docsExtractor: Role<Input, { claims: Extracted[] }, Record<string, Extracted[]>> = {
  name: 'docs-extractor',
  answer: z.object({ claims: z.array(Entry).max(400) }),
  items: ({ file, sentences, clarity }) =>
    sentences.map(({ id, text, section, code }) => ({
      id,
      key: [file, text, section, clarity && (code ?? true)],
      lifetimeMs: 182 * DAY,
    })),
  packet: ({ file, sentences, clarity }, kept) => ({
    file,
    text: proseOf(sentences, kept, ({ text, code }) => (code ? `${text} [code: ${oneLine(code)}]` : text)),
    clarity,
  }),
  check({ claims }, { sentences }, { kept }) {
    const open = unsettled(sentences, kept);
    const problems: string[] = [];
    const entries = claims.flatMap((entry): [string, Extracted][] => {
      const holders = sentencesWith(entry.quote, sentences);
      const problem =
        holders.length > 0
          ? problemOf(entry)
          : `"${oneLine(entry.quote, 100)}" is not in the text. Copy its words exactly.`;
      if (problem) problems.push(problem);
      const holder = holders.find((sentence) => open.includes(sentence));
      return holder && !problem ? [[holder.id, entry]] : [];
    });
    // A refused claim may belong to any sentence without an accepted one.
    const settled =
      problems.length > 0
        ? open.filter(
            ({ id }) =>
              entries.some(([owner]) => owner === id) &&
              claims.every(
                (entry) => !problemOf(entry) || !sentencesWith(entry.quote, sentences).some((own) => own.id === id),
              ),
          )
        : open;
    return { problems, value: bySentence(settled, entries) };
  },
};
