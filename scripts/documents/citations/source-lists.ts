import type { DraftBlock } from '../draft.ts';
import { joinProse, type Mark, outerSpan, type Prose, sliceProse } from '../prose.ts';
import { describeProse, hasAddress } from './entry-references.ts';
import { labelledEntries, unlabelledEntries, type WrittenEntry } from './list-entries.ts';
import { isListTitle } from './list-titles.ts';

export interface SourceLists {
  /** Each run of entries that no prose interrupts. */
  lists: WrittenEntry[][];
  /** The blocks that are not entries. */
  body: DraftBlock[];
}

const DATED = /\b(?:1[6-9]|20)\d\d[a-z]?\b|\bn\.d\./;
export const OPENS_WITH_NAME =
  /^(?!However|Finally|Also|Note)(?:\p{Lu}[\p{L}'’-]{1,30} ){0,5}\p{Lu}[\p{L}'’-]{0,30}(?:, \p{Lu}|\. | \()|^["“]/u;
const ADDRESS_LINE = /^(?:https?:|www\.|(?:url|link|doi|source|available|retrieved|accessed)\b)/i;
const SOURCE_TABLE = /^(?:#|no\.?|id|ref\.?) \| (?:.* \| )?(?:url|link|source|reference|citation)\b/i;
const NUMBER_MARKER = /[[【]\^?\d{1,3}[\],】–-]|[.,][¹²³⁴-⁹]/;

function isReference(prose: Prose): boolean {
  return hasAddress(prose) || describeProse(prose).year !== undefined;
}

/** A section called "References" may also be prose about references, with a link or a year in it. */
function isReferenceParagraph(prose: Prose): boolean {
  const { text, marks } = prose;
  if (describeProse(prose).year !== undefined || (OPENS_WITH_NAME.test(text) && DATED.test(text))) return true;
  const isSentence =
    /\p{Ll}\.$/u.test(text) && !/:\/\/\S+$/.test(text) && !OPENS_WITH_NAME.test(text) && marks[0]?.start !== 0;
  return hasAddress(prose) && !isSentence;
}

function part(block: DraftBlock, start: number, end: number): DraftBlock {
  return { ...block, prose: sliceProse(block.prose, { start, end }), span: outerSpan(block.prose, { start, end }) };
}

/** "Sources:" may be one line of a paragraph whose next lines are the entries. */
function splitAtTitle(block: DraftBlock): DraftBlock[] {
  const { text } = block.prose;
  if (block.kind !== 'paragraph') return [block];
  for (const { 0: line, index } of text.matchAll(/^.{2,40}(?=[\n\u2028]|(?<=[:：]) (?:\[1\]|1\.|\(1\)) \S)/gm)) {
    if (!isListTitle(line) || !/^[\p{Lu}\p{Lo}]/u.test(line)) continue;
    const end = index + line.length;
    const parts = [part(block, index, end), part(block, end + 1, text.length)];
    return index > 0 ? [part(block, 0, index - 1), ...parts] : parts;
  }
  return [block];
}

class ListFinder implements SourceLists {
  readonly lists: WrittenEntry[][] = [];
  readonly body: DraftBlock[] = [];
  private current: WrittenEntry[] | undefined;
  /** The level of the title that we are under; deeper headings only group its entries. */
  private titleLevel: number | undefined;

  read(block: DraftBlock): void {
    const { kind, prose, span, label } = block;
    if (kind === 'note' || kind === 'definition') this.readDefinition({ kind, label, prose, span, block });
    else if (kind === 'code') this.body.push(block);
    else if (kind !== 'row' && !block.label && prose.marks[0]?.kind !== 'code' && isListTitle(prose.text)) {
      this.titleLevel = kind === 'heading' ? block.level : Number.POSITIVE_INFINITY;
      this.current = undefined;
      this.body.push({ ...block, kind: 'heading', level: kind === 'heading' ? block.level : 6 });
    } else if (kind === 'heading') {
      if (this.readHeadingEntry(block)) return;
      if ((block.level ?? 0) <= (this.titleLevel ?? 6)) this.leave();
      this.body.push(block);
    } else if (!this.readLabelled(block) && !this.readContinuation(block) && !this.readUnlabelled(block)) {
      const isCaption = block.header || (prose.text.length < 60 && !/[.。\]]$/.test(prose.text));
      if (this.current && !isCaption) this.leave();
      this.body.push(block);
    }
  }

  private leave(): void {
    this.titleLevel = undefined;
    this.current = undefined;
  }

  private add(entries: WrittenEntry[]): true {
    if (!this.current) this.lists.push([]);
    this.current = this.lists.at(-1);
    for (const entry of entries) this.current?.push(entry);
    return true;
  }

  /** Under the list's title, `### [1] Title` is an entry, and what follows it gives its address. */
  private readHeadingEntry(block: DraftBlock): boolean {
    if ((block.level ?? 0) <= (this.titleLevel ?? 6)) return false;
    const { entries } = labelledEntries(block, true);
    const continuesEntries = this.current?.at(-1)?.block.kind === 'heading';
    // "1. Journals" may only name a group of entries.
    return entries.length === 1 && (continuesEntries || !/^\d/.test(block.prose.text)) && this.add(entries);
  }

  private readDefinition(entry: WrittenEntry): void {
    if (entry.block.continues) this.readContinuation(entry.block);
    else this.add([entry]);
  }

  private readLabelled(block: DraftBlock): boolean {
    if (block.kind === 'row') return false;
    const isTitled = this.titleLevel !== undefined;
    const { entries, before } = labelledEntries(block, isTitled);
    const [first] = entries;
    if (!first) return false;
    // A sentence may start with its marker ("[3] shows that"), and a wrapped line may too.
    const isProse =
      /^(?:[.,;[]|\p{Ll}+ )/u.test(first.prose.text) && !/^(?:accessed|v[ao]n|de) /.test(first.prose.text);
    const startsList = before === 0 || first.label === '1' || entries.length > 1;
    const isListed =
      isTitled || (this.current && before === 0) || (startsList && entries.some(({ prose }) => isReference(prose)));
    if (!isListed || (isProse && !isTitled)) return false;
    if (before > 0) this.read(part(block, 0, before - 1));
    return this.add(entries);
  }

  /** An entry's address or notes may follow on a line, or in a list, of their own. */
  private readContinuation(block: DraftBlock): boolean {
    const last = this.current?.at(-1);
    if (!last || last.kind === 'definition' || last.prose.text.length > 5000) return false;
    const isUnderHeading = last.block.kind === 'heading' && !block.label;
    const isNested = block.continues || (block.kind === 'item' && (block.level ?? 0) > (last.block.level ?? 0));
    const isAddress = !block.label && ADDRESS_LINE.test(block.prose.text) && !hasAddress(last.prose);
    // A PDF's entry may be cut by a column, a page or a hanging indent.
    const isCut =
      block.page !== undefined &&
      block.kind === 'paragraph' &&
      last.kind === 'listed' &&
      /^[\p{Ll}\d“"]/u.test(block.prose.text);
    if (
      !isAddress &&
      !isUnderHeading &&
      !isCut &&
      !(isNested && (block.continues || (last.label && !block.label && last.kind === 'listed')))
    )
      return false;
    last.prose = joinProse([last.prose, block.prose], '\n');
    last.span = { start: last.span.start, end: block.span.end };
    return true;
  }

  private readUnlabelled(block: DraftBlock): boolean {
    const { kind, prose, label, header } = block;
    if (this.titleLevel === undefined || header) return false;
    if (!label && (NUMBER_MARKER.test(prose.text.slice(3)) || prose.text.includes('[@'))) return false;
    const last = this.current?.at(-1);
    if (kind === 'paragraph' && last && (last.label || last.block.kind !== 'paragraph')) return false;
    const isEntry = kind === 'paragraph' ? isReferenceParagraph(prose) : kind === 'item' || isReference(prose);
    if (!isEntry) return false;
    // An item with entries under it is the name of their group.
    if (last?.kind === 'listed' && (block.level ?? 0) > (last.block.level ?? 9) && !isReference(last.prose)) {
      this.current?.pop();
      this.body.push(last.block);
    }
    return this.add(unlabelledEntries(block, isReference));
  }
}

/** A table of sources has a number and an address in each row. */
function isNumberedRow({ kind, header, prose }: DraftBlock): boolean {
  return kind === 'row' && !header && /^\[?\d{1,4}[\].]? \| /.test(prose.text) && hasAddress(prose);
}

/** Numbered lists of addresses under no known title. They are source lists when the text has numbers that need one. */
function untitledLists(body: DraftBlock[]): DraftBlock[][] {
  const runs: DraftBlock[][] = [];
  let listsSources = false;
  for (const [index, block] of body.entries()) {
    if (block.header) listsSources = SOURCE_TABLE.test(block.prose.text);
    if ((block.kind !== 'item' || !block.label) && !(listsSources && isNumberedRow(block))) continue;
    if (block.label !== '1' && runs.at(-1)?.at(-1) === body[index - 1]) runs.at(-1)?.push(block);
    else runs.push([block]);
  }
  const anchors = new Set(runs.flat().flatMap((block) => block.anchors?.map((anchor) => `#${anchor}`) ?? []));
  // A table of contents links into the document too, but by a heading's words.
  const citesByLink = ({ target = '', start, end }: Mark, text: string): boolean =>
    anchors.has(target) || (target.startsWith('#') && /^\W?\d+\W?$/.test(text.slice(start, end)));
  const cites = ({ kind, prose }: DraftBlock): boolean =>
    kind !== 'code' &&
    (NUMBER_MARKER.test(prose.text) ||
      /\p{L}{2}[.。]\d{1,3}(?: \p{Lu}|$)|[\p{L}%] \(1\)\./u.test(prose.text) ||
      prose.marks.some((mark) => mark.kind === 'superscript' || citesByLink(mark, prose.text)));
  const firstMarker = body.find(cites)?.span.start ?? Number.POSITIVE_INFINITY;
  return runs.filter((run) => {
    const references = run.filter((block) => isReference(block.prose) && !NUMBER_MARKER.test(block.prose.text));
    return (run[0]?.span.start ?? 0) > firstMarker && references.length >= 0.7 * run.length;
  });
}

function namesSources(list: WrittenEntry[]): boolean {
  return list.some(({ label, prose }) => label || isReference(prose) || DATED.test(prose.text));
}

/** Separates a document's source lists, footnotes and link definitions from its prose. */
export function findSourceLists(blocks: DraftBlock[]): SourceLists {
  const finder = new ListFinder();
  for (const block of blocks.flatMap(splitAtTitle)) finder.read(block);
  const lists = finder.lists.filter(namesSources);
  const ordinary = finder.lists.filter((list) => !namesSources(list)).flatMap((list) => list.map(({ block }) => block));
  const body = [...finder.body, ...ordinary].sort((a, b) => a.span.start - b.span.start);
  if (lists.some((list) => list.some(({ label }) => label === '1' || label === '^1'))) return { lists, body };

  const runs = untitledLists(body);
  const listed = new Set(runs.flat());
  const untitled = runs.map((run) => run.flatMap((block) => unlabelledEntries(block, isReference)));
  return {
    lists: [...lists, ...untitled].sort(([a], [b]) => (a?.span.start ?? 0) - (b?.span.start ?? 0)),
    body: body.filter((block) => !listed.has(block)),
  };
}
