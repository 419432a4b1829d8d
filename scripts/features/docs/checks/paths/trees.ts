import { posix } from 'node:path';
import { hint } from '../../likeness.ts';
import { type Check, fails, outdated, type Project, type Settlement } from '../../outcome.ts';
import { type Example, groupOf, type Piece } from '../../page.ts';
import { illustrates, isPlaceholder } from '../../wording.ts';
import { closestPath, isExpectedAbsent, present } from './files.ts';

interface Entry {
  at: Piece;
  path: string;
}

const LINE = /^([ \u00a0│├└─|`+\\-]*)([\w.@][\w./@-]*)(?=\s|$)/dgm;
const IS_TREE = /[├└]─|[|`+]-- |^\s*[\w.-]+\/(?:\s.*)?\n {2,}[\w.]/m;
const LEAST_FOUND = 3;

function entriesIn(example: Example): Entry[] {
  const parents: { depth: number; path: string }[] = [];
  return [...example.text.matchAll(LINE)].map((match) => {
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
export const checkTrees: Check = async ({ examples, document }, project) => {
  const outcomes: Promise<Settlement[]>[] = [];
  for (const example of examples.filter(
    ({ language, text, lead }) => !language && IS_TREE.test(text) && !/^[$>❯] /.test(text) && !illustrates(lead),
  )) {
    const drawn = entriesIn(example);
    // The first line may be the name of the checkout's own folder.
    const below = drawn.slice(1).map(({ at, path }) => ({ at, path: posix.relative(drawn[0]?.path ?? '', path) }));
    const beside = drawn.map(({ at, path }) => ({ at, path: posix.join(posix.dirname(document.file), path) }));
    const entries = [drawn, below, beside].find((own) => {
      const found = own.filter(({ path }) => project.repository.has(path)).length;
      return found >= LEAST_FOUND && found >= own.length * 0.6;
    });
    outcomes.push(...(entries ?? []).map((entry) => checkEntry(entry, project)));
  }
  return (await Promise.all(outcomes)).flat();
};
