import * as z from 'zod';
import { readLink } from '../ids.ts';
import { plainText } from '../markup.ts';
import { ABSENT, type Answer, type Copy, found, present, type WorkRecord } from '../record.ts';
import { maybe } from './csl.ts';
import { type Connection, Pace, Service, segment } from './service.ts';

const NAME = 'OpenAlex';
const Text = maybe(z.string());
const Location = z.object({
  is_oa: maybe(z.boolean()),
  pdf_url: Text,
  landing_page_url: Text,
  raw_source_name: Text,
  source: maybe(z.object({ display_name: Text, type: Text })),
});

const Item = z.object({
  id: Text,
  doi: z.string().nullable(),
  title: Text,
  type: Text,
  ids: maybe(z.object({ pmid: Text })),
  publication_year: maybe(z.number()),
  authorships: z.array(z.object({ raw_author_name: Text, author: maybe(z.object({ display_name: Text })) })).catch([]),
  is_retracted: maybe(z.boolean()),
  abstract_inverted_index: maybe(z.record(z.string(), z.array(z.number()))),
  open_access: maybe(z.object({ oa_url: Text })),
  best_oa_location: maybe(Location),
  primary_location: maybe(Location),
  locations: z.array(Location).catch([]),
});
type Item = z.infer<typeof Item>;

const FORMS = new Map<string | undefined, WorkRecord['form']>([
  ['book', 'book'],
  ['preprint', 'preprint'],
  ...['dataset', 'dissertation', 'report', 'standard', 'software', 'other'].map((type) => [type, 'other'] as const),
]);

const Many = z.object({ results: z.array(Item) });
const select = Object.keys(Item.shape).join(',');

/** OpenAlex gives an abstract as each word with its positions. */
function abstractOf(positions: Item['abstract_inverted_index'] = {}): string {
  const words = Object.entries(positions).flatMap(([word, places]) => places.map((at) => ({ word, at })));
  return plainText(
    words
      .sort((a, b) => a.at - b.at)
      .map(({ word }) => word)
      .join(' '),
  );
}

function copiesOf({ best_oa_location, locations, open_access }: Item): Copy[] {
  const open = present([best_oa_location, ...locations.filter(({ is_oa }) => is_oa)]);
  const pages = present([open_access?.oa_url, ...open.map((location) => location.landing_page_url)]);
  return [
    ...present(open.map((location) => location.pdf_url)).map((url): Copy => ({ url, kind: 'file' })),
    ...pages.map((url): Copy => ({ url, kind: 'page' })),
  ];
}

function recordOf(item: Item): WorkRecord {
  const year = item.publication_year;
  const locations = present([item.primary_location, ...item.locations]);
  const published = locations.filter(({ source }) => source?.type !== 'repository');
  const isPreprint = published.length === 0 && (item.type === 'preprint' || locations.length > 0);
  const venues = (isPreprint ? locations : published).flatMap((place) => [
    place.source?.display_name,
    place.raw_source_name,
  ]);
  return {
    index: NAME,
    url: item.id,
    ...readLink(item.ids?.pmid)?.ids,
    ...readLink(item.doi ?? undefined)?.ids,
    titles: present([item.title]).map(plainText),
    authors: item.authorships
      .flatMap(({ raw_author_name, author }) => raw_author_name ?? author?.display_name ?? [])
      .map(plainText),
    // It merges a work's versions under one date.
    years: year ? [year, ...(isPreprint ? [] : [year - 1, year + 1])] : [],
    venues: present(venues),
    form: FORMS.get(item.type) ?? (isPreprint ? 'preprint' : 'article'),
    abstract: abstractOf(item.abstract_inverted_index) || undefined,
    copies: copiesOf(item),
    notices: item.is_retracted ? [{ kind: 'retraction', event: 'was retracted', index: NAME }] : [],
  };
}

export class OpenAlex {
  readonly name = NAME;
  readonly #service: Service;
  /** Searches draw on a daily allowance, and lookups go on when it is spent. */
  readonly #lookups = new Pace(10);
  readonly #searches = new Pace(5);

  constructor(connection: Connection) {
    const query = { select, api_key: connection.env.CORROBORATE_OPENALEX_KEY };
    this.#service = new Service(
      { name: NAME, variable: 'CORROBORATE_OPENALEX_URL', base: 'https://api.openalex.org', atOnce: 3, query },
      connection,
    );
  }

  byId(kind: 'doi' | 'pmid', id: string): Promise<Answer<WorkRecord>> {
    return this.#service.remember(`${kind} ${id}`, () =>
      this.#service.get({ path: `/works/${kind}:${segment(id)}`, pace: this.#lookups }, (body, { status }) =>
        status === 404 ? ABSENT : found(recordOf(Item.parse(JSON.parse(body)))),
      ),
    );
  }

  /** `words` is in lower case and holds no punctuation, so none of it is read as an operator. */
  search(words: string): Promise<Answer<WorkRecord[]>> {
    return this.#service.remember(`search ${words}`, () =>
      this.#service.get({ path: '/works', query: { search: words, 'per-page': '10' }, pace: this.#searches }, (body) =>
        found(Many.parse(JSON.parse(body)).results.map(recordOf)),
      ),
    );
  }
}
