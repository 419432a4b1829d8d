import type { Removal, Renames } from './code/renames.ts';
import { type Gap, outdated, type Result, type Settlement } from './outcome.ts';

const isGap = (result: Result): result is Gap => 'needs' in result;
/** A parser may be given a flag without its dashes. */
const nameOf = ({ at }: Gap): string => at.text.replace(/^--/, '');

function isEnough({ wasDeclared, successor }: Removal, { needs }: Gap): boolean {
  if (needs === 'rename') return Boolean(wasDeclared && successor);
  return needs === 'use' || Boolean(wasDeclared || successor);
}

function close(gap: Gap, removal: Removal | undefined): Settlement | undefined {
  if (!removal || !isEnough(removal, gap)) return gap.otherwise;
  const dashes = gap.at.text.startsWith('--') ? '--' : '';
  return outdated(gap.at, gap.rule, { ...removal, successor: removal.successor && dashes + removal.successor });
}

/** Turns each document's results into outcomes, with one search of the history for all of them. */
export async function closeGaps(documents: Result[][], renames: Renames): Promise<Settlement[][]> {
  const removals = await renames.ofNames(documents.flat().filter(isGap).map(nameOf));
  return documents.map((results) =>
    results.flatMap((result) => (isGap(result) ? (close(result, removals.get(nameOf(result))) ?? []) : result)),
  );
}
