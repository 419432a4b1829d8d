import { getDomain } from 'tldts';
import { splitWords } from './words.ts';

const SHINGLE_WORDS = 10;

function siteOf(location: string): string {
  // However many scripts are run, they all observe one project.
  if (location.startsWith('run:')) return 'run:';
  if (!/^https?:/i.test(location) || !URL.canParse(location)) return location;
  const { hostname } = new URL(location);
  return getDomain(hostname, { allowPrivateDomains: true }) ?? hostname;
}

function shinglesOf(text: string): Set<string> {
  const words = splitWords(text.toLowerCase());
  const count = Math.max(0, words.length - SHINGLE_WORDS + 1);
  return new Set(Array.from({ length: count }, (_, start) => words.slice(start, start + SHINGLE_WORDS).join(' ')));
}

/** Half of the shorter text stands word for word in the other. */
function isCopy(a: Set<string>, b: Set<string>): boolean {
  const [shorter, longer] = a.size <= b.size ? [a, b] : [b, a];
  return shorter.size > 0 && [...shorter].filter((shingle) => longer.has(shingle)).length * 2 >= shorter.size;
}

/** Groups the items, by index, that count as one voice: those on one site, and those that copy each other's text. */
export function independentGroups(items: { location: string; text: string }[]): number[][] {
  const voices = items.map(({ location, text }) => ({ site: siteOf(location), shingles: shinglesOf(text) }));
  let groups: number[][] = [];
  for (const [index, voice] of voices.entries()) {
    const isSame = (other: number): boolean => {
      const earlier = voices[other] ?? voice;
      return earlier.site === voice.site || isCopy(earlier.shingles, voice.shingles);
    };
    const joined = groups.filter((group) => group.some(isSame));
    groups = [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), index]];
  }
  return groups;
}
