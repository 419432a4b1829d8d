import type { Removal, Renames } from './code/renames.ts';
import { partsOf } from './likeness.ts';
import { candidate, type Gap, outdated, type Result, type Settlement } from './outcome.ts';

const isGap = (result: Result): result is Gap => 'needs' in result;
/** A parser may be given a flag without its dashes. */
const nameOf = ({ at }: Gap): string => at.text.replace(/^--/, '');

function isEnough({ wasDeclared, successor }: Removal, { needs }: Gap): boolean {
  if (needs === 'rename') return Boolean(wasDeclared && successor);
  return needs === 'use' || Boolean(wasDeclared || successor);
}

/** That the project once had a name does not show that the text means the project's, so a doubt stays. */
function close(gap: Gap, removal: Removal | undefined): Settlement | undefined {
  const { at, rule, needs, otherwise, isOursIfRenamed } = gap;
  if (!removal || !isEnough(removal, gap)) return otherwise;
  const dashes = at.text.startsWith('--') ? '--' : '';
  const successor = removal.successor && dashes + removal.successor;
  const fault = { ...outdated(at, rule, { ...removal, successor }), related: otherwise?.related };
  const isRenamed = successor !== undefined && (removal.wasDeclared || needs === 'use');
  if ((otherwise && !otherwise.doubt) || (isOursIfRenamed && isRenamed)) return fault;
  const isTelling = needs !== 'rename' && partsOf(at.text).length > 1 && (removal.wasDeclared || successor);
  return candidate(fault, isTelling || otherwise?.doubt === 'warning' ? 'warning' : 'quiet');
}

/** Turns each document's results into outcomes, with one search of the history for all of them. */
export async function closeGaps(documents: Result[][], renames: Renames): Promise<Settlement[][]> {
  const removals = await renames.ofNames(documents.flat().filter(isGap).map(nameOf));
  return documents.map((results) =>
    results.flatMap((result) => (isGap(result) ? (close(result, removals.get(nameOf(result))) ?? []) : result)),
  );
}
