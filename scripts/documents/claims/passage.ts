import type { Citation, Sentence } from '../../schema/document.ts';
import { type Marker, spanOfMarker } from '../citations/marker.ts';
import type { DraftBlock } from '../draft.ts';
import { type Lines, overlaps } from '../positions.ts';
import { outerSpan } from '../prose.ts';
import { type Cut, findCuts } from './asides.ts';
import { purposesIn } from './purpose.ts';
import { rowStatements } from './rows.ts';
import { type MarkedSentence, maskForSplitting, sentenceRanges, textWithout, toStatements } from './statements.ts';

/** A block of prose once it is read. */
export interface Passage {
  block: DraftBlock;
  text: string;
  sentences: Omit<Sentence, 'block'>[];
  citations: Citation[];
  /** The citations that are not words of a sentence, as a link's are. */
  asides: Set<Citation>;
  /** How the citations after its last full stop stand: apart from it, or after "Source:". */
  closing?: 'detached' | 'announced';
  /** A block quotation's last words name who is quoted. */
  attribution?: Citation[];
}

export interface Surroundings {
  lines: Lines;
  source: string;
  sectionTitle: string;
  headers: string[];
}

/** The dash before "— Name" at a quotation's end. */
const ATTRIBUTION = /(?:^|[\n\u2028]|(?<=[.!?。"”] ?))(?:[—―–]|--?(?= )|--)(?=[^\n\u2028]{1,250}$)/;

/** `end` is where the block's own words end. */
function statementsOf(block: DraftBlock, markers: Marker[], cuts: Cut[], end: number): MarkedSentence[] {
  if (block.kind === 'heading' || block.header) return [];
  const masked = maskForSplitting(block.prose, cuts);
  if (block.cells) return rowStatements(block, masked, markers, cuts);
  const whole = { start: 0, end };
  return toStatements(block.prose.text, sentenceRanges(masked, whole), whole, markers, cuts);
}

function closingOf(text: string, cuts: Cut[]): Passage['closing'] {
  const last = cuts.at(-1);
  if (!last || last.end < text.length) return undefined;
  if (last.announced) return 'announced';
  const first = cuts.findLast((cut, index) => index === 0 || cut.start - (cuts[index - 1]?.end ?? 0) > 1) ?? last;
  return /[.!?。]["”]?\s$/.test(text.slice(Math.max(first.start - 3, 0), first.start)) ? 'detached' : undefined;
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
  const sentences = statementsOf(block, markers, cuts, end).map((statement) => {
    if (statement.markers.length > 0) {
      const purposeOf = purposesIn(statement, { block, sectionTitle, isAside });
      const supporting = statement.markers.filter((marker) => purposeOf(marker) === 'support');
      for (const citation of citationsOf(supporting)) citation.purpose = 'support';
    }
    // Badly nested markup may reach into the sentence before.
    const outer = outerSpan(prose, statement);
    const span = { start: Math.max(outer.start, reached), end: Math.max(outer.end, reached) };
    reached = span.end;
    return { text: statement.text, citations: citationsOf(statement.markers), ...lines.place(span) };
  });
  return {
    block,
    text: textWithout(prose.text, { start: 0, end: prose.text.length }, cuts),
    sentences,
    citations: citationsOf(markers),
    asides,
    closing: closingOf(prose.text, cuts),
    attribution: end < prose.text.length ? citationsOf(markers.filter(({ start }) => start >= end)) : undefined,
  };
}
