import type { Piece } from '../../page.ts';

/** The arguments up to the bracket that closes the list; undefined when it is cut short with an ellipsis. */
export function splitArguments({ text, start }: Piece): Piece[] | undefined {
  // Brackets around optional parameters, as in `read(path[, options])`, nest nothing.
  const plain = /\[,|\[\w+, ?\]/.test(text) ? text.replace(/[[\]]/g, ' ') : text;
  const flat = plain.replace(/"[^"\n]*"|'[^'\n]*'|`[^`]*`|\|[\w, ]*\||<[\w, ]*>/g, (inner) => '_'.repeat(inner.length));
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
