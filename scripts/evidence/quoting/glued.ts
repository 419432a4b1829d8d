const MAX_PLACES = 20;
const LEAST_WORDS = 3;
/** A page number, or the end of a heading. The "i" of "iPhone" is neither. */
const ENDS_IN_NUMBER = /\d$/;
/** Word processors export a hollow bullet as this letter. */
const ENDS_IN_BULLET = /(?:^|\s)o$/;
const ENDS_IN_WORD = /\p{L}{3}$/u;

/** Where a quote may start inside a word, because the page ran something into it: "OverviewThe firm", "41The firm". */
export function gluedStarts(quote: string, text: string): number[] {
  const words = quote.trim().split(/\s+/);
  const [first = ''] = /^\p{L}+/u.exec(words[0] ?? '') ?? [];
  if (!first || words.length < LEAST_WORDS) return [];
  const isCapitalised = /^\p{Lu}/u.test(first);
  const starts: number[] = [];
  for (let at = text.indexOf(first, 1); at > 0 && starts.length < MAX_PLACES; at = text.indexOf(first, at + 1)) {
    const before = text.slice(Math.max(0, at - 3), at);
    // In "UNSAFE" there is no seam before "SAFE".
    const changesCase = /\p{Ll}/u.test(before.slice(-1) + first) || first.length === 1;
    const isSeam = isCapitalised && changesCase && (ENDS_IN_WORD.test(before) || ENDS_IN_BULLET.test(before));
    if (ENDS_IN_NUMBER.test(before) || isSeam) starts.push(at);
  }
  return starts;
}
