import { Catalog, type Entry } from '../../../documents/citations/catalog.ts';
import type { Marker } from '../../../documents/citations/marker.ts';
import { findSourceLists } from '../../../documents/citations/source-lists.ts';
import type { DraftBlock } from '../../../documents/draft.ts';
import { countLeading, Lines } from '../../../documents/positions.ts';
import { innerSpan, outerSpan } from '../../../documents/prose.ts';
import { markerFinder } from '../../../documents/styles/find-markers.ts';
import { blockAt, rangeIn } from '../../../report/layout.ts';
import type { Reference } from '../../../schema/document.ts';
import type { Span } from '../../../schema/position.ts';
import type { Edit } from './edits.ts';
import type { FixableText } from './reword.ts';
import { type Address, keptEntry, listEdits, writeEntry } from './source-list.ts';
import type { DocumentStatus } from './summary.ts';

interface Source {
  /** The same for duplicates. */
  key: string;
  entry: string;
}

/** A place for markers: old ones that are rewritten, or a point at which new ones go. */
interface Site {
  span: Span;
  sources: Source[];
  /** What stands before the markers: a space, or the words of a link that was made by number. */
  lead: string;
  /** The ", p. 12" of `[3, p. 12]`. */
  locator?: string;
}

const isNumber = (label = ''): boolean => /^\d+$/.test(label);

