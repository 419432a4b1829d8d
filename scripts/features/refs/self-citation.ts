import { resolve } from 'node:path';
import type { RunSource } from '../../run/sources.ts';
import type { ParsedDocument } from '../../schema/document.ts';
import { realPath } from '../../system/paths.ts';

const SAMPLED = 5;

/** A copy has the document's sentences with their citation markers, which the page that they came from has not. */
function isCopy({ text, sentences }: ParsedDocument, source: RunSource): boolean {
  const marked = sentences.filter(({ citations, inherited }) => !inherited && citations.length > 0).slice(0, SAMPLED);
  return marked.length > 0 && marked.every(({ span }) => source.text.includes(text.slice(span.start, span.end)));
}

/** Whether a source is the document that cites it: the same file, or a copy of it at another place. */
export function isDocumentItself(root: string, document: ParsedDocument, source: RunSource): boolean {
  if (source.status !== 'ok') return false;
  const { path, hash, title } = source;
  if (path && realPath(resolve(root, path)) === realPath(resolve(root, document.file))) return true;
  if (hash === document.hash) return true;
  // A cached page's text is read from disk only when it is needed, so the title is asked first.
  const mayBeCopy =
    title === undefined ||
    document.sections.slice(0, 2).some((section) => section.title && title.includes(section.title));
  return mayBeCopy && isCopy(document, source);
}
