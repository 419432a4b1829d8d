import { dirname, resolve } from 'node:path';
import type { RunSource } from '../../run/sources.ts';
import type { RunContext } from '../../run/workflow.ts';
import type { ParsedDocument, Reference } from '../../schema/document.ts';
import { findProjectRoot, isInside } from '../../system/paths.ts';
import type { Located } from './located.ts';
import { OpenSource } from './open-source.ts';
import type { WorkChecker } from './works/check.ts';

/** `isEvidence` says whether a claim rests on the reference, and so needs its text. */
export type Locate = (reference: Reference, document: ParsedDocument, isEvidence: boolean) => Promise<Located>;

/** References with the same address lead to the same source. */
function addressOf({ url, path }: Reference): string | undefined {
  return url?.replace(/#.*/s, '') ?? path;
}

/** An entry with an address and no more than a title is a web page, which no index lists. */
function isScholarly({ work, url, path }: Reference): boolean {
  if (!work) return false;
  const { doi, arxiv, pmid, pmcid, authors, title, venue } = work;
  return Boolean(doi || arxiv || pmid || pmcid || (url ?? path) === undefined || (authors && title && venue));
}

function isIgnored(url: string, patterns: string[]): boolean {
  return patterns.some((pattern) => {
    let at = 0;
    return pattern.split('*').every((part, index) => {
      const found = url.indexOf(part, at);
      at = found + part.length;
      return index === 0 ? found === 0 : found !== -1;
    });
  });
}

/** Follows references, and reads each source once however often it is cited. */
export function createLocator(context: RunContext): Locate {
  const { root, settings, sources, progress } = context;
  let works: Promise<WorkChecker> | undefined;
  const opened = new Map<string, Promise<OpenSource>>();
  let done = 0;

  async function read({ url, path = '' }: Reference, document: ParsedDocument): Promise<RunSource> {
    if (url && isIgnored(url, settings.ignoreUrls)) {
      return sources.save({
        url: url.replace(/#.*/s, ''),
        status: 'skipped',
        reason: 'ignoreUrls in the settings lists it',
        text: '',
      });
    }
    const file = resolve(root, document.file);
    if (url || isInside(root, file)) return sources.read(url ?? path);
    // The user named a document of another project, so its local sources are confined to that project.
    const { readFileSource } = await import('../../sources/file.ts');
    return sources.save({ ...(await readFileSource(findProjectRoot(dirname(file)), resolve(root, path))), path });
  }

  async function open(reference: Reference, document: ParsedDocument): Promise<OpenSource> {
    const source = await read(reference, document);
    progress(`Reading sources: ${++done} of ${opened.size}`);
    return new OpenSource(source);
  }

  async function follow(reference: Reference, document: ParsedDocument): Promise<OpenSource | undefined> {
    const location = addressOf(reference);
    if (location === undefined) return undefined;
    if (!opened.has(location)) opened.set(location, open(reference, document));
    return opened.get(location);
  }

  return async (reference, document, isEvidence) => {
    if (isScholarly(reference) && !(reference.url && isIgnored(reference.url, settings.ignoreUrls))) {
      works ??= import('./works/check.ts').then(({ createWorkChecker }) => createWorkChecker(context));
      return (await works)(reference, document, isEvidence, () => follow(reference, document));
    }
    const link = await follow(reference, document);
    return { link, evidence: link };
  };
}
