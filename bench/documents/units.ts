import type { Span } from '../../scripts/schema/position.ts';

// The benchmark cuts its own sentences, so that a fault in the product's splitter cannot move the score.

const NOTE = /^\[[^\]]+\]:/;
const LIST_ITEM = /^\s*(?:[-*+]|\d+\.|\[\d+\]) /;
const HEADING = /^#+ /;
const SOURCE_LIST = /^#+ (?:references|sources|notes|bibliography|works cited|quellen)/i;
const OWN_LINE = /^(?:#+ |\|)/;

/** A full stop, then any closing marks and citation markers, then the gap before a new sentence. */
const SENTENCE_END = /[.?!]["”’')*_]*(?: ?\[\^?[\w, –-]+\](?!\())*\s+(?=["“‘(*_[$]*[\p{Lu}\d])/gu;
const INITIAL = /(?:^|[\s.([])\p{Lu}$/u;
const ABBREVIATION = /\b(?:Mr|Mrs|Ms|Dr|Prof|St|Jr|Sr|Lt|Gen|Rep|Sen|Gov|No|v|vs|al)$/;
/** German writes a date as "3. Mai". */
const DAY = /(?:^|\s)\d{1,2}$/;
const MONTH = /^(?:Januar|Februar|März|April|Mai|Juni|Juli|August|September|Oktober|November|Dezember)\b/;
const LINK = /\[[^\]]*\]\([^)]*\)/g;

export const overlaps = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

interface Block extends Span {
  /** A heading, table row or reference entry, which is never cut. */
  whole: boolean;
}

function blocksOf(text: string): Block[] {
  const blocks: Block[] = [];
  let inSourceList = false;
  let open: Block | undefined;
  for (const { 0: line, index: start } of text.matchAll(/^.*$/gm)) {
    const end = start + line.length;
    if (HEADING.test(line)) inSourceList = SOURCE_LIST.test(line);
    const alone = OWN_LINE.test(line);
    if (!line.trim()) open = undefined;
    else if (open && !alone && !NOTE.test(line) && !LIST_ITEM.test(line)) open.end = end;
    else {
      const block = { start, end, whole: alone || inSourceList || NOTE.test(line) };
      blocks.push(block);
      open = alone ? undefined : block;
    }
  }
  return blocks;
}

function sentencesOf(text: string, block: Span): Span[] {
  const words = text.slice(block.start, block.end);
  const links = [...words.matchAll(LINK)].map(({ 0: link, index }) => ({ start: index, end: index + link.length }));
  const markerLength = LIST_ITEM.exec(words)?.[0].length ?? 0;
  const sentences: Span[] = [];
  let start = block.start;
  for (const { 0: ending, index } of words.matchAll(SENTENCE_END)) {
    const before = words.slice(0, index);
    const bareStop = ending.trim() === '.';
    if (bareStop && (INITIAL.test(before) || ABBREVIATION.test(before))) continue;
    if (bareStop && DAY.test(before) && MONTH.test(words.slice(index + ending.length))) continue;
    if (index < markerLength || links.some((link) => overlaps(link, { start: index, end: index + 1 }))) continue;
    sentences.push({ start, end: block.start + index + ending.trimEnd().length });
    start = block.start + index + ending.length;
  }
  return [...sentences, { start, end: block.end }];
}

/** The places where a flag can stand: sentences, headings, table rows and reference entries. */
export function unitsOf(text: string): Span[] {
  return blocksOf(text).flatMap(({ whole, ...span }) => (whole ? [span] : sentencesOf(text, span)));
}
