import * as z from 'zod';
import { parseDocument } from '../../../documents/read.ts';
import { isNegated } from '../../../evidence/quoting/meaning.ts';
import { figuresBeyond } from '../../../evidence/revision.ts';
import { contentWords, splitWords } from '../../../evidence/words.ts';
import { type Fact, wordsOf } from './facts.ts';

/** How much of a sentence the maintainer's entries must quote. */
const QUOTED_SHARE = 0.9;
/** How many of a sentence's words must be verified words, for code to tie it to a claim with no model's help. */
const TIED_SHARE = 2 / 3;
const INLINE_CODE = /(`+)(.+?)\1/g;
const NAME = /[\p{L}_$][\p{L}\p{N}_$]*/gu;

/** From the kind that needs the least to the one that allows the least. */
const Kind = z.enum(['no-claim', 'fact', 'judgement', 'unverified']);
type Kind = z.infer<typeof Kind>;

export const Entry = z.object({
  text: z.string().describe('A sentence of "answer", copied exactly'),
  kind: Kind,
  claims: z.array(z.string()).default([]).describe('The ids of the claims that it rests on'),
});
export type Entry = z.infer<typeof Entry>;

/** What became of one sentence of the final answer. */
export interface AnswerSentence {
  text: string;
  line: number;
  kind: Kind;
  /** The ids of the facts that it rests on. */
  restsOn: string[];
  /** Why it is `unverified`, where code made it so. */
  problem?: string;
}

/** What a sentence may rest on: the facts, and the user's own words. */
export interface Grounds {
  facts: Fact[];
  question: string;
  /** The answer's code blocks, whose names its prose may use. */
  code: string[];
}

type Reading = Pick<AnswerSentence, 'kind' | 'restsOn' | 'problem'>;

const unverified = (problem: string, restsOn: string[] = []): Reading => ({ kind: 'unverified', restsOn, problem });
const sentencesIn = (text: string) => parseDocument(text, '<answer>', 'markdown').sentences;
const spaced = (text: string): string => ` ${splitWords(text.toLowerCase()).join(' ')} `;

/** The entries that quote a sentence: one that holds it, or several that hold its parts. */
function entriesFor(sentence: string, entries: (Entry & { words: string })[]): Entry[] {
  const own = spaced(sentence);
  const exact = entries.filter(({ words }) => words === own);
  if (exact.length > 0) return exact;
  const wider = entries.filter(({ words }) => words.includes(own));
  if (wider.length > 0) return wider;
  const parts = entries.filter(({ words }) => words.trim() && own.includes(words));
  const quoted = [...new Set(parts.map(({ words }) => words))].join('');
  return quoted.length >= QUOTED_SHARE * own.length ? parts : [];
}

function readEntries(entries: Entry[]): Reading {
  const kind = Kind.options.findLast((option) => entries.some((entry) => entry.kind === option));
  if (!kind) return unverified('No entry of "sentences" quotes it.');
  return { kind, restsOn: [...new Set(entries.flatMap(({ claims }) => claims))] };
}

/** For a maintainer that gives no account: a sentence that only repeats claims rests on the closest of them. */
function readByWords(sentence: string, { facts, question }: Grounds): Reading {
  const words = contentWords(sentence);
  const shared = (texts: string[]): number => {
    const known = new Set(texts.flatMap(contentWords));
    return words.filter((word) => known.has(word)).length;
  };
  const counts = facts.map(({ text, found }) => shared([text, ...found]));
  const closest = facts.filter((_, index) => counts[index] === Math.max(1, ...counts));
  const isRepeat = shared([question, ...wordsOf(facts)]) >= TIED_SHARE * words.length;
  const isSameWay = closest.some(
    ({ text, standing }) => standing === 'corrected' || isNegated(text) === isNegated(sentence),
  );
  if (!isRepeat || !isSameWay) return unverified('No verified claim says this.');
  return { kind: 'fact', restsOn: closest.map(({ id }) => id) };
}

/** A figure or a name in code that neither the user nor any evidence gave. */
function additionOf(text: string, raw: string, known: string[]): string | undefined {
  const names = new Set(known.flatMap((each) => each.match(NAME) ?? []));
  const written = [...raw.matchAll(INLINE_CODE)].flatMap(([, , code = '']) => code.match(NAME) ?? []);
  return written.find((name) => !names.has(name)) ?? figuresBeyond(text, known)[0]?.figure.text;
}

function vet(reading: Reading, text: string, raw: string, { facts, question, code }: Grounds): Reading {
  const { kind, restsOn } = reading;
  if (kind === 'unverified') return reading;
  const unknown = restsOn.find((id) => !facts.some((fact) => fact.id === id));
  if (unknown) return unverified(`There is no claim "${unknown}".`);
  if (kind !== 'no-claim' && restsOn.length === 0) return unverified('It rests on no claim.');
  const open = facts.find(({ id, standing }) => restsOn.includes(id) && standing === 'open');
  if (open && kind !== 'no-claim') return unverified(`It rests on ${open.id}, which was not verified.`, restsOn);
  // A sentence may name a corrected claim's own value, to say that it is wrong.
  const corrected = facts.flatMap((fact) => (restsOn.includes(fact.id) ? fact.text : []));
  const addition = additionOf(text, raw, [question, ...code, ...corrected, ...wordsOf(facts)]);
  return addition ? unverified(`No verified claim or its evidence has "${addition}".`, restsOn) : reading;
}

/** Accounts for each sentence of the answer, by the maintainer's `entries` as far as code can bear them out. */
export function readSentences(answer: string, entries: Entry[] | undefined, grounds: Grounds): AnswerSentence[] {
  const quoted = entries?.map((entry) => ({
    ...entry,
    words: spaced(
      sentencesIn(entry.text)
        .map(({ text }) => text)
        .join(' ') || entry.text,
    ),
  }));
  return sentencesIn(answer).map(({ text, line, span }) => {
    const reading = quoted ? readEntries(entriesFor(text, quoted)) : readByWords(text, grounds);
    return { text, line, ...vet(reading, text, answer.slice(span.start, span.end), grounds) };
  });
}

export function unreadSentences(answer: string): AnswerSentence[] {
  return sentencesIn(answer).map(({ text, line }) => ({ text, line, ...unverified('No verification bears it out.') }));
}
