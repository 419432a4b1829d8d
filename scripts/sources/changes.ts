import { UserError } from '../schema/errors.ts';
import { entriesOf, git, NO_DIFF_PROGRAMS } from '../system/git.ts';

/** Lines of a file as it is now, counted from 1, both ends included. Where lines were only deleted, `to` is `from - 1`. */
export interface LineRange {
  from: number;
  to: number;
}

export interface FileChange {
  status: 'added' | 'modified' | 'deleted';
  /** Its earlier path, when it was renamed. */
  formerly?: string;
  /** Absent when all of it counts as changed: a new, deleted or binary file. */
  lines?: LineRange[];
}

export interface Changes {
  /** By path from the root, with `/`. */
  files: Map<string, FileChange>;
  /** A changed file's earlier text, read as UTF-8; undefined for a new file. */
  before(file: string): Promise<string | undefined>;
  /** A modified file's unified diff, with the lines around each change. */
  patch(file: string): Promise<string | undefined>;
}

const DIFF = ['diff', ...NO_DIFF_PROGRAMS, '--relative', '--find-renames'];
const HUNK = /^@@ -\S+ \+(\d+)(?:,(\d+))? @@/gm;
const DEEPEN = 'In CI, fetch the whole history (`fetch-depth: 0`).';

/** The commit at which the branch left `ref`; undefined before the first commit. */
async function baseOf(root: string, ref: string): Promise<string | undefined> {
  if ((await git(root, ['rev-parse', '--git-dir'])) === undefined) {
    throw new UserError(`To tell what changed, git must be installed and ${root} must be in a repository.`);
  }
  const commit = await git(root, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`]);
  if (!commit && ref === 'HEAD') return undefined;
  if (!commit) throw new UserError(`git knows no commit "${ref}". Check the name. ${DEEPEN}`);
  const shared = await git(root, ['merge-base', commit, 'HEAD']);
  if (!shared) throw new UserError(`"${ref}" and HEAD share no commit in this clone. ${DEEPEN}`);
  return shared;
}

function readStatuses(output: string): Map<string, FileChange> {
  const files = new Map<string, FileChange>();
  const fields = output.split('\0').values();
  for (const code of fields) {
    const formerly = code.startsWith('R') ? fields.next().value : undefined;
    const file = fields.next().value;
    if (!file) break;
    const status = code === 'A' ? 'added' : code === 'D' ? 'deleted' : 'modified';
    files.set(file, { status, formerly, lines: code === 'R100' ? [] : undefined });
    if (formerly && !files.has(formerly)) files.set(formerly, { status: 'deleted' });
  }
  return files;
}

/** A name that git had to put in quotation marks is not matched, so that file counts as changed throughout. */
function addLines(files: Map<string, FileChange>, patch: string): void {
  for (const section of patch.split('\ndiff --git ')) {
    const change = files.get(/^\+\+\+ b\/([^\t\n]+)/m.exec(section)?.[1] ?? '');
    if (change?.status !== 'modified') continue;
    change.lines = [...section.matchAll(HUNK)].map(([, start, count = '1']) => {
      const from = Number(start) + Number(count === '0');
      return { from, to: from + Number(count) - 1 };
    });
  }
}

/** What differs in the working tree since the branch left `ref`, untracked files included. For `HEAD`, what is uncommitted. */
export async function readChanges(root: string, ref = 'HEAD'): Promise<Changes> {
  const base = await baseOf(root, ref);
  const unified = ['--unified=0', '--inter-hunk-context=0', '--dst-prefix=b/', '--diff-filter=MR'];
  const [statuses, patch, untracked] = await Promise.all([
    base ? git(root, [...DIFF, '--name-status', '-z', base, '--']) : '',
    base ? git(root, [...DIFF, ...unified, base, '--']) : '',
    git(root, ['ls-files', '-z', '--others', '--exclude-standard', ...(base ? [] : ['--cached'])]),
  ]);
  if (statuses === undefined || untracked === undefined) {
    throw new UserError(`git could not compare the files with ${ref}. See what \`git status\` says.`);
  }
  const files = readStatuses(statuses);
  // Without the patch, as when it is too large, each file counts as changed throughout.
  addLines(files, patch ?? '');
  for (const file of entriesOf(untracked)) files.set(file, { status: 'added' });

  return {
    files,
    async before(file: string): Promise<string | undefined> {
      const change = files.get(file);
      if (!change || change.status === 'added') return undefined;
      return git(root, ['cat-file', 'blob', `${base}:./${change.formerly ?? file}`]);
    },
    async patch(file: string): Promise<string | undefined> {
      const paths = [file, files.get(file)?.formerly].flatMap((path) => (path ? `:(literal)${path}` : []));
      return base && git(root, [...DIFF, '--unified=6', base, '--', ...paths]);
    },
  };
}

/** Whether a change alters one of these lines, or deletes lines from between them. */
export function touches(change: FileChange | undefined, { from, to }: LineRange): boolean {
  return change !== undefined && (change.lines?.some((range) => range.from <= to && range.to >= from) ?? true);
}
