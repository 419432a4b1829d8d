// The record that the user gave a run `--run`. It lies outside the project, so no edit to a run's files can make one.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomic } from '../system/atomic.ts';
import { cacheHome } from '../system/cache.ts';
import { digest } from '../system/hash.ts';

const grantPath = (folder: string, origin: string | undefined): string =>
  join(cacheHome(), 'grants', digest([folder, origin]));

export function recordGrant(folder: string, origin: string | undefined): void {
  writeAtomic(grantPath(folder, origin), '');
}

export function hasGrant(folder: string, origin: string | undefined): boolean {
  return existsSync(grantPath(folder, origin));
}
