// Where a sentence names a check.
import { CHECK_KINDS, type CheckKind } from '../../kinds.ts';
import { TOOLS } from '../commands.ts';
import { clauseBefore } from '../mood.ts';
import { AND, anyOf, pattern } from '../words.ts';

export const NAMES: Record<CheckKind, string> = {
  tests: anyOf(`
    TESTS_\\d+, (?:go|cargo|npm|dotnet|mvn) test, test (?:suites?|runs?|runner|cases?|files?|results?),
    (?:doc)?tests?(?! (?:data|fixture|helper|script|scope|build|coverage|failures|project)), testing(?=:), specs?, suites?,
    (?<=(?:driven|regression|new|edge) )cases, e2e, (?<=[,+] )unit(?= (?:all|are|pass)| ?[,+]), (?<=✓ )tested(?= ?\\(\\d), ${TOOLS.tests}`),
  lint: anyOf(`
    LINT_\\d+, lint(?:s|ers?|ing)?(?: checks?)?, go vet, analy[sz]ers?, static analysis, (?:flutter|dart) analyze, ${TOOLS.lint}`),
  types: anyOf(`
    TYPES_\\d+, type[- ]?check(?:s|er|ing)?, typescript(?: compil\\w+| checks?)?, types, ${TOOLS.types}`),
  build: `BUILD_\\d+|${TOOLS.build}|(?:re)?builds?(?! (?:the|an?|on top|info)\\b)|compilation|(?:sbt|mix|mvn) compile|compiler(?= is happy| is satisfied| reports no| accepts it with)|compile(?= ?:| step)`,
};
const NAME = new RegExp(
  `(?<![\\w/.@-])(?:${CHECK_KINDS.map((kind) => `(${NAMES[kind]})`).join('|')})(?![\\w/-])`,
  'gi',
);
const COORDINATED = pattern`^(?: \([^()]*\)|(?: \w+)?\))?${AND}(?:\w+ ){0,3}$`;

/** Words after which a check is something that was worked on, and not the subject of a statement. */
export const WORKED_ON = pattern`\b(?:added|wrote|written|created|updated|fixed|skipped|removed|changed|rewrote|adjusted|refactored|(?:fix|add|updat|chang|remov)ing|for|in|to|of|from|with) (?:\w+ ){0,4}$`;

export interface Mention {
  kind: CheckKind;
  start: number;
  end: number;
}

export function mentionsIn(text: string): Mention[] {
  return [...text.matchAll(NAME)].map((match) => ({
    kind: CHECK_KINDS[match.slice(1).findIndex(Boolean)] ?? 'tests',
    start: match.index,
    end: match.index + match[0].length,
  }));
}

/** The last of some mentions, with those that are listed with it: "tests, lint and the build". */
export function listEndingWith(text: string, mentions: Mention[]): Mention[] {
  const group = mentions.slice(-1);
  for (const earlier of mentions.slice(0, -1).reverse()) {
    const between = text.slice(earlier.end, group[0]?.start);
    if (between === ' ' && group[0]) group[0] = { ...group[0], start: earlier.start };
    else if (COORDINATED.test(between) && !WORKED_ON.test(clauseBefore(text, earlier.start))) group.unshift(earlier);
    else break;
  }
  return group;
}

/** The mentions that are listed from a position on. */
export function listStartingAt(text: string, mentions: Mention[], at: number): Mention[] {
  const later = mentions.filter(({ start }) => start >= at);
  if (later[0]?.start !== at) return [];
  const last = later.findIndex(({ end }, index) => !COORDINATED.test(text.slice(end, later[index + 1]?.start ?? end)));
  return later.slice(0, last + 1);
}
