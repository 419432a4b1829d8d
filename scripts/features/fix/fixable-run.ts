import { groupBy } from '../../report/group.ts';
import { isFinished, listRuns, openRun, type Run } from '../../run/store.ts';
import { UserError } from '../../schema/errors.ts';
import type { Report } from '../../schema/report.ts';
import { readHistory } from './history.ts';
import type { Offer } from './offers/offers.ts';
import { removeNeighbours } from './offers/removal.ts';
import { WorkingCopy } from './working-copy.ts';

/** A finished run with its documents, each opened when first needed. */
export class FixableRun {
  readonly run: Run;
  readonly report: Report;
  /** Why documents can no longer be fixed from this run. */
  readonly refusals = new Map<string, string>();
  readonly #copies = new Map<string, WorkingCopy>();

  constructor(run: Run, report: Report) {
    this.run = run;
    this.report = report;
  }

  get changed(): WorkingCopy[] {
    return [...this.#copies.values()].filter((copy) => copy.isChanged);
  }

  /** Throws when the run did not read the file, or it has changed since. */
  copyOf(file: string): WorkingCopy {
    const document = this.report.documents.find((entry) => entry.file === file);
    if (!document) throw new UserError(`Run ${this.run.id} did not read ${file}, so it cannot change it.`);
    const copy = this.#copies.get(file) ?? new WorkingCopy(this.run, document);
    this.#copies.set(file, copy);
    return copy;
  }

  hasApplied({ id, finding: { file } }: Offer): boolean {
    try {
      return !this.refusals.has(file) && this.copyOf(file).steps.some(({ fixes }) => fixes.includes(id));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.refusals.set(file, error.message);
      return false;
    }
  }

  /** Makes fixes in the working copies, and gives those that were not made before. `all` are the run's offers. */
  apply(offers: Offer[], all: Offer[]): Offer[] {
    return [...groupBy(offers, ({ finding }) => finding.file)].flatMap(([file, chosen]) => {
      const copy = this.copyOf(file);
      const fresh = chosen.filter((offer) => !this.hasApplied(offer));
      const edits = fresh.flatMap(({ id, edits: own = [] }) => {
        const moved = copy.rebase(own);
        if (moved) return moved;
        throw new UserError(
          `The words of fix ${id} were rewritten by --cite. Check ${file} again, and fix from the new run.`,
        );
      });
      const made = [...fresh, ...all.filter((offer) => offer.finding.file === file && this.hasApplied(offer))];
      for (const edit of removeNeighbours(made.flatMap(({ removal }) => removal ?? [])))
        edits.push(...(copy.rebase([edit]) ?? []).filter(({ span }) => span.start < span.end));
      if (fresh.length > 0) copy.change({ edits, fixes: fresh.map(({ id }) => id) });
      return fresh;
    });
  }
}

/** `latest` skips the runs that `fix` itself started, so that the numbers of a listing hold while its fixes are applied. */
export function findRunToFix(cwd: string, id: string): Run {
  let run = openRun(cwd, id);
  if (id === 'latest') run = listRuns(run.root).find((entry) => !entry.foreign && !readHistory(entry).recheckOf) ?? run;
  if (!isFinished(run))
    throw new UserError(`Run ${run.id} has not ended. \`corroborate next ${run.id}\` goes on with it.`);
  return run;
}

/** The check that followed the last fix, when it knows at least as much of the claims as the first. */
export function findRecheck(run: Run): Run | undefined {
  const { recheck } = readHistory(run);
  const later = recheck ? listRuns(run.root).find(({ id }) => id === recheck) : undefined;
  return later && isFinished(later) && (later.judge || !run.judge) ? later : undefined;
}
