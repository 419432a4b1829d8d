import { statesValue } from './expected-value.ts';
import { findFigures } from './figures.ts';
import { countsSameThing } from './numbers/compare.ts';
import type { NumberFigure } from './numbers/figure.ts';
import { scanFigures } from './numbers/scan.ts';
import { isMeasure } from './revision.ts';
import { contentWords } from './words.ts';

const AUXILIARY =
  "(?:is|are|was|were|am|do|does|did|has|have|had|can|could|will|would|should|shall|must|might|won|may(?! \\d))(?:n?['’]t|not)?";

const YES_OR_NO = [
  /\b(?:true or false|yes or no|yes\/no|is it (?:true|correct|accurate|the case))\b/i,
  /^(?:please )?(?:(?:confirm|verify|check) that|(?:\w+ |tell me |find out )?whether)\b/i,
  /^(?:please )?(?:confirm|verify|check|determine|tell me|find out) if\b/i,
  new RegExp(`, (?:right|correct|${AUXILIARY} (?:it|they|he|she|there))\\?$`, 'i'),
  /是否|是不是|[吗嗎][?？]?$|^est-ce qu|^(?:ist|sind|stimmt|gibt es|es cierto|es verdad) /i,
];

const STARTS_CLOSED = new RegExp(`^${AUXILIARY}\\s`, 'i');
const STARTS_OPEN = /^(?:\w+ )?(?:what|which|who|whom|whose|where|why|how)\b|^when$/i;
/** These ask for a value wherever they stand, as in "Does it retry, and how often?" */
const ASKS_OPENLY = [
  /\b(?:what|how|why)\b/i,
  /\b(?:in|and|so,?|me|know) (?:which|who|where|when)\b/i,
  /\b(?:whom?|when|where)\?/i,
];
const LEAD_IN = /^(?:can|could|would) you (?:please )?/i;
const YES_OR_NO_VALUE = /^(?:yes|no|ja|nein|oui|non|s[íi]|sim|não|да|нет|はい|いいえ|是|否)[.!。]?$/i;
/** A longer expected value describes something, and no single number in it stands for it. */
const SHORT_VALUE_WORDS = 4;
/** A count this small is as likely to be part of the setting as to be the answer. */
const SMALL_COUNTS = { least: 2, most: 10 };

/** "In Node 20, is fetch stable?" is as closed as "Is fetch stable?", unless an open word came first. */
function askingClause(sentence: string): string {
  const clauses = sentence.split(/[,:;] | [-–] | ?— ?/);
  return clauses.find((clause) => STARTS_CLOSED.test(clause) || STARTS_OPEN.test(clause)) ?? '';
}

function asksYesOrNo(question: string, expected: string): boolean {
  // "What is the symbol of nobelium?" also expects "No".
  if (YES_OR_NO_VALUE.test(expected) && !STARTS_OPEN.test(question)) return true;
  // The words of code, such as `is` and `has`, are not English.
  const prose = question.replace(/`[^`]*`/g, 'code');
  const sentences = prose
    .split(/(?<=[.?!])\s+/)
    .map((each) => each.replace(/^[^\p{L}\p{N}]+/u, '').replace(LEAD_IN, ''));
  if (sentences.some((sentence) => YES_OR_NO.some((pattern) => pattern.test(sentence)))) return true;
  const clauses = sentences.filter((sentence) => !sentence.endsWith('.')).map(askingClause);
  const isOpen =
    ASKS_OPENLY.some((pattern) => pattern.test(prose)) || clauses.some((clause) => STARTS_OPEN.test(clause));
  return !isOpen && clauses.some((clause) => STARTS_CLOSED.test(clause));
}

const numbersIn = (text: string): NumberFigure[] => scanFigures(text).filter((figure) => figure.kind === 'number');

/** Whether a small number of the question counts or names something other than what the claim gives that number for. */
function isSetting(figure: NumberFigure, question: string, claim: string): boolean {
  const { value } = figure.readings[0];
  if (value < SMALL_COUNTS.least || value > SMALL_COUNTS.most) return false;
  const stated = numbersIn(claim).filter(({ readings, role }) => readings[0].value === value && role !== 'name');
  const others = stated.filter((other) => !countsSameThing(figure, other));
  if (others.length === 0) return false;
  if (figure.role === 'name') return true;
  if (!figure.noun) return false;
  const startsSentence = /(?:^|[.?!]\s+)$/.test(question.slice(0, figure.span.start));
  // "After the 5 retries" gives away "It retries 5 times".
  const isItsSubject = contentWords(figure.noun).some((word) => contentWords(claim).includes(word));
  return startsSentence || others.length < stated.length || !isItsSubject;
}

function givesAway(question: string, claim: string, expected: string): boolean {
  if (contentWords(expected).length > SHORT_VALUE_WORDS) return restates(question, expected);
  // "Why" takes for granted all that follows it.
  const setting = /^why\b/i.test(question)
    ? []
    : numbersIn(question).filter((each) => isSetting(each, question, claim));
  const rest = setting.reduceRight(
    (text, { span }) => `${text.slice(0, span.start)} ${text.slice(span.end)}`,
    question,
  );
  return statesValue(rest, expected);
}

/** An expected value that has nothing of the claim is no guide to what is verified, and then the claim's figures are. */
function holdsAllFigures(question: string, claim: string, expected: string): boolean {
  const words = new Set(contentWords(claim));
  if (statesValue(claim, expected) || contentWords(expected).some((word) => words.has(word))) return false;
  const figures = findFigures(claim).filter(isMeasure);
  return figures.length > 0 && figures.every(({ text }) => statesValue(question, text));
}

function restates(question: string, claim: string): boolean {
  const inQuestion = new Set(contentWords(question));
  const words = contentWords(claim);
  return words.length > 0 && words.every((word) => inQuestion.has(word));
}

/** Why a question would not keep its verifier blind to the claim, or undefined when it would. */
export function questionProblem({
  text,
  question,
  expected,
}: {
  text: string;
  question: string;
  expected: string;
}): string | undefined {
  const faults = [
    asksYesOrNo(question.trim(), expected.trim()) &&
      'asks yes or no. Ask for the value itself, with what, which, when or how',
    givesAway(question.trim(), text, expected) && `gives away the expected value "${expected}". Ask without it`,
  ].filter(Boolean);
  if (faults.length > 0) return faults.join('. It also ');
  if (restates(question, text)) return 'restates the claim. Leave out the part that is to be verified';
  if (holdsAllFigures(question, text, expected))
    return `holds the claim's figures, and "${expected}" is not in the claim. Expect the claim's own value, and ask without it`;
  return undefined;
}
