import { MEGABYTE } from '../formats/content.ts';

/** Every open request may hold this much. */
export const SMALL_REPLY_BYTES = MEGABYTE;
const LARGE_REPLIES_BYTES = 192 * MEGABYTE;

/** One reply's share of the budget. */
export interface Lease {
  /** Waits until the reply may grow to `bytes`. Only the first call counts. */
  raise(bytes: number): Promise<void>;
  end(): void;
}

interface Reservation {
  bytes: number;
  grant(): void;
}

/** The memory that large replies share, given out in order of asking. Without it, each open request could hold its limit. */
export class MemoryBudget {
  private taken = 0;
  private readonly waiting = new Set<Reservation>();

  lease(): Lease {
    let raised: Promise<void> | undefined;
    let reservation: Reservation | undefined;
    return {
      raise: (bytes) => {
        raised ??= new Promise((grant) => {
          reservation = { bytes, grant };
          this.waiting.add(reservation);
          this.admit();
        });
        return raised;
      },
      end: () => {
        raised ??= Promise.resolve();
        if (!reservation) return;
        if (!this.waiting.delete(reservation)) this.taken -= reservation.bytes;
        this.admit();
      },
    };
  }

  private admit(): void {
    for (const reservation of this.waiting) {
      if (this.taken > 0 && this.taken + reservation.bytes > LARGE_REPLIES_BYTES) return;
      this.waiting.delete(reservation);
      this.taken += reservation.bytes;
      reservation.grant();
    }
  }
}
