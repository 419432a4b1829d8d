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

/** The sentences that cite support. One that opens with "It" or "This" has the sentence before it as its context. */
export function claimSentences({ sentences }: ParsedDocument): Sentence[] {
  return sentences.flatMap((sentence, index) => {
    if (!isClaim(sentence)) return [];
    const before = sentences[index - 1];
    const needsOne = before?.block === sentence.block && !sentence.context && POINTS_BACK.test(sentence.text);
    return needsOne ? { ...sentence, context: before.text } : sentence;
  });
}
