import { findFigures } from '../../evidence/figures.ts';
import type { Citation } from '../../schema/document.ts';
import type { DraftBlock } from '../draft.ts';
import { isSourceLine } from './asides.ts';
import type { Passage, PassageSentence } from './passage.ts';

const MOST_INHERITED = 20;
const LONGEST_CONTEXT = 600;
const ENDS_IN_COLON = /[:：]$/;
const ENDS_IN_STOP = /[.!?。！？]["”’)]?$/;
/** "Table 2.", or Pandoc's "Table:" and ":". */
const TABLE_LABEL = /^(?:Tab(?:le|\.|elle|leau|la|ella)|表) ?[\dIVX:]|^: /;

function supporting({ citations }: { citations: Citation[] }): Citation[] {
  return citations.filter(({ purpose }) => purpose === 'support');
}

function firstOfEachReference(citations: Citation[]): Citation[] {
  const firsts = new Map<string, Citation>();
  for (const citation of citations) {
    if (firsts.size === MOST_INHERITED) break;
    if (!firsts.has(citation.reference)) firsts.set(citation.reference, citation);
  }
  return [...firsts.values()];
}

/** A name, or a sentence whose links only point somewhere, takes citations only for the sake of its figures. */
function canInherit(sentence: PassageSentence): boolean {
  const { text, citations, inherited, isName, citesUndefined } = sentence;
  if (inherited) return true;
  if (citesUndefined || supporting(sentence).length > 0) return false;
  if (!isName && citations.length === 0) return true;
  return findFigures(text).some(({ kind, role }) => role === 'figure' && (kind === 'number' || !isName));
}

/** Gives citations to a sentence that has none of its own. They follow any that it has inherited from nearer by. */
export function inherit(sentence: PassageSentence, citations: Citation[]): void {
  if (citations.length === 0 || !canInherit(sentence)) return;
  const pointers = sentence.citations.filter(({ purpose }) => purpose === 'pointer');
  const inherited = firstOfEachReference([...supporting(sentence), ...citations.slice(0, 2 * MOST_INHERITED)]);
  for (const citation of inherited) citation.purpose = 'support';
  sentence.citations = [...inherited, ...pointers];
  sentence.inherited = true;
}

function inheritAll(passages: Passage[], citations: Citation[]): void {
  for (const { sentences } of passages) for (const sentence of sentences) inherit(sentence, citations);
}

/** Within a paragraph, item or row. Of two citations that are equally near, the later comes first: writers cite after. */
function inheritWithin({ sentences }: Passage): void {
  const cited = sentences
    .map((sentence, at) => ({ at, citations: supporting(sentence).slice(0, MOST_INHERITED) }))
    .filter(({ citations }) => citations.length > 0);
  let passed = 0;
  for (const [at, sentence] of sentences.entries()) {
    if (cited[passed]?.at === at) {
      passed++;
      continue;
    }
    const near = cited.slice(Math.max(passed - MOST_INHERITED, 0), passed + MOST_INHERITED);
    near.sort((a, b) => Math.abs(a.at - at) - Math.abs(b.at - at) || b.at - a.at);
    inherit(sentence, firstOfEachReference(near.flatMap(({ citations }) => citations)));
  }
}

/** A sentence that ends in a colon and a line break introduces the rest of its paragraph. */
function introduceLines({ sentences, block }: Passage): void {
  let context: string | undefined;
  for (const sentence of block.cells ? [] : sentences) {
    if (context) sentence.context = context;
    if (!ENDS_IN_COLON.test(sentence.text) || sentence === sentences.at(-1)) continue;
    sentence.leadIn = true;
    context = sentence.text.slice(-LONGEST_CONTEXT);
  }
}

/** A lead-in, a caption, a table's headings or a list item: something with blocks under it. */
interface Parent {
  citations: Citation[];
  context?: string;
  covers(block: DraftBlock): boolean;
}

function isInItem(item: DraftBlock, block: DraftBlock): boolean {
  const deeper = (block.level ?? 0) - (item.level ?? 0);
  return block.kind === 'item' && (deeper > 0 || (deeper === 0 && block.continues === true));
}

/** Tells the blocks of the list, table, quotation or paragraph that starts with `first`. */
function partOf(first: DraftBlock): Parent['covers'] {
  return (block) => {
    if (block === first) return true;
    if (first.quotation !== undefined) return block.quotation === first.quotation;
    return block.kind === first.kind && (block.kind === 'item' || (block.kind === 'row' && !block.header));
  };
}

function isCaption({ text, sentences }: Passage, { kind }: DraftBlock): boolean {
  if (kind === 'row') return sentences.length === 1 || TABLE_LABEL.test(text);
  return kind === 'item' && sentences.length === 1 && !ENDS_IN_STOP.test(text);
}

/** What a passage hands down, if it stands over the next. Marks its last sentence when that is a lead-in. */
function asParent(passage: Passage, next: Passage | undefined, outer: Parent | undefined): Parent | undefined {
  const { block, sentences, asides } = passage;
  if (block.header) {
    return { ...outer, citations: [...asides, ...(outer?.citations ?? [])], covers: partOf(block) };
  }
  const last = sentences.at(-1);
  if (!last || !next || block.cells || (next.sentences.length === 0 && !next.block.header)) return undefined;
  const hasSubItems = block.kind === 'item' && isInItem(block, next.block);
  if (block.kind === 'item' && !hasSubItems && !next.block.cells) return undefined;

  const covers = hasSubItems ? (later: DraftBlock) => isInItem(block, later) : partOf(next.block);
  const citations = firstOfEachReference(sentences.toReversed().flatMap(supporting));
  const under = (words: string): string => [outer?.context, words].join(' ').trim().slice(-LONGEST_CONTEXT);
  if (ENDS_IN_COLON.test(last.text) && !last.quoted) {
    last.leadIn = true;
    return { citations: supporting(last), context: under(last.text), covers };
  }
  if (hasSubItems) return { citations, context: outer?.context, covers };
  if (block.kind !== 'paragraph' || !isCaption(passage, next.block)) return undefined;
  return { citations, context: citations.length > 0 ? under(passage.text) : undefined, covers };
}

function inheritFromAbove(passages: Passage[]): void {
  const parents: Parent[] = [];
  for (const [index, passage] of passages.entries()) {
    if (passage.block.kind === 'code') continue;
    while (parents.at(-1)?.covers(passage.block) === false) parents.pop();
    const outer = parents.at(-1);
    if (outer) inheritAll([passage], outer.citations);
    for (const sentence of passage.sentences) {
      if (outer?.context) sentence.context = [outer.context, sentence.context].join(' ').trim();
    }
    const parent = asParent(passage, passages[index + 1], outer);
    if (parent) parents.push(parent);
  }
}

/** "Source: [1]" speaks for the paragraph, list or table above it. So does a caption under its table. */
function inheritFromBelow(passages: Passage[], index: number): void {
  const [above, line, next] = [passages[index - 1], passages[index], passages[index + 1]];
  if (!above || !line || line.block.kind === 'heading' || line.block.cells) return;
  const { kind } = above.block;
  const isCaptionBelow = kind === 'row' && TABLE_LABEL.test(line.text) && !next?.block.cells;
  if (!isCaptionBelow && !isSourceLine(line.text)) return;

  const isShared = (kind === 'row' || kind === 'item') && line.block.kind === 'paragraph';
  let first = index - 1;
  while (isShared && passages[first - 1]?.block.kind === kind && !passages[first]?.block.header) first--;
  inheritAll(passages.slice(first, index), line.text === '' ? [...line.asides] : supporting(line));
}

function isOnlyLink({ prose: { text, marks } }: DraftBlock): boolean {
  return (
    /^https?:\S+$/.test(text) || marks.some(({ kind, start, end }) => kind === 'link' && end - start === text.length)
  );
}

/** An item that is a sentence, and under it items that are nothing but links: they are its sources. */
function inheritNestedLinks(passages: Passage[], index: number): void {
  const item = passages[index] as Passage;
  if (item.block.kind !== 'item' || !ENDS_IN_STOP.test(item.text)) return;
  const below = passages.slice(index + 1, index + 1 + MOST_INHERITED);
  const end = below.findIndex(({ block }) => !isInItem(item.block, block) || !isOnlyLink(block));
  const links = end < 0 ? below : below.slice(0, end);
  if (links.length === 0 || !item.sentences.some(canInherit)) return;
  inheritAll(
    [item],
    links.flatMap(({ citations }) => citations),
  );
  for (const sentence of links.flatMap(({ sentences }) => sentences)) {
    sentence.citations = [];
    sentence.isName = true;
  }
}

/**
 * Gives each sentence with no citation of its own those of the sentences around it, nearest first.
 * Position alone decides. Whether the sentence is an opinion is for a model to say.
 */
export function inheritCitations(passages: Passage[]): void {
  for (const passage of passages) {
    inheritWithin(passage);
    introduceLines(passage);
  }
  for (const index of passages.keys()) {
    inheritNestedLinks(passages, index);
    inheritFromBelow(passages, index);
  }
  inheritFromAbove(passages);
}
