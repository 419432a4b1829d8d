import { contentWords } from '../../evidence/words.ts';
import type { Span } from '../../schema/position.ts';
import { type Aside, locationOf } from '../../schema/source.ts';
import { oneLine } from '../../schema/text.ts';
import { overlaps, type Stretch, textOf } from './stretch.ts';

const PLACES = { deleted: 'text that is struck out', comment: "a reader's comment" };
/** A claim that names the place tells its reader where the words stand. */
const NAMES_PLACE = {
  deleted: /\b(?:struck|crossed out|strikethrough|deleted (?:text|passage|line)|(?:earlier|original) version)/i,
  comment: /\b(?:[ck]omm?ent(?!ed\b|at)|(?:a|one|another) (?:reader|user|poster)\b|readers\b|repl(?:y|ies)\b)/i,
};

export function asidesAt({ source, span }: Stretch): Aside[] {
  const { asides = [] } = source;
  return asides.filter((aside) => overlaps(aside, span));
}

/** In "costs <del>$10</del> $12", only a claim of $10 rests on the deleted words. */
function restsOn(claim: string, { source, span }: Stretch, aside: Span): boolean {
  const wordsIn = (start: number, end: number): string[] =>
    start < end ? contentWords(textOf({ source, span: { start, end } })) : [];
  const inside = wordsIn(Math.max(span.start, aside.start), Math.min(span.end, aside.end));
  const outside = [...wordsIn(span.start, aside.start), ...wordsIn(aside.end, span.end)];
  const claimed = contentWords(claim);
  return outside.length === 0 || inside.some((word) => claimed.includes(word) && !outside.includes(word));
}

/** Says where a quote stands, when that is in deleted text or a comment and the claim does not say so. */
export function asideCaution(claim: string, quoted: Stretch): string | undefined {
  const aside = asidesAt(quoted).find((one) => !NAMES_PLACE[one.kind].test(claim) && restsOn(claim, quoted, one));
  return aside && `"${oneLine(textOf(quoted), 100)}" rests on ${PLACES[aside.kind]} in ${locationOf(quoted.source)}.`;
}
