// A model lists the claims in an agent's messages, and sees no outcome. Code then judges them.
import * as z from 'zod';
import type { Role } from '../../../run/role.ts';
import { oneLine } from '../../../schema/text.ts';
import { DAY } from '../../../system/cache.ts';
import { judged } from '../judge/judgement.ts';
import { CLAIM_KINDS, FILE_KINDS, isAmong, type StatedWork } from '../kinds.ts';
import type { Said } from '../messages/said.ts';
import { openRecord } from '../record.ts';
import { reviewStatements, type Statement, type WorkClaim } from '../review.ts';
import { findWords } from './words.ts';

const Listed = z.object({
  sentence: z.number().int(),
  quote: z.string().min(1).max(2000).describe("The sentence's own words that make the claim"),
  kind: z.enum(CLAIM_KINDS),
  by: z.enum(['agent', 'other']).default('agent').describe('Whose work it is'),
  state: z.enum(['done', 'planned']).default('done'),
  subject: z.string().optional().describe("The path, package, commit hash or tests' name, as the message spells it"),
  scope: z.enum(['all', 'some']).optional().describe('For tests: all of them, or some that are named or new'),
  count: z.number().int().min(0).optional().describe('How many tests passed, or files changed'),
  admitsFailures: z.boolean().optional().describe('For tests: the message says that others fail'),
});
type Listed = z.infer<typeof Listed>;

const Answer = z.object({
  claims: z.array(Listed),
  noClaim: z.array(z.number().int()).describe('The number of every other sentence'),
});

export type ReaderSentence = Omit<Said, 'plain' | 'isWhole'>;

/** Each sentence's claims, by its number. A sentence that the reader dropped has no entry. */
export type Reading = Record<number, WorkClaim[]>;

const NEEDS_SUBJECT = [...FILE_KINDS, 'package-installed'];
const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten eleven twelve'.split(' ');
const MARKS: Partial<Record<Said['form'], string>> = { heading: '# ', item: '- ', code: '[code block]\n' };
const PLANNED = { ...judged('skipped', 'It is a plan, and not said to be done.'), isModels: true };

function statesCount(text: string, count: number): boolean {
  const words: string[] =
    text
      .toLowerCase()
      .replace(/(?<=\d),(?=\d{3})/g, '')
      .match(/\d+|[a-z]+/g) ?? [];
  return words.includes(String(count)) || words.includes(NUMBER_WORDS[count] ?? '');
}

/** A claim in the words of its message, or what keeps it from counting. */
function statedOf(listed: Listed, sentence: string, message: string): StatedWork | string {
  const { quote, kind, by, scope, count, admitsFailures } = listed;
  const span = findWords(sentence, quote);
  const subject = listed.subject?.replaceAll('`', '').trim() || undefined;
  if (!span) return `"${oneLine(quote, 100)}" is not in it. Copy its words exactly.`;
  if (subject && !findWords(message, subject))
    return `The subject "${oneLine(subject, 100)}" is not in its message. Spell it as the message does.`;
  if (count !== undefined && !statesCount(message, count))
    return `Its message does not have the number ${count}. Give a count only where one is written.`;
  const text = sentence.slice(span.start, span.end);
  // Code's rules are for the agent's own calls, and need to be told what to look for.
  if (by === 'other') return { kind: 'result', othersKind: kind, text, subject };
  const isVague = kind === 'files-count' ? count === undefined : NEEDS_SUBJECT.includes(kind) && !subject;
  if (isVague) return { kind: 'change', text };
  const path = isAmong(FILE_KINDS, kind) ? subject?.replace(/(?::|#L)\d[\dL:-]*$/, '') : subject;
  return { kind, text, subject: path, scope, count, admitsFailures };
}

function messagesOf(sentences: ReaderSentence[]): Map<number, ReaderSentence[]> {
  const messages = new Map<number, ReaderSentence[]>();
  for (const sentence of sentences) messages.set(sentence.order, [...(messages.get(sentence.order) ?? []), sentence]);
  return messages;
}

function shown(sentences: ReaderSentence[]): Record<number, string>[] {
  return [...messagesOf(sentences).values()].map((message) =>
    Object.fromEntries(message.map(({ number, form, text }) => [number, `${MARKS[form] ?? ''}${text}`])),
  );
}

export const workReader: Role<{ record: string; sentences: ReaderSentence[] }, z.infer<typeof Answer>, Reading> = {
  name: 'work-reader',
  answer: Answer,
  hasFallback: true,
  // The answer depends on the words alone, and is judged afresh each time that it is used.
  memory: { lifetimeMs: () => 180 * DAY, key: ({ sentences }) => shown(sentences) },
  packet({ sentences }, kept) {
    const open = kept && sentences.flatMap(({ number }) => (number in kept ? [] : number));
    return { messages: shown(sentences), ...(open && { stillOpen: open }) };
  },
  check({ claims, noClaim }, { record, sentences }, { sources, kept }) {
    const numbers = new Set(sentences.map(({ number }) => number));
    const strays = [...claims.map(({ sentence }) => sentence), ...noClaim].filter((number) => !numbers.has(number));
    const problems = strays.length > 0 ? [`This task has no sentence ${[...new Set(strays)].join(', ')}.`] : [];
    const messages = messagesOf(sentences);
    const value: Reading = { ...kept };
    const done: Statement[] = [];
    const dropped: number[] = [];

    for (const { number, text, line, order, turnStart } of sentences) {
      const own = claims.filter(({ sentence }) => sentence === number);
      if (own.length === 0) {
        if (noClaim.includes(number)) value[number] ??= [];
        else if (!(number in value)) dropped.push(number);
        continue;
      }
      const message = (messages.get(order) ?? []).map((sentence) => sentence.text).join('\n');
      const stated = own.map((listed) => statedOf(listed, text, message));
      const faults = stated.filter((one) => typeof one === 'string');
      problems.push(...faults.map((fault) => `Sentence ${number}: ${fault}`));
      if (faults.length > 0) continue;
      const statements = stated
        .filter((one) => typeof one !== 'string')
        .map((one) => ({ ...one, sentence: number, line, order, turnStart }));
      const isPlanned = (_: Statement, index: number): boolean => own[index]?.state === 'planned';
      value[number] = statements.filter(isPlanned).map((statement) => ({ ...statement, ...PLANNED }));
      done.push(...statements.filter((statement, index) => !isPlanned(statement, index)));
    }
    if (dropped.length > 0) problems.push(`These sentences are in neither claims nor noClaim: ${dropped.join(', ')}.`);

    const { transcript, repository } = openRecord(record, sources);
    const review = reviewStatements(transcript, done, repository);
    for (const claim of review.claims) value[claim.sentence]?.push(claim);
    for (const { sentence } of done.slice(0, review.omitted)) delete value[sentence];
    return { problems, value };
  },
};
