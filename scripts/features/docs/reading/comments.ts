import { parseDocument } from '../../../documents/read.ts';
import type { ParsedDocument } from '../../../schema/document.ts';
import type { Span } from '../../../schema/position.ts';
import { sha256 } from '../../../system/hash.ts';
import type { Repository } from '../code/repository.ts';
import { blank } from '../page.ts';

const MARKERS = /^[ \t]*(?:\/\/[/!]?|\/\*+|\*(?!\/)|#|r?"""|''')|(?:\*\/|"""|''')[ \t]*$/gm;

/** A source file as a document in which all but the comments' words is blank, so that every position stays true. */
export async function readCommentDocument(
  file: string,
  repository: Repository,
): Promise<{ document: ParsedDocument; comments: Span[] }> {
  const text = repository.read(file) ?? '';
  const { comments } = await repository.outlineOf(file);
  const parts = comments.map(
    ({ start, end }, index) =>
      blank(text.slice(comments[index - 1]?.end ?? 0, start)) + text.slice(start, end).replace(MARKERS, blank),
  );
  return { document: { ...parseDocument(parts.join(''), file, 'text'), text, hash: sha256(text) }, comments };
}
