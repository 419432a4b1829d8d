import { mergePassages, pickPassages } from '../../evidence/passages.ts';
import { indexText } from '../../evidence/source-text.ts';
import type { Span } from '../../schema/position.ts';

/** The source text in one packet. */
const BUDGET = 60_000;
const LEAST_FOR_A_QUERY = 400;
/** A source up to this long is sent whole where there is room, since a hedge or an update may stand anywhere in it. */
const WHOLE_CHARACTERS = 15_000;
/** Where a page says what it is, who wrote it and when. */
const OPENING_CHARACTERS = 300;

export type Excerpt =
  { complete: true; text: string } | { complete: false; passages: { offset: number; text: string }[] };

/** A text, and what is looked for in it. */
export interface Search {
  text: string;
  queries: string[];
}

const lengthOf = (spans: Span[]): number => spans.reduce((sum, { start, end }) => sum + end - start, 0);

function openingOf(text: string): Span {
  const end = text.lastIndexOf('\n', OPENING_CHARACTERS);
  return { start: 0, end: Math.max(0, end) };
}

/** The closest passages for all the queries, in the text's order, and each once. */
export function spansFor({ text, queries }: Search, budgetEach?: number, more: Span[] = []): Span[] {
  const index = indexText(text);
  const picked = queries.flatMap((query) => pickPassages(query, index, budgetEach).map(({ span }) => span));
  const spans = [openingOf(text), ...picked, ...more].filter(({ start, end }) => end > start);
  return mergePassages(text, spans).map(({ span }) => span);
}

export function inPassages(text: string, spans: Span[]): Excerpt {
  return {
    complete: false,
    passages: spans.map(({ start, end }) => ({ offset: start, text: text.slice(start, end) })),
  };
}

/** Each search's usual passages, or fewer where those would not fit. */
function spansWithinBudget(searches: Search[]): Span[][] {
  const usual = searches.map((search) => spansFor(search));
  if (lengthOf(usual.flat()) <= BUDGET) return usual;
  const queries = searches.reduce((sum, search) => sum + search.queries.length, 0);
  return searches.map((search) => spansFor(search, Math.max(LEAST_FOR_A_QUERY, Math.floor(BUDGET / queries))));
}

/** What a checker is shown of each source. The room that the passages leave goes to making short sources whole. */
export function excerptsOf(searches: Search[]): Excerpt[] {
  const parts = spansWithinBudget(searches).map((spans, index) => {
    const search = searches[index] as Search;
    return { ...search, spans, rest: search.text.length - lengthOf(spans), isWhole: false };
  });

  let room = BUDGET - lengthOf(parts.flatMap(({ spans }) => spans));
  for (const part of parts.toSorted((a, b) => a.rest - b.rest)) {
    const isWorthIt = part.queries.length > 0 && part.text.length <= WHOLE_CHARACTERS;
    part.isWhole = part.rest <= 0 || (isWorthIt && part.rest <= room);
    if (part.isWhole) room -= part.rest;
  }
  return parts.map(({ text, spans, isWhole }) => (isWhole ? { complete: true, text } : inPassages(text, spans)));
}
