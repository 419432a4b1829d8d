import * as z from 'zod';
import { questionProblem } from '../../evidence/questions.ts';
import { indexText } from '../../evidence/source-text.ts';
import { bySentence, proseOf, sentencesWith } from '../../roles/prose.ts';
import { textual, unsettled } from '../../roles/results.ts';
import { Scope } from '../../roles/verifier.ts';
import type { Item, Role } from '../../run/role.ts';
import type { Claim } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import { DAY } from '../../system/cache.ts';
import { digest } from '../../system/hash.ts';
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
  ownWork: z.boolean().optional().describe('The author says that they did it or saw it; it then needs no question'),
  code: z.string().optional().describe('For an entry about one of `code`: its id'),
});
export type Extracted = z.infer<typeof Entry> & { passages: Claim['passages'] };

/** A piece of the text's code. One with no `task` is only there to be read. */
export interface ShownCode {
  id: string;
  language: string;
  code: string;
  /** The sentence before it, or the one that holds it. */
  near?: string;
  codeFound: string;
  task?: 'claims' | 'use';
}

export interface Input {
  sentences: (Pick<TextSentence, 'id' | 'text' | 'block' | 'section' | 'context'> & { settled?: string[] })[];
  code?: ShownCode[];
  installed?: string[];
  /** The given documents; without them, claims are verified blind. */
  against?: { id: string; hash?: string }[];
}

function blindnessProblem(entry: z.infer<typeof Entry>): string | undefined {
  if (!entry.question || !entry.expected)
    return `"${oneLine(entry.text, 100)}" needs a question and an expected value.`;
  const problem = questionProblem(entry);
  return problem && `"${oneLine(entry.question, 120)}" ${problem}.`;
}

const askedOf = ({ code = [] }: Input): ShownCode[] => code.filter(({ task }) => task);

/** The entries about code. A piece that has none keeps the standing that the lookup of its names gave it. */
function checkCodeEntries(
  claims: z.infer<typeof Entry>[],
  open: ShownCode[],
): { problems: string[]; value: Record<string, Extracted[]> } {
  const checked = open.map(({ id, task }) => {
    const entries = claims.filter(({ code }) => code === id).map((entry) => ({ ...entry, passages: [] }));
    const asked = entries.filter(({ kind }) => kind === 'fact' && task === 'claims');
    return { id, entries, problems: asked.flatMap((entry) => blindnessProblem(entry) ?? []) };
  });
  const passed = checked.filter(({ problems }) => problems.length === 0);
  return {
    problems: checked.flatMap(({ problems }) => problems),
    value: Object.fromEntries(passed.map(({ id, entries }) => [id, entries])),
  };
}

function itemsOf(input: Input): Item[] {
  const { sentences, against, code, installed } = input;
  const lifetimeMs = 182 * DAY;
  // A sentence may speak of any of the code, and is routed by what is installed.
  const shared = code || installed ? digest([code?.map((piece) => piece.code), installed]) : undefined;
  return [
    ...sentences.map(({ id, text, section, context, settled }) => ({
      id,
      key: [text, section, context, against, settled, shared],
      lifetimeMs,
    })),
    ...askedOf(input).map(({ id, ...piece }) => ({
      id,
      key: [piece, installed, digest(sentences.map(({ text }) => text))],
      lifetimeMs,
    })),
  ];
}

function packetOf(
  { sentences, against, code, installed }: Input,
  kept?: Record<string, unknown>,
): Record<string, unknown> {
  const found = unsettled(sentences, kept).flatMap(({ text, settled }) => (settled ? { text, settled } : []));
  return {
    text: proseOf(sentences, kept, ({ text, context }) => (context ? `[${context}] ${text}` : text)),
    needsQuestions: !against,
    examined: found.length > 0 ? found : undefined,
    code: code?.map((piece) => (kept && piece.id in kept ? { ...piece, task: undefined } : piece)),
    installed,
  };
}

export const claimExtractor: Role<Input, { claims: z.infer<typeof Entry>[] }, Record<string, Extracted[]>> = {
  name: 'claim-extractor',
  answer: z.object({ claims: z.array(Entry).max(400) }),
  items: itemsOf,
  packet: packetOf,
  check(answer, input, { kept, sources }) {
    const { sentences, against } = input;
    const isAboutCode = ({ code }: z.infer<typeof Entry>): boolean =>
      input.code?.some(({ id }) => id === code) ?? false;
    const claims = answer.claims.filter((entry) => !isAboutCode(entry));
    const ofCode = checkCodeEntries(answer.claims, unsettled(askedOf(input), kept));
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
        (rewordingProblem(entry, holder, sentences, claims) ??
          (against || entry.ownWork ? undefined : blindnessProblem(entry)));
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
    return {
      problems: [...strays, ...problems, ...ofCode.problems],
      value: { ...bySentence(settled, entries), ...ofCode.value },
    };
  },
  stillHolding(cached, input) {
    const pieces = askedOf(input).filter(({ id }) => id in cached);
    const accounted = input.sentences.filter(
      (each) => cached[each.id]?.length || (each.id in cached && isBareLeadIn(each)),
    );
    return Object.fromEntries([...accounted, ...pieces].map(({ id }) => [id, cached[id] ?? []]));
  },
};
