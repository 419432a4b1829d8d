export function partsOf(name: string): string[] {
  return name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean);
}

/** How much of the longer name the two share at their start and end. */
export function likeness(a: string, b: string): number {
  const shortest = Math.min(a.length, b.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && a[head] === b[head]) head++;
  while (head + tail < shortest && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return (head + tail) / Math.max(a.length, b.length);
}

/** The candidates that look most like the name, best first. */
export function lookalikes(name: string, candidates: Iterable<string>, least = 0.5): string[] {
  const lower = name.toLowerCase();
  const scored: [string, number][] = [];
  for (const candidate of candidates) {
    const score = likeness(lower, candidate.toLowerCase());
    if (score >= least && candidate !== name) scored.push([candidate, score]);
  }
  return scored
    .sort((a, b) => b[1] - a[1])
    .slice(0, 5)
    .map(([candidate]) => candidate);
}

export const hint = (name: string | undefined): string => (name ? ` The closest is \`${name}\`.` : '');
