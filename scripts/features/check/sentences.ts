import { hasMajorFigure } from '../../evidence/figures.ts';
import { type ParsedDocument, sectionOf } from '../../schema/document.ts';
import type { TextSentence } from './state.ts';

export function sentencesOf(document: ParsedDocument, prefix: string): TextSentence[] {
  return document.sentences.map((sentence, index) => {
    const { text, span, line, column, block, context, leadIn } = sentence;
    return {
      ...{ id: `${prefix}${index + 1}`, text, span, line, column, block, context, leadIn },
      raw: document.text.slice(span.start, span.end),
      section: sectionOf(sentence, document),
      passages: [],
    };
  });
}

/** It ends in a colon and has no figure, so what it says is in the sentences that follow. */
export function isBareLeadIn({ text }: Pick<TextSentence, 'text'>): boolean {
  return /[:：]$/.test(text) && !hasMajorFigure(text);
}
