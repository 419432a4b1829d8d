import type { Span } from '../../schema/position.ts';
import { spanIndexAt } from '../sentences.ts';
import { perSource, type SourceText } from '../source-text.ts';
import type { Term } from '../terms.ts';
import { findWord } from '../word-index.ts';
import { isContentWord, splitWords, stemOf } from '../words.ts';
import { type Layout, layoutOf } from './layout.ts';

/** A unit, and how far it has each of the claim's words and phrases. */
interface Contender {
  index: number;
  /** By the place of the word or phrase in the list of weights. */
  matches: Map<number, number>;
  /** Its table or paragraph. */
  block: number;
  /** Less for a longer unit, and for each one taken from its block. */
  worth: number;
}

const SHORTLIST = 200;
const RARE = 5;
const MAX_PHRASES = 200;
const LONGEST_PHRASE = 40;
const PICKS = 40;
/** What a word counts when it stands in a row's headings or caption. */
const IN_HEADINGS = 0.6;
/** What a word counts when it stands in a nearby sentence of the paragraph. */
const NEARBY = 0.3;
const NEARBY_SENTENCES = 3;
/** What two words that stand together count, beside each word's own weight. */
const PHRASE = 0.5;
/** What is left of a word's weight once a picked unit has it. */
const COVERED = 0.55;
/** What is left of a unit's worth once another is picked from its table or paragraph. */
const SAME_BLOCK = 0.6;
const COST_OF_LENGTH = 0.3;
/** A heading comes with its rows, and says little without them. */
const HEADING_ALONE = 0.5;
/** Added to each length, so that the shortest units gain little. */
const SHORT = 100;

function rarity(holders: number, count: number): number {
  return Math.log(1 + count / holders);
}

/** Calls `visit` for each unit that has a term or stands by it, perhaps several times, with how far that counts. */
function spread(
  { holders }: Term,
  layout: Layout,
  blocks: Int32Array,
  visit: (index: number, part: number) => void,
): void {
  const headed = new Set<readonly number[]>();
  for (const holder of holders) {
    visit(holder, 1);
    for (const rows of layout.headed.get(holder) ?? []) headed.add(rows);
    if (layout.rows.has(holder)) continue;
    for (let index = holder - NEARBY_SENTENCES; index <= holder + NEARBY_SENTENCES; index++)
      if (blocks[index] === blocks[holder]) visit(index, NEARBY);
  }
  for (const rows of headed) for (const index of rows) visit(index, IN_HEADINGS);
}

/** For each unit, the first unit of its table or paragraph. */
const blocksOf = perSource((text: string, source: SourceText): Int32Array => {
  const { units, rows } = layoutOf(source);
  const blocks = new Int32Array(units.length);
  for (let index = 1; index < units.length; index++) {
    const gap = text.slice((units[index - 1] as Span).end, (units[index] as Span).start);
    blocks[index] = rows.get(index)?.table ?? (gap.includes('\n') ? index : (blocks[index - 1] as number));
  }
  return blocks;
});

/** The units with the best match, and those with a rare word. */
function shortlist(terms: Term[], weights: number[], source: SourceText): Contender[] {
  const layout = layoutOf(source);
  const blocks = blocksOf(source);
  const totals = new Float32Array(layout.units.length);
  const parts = terms.map((term, at) => {
    const own = new Float64Array(totals.length);
    spread(term, layout, blocks, (index, part) => {
      const gain = Math.max(0, part - (own[index] as number));
      own[index] = (own[index] as number) + gain;
      totals[index] = (totals[index] as number) + gain * (weights[at] as number);
    });
    return own;
  });
  const worthOf = (index: number): number => {
    const { start, end } = layout.units[index] as Span;
    const isHeading = layout.rows.has(index) && layout.headed.has(index);
    return (isHeading ? HEADING_ALONE : 1) * (end - start + SHORT) ** -COST_OF_LENGTH;
  };
  const scores = totals.map((total, index) => total && total * worthOf(index));
  const floor = scores.toSorted().at(-SHORTLIST) ?? 0;
  const best: number[] = [];
  const tied: number[] = [];
  scores.forEach((score, index) => {
    if (score > 0 && score >= floor) (score > floor ? best : tied).push(index);
  });
  const rare = terms.flatMap(({ holders }) => (holders.length <= RARE ? holders : []));
  return [...new Set([...best, ...tied.slice(0, SHORTLIST - best.length), ...rare])].map((index) => {
    const matches = new Map<number, number>();
    for (const [at, own] of parts.entries()) if (own[index]) matches.set(at, own[index]);
    return { index, matches, block: blocks[index] as number, worth: worthOf(index) };
  });
}

/** Where the first word is followed by the second, with nothing but stop words between. */
function findPhrase(first: string, second: string, source: SourceText): number[] {
  const seconds = findWord(second, source);
  let next = 0;
  return findWord(first, source).filter((start) => {
    while ((seconds[next] ?? Number.POSITIVE_INFINITY) <= start) next++;
    const end = seconds[next];
    if (end === undefined || end - start > LONGEST_PHRASE) return false;
    const between = source.text.slice(start, end);
    return !between.includes('\n') && splitWords(between).filter(isContentWord).length === 1;
  });
}

/** Adds each pair of words that stand together both in the claim and in some contenders. */
function addPhrases(claim: string, contenders: Contender[], weights: number[], source: SourceText): void {
  const { units } = layoutOf(source);
  const words = splitWords(claim).filter(isContentWord).slice(0, MAX_PHRASES);
  const seen = new Set<string>();
  for (const [at, second] of words.slice(1).entries()) {
    const first = words[at] as string;
    const phrase = `${stemOf(first)} ${stemOf(second)}`;
    // Pairs with digits are mostly dates, which a filing repeats on every page.
    if (/\d/.test(phrase) || seen.has(phrase)) continue;
    seen.add(phrase);
    const places = new Set(findPhrase(first, second, source).map((offset) => spanIndexAt(units, offset)));
    const holders = contenders.filter(({ index }) => places.has(index));
    if (holders.length === 0) continue;
    for (const { matches } of holders) matches.set(weights.length, 1);
    weights.push(PHRASE * rarity(holders.length, units.length));
  }
}

function scoreOf({ matches, worth }: Contender, weights: number[]): number {
  let sum = 0;
  for (const [at, part] of matches) sum += part * (weights[at] as number);
  return sum * worth;
}

/**
 * Units in an order that covers all parts of a claim: each pick lowers the weight of the words that it has.
 * A long source says the best-matching part many times, and those places would otherwise take all the room.
 */
export function rankByCoverage(claim: string, terms: Term[], source: SourceText): number[] {
  const weights = terms.map(({ holders }) => rarity(holders.length, layoutOf(source).units.length));
  const contenders = shortlist(terms, weights, source);
  addPhrases(claim, contenders, weights, source);
  const ranked: number[] = [];
  while (contenders.length > 0 && ranked.length < PICKS) {
    const scores = contenders.map((contender) => scoreOf(contender, weights));
    const [best] = contenders.splice(scores.indexOf(Math.max(...scores)), 1) as [Contender];
    ranked.push(best.index);
    for (const other of contenders) if (other.block === best.block) other.worth *= SAME_BLOCK;
    for (const [at, part] of best.matches)
      if (part >= IN_HEADINGS) weights[at] = (weights[at] as number) * (1 - part * (1 - COVERED));
  }
  return ranked;
}
