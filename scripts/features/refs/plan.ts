import { groupBy } from '../../report/group.ts';
import { blockAt } from '../../report/layout.ts';
import { type Outline, saveOutline } from '../../roles/section/outline.ts';
import { type PlannedSentence, planSections } from '../../roles/section/plan.ts';
import type { SectionSource } from '../../roles/section/task.ts';
import type { RunSource, RunSources } from '../../run/sources.ts';
import { type Block, type ParsedDocument, type Sentence, sectionOf } from '../../schema/document.ts';
import type { CheckedDocument, CheckedReference } from './check-document.ts';
import { entryOf } from './check-entry.ts';
import { isClaim, supportsOf } from './claim-sentences.ts';
import type { DocumentPlan, UncitedSentence } from './state.ts';

type Tasks = Pick<DocumentPlan, 'tasks' | 'sentenceIds' | 'entries'>;

const sourceOf = ({ located }: CheckedReference): RunSource | undefined => (located.evidence ?? located.link)?.source;

function labelsOf({ references }: CheckedDocument): Record<string, string> {
  const labelled = references.flatMap((each) => {
    const [source, { label }] = [sourceOf(each), each.reference];
    return source && label ? [[source.id, label]] : [];
  });
  return Object.fromEntries(labelled.reverse());
}

/** The readable sources, each with the marker by which the outline cites it. One with no label gets a number. */
function sourcesOf({ references }: CheckedDocument, labels: Record<string, string>): Map<string, SectionSource> {
  const sources = new Map<string, SectionSource>();
  for (const { located, citesItself } of references) {
    const source = citesItself ? undefined : (located.evidence ?? located.link)?.source;
    if (source?.status !== 'ok' || sources.has(source.id)) continue;
    const marker = `[${labels[source.id] ?? `link ${sources.size + 1}`}]`;
    sources.set(source.id, { id: source.id, hash: source.hash, marker });
  }
  return sources;
}

function writeOutline(
  checked: CheckedDocument,
  whole: ParsedDocument,
  sources: Map<string, SectionSource>,
  saved: RunSources,
): Outline {
  const read = new Map(checked.references.map((each) => [each.reference.id, sources.get(sourceOf(each)?.id ?? '')]));
  const markers = new Map(
    whole.references.map(({ id, label }) => [id, read.get(id)?.marker ?? `[${label ?? 'link'}, not read]`]),
  );
  const entries = new Map(
    whole.references.flatMap(({ id, listed, span }) => (listed ? [[blockAt(whole.blocks, span), id]] : [])),
  );
  return saveOutline(whole, saved, (part: Sentence | Block): string => {
    if ('kind' in part) return markers.get(entries.get(part) ?? '') ?? '';
    const own = part.inherited ? [] : supportsOf(part);
    return [...new Set(own.map(({ reference }) => markers.get(reference)))].join('');
  });
}

/** The sentences that need a model: all but those that code decided, and those whose sources were not read. */
function sentencesToRead(
  checked: CheckedDocument,
  outline: Outline,
  sources: Map<string, SectionSource>,
): PlannedSentence[] {
  const claims = new Map(checked.claims.map(({ claim }) => [claim.span?.start, claim]));
  const found = groupBy(checked.findings, ({ span }) => span?.start);
  const sourceIds = new Map(
    checked.references.map(({ reference, located }) => [reference.id, located.evidence?.source.id]),
  );
  return checked.document.sentences.flatMap((sentence): PlannedSentence[] => {
    const { text, context, span, block, inherited } = sentence;
    const claim = claims.get(span.start);
    const known = outline.sentences.get(span.start);
    const cited = supportsOf(sentence).map(({ reference }) => sourceIds.get(reference) ?? '');
    const readable = [...new Set(cited)].filter((id) => sources.has(id));
    const isBeyondReach = claim && !inherited && readable.length === 0;
    if (!known || isBeyondReach || (claim && claim.verdict !== 'unchecked')) return [];
    const citation = cited.length === 0 ? 'none' : inherited ? 'paragraph' : 'own';
    const findings = found.get(span.start)?.map(({ message }) => message);
    return [{ ...known, text, context, sources: readable, citation, findings, block }];
  });
}

function planTasks(
  checked: CheckedDocument,
  whole: ParsedDocument,
  labels: Record<string, string>,
  saved: RunSources,
): Tasks {
  const sources = sourcesOf(checked, labels);
  const outline = writeOutline(checked, whole, sources, saved);
  // The indexes check a scholarly entry, and code one that it has faulted already.
  const faulted = new Set(
    checked.findings.flatMap(({ rule, span }) => (rule === 'reference-differs' ? span?.start : [])),
  );
  const entries = checked.references.flatMap((each) => {
    const { id, span, line, column } = each.reference;
    const source = sourceOf(each)?.id;
    const text = entryOf(each.reference, whole);
    if (!text || each.located.work || !source || faulted.has(span.start)) return [];
    return { id, source, text, place: { span, line, column } };
  });
  return {
    tasks: planSections(
      { outline: outline.source },
      sentencesToRead(checked, outline, sources),
      [...sources.values()],
      entries.map(({ place, ...entry }) => entry),
    ),
    sentenceIds: Object.fromEntries([...outline.sentences].map(([start, { id }]) => [start, id])),
    entries: Object.fromEntries(entries.map(({ id, place }) => [id, place])),
  };
}

function uncitedOf({ document }: CheckedDocument): UncitedSentence[] {
  return document.sentences.flatMap((sentence) => {
    const { text, span, line, column, leadIn } = sentence;
    return isClaim(sentence) ? [] : { text, span, line, column, leadIn, section: sectionOf(sentence, document) };
  });
}

/** `reading` is given when section checkers will read the document; its `whole` has what `--changed` left out too. */
export function planDocument(
  checked: CheckedDocument,
  reading?: { whole: ParsedDocument; sources: RunSources },
): DocumentPlan {
  const labels = labelsOf(checked);
  const tasks = reading
    ? planTasks(checked, reading.whole, labels, reading.sources)
    : { tasks: [], sentenceIds: {}, entries: {} };
  const listed = checked.references.filter(({ reference }) => reference.listed);
  const listedAt = Object.fromEntries(listed.map((each) => [sourceOf(each)?.id ?? '', each.reference.line]));
  return { file: checked.document.file, uncited: uncitedOf(checked), labels, listedAt, ...tasks };
}
