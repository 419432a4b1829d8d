import type { Span } from '../../schema/position.ts';
import type { SourceText } from '../source-text.ts';
import type { Term } from '../terms.ts';
import { gapAfter, layoutOf, textOf } from './layout.ts';
import { isScrap, withPartner } from './scraps.ts';

interface Group {
  spans: Span[];
  /** How early its best unit was taken. */
  place: number;
}

/** The units that are taken for one claim, within a budget of characters. */
export class Selection {
  /** In the order in which they were taken. */
  readonly chosen = new Set<number>();
  readonly #said = new Set<string>();
  readonly #source: SourceText;
  readonly #units: readonly Span[];
  readonly #terms: Term[];
  #left: number;

  constructor(source: SourceText, terms: Term[], budget: number) {
    this.#source = source;
    this.#units = layoutOf(source).units;
    this.#terms = terms;
    this.#left = budget;
  }

  /** Takes a unit with all that it needs to be understood, unless it has no room, is a repeat or is a scrap. */
  offer(index: number, standsAlone: boolean): void {
    const { start, end } = this.#units[index] as Span;
    if (end - start > this.#left || this.chosen.has(index)) return;
    const row = layoutOf(this.#source).rows.get(index);
    const needsPartner = !standsAlone && isScrap(index, this.#source);
    const needed = needsPartner
      ? withPartner(index, this.#source, this.#terms, this.chosen)
      : [...(row?.headings ?? []), index];
    if (needed.length === 0) return;
    const lines = [...(row?.caption ?? []), ...needed];
    // The same row under other headings says something else.
    const words = lines.map((line) => textOf(line, this.#source)).join('\n');
    if (this.#said.has(words)) return;
    // Only the best row is worth showing without its caption.
    if (this.#take(lines) || (this.chosen.size === 0 && this.#take(needed))) this.#said.add(words);
  }

  /** Neighbours are joined. The best come first, but what belongs to one table stays together and in order. */
  groups(): Span[][] {
    const { rows } = layoutOf(this.#source);
    const places = new Map([...this.chosen].map((index, place) => [index, place]));
    const groups: Group[] = [];
    let previous = -1;
    for (const index of Int32Array.from(this.chosen).sort()) {
      const { start, end } = this.#units[index] as Span;
      const row = rows.get(index);
      const isJoined = previous === index - 1 && gapAfter(previous, this.#units) !== undefined;
      const isInTable = row && previous >= (row.caption[0] ?? row.table);
      if (groups.length === 0 || !(isJoined || isInTable)) groups.push({ spans: [], place: places.size });
      const group = groups.at(-1) as Group;
      if (isJoined) (group.spans.at(-1) as Span).end = end;
      else group.spans.push({ start, end });
      group.place = Math.min(group.place, places.get(index) as number);
      previous = index;
    }
    return groups.sort((a, b) => a.place - b.place).map(({ spans }) => spans);
  }

  #take(indexes: number[]): boolean {
    const added = indexes.filter((index) => !this.chosen.has(index));
    let size = 0;
    for (const index of added) {
      const { start, end } = this.#units[index] as Span;
      size += end - start;
      if (this.chosen.has(index - 1) || added.includes(index - 1)) size += gapAfter(index - 1, this.#units) ?? 0;
      if (this.chosen.has(index + 1)) size += gapAfter(index, this.#units) ?? 0;
    }
    if (size > this.#left) return false;
    this.#left -= size;
    for (const index of added) this.chosen.add(index);
    return true;
  }
}
