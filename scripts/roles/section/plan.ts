import type { SectionEntry, SectionSentence, SectionSource, SectionTask } from './task.ts';

/** How many cited sentences one agent checks with care. */
const LOAD_PER_TASK = 25;
const UNCITED_LOAD = 0.5;
const CHARACTERS_PER_LOAD = 300;
/** How far over its share a task may go in order to end with its paragraph. */
const OVERRUN = 4;
const MAX_OTHER_SOURCES = 500;

export type PlannedSentence = SectionSentence & { block: number };

function loadOf({ text, sources }: SectionSentence): number {
  const weight = sources.length === 0 ? UNCITED_LOAD : 1;
  return Math.max(weight, text.length / CHARACTERS_PER_LOAD);
}

/** The fewest stretches that keep to the load, as even as they can be, cut between paragraphs where one ends nearby. */
function stretchesOf(sentences: PlannedSentence[]): SectionSentence[][] {
  const total = sentences.reduce((sum, sentence) => sum + loadOf(sentence), 0);
  const count = Math.ceil(total / LOAD_PER_TASK);
  const stretches: SectionSentence[][] = [];
  let load = 0;
  for (const [index, { block, ...sentence }] of sentences.entries()) {
    const opensBlock = block !== sentences[index - 1]?.block;
    const due = (stretches.length * total) / count;
    const isCut = stretches.length < count && load >= due + (opensBlock ? -1 : OVERRUN);
    if (index === 0 || isCut) stretches.push([]);
    stretches.at(-1)?.push(sentence);
    load += loadOf(sentence);
  }
  return stretches;
}

/** Shares a document's sentences out among checkers. An entry goes to the first of them that reads its source. */
export function planSections(
  shared: Pick<SectionTask, 'outline' | 'given'>,
  sentences: PlannedSentence[],
  sources: SectionSource[],
  entries: SectionEntry[] = [],
): SectionTask[] {
  const taken = new Set<SectionEntry>();
  return stretchesOf(sentences).map((stretch) => {
    const cited = new Set(stretch.flatMap((sentence) => sentence.sources));
    const own = entries.filter((entry) => cited.has(entry.source) && !taken.has(entry));
    for (const entry of own) taken.add(entry);
    return {
      ...shared,
      sentences: stretch,
      entries: own,
      sources: sources.filter(({ id }) => cited.has(id)),
      others: sources.flatMap(({ id }) => (cited.has(id) ? [] : id)).slice(0, MAX_OTHER_SOURCES),
    };
  });
}
