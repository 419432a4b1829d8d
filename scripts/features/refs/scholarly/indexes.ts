import { type Id, withoutVersion } from './ids.ts';
import { type Answer, found, foundValue, joinUnknowns, present, type Unknown, type WorkRecord } from './record.ts';
import { Arxiv } from './services/arxiv.ts';
import { Crossref } from './services/crossref.ts';
import { DoiResolver } from './services/doi.ts';
import { OpenAlex } from './services/openalex.ts';
import { PubMed } from './services/pubmed.ts';
import type { Connection } from './services/service.ts';

/** A record with what other indexes add to it. */
export interface Listing {
  record: WorkRecord;
  /** Why it is not known whether the work was retracted. */
  noticesUnknown?: Unknown;
}

function merge(record: WorkRecord, other: Partial<WorkRecord> | undefined): WorkRecord {
  const isOutranked = record.listsUpdates && other?.index === 'OpenAlex';
  return {
    ...record,
    abstract: record.abstract || other?.abstract,
    copies: [...record.copies, ...(other?.copies ?? [])],
    notices: [...record.notices, ...(isOutranked ? [] : (other?.notices ?? []))],
    listsUpdates: record.listsUpdates || other?.listsUpdates,
  };
}

function failureOf(answer: Answer<unknown> | undefined): Unknown | undefined {
  return answer?.kind === 'unknown' && !answer.skipped ? answer : undefined;
}

/** The services of one run, and the order in which they are asked about an id. */
export class Indexes {
  readonly crossref: Crossref;
  readonly openAlex: OpenAlex;
  readonly arxiv: Arxiv;
  readonly #doi: DoiResolver;
  readonly #pubMed: PubMed;

  constructor(connection: Connection) {
    this.crossref = new Crossref(connection);
    this.openAlex = new OpenAlex(connection);
    this.arxiv = new Arxiv(connection);
    this.#doi = new DoiResolver(connection);
    this.#pubMed = new PubMed(connection);
  }

  async lookUp({ kind, value }: Id): Promise<Answer<Listing>> {
    if (kind === 'doi') return this.#complete(await this.#byDoi(value));
    if (kind === 'arxiv') return this.#complete(await this.#byArxivId(value));
    return this.#complete(await this.#pubMed.byId(kind === 'pmid' ? 'pubmed' : 'pmc', value.replace('PMC', '')));
  }

  /** Adds notices, the abstract and open copies from the indexes that the record did not come from. */
  async list(first: WorkRecord): Promise<Listing> {
    const { index, pmid } = first;
    const doi = first.doi?.startsWith('10.48550/') ? undefined : first.doi;
    const id = doi ?? pmid;
    const [details, crossref, openAlex] = await Promise.all([
      index === 'PubMed' && pmid ? this.#pubMed.details(pmid) : undefined,
      doi && index !== this.crossref.name ? this.crossref.byDoi(doi) : undefined,
      id && index !== this.openAlex.name ? this.openAlex.byId(doi ? 'doi' : 'pmid', id) : undefined,
    ]);
    // Crossref's account of updates outranks OpenAlex's flag, whichever was asked first.
    const own = index === this.openAlex.name && foundValue(crossref)?.listsUpdates ? { ...first, notices: [] } : first;
    const record = [foundValue(details), foundValue(crossref), foundValue(openAlex)].reduce(merge, own);
    return {
      record,
      noticesUnknown: details?.kind === 'found' ? undefined : (failureOf(crossref) ?? failureOf(details)),
    };
  }

  async #complete(answer: Answer<WorkRecord>): Promise<Answer<Listing>> {
    return answer.kind === 'found' ? found(await this.list(answer.value)) : answer;
  }

  async #byDoi(doi: string): Promise<Answer<WorkRecord>> {
    const crossref = await this.crossref.byDoi(doi);
    if (crossref.kind === 'found') return crossref;
    const handle = await this.#doi.exists(doi);
    if (handle.kind === 'absent') return handle;
    const agency = handle.kind === 'found' ? await this.#doi.byDoi(doi) : handle;
    if (agency.kind === 'found') return agency;
    const openAlex = await this.openAlex.byId('doi', doi);
    if (openAlex.kind === 'found') return openAlex;
    const unknown = joinUnknowns([crossref, agency, openAlex].filter((answer) => answer.kind === 'unknown'));
    return handle.kind === 'found' ? { ...unknown, reason: `the DOI exists, but ${unknown.reason}` } : unknown;
  }

  /** arXiv often turns requests away, and now and then sends an empty feed. Each of its papers also has a DOI. */
  async #byArxivId(id: string): Promise<Answer<WorkRecord>> {
    const answer = await this.arxiv.byId(id);
    const bare = withoutVersion(id);
    if (answer.kind === 'found' || (answer.kind === 'absent' && bare !== id)) return answer;
    const doi = `10.48550/arxiv.${bare}`;
    const handle = await this.#doi.exists(doi);
    // A new paper's DOI comes a day or so after it, so a missing one proves nothing.
    if (handle.kind !== 'found') return answer;
    const agency = await this.#doi.byDoi(doi);
    if (agency.kind !== 'found') return joinUnknowns([answer, agency].filter((reply) => reply.kind === 'unknown'));
    const files = present(
      agency.value.copies.map(({ url }) => url.includes('/abs/') && url.replace(`/abs/${bare}`, `/pdf/${id}`)),
    );
    // The DOI's record has the first version's year alone.
    const years = agency.value.years.flatMap((year) => [year, year + 1]);
    return found({ ...agency.value, arxiv: id, years, copies: files.map((url) => ({ url, kind: 'file' })) });
  }
}
