import * as z from 'zod';
import { mergePassages } from '../../evidence/passages.ts';
import { rankSources, searchText } from '../../evidence/source-search.ts';
import { indexText, type SourceText } from '../../evidence/source-text.ts';
import { readWithin } from '../../run/reach.ts';
import type { RunSource } from '../../run/sources.ts';
import { UserError } from '../../schema/errors.ts';
import type { Span } from '../../schema/position.ts';
import { labelOf, openSource, showSource, sourcesToChooseFrom } from '../source-view.ts';
import { defineTool, type ToolContext } from '../tool.ts';

interface Searched {
  source: RunSource;
  indexed: SourceText;
}

/** The spans that each query found in one source. */
type Hits = Map<string, Span[]>;

const RESULT_CHARACTERS = 3000;
/** For one query over several sources. */
const SHARED_CHARACTERS = 6000;
const CALL_CHARACTERS = 24_000;
const MAX_QUERIES = 10;
const SOURCES_SHOWN = 4;
const SOURCES_NAMED = 8;
const NO_HIT = 'No passage holds any of these words.';

/** The hits of one query come best first. Those of several are merged, so that nothing is shown twice. */
function showHits(text: string, hits: Hits): string {
  const found = [...hits.values()].flat();
  const spans = hits.size > 1 ? mergePassages(text, found).map(({ span }) => span) : found;
  return spans.map(({ start, end }) => `[at ${start}] ${text.slice(start, end)}`).join('\n\n');
}

function searchOne(queries: string[], source: RunSource): string {
  const indexed = indexText(source.text);
  const budget = Math.min(RESULT_CHARACTERS, CALL_CHARACTERS / queries.length);
  const hits: Hits = new Map(queries.map((query) => [query, searchText(query, indexed, budget)]));
  const shown = showHits(indexed.text, hits);
  if (queries.length === 1) return showSource(source, shown || NO_HIT);
  const notes = queries
    .filter((query) => hits.get(query)?.length === 0)
    .map((query) => `${JSON.stringify(query)}: ${NO_HIT}`);
  return [...notes, showSource(source, shown || NO_HIT)].join('\n\n');
}

async function searchAll(queries: string[], ids: string[], { reach, sources }: ToolContext): Promise<string> {
  const searched: Searched[] = [];
  const notes: string[] = [];
  for (const id of ids) {
    const source = await readWithin(reach, id, sources);
    if ('problem' in source) notes.push(`${id} was not searched: ${source.problem}`);
    else searched.push({ source, indexed: indexText(source.text) });
  }
  const found = new Map<Searched, Hits>();
  const room = Math.min(SHARED_CHARACTERS, CALL_CHARACTERS / queries.length);
  for (const query of queries) {
    const ranked = rankSources(query, searched);
    const best = ranked.slice(0, SOURCES_SHOWN);
    const budget = Math.min(RESULT_CHARACTERS, room / best.length);
    for (const entry of best)
      found.set(entry, (found.get(entry) ?? new Map()).set(query, searchText(query, entry.indexed, budget)));
    notes.push(`${JSON.stringify(query)}: ${describeRanking(ranked.map(({ source }) => source))}`);
  }
  const shown = [...found].map(([{ source, indexed }, hits]) =>
    showSource(source, showHits(indexed.text, hits) || NO_HIT, { withId: true }),
  );
  return [`Searched ${searched.length} of ${ids.length} sources.\n${notes.join('\n')}`, ...shown].join('\n\n');
}

function describeRanking(ranked: RunSource[]): string {
  if (ranked.length === 0) return NO_HIT;
  const best = `Best in ${ranked
    .slice(0, SOURCES_SHOWN)
    .map(({ id }) => id)
    .join(', ')}.`;
  const others = ranked.slice(SOURCES_SHOWN);
  if (others.length === 0) return best;
  const named = others.slice(0, SOURCES_NAMED).map(labelOf).join(', ');
  return `${best} Not shown: ${others.length} more, first ${named}. Name one as "source" to search it.`;
}

export const operation = defineTool(
  {
    query: z.string().min(1).optional().describe('words that the passage would hold'),
    queries: z
      .array(z.string().min(1))
      .max(MAX_QUERIES)
      .optional()
      .describe(`up to ${MAX_QUERIES} searches to make in one call`),
    source: z.string().optional().describe("a source's id, or an address; by default all of the task's own sources"),
  },
  ['query'],
  async ({ query, queries = [], source: location }, context) => {
    const wanted = [...new Set(query === undefined ? queries : [query, ...queries])];
    if (wanted.length === 0) throw new UserError('Give the words to search for, as "query" or "queries".');
    const ids = sourcesToChooseFrom(location, context);
    return ids.length > 0 ? searchAll(wanted, ids, context) : searchOne(wanted, await openSource(location, context));
  },
);
