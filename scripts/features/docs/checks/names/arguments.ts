import type { Piece } from '../../page.ts';

/** Strings and the parameters of a closure, whose commas part no arguments. */
const ENCLOSED = /"[^"\n]*"|'[^'\n]*'|`[^`]*`|\|[\w, ]*\||\blambda [\w, *]*:/g;
const TYPE_ARGUMENTS = /<[\w, .?[\]]*>/;

const filled = (text: string): string => '_'.repeat(text.length);

/** The arguments up to the bracket that closes the list; undefined when it is cut short with an ellipsis. */
export function splitArguments({ text, start }: Piece): Piece[] | undefined {
  // Brackets around optional parameters, as in `read(path[, options])`, nest nothing.
  const plain = /\[,|\[\w+, ?\]/.test(text) ? text.replace(/[[\]]/g, ' ') : text;
  let flat = plain.replace(ENCLOSED, filled);
  // Type arguments nest.
  while (TYPE_ARGUMENTS.test(flat)) flat = flat.replace(TYPE_ARGUMENTS, filled);
  const pieces: Piece[] = [];
  let depth = 0;
  let from = 0;
  for (let at = 0; at <= flat.length && depth >= 0; at++) {
    const character = flat[at] ?? ')';
    if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    if (depth >= 0 && (depth > 0 || character !== ',')) continue;
    const part = plain.slice(from, at);
    if (part.trim()) pieces.push({ text: part.trim(), start: start + from + part.search(/\S/) });
    from = at + 1;
  }
  return pieces.some((piece) => /^(?:\.\.|…|\/[/*]|#)|\.\.\.$/.test(piece.text))
    ? undefined
    : pieces.filter((piece) => !/^(?:&(?:mut )?)?self$/.test(piece.text));
}