function keyOf({ url, path }: Address, entry: string): string {
  if (!url || !URL.canParse(url)) return url ?? path ?? entry.toLowerCase();
  const { host, pathname, searchParams, hash } = new URL(url);
  const query = [...searchParams].filter(([name]) => !/^utm_|^(?:fbclid|gclid)$/.test(name));
  return JSON.stringify([host.replace(/^www\./, ''), pathname.replace(/\/$/, ''), query, /^#[!/]/.test(hash) && hash]);
}

function siteOf(text: string, { prose }: DraftBlock, marker: Marker, sources: Source[]): Site {
  const span = outerSpan(prose, marker);
  const words = prose.text.slice(marker.start, marker.end);
  if (marker.style === 'number' || marker.replacement === '') {
    if (marker.style !== 'author-year')
      return { span, sources, lead: '', locator: /, ?[a-z§][^[\]]{0,30}(?=\]$)/.exec(words)?.[0] };
  } else if (marker.link?.label) {
    // In "([Site][1])" the words only name the source, which the marker now does.
    if (text[span.start - 1] === '(' && text[span.end] === ')')
      return { span: { start: span.start - 1, end: span.end + 1 }, sources, lead: '' };
    const inner = /^\[(.*)\]\[\d+\]$/s.exec(text.slice(span.start, span.end))?.[1];
    return { span, sources, lead: `${inner ?? words} ` };
  }
  return { span: { start: span.end, end: span.end }, sources, lead: ' ' };
}

/** The numbered citations that the document has already, and the entries that a new list replaces. */
function readSites(doc: FixableText): { sites: Site[]; old: Entry[]; listed: Source[]; dropped: number } {
  const { text, file, blocks } = doc;
  const { lists, body } = findSourceLists(blocks);
  const firstProse = body.find(({ kind, prose }) => kind !== 'heading' && /\d/.test(prose.text));
  const catalog = new Catalog(lists, [], { file }, new Lines(text), firstProse?.span.start ?? 0);
  const findMarkers = markerFinder(body, catalog);
  const notes = catalog.entries.filter(({ kind }) => kind === 'note').map(({ block, prose }) => ({ ...block, prose }));
  const found = [...body.filter(({ kind }) => kind !== 'code'), ...notes].flatMap((block) =>
    findMarkers(block).map((marker) => ({ block, marker })),
  );

  // Footnotes, named links and the entries of an author-year list stay as they are.
  const old = catalog.entries.filter(
    ({ kind, label, cited }) => kind !== 'note' && (isNumber(label) || (kind === 'listed' && !cited)),
  );
  const entryOf = new Map(old.flatMap((entry) => entry.references.map((reference) => [reference, entry] as const)));
  function sourceOf(reference: Reference): Source {
    const listed = entryOf.get(reference);
    const kept = listed && keptEntry(doc, listed);
    const entry = kept ?? writeEntry(doc, { ...reference, title: reference.title ?? reference.work?.raw });
    return { key: keyOf((kept && listed?.references[0]) || reference, entry), entry };
  }
  const numbered = found.filter(({ marker: { style, references, missing = [] } }) => {
    const isByNumber = style === 'number' && references.every(({ label }) => label === undefined || isNumber(label));
    return (
      isByNumber ||
      references.some((reference) => entryOf.has(reference)) ||
      (style === 'link' && missing.some(isNumber))
    );
  });
  return {
    sites: numbered.map(({ block, marker }) => siteOf(text, block, marker, marker.references.map(sourceOf))),
    old,
    listed: [...entryOf.keys()].map(sourceOf),
    dropped: numbered.reduce((sum, { marker }) => sum + (marker.missing?.length ?? 0), 0),
  };
}

/** Where a claim's marker goes: before its closing stop, and outside any link or code. */
function anchorOf({ blocks }: FixableText, span: Span): number | undefined {
  const block = blockAt(blocks, { start: span.end - 1, end: span.end }) ?? blockAt(blocks, span);
  if (!block || block.kind === 'code') return undefined;
  const { prose } = block;
  const range = rangeIn(prose, span);
  const end =
    range.start +
    prose.text
      .slice(range.start, range.end)
      .trimEnd()
      .replace(/[.!?。！？;:]$/, '').length;
  if (end === range.start) return undefined;
  const around = prose.marks.filter(
    (mark) => mark.start < end && (mark.end === end || (mark.end > end && mark.kind !== 'emphasis')),
  );
  return Math.max(innerSpan(prose, { start: end - 1, end }).end, ...around.map(({ outer }) => outer.end));
}

/** Markers that stand side by side become one site, so that a source is not cited twice there. */
function joinSites(text: string, sites: Site[]): Site[] {
  const joined: Site[] = [];
  for (const site of sites.toSorted((a, b) => a.span.start - b.span.start)) {
    const last = joined.at(-1);
    const isBeside =
      last && !last.locator && !site.locator && site.lead.trim() === '' && site.span.start - last.span.end < 3;
    if (isBeside && /^[ ,]*$/.test(text.slice(last.span.end, site.span.start))) {
      last.span = { start: last.span.start, end: Math.max(last.span.end, site.span.end) };
      last.sources.push(...site.sources);
    } else joined.push(site);
  }
  return joined;
}

/** Anchors each supported claim with `[n]`, merges duplicate sources, renumbers from 1 and rewrites the source list. */
export function citeEdits(
  doc: FixableText,
  status: DocumentStatus,
): { edits: Edit[]; sources: number; uncited: number; dropped: number } {
  const { text } = doc;
  const { sites: written, old, listed, dropped } = readSites(doc);
  const existing = joinSites(text, written);
  // Of duplicates, the entry that the text cites first is the one that stays.
  const known = new Map(
    [...existing.flatMap(({ sources }) => sources), ...listed].reverse().map(({ key, entry }) => [key, entry]),
  );
  const records = new Map(status.sources.map((source) => [source.id, source]));

  const added: Site[] = [];
  for (const { verdict, span, evidence } of status.claims) {
    if (verdict !== 'supported' || !span) continue;
    const from = countLeading(existing, (site) => site.span.start < span.start);
    const own = existing.slice(
      from,
      countLeading(existing, (site) => site.span.start <= span.end + 1),
    );
    const sources = evidence
      .flatMap(({ source }) => records.get(source) ?? [])
      .map((record) => {
        const entry = writeEntry(doc, record);
        return { key: keyOf(record, entry), entry };
      })
      .filter(({ key }) => !own.some((site) => site.sources.some((source) => source.key === key)));
    const at = own.length > 0 ? undefined : anchorOf(doc, span);
    if (at !== undefined) added.push({ span: { start: at, end: at }, sources, lead: ' ' });
    own.at(-1)?.sources.push(...sources);
  }

  const numbers = new Map<string, number>();
  const entries: string[] = [];
  const numberOf = ({ key, entry }: Source): number => {
    if (!numbers.has(key)) numbers.set(key, entries.push(known.get(key) ?? entry));
    return numbers.get(key) ?? 0;
  };
  const markers = joinSites(text, [...existing, ...added]).map(({ span, sources, lead, locator = '' }): Edit => {
    const cited = [...new Set(sources.map(numberOf))];
    const labels = (locator ? cited : cited.sort((a, b) => a - b)).map(
      (number, at) => `[${number}${at === 0 ? locator : ''}]`,
    );
    if (labels.length > 0) return { span, replacement: lead + labels.join('') };
    return {
      span: { start: span.start - Number(lead === '' && text[span.start - 1] === ' '), end: span.end },
      replacement: lead.trim(),
    };
  });
  // With nothing to cite, the list would vanish and take the author's research with it.
  const edits = entries.length > 0 ? [...markers, ...listEdits(doc, old, entries)] : [];
  return {
    edits: edits.filter(({ span, replacement }) => text.slice(span.start, span.end) !== replacement),
    sources: entries.length,
    uncited: new Set(listed.map(({ key }) => key).filter((key) => !numbers.has(key))).size,
    dropped,
  };
}
