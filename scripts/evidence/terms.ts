import type { Span } from '../schema/position.ts';
import { sentencesOf, spanIndexAt } from './sentences.ts';
import { perSource, type SourceText } from './source-text.ts';
import { findWord } from './word-index.ts';
import { isContentWord, splitWords, stemOf } from './words.ts';

/** A word of a claim that the source has. */
export interface Term {
  word: string;
  /** The indexes of the sentences that have it, in order. */
  holders: readonly number[];
  /** Greater for a rarer word. The weights of a claim's terms add up to 1. */
  weight: number;
}

const MAX_TERMS = 200;
const knownHolders = perSource(() => new Map<readonly Span[], Map<readonly number[], number[]>>());

function holdersOf(word: string, source: SourceText, sentences: readonly Span[]): number[] {
  const offsets = findWord(word, source);
  const known = knownHolders(source).get(sentences) ?? new Map<readonly number[], number[]>();
  let holders = known.get(offsets);
  if (!holders) {
    holders = [];
    for (const offset of offsets) {
      const at = spanIndexAt(sentences, offset);
      if (at !== holders.at(-1)) holders.push(at);
    }
    knownHolders(source).set(sentences, known.set(offsets, holders));
  }
  return holders;
}

export function termsOf(claim: string, source: SourceText, sentences: readonly Span[] = sentencesOf(source)): Term[] {
  const count = sentences.length;
  const words = new Map(
    splitWords(claim)
      .filter(isContentWord)
      .map((word) => [stemOf(word), word]),
  );
  const terms = [...words.values()].slice(0, MAX_TERMS).flatMap((word) => {
    const holders = holdersOf(word, source, sentences);
    return holders.length === 0 ? [] : { word, holders, weight: Math.log(1 + count / holders.length) };
  });
  const total = terms.reduce((sum, { weight }) => sum + weight, 0);
  for (const term of terms) term.weight /= total;
  return terms;
}

/** For each sentence, the weight of the terms that it has. */
export function overlapOf(terms: readonly Term[], sentenceCount: number): Float32Array {
  const overlap = new Float32Array(sentenceCount);
  for (const { weight, holders } of terms) for (const at of holders) overlap[at] = (overlap[at] as number) + weight;
  return overlap;
}
