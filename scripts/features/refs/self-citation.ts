import { resolve } from 'node:path';
import type { RunSource } from '../../run/sources.ts';
import type { ParsedDocument } from '../../schema/document.ts';
import { realPath } from '../../system/paths.ts';

const SAMPLED = 5;

/** Gives a test of whether a source is the document that cites it: the same file, or a copy of it at another place. */
export function selfCitationTest(root: string, document: ParsedDocument): (source: RunSource) => boolean {
  const { file, text, sentences, sections } = document;
  const ownPath = realPath(resolve(root, file));
  // A copy has the document's sentences with their citation markers, which the page that they came from has not.
  const marked = sentences
    .filter(({ citations, inherited }) => !inherited && citations.length > 0)
    .slice(0, SAMPLED)
    .map(({ span }) => text.slice(span.start, span.end));

  return (source) => {
    if (source.status !== 'ok') return false;
    const { path, hash, title } = source;
    if (hash === document.hash || (path && realPath(resolve(root, path)) === ownPath)) return true;
    // A cached page's text is read from disk only when it is needed, so the title is asked first.
    const mayBeCopy =
      title === undefined || sections.slice(0, 2).some((section) => section.title && title.includes(section.title));
    return mayBeCopy && marked.length > 0 && marked.every((sentence) => source.text.includes(sentence));
  };
}
