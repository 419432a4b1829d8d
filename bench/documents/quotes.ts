import type { Span } from '../../scripts/schema/position.ts';
import { unitsOf } from './units.ts';

/** The share of a misremembered quote's words that one sentence must hold. */
const NEAR = 0.75;

function wordsOf(text: string): (Span & { word: string })[] {
  return [...text.matchAll(/[\p{L}\d]+/gu)].map(({ 0: word, index }) => ({
    word: word.toLowerCase(),
    start: index,
    end: index + word.length,
  }));
}

/** Every place where the quote's words stand in order, whatever their case, punctuation and markup. */
export function occurrences(text: string, quote: string): Span[] {
  const wanted = wordsOf(quote);
  const words = wordsOf(text);
  return words.flatMap(({ start }, at) => {
    const last = words[at + wanted.length - 1];
    const matches = wanted.length > 0 && wanted.every(({ word }, offset) => words[at + offset]?.word === word);
    return last && matches ? { start, end: last.end } : [];
  });
}

function nearest(text: string, quote: string): Span[] {
  const wanted = wordsOf(quote);
  const scored = unitsOf(text).map((unit) => {
    const held = new Set(wordsOf(text.slice(unit.start, unit.end)).map(({ word }) => word));
    return { unit, share: wanted.filter(({ word }) => held.has(word)).length / wanted.length };
  });
  const best = Math.max(NEAR, ...scored.map(({ share }) => share));
  return scored.filter(({ share }) => share === best).map(({ unit }) => unit);
}

/** The places that a quote may mean. An agent loses nothing by dropping a link or shortening a sentence. */
export function locate(text: string, quote: string): Span[] {
  const exact = occurrences(text, quote);
  return exact.length > 0 ? exact : nearest(text, quote);
}
