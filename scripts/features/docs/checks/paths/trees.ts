import { posix } from 'node:path';
import { hint } from '../../likeness.ts';
import {
  type Check,
  candidate,
  fails,
  isFault,
  outdated,
  type Project,
  type Result,
  type Settlement,
} from '../../outcome.ts';
import { type Example, groupOf, type Piece } from '../../page.ts';
import { isPlaceholder } from '../../wording.ts';
import { isAboutRepository } from '../audience.ts';
import { closestPath, isExpectedAbsent, present } from './files.ts';

interface Entry {
  at: Piece;
  path: string;
}

const LINE = /^([ \u00a0│├└─|`+\\-]*)([\w.@][\w./@-]*)(?=\s|$)/dgm;
const IS_TREE = /[├└]─|[|`+]-- |^\s*[\w.-]+\/(?:\s.*)?\n {2,}[\w.]/m;
const BRANCH = /[├└]|[|`+\\]-/;
const LEAST_FOUND = 3;
/** With this many entries here, and this share, a drawing is certainly of this repository. */
const CERTAIN = { found: 6, share: 0.75 };

function entriesIn(example: Example): Entry[] {
  const parents: { depth: number; path: string }[] = [];
  const hasBranches = BRANCH.test(example.text);
  // Any other line goes on with the comment of the one above it.
  const isEntry = ({ 0: line, 1: indent = '', index }: RegExpExecArray): boolean =>
    hasBranches
      ? indent === '' || BRANCH.test(indent)
      : !/^ \w/.test(example.text.slice(index + line.length, index + line.length + 2));
  return [...example.text.matchAll(LINE)].filter(isEntry).map((match) => {
    const [, indent = '', name = ''] = match;
    while ((parents.at(-1)?.depth ?? -1) >= indent.length) parents.pop();
    const path = posix.join(parents.at(-1)?.path ?? '', name).replace(/\/$/, '');
    parents.push({ depth: indent.length, path });
    return { at: groupOf(example, match, 2), path };
  });
}

async function checkEntry({ at, path }: Entry, { repository, renames }: Project): Promise<Settlement[]> {
  if (repository.has(path)) return [present(at, path, repository)];
  const isUnderMissing = !repository.has(posix.dirname(path));
  if (isUnderMissing || at.text.includes('..') || isPlaceholder(at.text) || isExpectedAbsent(path, repository))
    return [];
  const removal = await renames.ofPath(path);
  if (removal) return [{ ...outdated(at, 'missing-path', removal), replacement: undefined }];
  return [fails(at, 'missing-path', `${path} is not in the repository.${hint(closestPath(path, repository))}`)];
}

/** A drawing of folders is of this repository when most of its entries are here. */
export const checkTrees: Check = async (page, project) => {
  const { examples, document } = page;
  const countFound = (entries: Entry[]): number => entries.filter(({ path }) => project.repository.has(path)).length;
  const results: Result[] = [];
  for (const example of examples.filter(
    ({ language, text }) => !language && IS_TREE.test(text) && !/^[$>❯] /.test(text),
  )) {
    const drawn = entriesIn(example);
    // The first line may be the name of the checkout's own folder.
    const below = drawn.slice(1).map(({ at, path }) => ({ at, path: posix.relative(drawn[0]?.path ?? '', path) }));
    const beside = drawn.map(({ at, path }) => ({ at, path: posix.join(posix.dirname(document.file), path) }));
    const [entries = []] = [drawn, below, beside].sort((a, b) => countFound(b) - countFound(a));
    const found = countFound(entries);
    if (found < LEAST_FOUND || found < entries.length * 0.6) continue;
    const isCertain = isAboutRepository(page) && found >= CERTAIN.found && found >= entries.length * CERTAIN.share;
    const outcomes = (await Promise.all(entries.map((entry) => checkEntry(entry, project)))).flat();
    const doubt = BRANCH.test(example.text) || isAboutRepository(page) ? 'warning' : 'quiet';
    results.push(...outcomes.map((own) => (isCertain || !isFault(own) ? own : candidate(own, doubt))));
  }
  return results;
};
