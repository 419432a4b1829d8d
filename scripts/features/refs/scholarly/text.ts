import { isWebAddress, type SavedSource } from '../../../schema/source.ts';
import { unread } from '../../../sources/outcome.ts';
import { sha256 } from '../../../system/hash.ts';
import { shareIn } from './compare/titles.ts';
import type { Copy, WorkRecord } from './record.ts';

type Read = (url: string) => Promise<SavedSource>;

const MAX_COPIES = 4;
/** A publisher's page with only the abstract has menus and references, and may be long, but lacks the body's sections. */
const BODY_HEADING =
  /^(?:[\dIVX]{1,3}\.? ?)?(?:introduction|discussion|related work|experiments|materials and methods)$/gim;
const MIN_BODY_LENGTH = 6000;
const TITLE_WITHIN = 20_000;

/** Whether a source is the whole paper, and not a page about it. */
export function isWholeText({ text, pages, origin }: SavedSource): boolean {
  if (pages || origin === 'user') return true;
  return text.length >= MIN_BODY_LENGTH && new Set(text.match(BODY_HEADING)).size >= 2;
}

function copiesOf(versions: WorkRecord[]): Copy[] {
  // An index's address is never a path: that would have it read the user's files.
  const copies = versions.flatMap((version) => version.copies).filter(({ url }) => isWebAddress(url));
  const filesFirst = copies.toSorted((a, b) => Number(b.kind === 'file') - Number(a.kind === 'file'));
  return filesFirst
    .filter(({ url }, at) => filesFirst.findIndex((copy) => copy.url === url) === at)
    .slice(0, MAX_COPIES);
}

/** A work's open full text, or else its abstract, as the source at `url`. `cited` is the page that the reference links to. */
export async function readWork(
  url: string,
  versions: WorkRecord[],
  read: Read,
  cited?: SavedSource,
): Promise<SavedSource> {
  const titles = versions.flatMap((version) => version.titles);
  const [title] = titles;
  const abstract = versions.find((version) => version.abstract)?.abstract;
  // An index may offer one chapter as a book's full text.
  const isBook = versions.some(({ form }) => form === 'book');
  let page = cited?.status === 'ok' ? { ...cited, url, finalUrl: cited.finalUrl ?? cited.url } : undefined;
  let refusal = '';
  for (const copy of copiesOf(versions)) {
    const source = await read(copy.url);
    if (source.status !== 'ok') refusal ||= ` (${copy.url} is ${source.status}: ${source.reason})`;
    const start = `${source.title ?? ''} ${source.text.slice(0, TITLE_WITHIN)}`;
    if (source.status !== 'ok' || !titles.some((name) => shareIn(name, start) >= 0.6)) continue;
    const asWork = { ...source, url, title, finalUrl: source.finalUrl ?? copy.url };
    if (isWholeText(source) && !isBook) return asWork;
    page ??= asWork;
  }

  if (page && page.text.length > (abstract?.length ?? 0)) return { ...page, coverage: 'abstract' };
  if (!abstract)
    return {
      ...unread({ url }, { status: 'blocked', reason: `No open full text or abstract was found${refusal}` }),
      title,
    };
  const text = `${title ?? ''}\n${abstract}`.trim();
  return {
    url,
    status: 'ok',
    title,
    origin: 'live',
    coverage: 'abstract',
    text,
    hash: sha256(text),
    fetchedAt: new Date().toISOString(),
  };
}
