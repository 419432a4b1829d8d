import * as z from 'zod';
import { plainText } from '../markup.ts';
import { ABSENT, type Answer, found, type Notice, present, type WorkRecord } from '../record.ts';
import { batched } from './batch.ts';
import { maybe } from './csl.ts';
import { type Connection, Pace, Service } from './service.ts';
import { elements, firstText, parseXml, textOf, type XmlElement } from './xml.ts';

const NAME = 'PubMed';
const Text = maybe(z.string());
const Summary = z.object({
  title: z.string(),
  vernaculartitle: Text,
  booktitle: Text,
  authors: z.array(z.object({ name: z.string() })).catch([]),
  pubdate: Text,
  epubdate: Text,
  source: Text,
  fulljournalname: Text,
  pubtype: z.array(z.string()).catch([]),
  articleids: z.array(z.object({ idtype: z.string(), value: z.coerce.string() })).catch([]),
});
const NoSummary = z.object({ error: z.string().regex(/cannot get document summary/i) });
const Summaries = z.object({ result: z.record(z.string(), z.unknown()) });

const RETRACTED: Notice = { kind: 'retraction', event: 'was retracted', index: NAME };
const NOTICES = new Map<string | undefined, Notice>([
  ['RetractionIn', RETRACTED],
  ['ExpressionOfConcernIn', { kind: 'concern', event: 'is under an expression of concern', index: NAME }],
]);

type Details = Pick<WorkRecord, 'abstract' | 'notices'>;
type Batch<T> = Answer<Map<string, Answer<T>>>;

function recordOf(summary: z.infer<typeof Summary>): WorkRecord {
  const idOf = (...types: string[]): string | undefined =>
    summary.articleids.find(({ idtype, value }) => types.includes(idtype) && value !== '0')?.value;
  return {
    index: NAME,
    doi: idOf('doi')?.toLowerCase(),
    pmid: idOf('pubmed', 'pmid'),
    titles: present([summary.title, summary.vernaculartitle, summary.booktitle]).map(plainText),
    authors: summary.authors.map(({ name }) => name),
    years: present([summary.pubdate, summary.epubdate].map((date = '') => Number.parseInt(date, 10))),
    venues: present([summary.fulljournalname, summary.source, summary.booktitle]),
    form: summary.pubtype.includes('Preprint') ? 'preprint' : summary.booktitle ? 'other' : 'article',
    copies: [],
    notices: summary.pubtype.includes('Retracted Publication') ? [RETRACTED] : [],
  };
}

function detailsOf(article: XmlElement): Details {
  const parts = elements(article, 'Abstract').flatMap((abstract) => elements(abstract, 'AbstractText'));
  return {
    abstract: parts.map((part) => present([part.attribs.Label, textOf(part)]).join(': ')).join('\n') || undefined,
    notices: elements(article, 'CommentsCorrections').flatMap(({ attribs }) => NOTICES.get(attribs.RefType) ?? []),
  };
}

export class PubMed {
  readonly #service: Service;
  readonly #pace: Pace;
  readonly #summary = {
    pubmed: batched((ids) => this.#summarize('pubmed', ids)),
    pmc: batched((ids) => this.#summarize('pmc', ids)),
  };
  readonly #details = batched((ids) => this.#fetch(ids));

  constructor(connection: Connection) {
    const { CORROBORATE_PUBMED_KEY: key, CORROBORATE_CONTACT_EMAIL: email } = connection.env;
    const base = 'https://eutils.ncbi.nlm.nih.gov/entrez/eutils';
    const query = { tool: 'corroborate', email, api_key: key };
    this.#service = new Service({ name: NAME, variable: 'CORROBORATE_PUBMED_URL', base, atOnce: 1, query }, connection);
    this.#pace = new Pace(key ? 10 : 3);
  }

  async byId(db: 'pubmed' | 'pmc', id: string): Promise<Answer<WorkRecord>> {
    // A longer number would fail its whole batch.
    if (!/^[1-9]\d{0,8}$/.test(id)) return ABSENT;
    return this.#service.remember(`${db} ${id}`, () => this.#summary[db](id));
  }

  /** A summary has neither the abstract nor expressions of concern. */
  details(pmid: string): Promise<Answer<Details>> {
    return this.#service.remember(`details ${pmid}`, () => this.#details(pmid));
  }

  #summarize(db: string, ids: string[]): Promise<Batch<WorkRecord>> {
    const query = { db, id: ids.join(','), retmode: 'json' };
    return this.#service.get({ path: '/esummary.fcgi', query, pace: this.#pace }, (body) => {
      const { result } = Summaries.parse(JSON.parse(body));
      const answerOf = (entry: unknown): Answer<WorkRecord> => {
        if (NoSummary.safeParse(entry).success) return ABSENT;
        const { data } = Summary.safeParse(entry);
        return data ? found(recordOf(data)) : this.#service.unknown('left it out of its reply');
      };
      return found(new Map(ids.map((id) => [id, answerOf(result[id])])));
    });
  }

  #fetch(ids: string[]): Promise<Batch<Details>> {
    const query = { db: 'pubmed', id: ids.join(','), retmode: 'xml' };
    return this.#service.get({ path: '/efetch.fcgi', query, accept: 'text/xml', pace: this.#pace }, (body) => {
      const set = parseXml(body, 'PubmedArticleSet');
      const articles = [...elements(set, 'PubmedArticle'), ...elements(set, 'PubmedBookArticle')];
      return found(new Map(articles.map((article) => [firstText(article, 'PMID'), found(detailsOf(article))])));
    });
  }
}
