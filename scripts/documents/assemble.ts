import { languageOfNumbers } from '../evidence/numbers/notation.ts';
import type { ParsedDocument, Reference, Sentence } from '../schema/document.ts';
import { Catalog, type Entry } from './citations/catalog.ts';
import { type Marker, spanOfMarker } from './citations/marker.ts';
import { resolveNotes } from './citations/notes.ts';
import { findSourceLists } from './citations/source-lists.ts';
import { inheritCitations } from './claims/inheritance.ts';
import { type NoteReader, sentencesOfEntry, sentencesOfInlineNotes } from './claims/notes.ts';
import { type Passage, type PassageSentence, readPassage } from './claims/passage.ts';
import { tieQuotations } from './claims/quotations.ts';
import type { Draft, DraftBlock } from './draft.ts';
import { type Unresolved, undefinedCitations, unreadableReferences, unusedSources } from './findings.ts';
import { LIMITS, pastLimit } from './limits.ts';
import { cellsOf, type Outline, outline } from './outline.ts';
import { Lines } from './positions.ts';
import { markerFinder } from './styles/find-markers.ts';
import { findSuppressions } from './suppressions.ts';
import type { Library } from './works/bibliography.ts';

export type Content = Omit<ParsedDocument, 'file' | 'format' | 'hash'>;

const SENTENCES_SAMPLED = 100;

function readPassages(
  body: DraftBlock[],
  markersOf: (block: DraftBlock) => Marker[],
  source: string,
  lines: Lines,
): Passage[] {
  let sectionTitle = '';
  let headers: string[] = [];
  const passages = body.map((block, index): Passage => {
    if (block.kind === 'code')
      return { block, text: block.prose.text, sentences: [], citations: [], asides: new Set() };
    if (block.header || !block.cells) headers = cellsOf(block) ?? [];
    const passage = readPassage(block, markersOf(block), { lines, source, sectionTitle, headers });
    if (block.kind === 'heading') sectionTitle = passage.text;
    // Word does not mark a table's headings, and some pages do not. They are its first row, unless that cites.
    const opensTable = block.cells && !body[index - 1]?.cells;
    if (opensTable && passage.citations.length === 0) headers = cellsOf(block) ?? [];
    return passage;
  });
  tieQuotations(passages, lines);
  inheritCitations(passages);
  return passages;
}

/** The sentences of the body and of its footnotes, in the order in which they are written. */
function listSentences(
  passages: Passage[],
  entries: Entry[],
  indexes: Outline['indexes'],
  reader: NoteReader,
): Sentence[] {
  const citations = passages.flatMap((passage) => passage.citations).filter(({ purpose }) => purpose === 'support');
  const supporting = new Map(citations.reverse().map((citation) => [citation.reference, citation]));
  const placed = (owner: Passage | Entry, sentences: PassageSentence[]): Sentence[] =>
    sentences.map(({ isName, citesUndefined, ...sentence }) => ({ ...sentence, block: indexes.get(owner) ?? 0 }));
  return [
    ...passages.flatMap((passage) =>
      placed(passage, passage.sentences.concat(sentencesOfInlineNotes(passage, reader))),
    ),
    ...entries.flatMap((entry) => placed(entry, sentencesOfEntry(entry, supporting, reader))),
  ].sort((a, b) => a.span.start - b.span.start);
}

/** Every marker found so far, for what they cite and what they lack. */
class Tally {
  readonly used = new Set<Reference>();
  readonly unresolved: Unresolved[] = [];
  private count = 0;
  private readonly file: string;
  private readonly lines: Lines;

  constructor(file: string, lines: Lines) {
    this.file = file;
    this.lines = lines;
  }

  add(block: DraftBlock, markers: Marker[]): Marker[] {
    for (const marker of markers) {
      const { style, references, missing = [], hidden } = marker;
      this.count += references.length + missing.length;
      if (this.count > LIMITS.citations) throw pastLimit(this.file, `has over ${LIMITS.citations} citations`);
      for (const reference of references) this.used.add(reference);
      for (const label of hidden ? [] : missing) {
        this.unresolved.push({ style, label, ...this.lines.place(spanOfMarker(block, marker)) });
      }
    }
    return markers;
  }
}

/** What is cited or listed, in the document's order and then the bibliographies'. A definition used by an image is neither. */
function referencesOf(entries: Entry[], used: Set<Reference>): Reference[] {
  const listed = entries.flatMap(({ references, kind, cited }) =>
    kind === 'definition' && cited ? [] : references.filter((reference) => reference.listed),
  );
  const isElsewhere = ({ file }: Reference): number => Number(file !== undefined);
  return [...new Set([...used, ...listed])].sort(
    (a, b) => isElsewhere(a) - isElsewhere(b) || a.span.start - b.span.start,
  );
}

/** Ties a document's sentences to its sources, whatever its format was. */
export function assemble(draft: Draft, file: string, library: Library = { records: [], problems: [] }): Content {
  const { text, base } = draft;
  if (draft.blocks.length > LIMITS.blocks)
    throw pastLimit(file, `has over ${LIMITS.blocks} paragraphs, items and rows`);
  const lines = new Lines(text);
  const { lists, body } = findSourceLists(draft.blocks);
  const firstProse = body.find(
    ({ kind, prose }) => kind !== 'heading' && /\d/.test(prose.text + (prose.marks[0]?.label ?? '')),
  );
  const catalog = new Catalog(lists, library.records, { file, base }, lines, firstProse?.span.start ?? 0);

  const findMarkers = markerFinder(body, catalog);
  const tally = new Tally(file, lines);
  const markersOf = (block: DraftBlock): Marker[] => tally.add(block, findMarkers(block));
  resolveNotes(catalog.entries, markersOf);
  const passages = readPassages(body, markersOf, text, lines);

  const { sections, blocks, indexes } = outline(passages, catalog.entries, lines, text.length);
  const citations = passages.flatMap((passage) => passage.citations);
  const references = referencesOf(catalog.entries, tally.used);
  const bodySentences = passages.reduce((count, passage) => count + passage.sentences.length, 0);
  const isBibliography =
    bodySentences === 0 ||
    (bodySentences < 3 && citations.length + tally.unresolved.length === 0 && references.length > 2);
  const findings = [
    ...undefinedCitations(file, tally.unresolved),
    ...(isBibliography ? [] : unusedSources(file, catalog.lists, tally.used)),
    ...unreadableReferences(file, references, library.problems),
  ].sort((a, b) => a.line - b.line);
  const sentences = listSentences(passages, catalog.entries, indexes, { findMarkers, lines, source: text });
  return {
    text,
    language: languageOfNumbers(
      sentences
        .slice(0, SENTENCES_SAMPLED)
        .map((sentence) => sentence.text)
        .join(' '),
    ),
    sections,
    blocks,
    sentences,
    references,
    citations,
    findings,
    suppressions: findSuppressions(draft, file, lines),
  };
}
