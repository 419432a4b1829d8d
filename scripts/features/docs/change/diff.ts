import type { Changes, FileChange } from '../../../sources/changes.ts';
import { isSecretPath } from '../../../sources/secrets.ts';
import { isProse, type Repository } from '../code/repository.ts';

/** One changed stretch of a file of code, as a unified diff writes it. */
export interface Hunk {
  file: string;
  /** Set when the file was added, deleted or renamed. */
  event?: string;
  /** The path that the file has lost. */
  formerly?: string;
  header: string;
  lines: string[];
}

const MAX_HUNK_LINES = 120;
const MAX_LINE = 240;
const GENERATED = /\.(?:map|lock|sum|snap|svg)$|[.-]min\.\w+$|-lock\.\w+$/;

function eventOf(file: string, { status, formerly }: FileChange): Pick<Hunk, 'event' | 'formerly'> {
  if (formerly) return { event: `renamed from ${formerly}`, formerly };
  if (status === 'deleted') return { event: status, formerly: file };
  return status === 'added' ? { event: status } : {};
}

async function patchOf(
  file: string,
  { status }: FileChange,
  changes: Changes,
  repository: Repository,
): Promise<string> {
  if (status === 'modified') return repository.read(file) === undefined ? '' : ((await changes.patch(file)) ?? '');
  const [sign, text = ''] = status === 'added' ? ['+', repository.read(file)] : ['-', await changes.before(file)];
  return text && !text.includes('\0') ? `@@\n${text.trimEnd().replace(/^/gm, sign)}` : '';
}

/** A long hunk comes in pieces, so that each can be ranked and shown by itself. */
function hunksIn(patch: string): Pick<Hunk, 'header' | 'lines'>[] {
  return patch
    .split(/^(?=@@)/m)
    .filter((hunk) => hunk.startsWith('@@'))
    .flatMap((hunk) => {
      const [header = '', ...lines] = hunk
        .trimEnd()
        .split('\n')
        .map((line) => line.trimEnd().slice(0, MAX_LINE));
      return Array.from({ length: Math.ceil(lines.length / MAX_HUNK_LINES) }, (_, index) => ({
        header: index === 0 ? header : '@@',
        lines: lines.slice(index * MAX_HUNK_LINES, (index + 1) * MAX_HUNK_LINES),
      }));
    });
}

/** The changes to the code. Prose, lock files, and files that no agent may read are left out. */
export async function readDiff(changes: Changes, repository: Repository): Promise<Hunk[]> {
  const renamed = new Set([...changes.files.values()].map(({ formerly }) => formerly));
  const hunks: Hunk[] = [];
  for (const [file, change] of changes.files) {
    const isGone = change.status === 'deleted';
    const isSecret = [file, change.formerly].some((path) => path && isSecretPath(path));
    const isReadable = !isSecret && (isGone ? !renamed.has(file) : repository.files.has(file));
    if (!isReadable || isProse(file) || GENERATED.test(file)) continue;
    const facts = { file, ...eventOf(file, change) };
    const own = hunksIn(await patchOf(file, change, changes, repository));
    // A file that only moved has no lines to show.
    if (own.length === 0 && facts.formerly) own.push({ header: '@@', lines: [] });
    hunks.push(...own.map((hunk) => ({ ...facts, ...hunk })));
  }
  return hunks;
}
