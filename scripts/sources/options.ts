import type { Cache } from '../system/cache.ts';
import type { Lookup } from './web/guard.ts';

export interface ReaderOptions {
  root: string;
  cache: Cache;
  offline?: boolean;
  allowPrivate?: boolean;
  /** Render pages that scripts build in the user's Chromium. */
  browser?: boolean;
  /** Look for dead links in the Wayback Machine. */
  archive?: boolean;
  /** For an address, the file in which the user saved it. */
  copies?: Record<string, string>;
  /** How long one reply may take. */
  timeoutMs?: number;
  /** Where screenshots go. */
  artifactsDir?: string;
  /** Stands in for the system's DNS. */
  lookup?: Lookup;
}
