import type { Block, Section } from '../schema/document.ts';
import type { Entry } from './citations/catalog.ts';
import type { Passage } from './claims/passage.ts';
import type { DraftBlock } from './draft.ts';
import type { Lines } from './positions.ts';
import { oneLine } from './prose.ts';

export function cellsOf({ cells, prose }: DraftBlock): string[] | undefined {
  return cells?.map(({ start, end }) => oneLine(prose.text.slice(start, end)));
}

export interface Outline {
  sections: Section[];
  blocks: Block[];
  /** Each passage's and each entry's index among the blocks. */
  indexes: Map<Passage | Entry, number>;
}

/** The document's blocks in order, and the sections that its headings open. Text before the first has an untitled one. */
export function outline(passages: Passage[], entries: Entry[], lines: Lines, length: number): Outline {
  const parts = [
    ...passages.map((passage) => ({
      passage,
      owner: passage,
      block: passage.block,
      span: passage.block.span,
      text: passage.text,
    })),
    ...entries.map((entry) => ({
      passage: undefined,
      owner: entry,
      block: entry.block,
      span: entry.span,
      text: oneLine(entry.prose.text) || (entry.references[0]?.url ?? ''),
    })),
  ].sort((a, b) => a.span.start - b.span.start);

  const sections: Section[] =
    parts[0]?.block.kind === 'heading' ? [] : [{ title: '', span: { start: 0, end: length }, line: 1 }];
  const indexes = new Map<Passage | Entry, number>();
  const blocks = parts.map(({ passage, owner, block, span, text }, index): Block => {
    const { kind, level, language, page } = block;
    const place = lines.place(span);
    if (kind === 'heading') {
      const last = sections.at(-1);
      const start = last ? Math.max(lines.at(place.line - 1).start, parts[index - 1]?.span.end ?? 0) : 0;
      if (last) last.span.end = start;
      sections.push({ title: text, span: { start, end: length }, line: place.line });
    }
    const common = { text, ...place, section: sections.length - 1, page };
    indexes.set(owner, index);
    if (!passage) return { kind: 'reference', ...common };
    return {
      kind: kind === 'note' || kind === 'definition' ? 'paragraph' : kind,
      ...common,
      level,
      language,
      cells: cellsOf(block),
    };
  });
  return { sections, blocks, indexes };
}
