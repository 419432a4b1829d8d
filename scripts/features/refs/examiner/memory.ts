import type { CitingText } from '../../../claims/checks/quotations.ts';
import { codeVersion } from '../../../system/build.ts';
import { type Cache, DAY } from '../../../system/cache.ts';
import type { OpenSource } from '../open-source.ts';
import type { Examination } from './examine.ts';

export type Examine = (statement: CitingText, sources: OpenSource[]) => Examination | Promise<Examination>;

interface Saved {
  version: string;
  examinations: [basis: string, Examination][];
}

/**
 * Gives `check` an `examine` that reuses what the last run found in a document, for the same statement and source texts.
 * One entry holds the whole document's, since a file for each claim would cost more than it saves.
 */
export async function remembering<T>(
  cache: Cache,
  file: string,
  examine: Examine,
  check: (examine: Examine) => Promise<T>,
): Promise<T> {
  const key = { examinations: file };
  const version = `${codeVersion()} ${process.version}`;
  const saved = cache.get<Saved>(key);
  const earlier = new Map(saved?.version === version ? saved.examinations : []);
  const current = new Map<string, Examination>();
  const result = await check(async (statement, sources) => {
    const basis = JSON.stringify([statement, sources.map((open) => open.fingerprint)]);
    const examination = earlier.get(basis) ?? (await examine(statement, sources));
    current.set(basis, examination);
    return examination;
  });
  if ([...current.keys()].some((basis) => !earlier.has(basis))) {
    cache.set(key, { version, examinations: [...current] } satisfies Saved, 30 * DAY);
  }
  return result;
}
