import { isArxivId, withoutVersion } from '../ids.ts';
import { plainText } from '../markup.ts';
import { ABSENT, type Answer, found, present, type WorkRecord } from '../record.ts';
import { batched } from './batch.ts';
import { type Connection, Pace, Service } from './service.ts';
import { elements, firstText, parseXml, textOf, type XmlElement } from './xml.ts';

const NAME = 'arXiv';
const WITHDRAWN = /^(?:this (?:\w+ ){1,2}(?:has been|is|was) withdrawn|(?:paper )?withdrawn\b)/i;

function recordOf(entry: XmlElement): WorkRecord {
  const [first = 0, last = 0] = ['published', 'updated'].map((name) => Number.parseInt(firstText(entry, name), 10));
  const [comment = '', journal = '', abstract = ''] = ['arxiv:comment', 'arxiv:journal_ref', 'summary'].map((name) =>
    firstText(entry, name),
  );
  const pdf = elements(entry, 'link').find(({ attribs }) => attribs.title === 'pdf')?.attribs.href;
  const revisions = Array.from({ length: Math.min(last - first, 50) }, (_, at) => first + at + 1);
  const isWithdrawn = WITHDRAWN.test(comment) || WITHDRAWN.test(abstract);
  return {
    index: NAME,
    arxiv: firstText(entry, 'id').replace(/^.*?\/abs\//, ''),
    titles: [plainText(firstText(entry, 'title'))],
    authors: elements(entry, 'name').map((name) => plainText(textOf(name))),
    // Authors note in these two fields where and when the paper was published.
    years: present([
      first,
      ...revisions,
      ...(`${journal} ${comment}`.match(/(?<!\d)(?:19|20)\d\d(?!\d)/g) ?? []).map(Number),
    ]),
    venues: present([NAME, journal, comment]),
    form: 'preprint',
    abstract,
    copies: pdf ? [{ url: pdf, kind: 'file' }] : [],
    notices: isWithdrawn ? [{ kind: 'retraction', event: 'was withdrawn', index: NAME }] : [],
  };
}

/** The id that a 400 calls malformed. One such id fails its whole batch. */
function rejectedId(body: string): string | undefined {
  return /incorrect id format for ([^\s<]+)/.exec(body)?.[1];
}

function recordsOf(body: string): WorkRecord[] {
  const feed = parseXml(body, 'feed');
  const entries = elements(feed, 'entry');
  // Under load it sends a feed that counts results and holds none.
  if (entries.length === 0 && Number(firstText(feed, 'opensearch:totalResults')) > 0)
    throw new Error('The feed is cut short');
  if (entries.some((entry) => firstText(entry, 'id').includes('/api/errors'))) throw new Error('The feed is an error');
  return entries.filter((entry) => firstText(entry, 'title')).map(recordOf);
}

export class Arxiv {
  readonly name = NAME;
  readonly #service: Service;
  readonly #pace = new Pace(1 / 3);
  readonly #lookUp = batched((ids) => this.#lookUpAll(ids));

  constructor(connection: Connection) {
    this.#service = new Service(
      { name: NAME, variable: 'CORROBORATE_ARXIV_URL', base: 'https://export.arxiv.org', atOnce: 1, once: true },
      connection,
    );
  }

  async byId(id: string): Promise<Answer<WorkRecord>> {
    return isArxivId(id) ? this.#service.remember(`id ${id}`, () => this.#lookUp(id)) : ABSENT;
  }

  /** `words` holds no punctuation, which the query language would read as syntax. */
  search(words: string): Promise<Answer<WorkRecord[]>> {
    return this.#service.remember(`search ${words}`, () =>
      this.#query({ search_query: `ti:"${words}"`, max_results: '5' }, (body) => found(recordsOf(body))),
    );
  }

  #query<T>(query: Record<string, string>, read: (body: string) => Answer<T>): Promise<Answer<T>> {
    return this.#service.get({ path: '/api/query', query, accept: 'application/atom+xml', pace: this.#pace }, read);
  }

  async #lookUpAll(ids: string[]): Promise<Answer<Map<string, Answer<WorkRecord>>>> {
    if (ids.length === 0) return found(new Map());
    const reply = await this.#query<WorkRecord[] | string>(
      { id_list: ids.join(','), max_results: String(ids.length) },
      (body) => found(ids.find((id) => id === rejectedId(body)) ?? recordsOf(body)),
    );
    if (reply.kind !== 'found') return reply;
    const { value } = reply;
    if (typeof value === 'string') return this.#lookUpAll(ids.filter((id) => id !== value));
    // In order of version, so that an id without one gets the latest.
    const records = value.sort((a, b) => (a.arxiv ?? '').localeCompare(b.arxiv ?? '', 'en', { numeric: true }));
    return found(
      new Map(
        records.flatMap((record) =>
          [record.arxiv ?? '', withoutVersion(record.arxiv ?? '')].map((id) => [id, found(record)]),
        ),
      ),
    );
  }
}
