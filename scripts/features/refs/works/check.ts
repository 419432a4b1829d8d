import type { RunContext } from '../../../run/workflow.ts';
import type { ParsedDocument, Reference, Work } from '../../../schema/document.ts';
import type { SavedSource } from '../../../schema/source.ts';
import { unread } from '../../../sources/outcome.ts';
import type { Located } from '../located.ts';
import { OpenSource } from '../open-source.ts';
import { addressOf, addressOfRecord, type Id, isSameId, listIds, readLink } from '../scholarly/ids.ts';
import { Indexes } from '../scholarly/indexes.ts';
import { type Resolution, resolveWork } from '../scholarly/resolve.ts';
import { isWholeText, readWork } from '../scholarly/text.ts';
import { describeWork } from './findings.ts';

/** `follow` reads the reference's own address. */
export type WorkChecker = (
  reference: Reference,
  document: ParsedDocument,
  isEvidence: boolean,
  follow: () => Promise<OpenSource | undefined>,
) => Promise<Located>;

const ID_WORDS =
  /(?:https?:|\b10\.\d{4,9}\/|\b(?:doi|arxiv|pubmed|pmid|pmcid)\b:?|\bPMC\d|\b\d{4}\.\d{4})\S*|\b\d{5,}\b/gi;
const REMARK = /^(?:see|cf|compare|for|also|note|this|these|we|data|sources?|available|based)\b/i;

/** An entry with no authors often gives the title as its link's text, or just before its id. */
function workOf({ work = { raw: '' }, listed, title = '' }: Reference): Work {
  const caption = title
    .replace(ID_WORDS, '')
    .replace(/[\s.,:;()]{1,20}$/, '')
    .trim();
  return listed && caption && !work.title && !work.authors && !REMARK.test(caption)
    ? { ...work, title: caption }
    : work;
}

/** A publisher's page for a paper often holds its abstract alone, so the work's open text is looked for too. */
function isEnough({ source }: OpenSource, ids: Id[], resolution: Resolution): boolean {
  if (source.status !== 'ok') return false;
  return ids.length === 0 || resolution.kind !== 'found' || !source.url || isWholeText(source);
}

/** Checks scholarly references against the indexes, and finds the text for their claims. */
export async function createWorkChecker({ sources, cache, options, progress }: RunContext): Promise<WorkChecker> {
  const reader = await sources.reader();
  const indexes = new Indexes({ http: reader.http, cache, env: process.env, offline: options.offline });
  const opened = new Map<string, Promise<OpenSource>>();
  const tally = { asked: 0, done: 0 };

  function open(url: string, read: () => Promise<SavedSource> | SavedSource): Promise<OpenSource> {
    const save = (source: SavedSource): OpenSource => new OpenSource(sources.save({ ...source, url }));
    const opening = opened.get(url) ?? Promise.resolve(read()).then(save);
    opened.set(url, opening);
    return opening;
  }

  /** The address under which the user saved a copy of the work, however they wrote its id. */
  function copyOf(ids: Id[]): string | undefined {
    return Object.keys(options.copies ?? {}).find((url) =>
      listIds(readLink(url)?.ids).some((id) => ids.some((other) => isSameId(id, other))),
    );
  }

  /** `cited` is the reference's address, where that is an index's page for the work. */
  function textOf(
    resolution: Resolution,
    ids: Id[],
    cited?: string,
    link?: OpenSource,
  ): Promise<OpenSource> | undefined {
    const versions = resolution.kind === 'found' ? resolution.versions : [];
    const [version] = versions;
    const url = cited ?? (version ? addressOfRecord(version) : !link && ids[0] && addressOf(ids[0]));
    if (!url) return undefined;
    const copy = copyOf([...ids, ...listIds(...versions)]);
    if (copy) return open(url, () => reader.read(copy));
    if (version) return open(url, () => readWork(url, versions, reader.read, link?.source));
    if (resolution.kind === 'id-missing' && ids.length === 1) {
      return open(url, () => unread({ url }, { status: 'gone', reason: 'The id does not exist' }));
    }
    // Another work's text says nothing of the claims.
    if (resolution.kind !== 'unknown') return undefined;
    const { skipped, reason } = resolution;
    return open(url, () =>
      unread({ url }, { status: skipped ? 'skipped' : 'unreachable', reason: `Not looked up: ${reason}` }),
    );
  }

  return async (reference, document, isEvidence, follow) => {
    const { url } = reference;
    const work = workOf(reference);
    const named = readLink(url);
    const ids = listIds(named?.ids, work);
    const cited = named?.page === 'record' ? url?.replace(/#.*/s, '') : undefined;
    tally.asked++;
    const [resolution, link] = await Promise.all([resolveWork(work, ids, indexes), cited ? undefined : follow()]);
    progress(`Looking up references: ${++tally.done} of ${tally.asked}`);

    const needsText = isEvidence && !(link && isEnough(link, ids, resolution));
    const text = needsText ? await textOf(resolution, ids, cited, link) : undefined;
    const evidence = text?.source.status === 'ok' ? text : (link ?? text);
    const hasOwnText = ids.length === 0 && link?.source.status === 'ok';
    return {
      link,
      evidence,
      work: describeWork(resolution, {
        reference,
        work,
        document,
        ids,
        hasOwnText,
        evidence: link ? undefined : text?.source,
      }),
    };
  };
}
