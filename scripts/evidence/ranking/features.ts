import type { Span } from '../../schema/position.ts';
import type { SourceText } from '../source-text.ts';
import { overlapOf, type Term } from '../terms.ts';
import { endsAsProse, layoutOf } from './layout.ts';

/** What the ranking weighs about a sentence. */
export interface Features {
  /** The claim's words that it has, rare ones counting more, against the best sentence's. */
  overlap: number;
  /** How far it is the best place for some of the claim's words. */
  share: number;
  /** The same for names and numbers alone. */
  keyShare: number;
  /** The claim's words that it has and the best sentence lacks. */
  novel: number;
  numbers: number;
  /** The overlap of the sentences around it. */
  surroundings: number;
  distanceFromBest: number;
  position: number;
  length: number;
  /** It ends as a sentence does, or is a row under headings. */
  endsAsProse: number;
  /** It is a short line with a date, and the claim gives a date. */
  dateline: number;
  repeat: number;
}

export interface Candidate {
  /** Its place among the source's units. */
  index: number;
  features: Features;
}

const SEEDS = 30;
const RARE = 2;
const NEIGHBOURS = 2;
const SURROUNDINGS = 6;
const OPENING = 8;
const LONGEST_DATELINE = 80;
const YEAR = /\b(?:1[5-9]|20)\d\d\b/;
const DATE = /\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}\b|\b\d{1,4}[-/]\d\d?[-/]\d|\d月/;

/** The sentences with the most overlap, the best first. */
function findSeeds(overlap: Float32Array): number[] {
  const seeds: number[] = [];
  let floor = 0;
  for (let index = 0; index < overlap.length; index++) {
    const value = overlap[index] as number;
    if (value <= floor) continue;
    const before = seeds.findIndex((seed) => (overlap[seed] as number) < value);
    seeds.splice(before < 0 ? seeds.length : before, 0, index);
    if (seeds.length > SEEDS) floor = overlap[seeds.pop() as number] as number;
  }
  return seeds;
}

/** The seeds and the sentences with a rare word, each with its neighbours, and the opening: in order. */
function chooseSentences(seeds: number[], terms: Term[], count: number): number[] {
  const centres = [...seeds];
  for (const { holders } of terms) if (holders.length <= RARE) centres.push(...holders);
  const chosen: number[] = [];
  let next = 0;
  while (next < Math.min(OPENING, count)) chosen.push(next++);
  for (const centre of Int32Array.from(centres).sort()) {
    next = Math.max(next, centre - NEIGHBOURS);
    while (next <= centre + NEIGHBOURS && next < count) chosen.push(next++);
  }
  return chosen;
}

/** The overlap of each sentence against the best one's, and 0 outside the text. */
type Relative = (index: number) => number;

/** What a sentence gets from the claim's words. */
type Votes = Pick<Features, 'share' | 'keyShare' | 'novel' | 'numbers'>;

const NO_VOTES: Votes = { share: 0, keyShare: 0, novel: 0, numbers: 0 };

/** Each of the claim's words is one vote, divided among the sentences that have it by how good their context is. */
function countVotes(terms: Term[], chosen: number[], best: number, relative: Relative): Map<number, Votes> {
  const votes = new Map<number, Votes>();
  const pull = (index: number): number =>
    Math.exp(3 * (relative(index) + 0.3 * (relative(index - 1) + relative(index + 1))));
  for (const { word, holders, weight } of terms) {
    const isNumber = /^\d/.test(word);
    const isKey = /^[\p{Lu}\d]/u.test(word);
    const isNovel = !holders.includes(best);
    let total = 0;
    for (const index of holders) total += pull(index);
    // Both lists are in order.
    let place = 0;
    for (const index of holders) {
      while (place < chosen.length - 1 && (chosen[place] as number) < index) place++;
      if (chosen[place] !== index) continue;
      const own = votes.get(index) ?? { ...NO_VOTES };
      const share = pull(index) / total;
      own.share += share;
      if (isKey) own.keyShare += share;
      if (isNovel) own.novel += weight;
      if (isNumber) own.numbers = Math.min(2, own.numbers + 1);
      votes.set(index, own);
    }
  }
  return votes;
}

function surroundingsOf(index: number, relative: Relative): number {
  let sum = 0;
  for (let away = 1; away <= SURROUNDINGS; away++) sum += (relative(index - away) + relative(index + away)) / away;
  return sum;
}

/** The sentences that may bear on a claim, in order: those that share its words, their neighbours, and the opening. */
export function describeCandidates(claim: string, source: SourceText, terms: Term[]): Candidate[] {
  const { units: sentences, rows } = layoutOf(source);
  const overlap = overlapOf(terms, sentences.length);
  const seeds = findSeeds(overlap);
  const best = seeds[0] ?? 0;
  const top = overlap[best] || 1;
  const relative: Relative = (index) => (index >= 0 && index < overlap.length ? (overlap[index] as number) / top : 0);
  const chosen = chooseSentences(seeds, terms, sentences.length);
  const votes = countVotes(terms, chosen, best, relative);
  const isDated = YEAR.test(claim) || DATE.test(claim);
  const seen = new Set<string>();
  return chosen.map((index) => {
    const { start, end } = sentences[index] as Span;
    const text = source.text.slice(start, end);
    const { share, keyShare, novel, numbers } = votes.get(index) ?? NO_VOTES;
    const features: Features = {
      overlap: Math.sqrt(relative(index)),
      share: Math.sqrt(share),
      keyShare: Math.sqrt(keyShare),
      novel: Math.sqrt(novel),
      numbers,
      surroundings: surroundingsOf(index, relative),
      distanceFromBest: Math.log1p(Math.abs(index - best)),
      position: Math.log1p(index),
      length: Math.log(text.length),
      endsAsProse: Number(endsAsProse(text) || Boolean(rows.get(index)?.headings.length)),
      dateline: Number(isDated && text.length < LONGEST_DATELINE && YEAR.test(text) && DATE.test(text)),
      repeat: Number(seen.size === seen.add(text).size),
    };
    return { index, features };
  });
}
