import { conceal, type Hidden } from './hidden.ts';
import type { Scope } from './scope.ts';
import { textOf } from './view.ts';

const MAX_FILES = 100_000;
const MAX_CHARACTERS = 500_000_000;
/** Of one file's matches, the rest are only counted. */
const MAX_KEPT = 50;
const MAX_SHOWN = 200;
const SHOWN_BEFORE = 60;

export interface FileMatches {
  path: string;
  /** Each is `path:line: text`, or `path:line:column: text` for part of a long line. */
  shown: string[];
  count: number;
}

export interface Findings {
  matches: FileMatches[];
  /** The packages that were searched, with their versions. */
  dependencies: string[];
  searched: number;
  /** How many entries hold no text. */
  passedOver: number;
  /** Why the search did not cover its scope. */
  gap?: string;
}

/** Plain text, with `|` between alternatives. */
export const termsOf = (text: string): string[] => text.split('|').filter((term) => term.trim());

/** A line counts once. In a long one, such as a minified file's, each stretch that is shown does. */
function matchesIn(path: string, text: string, pattern: RegExp): FileMatches {
  const found: FileMatches = { path, shown: [], count: 0 };
  const add = (place: string, words: string): void => {
    if (found.count++ < MAX_KEPT) found.shown.push(`${path}:${place}: ${words}`);
  };
  if (text.search(pattern) === -1) return found;
  for (const [index, line] of text.split('\n').entries()) {
    if (line.search(pattern) === -1) continue;
    if (line.trim().length <= MAX_SHOWN) {
      add(`${index + 1}`, line.trim());
      continue;
    }
    let end = 0;
    for (const { index: at } of line.matchAll(pattern)) {
      if (at < end) continue;
      const start = Math.max(0, at - SHOWN_BEFORE);
      end = start + MAX_SHOWN;
      add(`${index + 1}:${start + 1}`, line.slice(start, end).trim());
    }
  }
  return found;
}

/** Looks for any of `terms`, in any letter case. */
export function search(scope: Scope, terms: string[], hidden: Hidden[]): Findings {
  const pattern = new RegExp(terms.map((term) => term.replace(/[\\^$.*+?()[\]{}]/g, '\\$&')).join('|'), 'gi');
  const findings: Omit<Findings, 'dependencies'> = { matches: [], searched: 0, passedOver: 0 };
  const dependencies = new Set<string>();
  let characters = 0;
  for (const file of scope.files()) {
    if (findings.searched >= MAX_FILES || characters >= MAX_CHARACTERS) {
      findings.gap = `It stopped after ${findings.searched} files`;
      break;
    }
    const content = textOf(file);
    if (content.kind === 'other') findings.passedOver++;
    if (content.kind === 'unread') findings.gap = `${file.path} is over 20 MB or cannot be opened`;
    if (content.kind !== 'text') continue;
    findings.searched++;
    characters += content.text.length;
    if (file.dependency) dependencies.add(file.dependency);
    const matches = matchesIn(file.path, conceal(file.path, content.text, hidden), pattern);
    if (matches.count > 0) findings.matches.push(matches);
  }
  return { ...findings, dependencies: [...dependencies] };
}

/** The packages that a search covered, in a few words. */
export function packagesOf({ dependencies }: Findings): string {
  return dependencies.length > 5 ? `${dependencies.length} packages` : dependencies.join(', ');
}
