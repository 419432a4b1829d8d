import { type Figure, findFigures, missingFigures, sameFigure } from '../../../evidence/figures.ts';
import { findQuotations } from '../../../evidence/quotations.ts';
import { matchQuote } from '../../../evidence/quote.ts';
import { indexText, type SourceText } from '../../../evidence/source-text.ts';
import { contentWords, splitWords } from '../../../evidence/words.ts';

/** The share of a claim's words that a source's sentence must have, to be about the same thing. */
const SHARED_WORDS = 0.6;
/** A claim and a sentence that differ in one of these say different things, whatever their figures. */
const SENSES = [
  /\b(?:not|no|never|without|neither|nor)\b|n['’]t\b/i,
  /\b(?:fell|falls?|fallen|drop(?:s|ped)?|(?:declin|decreas|reduc)\w{1,4}|shr[aui]nk|down|lost|loss|lower|fewer|less)\b/i,
];

function isSameKind(a: Figure, b: Figure): boolean {
  if (a.kind === 'number' && b.kind === 'number')
    return a.readings[0].unit?.dimension === b.readings[0].unit?.dimension;
  return a.kind === b.kind;
}

/** Whether one could stand in the other's place: the same unit, thing counted and hedge, or a date as exact. */
function isInterchangeable(a: Figure, b: Figure): boolean {
  if (a.kind === 'date' && b.kind === 'date') {
    return (['year', 'quarter', 'month', 'day'] as const).every(
      (part) => !a.readings[0][part] === !b.readings[0][part],
    );
  }
  if (a.kind !== 'number' || b.kind !== 'number' || !isSameKind(a, b)) return false;
  const countsSame = a.readings[0].unit || contentWords(a.noun ?? '')[0] === contentWords(b.noun ?? '')[0];
  return Boolean(countsSame) && (b.hedge === undefined || b.hedge === a.hedge);
}

/**
 * Whether the source's figure is plainly what the claim's was meant to be: its sentence is about the same thing,
 * disagrees in nothing else, and has no other candidate. The nearest figure is often merely near.
 */
export function isCounterpart(claim: string, found: string, sentence: string, expected: string): boolean {
  const [stated, held] = [findFigures(claim), findFigures(sentence)];
  const wrong = stated.find(({ text }) => text === found);
  if (!wrong) return false;
  const spare = held.filter((figure) => !stated.some((other) => sameFigure(figure, other)));
  const [candidate, ...rivals] = spare.filter((figure) => isSameKind(figure, wrong));
  if (candidate?.text !== expected || rivals.length > 0 || !isInterchangeable(wrong, candidate)) return false;

  const unheld = stated.filter((figure) => figure !== wrong && !held.some((other) => sameFigure(figure, other)));
  if (unheld.some((figure) => spare.some((other) => isSameKind(figure, other)))) return false;
  const rest = claim.replace(found, ' ');
  const words = [...new Set(contentWords(rest))];
  const theirs = new Set(contentWords(sentence));
  const shared = words.filter((word) => theirs.has(word)).length;
  const namesAgree =
    namesOf(rest).every((name) => theirs.has(name)) || namesOf(sentence).every((name) => words.includes(name));
  return (
    shared >= Math.max(2, SHARED_WORDS * words.length) &&
    namesAgree &&
    SENSES.every((sense) => sense.test(claim) === sense.test(sentence))
  );
}

/** Capitalised words past the first, stemmed. */
function namesOf(text: string): string[] {
  return splitWords(text)
    .slice(1)
    .filter((word) => /^\p{Lu}/u.test(word))
    .flatMap(contentWords);
}

export function isQuotedIn(words: string, sources: SourceText[]): boolean {
  return sources.some((source) => 'span' in matchQuote(words, source));
}

/**
 * The evidence check for a model's wording. A figure or name that it brings in must be in the evidence itself;
 * and every figure and quotation, old or new, must be in the sources, when the sentence has any.
 */
export function isBorneOut(before: string, after: string, evidence: string[], sources: SourceText[]): boolean {
  const known = [before, ...evidence];
  const words = new Set(known.flatMap(contentWords));
  if (missingFigures(after, known.map(indexText)).length > 0) return false;
  if (!namesOf(after).every((name) => words.has(name))) return false;
  if (sources.length > 0 && missingFigures(after, sources).length > 0) return false;
  return findQuotations(after).every(
    ({ text, kind }) => kind === 'term' || isQuotedIn(text, sources.length > 0 ? sources : [indexText(before)]),
  );
}
