import * as z from 'zod';
import { ABSENT, type Answer, found, type WorkRecord } from '../record.ts';
import { CslItem, recordOfCsl } from './csl.ts';
import { type Connection, Pace, Service, segment } from './service.ts';

const CSL = 'application/vnd.citationstyles.csl+json';
const Handle = z.object({ responseCode: z.number() });
const HANDLE_CODES: Record<number, Answer<true>> = { 1: found(true), 200: found(true), 100: ABSENT };

/** doi.org knows the DOIs of every registration agency, so it alone can say that one does not exist. */
export class DoiResolver {
  readonly name = 'doi.org';
  readonly #service: Service;
  /** It publishes no limit. Metadata comes from the agencies' own servers, which fail apart from it. */
  readonly #handles = new Pace(10);
  readonly #records = new Pace(5);

  constructor(connection: Connection) {
    this.#service = new Service(
      { name: this.name, variable: 'CORROBORATE_DOI_URL', base: 'https://doi.org', atOnce: 2 },
      connection,
    );
  }

  exists(doi: string): Promise<Answer<true>> {
    return this.#service.remember(`handle ${doi}`, () =>
      this.#service.get(
        { path: `/api/handles/${segment(doi)}`, pace: this.#handles },
        (body) => HANDLE_CODES[Handle.parse(JSON.parse(body)).responseCode],
      ),
    );
  }

  /** Never absent: an agency that offers no metadata sends the publisher's page, or an error. */
  byDoi(doi: string): Promise<Answer<WorkRecord>> {
    return this.#service.remember(`doi ${doi}`, () =>
      this.#service.get({ path: `/${segment(doi)}`, accept: CSL, pace: this.#records }, (body, { headers }) =>
        /html/i.test(headers['content-type'] ?? '')
          ? this.#service.unknown('has no details of it')
          : found(recordOfCsl(CslItem.parse(JSON.parse(body)), this.name)),
      ),
    );
  }
}
