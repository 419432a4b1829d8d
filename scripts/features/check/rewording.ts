import { isNegated } from '../../evidence/quoting/meaning.ts';
import { figuresBeyond, rivalledFigure } from '../../evidence/revision.ts';
import { oneLine } from '../../schema/text.ts';
import type { TextSentence } from './state.ts';

/** A claim that is to stand alone may spell these out as a date. */
const RELATIVE_DATE =
  /\b(?:(?:year|month|week|day|decade)s? (?:later|earlier|after|before|ago)|(?:following|next|previous|last|same|that|this) (?:year|month|week|day))\b/i;

/** The text's own words, and the claim that an extractor made of them. */
interface Rewording {
  quote: string;
  text: string;
}

type Sentence = Pick<TextSentence, 'text' | 'section' | 'context'>;

const wordsOf = ({ text, section = '', context = '' }: Sentence): string => `${section}\n${context}\n${text}`;

function figureProblem({ quote, text }: Rewording, holder: Sentence, sentences: Sentence[]): string | undefined {
  const [added] = figuresBeyond(text, [wordsOf(holder)]);
  if (!added || (added.figure.kind === 'date' && RELATIVE_DATE.test(holder.text))) return undefined;
  const isSwapped = rivalledFigure(quote, [text])?.rival === added.figure.text;
  const stated = isSwapped ? added.figure.text : rivalledFigure(text, sentences.map(wordsOf))?.stated;
  return stated && `"${oneLine(text, 100)}" has "${stated}", which its sentence does not. Keep the text's figures.`;
}

/** `siblings` are all the claims that were made of the sentence, one of which must keep its negation. */
function negationProblem({ quote, text }: Rewording, holder: Sentence, siblings: Rewording[]): string | undefined {
  if (isNegated(text) && !isNegated(wordsOf(holder)))
    return `"${oneLine(text, 100)}" has a negation, and its sentence has none. Keep the text's own words.`;
  const sameWords = siblings.filter((other) => other.quote.includes(quote) || quote.includes(other.quote));
  if (isNegated(quote) && !sameWords.some((other) => isNegated(other.text)))
    return `"${oneLine(text, 100)}" lacks the negation of "${oneLine(quote, 100)}". Keep the text's own words.`;
  return undefined;
}

/** A claim that says something else than its sentence would earn the text a verdict on what it does not say. */
export function rewordingProblem(
  claim: Rewording,
  holder: Sentence,
  sentences: Sentence[],
  siblings: Rewording[],
): string | undefined {
  return figureProblem(claim, holder, sentences) ?? negationProblem(claim, holder, siblings);
}
