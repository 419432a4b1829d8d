import { findFigures } from '../../evidence/figures.ts';
import { splitWords } from '../../evidence/words.ts';
import { finding } from '../../report/findings.ts';
import { blockAt } from '../../report/layout.ts';
import type { RunSource } from '../../run/sources.ts';
import type { ParsedDocument, Reference } from '../../schema/document.ts';
import type { Finding } from '../../schema/report.ts';
import { locationOf } from '../../schema/source.ts';

const YEAR = /\b(?:19|20)\d\d\b/g;
/** Where a page prints its own date, which can differ from the one in its markup. */
const DATELINE_CHARACTERS = 1500;

/**
 * What the document says about a source, outside any sentence: its entry in the source list,
 * or the words of a link that is set apart as a citation, such as "([The Times, May 2017](…))".
 */
export function entryOf(
  { listed, file, span, addressSpan }: Reference,
  { text, sentences }: ParsedDocument,
): string | undefined {
  if (file) return undefined;
  const written = text.slice(span.start, span.end);
  if (listed) return written;
  const address = addressSpan ? text.slice(addressSpan.start, addressSpan.end) : '';
  const label = written
    .replace(address, '')
    .replace(/<[^>]*>|[[\]()]/g, '')
    .trim();
  const said = splitWords(blockAt(sentences, span)?.text ?? '');
  const isSetApart = /\p{L}/u.test(label) && splitWords(label).some((word) => !said.includes(word));
  return isSetApart ? label : undefined;
}

/** The years by which an entry dates its source. A day of access, an address and the page's own title date nothing. */
function yearsOf(entry: string, title: string): string[] {
  const words = entry.replace(/\]\([^)]*\)|\S*\/\S*/g, ' ').replace(/"[^"]*"|“[^”]*”/g, ' ');
  const dates = findFigures(words).filter(({ kind }) => kind === 'date');
  return dates.flatMap(({ text }) => text.match(YEAR) ?? []).filter((year) => !title.includes(year));
}

/** A warning for an entry whose one year lies outside the years in which its page says that it was written. */
export function checkEntryDate(reference: Reference & { file: string }, entry: string, source: RunSource): Finding[] {
  const { publishedAt, modifiedAt, pages, title = '' } = source;
  // A PDF's date is that of the file, which a later scan or download changes.
  if (!publishedAt || pages) return [];
  const [year, ...others] = new Set(yearsOf(entry, title));
  if (!year || others.length > 0) return [];
  const isWithin = year >= publishedAt.slice(0, 4) && year <= (modifiedAt ?? publishedAt).slice(0, 4);
  if (isWithin || source.text.slice(0, DATELINE_CHARACTERS).includes(year)) return [];
  const message = `The entry is dated ${year}, and ${locationOf(source)} declares ${publishedAt}`;
  return [finding('reference-differs', reference, message, { source: source.id })];
}
