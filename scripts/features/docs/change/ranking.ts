import { keyOf } from '../checker/names.ts';
import { Spellings } from '../checker/spellings.ts';
import type { DocSection } from '../checker/task.ts';
import { languageOf } from '../code/languages/index.ts';
import { isAuxiliary, type Repository } from '../code/repository.ts';
import type { Hunk } from './diff.ts';
import { namesRemoved, termsOfHunk, termsOfSection } from './terms.ts';

/** How much of the docs is read for a change of one hunk, for each further one, and at most. */
const BUDGET = { first: 24_000, further: 3000, most: 90_000 };
/** Sections that name what the change took out are read beyond that, up to this. */
const STALE_CHARACTERS = 150_000;
/** Of a hunk's best section's score, the share that another needs. */
const LEAST_SHARE = 0.25;
/** Only a pair's strongest terms count, or a long section would win by its many weak ones. */
const TERMS_COUNTED = 8;
const TEST_SHARE = 0.3;
const COMMENTS_A_HUNK = 3;

interface Holder {
  section: DocSection;
  weight: number;
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
const descending = <Key>(scores: Map<Key, number>): [Key, number][] => [...scores].sort((a, b) => b[1] - a[1]);

/** Which sections of the docs a change concerns, by the names, strings, values and files that they share with it. */
export class Ranking {
  readonly #sections: DocSection[];
  readonly #repository: Repository;
  readonly #holders = new Map<string, Holder[]>();
  readonly #scores: Map<Hunk, Map<DocSection, number>>;

  constructor(sections: DocSection[], hunks: Hunk[], repository: Repository) {
    this.#sections = sections;
    this.#repository = repository;
    for (const section of hunks.length > 0 ? sections : []) {
      for (const [term, weight] of termsOfSection(section)) {
        const holders = this.#holders.get(term) ?? [];
        holders.push({ section, weight });
        this.#holders.set(term, holders);
      }
    }
    this.#scores = new Map(hunks.map((hunk) => [hunk, this.#score(hunk)]));
  }

  #score(hunk: Hunk): Map<DocSection, number> {
    const shares = new Map<DocSection, number[]>();
    for (const [term, weight] of termsOfHunk(hunk)) {
      const holders = this.#holders.get(term) ?? [];
      const rarity = Math.log(1 + this.#sections.length / holders.length);
      for (const { section, weight: standing } of holders) {
        const own = shares.get(section) ?? [];
        own.push(weight * standing * rarity);
        shares.set(section, own);
      }
    }
    const factor = isAuxiliary(hunk.file) ? TEST_SHARE : 1;
    const scoreOf = (own: number[]): number => factor * sum(own.sort((a, b) => b - a).slice(0, TERMS_COUNTED));
    return new Map([...shares].map(([section, own]) => [section, scoreOf(own)]));
  }

  /** The sections that set as code a name which the change took out, and which no code holds any more. */
  #stale(): Set<DocSection> {
    const spellings = new Spellings(this.#repository);
    const names = new Set([...this.#scores.keys()].flatMap(namesRemoved));
    const gone = [...names].filter((name) => spellings.filesWith(name).every(isAuxiliary));
    const holders = gone.flatMap((name) => this.#holders.get(`=${keyOf(name)}`) ?? []);
    return new Set(holders.map(({ section }) => section));
  }

  /** Best first. A section's place among a hunk's own counts too, so a large hunk does not crowd out a small one. */
  #ranked(): DocSection[] {
    const best = new Map<DocSection, number>();
    for (const scores of this.#scores.values()) {
      const ranked = descending(scores).filter(([{ file }]) => !languageOf(file));
      const least = (ranked[0]?.[1] ?? 0) * LEAST_SHARE;
      for (const [place, [section, score]] of ranked.entries())
        if (score >= least) best.set(section, Math.max(best.get(section) ?? 0, score / Math.sqrt(place + 2)));
    }
    return descending(best).map(([section]) => section);
  }

  /** For each hunk, the comments of its file that are most like it. They would outrank any page of the docs. */
  #comments(): DocSection[] {
    return [...this.#scores].flatMap(([hunk, scores]) => {
      const own = descending(scores).filter(([{ file }]) => file === hunk.file && !isAuxiliary(file));
      return own.slice(0, COMMENTS_A_HUNK).map(([section]) => section);
    });
  }

  /** What stands under the heading above each of the sections. It often counts or lists them. */
  #introductions(sections: DocSection[]): DocSection[] {
    const placeOf = (file: string, headings: string[]): string => [file, ...headings].join('\n');
    const above = new Set(sections.map(({ file, headings }) => placeOf(file, headings.slice(0, -1))));
    const isCodeChanged = this.#scores.size > 0;
    return this.#sections.filter(
      ({ file, headings }) => isCodeChanged && headings.length > 0 && above.has(placeOf(file, headings)),
    );
  }

  /** In the docs' order: the edited sections, and as many of the concerned ones as are worth reading. */
  choose(): { chosen: DocSection[]; leftOut: number } {
    const chosen = new Set(this.#sections.filter(({ parts }) => parts.some(({ isDue }) => isDue)));
    const take = (sections: DocSection[], budget: number): void => {
      let size = 0;
      for (const section of sections.filter((own) => !chosen.has(own))) {
        if (size >= budget) return;
        chosen.add(section);
        size += section.text.length;
      }
    };
    const ranked = this.#ranked();
    take(this.#introductions([...chosen]), BUDGET.first);
    take([...new Set(this.#comments())], BUDGET.first);
    const stale = this.#stale();
    take([...new Set([...ranked.filter((section) => stale.has(section)), ...stale])], STALE_CHARACTERS);
    take(ranked, Math.min(BUDGET.most, BUDGET.first + BUDGET.further * (this.#scores.size - 1)));
    return {
      chosen: this.#sections.filter((section) => chosen.has(section)),
      leftOut: [...stale].filter((section) => !chosen.has(section)).length,
    };
  }

  /** Every hunk, those that concern the sections most first. */
  hunksFor(sections: DocSection[]): Hunk[] {
    const places = new Set(sections.map(({ file, line }) => `${file}:${line}`));
    const own = this.#sections.filter(({ file, line }) => places.has(`${file}:${line}`));
    const scores = [...this.#scores].map(([hunk, bySection]): [Hunk, number] => [
      hunk,
      Math.max(0, ...own.map((section) => bySection.get(section) ?? 0)),
    ]);
    return descending(new Map(scores)).map(([hunk]) => hunk);
  }
}
