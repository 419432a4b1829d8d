import type { Citation } from '../../schema/document.ts';
import type { Span } from '../../schema/position.ts';
import { type Entry, isUnderstood } from '../citations/catalog.ts';
import { describeProse } from '../citations/entry-references.ts';
import type { Marker } from '../citations/marker.ts';
import { OPENS_WITH_NAME } from '../citations/source-lists.ts';
import type { DraftBlock } from '../draft.ts';
import { within } from '../positions.ts';
import { outerSpan, type Prose, sliceProse } from '../prose.ts';
import { findInlineNotes } from './asides.ts';
import { isMoreThanName } from './cues.ts';
import { inherit } from './inheritance.ts';
import { type Passage, type PassageSentence, readPassage, type Surroundings } from './passage.ts';

export interface NoteReader extends Pick<Surroundings, 'lines' | 'source'> {
  findMarkers(block: DraftBlock): Marker[];
}

/** A note's markers are counted where the note is cited. Here they are only taken out of its words. */
function sentencesOf(prose: Prose, span: Span, { findMarkers, lines, source }: NoteReader): PassageSentence[] {
  const block: DraftBlock = { kind: 'paragraph', prose, span };
  const markers = findMarkers(block).map((marker) => ({ ...marker, references: [], missing: [] }));
  return readPassage(block, markers, { lines, source, sectionTitle: '', headers: [] }).sentences;
}

/** Of a note that names a source, the sentences that say more than its name. They rest on that source. */
function remarksOf(prose: Prose, span: Span, citations: Citation[], reader: NoteReader): PassageSentence[] {
  const { title, venue, authors } = describeProse(prose);
  const linked = prose.marks
    .filter(({ kind }) => kind === 'link')
    .map(({ start, end }) => prose.text.slice(start, end));
  const names = [...linked, ...(authors ? [title, venue] : [])].slice(0, 20);
  const unnamed = (text: string): string => names.reduce<string>((rest, name) => rest.replace(name ?? '', ''), text);
  if (!isMoreThanName(unnamed(prose.text))) return [];
  const remarks = sentencesOf(prose, span, reader).filter(({ text }) => isMoreThanName(unnamed(text)));
  for (const remark of remarks) inherit(remark, citations);
  return remarks;
}

/** A section called "Sources" may list the sources of a river, in sentences. */
function isListedSentence({ label, cited, references, prose: { text } }: Entry): boolean {
  if (label || cited || references.some(isUnderstood)) return false;
  return /[.。]$/.test(text) && isMoreThanName(text) && !OPENS_WITH_NAME.test(text);
}

/** The prose of a footnote or an entry. `supporting` has a citation of each reference that supports a sentence. */
export function sentencesOfEntry(
  entry: Entry,
  supporting: Map<string, Citation>,
  reader: NoteReader,
): PassageSentence[] {
  const { kind, label, prose, span, references } = entry;
  if (kind === 'definition' || label?.startsWith('@')) return [];
  if (kind === 'listed') return isListedSentence(entry) ? sentencesOf(prose, span, reader) : [];
  if (references.length === 0) return sentencesOf(prose, span, reader);
  const citations = references.flatMap(({ id }) => supporting.get(id) ?? []);
  return remarksOf(prose, span, citations, reader);
}

/** The prose of Pandoc's `^[notes]`, which is no part of the sentences that they stand in. */
export function sentencesOfInlineNotes({ block, citations }: Passage, reader: NoteReader): PassageSentence[] {
  if (block.kind === 'code') return [];
  const notes = findInlineNotes(block.prose.text);
  const placed = notes.length > 0 ? citations.map((citation) => ({ ...citation.span, citation })) : [];
  return notes.flatMap(({ start, end }) => {
    const inside = { start: start + 2, end: end - 1 };
    const [prose, span] = [sliceProse(block.prose, inside), outerSpan(block.prose, inside)];
    const own = within(placed, span).map(({ citation }) => citation);
    if (own.length === 0) return sentencesOf(prose, span, reader);
    const supporting = own.filter(({ purpose }) => purpose === 'support');
    return remarksOf(prose, span, supporting, reader);
  });
}
