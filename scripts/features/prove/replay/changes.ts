import type { RunSource, RunSources } from '../../../run/sources.ts';
import { oneLine } from '../../../schema/text.ts';
import { sha256 } from '../../../system/hash.ts';
import type { Examination } from '../proof/examine.ts';
import { breaksProof } from '../proof/faults.ts';
import { savedForm } from '../proof/folder.ts';
import { locationsOf, type ProofRecord } from '../proof/schema.ts';

export interface Change {
  subject: string;
  message: string;
  /** A live page is edited, and the date moves on, with no harm to the proof. */
  severity: 'error' | 'warning' | 'info';
  /** The proof's own files were edited, where another change may come from the project's code. */
  isAlteration?: boolean;
}

type Recorded = ProofRecord['sources'][number];

function sourceChange(
  recorded: Recorded,
  source: RunSource,
  isLive: boolean,
  date: string,
): Omit<Change, 'subject'> | undefined {
  const { source: location, saved, dependency } = recorded;
  const isSame = source.status === 'ok' && sha256(savedForm(source.text)) === recorded.sha256;
  if (!isLive && !isSame) {
    const message = `Its saved source ${saved} is not the text that was recorded. Restore it, or replay with --live.`;
    return { message, severity: 'error', isAlteration: true };
  }
  if (!isLive && recorded.inProject)
    return { message: `This project has no ${location}, so its saved copy was read.`, severity: 'warning' };
  // A live source that cannot be read is an unverified citation, and not a change.
  if (!isLive || source.status !== 'ok') return undefined;
  if (dependency && source.dependency !== dependency)
    return { message: `It was recorded with ${dependency}, and ${source.dependency} is installed.`, severity: 'info' };
  return isSame ? undefined : { message: `The text of ${location} has changed since ${date}.`, severity: 'info' };
}

function sourceChanges(
  { proof, sourceIds, inProject = [] }: Examination,
  record: ProofRecord,
  sources: RunSources,
  live: boolean,
): Change[] {
  return record.sources.flatMap((recorded) => {
    const location = recorded.source;
    const source = Object.hasOwn(sourceIds, location) ? sources.get(sourceIds[location] as string) : undefined;
    const change = source && sourceChange(recorded, source, live || inProject.includes(location), record.date);
    if (!change) return [];
    return proof.facts
      .filter((fact) => locationsOf(fact).includes(location))
      .map(({ id }) => ({ subject: id, ...change }));
  });
}

function valueChanges({ facts, today }: Examination, record: ProofRecord): Change[] {
  return facts.flatMap(({ id, value, isDated }): Change[] => {
    const recorded = Object.hasOwn(record.values, id) ? record.values[id] : undefined;
    if (value === undefined || recorded === undefined || value === recorded) return [];
    const message = `Its value is ${oneLine(value, 100)}, and the record says ${oneLine(recorded, 100)}.`;
    return [{ subject: id, message, severity: isDated && today !== record.date ? 'info' : 'error' }];
  });
}

function claimChanges({ proof }: Examination, { claim }: ProofRecord): Change[] {
  if (claim === undefined || claim === proof.claim) return [];
  const message = `It is of another claim: "${oneLine(claim, 200)}". Restore it, or remove "record".`;
  return [{ subject: 'record', message, severity: 'error', isAlteration: true }];
}

/** How this run of a proof differs from the one that its record describes. */
export function changesOf(examination: Examination, record: ProofRecord, sources: RunSources, live: boolean): Change[] {
  const { whole, faults } = examination;
  const changes = [
    ...claimChanges(examination, record),
    ...sourceChanges(examination, record, sources, live),
    ...valueChanges(examination, record),
  ];
  const isUnread = whole.verdict !== 'disproved' && faults.some(({ rule }) => rule === 'proof-citation-unverified');
  if (whole.verdict === record.verdict || faults.some(breaksProof)) return changes;
  const message = `It is ${whole.verdict}, and on ${record.date} it was ${record.verdict}.`;
  return [...changes, { subject: 'claim', message, severity: isUnread ? 'info' : 'error' }];
}
