import { join } from 'node:path';
import { readDerived } from '../../run/files.ts';
import type { RunPlace } from '../../run/store.ts';
import { writeAtomic } from '../../system/atomic.ts';
import type { Edit } from './offers/edits.ts';

/** Edits made together, in the text as the steps before left it. */
export interface Step {
  edits: Edit[];
  /** The fixes that these are; none for a summary or citations, which change no claim. */
  fixes: number[];
}

/** `fixes.json`: what `fix` wrote since the run read its documents, so that it can tell its own changes from others'. */
export interface FixHistory {
  files: { file: string; hash: string; steps: Step[] }[];
  /** The run that checked the documents after the last fix. */
  recheck?: string;
  /** The run whose fixes this one checked. */
  recheckOf?: string;
}

const pathOf = (run: RunPlace): string => join(run.folder, 'fixes.json');

export function readHistory(run: RunPlace): FixHistory {
  return readDerived<FixHistory>(pathOf(run), { files: 'array' }) ?? { files: [] };
}

export function updateHistory(run: RunPlace, change: Partial<FixHistory>): void {
  writeAtomic(pathOf(run), JSON.stringify({ ...readHistory(run), ...change }));
}

export function recordSteps(run: RunPlace, file: string, hash: string, steps: Step[]): void {
  // Earlier entries stay, since the file keeps its earlier text when the write fails.
  const others = readHistory(run).files.filter((entry) => entry.file !== file || entry.hash !== hash);
  updateHistory(run, { files: [...others, { file, hash, steps }] });
}
