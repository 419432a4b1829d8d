import type { Work } from '../../../../schema/document.ts';
import { oneLine } from '../../../../schema/text.ts';
import type { WorkRecord } from '../record.ts';
import { type AuthorComparison, compareAuthors, mentions } from './names.ts';
import { holdsTitle, isSameTitle, shareIn, termsOf, titleLikeness } from './titles.ts';
import { isPreprintServer, isVenueAmong } from './venues.ts';
import { differInScript, wordsOf } from './words.ts';

export interface Difference {
  /** `version`: cited as published, and listed only as a preprint. */
  field: 'title' | 'authors' | 'year' | 'venue' | 'version';
  message: string;
}

export interface Comparison {
  record: WorkRecord;
  title: 'same' | 'close' | 'other' | 'unknown';
  likeness: number;
  authors: AuthorComparison['kind'];
  differences: Difference[];
}

const CLOSE_TITLES = 0.6;
const RETITLED = 0.2;
const MAX_YEARS_AS_PREPRINT = 4;

/** Without authors, a "title" may be the writer's own label for a link, so only one on another subject counts. */
function compareLabel(label: string, { titles, abstract, venues, authors }: WorkRecord): Comparison['title'] {
  if (authors.slice(0, 3).some((author) => mentions(label, author))) return 'unknown';
  const about = [...titles, abstract, ...venues, ...authors].join(' ');
  return termsOf(label).size >= 3 && shareIn(label, about) < 0.25 ? 'other' : 'unknown';
}

function compareTitles({ title, raw, authors = [] }: Work, record: WorkRecord, likeness: number): Comparison['title'] {
  const { titles } = record;
  if (title && titles.some((listed) => isSameTitle(title, listed))) return 'same';
  // A title with words added holds the listed one too, so this counts only where no like title was made out.
  if (likeness < CLOSE_TITLES && titles.some((listed) => holdsTitle(raw, listed))) return 'same';
  if (!title || wordsOf(title).length === 0 || titles.every((listed) => differInScript(title, listed)))
    return 'unknown';
  if (authors.length === 0)
    return titles.some((listed) => holdsTitle(title, listed)) ? 'same' : compareLabel(title, record);
  if (likeness >= CLOSE_TITLES) return 'close';
  // PubMed puts its own translation of a title in brackets.
  return /^\[.*\]\.?$/.test(titles[0] ?? '') ? 'unknown' : 'other';
}

export function someOf(names: string[]): string {
  return oneLine(names.slice(0, 3).join('; '), 120) + (names.length > 3 ? ` and ${names.length - 3} more` : '');
}

function authorDifferences({ kind, strangers, omitted }: AuthorComparison, record: WorkRecord): string[] {
  if (kind === 'other') return [`the authors are ${someOf(record.authors)}, not ${someOf(strangers)}`];
  if (strangers.length > 0) return [`the authors do not include ${someOf(strangers)}`];
  return omitted.length > 0 ? [`the authors also include ${someOf(omitted)}`] : [];
}

function publicationDifferences({ year, venue }: Work, { years, venues, form }: WorkRecord): Difference[] {
  const [listedYear] = years;
  const citesPreprint = venue !== undefined && isPreprintServer(venue);
  const isEarlierVersion =
    citesPreprint &&
    form !== 'preprint' &&
    years.some((listed) => year && listed >= year && listed - year <= MAX_YEARS_AS_PREPRINT);
  // Without a venue, a preprint may be cited by the year in which it was published.
  const isLaterVersion = !venue && form === 'preprint' && years.some((listed) => year === listed + 1);
  const differences: Difference[] = [];
  if (venue && !citesPreprint) {
    if (form === 'preprint' && !(venues.length > 0 && isVenueAmong(venue, venues, true))) {
      differences.push({ field: 'version', message: `it is listed as a preprint, and not in ${oneLine(venue, 100)}` });
    } else if (form === 'article' && !isVenueAmong(venue, venues)) {
      differences.push({
        field: 'venue',
        message: `the venue is ${oneLine(venues[0] ?? '', 100)}, not ${oneLine(venue, 100)}`,
      });
    }
  }
  if (year && listedYear && !years.includes(year) && !isEarlierVersion && !isLaterVersion) {
    differences.push({ field: 'year', message: `the year is ${listedYear}, not ${year}` });
  }
  return differences;
}

/** How a reference agrees with a record. What either leaves out is no difference. */
export function compareWork(work: Work, record: WorkRecord): Comparison {
  const likeness = Math.max(0, ...record.titles.map((listed) => titleLikeness(work.title ?? '', listed)));
  const title = compareTitles(work, record, likeness);
  const authors = compareAuthors(work.authors ?? [], record.authors, work.raw);
  const differences: Difference[] = [
    ...(title === 'close' || title === 'other'
      ? [{ field: 'title', message: `the title is "${oneLine(record.titles[0] ?? '', 200)}"` } as const]
      : []),
    ...authorDifferences(authors, record).map((message) => ({ field: 'authors', message }) as const),
    ...publicationDifferences(work, record),
  ];
  return { record, title, likeness, authors: authors.kind, differences };
}

/** Whether an id's record is of another work altogether. */
export function isAnotherWork({ title, likeness, authors, record, differences }: Comparison): boolean {
  // A preprint often gets a new title from one version to the next.
  if (title === 'other') return !(record.form === 'preprint' && authors === 'same' && likeness >= RETITLED);
  if (title === 'unknown') return authors === 'other' && differences.some(({ field }) => field !== 'authors');
  return title === 'close' && authors === 'other';
}

/** The comparison that speaks best for the reference: the right title and authors first, then the fewest differences. */
export function closest(comparisons: Comparison[]): Comparison | undefined {
  const cost = ({ title, authors, differences }: Comparison): number =>
    (authors === 'other' ? 12 : 0) +
    (title === 'same' ? 0 : 6) +
    differences.reduce((sum, { field }) => sum + (field === 'version' ? 2.5 : 1), 0);
  return comparisons.toSorted((a, b) => cost(a) - cost(b))[0];
}
