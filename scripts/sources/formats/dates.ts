import type { SavedSource } from '../../schema/source.ts';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const FORMS = [
  /(?<!\d)(?<year>\d{4})[-/.年](?<month>\d\d?)[-/.月](?<day>\d\d?)(?!\d)/,
  /^(?:D:)?(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)/,
  /(?<!\d)(?<day>\d\d?)(?:st|nd|rd|th)? (?<month>[a-z]{3})[a-z]*\.?,? (?<year>\d{4})/i,
  /\b(?<month>[a-z]{3})[a-z]*\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})/i,
];

const NAMESPACE = /^(?:article|og|dc|dcterms|citation|parsely|sailthru|ms)[.:_-]/;
const PUBLISHED = /^(?:date)?(?:pub|publish|published|publication|online|issued|created)?(?:date|time|at)?$/;
const MODIFIED = /^(?:date)?(?:last)?(?:mod|modified|updated?)(?:date|time|at)?$/;

export type Dates = Pick<SavedSource, 'publishedAt' | 'modifiedAt'>;

/** Which date a `<meta>` name or a front matter field gives, as `article:published_time` and `lastmod` do. */
export function dateKind(name: string): 'published' | 'modified' | undefined {
  const word = name.toLowerCase().replace(NAMESPACE, '').replace(/[._-]/g, '');
  if (MODIFIED.test(word)) return 'modified';
  return /date|pub|issued|created/.test(word) && PUBLISHED.test(word) ? 'published' : undefined;
}

/** A second, later date of publication, such as a journal's in print, counts as a change. */
export function datesOf(published: (string | undefined)[], modified: (string | undefined)[]): Dates {
  const [publishedAt, ...again] = new Set(validDates(published));
  return { publishedAt, modifiedAt: [...again, ...validDates(modified)].sort().at(-1) };
}

/** The dates that are unambiguous and not in the future, as YYYY-MM-DD and earliest first. */
function validDates(values: (string | undefined)[]): string[] {
  const written = values.filter((value) => value !== undefined);
  if (written.length === 0) return [];
  // A day ahead, because the source may be in a later time zone.
  const tomorrow = new Date(Date.now() + 86_400_000).toISOString().slice(0, 10);
  return written
    .flatMap((value) => parseDate(value.trim().slice(0, 100)) ?? [])
    .filter((date) => date <= tomorrow)
    .sort();
}

function parseDate(value: string): string | undefined {
  for (const form of FORMS) {
    const { year, month, day } = form.exec(value)?.groups ?? {};
    if (!year || !month || !day) continue;
    const monthIndex = /\d/.test(month) ? Number(month) - 1 : MONTHS.indexOf(month.toLowerCase());
    const date = new Date(Date.UTC(Number(year), monthIndex, Number(day)));
    // Year 1 and the Unix epoch are what publishing systems print for a date that was never set.
    if (date.getUTCMonth() !== monthIndex || Number(year) < 1000 || date.getTime() === 0) continue;
    return date.toISOString().slice(0, 10);
  }
  return undefined;
}
