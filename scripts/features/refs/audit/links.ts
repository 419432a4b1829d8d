import type { Panel } from '../../../schema/report.ts';
import { locationOf } from '../../../schema/source.ts';
import type { CheckedDocument } from '../check-document.ts';
import type { Located } from '../located.ts';
import { groupBy, placeOf, table, tally } from './table.ts';

const ORIGINS = { live: '', archive: 'Read from an archive', user: 'Read from your saved copy' };

function statusOf({ link, evidence, work }: Located): { name: string; status: string; note: string } | undefined {
  const source = (link ?? evidence)?.source;
  if (!source) return work && { name: work.url ?? work.name, status: work.outcome, note: 'A scholarly reference' };
  const notes = [
    source.reason,
    source.finalUrl && `Read at ${source.finalUrl}`,
    source.origin && ORIGINS[source.origin],
    source.coverage === 'abstract' && 'Only the abstract',
    work && `As a scholarly reference: ${work.outcome}`,
  ];
  return { name: locationOf(source), status: source.status, note: notes.filter(Boolean).join('; ') };
}

export function linkTable(documents: CheckedDocument[]): Panel {
  const entries = documents.flatMap(({ document, references }) =>
    references.map(({ reference, located }) => ({
      place: placeOf({ file: reference.file ?? document.file, line: reference.line }),
      ...(statusOf(located) ?? { name: reference.title ?? reference.label ?? '', status: 'no address', note: '' }),
    })),
  );
  const links = [...groupBy(entries, ({ name, status }) => `${status} ${name}`).values()].flatMap((same) =>
    same.slice(0, 1),
  );
  return table(
    'Link status',
    links.length > 0 ? `${tally(links.map(({ status }) => status))}.` : 'There is no link or reference.',
    ['Where', 'Source', 'Status', 'Note'],
    links.map(({ place, name, status, note }) => [place, name, status, note]),
  );
}
