import * as z from 'zod';
import { ABSENT, type Answer, found, type WorkRecord } from '../record.ts';
import { CslItem, recordOfCsl } from './csl.ts';
import { type Connection, Pace, Service, segment } from './service.ts';

const One = z.object({ message: CslItem });
const Many = z.object({ message: z.object({ items: z.array(CslItem) }) });

export class Crossref {
  readonly name = 'Crossref';
  readonly #service: Service;
  readonly #lookups: Pace;
  readonly #searches: Pace;

  constructor(connection: Connection) {
    const mailto = connection.env.CORROBORATE_CONTACT_EMAIL;
    this.#service = new Service(
      {
        name: this.name,
        variable: 'CORROBORATE_CROSSREF_URL',
        base: 'https://api.crossref.org',
        atOnce: mailto ? 3 : 1,
        query: { mailto },
      },
      connection,
    );
    this.#lookups = new Pace(mailto ? 10 : 5);
    this.#searches = new Pace(mailto ? 3 : 1);
  }

  /** Absent means only that the DOI is not one of Crossref's. */
  byDoi(doi: string): Promise<Answer<WorkRecord>> {
    return this.#service.remember(`doi ${doi}`, () =>
      this.#service.get({ path: `/works/${segment(doi)}`, pace: this.#lookups }, (body, { status }) =>
        status === 404 ? ABSENT : found(recordOfCsl(One.parse(JSON.parse(body)).message, this.name)),
      ),
    );
  }

  search(reference: string): Promise<Answer<WorkRecord[]>> {
    const query = { 'query.bibliographic': reference, rows: '5' };
    return this.#service.remember(`search ${reference}`, () =>
      this.#service.get({ path: '/works', query, pace: this.#searches }, (body) =>
        found(Many.parse(JSON.parse(body)).message.items.map((item) => recordOfCsl(item, this.name))),
      ),
    );
  }
}
