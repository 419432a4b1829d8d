import type { ParsedDocument } from '../../schema/document.ts';
import type { TextSentence } from './state.ts';

export function sentencesOf(document: ParsedDocument, prefix: string): TextSentence[] {
  return document.sentences.map(({ text, span, line, column, block, context }, index) => ({
    ...{ id: `${prefix}${index + 1}`, text, span, line, column, block, context },
    raw: document.text.slice(span.start, span.end),
    section: document.sections[document.blocks[block]?.section ?? -1]?.title || undefined,
    passages: [],
  }));
}
