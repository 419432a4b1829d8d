import { isCheckableInCode } from '../../claims/checks/assertion.ts';
import type { Citation, ParsedDocument, Sentence } from '../../schema/document.ts';

const POINTS_BACK =
  /^(?:it|its|he|his|she|her|they|their|this|these|that|those|such|both|the (?:former|latter|same))\b/i;

/** The citations that something rests on, and that do not merely point somewhere. */
export function supportsOf({ citations }: { citations: Citation[] }): Citation[] {
  return citations.filter(({ purpose }) => purpose === 'support');
}

/** A lead-in is judged with its items, and by itself only for a figure or a quotation of its own. */
export function isClaim(sentence: Sentence): boolean {
  return supportsOf(sentence).length > 0 && (!sentence.leadIn || isCheckableInCode(sentence.text));
}

/** A sentence that cites support, with the one before it in its paragraph. */
export type ClaimSentence = Sentence & { before?: string };

/** The passages of a sentence that opens with "It" or "This" are looked for with the sentence before it as context. */
export function claimSentences({ sentences }: ParsedDocument): ClaimSentence[] {
  return sentences.flatMap((sentence, index) => {
    if (!isClaim(sentence)) return [];
    const previous = sentences[index - 1];
    const before = previous?.block === sentence.block ? previous.text : undefined;
    const context = sentence.context ?? (POINTS_BACK.test(sentence.text) ? before : undefined);
    return { ...sentence, context, before };
  });
}
