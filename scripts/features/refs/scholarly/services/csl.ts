import * as z from 'zod';
import { addressOf } from '../ids.ts';
import { plainText } from '../markup.ts';
import { type Copy, type Notice, present, type WorkRecord } from '../record.ts';

/** Deposited metadata is uneven, and one odd field must not cost the whole record. */
export function maybe<T>(schema: z.ZodType<T>): z.ZodType<T | undefined, unknown> {
  return schema.optional().catch(undefined);
}

const Text = maybe(z.string());
const Texts = z.union([z.string().transform((text) => [text]), z.array(z.string())]).catch([]);
const When = maybe(
  z.object({ 'date-parts': z.array(z.array(z.coerce.number())) }).transform((date) => date['date-parts'][0]),
);
const People = z.array(z.object({ given: Text, family: Text, name: Text, literal: Text })).catch([]);

/** CSL-JSON as doi.org gives it, and Crossref's own dialect of it. */
export const CslItem = z.object({
  DOI: z.string(),
  URL: Text,
  type: Text,
  title: Texts,
  subtitle: Texts,
  'original-title': Texts,
  author: People,
  editor: People,
  issued: When,
  created: When,
  'published-print': When,
  'published-online': When,
  'container-title': Texts,
  'short-container-title': Texts,
  'container-title-short': Texts,
  event: maybe(z.object({ name: Text, acronym: Text })),
  institution: z.array(z.object({ name: Text })).catch([]),
  publisher: Text,
  volume: Text,
  page: Text,
  'article-number': Text,
  abstract: Text,
  resource: maybe(z.object({ primary: z.object({ URL: z.string() }) })),
  link: z.array(z.object({ URL: z.string(), 'content-type': Text })).catch([]),
  license: z.array(z.object({ URL: z.string() })).catch([]),
  'updated-by': z.array(z.object({ DOI: Text, type: Text, updated: When })).default([]),
  'update-to': z.array(z.unknown()).catch([]),
});
type CslItem = z.infer<typeof CslItem>;

const EVENTS = new Map<string, Pick<Notice, 'kind' | 'event'>>([
  ['retraction', { kind: 'retraction', event: 'was retracted' }],
  ['withdrawal', { kind: 'retraction', event: 'was withdrawn' }],
  ['removal', { kind: 'retraction', event: 'was removed by its publisher' }],
  ['partial_retraction', { kind: 'concern', event: 'was partly retracted' }],
  ['expression_of_concern', { kind: 'concern', event: 'is under an expression of concern' }],
]);
const MARKED_TITLE = /^(?:RETRACTED|WITHDRAWN)(?: ARTICLE| CHAPTER)?:/;

function noticesOf(item: CslItem, index: string): Notice[] {
  const updates = item['updated-by'].map(({ DOI, type = '', updated = [] }) => ({
    type: type.toLowerCase().replace(/[ -]/g, '_'),
    date: updated.map((part) => String(part).padStart(2, '0')).join('-') || undefined,
    url: DOI && addressOf({ kind: 'doi', value: DOI }),
  }));
  const reinstated = updates
    .flatMap(({ type, date }) => (type === 'reinstatement' && date) || [])
    .sort()
    .at(-1);
  const notices = updates.flatMap(({ type, ...notice }): Notice[] => {
    const event = EVENTS.get(type);
    return event && !(reinstated && (notice.date ?? '') <= reinstated) ? [{ ...event, ...notice, index }] : [];
  });
  const isMarked = !reinstated && MARKED_TITLE.test(item.title[0] ?? '');
  return isMarked ? [...notices, { kind: 'retraction', event: 'is marked as retracted or withdrawn', index }] : notices;
}

function yearsOf(item: CslItem, venues: string[]): number[] {
  const stated = present([item['published-print']?.[0], item.issued?.[0], item['published-online']?.[0]]);
  // A paper is often online the year before its issue, and proceedings come out the year after their meeting.
  const created = item.created?.[0];
  const early = created && stated.some((year) => year > created && year - created <= 2) && created;
  const meetings = venues.flatMap((venue) => venue.match(/\b(?:19|20)\d\d\b/g) ?? []).map(Number);
  return present([...stated, early, ...meetings]);
}

function formOf({ type = '', DOI }: CslItem): WorkRecord['form'] {
  if (type === 'posted-content' || /^10\.(?:48550|2139)\//.test(DOI)) return 'preprint';
  if (/^(?:(?:edited-|reference-)?book|monograph)$/.test(type)) return 'book';
  return /journal|proceedings-article|paper-conference|chapter/.test(type) ? 'article' : 'other';
}

function copiesOf({ link, license, resource, URL }: CslItem): Copy[] {
  const isOpen = license.some((terms) => terms.URL.includes('creativecommons.org'));
  const files = link.filter((file) => isOpen && file['content-type'] === 'application/pdf');
  const page = resource?.primary.URL ?? (URL?.includes('doi.org/') ? undefined : URL);
  return [
    ...files.map((file): Copy => ({ url: file.URL, kind: 'file' })),
    ...(page ? [{ url: page, kind: 'page' } as const] : []),
  ];
}

export function recordOfCsl(item: CslItem, index: string): WorkRecord {
  const [title] = item.title;
  const form = formOf(item);
  const venues = present([
    ...item['container-title'],
    ...item['short-container-title'],
    ...item['container-title-short'],
    item.event?.name,
    item.event?.acronym,
    ...item.institution.map(({ name }) => name),
    form !== 'article' && item.publisher,
  ]).map(plainText);
  const people = item.author.length > 0 ? item.author : item.editor;
  return {
    index,
    doi: item.DOI.toLowerCase(),
    titles: present([
      ...item.title,
      ...item.subtitle.map((subtitle) => `${title}: ${subtitle}`),
      ...item['original-title'],
    ]).map(plainText),
    authors: people
      .map(({ family, given, name, literal }) =>
        plainText(present([family, given]).join(', ') || name || literal || ''),
      )
      .filter(Boolean),
    years: yearsOf(item, venues),
    venues,
    form,
    volume: item.volume,
    firstPage: item.page?.split(/[-–]/)[0] ?? item['article-number'],
    abstract: item.abstract && plainText(item.abstract),
    copies: copiesOf(item),
    notices: noticesOf(item, index),
    listsUpdates: item['updated-by'].length + item['update-to'].length > 0,
  };
}
