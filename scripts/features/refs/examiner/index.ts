import type { CitingText } from '../../../claims/checks/quotations.ts';
import type { RunSources } from '../../../run/sources.ts';
import { JobThread } from '../../../system/thread.ts';
import type { OpenSource } from '../open-source.ts';
import { type Examination, examine } from './examine.ts';
import type { Job } from './thread.ts';

/** Fewer claims take less time than a thread needs to start. */
const MIN_CLAIMS_FOR_THREAD = 200;
/** So that a run in which little has changed starts none. */
const EXAMINED_BEFORE_THREAD = 8;

/** Examines a run's claims, in another thread when there are many. */
export class Examiner {
  readonly #thread: JobThread<Job, Examination> | undefined;
  #examined = 0;

  constructor(run: RunSources['run'], claims: number) {
    this.#thread = claims >= MIN_CLAIMS_FOR_THREAD ? new JobThread('examiner', run) : undefined;
  }

  async examine(statement: CitingText, sources: OpenSource[]): Promise<Examination> {
    const thread = sources.length > 0 && ++this.#examined > EXAMINED_BEFORE_THREAD ? this.#thread : undefined;
    const asking = thread?.ask({ statement, sources: sources.map(({ source }) => source.id) });
    return (asking && (await asking)) ?? examine(statement, sources);
  }

  /** No further claim is expected for this source. */
  release(open: OpenSource): void {
    open.dropIndexes();
    this.#thread?.tell({ release: open.source.id });
  }

  close(): void {
    this.#thread?.close();
  }
}
