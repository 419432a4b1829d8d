import { indexOf } from '../../claims/evidence/stretch.ts';
import { matchQuote } from '../../evidence/quote.ts';
import { splitWords } from '../../evidence/words.ts';
import type { RunSource, RunSources } from '../../run/sources.ts';

const TELLING_WORDS = 4;

/** Finds which of a run's sources a quote comes from, so that a checker need not say, and cannot say wrongly. */
export class QuoteFinder {
  readonly #saved: RunSources;
  readonly #read = new Map<string, { source: RunSource; lowered: string } | undefined>();

  constructor(saved: RunSources) {
    this.#saved = saved;
  }

  #open(id: string): { source: RunSource; lowered: string } | undefined {
    if (!this.#read.has(id)) {
      const source = this.#saved.get(id);
      this.#read.set(id, source && { source, lowered: source.text.toLowerCase() });
    }
    return this.#read.get(id);
  }

  /** The sources with at least half of the quote's longest words, which spares matching against all the others. */
  #likely(quote: string, ids: string[]): RunSource[] {
    const words = splitWords(quote.toLowerCase())
      .sort((a, b) => b.length - a.length)
      .slice(0, TELLING_WORDS);
    const holds = (text: string): boolean => words.filter((word) => text.includes(word)).length * 2 > words.length;
    return ids.flatMap((id) => {
      const open = this.#open(id);
      return open && holds(open.lowered) ? open.source : [];
    });
  }

  /** The first source that has the words, the cited ones first. Failing that, the first that nearly has them. */
  sourceOf(quote: string, cited: string[], others: string[]): RunSource | undefined {
    let nearest: RunSource | undefined;
    const has = (source: RunSource): boolean => {
      const match = matchQuote(quote, indexOf(source));
      if (match.kind === 'altered') nearest ??= source;
      return 'span' in match;
    };
    const own = cited.flatMap((id) => this.#open(id)?.source ?? []);
    return own.find(has) ?? this.#likely(quote, others).find(has) ?? nearest ?? own[0];
  }
}
