import type { Citation, Sentence } from '../../schema/document.ts';
import type { Span } from '../../schema/position.ts';
import { type Marker, spanOfMarker } from '../citations/marker.ts';
import type { DraftBlock } from '../draft.ts';
import { type Lines, overlaps, within } from '../positions.ts';
import { outerSpan } from '../prose.ts';
import { type Cut, findCuts } from './asides.ts';
import { purposesIn } from './purpose.ts';
import { rowStatements } from './rows.ts';
import { type MarkedSentence, maskForSplitting, sentenceRanges, textWithout, toStatements } from './statements.ts';

export interface PassageSentence extends Omit<Sentence, 'block'> {
  /** It only names something: who is quoted, a source, or what a row is about. */
  isName?: boolean;
  /** Its own marker leads nowhere, so a neighbour's source is not the one meant. */
  citesUndefined?: boolean;
}

/** A block of prose once it is read. */
export interface Passage {
  block: DraftBlock;
  text: string;
  sentences: PassageSentence[];
  citations: Citation[];
  /** The citations that are not words of a sentence, as a link's are. */
  asides: Set<Citation>;
  /** A block quotation's last words name who is quoted. */
  attribution?: { sentences: PassageSentence[]; citations: Citation[] };
}

export interface Surroundings {
  lines: Lines;
  source: string;
  sectionTitle: string;
  headers: string[];
}

/** The dash before "— Name" at a quotation's end. */
const ATTRIBUTION = /(?:^|[\n\u2028]|(?<=[.!?。"”] ?))(?:[—―–]|--?(?= )|--)(?=[^\n\u2028]{1,250}$)/;

function statementsOf(
  block: DraftBlock,
  markers: Marker[],
  cuts: Cut[],
  range: Span,
  headers: string[],
): MarkedSentence[] {
  if (block.kind === 'heading' || block.header) return [];
  const masked = maskForSplitting(block.prose, cuts);
  if (block.cells) return rowStatements(block, masked, markers, cuts, headers);
  return toStatements(block.prose.text, sentenceRanges(masked, range), range, markers, cuts);
}

function isUndefined({ missing = [], hidden }: Marker): boolean {
  return missing.length > 0 && !hidden;
}

export function readPassage(
  block: DraftBlock,
  markers: Marker[],
  { lines, source, sectionTitle, headers }: Surroundings,
): Passage {
  const { prose } = block;
  const cuts = findCuts(block, markers, headers);
  const end = block.kind === 'quote' ? (ATTRIBUTION.exec(prose.text)?.index ?? prose.text.length) : prose.text.length;

  const removed = cuts.filter(({ replacement }) => replacement === '');
  const isAside = (marker: Marker): boolean => marker.style !== 'link' || overlaps(removed, marker);
  const asides = new Set<Citation>();
  const citations = new Map<Marker, Citation[]>();
  for (const marker of markers) {
    const span = spanOfMarker(block, marker);
    const written = source.slice(span.start, span.end);
    const { line, column } = lines.place(span);
    const own = marker.references.map(
      ({ id }): Citation => ({ reference: id, purpose: 'pointer', marker: written, span, line, column }),
    );
    citations.set(marker, own);
    if (isAside(marker) && !marker.hidden) for (const citation of own) asides.add(citation);
  }
  const citationsOf = (some: Marker[]): Citation[] => some.flatMap((marker) => citations.get(marker) ?? []);

  let reached = 0;
  const toSentence = (statement: MarkedSentence): PassageSentence => {
    if (statement.markers.length > 0) {
      const purposeOf = purposesIn(statement, { block, sectionTitle, isAside });
      const supporting = statement.markers.filter((marker) => purposeOf(marker) === 'support');
      for (const citation of citationsOf(supporting)) citation.purpose = 'support';
    }
    // Badly nested markup may reach into the sentence before.
    const outer = outerSpan(prose, statement);
    const span = { start: Math.max(outer.start, reached), end: Math.max(outer.end, reached) };
    reached = span.end;
    const { text, context, isName } = statement;
    const citesUndefined = statement.markers.some(isUndefined);
    const sentence = { text, citations: citationsOf(statement.markers), ...lines.place(span), isName, citesUndefined };
    return context ? { ...sentence, context } : sentence;
  };
  const sentencesIn = (range: Span): PassageSentence[] =>
    statementsOf(block, markers, cuts, range, headers).map(toSentence);
  const sentences = sentencesIn({ start: 0, end });
  const tail = { start: end, end: prose.text.length };
  return {
    block,
    text: textWithout(prose.text, { start: 0, end: prose.text.length }, cuts),
    sentences,
    citations: citationsOf(markers),
    asides,
    attribution:
      end < tail.end ? { sentences: sentencesIn(tail), citations: citationsOf(within(markers, tail)) } : undefined,
  };
}
