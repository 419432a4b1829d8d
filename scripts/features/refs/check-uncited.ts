import { missingFigures } from '../../evidence/figures.ts';
import { indexText } from '../../evidence/source-text.ts';
import { contentWords } from '../../evidence/words.ts';
import { finding } from '../../report/findings.ts';
import type { ParsedDocument, Sentence } from '../../schema/document.ts';
import type { Finding } from '../../schema/report.ts';
import { oneLine } from '../../schema/text.ts';
import { supportsOf } from './claim-sentences.ts';

/** Each one costs a pass over the whole body. */
const MAX_COMPARED = 300;
const SHARED_WORDS = { count: 2, share: 0.6 };

const wordsOf = (text: string): Set<string> => new Set(contentWords(text).filter((word) => !/\d/.test(word)));

function saysTheSame(summary: string, body: string): boolean {
  const [ours, theirs] = [wordsOf(summary), wordsOf(body)];
  const shared = [...ours].filter((word) => theirs.has(word)).length;
  return shared >= SHARED_WORDS.count && shared >= SHARED_WORDS.share * ours.size;
}

/** Warns where an uncited sentence repeats a cited one with a figure that no cited sentence has. Rows are too alike. */
export function checkUncitedFigures({ file, sentences, blocks }: ParsedDocument): Finding[] {
  const isCited = (sentence: Sentence): boolean => supportsOf(sentence).length > 0;
  const isRow = ({ block }: Sentence): boolean => blocks[block]?.kind === 'row';
  const uncited = sentences.filter((sentence) => !isCited(sentence) && !isRow(sentence) && /\d/.test(sentence.text));
  if (uncited.length === 0) return [];
  const body = indexText(sentences.flatMap((sentence) => (isCited(sentence) ? sentence.text : [])).join('\n\n'));
  return uncited.slice(0, MAX_COMPARED).flatMap((sentence) => {
    const [missing, ...more] = missingFigures(sentence.text, [body]);
    if (!missing?.nearest || more.length > 0 || missing.figure.role !== 'figure') return [];
    const { figure, sentence: span } = missing.nearest;
    const other = body.text.slice(span.start, span.end);
    if (!saysTheSame(sentence.text, other)) return [];
    const message = `It says "${missing.figure.text}", where a cited sentence says "${figure.text}": "${oneLine(other, 160)}"`;
    return finding('self-contradiction', { file, ...sentence }, message);
  });
}
