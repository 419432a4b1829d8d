import type { Work } from '../../../schema/document.ts';
import { type Comparison, closest, compareWork, type Difference, isAnotherWork } from './compare/work.ts';
import type { Id } from './ids.ts';
import type { Indexes, Listing } from './indexes.ts';
import { joinUnknowns, type Notice, type Unknown, type WorkRecord } from './record.ts';
import { searchFor } from './search.ts';

export interface Found {
  kind: 'found';
  /** The record that agrees best with the reference. */
  record: WorkRecord;
  /** The versions that are surely of the cited work. */
  versions: WorkRecord[];
  differences: Difference[];
  notices: Notice[];
  /** What could not be asked, worded to stand alone. */
  gaps: string[];
}

/** `meant` is the work that has the cited title and authors, where a search finds one. */
export type Resolution =
  | Found
  | { kind: 'id-missing'; id: Id; meant?: WorkRecord }
  | { kind: 'id-mismatch'; id: Id; record: WorkRecord; meant?: WorkRecord }
  | { kind: 'not-found'; asked: string[] }
  | Unknown;

function foundAs(match: Comparison, listings: Listing[], gaps: string[] = []): Found {
  const versions = listings.map(({ record }) => record);
  const unknowns = listings.flatMap(({ noticesUnknown }) => noticesUnknown ?? []);
  // Authors also withdraw a preprint because it has been published.
  const standing = versions.filter(({ form }) => form !== 'preprint' || match.record.form === 'preprint');
  return {
    kind: 'found',
    record: match.record,
    versions,
    differences: match.differences,
    notices: standing.flatMap(({ notices }) => notices),
    gaps: [
      ...gaps,
      ...(unknowns.length > 0 ? [`whether it was retracted is not known: ${joinUnknowns(unknowns).reason}`] : []),
    ],
  };
}

async function bySearch(work: Work, indexes: Indexes): Promise<Resolution> {
  const search = await searchFor(work, indexes);
  if (search.kind === 'unknown') return search;
  if (search.kind === 'absent') return { kind: 'not-found', asked: search.asked };
  const { match } = search;
  // A work that is only like the cited one lends it neither its text nor its retraction.
  const isCertain = match.title !== 'close' && match.authors !== 'other';
  return foundAs(match, isCertain ? [await indexes.list(match.record)] : []);
}

async function findMeant(work: Work, indexes: Indexes): Promise<WorkRecord | undefined> {
  const search = work.title ? await searchFor(work, indexes) : undefined;
  return search?.kind === 'found' && search.match.title === 'same' && search.match.authors !== 'other'
    ? search.match.record
    : undefined;
}

/** The id is a preprint's and the reference names a venue, so the published version is looked for. */
async function asPublished(
  work: Work,
  indexes: Indexes,
  preprint: Comparison,
  listings: Listing[],
  gaps: string[],
): Promise<Found> {
  const search = await searchFor(work, indexes, preprint);
  if (search.kind === 'unknown' && !search.skipped) {
    const differences = preprint.differences.filter(({ field }) => field === 'title' || field === 'authors');
    return foundAs({ ...preprint, differences }, listings, [
      ...gaps,
      `its venue and year are not confirmed: ${search.reason}`,
    ]);
  }
  if (search.kind !== 'found' || search.match === preprint) return foundAs(preprint, listings, gaps);
  return foundAs(search.match, [await indexes.list(search.match.record), ...listings], gaps);
}

/** What the indexes say of a reference. Its ids decide; a search stands in only where it has none. */
export async function resolveWork(work: Work, ids: Id[], indexes: Indexes): Promise<Resolution> {
  if (ids.length === 0) return bySearch(work, indexes);
  const answers = await Promise.all(ids.map(async (id) => ({ id, answer: await indexes.lookUp(id) })));
  const listed: { listing: Listing; comparison: Comparison }[] = [];
  const unknowns: Unknown[] = [];
  for (const { id, answer } of answers) {
    if (answer.kind === 'absent') return { kind: 'id-missing', id, meant: await findMeant(work, indexes) };
    if (answer.kind === 'unknown') unknowns.push(answer);
    if (answer.kind !== 'found') continue;
    const { record } = answer.value;
    const comparison = compareWork(work, record);
    if (isAnotherWork(comparison)) return { kind: 'id-mismatch', id, record, meant: await findMeant(work, indexes) };
    listed.push({ listing: answer.value, comparison });
  }

  const match = closest(listed.map(({ comparison }) => comparison));
  if (!match) return joinUnknowns(unknowns);
  const listings = listed.map(({ listing }) => listing);
  const gaps = unknowns.length > 0 ? [`one of its ids was not looked up: ${joinUnknowns(unknowns).reason}`] : [];
  if (work.title && match.record.titles.length === 0) gaps.push(`${match.record.index} has no title to compare`);
  const lacksVenue = match.differences.some(({ field }) => field === 'version');
  return lacksVenue ? asPublished(work, indexes, match, listings, gaps) : foundAs(match, listings, gaps);
}
