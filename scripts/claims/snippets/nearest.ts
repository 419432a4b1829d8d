const MAX_LENGTH = 80;

/** From here on, a name looks like a slip for the other. */
const CLOSE = 0.75;

/** Edits that turn one word into the other. Swapping two neighbours counts as one. */
export function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replace = (previous[j - 1] as number) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = isSwap ? (older[j - 2] as number) + 1 : replace;
      row.push(Math.min(replace, swap, (previous[j] as number) + 1, (row[j - 1] as number) + 1));
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] as number;
}

export function wordsOf(name: string): string[] {
  const spaced = name.slice(0, MAX_LENGTH).replace(/([a-z\d])([A-Z])/g, '$1 $2');
  return spaced.toLowerCase().match(/[^\s_./-]+/g) ?? [];
}

/** From 0 to 1, by spelling or by shared words: `parseSafe` is close to `safeParse`. */
function similarity(a: string, b: string): number {
  const [first, second] = [wordsOf(a), wordsOf(b)];
  const [x, y] = [first.join(''), second.join('')];
  const spelling = 1 - editDistance(x, y) / Math.max(x.length, y.length, 1);
  const shared = first.filter((word) => second.includes(word)).length;
  const wording = Math.min((2 * shared) / Math.max(first.length + second.length, 1), 1);
  return 0.8 * Math.max(spelling, wording) + 0.2 * spelling;
}

/** The real name that is most like an invented one. A private name is offered only for a private one. */
export function nearestName(name: string, names: Iterable<string>): { name: string; isClose: boolean } | undefined {
  let best: { name: string; score: number } | undefined;
  for (const candidate of names) {
    if (candidate === name || (/^[_#~]/.test(candidate) && !name.startsWith('_'))) continue;
    const score = similarity(name, candidate);
    if (!best || score > best.score) best = { name: candidate, score };
  }
  return best && { name: best.name, isClose: best.score >= CLOSE };
}
