import type { Said } from './messages/said.ts';
import type { SavedRecord } from './record.ts';
import type { Retest } from './retest.ts';
import type { WorkClaim } from './review.ts';

export interface WorkState {
  /** The transcript, as the report names it. */
  file: string;
  said: Said[];
  /** The claims in the plain forms, with code's verdicts. */
  plain: WorkClaim[];
  /** Some of those were left out, past the limit. */
  incomplete: boolean;
  /** Present when a model takes part. */
  record?: SavedRecord;
  retest?: Retest;
  showClaims: boolean;
  notes: string[];
}

/** What became of one sentence. */
export interface Settled {
  sentence: Said;
  claims: WorkClaim[];
  /** Why it may hold claims besides these; absent once a model has read it. */
  unread?: string;
}
