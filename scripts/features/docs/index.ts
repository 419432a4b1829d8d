// What other features may use of `docs`: its checks that need no model.
import type { ParsedDocument } from '../../schema/document.ts';
import type { AnswerContext } from './answer.ts';
import type { Recorded } from './record.ts';

/** Checks the paths, names, examples and scripts of a Markdown text against the project. It requests and runs nothing. */
export async function checkAgainstCode(document: ParsedDocument, context: AnswerContext): Promise<Recorded> {
  // The parsers load only when they are needed.
  return (await import('./answer.ts')).settleAnswer(document, context);
}
