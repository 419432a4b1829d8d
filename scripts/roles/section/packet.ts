import { queryOf } from '../../claims/passages.ts';
import type { RunSources } from '../../run/sources.ts';
import type { Span } from '../../schema/position.ts';
import { locationOf } from '../../schema/source.ts';
import { dateOf } from '../../schema/text.ts';
import { unsettled } from '../results.ts';
import { type Excerpt, excerptsOf, inPassages, spansFor } from './excerpts.ts';
import type { SectionReadings, SectionSentence, SectionTask } from './task.ts';

const WHOLE_DOCUMENT_CHARACTERS = 30_000;
/** Of a longer document: how much stands on each side of the section, and how much each uncited sentence brings. */
const MARGIN_CHARACTERS = 3000;
const RELATED_CHARACTERS = 600;
const MAX_HEADINGS = 100;

/** The lines from some way before the sentences to some way after them. */
function surroundings(outline: string, sentences: SectionSentence[]): Span[] {
  return sentences.map(({ id }) => {
    const at = outline.indexOf(`\n${id}: `);
    const end = outline.indexOf('\n', at + MARGIN_CHARACTERS);
    return { start: outline.lastIndexOf('\n', at - MARGIN_CHARACTERS) + 1, end: end === -1 ? outline.length : end };
  });
}

/** The whole document where it fits; else its headings, the section, and what its uncited sentences may repeat. */
function documentFor(outline: string, sentences: SectionSentence[]): Excerpt {
  if (outline.length <= WHOLE_DOCUMENT_CHARACTERS) return { complete: true, text: outline };
  const headings = [...outline.matchAll(/^#.*/gm)]
    .slice(0, MAX_HEADINGS)
    .map(({ index, 0: line }) => ({ start: index, end: index + line.length }));
  const queries = sentences.filter(({ citation }) => citation === 'none').map(queryOf);
  const shown = [...headings, ...surroundings(outline, sentences)];
  return inPassages(outline, spansFor({ text: outline, queries }, RELATED_CHARACTERS, shown));
}

/** All that a checker sees. A retry, or a run after an edit, has only the open sentences and their passages. */
export function sectionPacket(
  task: SectionTask,
  kept: SectionReadings | undefined,
  saved: RunSources,
): Record<string, unknown> {
  const sentences = unsettled(task.sentences, kept);
  const entries = unsettled(task.entries, kept);
  const shown = task.sources.flatMap(({ id, marker }) => {
    const queries = sentences.filter(({ sources }) => sources.includes(id)).map(queryOf);
    const source = (queries.length > 0 || entries.some((entry) => entry.source === id)) && saved.get(id);
    return source ? { source, marker, text: source.text, queries } : [];
  });
  const excerpts = excerptsOf(shown);
  const markers = new Map(task.sources.map(({ id, marker }) => [id, marker]));
  const citationsOf = ({ sources, citation }: SectionSentence): Record<string, string> => {
    if (task.given || citation === 'none') return {};
    return { [citation === 'own' ? 'cites' : 'paragraphCites']: sources.map((id) => markers.get(id)).join('') };
  };

  return {
    ...(task.given ? { mustAgreeWithSources: true } : { today: dateOf(new Date()) }),
    document: { id: task.outline, ...documentFor(saved.get(task.outline)?.text ?? '', sentences) },
    sources: shown.map(({ source, marker }, index) => ({
      marker,
      id: source.id,
      location: locationOf(source),
      title: source.title,
      published: source.publishedAt,
      modified: source.modifiedAt,
      abstractOnly: source.coverage === 'abstract' || undefined,
      characters: source.text.length,
      ...excerpts[index],
    })),
    otherSources: task.sources.length + task.others.length - shown.length,
    sentences: sentences.map((sentence) => {
      const { id, text, context, findings } = sentence;
      return { id, text, context, ...citationsOf(sentence), codeFound: findings };
    }),
    references: entries.map(({ id, text, source }) => ({ id, text, marker: markers.get(source) })),
  };
}
